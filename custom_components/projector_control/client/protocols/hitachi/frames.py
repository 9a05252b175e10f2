"""The 13-byte frame, its envelope on TCP 9715, and the replies. No I/O."""

from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache
from hashlib import md5
import re
import struct
from typing import NamedTuple, Self

HEADER = bytes.fromhex("BE EF 03 06 00")
COMMAND_LENGTH, FRAME_LENGTH = 6, 13

_ENVELOPE = bytes.fromhex("02 0D")
# Any value will do. It need not vary, since a time-out ends the connection.
_CONNECTION_ID = b"\xc3"
_UNAUTHORIZED = bytes.fromhex("04 00")
_CHALLENGE = re.compile(rb"[0-9A-Fa-f]{8}\Z")


class Operation(IntEnum):
    """What the manuals call the action."""

    SET = 1
    GET = 2
    INCREMENT = 4
    DECREMENT = 5
    EXECUTE = 6


class Status(IntEnum):
    """The first byte of a reply."""

    DONE = 0x06
    NOT_UNDERSTOOD = 0x15
    CANNOT = 0x1C
    DATA = 0x1D
    TURNED_AWAY = 0x1F


_THREE_BYTES = (Status.CANNOT, Status.DATA, Status.TURNED_AWAY)


class Command(NamedTuple):
    """The three words that follow the header."""

    operation: Operation
    item: int
    code: int = 0

    @classmethod
    def parse(cls, data: bytes) -> Self | None:
        """Read the three words, alone or in a whole and correct frame."""
        if len(data) not in (COMMAND_LENGTH, FRAME_LENGTH):
            return None
        operation, item, code = struct.unpack("<3H", data[-COMMAND_LENGTH:])
        if operation not in Operation:
            return None
        command = cls(Operation(operation), item, code)
        return command if command.frame().endswith(data) else None

    def frame(self) -> bytes:
        """Return the 13 bytes."""
        words = struct.pack("<3H", *self)
        # The manuals name the CRC's bytes low, high; their tables print high, low.
        return HEADER + _crc(HEADER + bytes(2) + words).to_bytes(2) + words


@lru_cache(maxsize=1024)
def _crc(data: bytes) -> int:
    """Return CRC-16/MODBUS."""
    crc = 0xFFFF
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ (0xA001 if crc & 1 else 0)
    return crc


class Reply(NamedTuple):
    """A status, and the two bytes that follow some."""

    status: Status
    data: bytes

    @property
    def unauthorized(self) -> bool:
        """Whether the digest was wrong or missing."""
        return self.status is Status.TURNED_AWAY and self.data == _UNAUTHORIZED

    @property
    def asks_again(self) -> bool:
        """Whether the command was not taken in, and should be sent again."""
        return self.status in (Status.NOT_UNDERSTOOD, Status.TURNED_AWAY)


@dataclass(frozen=True, kw_only=True)
class Framing:
    """How commands and replies travel on one kind of port."""

    network: bool = False
    enveloped: bool = False

    def frame(self, command: Command) -> bytes:
        """Return the bytes to send."""
        if not self.enveloped:
            return command.frame()
        body = _ENVELOPE + command.frame()
        return body + bytes([-sum(body) % 256]) + _CONNECTION_ID

    def find(self, command: Command, received: bytes) -> bytes | None:
        """Return the reply to a command, if all of it has come."""
        if not self.enveloped:
            return self._ending(command, received, len(received))
        end = len(received)
        while (end := received.rfind(_CONNECTION_ID, 0, end)) > 0:
            if reply := self._ending(command, received, end):
                return reply + _CONNECTION_ID
        return None

    def _ending(self, command: Command, received: bytes, end: int) -> bytes | None:
        """Return the reply that stops at `end`, if its shape suits the command.

        A reply has no marker and no checksum, so only its place sets it apart from
        the test data that may come before it.
        """
        reads = command.operation is Operation.GET
        suitable = {Status.DATA if reads else Status.DONE}
        suitable |= {Status.NOT_UNDERSTOOD, Status.CANNOT}
        if self.network:
            suitable.add(Status.TURNED_AWAY)
        tail = received[max(0, end - 3) : end]
        if len(tail) == 3 and tail[0] in _THREE_BYTES:
            if tail[0] in suitable:
                return tail
            if end == 3:
                # It answers something else, even if its last byte is 06.
                return None
        unfinished = any(byte in _THREE_BYTES for byte in tail[-2:])
        return tail[-1:] if tail and not unfinished and tail[-1] in suitable else None

    def parse(self, reply: bytes) -> Reply:
        """Take apart what `find` returned."""
        return Reply(Status(reply[0]), reply[1 : -1 if self.enveloped else None])


def find_challenge(received: bytes) -> bytes | None:
    """Return the eight characters with which a port asks for a password."""
    match = _CHALLENGE.search(received)
    return match[0] if match else None


def digest(challenge: bytes, password: str) -> bytes:
    """Return the answer to a challenge."""
    secret = challenge + password.encode(errors="replace")
    return md5(secret, usedforsecurity=False).hexdigest().encode()
