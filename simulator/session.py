"""One conversation: the rules of turn-taking, and the faults that spoil it."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from .faults import Mishap, Refusal, spoil
from .power import now
from .projector import Projector, Request

# No source has a projector answer later, so a controller may give up after this.
LONGEST_REPLY = 3.2
BYTE_PAUSE = 0.001
CLOCK_SLACK = 1e-4
WHICH_WAS_LATE = "which was late"


@dataclass(frozen=True)
class Answer:
    """A projector's reaction to a request."""

    data: bytes | None
    gap: float = 0.0
    """Silence owed after the reply, or after the request if there is no reply."""
    delay: float | None = None
    """Seconds until the reply, where that is not the projector's `reply_time`."""


class Dialect(ABC):
    """One protocol's framing and meaning, for the length of one connection."""

    def __init__(self, projector: Projector) -> None:
        self.projector = projector

    def greeting(self) -> bytes:
        """Return what the projector says when a TCP connection opens."""
        return b""

    def addressee(self, frame: bytes) -> Projector | None:
        """Return the projector that a frame is for, where several share a line."""
        return self.projector

    @abstractmethod
    def take(self, buffer: bytearray) -> bytes | None:
        """Remove and return the next whole frame, recording junk as a violation."""

    @abstractmethod
    def describe(self, frame: bytes) -> Request:
        """Say what a frame is about, without acting on it."""

    @abstractmethod
    def answer(self, request: Request) -> Answer:
        """Carry a request out, or refuse it."""

    @abstractmethod
    def refuse(self, request: Request, always: bool) -> Answer:
        """Refuse a request as unsupported, or as not possible now."""

    @abstractmethod
    def decoy(self, request: Request) -> bytes:
        """Return a well-formed frame that is not the reply to `request`."""


@dataclass
class _Turn:
    """Where one projector stands in the conversation, until it is reset."""

    projector: Projector
    resets: int
    unanswered: Request | None = None
    late: bool = False
    quiet_until: float = 0.0

    @property
    def void(self) -> bool:
        return self.resets != self.projector.resets

    def holds_up(self, request: Request) -> bool:
        """Whether the controller should still be waiting for this one's reply."""
        if self.void or self.unanswered is None:
            return False
        return request.at - self.unanswered.at < LONGEST_REPLY


class Session:
    """Feeds a dialect, and drops and records what comes out of turn."""

    def __init__(
        self,
        dialect: Dialect,
        write: Callable[[bytes], None],
        hang_up: Callable[[bool], None] | None = None,
    ) -> None:
        self._dialect = dialect
        self._write = write
        self._hang_up = hang_up
        self._buffer = bytearray()
        self._turns: dict[Projector, _Turn] = {}

    def receive(self, data: bytes) -> None:
        """Take bytes from the controller."""
        self._buffer += data
        self._dialect.projector.disturb()
        while (frame := self._dialect.take(self._buffer)) is not None:
            projector = self._dialect.addressee(frame)
            if projector is None or projector.deaf:
                self._dialect.projector.unheard += 1
            else:
                self._handle(projector, self._dialect.describe(frame))

    def _handle(self, projector: Projector, request: Request) -> None:
        projector.requests.append(request)
        projector.on_request(request)
        turn = self._turns.get(projector)
        if turn is None or turn.void:
            turn = self._turns[projector] = _Turn(projector, projector.resets)
        if not self._in_turn(turn, request):
            return
        mishap = projector.faults.take(request.item, request.kind)
        refusal = projector.faults.items.get(request.item)
        if mishap is Mishap.IGNORED or refusal is Refusal.SILENCE:
            return
        if refusal in (None, Refusal.NO_EFFECT):
            with projector.serving(request):
                answer = self._dialect.answer(request)
        else:
            answer = self._dialect.refuse(request, refusal is Refusal.ALWAYS)
        if self._hang_up and mishap in (Mishap.CLOSED, Mishap.RESET):
            self._hang_up(mishap is Mishap.RESET)
        elif answer.data is None:
            turn.quiet_until = now() + answer.gap
        else:
            delay = projector.reply_time if answer.delay is None else answer.delay
            if mishap is Mishap.LATE:
                delay = projector.faults.lateness
            decoy = self._dialect.decoy(request) if mishap is Mishap.DECOY else b""
            pieces = spoil(answer.data, mishap, decoy)
            turn.unanswered, turn.late = request, mishap is Mishap.LATE
            projector.later(delay, partial(self._reply, turn, pieces, answer.gap))

    def _in_turn(self, turn: _Turn, request: Request) -> bool:
        shown, violations = request.frame.hex(" "), turn.projector.violations
        # On a shared line, a late projector is no reason to keep the others waiting.
        awaited = (
            each for each in self._turns.values() if each is turn or not each.late
        )
        if any(each.holds_up(request) for each in awaited):
            note = f", {WHICH_WAS_LATE}" if turn.late and turn.unanswered else ""
            violations.append(f"{shown}: sent before the last reply{note}")
            return False
        if turn.unanswered is not None:
            return False
        if request.at < turn.quiet_until - CLOCK_SLACK:
            violations.append(f"{shown}: sent inside the required gap")
            return False
        return True

    def _reply(self, turn: _Turn, pieces: list[bytes], gap: float) -> None:
        if turn.void:
            return
        projector = turn.projector
        if len(pieces) > 1:
            projector.later(BYTE_PAUSE, partial(self._reply, turn, pieces[1:], gap))
        else:
            turn.unanswered, turn.quiet_until = None, now() + gap
        if pieces and not projector.faults.vanished:
            self._write(pieces[0])
