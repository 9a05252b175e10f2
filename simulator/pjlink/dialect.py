"""PJLink's lines on one connection, and the noise that some units add to them."""

from collections.abc import Callable
import re
from typing import override

from ..projector import Kind, Request
from ..session import Answer, Dialect
from .login import Login
from .quirks import OlderUnit
from .syntax import ASK_FOR_SHA256, END, LONGEST_LINE, Line, parse
from .unit import Unit

_RESULT = re.compile(r"OK|ERR[1-4]")


class PjLinkDialect(Dialect):
    """One connection."""

    projector: Unit

    def __init__(self, projector: Unit) -> None:
        super().__init__(projector)
        self.hang_up: Callable[[], None] = lambda: None
        self.stuck = False
        """It neither answers nor closes."""
        self._silent = False
        self._login = Login(projector)

    @override
    def greeting(self) -> bytes:
        login = self._login
        return self._security(f"1 {login.challenge}" if login.required else "0")

    @override
    def take(self, buffer: bytearray) -> bytes | None:
        length = buffer.find(END) + 1
        if not length and len(buffer) <= LONGEST_LINE:
            return None
        frame = bytes(buffer[: length or None])
        del buffer[: len(frame)]
        if breach := self._breach(frame):
            self.projector.violations.append(f"{frame[:120]!r}: {breach}")
        return frame

    def _breach(self, frame: bytes) -> str | None:
        login = self._login
        if frame == ASK_FOR_SHA256:
            in_place = login.required and login.untouched
            return None if in_place else "only follows the greeting PJLINK 1"
        line = parse(frame)
        if line is None:
            return "malformed"
        if line.proof and not login.required:
            return "a digest that nobody asked for"
        if line.objection:
            return f"not in the standard ({line.objection})"
        if line.level > self.projector.pjlink_class and not line.asks:
            return "a class 2 write to a class 1 unit"
        return None

    @override
    def describe(self, frame: bytes) -> Request:
        if frame == ASK_FOR_SHA256:
            return Request(frame, "login", Kind.LOGIN)
        line = parse(frame)
        if line is None:
            return Request(frame, "malformed", Kind.WRITE)
        if line.word in ("SVOL", "MVOL"):
            return Request(frame, line.item, Kind.STEP)
        return Request(frame, line.item, Kind.READ if line.asks else Kind.WRITE)

    @override
    def answer(self, request: Request) -> Answer:
        return self._react(request, self.projector.carry_out)

    @override
    def refuse(self, request: Request, always: bool) -> Answer:
        return self._react(request, lambda line: "ERR1" if always else "ERR3")

    def _react(self, request: Request, act: Callable[[Line], str | None]) -> Answer:
        login, quirks = self._login, self.projector.quirks
        first, login.untouched = login.untouched, False
        if self._silent:
            return Answer(None)
        if request.kind is Kind.LOGIN:
            if quirks.sha256 and login.required and first:
                return Answer(self._security(f"2 {login.offer_sha256()}"))
            return self._decline_sha256()
        line = parse(request.frame)
        if not login.admits(line.proof if line else ""):
            return Answer(self._security("ERRA"), delay=quirks.refusal_time)
        if line is None or (result := act(line)) is None:
            return Answer(None)
        reply = self._reply(line.level, line.word, result)
        before = self.decoy(request) if quirks.unasked_status else b""
        return Answer(before + reply * (2 if quirks.repeats_replies else 1))

    def _decline_sha256(self) -> Answer:
        """React as an older unit, which took the line for a bad digest."""
        self._login.refused = True
        match reaction := self.projector.quirks.older_unit:
            case OlderUnit.ERR1 | OlderUnit.ERR2 | OlderUnit.ERRA:
                return Answer(self._security(reaction.name))
            case OlderUnit.ECHO:
                return Answer(ASK_FOR_SHA256)
            case OlderUnit.HANG_UP:
                self.hang_up()
        self._silent, self.stuck = True, reaction is OlderUnit.SILENCE
        return Answer(None)

    @override
    def decoy(self, request: Request) -> bytes:
        if request.item == "power":
            return self._reply(1, "ERST", self.projector.error_digits)
        return self._reply(1, "POWR", str(self.projector.peek("power")))

    def _security(self, text: str) -> bytes:
        line = f"PJLINK {text}"
        return self._encode(line.lower() if self.projector.quirks.lower_case else line)

    def _reply(self, level: int, word: str, result: str) -> bytes:
        quirks = self.projector.quirks
        if quirks.lower_case:
            word = word.lower()
            result = result.lower() if _RESULT.fullmatch(result) else result
        before = END if quirks.empty_lines else b""
        return before + self._encode(f"%{level}{word}={result}")

    def _encode(self, line: str) -> bytes:
        quirks = self.projector.quirks
        after = b"\x00\x00" if quirks.nul_bytes else b""
        return line.encode(quirks.encoding, "replace") + END + after
