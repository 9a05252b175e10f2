"""SDCP and serial frames. Both carry the same items."""

from dataclasses import dataclass
from enum import IntEnum
from functools import reduce
from operator import or_
from typing import Protocol

from ...errors import (
    BadValueError,
    NotNowError,
    NotSupportedError,
    ProjectorError,
    WrongCommunityError,
)

LONGEST_DATA = 128


class VagueRefusalError(BadValueError):
    """Code 0105, which some models also give for an item that they lack."""


type _Errors = dict[int, tuple[type[ProjectorError], str]]

_SHARED_ERRORS: _Errors = {
    0x0101: (NotSupportedError, "not_supported"),
    0x0105: (VagueRefusalError, "select_error"),
    0xF010: (ProjectorError, "checksum_error"),
    0xF020: (ProjectorError, "framing_error"),
    0xF030: (ProjectorError, "parity_error"),
    0xF040: (ProjectorError, "overrun_error"),
    0xF050: (ProjectorError, "communication_error"),
}
_SDCP_ERRORS: _Errors = {
    **_SHARED_ERRORS,
    0x0102: (NotSupportedError, "wrong_direction"),
    0x0103: (BadValueError, "data_too_long"),
    0x0104: (BadValueError, "value_refused"),
    0x0111: (BadValueError, "data_too_short"),
    0x0180: (NotNowError, "not_now"),
    0x0201: (WrongCommunityError, "wrong_community"),
    0x1001: (ProjectorError, "wrong_version"),
    0x1002: (ProjectorError, "wrong_category"),
    0x1003: (ProjectorError, "wrong_request"),
    0x1011: (ProjectorError, "short_header"),
    0x1012: (ProjectorError, "short_community"),
    0x1013: (ProjectorError, "short_command"),
    0x2001: (ProjectorError, "network_timeout"),
    0xF001: (ProjectorError, "internal_timeout"),
    0xF0F0: (ProjectorError, "internal_reply_unknown"),
    0xF110: (ProjectorError, "memory_read_error"),
    0xF120: (ProjectorError, "memory_write_error"),
}
_SERIAL_ERRORS: _Errors = {
    **_SHARED_ERRORS,
    0x0104: (BadValueError, "size_error"),
    0x0106: (BadValueError, "range_error"),
    0x010A: (NotNowError, "not_now"),
}


class Operation(IntEnum):
    """What a request does with its item."""

    SET = 0
    GET = 1


@dataclass(frozen=True)
class Command:
    """A request without its framing."""

    operation: Operation
    item: int
    data: bytes = b""


class Framing(Protocol):
    """One of the two ways to put a command on a wire."""

    def frame(self, command: Command) -> bytes:
        """Return the bytes of a request."""

    def find(self, command: Command, received: bytes) -> bytes | None:
        """Return the reply to a command, if it is among these bytes."""

    def data(self, reply: bytes) -> bytes:
        """Return the data of a reply, or raise the error that it reports."""

    def redact(self, frame: bytes) -> bytes:
        """Mask the secret in a frame."""


def _error(errors: _Errors, code: bytes) -> ProjectorError:
    kind, key = errors.get(int.from_bytes(code), (ProjectorError, "unknown_refusal"))
    return kind(key, code=code.hex().upper())


class Sdcp:
    """Version, category, community, operation, item, length, data."""

    _START = b"\x02\x0a"
    _HEADER_LENGTH = 10
    _NG, _OK = 0, 1

    def __init__(self, community: str) -> None:
        self._head = self._START + community.encode()

    def frame(self, command: Command) -> bytes:
        """Return the bytes of a request."""
        fields = bytes(
            [command.operation, *command.item.to_bytes(2), len(command.data)]
        )
        return self._head + fields + command.data

    def find(self, command: Command, received: bytes) -> bytes | None:
        """Return the reply to a command, if it is among these bytes."""
        start = -1
        while (start := received.find(self._START, start + 1)) >= 0:
            header = received[start : start + self._HEADER_LENGTH]
            if len(header) < self._HEADER_LENGTH:
                return None
            result, item, length = header[6], int.from_bytes(header[7:9]), header[9]
            reply = received[start : start + self._HEADER_LENGTH + length]
            if result == self._NG:
                fits = length == 2
            else:
                has_data = command.operation is Operation.GET
                fits = result == self._OK and (length > 0 or not has_data)
            whole = len(reply) == self._HEADER_LENGTH + length
            # There is no checksum. A second header shows that this one broke off.
            if fits and whole and item == command.item and self._head not in reply[1:]:
                return reply
        return None

    def data(self, reply: bytes) -> bytes:
        """Return the data of a reply, or raise the error that it reports."""
        data = reply[self._HEADER_LENGTH :]
        if reply[6] == self._NG:
            raise _error(_SDCP_ERRORS, data)
        return data

    def redact(self, frame: bytes) -> bytes:
        """Mask the community."""
        return frame[:2] + b"****" + frame[6:]


class Serial:
    """A9, item, type, data, check, 9A. Data can equal A9 or 9A, so length decides."""

    _START, _END = 0xA9, 0x9A
    _LENGTH = 8
    _DATA, _RESULT = 2, 3

    def _wrap(self, body: bytes) -> bytes:
        return bytes([self._START, *body, reduce(or_, body), self._END])

    def frame(self, command: Command) -> bytes:
        """Return the bytes of a request."""
        data = command.data.rjust(2, b"\0")
        return self._wrap(command.item.to_bytes(2) + bytes([command.operation]) + data)

    def find(self, command: Command, received: bytes) -> bytes | None:
        """Return the reply to a command, if it is among these bytes."""
        reading = command.operation is Operation.GET
        for start in range(len(received) - self._LENGTH + 1):
            reply = received[start : start + self._LENGTH]
            if reply[0] != self._START or reply != self._wrap(reply[1:6]):
                continue
            subject, kind = int.from_bytes(reply[1:3]), reply[3]
            if kind == self._DATA and reading and subject == command.item:
                return reply
            # Result 0 is an acknowledgement, which answers no read.
            if kind == self._RESULT and (subject or not reading):
                return reply
        return None

    def data(self, reply: bytes) -> bytes:
        """Return the data of a reply, or raise the error that it reports."""
        if reply[3] == self._DATA:
            return reply[4:6]
        if any(reply[1:3]):
            raise _error(_SERIAL_ERRORS, reply[1:3])
        return b""

    def redact(self, frame: bytes) -> bytes:
        """Return the frame, which holds no secret."""
        return frame
