"""The A5...5A command block: bytes in, bytes out."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce
from operator import xor
from typing import NamedTuple

from ...errors import (
    BadValueError,
    BusyError,
    FaultError,
    NotSupportedError,
    ProjectorError,
    SignalUnstableError,
    SwitchedOffError,
)

ACK, ACK_WITH_DATA = 0x1010, 0x1020
PAGE = 0x80
LONGEST_DATA = 0x11 * PAGE - 1

_START, _END = 0xA5, 0x5A
_ALL, _PROJECTOR, _CONTROLLER = 0, 1, 3
_RETURN_DATA = 0x10
_CRT = 0x10
_HEADER, _TRAILER = 17, 2


class WrongSizeError(BadValueError):
    """The command had too much or too little data."""


class GarbledError(ProjectorError):
    """The frame arrived damaged, and so was not carried out."""


_NAKS: dict[bytes, tuple[type[ProjectorError], str]] = {
    b"\x01": (NotSupportedError, "undefined_command"),
    b"\x02": (SwitchedOffError, "switched_off"),
    b"\x03": (FaultError, "protection_active"),
    b"\x04": (WrongSizeError, "size_error"),
    b"\x05": (BadValueError, "select_error"),
    b"\x06": (BadValueError, "range_error"),
    b"\x07": (BusyError, "busy"),
    b"\x08": (SignalUnstableError, "signal_unstable"),
    b"\x10": (GarbledError, "checksum_error"),
    b"\x20": (GarbledError, "framing_error"),
    b"\x30": (GarbledError, "parity_error"),
    b"\x40": (GarbledError, "overrun_error"),
    b"\x50": (GarbledError, "communication_error"),
}


class Address(NamedTuple):
    """A receiver or a sender."""

    peripheral: int
    group: int
    device: int

    def __bytes__(self) -> bytes:
        indexes = self.group.to_bytes(2) + self.device.to_bytes(2)
        return bytes([self.peripheral]) + indexes


_OURS = Address(_CONTROLLER, 1, 1)


@dataclass(frozen=True)
class Command:
    """CMD1 and CMD2 as one number, and the data."""

    code: int
    data: bytes = b""

    @property
    def group(self) -> int:
        """CMD1."""
        return self.code >> 8


def projector(group_index: int, device_index: int) -> Address:
    """Return the address of a projector."""
    return Address(_PROJECTOR, group_index, device_index)


def frame(unit: Address, command: Command) -> bytes:
    """Return the block that carries a command to a projector."""
    pages, rest = divmod(len(command.data), PAGE)
    body = b"".join(
        (
            bytes(unit),
            bytes(_OURS),
            command.code.to_bytes(2),
            bytes([_CRT, rest + 2, pages, rest]),
            command.data,
        )
    )
    return bytes([_START, *body, reduce(xor, body), _END])


def find(unit: Address, unwanted: int | None, received: bytes) -> bytes | None:
    """Return a projector's first reply to us, unless it is of the unwanted kind."""
    for block in _blocks(received):
        # PJ COM also relays what the units on it say to each other.
        to_us = all(
            theirs in (_ALL, ours)
            for theirs, ours in zip(block[1:6], bytes(_OURS), strict=True)
        )
        if to_us and block[6:11] == bytes(unit):
            reply = _contents(block)
            if reply.group == _RETURN_DATA and reply.code != unwanted:
                return block
    return None


def data_of(block: bytes) -> bytes:
    """Return the data of a reply, or raise the refusal that it holds."""
    reply = _contents(block)
    if reply.code in (ACK, ACK_WITH_DATA):
        return reply.data
    # The G90's NAK is 10 F0. The G70's is not known, so anything else counts as one.
    kind, key = _NAKS.get(reply.data, (ProjectorError, "unknown_refusal"))
    raise kind(key, code=reply.data[:8].hex(" ").upper() or "-")


def _contents(block: bytes) -> Command:
    return Command(int.from_bytes(block[11:13]), block[_HEADER:-_TRAILER])


def _blocks(received: bytes) -> Iterator[bytes]:
    """Yield every sound block, and skip whatever lies between them."""
    start = received.find(_START)
    while 0 <= start <= len(received) - _HEADER - _TRAILER:
        check, pages, rest = received[start + _HEADER - 3 : start + _HEADER]
        end = start + _HEADER + pages * PAGE + rest + _TRAILER
        sound = (
            check == rest + 2
            and end <= len(received)
            and received[end - 1] == _END
            and not reduce(xor, received[start + 1 : end - 1])
        )
        if sound:
            yield received[start:end]
        start = received.find(_START, end if sound else start + 1)
