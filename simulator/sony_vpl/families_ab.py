"""Home cinema models with Reality Creation. The codes come from public drivers."""

from .home import (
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
from .table import (
    POWER_COMMAND,
    SC_ROM_VERSION,
    Item,
    choice,
    level,
    numbered,
    power_status,
    reading,
    series,
    toggle,
    white_balance,
)

_SPACES = series("color_space", 3)


def _aspect(first_four: str, zooms: str) -> Item:
    labels = f"{first_four} - - - - - - - v_stretch {zooms} stretch squeeze"
    return choice(0x0020, "aspect", labels)


def _temperature(seventh: str, ninth: str) -> Item:
    labels = f"d93 d75 d65 {series('custom', 4)} {seventh} custom_5 {ninth}"
    return choice(0x0017, "color_temperature", labels)


def _position(customs: int) -> Item:
    return choice(0x0066, "picture_position", f"1_85 2_35 {series('custom', customs)}")


def _motionflow(third_and_fourth: str) -> Item:
    labels = f"off smooth_high smooth_low {third_and_fourth} true_cinema"
    return choice(0x0059, "motionflow", labels)


_HDMI_ONLY = choice(0x0001, "input", "hdmi_1 hdmi_2", first=2)
_ASPECT_4K = _aspect("- normal - -", "zoom_1_85 zoom_2_35")
_ASPECT_HD = _aspect("- normal - -", "- -")
_ALL_MOTIONFLOWS = _motionflow("impulse combination")
_BOTH_FAMILIES = [
    choice(
        0x0002,
        "picture_mode",
        "cinema_film_1 cinema_film_2 reference tv photo game bright_cinema bright_tv "
        "user",
    ),
    LAMP_MODE,
    choice(0x001C, "contrast_enhancer", "off low high middle"),
    choice(
        0x0022,
        "gamma",
        "off 1_8 2_0 2_1 2_2 2_4 2_6 gamma_7 gamma_8 gamma_9 gamma_10",
    ),
    XV_COLOR,
    toggle(0x0067, "reality_creation"),
]
_A_AND_HW50 = [
    choice(0x0060, "display_2d_3d", "auto 3d 2d"),
    choice(0x0061, "format_3d", "simulated side_by_side over_under"),
    level(0x0068, "reality_creation_resolution", low=1),
    level(0x0069, "reality_creation_noise_filter", low=1),
    choice(0x006E, "hdmi_1_range", "auto limited full"),
    choice(0x006F, "hdmi_2_range", "auto limited full"),
]

_A = [
    *_BOTH_FAMILIES,
    *_A_AND_HW50,
    _HDMI_ONLY,
    _temperature("-", "d55"),
    FILM_AUTO,
    _ASPECT_4K,
    choice(0x0025, "noise_reduction", f"{STRENGTHS} auto"),
    choice(0x003B, "color_space", f"bt709 - - {_SPACES} custom"),
    _ALL_MOTIONFLOWS,
    choice(0x006B, "clear_white", "off low high"),
    choice(0x006C, "mpeg_noise_reduction", f"{STRENGTHS} auto"),
    choice(0x006D, "smooth_gradation", STRENGTHS),
    choice(0x0075, "reality_creation_database", "mastered_in_4k normal"),
    toggle(0x0086, "color_correction"),
    toggle(0x0099, "input_lag_reduction"),
    choice(0x00A6, "menu_position", "bottom_left center"),
    # No source gives its values, so no write can be right.
    reading(0x00C3, "trigger_2", 0),
    power_status(last=5),
    SC_ROM_VERSION,
    Item(
        POWER_COMMAND,
        "power_command",
        readable=False,
        codes=numbered("off on"),
        in_standby=True,
    ),
    reading(0x013A, "fpga_version", 0x0100),
]
_A_HDR = [
    *_A,
    choice(0x003B, "color_space", f"bt709 - - {_SPACES} custom - bt2020"),
    choice(0x007C, "hdr", "off on auto"),
]
# Seen on a VW270ES, and assumed for every model of 2017 and later.
_A_HLG = [*_A_HDR, choice(0x007C, "hdr", "off on auto hlg hdr_reference")]
_A_IRIS = choice(0x001D, "iris", "off - full limited")
# Some models have Custom 4 and 5, and no source says which.
_A_POSITION = _position(customs=5)

FAMILY_A = [
    *models("A", "HW60 HW65ES HW68", [*_A, _ASPECT_HD, _A_IRIS, MANUAL_IRIS]),
    *models("A", "VW300ES VW315 VW320ES VW328 VW350ES VW365ES", _A),
    *models("A", "VW260ES VW285ES", _A_HLG),
    *models("A", "VW270ES VW295ES", [*_A_HLG, _motionflow("- -")]),
    *models("A", "VW500ES VW600ES", [*_A, _A_IRIS, MANUAL_IRIS, _A_POSITION]),
    *models(
        "A",
        "VW515 VW520ES VW528 VW550ES VW665ES VW675ES",
        [*_A_HDR, _A_IRIS, MANUAL_IRIS, _A_POSITION],
    ),
    *models(
        "A", "VW385ES VW570ES VW695ES", [*_A_HLG, _A_IRIS, MANUAL_IRIS, _A_POSITION]
    ),
    *models(
        "A",
        "VW760ES VW870ES VW885ES VW995ES",
        [*_A_HLG, _A_IRIS, _A_POSITION],
        without=[LAMP_MODE.number],
    ),
]

_FILM_PROJECTION = toggle(0x0058, "film_projection")
_B = [
    *_BOTH_FAMILIES,
    choice(0x0001, "input", "input_a component hdmi_1 hdmi_2", first=2),
    FILM_TWO_AUTOS,
    _aspect("full normal wide_zoom zoom", "- -"),
    OVERSCAN,
    NOISE_REDUCTION,
    choice(0x003B, "color_space", f"bt709 {_SPACES}"),
    _FILM_PROJECTION,
    MOTIONFLOW,
    choice(0x006C, "mpeg_noise_reduction", STRENGTHS),
    ERROR_WITH_NVM,
]
_B_IRIS = [choice(0x001D, "iris", "off manual auto_full auto_limited"), MANUAL_IRIS]
_HW40 = [
    *_B,
    choice(0x0017, "color_temperature", "d93 d75 d65 - - - - d55 custom"),
    choice(0x0022, "gamma", "off - 2_0 - 2_2 2_4 - - gamma_4 gamma_5 gamma_6"),
]
_HW45 = [*_HW40, _HDMI_ONLY, FILM_AUTO, _ASPECT_HD, _ALL_MOTIONFLOWS]
_HW50 = [
    *_B,
    *_B_IRIS,
    *_A_AND_HW50,
    _temperature("d55", "-"),
    choice(0x001E, "real_color_processing", f"off {series('user', 3)}"),
    choice(0x0024, "screen_area", "full through"),
    choice(0x0063, "simulated_3d_effect", "high middle low"),
    choice(0x0073, "settings_lock", "off level_a level_b"),
    # Unconfirmed ranges: a later model's, and a guess for the glasses.
    *white_balance(0x0050, -30, 30),
    level(0x0062, "depth_3d", -2, 2),
    level(0x0065, "glasses_brightness", 0, 4),
]
_VW1000 = [
    *_B,
    *_B_IRIS,
    choice(
        0x0002,
        "picture_mode",
        "cinema_film_1 cinema_film_2 cinema_digital reference tv photo game "
        "bright_cinema bright_tv",
    ),
    _temperature("dci", "d55"),
    _ASPECT_4K,
    choice(0x003B, "color_space", f"bt709 dci adobe_rgb {_SPACES}"),
    _position(customs=3),
]

FAMILY_B = [
    *models("B", "HW35ES HW40ES HW58ES", _HW40),
    *models("B", "HW45ES", _HW45, without=[OVERSCAN.number, _FILM_PROJECTION.number]),
    *models("B", "HW50ES HW55ES", _HW50),
    *models("B", "VW1000ES VW1100ES", _VW1000),
]
