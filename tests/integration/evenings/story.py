"""Makes up an evening from a seed. The same seed always gives the same story."""

from random import Random

from . import calls
from .rooms import (
    COLOR_TEMPERATURE,
    INPUT,
    LEVELS,
    PICTURE_MUTE,
    POWER,
    ROOMS,
    VOLUME,
)
from .steps import (
    Conditions,
    Episode,
    Handshake,
    Infrared,
    Pause,
    PlugIn,
    RestoreSnapshot,
    Scene,
    Story,
    TakeSnapshot,
    Together,
)

# Three evenings in each room.
DEFAULT_SEEDS = range(3 * len(ROOMS))
# A script waits for each call, and may go on at once. A person waits for nothing.
SCRIPT_PAUSES = (0, 0, 0, 0.5, 2, 5, 15, 40)
TAP_PAUSES = (0.3, 0.3, 0.7, 2, 5, 8, 15, 40)
# Longer than the five minutes for which a request may wait.
SETTLED = 330
# For this long, a VPL's new mode may be unknown if it came with a handshake.
MODE_UNREADABLE = 20
# Home Assistant drops calls to an unavailable entity. A projector that has booted gets
# this long to be available again.
BACK_IN_CONTACT = 30


def make_up(seed):
    """Return the story of one evening."""
    return _Author(seed).story()


class _Author:
    """Picks steps at random, and remembers just enough to pick those that are fair."""

    def __init__(self, seed):
        self.seed, self.dice = seed, Random(f"evening {seed}")
        self.room = ROOMS[seed % len(ROOMS)]
        self.power_timing = self.room.simulator().power
        # The last wishes, which toggles go by. None where nobody can know them.
        self.power = self.chance(0.6)
        self.picture_mute = False if self.power else None
        self.snapshot_power = None
        # Favourite pictures come up again and again, so a scene often asks for
        # values that the entities show already.
        modes = self.choices(self.room.mode) if self.room.mode else ()
        self.looks = [self.look(mode) for mode in modes] or [{PICTURE_MUTE: False}]
        wishes = (self.whole_scene(), self.whole_scene(), self.off_scene())
        self.stored = [
            Scene(wish, name, with_remote=self.chance(0.3))
            for name, wish in zip(("film", "game", "bedtime"), wishes, strict=True)
        ]
        self.steps = []
        # The pauses so far. A script's calls add to the time that really passes.
        self.clock = 0
        self.no_level_until = self.no_handshake_until = 0

    def chance(self, share):
        return self.dice.random() < share

    def choices(self, key):
        return self.room.settings[key].choices

    def any_value(self, key):
        return self.dice.choice(self.choices(key))

    def story(self):
        conditions = Conditions(
            reply_time=self.dice.choice((0.3, 0.8)) if self.chance(0.3) else None,
            slow_lamp=self.chance(0.3) and self.room.has_lamp,
            slow_signal=self.chance(0.3),
            lossy=self.chance(0.3),
        )
        starts_on = self.power
        episodes = [self.episode() for _ in range(self.dice.randint(2, 4))]
        return Story(self.seed, self.room, conditions, starts_on, self.stored, episodes)

    def episode(self):
        self.steps, scripted = [], self.chance(0.5)
        self.open_episode()
        for _ in range(self.dice.randint(2, 5)):
            if self.power and self.clock >= self.no_handshake_until:
                self.maybe_handshake()
            self.steps.append(self.request())
            self.pause(self.dice.choice(SCRIPT_PAUSES if scripted else TAP_PAUSES))
            if self.power is not None and self.chance(0.06):
                self.infrared_power()
        # The odd length moves the next episode to another point between two polls.
        rest = round(SETTLED + 60 * self.dice.random(), 1)
        self.clock += rest
        return Episode(scripted, self.steps, rest)

    def pause(self, seconds):
        if seconds:
            self.steps.append(Pause(seconds))
            self.clock += seconds

    def maybe_handshake(self):
        if happens := self.chance(0.15):
            self.steps.append(Handshake(self.dice.choice((1, 3, 3, 8))))
            self.pause(self.dice.choice((0, 0.3, 2)))
        return happens

    def open_episode(self):
        """Add the steps that are only fair once all earlier wishes have settled."""
        if self.power is None:
            return
        if self.chance(0.4 if self.power else 0.1):
            self.steps.append(TakeSnapshot())
            self.snapshot_power = self.power
        if self.power and self.chance(0.3):
            self.steps.append(self.dice.choice(calls.presses(self.room)))
            self.pause(self.dice.choice(TAP_PAUSES))
        if self.chance(0.3 if not self.power else 0.1):
            self.infrared_power()
        elif self.power and self.chance(0.5):
            self.infrared_setting()
        elif not self.power and self.room.reports_state and self.chance(0.2):
            self.start_from_the_plug()

    def start_from_the_plug(self):
        boot_time = self.dice.choice((5, 12, 20))
        turn_on = self.dice.choice((self.lone_call(POWER, True), *self.stored[:2]))
        self.steps += [PlugIn(boot_time), turn_on]
        self.remember(turn_on.wish)
        self.pause(boot_time + BACK_IN_CONTACT)

    def infrared_power(self):
        if not self.room.reports_state:
            return
        wish = {POWER: not self.power}
        self.steps.append(Infrared(wish))
        self.remember(wish)
        timing = self.power_timing
        report_lag = timing.standby_lag if self.power else timing.on_lag
        self.pause(report_lag + self.dice.choice(TAP_PAUSES))

    def infrared_setting(self):
        mode = self.room.mode
        key = self.dice.choice((INPUT, mode, mode, "contrast") if mode else (INPUT,))
        in_handshake = self.maybe_handshake()
        self.steps.append(Infrared(wish := {key: self.any_value(key)}))
        self.remember(wish)
        if key == mode and self.room.is_vpl:
            # Either a handshake or a lone level may come with the new mode, not both.
            if in_handshake:
                self.no_level_until = self.clock + MODE_UNREADABLE
            else:
                self.no_handshake_until = self.clock + MODE_UNREADABLE
        self.pause(self.dice.choice(TAP_PAUSES))

    def request(self):
        """Return a step that asks Home Assistant for something."""
        if self.snapshot_power is not None and self.chance(0.15):
            self.power, self.picture_mute = self.snapshot_power, None
            return RestoreSnapshot()
        if self.chance(0.12):
            return self.two_automations()
        call = self.toggle() if self.chance(0.15) else None
        call = call or self.call()
        self.remember(call.wish)
        return call

    def remember(self, wish):
        self.power = wish.get(POWER, self.power)
        if not self.power or INPUT in wish:
            self.picture_mute = None
        if self.power:
            self.picture_mute = wish.get(PICTURE_MUTE, self.picture_mute)

    def toggle(self):
        last = {POWER: self.power, PICTURE_MUTE: self.picture_mute}
        known = [key for key, value in last.items() if value is not None]
        if not known:
            return None
        key = self.dice.choice(known)
        return self.dice.choice(calls.ways_to_toggle(key, last[key]))

    def two_automations(self):
        """Return two calls that are fair whichever comes first."""
        while True:
            pair = self.call(), self.call()
            powers = {call.wish.get(POWER) for call in pair}
            if powers != {False, None} and pair[0] is not pair[1]:
                break
        if powers := powers - {None}:
            self.power = powers.pop() if len(powers) == 1 else None
        self.picture_mute = None
        return Together(pair)

    def call(self):
        """Return a call or a scene. A setting needs a wish for power before it."""
        kinds = ["power", "scene"] * 2
        if self.power:
            kinds += ["setting"] * 6 + ["picture"]
        match self.dice.choice(kinds):
            case "power":
                return self.lone_call(POWER, self.chance(0.4 if self.power else 0.8))
            case "setting":
                key = self.dice.choice(self.lone_settings())
                return self.lone_call(key, self.any_value(key))
            case "picture":
                return Scene(self.dice.choice(self.looks))
        if self.chance(0.4):
            return self.dice.choices(self.stored, weights=(3, 3, 1))[0]
        wish = self.off_scene() if self.chance(0.15) else self.whole_scene()
        return Scene(wish, with_remote=self.chance(0.2))

    def lone_settings(self):
        """List the keys to pick from, with the input and the mode twice."""
        barred = {POWER, COLOR_TEMPERATURE}
        if self.clock < self.no_level_until:
            barred.update(LEVELS)
        keys = [key for key in self.room.settings if key not in barred]
        keys += [key for key in (INPUT, self.room.mode) if key]
        return [key for key in keys if self.choices(key)]

    def lone_call(self, key, value):
        return self.dice.choice(calls.ways_to_set(self.room, key, value))

    def look(self, mode):
        """Return a wish for a picture mode and its levels."""
        look = {self.room.mode: mode}
        if self.room.mode_colors:
            look[COLOR_TEMPERATURE] = self.room.mode_colors[mode]
        levels = LEVELS[: self.dice.randint(1, 2)]
        return look | {key: self.any_value(key) for key in levels}

    def whole_scene(self):
        wish = {POWER: True, INPUT: self.any_value(INPUT)}
        wish |= self.dice.choice(self.looks)
        if self.chance(0.3):
            wish[PICTURE_MUTE] = self.chance(0.3)
        if self.room.loudest and self.chance(0.3):
            wish[VOLUME] = self.any_value(VOLUME)
        return wish

    def off_scene(self):
        """Return "off" with settings beside it, as the scene editor saves it."""
        return {POWER: False, **self.dice.choice(self.looks), PICTURE_MUTE: False}
