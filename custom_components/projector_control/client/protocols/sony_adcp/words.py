"""Our names for the projector's words. They are SDCP's wherever it has one."""

from collections.abc import Callable, Iterable
from functools import partial
import re

from ...table.model import Key
from ...table.names import slug

# An entry that starts with a command applies to that command alone.
_OPTIONS = {
    "1.85_1": "1_85",
    "1.85_1_zoom": "1_85_zoom",
    "2.35_1": "2_35",
    "2.35_1_zoom": "2_35_zoom",
    "brt_cinema": "bright_cinema",
    "brt_priority": "brightness_priority",
    "brt_tv": "bright_tv",
    "dvi1": "dvi",
    "hdr on": "hdr10",
    "hdr10": "hdr10",
    "lampoff": "lamp_off",
    "mi4k": "mastered_in_4k",
    "mid": "middle",
    "overunder": "over_under",
    "sidebyside": "side_by_side",
    "sim3d": "simulated",
    "startup": "start_up",
    "svideo1": "s_video",
    "video1": "video",
}
_KEY_STEMS = {
    "aspect_1.85_1_zoom": "aspect_1_85_zoom",
    "aspect_2.35_1_zoom": "aspect_2_35_zoom",
    "black_level": "contrast_enhancer",
    "blank": "picture_mute",
    "bright": "brightness",
    "color_mode": "color_space",
    "color_temp": "color_temperature",
    "gamma_correction": "gamma",
    "iris_mode": "iris",
    "laser_brightness": "light_output",
    "lens_position": "lens_memory",
    "muting": "mute",
    "picmode": "picture_mode",
    "picture": "contrast",
    "power": "power_toggle",
    "vol": "volume",
}
_KEY_ENDINGS = {"+": "up", "-": "down"}


def _spaced(word: str) -> str:
    """Spell `custom1` as `custom_1`, and leave `d65` and `bt709` alone."""
    return slug(re.sub(r"(?<=[a-z]{3})(?=[0-9]+$)", "_", word))


def _option_name(command: str, word: str) -> str:
    return _OPTIONS.get(f"{command} {word}") or _OPTIONS.get(word) or _spaced(word)


def _key_name(word: str) -> str:
    stem = word.rstrip("+-0123456789")
    if stem in _KEY_STEMS or word.endswith(tuple(_KEY_ENDINGS)):
        ending = word.removeprefix(stem)
        return slug(f"{_KEY_STEMS.get(stem, stem)} {_KEY_ENDINGS.get(ending, ending)}")
    return _spaced(word)


def _named(words: Iterable[str], name_of: Callable[[str], str]) -> dict[str, str]:
    """Give each word a name of its own. A word that is itself a name keeps it."""
    distinct = list(dict.fromkeys(words))
    named: dict[str, str] = {}
    for word in distinct:
        name = name_of(word)
        if name != word and name in distinct:
            name = slug(word)
        while not name or name in named:
            name = slug(f"{name} {len(named) + 1}")
        named[name] = word
    return named


def options(command: str, words: Iterable[str]) -> dict[str, str]:
    """Name the words that a command takes, whether or not they are known."""
    return _named(words, partial(_option_name, command))


def keys(words: Iterable[str]) -> tuple[Key, ...]:
    """Name the keys of the remote control."""
    return tuple(Key(name, item=w) for name, w in _named(words, _key_name).items())
