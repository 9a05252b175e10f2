"""Family A (HW60 and VW260 onwards) and family B (HW35 to HW58, VW1000, VW1100)."""

from functools import partial
from typing import Any

from ...table.model import Evidence
from ...table.rows import less, numbered, series
from ...table.settings import Choice, Keep, Level, Reading
from . import home
from .home import STRENGTHS, models, picture, switch
from .rows import PER_INPUT, WHITE_BALANCE, percent, version

_PRESETS = numbered(
    "cinema_film_1 cinema_film_2 reference tv photo game bright_cinema bright_tv user"
)
_WHITES = {**numbered("d93 d75 d65"), **series("custom", 4, 3), "custom_5": 8}
_GAMMAS = numbered("off 1_8 2_0 2_1 2_2 2_4 2_6 gamma_7 gamma_8 gamma_9 gamma_10")
_ASPECTS = {
    "normal": 1,
    **numbered("v_stretch 1_85_zoom 2_35_zoom stretch squeeze", 0x0B),
}
_SLOTS = {"1_85": 0, "2_35": 1, **series("custom", 5, 2)}
_SPACES = {"bt709": 0, **series("color_space", 3, 3), "custom": 6, "bt2020": 8}
_MOTIONS = numbered("off smooth_high smooth_low impulse combination true_cinema")
_RANGES = numbered("auto limited full")

_BOTH = (
    home.picture_mode(_PRESETS),
    home.LAMP_MODE,
    # High comes before middle here.
    home.contrast_enhancer({"off": 0, "low": 1, "middle": 3, "high": 2}),
    home.gamma(_GAMMAS),
    home.MANUAL_IRIS,
    home.XV_COLOR,
    switch("reality_creation", 0x0067),
)
_BY_REALITY = ("reality_creation",)
_HW50_ONWARDS = (
    Choice(
        "3d_mode", item=0x0060, options=numbered("auto 3d 2d"), depends_on=PER_INPUT
    ),
    Choice(
        "3d_format",
        item=0x0061,
        options=numbered("simulated side_by_side over_under"),
        depends_on=("3d_mode",),
    ),
    percent(
        "reality_creation_resolution", item=0x0068, minimum=1, limited_by=_BY_REALITY
    ),
    percent(
        "reality_creation_noise_filter", item=0x0069, minimum=1, limited_by=_BY_REALITY
    ),
    Choice("hdmi_1_range", item=0x006E, options=_RANGES),
    Choice("hdmi_2_range", item=0x006F, options=_RANGES),
)

_A = (
    *_BOTH,
    *_HW50_ONWARDS,
    home.inputs({"hdmi_1": 2, "hdmi_2": 3}),
    home.color_temperature({**_WHITES, "d55": 9}),
    home.iris({"off": 0, "full": 2, "limited": 3}),
    home.film_mode({"off": 0, "auto": 2}),
    home.aspect(_ASPECTS),
    home.noise_reduction({**STRENGTHS, "auto": 4}),
    picture("mpeg_noise_reduction", 0x006C, {**STRENGTHS, "auto": 4}),
    home.color_space(_SPACES),
    home.motionflow(_MOTIONS),
    home.lens_memory(_SLOTS),
    picture(
        "reality_creation_database",
        0x0075,
        numbered("mastered_in_4k normal"),
        limited_by=_BY_REALITY,
    ),
    picture("clear_white", 0x006B, numbered("off low high")),
    picture("smooth_gradation", 0x006D, STRENGTHS),
    picture("hdr", 0x007C, numbered("off hdr10 auto")),
    switch("color_correction", 0x0086),
    switch("input_lag_reduction", 0x0099),
    Choice("menu_position", item=0x00A6, options=numbered("bottom_left center")),
    # No source gives its values, so it is only read.
    Reading("trigger_2", item=0x00C3, entity=False, convert=int.from_bytes),
    Reading("firmware", item=0x011E, entity=False, convert=version),
    Reading("fpga_firmware", item=0x013A, entity=False, convert=version),
)
_A_INPUT_KEYS = {"hdmi_1": 0x172B, "hdmi_2": 0x172C}
_A_KEYS = {
    **_A_INPUT_KEYS,
    **{
        f"picture_mode_{name}": item
        for name, item in numbered(
            "bright_tv tv cinema_film_1 user reference game photo cinema_film_2 "
            "bright_cinema",
            0x1951,
        ).items()
    },
    **{
        f"aspect_{name}": item
        for name, item in numbered(
            "normal - - v_stretch 1_85_zoom 2_35_zoom stretch squeeze", 0x1B41
        ).items()
    },
}
_NO_BT2020 = home.color_space(less(_SPACES, "bt2020"))
_HW_ASPECT = home.aspect(less(_ASPECTS, "1_85_zoom 2_35_zoom"))
# Seen on a VW270ES, and assumed for the other models of 2017 and later.
HDR_WITH_HLG = picture("hdr", 0x007C, numbered("off hdr10 auto hlg hdr_reference"))
_PLAIN_LENS = "iris iris_level lens_memory"
_a = partial(models, evidence=Evidence.TWO_SOURCES, power_item=True, own_keys=_A_KEYS)

FAMILY_A = (
    *_a("HW60 HW65ES HW68", *_A, _NO_BT2020, _HW_ASPECT, without="lens_memory hdr"),
    *_a("VW315 VW320ES VW328 VW365ES", *_A, _NO_BT2020, without=f"{_PLAIN_LENS} hdr"),
    *_a("VW300ES* VW350ES*", *_A, _NO_BT2020, without=_PLAIN_LENS),
    *_a("VW260ES* VW285ES*", *_A, HDR_WITH_HLG, without=_PLAIN_LENS),
    *_a(
        "VW270ES* VW295ES*",
        *_A,
        home.motionflow(less(_MOTIONS, "impulse combination")),
        HDR_WITH_HLG,
        without=_PLAIN_LENS,
    ),
    *_a("VW515 VW520ES VW528 VW665ES", *_A),
    *_a("VW385ES* VW570ES* VW695ES*", *_A, HDR_WITH_HLG),
    *_a("VW550ES* VW675ES*", *_A),
    *_a("VW500ES* VW600ES*", *_A, _NO_BT2020),
    *_a(
        "VW760ES* VW870ES* VW885ES* VW995ES*",
        *_A,
        HDR_WITH_HLG,
        without="lamp_mode iris_level",
    ),
)

_B = (
    *_BOTH,
    home.inputs(numbered("input_a component hdmi_1 hdmi_2", 2)),
    home.color_temperature({**_WHITES, "d55": 7}),
    home.iris(numbered("off manual full limited")),
    home.film_mode(numbered("off auto_1 auto_2")),
    home.aspect(
        {
            **numbered("full normal wide_zoom zoom"),
            **less(_ASPECTS, "1_85_zoom 2_35_zoom"),
        }
    ),
    home.OVERSCAN,
    home.noise_reduction(STRENGTHS),
    picture("mpeg_noise_reduction", 0x006C, STRENGTHS),
    home.color_space({"bt709": 0, **series("color_space", 3, 1)}),
    switch("film_projection", 0x0058),
    home.motionflow(numbered("off low high")),
)
# These ranges are those of the same settings on later models.
_unconfirmed = partial(Level, unconfirmed=True, range_guessed=True, entity=False)
_IN_3D: dict[str, Any] = {
    "depends_on": PER_INPUT,
    "limited_by": ("3d_mode", "3d_format"),
}
_HW50_EXTRAS = (
    *_HW50_ONWARDS,
    picture("real_color_processing", 0x001E, {"off": 0, **series("user", 3, 1)}),
    Choice(
        "screen_area",
        item=0x0024,
        options=numbered("full through"),
        depends_on=PER_INPUT,
    ),
    *(
        _unconfirmed(
            key, item=item, minimum=-30, maximum=30, depends_on=("color_temperature",)
        )
        for item, key in enumerate(WHITE_BALANCE, 0x0050)
    ),
    _unconfirmed("3d_depth", item=0x0062, minimum=-2, maximum=2, **_IN_3D),
    Choice(
        "simulated_3d_effect",
        item=0x0063,
        options=numbered("high middle low"),
        **_IN_3D,
    ),
    _unconfirmed("3d_glasses_brightness", item=0x0065, maximum=4, **_IN_3D),
    Choice(
        "settings_lock",
        item=0x0073,
        options=numbered("off level_a level_b"),
        backup=Keep.NEVER,
    ),
)
_HW40 = (
    home.color_temperature({**numbered("d93 d75 d65"), "d55": 7, "custom": 8}),
    home.gamma(
        {
            **less(_GAMMAS, "1_8 2_1 2_6 gamma_7 gamma_8 gamma_9 gamma_10"),
            **numbered("gamma_4 gamma_5 gamma_6", 8),
        }
    ),
)
_HW45 = (
    home.inputs({"hdmi_1": 2, "hdmi_2": 3}),
    home.film_mode({"off": 0, "auto": 2}),
    home.motionflow(_MOTIONS),
    _HW_ASPECT,
)
_VW1000 = (
    home.picture_mode(
        numbered(
            "cinema_film_1 cinema_film_2 cinema_digital reference tv photo game "
            "bright_cinema bright_tv"
        )
    ),
    home.color_temperature({**_WHITES, "d55": 9, "dci": 7}),
    home.aspect(_ASPECTS),
    home.color_space(
        {**numbered("bt709 dci adobe_rgb"), **series("color_space", 3, 3)}
    ),
    home.lens_memory(less(_SLOTS, "custom_4 custom_5")),
)

FAMILY_B = (
    *models("HW50ES HW55ES", *_B, *_HW50_EXTRAS, evidence=Evidence.TWO_SOURCES),
    *models("HW35ES HW40ES HW58ES", *_B, *_HW40, without="iris iris_level"),
    *models(
        "HW45ES*",
        *_B,
        *_HW40,
        *_HW45,
        without="iris iris_level overscan film_projection",
        own_keys=_A_INPUT_KEYS,
    ),
    *models("VW1000ES VW1100ES", *_B, *_VW1000),
)
