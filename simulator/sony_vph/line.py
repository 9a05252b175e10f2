"""A serial line with one or more projectors on it (PJ COM)."""

from collections.abc import Sequence
from typing import override

from ..power import now
from ..projector import Outlet, Request
from ..session import CLOCK_SLACK, Answer, Dialect
from .frames import START, Frame, whole_length
from .unit import Unit

# The G70's limit. The G90's manual gives none, and is held to the same.
_LONGEST_BYTE_PAUSE = 0.004


class Line(Dialect):
    """Finds frames and hands them out. Junk counts against the first projector."""

    def __init__(self, units: Sequence[Unit]) -> None:
        super().__init__(units[0])
        self._units = units
        self._unfinished = 0
        self._heard_at = 0.0

    @override
    def take(self, buffer: bytearray) -> bytes | None:
        pause, self._heard_at = now() - self._heard_at, now()
        if self._unfinished and pause > _LONGEST_BYTE_PAUSE + CLOCK_SLACK:
            self._discard(buffer, self._unfinished, "frame broke off")
        self._unfinished = 0
        while buffer:
            try:
                length = whole_length(buffer)
            except ValueError as error:
                start = buffer.find(START, 1)
                self._discard(buffer, start if start > 0 else len(buffer), str(error))
                continue
            if length is None:
                self._unfinished = len(buffer)
                return None
            frame = bytes(buffer[:length])
            del buffer[:length]
            return frame
        return None

    def _discard(self, buffer: bytearray, count: int, reason: str) -> None:
        self.projector.violations.append(f"{buffer[:count].hex(' ')}: {reason}")
        del buffer[:count]

    def _listeners(self, frame: bytes) -> list[Unit]:
        receiver = Frame.decode(frame).receiver
        return [
            unit
            for unit in self._units
            if receiver.includes(unit.address) and not unit.deaf
        ]

    @override
    def addressee(self, frame: bytes) -> Unit | None:
        return next(iter(self._listeners(frame)), None)

    @override
    def describe(self, frame: bytes) -> Request:
        return self._listeners(frame)[0].describe(frame)

    @override
    def answer(self, request: Request) -> Answer:
        # More than one listens only to a frame for all, which nobody answers.
        first, *rest = self._listeners(request.frame)
        for unit in rest:
            unit.requests.append(unit.describe(request.frame))
            with unit.serving(unit.requests[-1]):
                unit.answer(request.frame)
        return first.answer(request.frame)

    @override
    def refuse(self, request: Request, always: bool) -> Answer:
        return self._listeners(request.frame)[0].refuse(request.frame, always)

    @override
    def decoy(self, request: Request) -> bytes:
        # Not `_listeners`: the request may have switched the projector into silence.
        frame = Frame.decode(request.frame)
        unit = next(unit for unit in self._units if unit.address == frame.receiver)
        return unit.decoy(frame.sender)


class Branch:
    """A further projector's way onto a port that it does not own."""

    def __init__(self, port: Outlet) -> None:
        self._port = port

    def emit(self, data: bytes) -> None:
        """Send bytes that nobody asked for."""
        self._port.emit(data)

    async def set_mains(self, present: bool) -> None:
        """Leave the line to the others."""

    async def close(self) -> None:
        """Leave the line to the others."""
