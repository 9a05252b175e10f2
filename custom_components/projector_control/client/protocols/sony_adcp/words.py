"""Our names for the projector's words. They are SDCP's wherever it has one."""

from collections.abc import Callable, Iterable, Mapping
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
    "cc1": "cc_1",
    "cc2": "cc_2",
    "cc3": "cc_3",
    "cc4": "cc_4",
    "chinese_s": "simplified_chinese",
    "chinese_t": "traditional_chinese",
    "dvi1": "dvi",
    "frontdown": "front_down",
    "frontup": "front_up",
    "hdbt": "hdbaset",
    "hdr on": "hdr10",
    "hdr10": "hdr10",
    "lampoff": "lamp_off",
    "link_imgflip": "follow_image_flip",
    "mi4k": "mastered_in_4k",
    "mid": "middle",
    "ntsc358": "ntsc",
    "ntsc443": "ntsc_4_43",
    "overunder": "over_under",
    "rightsideup": "upright",
    "sidebyside": "side_by_side",
    "sim3d": "simulated",
    "startup": "start_up",
    "svideo1": "s_video",
    "sync_power": "follow_power",
    "upsidedown": "upside_down",
    "via_hdbt": "hdbaset",
    "video1": "video",
    "232c": "rs_232c",
    **{f"{n}min": f"{n}_minutes" for n in (5, 10, 15, 20, 30)},
    **{f"lev{n}": f"level_{n}" for n in range(1, 7)},
}
_COLORS = {
    "r": "red",
    "g": "green",
    "b": "blue",
    "c": "cyan",
    "m": "magenta",
    "y": "yellow",
    "w": "white",
    "rg": "red_green",
    "bg": "blue_green",
    "g_inv": "green_inverted",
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
# These keys answer to two names: the projector's word, and the name on other models.
_KEY_SYNONYMS = {
    "adj_b": "adjust_blue",
    "adj_g": "adjust_green",
    "adj_r": "adjust_red",
    "apa": "auto_adjust",
    "cutoff_r": "cut_off_red",
    "d_zoom+": "digital_zoom_up",
    "d_zoom-": "digital_zoom_down",
    "phase": "dot_phase",
    "picture_adj": "adjust_picture",
    "return": "back",
    "twin": "two_pictures",
    "video_shift": "shift",
    "video_size": "size",
    "wb_bias": "bias",
    "wb_gain": "gain",
}


def _spaced(word: str) -> str:
    """Spell `custom1` as `custom_1`, and leave `d65` and `bt709` alone."""
    return slug(re.sub(r"(?<=[a-z]{3})(?=[0-9]+$)", "_", word))


def _option_name(command: str, word: str) -> str:
    known = _OPTIONS.get(f"{command} {word}") or _OPTIONS.get(word)
    return known or _COLORS.get(word) or _spaced(word)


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


def listed_word(
    command: str, told: str, listed: Mapping[str, str], written: object
) -> str:
    """Return the listed word that a reply stands for, given the last one written."""
    # An XW5100 takes `user1`, and may then report `user`.
    is_user_1 = told == "user" and "user1" in listed.values()
    if is_user_1 and (written == "user1" or told not in listed.values()):
        return "user1"
    if told in listed.values():
        return told
    return listed.get(_option_name(command, told), told)


def keys(words: Iterable[str]) -> tuple[Key, ...]:
    """Name the keys of the remote control."""
    named = _named(words, _key_name)
    for word in tuple(named.values()):
        if word in _KEY_SYNONYMS:
            named.setdefault(_KEY_SYNONYMS[word], word)
    return tuple(Key(name, item=word) for name, word in named.items())
