"""Each model's command table. No source gives ranges, so those are made up."""

from dataclasses import replace

from .items import (
    Item,
    choice,
    execute,
    labels,
    level,
    memory,
    motor,
    reset,
    status,
    toggle,
)

_INPUTS = {
    0x00: "computer_1",
    0x04: "computer_2",
    0x05: "component",
    0x02: "s_video",
    0x01: "video",
}
_LATER_INPUTS = {
    0x03: "hdmi_1",
    0x06: "usb_a",
    0x07: "bnc",
    0x09: "dvi_d",
    0x0A: "video_2",
    0x0B: "lan",
    0x0C: "usb_b",
    0x0D: "hdmi_2",
    0x11: "hdbaset",
    0x12: "sdi",
    0x13: "displayport",
}
_VOLUME_NUMBERS = {0x11: 0x20D5, 0x12: 0x20E5, 0x13: 0x20F5}
_ERRORS = labels("none cover fan lamp temperature air_flow lamp_time")
_LANGUAGES = labels(
    "english french german spanish italian norwegian dutch portuguese japanese"
)
_VIDEO_FORMATS = {
    0x0A: "auto",
    0x04: "ntsc",
    0x05: "pal",
    0x09: "secam",
    0x02: "ntsc_4_43",
    0x08: "m_pal",
    0x07: "n_pal",
}
_MY_BUTTON = (
    _INPUTS
    | labels("information auto_keystone my_memory picture_mode filter_reset", 0x10)
    | labels("volume_up volume_down", 0x17)
)

CUSTOM_MODE = 0x10
# Each picture mode's gamma and color temperature. The manual lists the codes, but not
# which belong together, so the pairs are made up.
MODE_COLORS = {
    0x00: (0x20, 0x02),
    0x01: (0x21, 0x01),
    0x04: (0x22, 0x03),
    0x20: (0x23, 0x08),
    0x21: (0x23, 0x09),
    0x22: (0x24, 0x02),
    0x40: (0x25, 0x0A),
}


def _volume(number: int, name: str) -> Item:
    return level(number, name, 0, 48, 24)


def _volumes(inputs: dict[int, str]) -> list[Item]:
    return [
        _volume(_VOLUME_NUMBERS.get(code, 0x2060 + code), f"volume_{label}")
        for code, label in inputs.items()
    ]


_IN_BOTH_MANUALS = (
    replace(choice(0x6000, "power", labels("off on"), {2: "cooling"}), in_standby=True),
    toggle(0x2002, "mute"),
    level(0x2003, "brightness", -32, 32, kept_per="input"),
    level(0x2004, "contrast", -32, 32, kept_per="input"),
    level(0x2007, "keystone_v", -40, 40),
    execute(0x200A, "auto_adjust"),
    level(0x2100, "v_position", 0, 70, 35),
    level(0x2101, "h_position", 168, 424, 296),
    level(0x2102, "h_size", 1216, 1472, 1344),
    level(0x2103, "h_phase", 0, 63, 31),
    level(0x2201, "sharpness", 0, 7, 3, kept_per="input"),
    level(0x2202, "color", -32, 32, kept_per="input"),
    level(0x2203, "tint", -32, 32, kept_per="input"),
    choice(0x3001, "mirror", labels("normal h_invert v_invert hv_invert")),
    toggle(0x3002, "freeze"),
    level(0x3007, "magnify", 0, 48),
    toggle(0x3020, "picture_mute"),
    level(0x3110, "auto_off", 0, 99),
    choice(0x3300, "whisper", labels("normal whisper")),
    reset(0x7000, "brightness"),
    reset(0x7001, "contrast"),
    reset(0x7002, "v_position"),
    reset(0x7003, "h_position"),
    reset(0x7004, "h_size"),
    reset(0x7009, "sharpness"),
    reset(0x700A, "color"),
    reset(0x700B, "tint"),
    reset(0x700C, "keystone_v"),
)

_CP_X380W = (
    *_IN_BOTH_MANUALS,
    status(0x6020, "error", _ERRORS),
    choice(0x2000, "input", _INPUTS | {0x00: "rgb_1", 0x04: "rgb_2"}),
    _volume(0x2001, "volume"),
    level(0x2005, "color_balance_r", -32, 32, kept_per="input"),
    level(0x2006, "color_balance_b", -32, 32, kept_per="input"),
    choice(0x2008, "aspect", labels("4_3 16_9 small")),
    choice(0x2009, "display_position", labels("default bottom top")),
    choice(0x2200, "video_format", _VIDEO_FORMATS),
    choice(0x2205, "hdtv", labels("1080i 1035i")),
    choice(0x3000, "blank_color", labels("red orange green blue purple white black")),
    choice(
        0x3003, "menu_color", labels("red orange green blue purple transparent gray")
    ),
    choice(0x3004, "start_up", labels("on off")),
    choice(0x3005, "language", _LANGUAGES),
    choice(0x3008, "sync_on_green", labels("on off")),
    choice(0x30A1, "gamma", labels("normal cinema dynamic")),
    choice(0x30B0, "color_temperature", labels("normal low")),
    reset(0x7005, "color_balance_r"),
    reset(0x7006, "color_balance_b"),
)

_CP_X_SERIES = (
    *_IN_BOTH_MANUALS,
    status(0x6020, "error", _ERRORS | labels("cold filter", 7)),
    status(0x1090, "lamp_hours", default=862),
    status(0x10A0, "filter_hours", default=311),
    choice(0x2000, "input", _INPUTS),
    choice(0x2008, "aspect", labels("4_3 16_9 small") | {9: "14_9", 0x10: "normal"}),
    execute(0x200D, "auto_keystone_execute"),
    toggle(0x200F, "auto_keystone"),
    choice(0x2010, "sync_on_green_computer_1", labels("off on", 2)),
    choice(0x2011, "sync_on_green_computer_2", labels("off on", 2)),
    memory(0x2014, "my_memory_load"),
    memory(0x2015, "my_memory_save"),
    toggle(0x2016, "auto_search"),
    choice(0x2017, "component_port", labels("component scart_rgb")),
    replace(toggle(0x201C, "speaker"), default=1),
    *(
        choice(0x2030 + code, f"audio_{label}", labels("off audio_1 audio_2 audio_3"))
        for code, label in _INPUTS.items()
    ),
    *_volumes(_INPUTS),
    choice(0x2204, "color_space", labels("auto rgb smpte240 rec709 rec601")),
    choice(0x2206, "video_nr", labels("low mid high", 1)),
    choice(0x2207, "progressive", labels("off tv film")),
    level(0x2209, "overscan", 0, 10, 5),
    choice(0x2211, "c_video_format", _VIDEO_FORMATS),
    choice(0x2212, "s_video_format", _VIDEO_FORMATS),
    toggle(0x2630, "remote_frequency_normal"),
    toggle(0x2631, "remote_frequency_high"),
    choice(
        0x3000,
        "blank_color",
        {3: "blue", 5: "white", 6: "black", 0x20: "my_screen", 0x40: "original"},
    ),
    choice(0x3004, "start_up", {0: "original", 1: "off", 0x20: "my_screen"}),
    choice(
        0x3005,
        "language",
        _LANGUAGES
        | labels("simplified_chinese korean swedish russian finnish polish", 9)
        | labels("turkish traditional_chinese", 0x0F),
    ),
    toggle(0x3014, "frame_lock"),
    level(0x3015, "menu_position_h", 0, 20, 10),
    level(0x3016, "menu_position_v", 0, 20, 10),
    toggle(0x3017, "message"),
    choice(0x3080, "gamma_pattern", labels("off gray_9_steps gray_15_steps ramp")),
    *(level(0x3090 + n, f"gamma_point_{n + 1}", -16, 16) for n in range(8)),
    choice(
        0x30A1,
        "gamma",
        {0x20 + n: f"default_{n + 1}" for n in range(6)}
        | {0x10 + n: f"custom_{n + 1}" for n in range(6)},
    ),
    choice(
        0x30B0,
        "color_temperature",
        labels("low mid high", 0x01)
        | labels("hi_bright_1 hi_bright_2 hi_bright_3", 0x08)
        | labels("custom_3 custom_2 custom_1", 0x11)
        | labels("custom_4 custom_5 custom_6", 0x18),
    ),
    *(
        level(number, name, -32, 32, kept_per="color_temperature")
        for number, name in (
            labels("gain_r gain_g gain_b", 0x30B1)
            | labels("offset_r offset_g offset_b", 0x30B5)
        ).items()
    ),
    choice(
        0x30BA,
        "picture_mode",
        {0x00: "normal", 0x01: "cinema", 0x04: "dynamic", 0x40: "daytime"}
        | labels("board_black board_green whiteboard", 0x20),
        reported={CUSTOM_MODE: "custom"},
    ),
    toggle(0x30C0, "my_screen_lock"),
    toggle(0x3120, "auto_on"),
    choice(0x3600, "my_button_1", _MY_BUTTON),
    choice(0x3601, "my_button_2", _MY_BUTTON),
    reset(0x7027, "overscan"),
    reset(0x7030, "lamp_hours"),
    reset(0x7040, "filter_hours"),
    reset(0x7043, "menu_position_h"),
    reset(0x7044, "menu_position_v"),
)

_LATER_CODES = {
    "input": _LATER_INPUTS,
    "whisper": {0x10: "intelligent_eco", 0x20: "saver"},
    "aspect": {0x08: "native", 0x0A: "16_10", 0x30: "zoom"},
    "picture_mode": labels("photo standard", 0x05)
    | labels("user_1 user_2 user_3", 0x10)
    | {0x41: "dicom", 0x60: "hdr_1", 0x61: "hdr_2"},
}
_LATER_ERRORS = {
    0x09: "filter_missing",
    0x0F: "shutter",
    0x10: "lens_shift",
    0x13: "lamp_1_warning",
    0x23: "lamp_2_warning",
    0x41: "humidity",
    0x52: "color_wheel",
    0x53: "iris",
    0x60: "mains_loss",
}


def _with_later_codes(item: Item) -> Item:
    if item.name == "error":
        return replace(item, reported={**item.reported, **_LATER_ERRORS})
    if item.name in _LATER_CODES:
        return replace(
            item, codes={**item.codes, **_LATER_CODES[item.name]}, reported={}
        )
    return item


_NETWORK = (
    *map(_with_later_codes, _CP_X_SERIES),
    status(0x109E, "lamp_hours_high", high_byte_of="lamp_hours"),
    status(0x109F, "filter_hours_high", high_byte_of="filter_hours"),
    status(0x1191, "lamp_2_hours_high"),
    _volume(0x2001, "volume"),
    level(0x200B, "keystone_h", -40, 40),
    _volume(0x2050, "volume_all"),
    *_volumes(_LATER_INPUTS),
    _volume(0x206F, "volume_standby"),
    toggle(0x20A0, "av_mute"),
    motor(0x2400, "focus"),
    motor(0x2401, "zoom"),
    motor(0x2402, "lens_shift_v"),
    motor(0x2403, "lens_shift_h"),
    toggle(0x2405, "shutter"),
    choice(0x2407, "lens_memory", labels("1 2 3")),
    execute(0x2408, "lens_memory_load"),
    toggle(0x3310, "auto_eco"),
    choice(0x6001, "standby_mode", labels("normal saving")),
)

# Later models keep frame lock for each input.
_LATER_NETWORK = (
    *(item for item in _NETWORK if item.name != "frame_lock"),
    *(
        toggle(0x3050 + code, f"frame_lock_{label}")
        for code, label in (_INPUTS | _LATER_INPUTS).items()
        if label.startswith(("computer", "hdmi", "dvi", "bnc"))
    ),
)


def _with_lamp_modes(
    items: tuple[Item, ...], codes: dict[int, str]
) -> tuple[Item, ...]:
    return tuple(
        choice(item.number, item.name, codes) if item.name == "whisper" else item
        for item in items
    )


NETWORK_MODELS = {
    "network": _NETWORK,
    "later network": _LATER_NETWORK,
    # Of these two, only the codes of item 3300 are known to differ.
    "ED-A100": _with_lamp_modes(_NETWORK, labels("bright normal")),
    "Christie DS": _with_lamp_modes(
        _LATER_NETWORK, {0x30: "normal", 0x01: "quiet", 0x05: "75", 0x06: "50"}
    ),
}
MODELS: dict[str, tuple[Item, ...]] = {
    "CP-X series": _CP_X_SERIES,
    "CP-X380W": _CP_X380W,
    "MP8749": _CP_X380W,
    **NETWORK_MODELS,
}
FRAME_LOCKS = {0x3014, *range(0x3050, 0x3050 + max(_LATER_INPUTS) + 1)}
