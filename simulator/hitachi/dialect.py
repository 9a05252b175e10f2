"""Frames on a serial port or on TCP, bare or wrapped, with or without a digest."""

from hashlib import md5
import secrets
from string import hexdigits
from typing import NamedTuple, override

from ..projector import Kind, Request
from ..session import Answer, Dialect
from . import frames
from .items import Action, Command
from .unit import Unit

GAP = 0.04
_DIGEST_LENGTH = 32
_ENVELOPE = b"\x02\x0d"
_HEX = frozenset(hexdigits.encode())
_KINDS: dict[int, Kind] = {
    Action.GET: Kind.READ,
    Action.INCREMENT: Kind.STEP,
    Action.DECREMENT: Kind.STEP,
    Action.EXECUTE: Kind.RUN,
}


class _Parts(NamedTuple):
    digest: bytes
    command: Command
    connection_id: bytes
    damage: str | None


class HitachiDialect(Dialect):
    """One connection. `framed` is the envelope of TCP 9715."""

    projector: Unit

    def __init__(
        self, projector: Unit, *, framed: bool = False, authenticate: bool = False
    ) -> None:
        super().__init__(projector)
        self._framed = framed
        self._start = (_ENVELOPE if framed else b"") + frames.HEADER
        self._length = frames.FRAME_LENGTH + (4 if framed else 0)
        self._challenge = projector.challenge or secrets.token_hex(4)
        self._authenticate = authenticate
        self._last_digest = b""

    @override
    def greeting(self) -> bytes:
        return self._challenge.encode() if self._authenticate else b""

    @override
    def take(self, buffer: bytearray) -> bytes | None:
        junk = bytearray()
        while (length := self._length_ahead(buffer)) is None:
            junk.append(buffer.pop(0))
        if junk:
            self.projector.violations.append(f"{junk.hex(' ')}: not a frame")
        if len(buffer) < length:
            return None
        frame = bytes(buffer[:length])
        del buffer[:length]
        parts = self._split(frame)
        if breach := parts.damage or self.projector.breach(parts.command):
            self.projector.violations.append(f"{frame.hex(' ')}: {breach}")
        return frame

    def _length_ahead(self, buffer: bytearray) -> int | None:
        """Return the length of the request that the buffer begins, if it can be one."""
        signed = self._authenticate and _HEX.issuperset(buffer[:_DIGEST_LENGTH])
        skip = _DIGEST_LENGTH if signed else 0
        if self._start.startswith(buffer[skip : skip + len(self._start)]):
            return skip + self._length
        return None

    def _split(self, request: bytes) -> _Parts:
        digest, body = request[: -self._length], request[-self._length :]
        frame = body[2:-2] if self._framed else body
        damage = None
        if not frames.crc_holds(frame):
            damage = "bad CRC"
        elif self._framed and sum(body[:-1]) % 256:
            damage = "bad checksum"
        connection_id = body[-1:] if self._framed else b""
        return _Parts(digest, frames.command_in(frame), connection_id, damage)

    @override
    def describe(self, frame: bytes) -> Request:
        command = self._split(frame).command
        item = self.projector.by_number.get(command.number)
        name = f"unknown_{command.number:04x}" if item is None else item.name
        return Request(frame, name, _KINDS.get(command.action, Kind.WRITE))

    @override
    def answer(self, request: Request) -> Answer:
        parts = self._split(request.frame)
        reply = self._obstacle(parts) or self.projector.carry_out(parts.command)
        if reply is None:
            return Answer(None)
        return Answer(reply + parts.connection_id, GAP)

    @override
    def refuse(self, request: Request, always: bool) -> Answer:
        parts = self._split(request.frame)
        refusal = self.projector.unsupported_refusal if always else frames.CANNOT
        return Answer((self._obstacle(parts) or refusal) + parts.connection_id, GAP)

    def _obstacle(self, parts: _Parts) -> bytes | None:
        """Return the reply to a request that does not get as far as its item."""
        if self._authenticate and not self._admits(parts.digest):
            return frames.UNAUTHENTICATED
        if parts.damage:
            return frames.NOT_UNDERSTOOD
        if self.projector.busy_for:
            self.projector.busy_for -= 1
            return frames.BUSY if self._framed else frames.NOT_UNDERSTOOD
        return None

    def _admits(self, digest: bytes) -> bool:
        self._last_digest = digest or self._last_digest
        secret = self._challenge + (self.projector.password or "")
        return self._last_digest == md5(secret.encode()).hexdigest().encode()

    @override
    def decoy(self, request: Request) -> bytes:
        if self._framed:
            return frames.data_reply(99) + bytes([request.frame[-1] ^ 0x80])
        # A bare reply names no item, so only its shape can give it away.
        return frames.DONE if request.kind is Kind.READ else frames.data_reply(99)
