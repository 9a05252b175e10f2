"""The CP-X series manual, which names no model."""

from dataclasses import replace
from functools import partial

from ...table.model import INPUT
from ...table.rows import numbered, series
from ...table.settings import (
    HOURS,
    Action,
    Choice,
    Faults,
    Keep,
    Reading,
    Setting,
    SteppedLevel,
    Toggle,
)
from .rows import (
    FAULTS,
    IN_BOTH_MANUALS,
    LANGUAGES,
    PER_INPUT,
    VIDEO_FORMATS,
    ByInput,
    Hours,
    hitachi,
    inputs_and_volumes,
    picture,
    with_reset,
)

INPUTS = {"computer_1": 0, "computer_2": 4, "component": 5, "s_video": 2, "video": 1}
FIRST_VOLUME = 0x2060
ERRORS = FAULTS | numbered("cold filter", 7)
ASPECTS = numbered("4_3 16_9 small") | {"14_9": 0x09, "normal": 0x10}
PICTURE_MODES = {
    **numbered("normal cinema"),
    "dynamic": 0x04,
    **numbered("blackboard greenboard whiteboard", 0x20),
    "daytime": 0x40,
}

_PER_MODE = (INPUT, "picture_mode")
_MAIN_LEVELS = ("brightness", "contrast", "sharpness", "color", "hue")
_GAMMAS = series("default", 6, 0x20) | series("custom", 6, 0x10)
_COLOR_TEMPERATURES = {
    "high": 0x03,
    "middle": 0x02,
    "low": 0x01,
    **series("high_bright", 3, 0x08),
    # Each custom setting is 0x10 above the one that it starts from.
    "custom_1": 0x13,
    "custom_2": 0x12,
    "custom_3": 0x11,
    **numbered("custom_4 custom_5 custom_6", 0x18),
}
_WHITE_BALANCE = {
    **numbered("gain_red gain_green gain_blue", 0x30B1),
    **numbered("bias_red bias_green bias_blue", 0x30B5),
}
_AUDIO_SOURCES = {"off": 0, **series("audio", 3, 1)}
_MY_BUTTON = {
    **INPUTS,
    **numbered("information auto_keystone my_memory picture_mode filter_reset", 0x10),
    **numbered("volume_up volume_down", 0x17),
}
_LANGUAGES = LANGUAGES | numbered(
    "simplified_chinese korean swedish russian finnish polish turkish "
    "traditional_chinese",
    0x09,
)

per_input = partial(Choice, depends_on=PER_INPUT)
_memory = partial(Choice, options=series("memory", 4), readable=False)


def counter(key: str, item: int | Hours, reset: int) -> tuple[Setting, Setting]:
    """Make an hour counter, and the command that sets it to zero."""
    action = Action(f"reset_{key}", item=reset, guarded=True)
    hours = Reading(
        key, item=item, unit=HOURS, in_standby=True, depends_on=(action.key,)
    )
    return hours, action


_PICTURE = (
    # Later models keep these for each mode. A gamma or a color temperature can change
    # the mode to custom, so those are restored first.
    *(
        replace(row, depends_on=_PER_MODE, limited_by=("gamma", "color_temperature"))
        for row in IN_BOTH_MANUALS
        if row.key.removeprefix("reset_") in _MAIN_LEVELS
    ),
    Choice(
        "picture_mode",
        item=0x30BA,
        options=PICTURE_MODES | {"custom": 0x10},
        only_reported=("custom",),
        depends_on=PER_INPUT,
    ),
    Choice("gamma", item=0x30A1, options=_GAMMAS, depends_on=_PER_MODE),
    Choice(
        "gamma_pattern",
        item=0x3080,
        options=numbered("off gray_9_steps gray_15_steps ramp"),
        backup=Keep.NEVER,
    ),
    *(
        SteppedLevel(key, item=item, depends_on=("gamma",))
        for key, item in series("gamma_point", 8, 0x3090).items()
    ),
    Choice(
        "color_temperature",
        item=0x30B0,
        options=_COLOR_TEMPERATURES,
        depends_on=_PER_MODE,
    ),
    *(
        SteppedLevel(key, item=item, depends_on=("color_temperature",))
        for key, item in _WHITE_BALANCE.items()
    ),
    _memory("my_memory", item=0x2014, depends_on=PER_INPUT),
    _memory("save_my_memory", item=0x2015, guarded=True, depends_on=_PER_MODE),
)
_SIGNAL = (
    per_input("aspect", item=0x2008, options=ASPECTS),
    *with_reset(picture("overscan", item=0x2209), 0x7027),
    per_input("progressive", item=0x2207, options=numbered("off tv film")),
    per_input("noise_reduction", item=0x2206, options=numbered("low middle high", 1)),
    per_input(
        "color_space", item=0x2204, options=numbered("auto rgb smpte240 bt709 bt601")
    ),
    Choice("component_signal", item=0x2017, options=numbered("component scart_rgb")),
    Choice("video_format", item=0x2211, options=VIDEO_FORMATS),
    Choice("s_video_format", item=0x2212, options=VIDEO_FORMATS),
    Toggle("frame_lock", item=0x3014, depends_on=PER_INPUT),
    Toggle("sync_on_green_computer_1", item=0x2010, on=3, off=2),
    Toggle("sync_on_green_computer_2", item=0x2011, on=3, off=2),
)
_SETUP = (
    Action("adjust_keystone", item=0x200D),
    Toggle("auto_keystone", item=0x200F),
    Toggle("auto_input_search", item=0x2016),
    Toggle("direct_power_on", item=0x3120),
    Toggle("speaker", item=0x201C),
    *(
        Choice(f"audio_{name}", item=0x2030 + code, options=_AUDIO_SOURCES)
        for name, code in INPUTS.items()
    ),
    Toggle("remote_frequency_normal", item=0x2630),
    Toggle("remote_frequency_high", item=0x2631),
    Choice("my_button_1", item=0x3600, options=_MY_BUTTON),
    Choice("my_button_2", item=0x3601, options=_MY_BUTTON),
)
_SCREEN = (
    Choice("language", item=0x3005, options=_LANGUAGES),
    *with_reset(SteppedLevel("menu_position_h", item=0x3015), 0x7043),
    *with_reset(SteppedLevel("menu_position_v", item=0x3016), 0x7044),
    Choice(
        "blank_screen",
        item=0x3000,
        options={
            "my_screen": 0x20,
            "original": 0x40,
            "blue": 3,
            "white": 5,
            "black": 6,
        },
    ),
    Choice(
        "startup_image",
        item=0x3004,
        options={"my_screen": 0x20, "original": 0, "off": 1},
    ),
    Toggle("my_screen_lock", item=0x30C0),
    Toggle("messages", item=0x3017),
)

CP_X_SERIES = hitachi(
    "cp_x_series",
    "CP-X series",
    (
        *inputs_and_volumes(
            INPUTS, ByInput({code: FIRST_VOLUME + code for code in INPUTS.values()})
        ),
        Faults("error", item=0x6020, options=ERRORS),
        *counter("lamp_hours", 0x1090, reset=0x7030),
        *counter("filter_hours", 0x10A0, reset=0x7040),
        *IN_BOTH_MANUALS,
        *_PICTURE,
        *_SIGNAL,
        *_SETUP,
        *_SCREEN,
    ),
)
