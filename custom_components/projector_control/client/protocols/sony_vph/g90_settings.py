"""The G90's system selects (13) with their senses (11), and its test signals (15)."""

from dataclasses import replace
from functools import partial
from typing import Any

from ...table.rows import numbered, series
from ...table.settings import Choice, Keep, Record, Setting, Toggle
from .rows import (
    COLOR_SYSTEM,
    COLOR_TEMPERATURES,
    EXB,
    PER_INPUT,
    PER_VIDEO_MEMORY,
    SCREEN_TYPE,
    SIGNALS,
    TUBES,
    VIDEO_MEMORY,
    block,
    both,
    byte,
    choice,
    name,
    part,
    plain,
    twin,
)

_ENABLED, _LINK, _MINUTES = (
    Toggle("enabled"),
    Toggle("link"),
    byte("minutes", unit="min"),
)
_passing_toggle = partial(Toggle, backup=Keep.NEVER)
_uniformity = partial(choice, names="off adjust preset_1 preset_2 preset_3")


def _timer(key: str, cmd2: int) -> tuple[Setting, ...]:
    read, write = 0x1100 + cmd2, 0x1300 + cmd2
    whole = block(f"{key}_settings", read, write, (_ENABLED, _MINUTES))
    return (
        whole,
        part(whole, "enabled", key, write + 1),
        part(whole, "minutes", f"{key}_minutes", write + 2),
    )


def _connector(key: str, read: int, write: int, signals: int) -> tuple[Setting, ...]:
    signal = Choice("signal", options=dict(list(SIGNALS.items())[:signals]))
    whole = block(f"{key}_settings", read, write, (signal, COLOR_SYSTEM, EXB))
    return whole, *(
        part(whole, each.key, f"{key}_{each.key}", code)
        for code, each in enumerate(whole.fields, write + 1)
    )


def _scan_line_shift() -> tuple[Setting, ...]:
    """Set the link flag apart: the select has a fixed zero in its place."""
    sensed = block(
        "scan_line_shift_settings", 0x1142, 0x1342, (_ENABLED, _LINK, _MINUTES)
    )
    item = replace(sensed.item, parts={None: ["enabled", "minutes"]})
    return (
        replace(sensed, item=item, fields=(_ENABLED, _MINUTES)),
        part(sensed, "link", "scan_line_shift_link", entity=False, field_of=None),
    )


_CUT_OFF = block(
    "cut_off", 0x110D, 0x130D, tuple(map(Toggle, TUBES)), backup=Keep.NEVER
)
_ORBIT = block("orbit_settings", 0x113E, None, (_ENABLED, _LINK, _MINUTES))

_SET = (
    both(_passing_toggle("picture_mute"), 0x0C),
    _CUT_OFF,
    *(part(_CUT_OFF, t, f"cut_off_{t}", 0x130E, n) for n, t in enumerate(TUBES)),
    both(
        choice(
            "focus_adjust_mode",
            "just_focus defocus spot_shape",
            entity=False,
            backup=Keep.NEVER,
        ),
        0x1A,
    ),
    both(Toggle("professional_user"), 0x35),
    both(Toggle("direct_power_on"), 0x36),
    both(Toggle("power_on_delay"), 0x37),
    *_timer("all_white", 0x38),
    *_timer("power_saving", 0x3B),
    _ORBIT,
    part(_ORBIT, "enabled", "orbit", 0x133F, backup=Keep.RESTORE),
    *_scan_line_shift(),
    plain(Toggle("centering_orbit", entity=False), None, 0x1343),
    plain(byte("centering_orbit_minutes", unit="min", entity=False), None, 0x1345),
    both(Toggle("auto_background"), 0x4C),
    both(Toggle("abl_link"), 0x4D),
    both(Toggle("switcher_on_5bnc"), 0x4E),
    both(choice("ir_receiver", "off front rear front_rear"), 0x4F),
    both(
        choice("language", "english french german italian spanish japanese chinese"),
        0x50,
    ),
    both(Toggle("status_display"), 0x51),
    *_connector("video", 0x1156, 0x1356, signals=2),
    # Only input A is sensed under another CMD2 than it is selected.
    *_connector("input_a", 0x115B, 0x135A, signals=6),
    *_connector("input_b", 0x115E, 0x135E, signals=6),
    *_connector("input_c", 0x1162, 0x1362, signals=6),
    both(SCREEN_TYPE, 0x69),
    both(_uniformity("color_uniformity_mode"), 0x6A),
    both(_uniformity("brightness_uniformity_mode"), 0x6B),
    both(Toggle("manual_input_memory"), 0x6E),
)

_IN_VIDEO_MEMORY: dict[str, Any] = {
    "arguments": (VIDEO_MEMORY,),
    "depends_on": PER_VIDEO_MEMORY,
}
_SETUP = (Toggle("ntsc_setup"), Toggle("component_format"))
_VIDEO_MEMORY: Record = block(
    "video_memory_settings",
    0x1191,
    0x1391,
    (
        Choice("color_temperature", options={**COLOR_TEMPERATURES, "custom": 4}),
        Choice("custom_color_temperature", options=COLOR_TEMPERATURES),
        Toggle("dynamic_picture"),
        Toggle("v_shift_narrow"),
        choice("aspect", "wide narrow"),
        Toggle("comb_filter"),
        *_SETUP,
        choice("peaking", "off low middle high"),
        Toggle("drc_level_high"),
    ),
    **_IN_VIDEO_MEMORY,
)
_VIDEO_MEMORIES = (
    both(name("video_memory_name", 32, entity=False, **_IN_VIDEO_MEMORY), 0x90),
    _VIDEO_MEMORY,
    twin(_VIDEO_MEMORY, "color_temperature", 0x92),
    twin(_VIDEO_MEMORY, "dynamic_picture", 0x94),
    twin(_VIDEO_MEMORY, "v_shift_narrow", 0x95),
    twin(_VIDEO_MEMORY, "comb_filter", 0x97),
    block(
        "setup_level",
        0x1198,
        0x1398,
        _SETUP,
        backup=Keep.NEVER,
        same_as=_VIDEO_MEMORY.key,
        **_IN_VIDEO_MEMORY,
    ),
    twin(_VIDEO_MEMORY, "drc_level_high", 0x9A),
)

_INPUT_MEMORY = block(
    "input_settings",
    0x11A1,
    0x13A1,
    (
        VIDEO_MEMORY,
        choice("clamp", "auto sync_on_green hc hp tri_level"),
        Toggle("video_lock"),
        # The manual lists 02 twice, as EXTERNAL and as EXTERNAL C.
        choice("sync_select", "auto internal external external_hv"),
        choice("sync_route", "auto normal sync_with_video"),
        Toggle("sync_oscillator_shift"),
        Toggle("defocus"),
        Toggle("defocus_blue_spot"),
    ),
    depends_on=PER_INPUT,
)
_INPUT_MEMORIES = (
    both(name("input_name", 32, entity=False, depends_on=PER_INPUT), 0xA0),
    _INPUT_MEMORY,
    *(
        twin(_INPUT_MEMORY, each.key, cmd2)
        for cmd2, each in enumerate(_INPUT_MEMORY.fields, 0xA2)
        if each.key != "sync_oscillator_shift"
    ),
)

_OSCILLATORS = series("pattern", 10)
_PATTERNS = numbered(["off", *series("pattern", 13)])
_TEST_SIGNALS = (
    plain(_passing_toggle("internal_signal"), 0x1500, 0x1520),
    plain(_passing_toggle("internal_oscillator"), 0x1501, 0x1521),
    plain(
        Choice("oscillator_pattern", options=_OSCILLATORS, backup=Keep.NEVER),
        0x1510,
        0x1530,
    ),
    plain(
        Choice("test_pattern", options=_PATTERNS, backup=Keep.NEVER),
        0x1511,
        0x1531,
    ),
)

SETTINGS = (*_SET, *_VIDEO_MEMORIES, *_INPUT_MEMORIES, *_TEST_SIGNALS)
