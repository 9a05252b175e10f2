"""The ways in which Home Assistant can be asked for something."""

from .rooms import COLOR_TEMPERATURE, CUSTOM, INPUT, MUTE, PICTURE_MUTE, POWER, VOLUME
from .steps import Call, Press, value_in_words

PLAYER, REMOTE = "media_player", "remote"
_SHOWN_BY_PLAYER = (POWER, INPUT, VOLUME, MUTE)


def ways_to_set(room, key, value):
    """List the calls that ask for one value."""
    wish = {key: value}
    if value == CUSTOM:
        key, value = COLOR_TEMPERATURE, room.mode_colors[CUSTOM]
        wish[key] = value
    ways = _entity_actions(room, key, value)
    if key != POWER:
        data = {"setting": key, "value": value}
        ways.append(("projector_control.set_setting", PLAYER, data))
    return [Call(*way, wish) for way in ways]


def _entity_actions(room, key, value):
    word = value_in_words(value)
    if key == POWER:
        return [
            (f"media_player.turn_{word}", PLAYER, {}),
            (f"remote.turn_{word}", REMOTE, {}),
            _send(f"power_{word}"),
        ]
    if key == INPUT:
        return [("media_player.select_source", PLAYER, {"source": value}), _send(value)]
    if key == VOLUME:
        data = {"volume_level": value / room.loudest}
        return [("media_player.volume_set", PLAYER, data)]
    if key == MUTE:
        return [("media_player.volume_mute", PLAYER, {"is_volume_muted": value})]
    if key == PICTURE_MUTE:
        return [(f"switch.turn_{word}", key, {})]
    if isinstance(value, int):
        return [("number.set_value", key, {"value": value})]
    keys = [_send(f"{key}_{value}")] if room.has_mode_keys else []
    return [("select.select_option", key, {"option": value}), *keys]


def ways_to_toggle(key, last_wish):
    """List the calls that ask for the opposite of the last wish."""
    ways = [("switch.toggle", key, {})]
    if key == POWER:
        ways = [
            ("media_player.toggle", PLAYER, {}),
            ("remote.toggle", REMOTE, {}),
            _send("power"),
        ]
    return [Call(*way, {key: not last_wish}) for way in ways]


def presses(room):
    """List the plain keys, the single steps and the buttons."""
    found = [
        Press(*_send(key, num_repeats=times), moves={level: step * times})
        for key, (level, step) in room.step_keys.items()
        for times in (1, 2)
    ]
    found += [
        Press("button.press", key, {}, {level: value})
        for key, (level, value) in room.buttons.items()
    ] * 2
    if room.loudest:
        found.append(Press("media_player.volume_down", PLAYER, {}, moves={VOLUME: -1}))
    if room.has_menu_key:
        found.append(Press(*_send("menu", "down", "menu"), menu_presses=2))
    return found


def _send(*keys, **options):
    return "remote.send_command", REMOTE, {"command": list(keys), **options}


def scene_states(room, scene):
    """Return the state that a scene gives to each entity, by the entity's key."""
    wish = scene.wish
    states = {
        key: value_in_words(value)
        for key, value in wish.items()
        if key not in _SHOWN_BY_PLAYER
    }
    if POWER in wish:
        states[PLAYER] = player = {"state": value_in_words(wish[POWER])}
        if INPUT in wish:
            player["source"] = wish[INPUT]
        if VOLUME in wish:
            player["volume_level"] = wish[VOLUME] / room.loudest
        if scene.with_remote:
            states[REMOTE] = player["state"]
    return states


def entities_showing(wish):
    """List the keys of the entities that a snapshot of these settings needs."""
    return [PLAYER, REMOTE, *(key for key in wish if key not in _SHOWN_BY_PLAYER)]
