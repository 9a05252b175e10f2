"""What SDCP and the serial protocol share: the same items in different frames."""

from abc import abstractmethod
from typing import ClassVar, NamedTuple, override

from simulator.projector import Kind, Request
from simulator.session import Answer, Dialect

from . import errors
from .errors import Code, RefusedError
from .keys import CATEGORIES, POWER_KEYS
from .table import POWER_COMMAND
from .unit import Unit

SET, GET = 0x00, 0x01
KEY_GAP = 0.045

_ERROR, _LAMP_HOURS = 0x0101, 0x0113


class Command(NamedTuple):
    """The fields of a frame, which may be a malformed one."""

    operation: int
    number: int
    data: bytes


class ItemDialect(Dialect):
    """Hands GETs and SETs to the unit, and knows when a key is answered."""

    keys_answered_in: ClassVar[tuple[str, ...]] = ()
    """The families that reply to a key."""

    def __init__(self, unit: Unit) -> None:
        super().__init__(unit)
        self.unit = unit

    @abstractmethod
    def parse(self, frame: bytes) -> Command:
        """Pick the fields out, without judging them."""

    @abstractmethod
    def check(self, frame: bytes) -> None:
        """Raise `RefusedError` if the frame must not reach the unit."""

    @abstractmethod
    def done(self, frame: bytes, number: int, data: bytes) -> bytes:
        """Frame a good reply; one to a SET has no data."""

    @abstractmethod
    def failed(self, frame: bytes, code: Code) -> bytes:
        """Frame a refusal."""

    @override
    def describe(self, frame: bytes) -> Request:
        operation, number, _ = self.parse(frame)
        item = self.unit.table.items.get(number)
        name = item.name if item else self.unit.table.keys.get(number, f"{number:04x}")
        if number == POWER_COMMAND or number in POWER_KEYS:
            name = "power"
        if operation != SET:
            return Request(frame, name, Kind.READ)
        if number >> 8 in CATEGORIES:
            return Request(frame, name, Kind.KEY)
        return Request(frame, name, Kind.RUN if item and item.is_action else Kind.WRITE)

    @override
    def answer(self, request: Request) -> Answer:
        try:
            self.check(request.frame)
        except RefusedError as refusal:
            # A frame that is turned away here is not known to be a key.
            return Answer(self._turn_down(request, refusal))
        try:
            reply = self._carry_out(request.frame)
        except RefusedError as refusal:
            reply = self._turn_down(request, refusal)
            return self._paced(request, reply, refusal.insistent)
        return self._paced(request, reply)

    @override
    def refuse(self, request: Request, always: bool) -> Answer:
        code = errors.UNKNOWN_ITEM if always else errors.NOT_APPLICABLE
        return self._paced(request, self.failed(request.frame, code))

    @override
    def decoy(self, request: Request) -> bytes:
        asked = self.parse(request.frame).number
        other = _ERROR if asked == _LAMP_HOURS else _LAMP_HOURS
        return self.done(request.frame, other, b"\x00\x04")

    def _carry_out(self, frame: bytes) -> bytes:
        operation, number, data = self.parse(frame)
        if operation not in (SET, GET):
            raise RefusedError(errors.UNKNOWN_REQUEST, "neither SET nor GET")
        self.unit.attend()
        if operation == GET:
            return self.done(frame, number, self.unit.read(number))
        self.unit.write(number, data)
        return self.done(frame, number, b"")

    def _turn_down(self, request: Request, refusal: RefusedError) -> bytes:
        if refusal.breach:
            self.unit.violations.append(f"{request.frame.hex(' ')}: {refusal.breach}")
        return self.failed(request.frame, refusal.code)

    def _paced(self, request: Request, reply: bytes, insistent: bool = False) -> Answer:
        if request.kind is not Kind.KEY:
            return Answer(reply)
        answered = self.unit.answers_keys
        if answered is None:
            answered = self.unit.table.family in self.keys_answered_in
        if answered or insistent:
            # The gap counts from the key, so the wait for the reply is part of it.
            return Answer(reply, gap=max(0.0, KEY_GAP - self.unit.reply_time))
        return Answer(None, gap=KEY_GAP)
