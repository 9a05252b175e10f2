"""What a model's table is made of, and the rows that every model has."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from simulator.pty import Parity

WORD = 0xFFFF
POWER_COMMAND = 0x0130


@dataclass(frozen=True)
class Item:
    """One row. It has `codes`, a `span`, `flags`, or none of them."""

    number: int
    name: str
    readable: bool = True
    writable: bool = True
    codes: Mapping[int, str] = field(default_factory=dict)
    span: range | None = None
    """Negative levels travel as 16-bit two's complement."""
    flags: Mapping[int, str] = field(default_factory=dict)
    default: int = 0
    size: int = 2
    in_standby: bool = False

    @property
    def is_information(self) -> bool:
        """Whether it belongs to the network block, which serial does not reach."""
        return self.number >= 0x8000

    @property
    def is_action(self) -> bool:
        """Whether it is a reset or a save, which takes only dummy data."""
        return self.number >> 8 == 0x03


@dataclass(frozen=True)
class Model:
    """One model's items and SIRCS keys, both by item number."""

    name: str
    family: str
    """`manual` for the protocol manual's ten, `A` to `D`, or a business series."""
    items: Mapping[int, Item]
    keys: Mapping[int, str]
    has_serial: bool = True
    has_network: bool = True
    has_http: bool = False
    parity: Parity = "even"
    pause: float = 0.0
    """Seconds that must pass after each reply."""
    only_nak: int | None = None
    """The code of every refusal, where the manual lists just one."""
    inputs_known: bool = True
    """If not, a controller can only try an input, and a wrong one is no breach."""

    def item(self, name: str) -> Item:
        """Return the item of that name, or raise `KeyError`."""
        return {item.name: item for item in self.items.values()}[name]


def signed(word: int) -> int:
    """Read a 16-bit word as two's complement."""
    return int.from_bytes(word.to_bytes(2), signed=True)


def numbered(labels: str, first: int = 0) -> dict[int, str]:
    """Give consecutive codes to space-separated labels; `-` skips a code."""
    return {
        code: label for code, label in enumerate(labels.split(), first) if label != "-"
    }


def series(stem: str, count: int) -> str:
    """Return the labels `stem_1` to `stem_<count>`."""
    return " ".join(f"{stem}_{index}" for index in range(1, count + 1))


def choice(number: int, name: str, labels: str, first: int = 0) -> Item:
    """Make a setting with named values, written as for `numbered`."""
    codes = numbered(labels, first)
    return Item(number, name, codes=codes, default=min(codes))


def toggle(number: int, name: str) -> Item:
    """Make a setting that is off or on."""
    return choice(number, name, "off on")


def level(number: int, name: str, low: int = 0, high: int = 100) -> Item:
    """Make a setting with a range, which starts in the middle."""
    return Item(number, name, span=range(low, high + 1), default=(low + high) // 2)


def white_balance(first: int, low: int, high: int) -> list[Item]:
    """Make the three gains and the three biases."""
    return [
        level(number, name, low, high)
        for number, name in enumerate(WHITE_BALANCE, first)
    ]


def reading(number: int, name: str, default: int) -> Item:
    """Make a number that can only be read."""
    return Item(number, name, writable=False, default=default)


def fault_word(number: int, name: str, flags: Mapping[int, str]) -> Item:
    """Make a word in which each bit is a fault."""
    return Item(number, name, writable=False, flags=flags, in_standby=True)


def power_status(last: int) -> Item:
    """Make the power status of a model whose codes end at `last`."""
    codes = {code: label for code, label in POWER_STATES.items() if code <= last}
    return Item(0x0102, "power", writable=False, codes=codes, in_standby=True)


def _information(number: int, name: str, size: int, writable: bool = False) -> Item:
    return Item(number, name, writable=writable, size=size, in_standby=True)


def rows(items: Iterable[Item], without: Iterable[int] = ()) -> dict[int, Item]:
    """Add the common rows. A later row replaces an earlier one of its number."""
    table = {item.number: item for item in (*_COMMON, *items)}
    for number in without:
        del table[number]
    return dict(sorted(table.items()))


WHITE_BALANCE = [
    f"{kind}_{color}" for kind in ("gain", "bias") for color in ("red", "green", "blue")
]
POWER_STATES = numbered(
    "standby start_up start_up_lamp on cooling_1 cooling_2 "
    "saving_cooling_1 saving_cooling_2 saving_standby"
)
FAULTS = {
    0x01: "lamp",
    0x02: "fan",
    0x04: "cover",
    0x08: "temperature",
    0x10: "d5v",
    0x20: "power",
    0x40: "warning",
}
SC_ROM_VERSION = reading(0x011E, "sc_rom_version", 0x0201)

_COMMON = (
    Item(0x0010, "contrast", span=range(101), default=80),
    level(0x0011, "brightness"),
    level(0x0012, "color"),
    level(0x0013, "hue"),
    level(0x0014, "sharpness"),
    toggle(0x0030, "picture_mute"),
    fault_word(0x0101, "error", FAULTS),
    power_status(last=8),
    # The low byte is the serial end code, which trips framing by delimiter.
    reading(0x0113, "lamp_hours", 0x009A),
    _information(0x8000, "category", 1),
    _information(0x8001, "model_name", 12),
    _information(0x8002, "serial_number", 4),
    _information(0x8003, "location", 24, writable=True),
    _information(0x9000, "mac_address", 6),
    _information(0x9001, "ip_address", 4),
    _information(0x9002, "subnet_mask", 4),
    _information(0x9003, "gateway", 4),
    _information(0x9004, "dhcp", 1),
)
