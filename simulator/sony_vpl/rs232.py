"""The serial protocol: eight bytes from A9 to 9A."""

from dataclasses import replace
from functools import reduce
from operator import or_
from typing import override

from simulator.power import Phase, now
from simulator.projector import Kind, Request
from simulator.session import Answer

from . import errors
from .dialect import GET, Command, ItemDialect
from .errors import Code, RefusedError
from .unit import Unit

BAUDRATE = 38400

_START, _END = 0xA9, 0x9A
_LENGTH = 8
_REPLY, _RESULT = 0x02, 0x03
_ACK = 0x0000
_DUMMY = bytes(2)
# The manual has a broken frame forgotten, and does not say how soon.
_FORGET_AFTER = 1.0


class Rs232(ItemDialect):
    """Frames by length, because data can equal the start or the end code."""

    def __init__(self, unit: Unit) -> None:
        super().__init__(unit)
        self._unfinished = 0
        self._heard_at = 0.0

    @override
    def take(self, buffer: bytearray) -> bytes | None:
        if now() - self._heard_at > _FORGET_AFTER:
            self._discard(buffer, self._unfinished)
        self._discard(buffer, buffer.find(_START) if _START in buffer else len(buffer))
        self._heard_at = now()
        if len(buffer) < _LENGTH:
            self._unfinished = len(buffer)
            return None
        frame = bytes(buffer[:_LENGTH])
        del buffer[:_LENGTH]
        return frame

    def _discard(self, buffer: bytearray, count: int) -> None:
        if count:
            self.unit.violations.append(f"{buffer[:count].hex(' ')}: not a frame")
            del buffer[:count]

    @override
    def answer(self, request: Request) -> Answer:
        unit = self.unit
        dozing = unit.faults.only_keys_in_standby and unit.power.phase is Phase.STANDBY
        if dozing and request.kind is not Kind.KEY:
            return Answer(None)
        return self._with_pause(super().answer(request))

    @override
    def refuse(self, request: Request, always: bool) -> Answer:
        return self._with_pause(super().refuse(request, always))

    def _with_pause(self, answer: Answer) -> Answer:
        if answer.data is None:
            return answer
        return replace(answer, gap=max(answer.gap, self.unit.table.pause))

    @override
    def parse(self, frame: bytes) -> Command:
        return Command(frame[3], int.from_bytes(frame[1:3]), frame[4:6])

    @override
    def check(self, frame: bytes) -> None:
        if frame[7] != _END:
            raise RefusedError(errors.WRONG_FRAMING, "no end code")
        if frame[6] != reduce(or_, frame[1:6]):
            raise RefusedError(errors.WRONG_CHECKSUM, "wrong checksum")
        operation, number, data = self.parse(frame)
        if operation == GET and data != _DUMMY:
            raise RefusedError(errors.TOO_LONG, "a GET with data")
        item = self.unit.table.items.get(number)
        if item and item.is_information:
            breach = None if operation == GET else "no such item on serial"
            raise RefusedError(errors.UNKNOWN_ITEM, breach)

    @override
    def done(self, frame: bytes, number: int, data: bytes) -> bytes:
        return _frame(number, _REPLY, data) if data else _frame(_ACK, _RESULT, _DUMMY)

    @override
    def failed(self, frame: bytes, code: Code) -> bytes:
        return _frame(self.unit.table.only_nak or code.serial, _RESULT, _DUMMY)


def _frame(word: int, kind: int, data: bytes) -> bytes:
    body = bytes([*word.to_bytes(2), kind, *data])
    return bytes([_START, *body, reduce(or_, body), _END])
