"""The A5...5A command block."""

from dataclasses import dataclass
from enum import IntEnum
from functools import reduce
from operator import xor
import struct
from typing import NamedTuple, Self

START, END = 0xA5, 0x5A
ALL, PROJECTOR, SWITCHER, CONTROLLER = range(4)
INDEXES = range(1, 100)
CRT = 0x10
ACK, ACK_WITH_DATA = (0x10, 0x10), (0x10, 0x20)

_HEADER = struct.Struct(">BBHHBHH6B")
_PAGE = 0x80
_MOST_PAGES = 0x10

type Code = tuple[int, int]
"""CMD1 and CMD2."""


class Nak(IntEnum):
    """The reasons for a refusal."""

    UNDEFINED_COMMAND = 0x01
    NOT_POWERED_ON = 0x02
    PROTECTION_ON = 0x03
    SIZE = 0x04
    SELECT = 0x05
    RANGE_OVER = 0x06
    SIRCS_BUSY = 0x07
    NOT_STABILIZED = 0x08
    CHECKSUM = 0x10
    FRAMING = 0x20
    PARITY = 0x30
    OVERRUN = 0x40
    OTHER = 0x50


class Address(NamedTuple):
    """A receiver or a sender."""

    peripheral: int
    group: int
    device: int

    def includes(self, unit: Self) -> bool:
        """Whether a frame to this address is for `unit`."""
        return all(part in (ALL, own) for part, own in zip(self, unit, strict=True))


@dataclass(frozen=True)
class Frame:
    """What a command block says."""

    receiver: Address
    sender: Address
    code: Code
    data: bytes
    category: int = CRT

    @classmethod
    def decode(cls, raw: bytes) -> Self:
        """Read a block whose length has been checked."""
        head = _HEADER.unpack_from(raw)
        receiver, sender = Address(*head[1:4]), Address(*head[4:7])
        return cls(receiver, sender, head[7:9], raw[_HEADER.size : -2], head[9])

    def encode(self) -> bytes:
        """Return the block with its lengths and checksum."""
        pages, rest = divmod(len(self.data), _PAGE)
        command = (*self.code, self.category, rest + 2, pages, rest)
        block = _HEADER.pack(START, *self.receiver, *self.sender, *command) + self.data
        return block + bytes([reduce(xor, block[1:]), END])


def whole_length(buffer: bytearray) -> int | None:
    """Measure the first block: None if unfinished, ValueError if malformed."""
    if buffer[0] != START:
        raise ValueError("no start code")
    if len(buffer) < _HEADER.size:
        return None
    check, pages, rest = buffer[_HEADER.size - 3 : _HEADER.size]
    if check != rest + 2 or pages > _MOST_PAGES or rest >= _PAGE:
        raise ValueError("impossible length fields")
    length = _HEADER.size + pages * _PAGE + rest + 2
    if len(buffer) < length:
        return None
    if buffer[length - 1] != END:
        raise ValueError("no end code")
    return length
