"""The G90's status senses (11), system selects (13) and test signals (15)."""

from collections.abc import Iterator
from dataclasses import replace

from ..projector import Kind
from .table import BYTE, FLAG, LONG, WORD, Cell, Cells, Forms, Row, live, row, table

COLORS = ("red", "green", "blue")
VIDEO_MEMORIES = range(11)
HOUR = 360_000
"""The timers count hundredths of a second."""

_VIDEO_SIGNALS = (0x10, 0x11)
_SIGNALS = (*_VIDEO_SIGNALS, 0x20, 0x30, 0x40, 0x41)
_COLOR_SYSTEMS = (0x00, 0x07, 0x19, 0x1D, 0x05, 0x2B)
_EXB = range(3)
_EIGHT = range(1, 9)

PC3000_CHANNELS = tuple(unit << 4 | channel for unit in _EIGHT for channel in _EIGHT)
PC1271_CHANNELS = (*PC3000_CHANNELS[:16], 0x30)

POWER = live("power")
PICTURE_MUTE = live("picture_mute")
_CUT_OFF = tuple(live(f"cut_off_{color}") for color in COLORS)
_INPUT = (
    live("input", range(6), default=1),
    live("pc1271_channel", PC1271_CHANNELS, default=0x11),
    live("pc3000_channel", PC3000_CHANNELS, default=0x11),
)
_INPUT_MEMORY = live("input_memory", range(150))
_SET_NAME = live("set_name", None, 32)
_SERIAL_NUMBER = live("serial_number", LONG, 4)
_VERSIONS = tuple(
    live(f"{part}_version", LONG, 4, 0x0100_0000 + number)
    for number, part in enumerate(("projector", "boot", "downloader", "main", "font"))
)
_TUBE_TIMERS = tuple(
    live(f"tube_timer_{color}", LONG, 4, hours * HOUR)
    for color, hours in zip(COLORS, (510, 620, 730), strict=True)
)
_SLOT_SIGNALS = (0x00, 0x01, *_SIGNALS, 0x50, 0x51, 0x80)
_ENTER_INFO = tuple(origin | target for origin in (0, 0x80) for target in range(4))

_ALL_WHITE = (Cell("all_white"), Cell("all_white_minutes", BYTE, default=20))
_POWER_SAVING = (Cell("power_saving"), Cell("power_saving_minutes", BYTE, default=10))
_ORBIT = (Cell("orbit"), Cell("orbit_link"), Cell("orbit_minutes", BYTE, default=5))
_LINE_SHIFT = (
    Cell("scan_line_shift"),
    Cell("scan_line_shift_link"),
    Cell("scan_line_shift_minutes", BYTE, default=5),
)
_UNIFORMITY = {
    0x6A: Cell("color_uniformity_mode", range(4)),
    0x6B: Cell("brightness_uniformity_mode", range(4)),
}
# The manual gives 24 bytes for 17 channels, and does not say which is whose.
_PC1271_SYSTEMS = tuple(
    Cell(f"pc1271.{slot}.color_system", _COLOR_SYSTEMS) for slot in range(1, 25)
)
_PC1271_EXB = tuple(Cell(f"pc1271.{slot}.exb", _EXB) for slot in range(1, 25))
_SIGNAL_SETTINGS = (
    Cell("video_memory", VIDEO_MEMORIES),
    Cell("clamp", range(5)),
    Cell("video_lock"),
    Cell("sync_select", range(4)),
    Cell("sync_route", range(3)),
    Cell("sync_oscillator_shift"),
    Cell("defocus"),
    Cell("defocus_blue_spot"),
)
_VIDEO_MEMORY_SETTINGS = {
    "color_temperature": range(5),
    "custom_color_temperature": range(4),
    "dynamic_picture": FLAG,
    "v_shift": FLAG,
    "aspect": FLAG,
    "comb_filter": FLAG,
    "ntsc_setup": FLAG,
    "component_format": FLAG,
    "peaking": range(4),
    "drc_level_high": FLAG,
}


def _connector(name: str, signals: tuple[int, ...], default: int) -> Cells:
    return (
        Cell(f"{name}.signal", signals, default=default),
        Cell(f"{name}.color_system", _COLOR_SYSTEMS),
        Cell(f"{name}.exb", _EXB),
    )


# By the CMD2 of the sense and of the select, which differ for input A.
_CONNECTORS = {
    (0x56, 0x56, "video"): _connector("video", _VIDEO_SIGNALS, 0x10),
    (0x5B, 0x5A, "input_a"): _connector("input_a", _SIGNALS, 0x20),
    (0x5E, 0x5E, "input_b"): _connector("input_b", _SIGNALS, 0x20),
    (0x62, 0x62, "input_c"): _connector("input_c", _SIGNALS, 0x20),
}


def _singles(first: int, cells: Cells) -> list[Row]:
    return [row(cmd2, cell) for cmd2, cell in enumerate(cells, first)]


def _video_memory_row(cmd2: int, *fields: str, name: str | None = None) -> Row:
    forms = {
        bytes([number]): tuple(
            Cell(f"video_memory.{number}.{field}", _VIDEO_MEMORY_SETTINGS[field])
            for field in fields
        )
        for number in VIDEO_MEMORIES
    }
    return cmd2, name or fields[0], forms


def _switcher(unit: int) -> Cells:
    prefix = f"pc3000.{unit}"
    return (
        live(f"{prefix}.exists"),
        Cell(f"{prefix}.serial_number", LONG, 4),
        Cell(f"{prefix}.boot_version", LONG, 4),
        Cell(f"{prefix}.main_version", LONG, 4),
        Cell(f"{prefix}.exb_0"),
        Cell(f"{prefix}.exb_1"),
    )


def _switcher_channel(unit: int, channel: int) -> Cells:
    prefix = f"pc3000.{unit}_{channel}"
    signals = (0x00, *_SIGNALS, 0x60)
    return (
        Cell(f"{prefix}.name", None, 10, f"SW {unit}-{channel}"),
        Cell(f"{prefix}.ifb_type", WORD, 2),
        Cell(f"{prefix}.ifb_setting", range(3)),
        Cell(f"{prefix}.signal_in", signals),
        Cell(f"{prefix}.signal_out", signals),
        Cell(f"{prefix}.exb_0"),
        Cell(f"{prefix}.exb_1"),
        Cell(f"{prefix}.projector_exb", _EXB),
        Cell(f"{prefix}.color_system", _COLOR_SYSTEMS),
        Cell(f"{prefix}.volume", range(11)),
    )


def _one_or_all(base: int, records: list[Cells]) -> Iterator[tuple[bytes, Cells]]:
    """Address a record and a field in it, both from 1, where 0 means all."""
    for number, chosen in enumerate([records, *([record] for record in records)]):
        yield bytes([base + number, 0]), sum(chosen, ())
        for field, column in enumerate(zip(*chosen, strict=True), 1):
            yield bytes([base + number, field]), column


_SWITCHERS: Forms = dict(_one_or_all(0, [_switcher(unit) for unit in _EIGHT]))
_SWITCHER_CHANNELS: Forms = dict(
    form
    for unit in _EIGHT
    for form in _one_or_all(unit << 4, [_switcher_channel(unit, n) for n in _EIGHT])
)
_VERSION_FORMS: Forms = {b"\0": _VERSIONS} | {
    bytes([number]): (cell,) for number, cell in enumerate(_VERSIONS, 1)
}
_VIDEO_MEMORY_NAMES: Forms = {
    bytes([number]): (Cell(f"video_memory.{number}.name", None, 32, f"MEM {number}"),)
    for number in VIDEO_MEMORIES
}

_SENSED_AND_SELECTED: list[Row] = [
    row(0x0C, PICTURE_MUTE),
    row(0x0D, *_CUT_OFF, name="cut_off"),
    row(0x1A, live("focus_adjust_mode", range(3))),
    row(0x35, Cell("professional_user")),
    row(0x36, Cell("direct_power_on")),
    row(0x37, Cell("power_on_delay")),
    row(0x38, *_ALL_WHITE, name="all_white_settings"),
    row(0x3B, *_POWER_SAVING, name="power_saving_settings"),
    row(0x4C, Cell("auto_background", default=1)),
    row(0x4D, Cell("abl_link")),
    row(0x4E, Cell("five_bnc_switcher")),
    row(0x4F, Cell("sircs_receiver", range(4), default=3)),
    row(0x50, Cell("language", range(7))),
    row(0x51, Cell("status_display", default=1)),
    row(0x52, *_INPUT),
    row(0x66, *_PC1271_SYSTEMS, *_PC1271_EXB, name="pc1271_settings"),
    row(0x69, Cell("screen_type")),
    row(0x6E, Cell("manual_input_memory")),
    (0x80, "pc3000_status", _SWITCHERS),
    (0x81, "pc3000_channel_status", _SWITCHER_CHANNELS),
    (0x90, "video_memory_name", _VIDEO_MEMORY_NAMES),
    _video_memory_row(0x91, *_VIDEO_MEMORY_SETTINGS, name="video_memory_settings"),
    _video_memory_row(0x92, "color_temperature"),
    _video_memory_row(0x94, "dynamic_picture"),
    _video_memory_row(0x95, "v_shift"),
    _video_memory_row(0x97, "comb_filter"),
    _video_memory_row(0x98, "ntsc_setup", "component_format"),
    _video_memory_row(0x9A, "drc_level_high"),
    row(0xA0, Cell("input_name", None, 32, "RGB 1")),
    row(0xA1, *_SIGNAL_SETTINGS, name="input_settings"),
    *_singles(0xA2, _SIGNAL_SETTINGS[:5]),
    *_singles(0xA8, _SIGNAL_SETTINGS[6:]),
]
_SENSED: list[Row] = [
    (0x00, "version", _VERSION_FORMS),
    row(0x02, live("environment", (0, 8), 4)),
    row(0x05, POWER),
    row(0x07, live("set_mode", range(5))),
    row(0x08, live("scan_polarity", range(4))),
    row(0x09, live("link_connection")),
    # These two stand among the states, far from the settings at 38 and 3B.
    row(0x0A, live("all_white_active")),
    row(0x0B, live("power_saving_active")),
    row(0x11, live("out_of_range")),
    row(0x12, live("over_correction")),
    row(0x13, live("enter_info", _ENTER_INFO)),
    row(0x14, live("target_group", range(100)), live("target_device", range(100))),
    row(0x15, _INPUT_MEMORY),
    row(0x16, _INPUT_MEMORY, name="input_memory_saved_to"),
    row(0x18, live("signal_stable", default=1)),
    row(0x20, live("internal_video_installed", default=1)),
    row(0x21, live("exb_installed", _EXB)),
    row(0x22, live("ifb40_installed")),
    row(0x23, live("pc3000_installed")),
    row(0x24, live("slot_b", _SLOT_SIGNALS, default=0x20)),
    row(0x25, live("slot_c", _SLOT_SIGNALS, default=0x20)),
    row(0x30, live("operation_timer", LONG, 4, 1234 * HOUR)),
    row(0x31, *_TUBE_TIMERS, name="tube_timers"),
    row(0x32, _SET_NAME, _SERIAL_NUMBER, name="description"),
    *_singles(0x33, (_SET_NAME, _SERIAL_NUMBER)),
    row(0x3E, *_ORBIT, name="orbit_settings"),
    row(0x42, *_LINE_SHIFT, name="scan_line_shift_settings"),
    *(row(cmd2, *cells, name=name) for (cmd2, _, name), cells in _CONNECTORS.items()),
    *(row(cmd2, cell) for cmd2, cell in _UNIFORMITY.items()),
]
_SELECTED: list[Row] = [
    row(0x04, POWER),
    (0x0E, "cut_off_color", {bytes([n]): (cell,) for n, cell in enumerate(_CUT_OFF)}),
    *_singles(0x39, _ALL_WHITE),
    *_singles(0x3C, _POWER_SAVING),
    row(0x3F, _ORBIT[0]),
    row(
        0x42,
        _LINE_SHIFT[0],
        live("fixed_zero", (0,)),
        _LINE_SHIFT[2],
        name="scan_line_shift_settings",
    ),
    # Headed PIC CENT ORBITTING, but numbered as the first and third fields of 42.
    row(0x43, _LINE_SHIFT[0]),
    row(0x45, _LINE_SHIFT[2]),
    *_singles(0x53, _INPUT),
    *(
        each
        for (_, cmd2, name), cells in _CONNECTORS.items()
        for each in (row(cmd2, *cells, name=name), *_singles(cmd2 + 1, cells))
    ),
    row(0x67, *_PC1271_SYSTEMS, name="pc1271_color_systems"),
    row(0x68, *_PC1271_EXB, name="pc1271_exb"),
    # Only the selects list a third preset.
    *(row(cmd2, replace(cell, values=range(5))) for cmd2, cell in _UNIFORMITY.items()),
]
_TEST_SIGNALS = {
    0x00: live("internal_signal"),
    0x01: live("internal_oscillator"),
    0x10: live("oscillator_pattern", range(10)),
    0x11: live("test_pattern", range(14)),
}

SETTINGS = (
    table(0x11, Kind.READ, _SENSED + _SENSED_AND_SELECTED)
    | table(0x13, Kind.WRITE, _SELECTED + _SENSED_AND_SELECTED)
    | table(0x15, Kind.READ, (row(n, cell) for n, cell in _TEST_SIGNALS.items()))
    | table(0x15, Kind.WRITE, (row(n + 0x20, c) for n, c in _TEST_SIGNALS.items()))
)
