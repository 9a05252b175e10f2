"""What differs between the G90 and the older G70 and D50."""

from dataclasses import dataclass
from functools import cached_property

from ..projector import Kind
from .frames import ALL, CRT, Code
from .g90_memory import MEMORY
from .g90_settings import PICTURE_MUTE, POWER, SETTINGS
from .keys import SIRCS_15, SIRCS_20
from .table import BYTE, WORD, Cell, Table, cells_of, live, row, table

SENSE, SELECT, MEMORY_WRITE = 0x11, 0x13, 0x32

_KEY_CODE = live("key_code", range(0x80))
_G90_KEY = (
    live("key_category", (SIRCS_15, SIRCS_20), 2),
    _KEY_CODE,
    live("key_repeat"),
    live("key_repeat_count", WORD, 2),
)
G90_COMMANDS = (
    SETTINGS | MEMORY | table(0x17, Kind.KEY, [row(0x00, *_G90_KEY, name="sircs")])
)

# Their manual has lost its table. Only 32 08, its worked example, and the shape of
# a key are from it; the senses and selects rest on one unconfirmed digest.
_G70_SELECTS = [
    row(0x0A, POWER),
    row(0x11, PICTURE_MUTE),
    row(0x71, live("input", range(4), default=1)),
    row(0x72, live("switcher_channel", (*range(8), *range(0x10, 0x18), 0x20))),
]
_G70_EXAMPLE = [Cell(f"color_uniformity.{number}", BYTE) for number in range(1, 6)]
_G70_KEY = {b"\0": (_KEY_CODE,), b"\1": (_KEY_CODE,)}
G70_COMMANDS = (
    table(SENSE, Kind.READ, [row(0x11, PICTURE_MUTE)])
    | table(SELECT, Kind.WRITE, _G70_SELECTS)
    | table(0x16, Kind.KEY, [(0x00, "sircs", _G70_KEY)])
    | table(
        MEMORY_WRITE, Kind.WRITE, [row(0x08, *_G70_EXAMPLE, name="color_uniformity")]
    )
)


@dataclass(frozen=True)
class Family:
    """One command set and the rules that go with it."""

    commands: Table
    in_standby: frozenset[Code]
    nak: Code
    categories: tuple[int, ...]
    """The allowed values of CMD3."""
    baudrates: tuple[int, ...]
    write_time: float
    slow_writes: tuple[int, ...]
    """The CMD1s that take `write_time`."""

    @cached_property
    def cells(self) -> dict[str, Cell]:
        """The whole memory. Where the tables differ, the read's values count."""
        return cells_of(self.commands, Kind.WRITE) | cells_of(self.commands, Kind.READ)

    @cached_property
    def blank(self) -> dict[str, bytes]:
        """Every cell as it leaves the factory."""
        return {name: cell.encode(cell.default) for name, cell in self.cells.items()}

    @cached_property
    def restorable(self) -> frozenset[str]:
        """The projector's own lasting settings that can be both read and written."""
        written = cells_of(self.commands, Kind.WRITE)
        return frozenset(
            name
            for name, cell in cells_of(self.commands, Kind.READ).items()
            if cell.lasting and name in written and not name.startswith("pc3000.")
        )


# Power, identity, installed options and timers.
_STANDBY_SENSES = bytes.fromhex("05  00 02 32 33 34  20 21 22 23  30 31")

G90 = Family(
    G90_COMMANDS,
    in_standby=frozenset({(SELECT, 0x04), *((SENSE, n) for n in _STANDBY_SENSES)}),
    nak=(0x10, 0xF0),
    categories=(ALL, CRT),
    baudrates=(38400, 19200, 9600),
    write_time=0.241,
    slow_writes=(MEMORY_WRITE,),
)
G70 = Family(
    G70_COMMANDS,
    in_standby=frozenset({(SELECT, 0x0A)}),
    nak=(0x10, 0x11),
    categories=(CRT,),
    baudrates=(38400, 19200, 9600, 4800),
    write_time=0.8,
    slow_writes=(SELECT, MEMORY_WRITE),
)
FAMILIES = {"VPH-G90": G90, "VPH-G70": G70, "VPH-D50": G70}
