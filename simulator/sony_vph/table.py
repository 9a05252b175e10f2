"""What the command tables are made of.

Memory is a set of named cells. A command lists the cells that it carries, so two
commands share memory exactly where they name the same cell.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from random import Random

from ..projector import Kind
from .frames import Code, Nak

FLAG = range(2)
BYTE = range(0x100)
WORD = range(0x1_0000)
LONG = range(0x1_0000_0000)
PRINTABLE = range(0x20, 0x7F)


class BreachError(Exception):
    """A request that the manual does not allow."""

    def __init__(self, nak: Nak, reason: str) -> None:
        super().__init__(reason)
        self.nak = nak


@dataclass(frozen=True)
class Cell:
    """One stored value. Numbers go high byte first."""

    name: str
    values: Sequence[int] | None = FLAG
    """None stands for printable ASCII, padded with NUL."""
    size: int = 1
    default: int | str = 0
    lasting: bool = True
    """False for status, identity and whatever is only switched on for a while."""

    def encode(self, value: int | str) -> bytes:
        """Return a value as the wire has it."""
        if isinstance(value, str):
            return value.encode("latin-1").ljust(self.size, b"\0")
        return value.to_bytes(self.size)

    def decode(self, data: bytes) -> int | str:
        """Return the value that some bytes on the wire stand for."""
        if self.values is None:
            return data.rstrip(b"\0").decode("latin-1")
        return int.from_bytes(data)

    def allows(self, data: bytes) -> bool:
        """Whether the manual lists this value."""
        if self.values is None:
            return all(byte in PRINTABLE for byte in data.rstrip(b"\0"))
        return int.from_bytes(data) in self.values

    def pick(self, random: Random) -> bytes:
        """Return any allowed value."""
        if self.values is None:
            letters = random.choices(PRINTABLE, k=random.randint(1, self.size))
            return self.encode(bytes(letters).decode())
        return self.encode(random.choice(self.values))


type Cells = tuple[Cell, ...]
type Forms = Mapping[bytes, Cells]
"""The cells that follow each allowed run of leading bytes (colour, memory number)."""


@dataclass(frozen=True)
class Command:
    """One row of a manual."""

    name: str
    kind: Kind
    forms: Forms

    @property
    def selector_size(self) -> int:
        """How many leading bytes choose the cells."""
        return len(next(iter(self.forms)))

    def parse(self, data: bytes) -> list[tuple[Cell, bytes]]:
        """Check a request, and pair its cells with their values (empty in a read)."""
        selector, rest = data[: self.selector_size], data[self.selector_size :]
        if len(selector) < self.selector_size:
            raise BreachError(Nak.SIZE, f"too little data for {self.name}")
        if (cells := self.forms.get(selector)) is None:
            raise BreachError(Nak.SELECT, f"{self.name} has no {selector.hex(' ')}")
        size = 0 if self.kind is Kind.READ else sum(cell.size for cell in cells)
        if len(rest) != size:
            wanted = len(selector) + size
            raise BreachError(Nak.SIZE, f"{self.name} takes {wanted} bytes")
        pairs = []
        for cell in cells:
            value, rest = rest[: cell.size], rest[cell.size :]
            if value and not cell.allows(value):
                raise BreachError(Nak.RANGE_OVER, f"{cell.name} is never {value.hex()}")
            pairs.append((cell, value))
        return pairs


type Table = dict[Code, Command]
type Row = tuple[int, str, Forms]
"""CMD2, a name, and what the command carries."""


def table(cmd1: int, kind: Kind, rows: Iterable[Row]) -> Table:
    """Make the commands of one CMD1."""
    return {(cmd1, cmd2): Command(name, kind, forms) for cmd2, name, forms in rows}


def row(cmd2: int, *cells: Cell, name: str | None = None) -> Row:
    """Make a row without leading bytes, by default named after its first cell."""
    return cmd2, name or cells[0].name, {b"": cells}


def live(
    name: str, values: Sequence[int] | None = FLAG, size: int = 1, default: int = 0
) -> Cell:
    """Make a cell that is no lasting setting."""
    return Cell(name, values, size, default, lasting=False)


def cells_of(commands: Table, kind: Kind) -> dict[str, Cell]:
    """Return every cell that commands of one kind reach."""
    return {
        cell.name: cell
        for command in commands.values()
        if command.kind is kind
        for cells in command.forms.values()
        for cell in cells
    }
