"""SIRCS remote keys. An item is the whole command that presses the key once.

The screen keys, gamma and INPUT OTHER are left out: no source fixes their codes.
"""

from collections.abc import Iterable, Mapping

from ...table.model import Key
from ...table.rows import numbered
from .frames import Command
from .rows import TUBES

G90_SIRCS, G70_SIRCS = 0x17, 0x16

_ONCE = 0x00


def _each(stem: str, endings: Iterable[object]) -> list[str]:
    return [f"{stem}_{ending}" for ending in endings]


def _pairs(stems: str) -> list[str]:
    return [key for stem in stems.split() for key in _each(stem, ("up", "down"))]


def _channels(*units: int) -> list[str]:
    return [key for unit in units for key in _each(f"switcher_{unit}", range(1, 9))]


def _grid(runs: Mapping[int, str | list[str]]) -> dict[str, int]:
    """Give codes to runs of neighbouring keys, from the code of the first."""
    return {k: code for n, run in runs.items() for k, code in numbered(run, n).items()}


_INDEXES = ("all", *range(1, 10))
_15_BIT = _grid(
    {
        0x0A: _channels(1),
        0x12: "volume_up volume_down mute power_toggle",
        0x18: _pairs("contrast color"),
        0x1C: "light_on light_off",
        0x1E: _pairs("brightness hue sharpness"),
        0x24: "picture_mute status_on status_off",
        0x29: "menu video input_a input_b centering",
        0x30: "system_setup position_up position_down right left up down",
        0x37: _channels(2),
        0x41: _each("adjust", TUBES),
        0x44: _each("cut_off", TUBES),
        0x47: "size shift",
        0x49: _each("centering", TUBES),
        0x4C: "registration_size linearity skew bow keystone pincushion gain bias",
        0x54: "magnetic_focus lens_focus zone",
        0x58: "blanking",
        0x5A: "enter",
        0x5E: "memory s_video",
        0x60: _each("index", _INDEXES),
        0x6F: "input_c input_d",
        0x7B: "reset",
        0x7D: "normal pattern",
    }
)
_20_BIT = _grid(
    {
        0x0A: _channels(*range(3, 9)),
        0x40: _each("group_index", _INDEXES),
        # Not in the manual's grid, but recorded from the G90's remote.
        0x50: _each("video_memory", ("off", *range(1, 11))),
        0x65: "function",
    }
)
# The grid's text does not show empty cells, and no recording fixes these columns.
_INFERRED = {
    "centering_green",
    *_channels(3)[:6],
    *_channels(7, 8)[6:],
    *_each("group_index", _INDEXES),
}

G90_KEYS = tuple(
    Key(
        name,
        item=Command(G90_SIRCS << 8, category.to_bytes(2) + bytes([code, _ONCE, 0, 0])),
        unconfirmed=name in _INFERRED,
    )
    for category, grid in ((0x4054, _15_BIT), (0x855A, _20_BIT))
    for name, code in grid.items()
)
# CMD2 and the codes are the G90's, by analogy.
G70_KEYS = tuple(
    Key(name, item=Command(G70_SIRCS << 8, bytes([_ONCE, code])), unconfirmed=True)
    for name, code in _15_BIT.items()
    if name not in ("input_c", "input_d")
)
