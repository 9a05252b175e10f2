"""The G90's active memory: reads (30) and writes (32).

The manual gives a range only for G2, so every other value may be any byte.
"""

from collections.abc import Iterable, Mapping, Sequence

from ..projector import Kind
from .g90_settings import COLORS, VIDEO_MEMORIES
from .table import BYTE, Cell, Cells, Forms, Row, row, table

PICTURE_CONTROLS = {
    "contrast": 80,
    "brightness": 50,
    "hue": 50,
    "sharpness": 50,
    "color": 50,
}

type _Places = Mapping[bytes, str]
"""The leading bytes that choose a record, and their part in the cells' names."""


def _numbered(labels: Iterable[object]) -> _Places:
    return {bytes([number]): f".{label}" for number, label in enumerate(labels)}


def _product(outer: _Places, inner: _Places) -> _Places:
    return {a + b: outer[a] + inner[b] for a in outer for b in inner}


def _zones(last: int) -> list[str]:
    return [f"zone_{zone}" for zone in range(2, last + 1)]


_ONCE: _Places = {b"": ""}
_TUBES = _numbered(COLORS)
_GREEN: _Places = {b"\1": ".green"}
_MEMORIES = _numbered(VIDEO_MEMORIES)
_UNIFORMITY_SETS = _numbered(("off", "adjust", "preset_1", "preset_2"))
_WHITES = _product(
    {
        **_numbered(("9300k", "6500k", "5400k", "3200k")),
        **{bytes([0x10 + n]): f".memory_{n}" for n in VIDEO_MEMORIES},
    },
    _numbered(("screen_b", "screen_m")),
)
_BLANKINGS = _product(_MEMORIES, _numbered(("ordinary", "phase", "key", "pin")))

_AXES = ("h_coarse", "h_fine", "v_coarse", "v_fine")
_SIDES = ("left", "right", "top", "bottom")
_CORNERS = ("left_top", "left_bottom", "right_top", "right_bottom")
_CENTERING = [
    f"{axis}_{step}{scan}"
    for axis in "hv"
    for scan in ("", "_inverted")
    for step in ("coarse", "fine_service", "fine")
]
# The manual labels 1B to 1D "H" a second time, where only V is left.
_CENTERING_TYPES = bytes.fromhex("00 01 02 09 0A 0B 12 13 14 1B 1C 1D")
# As printed: the manual goes from 09 to 10, and its codes are hex.
_FOCUS_POSITIONS = (*range(10), 0x10, 0x11, 0x12)
_FOCUS_COMMON = "phase h_bias v_bias h_blue_defocus v_blue_defocus blue_defocus_4pa"
_POLES = ("two_h", "two_v", "four_aqp", "four_dqp", "six_ahp", "six_dhp")


def _records(name: str, places: _Places, fields: Sequence[str]) -> dict[bytes, Cells]:
    return {
        selector: tuple(
            Cell(f"{name}{place}.{field}", BYTE, default=0x80) for field in fields
        )
        for selector, place in places.items()
    }


def _parts(records: Forms, types: Sequence[int] = BYTE, width: int = 1) -> Forms:
    """Address the parts of each record by one more byte."""
    return {
        selector + bytes([types[index]]): cells[start : start + width]
        for selector, cells in records.items()
        for index, start in enumerate(range(0, len(cells), width))
    }


def _block(
    cmd2: int, name: str, places: _Places, fields: Sequence[str]
) -> tuple[int, str, dict[bytes, Cells]]:
    return cmd2, name, _records(name, places, fields)


def _registration(
    cmd2: int, name: str, fields: Sequence[str], green: Sequence[str]
) -> Row:
    """Green has more values, as it also holds what the three tubes share."""
    return cmd2, name, _records(name, _TUBES, fields) | _records(name, _GREEN, green)


def _single(block: Row, types: Sequence[int] = BYTE, width: int = 1) -> Row:
    cmd2, name, records = block
    return cmd2 + 1, name, _parts(records, types, width)


_PICTURE: Forms = {
    bytes([number]): tuple(
        Cell(f"video_memory.{number}.{field}", BYTE, default=default)
        for field, default in PICTURE_CONTROLS.items()
    )
    for number in VIDEO_MEMORIES
}
_G2 = [Cell(f"g2.{color}", range(0x400), 2, 0x200) for color in COLORS]
_BIAS = _block(
    0x00,
    "bias",
    _WHITES,
    [f"{c}_{step}" for c in COLORS for step in ("coarse", "fine")],
)
_CENTER = _block(0x40, "centering", _TUBES, _CENTERING)
_FOCUS = _block(0x53, "focus", _TUBES, ["all", *_zones(13)])

# Blocks whose single write, the next CMD2, numbers the fields in the record's order.
_REGULAR: list[Row] = [
    _block(0x02, "gain", _WHITES, COLORS),
    _block(0x04, "gamma", _WHITES, COLORS),
    _block(0x22, "abl", _numbered(range(13)), COLORS),
    _block(0x24, "vps_limit", _ONCE, COLORS),
    row(0x26, *_G2, name="g2"),
    (0x30, "picture_controls", _PICTURE),
    _block(0x32, "rgb_size", _MEMORIES, _AXES),
    _block(0x34, "rgb_shift", _MEMORIES, ("h_coarse", "h_fine", "v")),
    _block(0x36, "blanking", _BLANKINGS, ("top", "bottom", "left", "right")),
    _block(0x46, "skew", _TUBES, _AXES),
    _registration(0x48, "bow", _AXES, (*_AXES, "v_bias")),
    _registration(0x4A, "keystone", _SIDES, (*_SIDES, "h", "v")),
    _registration(0x4C, "pincushion", _SIDES, (*_SIDES, "h", "v")),
    _block(0x4E, "zone_h", _TUBES, _zones(25)),
    # The read is headed with 24 bytes, but lists 20 zones, as do both writes.
    _block(0x50, "zone_v", _TUBES, _zones(21)),
    _block(0x55, "focus_common", _ONCE, _FOCUS_COMMON.split()),
    _block(0x57, "poles", _TUBES, _POLES),
]
_WHOLE: list[Row] = [
    *_REGULAR,
    _BIAS,
    _CENTER,
    _FOCUS,
    _block(0x08, "color_uniformity", _UNIFORMITY_SETS, ("h_r", "h_g", "h_b", "v")),
    _block(0x09, "brightness_uniformity", _UNIFORMITY_SETS, ("h", "v")),
    _registration(0x42, "size", _AXES, ("h", *_AXES[:2], "v", *_AXES[2:], "v_bias")),
    _registration(
        0x44, "linearity", _AXES, (*_AXES[:2], "h_bias", *_AXES[2:], "v_bias")
    ),
    _block(0x52, "zone_h_bias", _ONCE, ["zone_4"]),
]
_SINGLE: list[Row] = [
    *map(_single, _REGULAR),
    _single(_BIAS, width=2),
    _single(_CENTER, _CENTERING_TYPES),
    _single(_FOCUS, _FOCUS_POSITIONS),
    # For green, these two number the fields in another order than the record has.
    _single(_registration(0x42, "size", _AXES, ("h", "v", *_AXES, "v_bias"))),
    _single(_registration(0x44, "linearity", _AXES, (*_AXES, "h_bias", "v_bias"))),
]

# These read 8 places and write 12 zones. Nothing relates the two, so none is shared.
_SPOT_SHAPES = {0x59: "aqp", 0x5B: "dqp", 0x5D: "ahp", 0x5F: "dhp"}
_SPOT_READS: list[Row] = [
    _block(cmd2, name, _TUBES, _SIDES + _CORNERS) for cmd2, name in _SPOT_SHAPES.items()
]
_SPOT_WRITES: list[Row] = [
    _block(cmd2, name, _TUBES, _zones(13)) for cmd2, name in _SPOT_SHAPES.items()
]

LONG_SPOT_READS = table(0x30, Kind.READ, _SPOT_WRITES)
MEMORY = table(0x30, Kind.READ, _WHOLE + _SPOT_READS) | table(
    0x32, Kind.WRITE, [*_WHOLE, *_SINGLE, *_SPOT_WRITES, *map(_single, _SPOT_WRITES)]
)
