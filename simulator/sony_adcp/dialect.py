"""ADCP's lines and its login."""

from hashlib import sha256
import secrets
from typing import override

from ..projector import Kind, Request
from ..session import Answer, Dialect
from .rules import objection
from .syntax import END, LONGEST_LINE, Form, parse
from .unit import Unit

_KINDS = {Form.RELATIVE: Kind.STEP, Form.RUN: Kind.RUN, Form.APPLY: Kind.RUN}


def _say(text: str, delay: float | None = None) -> Answer:
    return Answer(text.encode() + END, delay=delay)


class AdcpDialect(Dialect):
    """One connection. Only the network has a login."""

    projector: Unit

    def __init__(self, projector: Unit, *, network: bool) -> None:
        super().__init__(projector)
        self._network = network
        self._nonce = projector.nonce or secrets.token_hex(4)
        self._awaits_login = network and projector.password is not None
        self._login = b""

    @override
    def addressee(self, frame: bytes) -> Unit | None:
        return None if self._hung(logging_in=self._awaits_login) else self.projector

    def _hung(self, *, logging_in: bool) -> bool:
        spared = logging_in and self.projector.hangs_after_login
        return self._network and self.projector.hung and not spared

    @override
    def greeting(self) -> bytes:
        if self._hung(logging_in=True):
            return b""
        return (self._nonce if self._awaits_login else "NOKEY").encode() + END

    @override
    def take(self, buffer: bytearray) -> bytes | None:
        length = buffer.find(b"\n") + 1
        if not length and len(buffer) <= LONGEST_LINE:
            return None
        frame = bytes(buffer[: length or None])
        del buffer[: len(frame)]
        if breach := self._breach(frame):
            self.projector.violations.append(f"{frame[:80]!r}: {breach}")
        return frame

    def _breach(self, frame: bytes) -> str | None:
        if len(frame) > LONGEST_LINE:
            return f"longer than {LONGEST_LINE} bytes"
        line = parse(frame)
        if line.form is Form.MALFORMED:
            return "malformed"
        if self._awaits_login or line.asks:
            return None
        error = objection(self.projector.commands.get(line.word), line)
        return error and f"never valid on the {self.projector.model} ({error})"

    @override
    def describe(self, frame: bytes) -> Request:
        if self._awaits_login:
            return Request(frame, "login", Kind.LOGIN)
        line = parse(frame)
        if line.word == "key" and line.form is Form.SET:
            return Request(frame, str(line.value), Kind.KEY)
        command = self.projector.commands.get(line.word)
        kind = Kind.READ if line.asks else _KINDS.get(line.form, Kind.WRITE)
        return Request(frame, line.word if command is None else command.name, kind)

    @override
    def answer(self, request: Request) -> Answer:
        if request.kind is Kind.LOGIN:
            self._awaits_login, self._login = False, request.frame
            if not self.projector.logins.attempt(right=self._admitted):
                self._login = b""
        if not self._admitted:
            return _say("err_auth")
        if request.kind is Kind.LOGIN:
            return _say("OK")
        delay = None if request.kind is Kind.READ else self.projector.write_time
        return _say(self.projector.carry_out(parse(request.frame)), delay)

    @property
    def _admitted(self) -> bool:
        if not self._network or self.projector.password is None:
            return True
        digest = sha256((self._nonce + self.projector.password).encode())
        return self._login == digest.hexdigest().encode() + END

    @override
    def refuse(self, request: Request, always: bool) -> Answer:
        if not self._admitted:
            self._awaits_login = False
            return _say("err_auth")
        return _say("err_cmd" if always else "err_inactive")

    @override
    def decoy(self, request: Request) -> bytes:
        # A reply names no command, so only its shape can give it away.
        return (b"ok" if request.kind is Kind.READ else b'"Invalid"') + END
