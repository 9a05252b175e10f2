"""What the G90 tells about itself, and cannot be told."""

from dataclasses import replace
from functools import partial
from typing import Any

from ...table.names import printable
from ...table.rows import numbered
from ...table.settings import HOURS, Choice, Level, Reading, Setting, Toggle
from .rows import EXB, SIGNALS, TUBES, block, choice, name, part, plain

_TICKS_PER_HOUR = 360_000


def _version(code: int) -> str:
    """Show the four bytes as text if they are that. The manual gives no format."""
    data = code.to_bytes(4)
    text = data.decode("latin-1")
    return text.strip() if text.isascii() and printable(text) == text else data.hex(".")


def _serial_number(code: int) -> str | None:
    # Blank memory must not give two units one identity.
    return None if code in (0, 0xFFFF_FFFF) else str(code)


def _flag(key: str, read: int, **flags: Any) -> Setting:
    return plain(Toggle(key, **flags), read)


_ALWAYS: dict[str, Any] = {"entity": False, "in_standby": True}
_version_of = partial(Reading, item=4, convert=_version)
_hours = partial(
    Reading,
    item=4,
    unit=HOURS,
    convert=lambda ticks: ticks // _TICKS_PER_HOUR,
    in_standby=True,
)
_slot = partial(
    Choice,
    options={
        "no_input": 0x00,
        "output": 0x01,
        **SIGNALS,
        "idtv_component_60": 0x50,
        "idtv_other": 0x51,
        "unidentified": 0x80,
    },
    entity=False,
)
_input_memory = partial(Level, maximum=149)

_MODEL_NAME = name("model_name", 32, **_ALWAYS)
_SERIAL_NUMBER = Reading(
    "serial_number", item=4, convert=_serial_number, private=True, **_ALWAYS
)
_SOFTWARE = ("projector", "boot", "downloader", "main", "font")
_TUBE_HOURS = block(
    "tube_hours", 0x1131, None, tuple(map(_hours, TUBES)), in_standby=True
)
_SELECTIONS = numbered(
    "not_selected selected changed_to_not_selected changed_to_selected"
)
_ENTER_INFO = _SELECTIONS | {f"panel_{k}": 0x80 | v for k, v in _SELECTIONS.items()}

STATUS = (
    block(
        "versions",
        0x1100,
        None,
        tuple(map(_version_of, _SOFTWARE)),
        lead=b"\0",
        in_standby=True,
    ),
    plain(
        _version_of("firmware", field_of=("versions", "projector"), **_ALWAYS),
        0x1100,
        lead=b"\1",
    ),
    plain(
        Choice(
            "environment", item=4, options={"normal": 0, "simulation": 8}, **_ALWAYS
        ),
        0x1102,
    ),
    plain(
        choice(
            "control_mode", "user professional service expert factory", entity=False
        ),
        0x1107,
    ),
    plain(
        choice(
            "scan_polarity", "normal h_inverted v_inverted hv_inverted", entity=False
        ),
        0x1108,
    ),
    _flag("link_connected", 0x1109, entity=False),
    _flag("all_white_active", 0x110A),
    _flag("power_saving_active", 0x110B),
    _flag("signal_out_of_range", 0x1111),
    _flag("over_correction", 0x1112),
    plain(Choice("index_selection", options=_ENTER_INFO, entity=False), 0x1113),
    block(
        "target_index",
        0x1114,
        None,
        (Level("group", maximum=99), Level("device", maximum=99)),
    ),
    plain(_input_memory("input_memory", entity=False), 0x1115),
    plain(_input_memory("input_memory_saved_to", entity=False), 0x1116),
    _flag("signal_stable", 0x1118),
    _flag("internal_video_installed", 0x1120, **_ALWAYS),
    plain(Choice("exb_installed", options=EXB.options, **_ALWAYS), 0x1121),
    _flag("ifb_40_installed", 0x1122, **_ALWAYS),
    _flag("pc_3000_installed", 0x1123, **_ALWAYS),
    plain(_slot("slot_b_signal"), 0x1124),
    plain(_slot("slot_c_signal"), 0x1125),
    plain(_hours("operating_hours"), 0x1130),
    _TUBE_HOURS,
    *(part(_TUBE_HOURS, tube, f"tube_hours_{tube}") for tube in TUBES),
    block(
        "description",
        0x1132,
        None,
        (_MODEL_NAME, _SERIAL_NUMBER),
        in_standby=True,
        private=True,
    ),
    *(
        replace(plain(row, read), field_of=("description", row.key))
        for row, read in ((_MODEL_NAME, 0x1133), (_SERIAL_NUMBER, 0x1134))
    ),
)
