"""The SIRCS keys. A key's item number is its category byte and then its code."""

from collections.abc import Mapping

from .table import numbered

CATEGORIES = (0x17, 0x19, 0x1B)
POWER_KEYS = {0x1715: "power_toggle", 0x172E: "power_on", 0x172F: "power_off"}

# Each of these keys selects the same input code on every model that has it.
_INPUT_CODES = {0x172A: 0, 0x175F: 1, 0x172B: 2, 0x172C: 3, 0x176F: 4, 0x1770: 5}
_INPUT_CODES |= {0x1771: 6, 0x1706: 7}
_PRESET_CODES = {
    0x1951: 7,
    0x1952: 3,
    0x1953: 0,
    0x1954: 8,
    0x1955: 2,
    0x1956: 5,
    0x1957: 4,
    0x1958: 1,
    0x1959: 6,
}
_ASPECT_CODES = {
    0x1B41: 0x1,
    0x1B44: 0xB,
    0x1B45: 0xC,
    0x1B46: 0xD,
    0x1B47: 0xE,
    0x1B48: 0xF,
}
_POSITION_CODES = {0x1B20 + code: code for code in range(5)}

SELECTS = {
    key: (name, code)
    for name, codes in (
        ("input", _INPUT_CODES),
        ("picture_mode", _PRESET_CODES),
        ("aspect", _ASPECT_CODES),
        ("picture_position", _POSITION_CODES),
    )
    for key, code in codes.items()
}
CYCLES = {
    0x1714: "mute",
    0x1724: "picture_mute",
    0x1757: "input",
    0x195B: "picture_mode",
}
STEPS = {
    up + offset: (name, step)
    for up, name in (
        (0x1712, "volume"),
        (0x1718, "contrast"),
        (0x171A, "color"),
        (0x171E, "brightness"),
        (0x1720, "hue"),
        (0x1722, "sharpness"),
    )
    for offset, step in enumerate((1, -1))
}


def input_keys(inputs: Mapping[int, str]) -> dict[int, str]:
    """Return the keys that select these inputs, each labelled as its input."""
    return {key: inputs[code] for key, code in _INPUT_CODES.items() if code in inputs}


_EVERY_MODEL = {
    **POWER_KEYS,
    **numbered("contrast_up contrast_down color_up color_down", 0x1718),
    **numbered("brightness_up brightness_down hue_up hue_down", 0x171E),
    **numbered("picture_mute status_on status_off - - menu", 0x1724),
    **numbered("right left up down", 0x1733),
    **numbered("rgb_size rgb_shift", 0x1747),
    **numbered("input_next - - enter - - - memory", 0x1757),
    0x177B: "reset",
    0x193A: "keystone",
    **numbered("apa dot_phase", 0x1960),
    0x1978: "lens_toggle",
}
_MANUAL = {
    **_EVERY_MODEL,
    **numbered("adjust_red adjust_green adjust_blue", 0x1741),
    **numbered("white_balance_gain white_balance_bias", 0x1752),
    **numbered("freeze - - digital_zoom_in digital_zoom_out", 0x1967),
}
_SOUND = numbered("volume_up volume_down mute", 0x1712)
_SHARPNESS = numbered("sharpness_up sharpness_down", 0x1722)
_DDE = {0x194C: "dde_toggle"}
_FOCUS_AND_ZOOM = {
    **numbered("focus_far focus_near - zoom_large zoom_small", 0x1774),
    **numbered("lens_zoom - lens_focus", 0x1962),
}
_LENS = {
    **_FOCUS_AND_ZOOM,
    **numbered("lens_shift_up lens_shift_down", 0x1772),
    0x1963: "lens_shift",
}

# Tables 4 to 13 of the manual, less the input keys.
FX51_KEYS = {**_MANUAL, **_SHARPNESS, **_LENS, 0x1758: "blanking", 0x177E: "pattern"}
FX52_KEYS = {**_MANUAL, **_SHARPNESS, **_LENS, **_DDE}
PX_KEYS = {**_MANUAL, **_SHARPNESS, **_SOUND, **_DDE}
CX8_KEYS = {
    **_MANUAL,
    **_SOUND,
    **_FOCUS_AND_ZOOM,
    **numbered("memory_stick_play air_shot h_keystone_up h_keystone_down", 0x193C),
}
CX7_KEYS = {**CX8_KEYS, 0x1776: "auto_focus"}

# The later business models' remotes have more, which no source lists.
BUSINESS_KEYS = {
    **POWER_KEYS,
    **numbered("right left up down", 0x1733),
    0x1729: "menu",
    0x175A: "enter",
    0x1967: "freeze",
}
APA_KEY = {0x1960: "apa"}
RESET_KEY = {0x177B: "reset"}

# No source says which home model has which of these, so each takes them all.
HOME_KEYS = {
    **_EVERY_MODEL,
    **_SHARPNESS,
    **_LENS,
    **numbered("motionflow - contrast_enhancer film_projection", 0x1705),
    **numbered("keystone_up keystone_down lens_shift_left lens_shift_right", 0x1900),
    **numbered("real_color adjust_picture", 0x1908),
    0x193B: "3d",
    **numbered("color_space reality_creation", 0x194B),
    **numbered("picture_mode_next color_temperature - gamma iris", 0x195B),
    0x196E: "aspect",
    **numbered("lens_position - - - color_correction", 0x1B18),
    **numbered("position_1_85 position_2_35", 0x1B20),
    **numbered("position_custom_1 position_custom_2 position_custom_3", 0x1B22),
    **numbered("options exit sync_menu play stop pause", 0x1B6E),
    **numbered("rewind forward previous next", 0x1B74),
}
FAMILY_A_KEYS = {
    **HOME_KEYS,
    **numbered(
        "preset_bright_tv preset_tv preset_cinema_film_1 preset_user preset_reference "
        "preset_game preset_photo preset_cinema_film_2 preset_bright_cinema",
        0x1951,
    ),
    **numbered(
        "aspect_normal - - aspect_v_stretch aspect_zoom_1_85 aspect_zoom_2_35 "
        "aspect_stretch aspect_squeeze",
        0x1B41,
    ),
}
