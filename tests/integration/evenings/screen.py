"""Reads what Home Assistant shows, in the words of the wishes."""

from .rooms import INPUT, MUTE, POWER, VOLUME

_ON_OFF = {"on": True, "off": False}


def shown(room, rig):
    """Return the value that is shown for each setting, leaving out the blank ones."""
    power = _ON_OFF.get(rig.state())
    if not power:
        return {} if power is None else {POWER: False}
    values = {
        key: _value(room, rig, key)
        for key, setting in room.settings.items()
        if setting.choices
    }
    return {key: value for key, value in values.items() if value is not None}


def _value(room, rig, key):
    player = rig.attributes()
    if key == INPUT:
        return player.get("source")
    if key == MUTE:
        return player.get("is_volume_muted")
    if key == VOLUME:
        share = player.get("volume_level")
        return None if share is None else round(share * room.loudest)
    state = rig.state(None if key == POWER else key)
    if state in ("unknown", "unavailable"):
        return None
    return round(float(state)) if room.settings[key].span else _ON_OFF.get(state, state)


def is_pending(rig, key=None):
    """Say whether the media player lists a request for this setting, or for any."""
    pending = rig.attributes().get("pending")
    # An unavailable media player has no attributes, so anything may be pending.
    return pending is None or any(key in (None, each["setting"]) for each in pending)
