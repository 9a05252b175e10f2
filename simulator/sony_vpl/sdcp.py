"""SDCP: a ten-byte head and its data, over TCP."""

from typing import override

from . import errors
from .dialect import GET, Command, ItemDialect
from .errors import Code, RefusedError
from .network import CATEGORY

_VERSION = 0x02
_HEADER = bytes([_VERSION, CATEGORY])
_COMMUNITY = slice(2, 6)
_HEAD = 10
_LONGEST_DATA = 128
_NG, _OK = 0x00, 0x01


class Sdcp(ItemDialect):
    """Judges what has arrived at once, as the manual's "short" errors imply."""

    keys_answered_in = ("manual",)

    @override
    def take(self, buffer: bytearray) -> bytes | None:
        ours = buffer.startswith(_HEADER) and len(buffer) >= _HEAD
        frame = bytes(buffer[: _HEAD + buffer[_HEAD - 1]] if ours else buffer)
        del buffer[: len(frame)]
        return frame or None

    @override
    def parse(self, frame: bytes) -> Command:
        head = frame.ljust(_HEAD, b"\0")
        return Command(head[6], int.from_bytes(head[7:9]), frame[_HEAD:])

    @override
    def check(self, frame: bytes) -> None:
        for length, code in (
            (len(_HEADER), errors.SHORT_HEADER),
            (_COMMUNITY.stop, errors.SHORT_COMMUNITY),
            (_HEAD, errors.SHORT_COMMAND),
        ):
            if len(frame) < length:
                raise RefusedError(code, "shorter than an SDCP request")
        if frame[0] != _VERSION:
            raise RefusedError(errors.WRONG_VERSION, "not SDCP version 2")
        if frame[1] != CATEGORY:
            raise RefusedError(errors.WRONG_CATEGORY, "not a projector's category")
        operation, _, data = self.parse(frame)
        stated = frame[_HEAD - 1]
        if stated > (0 if operation == GET else _LONGEST_DATA):
            raise RefusedError(errors.TOO_LONG, "too much data")
        if len(data) < stated:
            raise RefusedError(errors.SHORT_DATA, "less data than stated")
        if frame[_COMMUNITY] != self.unit.community.encode():
            raise RefusedError(errors.WRONG_COMMUNITY)

    @override
    def done(self, frame: bytes, number: int, data: bytes) -> bytes:
        return _reply(frame, _OK, number, data)

    @override
    def failed(self, frame: bytes, code: Code) -> bytes:
        return _reply(frame, _NG, self.parse(frame).number, code.sdcp.to_bytes(2))


def _reply(request: bytes, result: int, number: int, data: bytes) -> bytes:
    community = request[_COMMUNITY].ljust(4, b"\0")
    return _HEADER + community + bytes([result, *number.to_bytes(2), len(data)]) + data
