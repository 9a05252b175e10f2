"""A projector that gives the answers in a diagnostics report, and no others."""

from collections.abc import Mapping
from functools import partial
from typing import Any, override

from .projector import Kind, Projector, Request
from .session import Answer, Dialect
from .tcp import TcpPort

# What a report leaves out: the login, so its replay asks for none, and line ends.
_GREETINGS = {"sony_adcp": b"NOKEY\r\n"}
_LINE_ENDS = {"sony_adcp": b"\r\n"}


class Replay(Projector):
    """Stands still at the moment of the report. A frame that it lacks gets silence."""

    def __init__(self, report: Mapping[str, Any]) -> None:
        super().__init__(report["entry"]["model"])
        self.answers = {
            bytes.fromhex(sent): bytes.fromhex(received)
            + _LINE_ENDS.get(self.model, b"")
            for sent, received in report["frames"]["answers"].items()
        }
        on_network = "host" in report["entry"]
        self.greeting = _GREETINGS.get(self.model, b"") if on_network else b""

    async def serve(self, host: str, port: int = 0) -> TcpPort:
        """Listen as the projector did, or as a bridge to its serial port."""
        return await TcpPort(self, partial(_Recording, self), host, port).open()

    @override
    def peek(self, item: str) -> int:
        raise KeyError(item)

    @override
    def poke(self, item: str, value: int) -> None:
        raise KeyError(item)


class _Recording(Dialect):
    projector: Replay

    @override
    def greeting(self) -> bytes:
        return self.projector.greeting

    @override
    def take(self, buffer: bytearray) -> bytes | None:
        # Every driver sends a frame in one write.
        frame = bytes(buffer)
        buffer.clear()
        return frame or None

    @override
    def describe(self, frame: bytes) -> Request:
        return Request(frame, frame.hex(" "), Kind.READ)

    @override
    def answer(self, request: Request) -> Answer:
        return Answer(self.projector.answers.get(request.frame))

    @override
    def refuse(self, request: Request, always: bool) -> Answer:
        return Answer(None)

    @override
    def decoy(self, request: Request) -> bytes:
        return b""
