"""Family C (VW85 to VW95, HW30) and family D (VW40 to VW200, HW10 to HW20)."""

from functools import partial

from ...table.rows import less, numbered, series
from ...table.settings import Choice, Level
from . import home
from .home import STRENGTHS, models, picture
from .rows import PER_MODE

_INPUTS = numbered("video s_video input_a component hdmi_1 hdmi_2")
_ASPECTS = {
    **numbered("full normal wide_zoom zoom"),
    **series("full", 2, 7),
    "anamorphic": 0x0B,
}
_NOT_ANAMORPHIC = home.aspect(less(_ASPECTS, "anamorphic"))
_FILM_MODE = home.film_mode(numbered("off auto_1 auto_2"))
_BLOCK_AND_MOSQUITO = (
    picture("block_noise_reduction", 0x0026, STRENGTHS),
    picture("mosquito_noise_reduction", 0x0027, STRENGTHS),
)
_MOTIONFLOW = home.motionflow(numbered("off low high"))


def _gammas(count: int) -> Choice:
    return home.gamma({"off": 0, **series("gamma", count, 1)})


def _film_projection(modes: int) -> Choice:
    return picture("film_projection", 0x0058, {"off": 0, **series("mode", modes, 1)})


_BOTH = (
    home.inputs(_INPUTS),
    home.LAMP_MODE,
    home.iris(numbered("off manual auto_1 auto_2")),
    picture(
        "iris_speed", 0x0056, numbered("recommended fast slow"), limited_by=("iris",)
    ),
    home.MANUAL_IRIS,
    home.aspect(_ASPECTS),
    home.OVERSCAN,
    home.noise_reduction(STRENGTHS),
    home.XV_COLOR,
)

_C_MODES = {**numbered("dynamic standard"), **series("cinema", 3, 2)}
_C = (
    *_BOTH,
    *_BLOCK_AND_MOSQUITO,
    _FILM_MODE,
    _MOTIONFLOW,
    _gammas(10),
    _film_projection(2),
    home.picture_mode({**_C_MODES, "user": 5}),
    home.color_temperature(
        {
            **numbered("high middle low_1"),
            "low_2": 7,
            **series("custom", 4, 3),
            "custom_5": 8,
        }
    ),
    Level("contrast_enhancer", item=0x001C, minimum=-3, maximum=3, depends_on=PER_MODE),
    home.color_space({"normal": 0, **series("wide", 3, 1)}),
)
_VW95 = (
    home.inputs(less(_INPUTS, "video s_video")),
    home.picture_mode({**_C_MODES, **numbered("game photo user_1 user_2", 5)}),
)

FAMILY_C = (
    *models("VW85", *_C, _film_projection(3), networked=False),
    *models(
        "VW90ES*",
        *_C,
        home.inputs(less(_INPUTS, "s_video")),
        home.picture_mode({**_C_MODES, "user": 6}),
    ),
    *models("VW95ES", *_C, *_VW95, home.lens_memory(series("position", 5, 0))),
    *models(
        "HW30ES",
        *_C,
        *_VW95,
        _NOT_ANAMORPHIC,
        _gammas(8),
        without="film_projection motionflow",
        networked=False,
    ),
)

_D = (
    *_BOTH,
    _gammas(3),
    home.picture_mode({**numbered("dynamic standard cinema"), **series("user", 3, 3)}),
    home.color_temperature({**numbered("high middle low"), **series("custom", 3, 3)}),
    home.contrast_enhancer(numbered("off low high")),
    home.color_space(numbered("normal wide")),
)
_VW40 = (*_D, home.iris(numbered("off on auto_1 auto_2")))
_VW70 = (
    *_D,
    *_BLOCK_AND_MOSQUITO,
    _gammas(6),
    home.color_temperature({**numbered("high middle low"), **series("custom", 4, 3)}),
    home.film_mode({"off": 0, "auto": 2}),
)
_VW200 = (_FILM_MODE, _MOTIONFLOW, _film_projection(3))
_VW100 = (
    home.inputs({**less(_INPUTS, "hdmi_1 hdmi_2"), "hdmi": 4, "dvi": 5}),
    home.iris(numbered("off on auto")),
    # The VW100 numbers these the other way round.
    home.film_mode(numbered("auto off")),
    home.aspect(numbered("full normal wide_zoom zoom subtitle")),
)
_oldest = partial(models, without="xv_color warning")

FAMILY_D = (
    *_oldest("VW40", *_VW40, _NOT_ANAMORPHIC, networked=False),
    *_oldest("VW50", *_VW40, _NOT_ANAMORPHIC),
    *_oldest("VW60", *_VW40, networked=False),
    *models("VW70", *_VW70, without="warning"),
    *models("VW80*", *_VW70, *_VW200),
    *models(
        "VW100",
        *_D,
        *_VW100,
        without="lamp_mode iris_speed iris_level xv_color warning",
    ),
    *models("VW200*", *_D, *_VW200, without="lamp_mode"),
    *models("HW10*", *_VW70, _NOT_ANAMORPHIC, _gammas(3), networked=False),
    *models("HW15", *_VW70, _NOT_ANAMORPHIC, networked=False),
    *models("HW20", *_VW70, _NOT_ANAMORPHIC),
)
