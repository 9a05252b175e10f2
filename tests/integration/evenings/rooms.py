"""The projectors that an evening can be spent with, and the settings that it uses."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from lab.setups import PASSWORD, SETUPS
from lab.wires import Wire
from simulator.hitachi.models import CUSTOM_MODE
from simulator.projector import Projector
from simulator.sony_adcp import LoggedVw295es

POWER, INPUT, VOLUME, MUTE = "power", "input", "volume", "mute"
PICTURE_MUTE, COLOR_TEMPERATURE = "picture_mute", "color_temperature"
LEVELS = ("contrast", "brightness")
CUSTOM = "custom"


@dataclass(frozen=True)
class Setting:
    """One thing that the household can wish for."""

    codes: Mapping[object, int] | None = None
    """The simulator's code for each option. A level has none: it is its own code."""
    span: Sequence[int] = ()
    """The values to which a level is set."""
    kept_per: tuple[str, ...] = ()
    """The projector keeps one copy for each combination of these settings."""
    meant_for: tuple[str, ...] = ()
    """A value that still waits may be given up when one of these settings changes."""
    stepped: bool = False
    """Whether the level passes through every value between the old and the new."""
    items: Mapping[str, str] | None = None
    """The simulator's item for each input, where it is not named as the setting is."""

    @property
    def choices(self):
        """The values that can be asked for."""
        return list(self.codes or self.span)


@dataclass(frozen=True)
class Room:
    """One model on one wire."""

    name: str
    simulator: Callable[[], Projector]
    wire: Wire
    settings: Mapping[str, Setting]
    """By key. The input and the mode come before what depends on them."""
    mode: str | None = None
    """The key of the picture mode."""
    loudest: int | None = None
    """The volume that the media player shows as 100 %, if the volume can be set."""
    step_keys: Mapping[str, tuple[str, int]] = field(default_factory=dict)
    """The remote keys that move a level, each with that level and its step."""
    buttons: Mapping[str, tuple[str, int]] = field(default_factory=dict)
    """The buttons that reset a level, each with that level and its new value."""
    has_menu_key: bool = False
    has_mode_keys: bool = False
    has_lamp: bool = True
    reports_state: bool = True
    """Whether anything can be read. If not, the entities show the last command."""
    is_vpl: bool = False
    """Whether it is a Sony VPL, whose picture mode cannot be read without a signal."""
    mode_colors: Mapping[str, str] = field(default_factory=dict)
    """Each mode's color temperature, on a Hitachi that has a Custom mode."""


_ON_OFF = Setting({False: 0, True: 1})
_CINEMA_MODES = {"cinema_film_1": 0, "cinema_film_2": 1}
_HITACHI_MODES = {"normal": 0, "cinema": 1}
_CONTRAST_KEY = {"contrast_down": ("contrast", -1)}
_VOLUME_KEY = {"volume_up": (VOLUME, 1)}
_VOLUMES = range(16, 31)


def _room(name, settings, **traits):
    setup = SETUPS[name]
    basics = {POWER: _ON_OFF, INPUT: Setting(setup.sources), PICTURE_MUTE: _ON_OFF}
    return Room(name, setup.simulator, setup.wire, basics | settings, **traits)


def _picture(mode, codes, **traits):
    """Describe a mode for each input, and levels for each input and mode."""
    both = (INPUT, mode)
    level = Setting(span=range(10, 31), kept_per=both, meant_for=both)
    return {
        mode: Setting(codes, kept_per=(INPUT,), meant_for=(INPUT,)),
        **dict.fromkeys(LEVELS, replace(level, **traits)),
    }


def _sony(name, codes, mode="picture_mode", sound=False, **traits):
    settings, keys = _picture(mode, codes), _CONTRAST_KEY
    if sound:
        settings |= {VOLUME: Setting(span=_VOLUMES), MUTE: _ON_OFF}
        keys, traits["loudest"] = keys | _VOLUME_KEY, 100
    return _room(name, settings, mode=mode, step_keys=keys, has_menu_key=True, **traits)


def _hitachi(name, picture):
    volume = Setting(
        span=_VOLUMES,
        kept_per=(INPUT,),
        meant_for=(INPUT,),
        stepped=True,
        items={"Video": "volume_video", "S-Video": "volume_s_video"},
    )
    return _room(
        name,
        picture | {VOLUME: volume, MUTE: _ON_OFF},
        mode="picture_mode",
        loudest=48,
        step_keys=_CONTRAST_KEY | _VOLUME_KEY,
        buttons={"reset_contrast": ("contrast", 0)},
    )


def _hitachi_with_custom_mode():
    """Describe a Hitachi whose mode reads Custom once its color temperature is High.

    No command selects that mode. The levels are shared by all modes of an input.
    """

    def simulator():
        sim = SETUPS["hitachi-serial"].simulator()
        sim.tie_mode_to_colors()
        return sim

    modes = _HITACHI_MODES | {CUSTOM: CUSTOM_MODE}
    picture = _picture("picture_mode", modes, stepped=True, kept_per=(INPUT,))
    picture[COLOR_TEMPERATURE] = Setting(
        {"low": 1, "middle": 2, "high": 3},
        kept_per=(INPUT,),
        meant_for=(INPUT, "picture_mode"),
    )
    return replace(
        _hitachi("hitachi-serial", picture),
        name="hitachi-custom",
        simulator=simulator,
        mode_colors={"normal": "middle", "cinema": "low", CUSTOM: "high"},
    )


def _pjlink():
    # Some PJLink units end their mutes on a change of input, so a mute is for an input.
    mute = replace(_ON_OFF, meant_for=(INPUT,))
    settings = {PICTURE_MUTE: mute, MUTE: mute, VOLUME: Setting()}
    return _room("pjlink", settings, step_keys=_VOLUME_KEY)


ROOMS = (
    replace(
        _sony("adcp-tcp", _CINEMA_MODES, is_vpl=True, has_mode_keys=True),
        name="vw295es",
        simulator=lambda: LoggedVw295es(password=PASSWORD),
    ),
    _sony("adcp-serial", _CINEMA_MODES, is_vpl=True, has_mode_keys=True),
    _sony("home-sdcp", _CINEMA_MODES, is_vpl=True),
    _sony("home-serial", _CINEMA_MODES, is_vpl=True),
    _sony("vpl-sdcp", {"dynamic": 0, "standard": 1}, sound=True, is_vpl=True),
    _sony("vpl-serial", {"dynamic": 0, "standard": 1}, is_vpl=True),
    _sony("vph-g90", {"memory_1": 1, "memory_2": 2}, "video_memory", has_lamp=False),
    _hitachi("hitachi-9715", _picture("picture_mode", _HITACHI_MODES, stepped=True)),
    _hitachi_with_custom_mode(),
    _pjlink(),
    _room("vph-g70", {}, has_menu_key=True, has_lamp=False, reports_state=False),
)
