"""The earlier home cinema models. The codes come from one public driver."""

from .home import (
    ERROR_2,
    ERROR_WITH_NVM,
    FILM_AUTO,
    FILM_TWO_AUTOS,
    LAMP_MODE,
    MANUAL_IRIS,
    MOTIONFLOW,
    NOISE_REDUCTION,
    OVERSCAN,
    STRENGTHS,
    XV_COLOR,
    models,
)
from .table import Item, choice, fault_word, level, series


def _inputs(first_two: str, last_two: str = "hdmi_1 hdmi_2") -> Item:
    return choice(0x0001, "input", f"{first_two} input_a component {last_two}")


def _aspect(rest: str) -> Item:
    return choice(0x0020, "aspect", f"full normal wide_zoom zoom {rest}")


def _gamma(curves: int) -> Item:
    return choice(0x0022, "gamma", f"off {series('gamma', curves)}")


def _film_projection(modes: int) -> Item:
    return choice(0x0058, "film_projection", f"off {series('mode', modes)}")


def _c_presets(rest: str) -> Item:
    labels = f"dynamic standard {series('cinema', 3)} {rest}"
    return choice(0x0002, "picture_mode", labels)


def _d_temperature(customs: int) -> Item:
    labels = f"high middle low {series('custom', customs)}"
    return choice(0x0017, "color_temperature", labels)


_ANAMORPHIC = _aspect("- - - full_1 full_2 - - anamorphic")
_IRIS_SPEED = choice(0x0056, "iris_speed", "recommended fast slow")
_MPEG_FILTERS = [
    choice(0x0026, "block_noise_reduction", STRENGTHS),
    choice(0x0027, "mosquito_noise_reduction", STRENGTHS),
]
_BOTH_FAMILIES = [
    _inputs("video s_video"),
    LAMP_MODE,
    choice(0x001D, "iris", "off manual auto_1 auto_2"),
    _aspect("- - - full_1 full_2"),
    OVERSCAN,
    NOISE_REDUCTION,
    _IRIS_SPEED,
    MANUAL_IRIS,
    ERROR_WITH_NVM,
]

_C = [
    *_BOTH_FAMILIES,
    *_MPEG_FILTERS,
    choice(
        0x0017,
        "color_temperature",
        f"high middle low_1 {series('custom', 4)} low_2 custom_5",
    ),
    level(0x001C, "contrast_enhancer", -3, 3),
    FILM_TWO_AUTOS,
    choice(0x003B, "color_space", f"normal {series('wide', 3)}"),
    XV_COLOR,
]
_C_VW = [*_C, _c_presets("user"), _ANAMORPHIC, _gamma(10), MOTIONFLOW]
_C_LATER = [_inputs("- -"), _c_presets("game photo user_1 user_2")]
_LENS_SHUTTER = fault_word(0x0125, "error_2", {0x01: "lens_shutter", **ERROR_2.flags})
_POSITIONS = choice(0x0066, "picture_position", series("position", 5))

FAMILY_C = [
    *models("C", "VW85", [*_C_VW, _film_projection(3), _LENS_SHUTTER]),
    *models(
        "C",
        "VW90ES",
        [*_C_VW, _film_projection(2), _inputs("video -"), _c_presets("- user")],
    ),
    *models("C", "VW95ES", [*_C_VW, *_C_LATER, _film_projection(2), _POSITIONS]),
    *models("C", "HW30ES", [*_C, *_C_LATER, _gamma(8)]),
]

_D = [
    *_BOTH_FAMILIES,
    choice(0x0002, "picture_mode", f"dynamic standard cinema {series('user', 3)}"),
    _d_temperature(customs=3),
    choice(0x001C, "contrast_enhancer", "off low high"),
    _gamma(3),
    choice(0x003B, "color_space", "normal wide"),
]
_VW40 = [*_D, choice(0x001D, "iris", "off on auto_1 auto_2")]
_HW10 = [*_D, *_MPEG_FILTERS, _d_temperature(customs=4), FILM_AUTO, XV_COLOR]
_VW70 = [*_HW10, _gamma(6), _ANAMORPHIC]
_D_MOTION = [FILM_TWO_AUTOS, _film_projection(3), MOTIONFLOW]
_VW100 = [
    *_D,
    _inputs("video s_video", "hdmi dvi"),
    choice(0x001D, "iris", "off on auto"),
    choice(0x001F, "film_mode", "auto off"),
    _aspect("subtitle"),
]

FAMILY_D = [
    *models("D", "VW40 VW50", _VW40, without=[ERROR_2.number]),
    *models("D", "VW60", [*_VW40, _ANAMORPHIC], without=[ERROR_2.number]),
    *models("D", "VW70", _VW70, without=[ERROR_2.number]),
    *models("D", "VW80", [*_VW70, *_D_MOTION]),
    *models(
        "D",
        "VW100",
        _VW100,
        without=[i.number for i in (LAMP_MODE, _IRIS_SPEED, MANUAL_IRIS, ERROR_2)],
    ),
    *models(
        "D",
        "VW200",
        [*_D, *_D_MOTION, _ANAMORPHIC, XV_COLOR],
        without=[LAMP_MODE.number],
    ),
    *models("D", "HW10", _HW10),
    *models("D", "HW15 HW20", [*_HW10, _gamma(6)]),
]
