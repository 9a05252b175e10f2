"""What people have asked for, and what has come of it so far.

A request's fields are changed only by its own methods.
"""

import asyncio
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import KW_ONLY, dataclass, field
from enum import Enum, auto
import math

from ...clock import now
from ...errors import ContextChangedError, ProjectorError
from ...table.settings import Arguments, Value

LIFETIME = 300.0
# Calls that are made together arrive within this time of each other.
TOGETHER = 0.008
# Long enough for a dragged slider to go on undisturbed.
READ_BACK_AFTER = 0.4


class Phase(Enum):
    """Where a request stands."""

    GATHERING = auto()
    """It waits a moment for the calls that came with it, which may have to go first."""
    WAITING = auto()
    """It waits for its turn, for power or a signal, or to try again."""
    SENDING = auto()
    VERIFYING = auto()
    """It was sent, and no report or reading has yet shown what came of that."""
    DONE = auto()
    WITHDRAWN = auto()
    """A later wish has taken its place."""
    FAILED = auto()


_ENDS = (Phase.DONE, Phase.WITHDRAWN, Phase.FAILED)


@dataclass(frozen=True)
class Setback:
    """A try that was refused, went unanswered or had no effect."""

    error: ProjectorError
    at: float


@dataclass(eq=False)
class Request:
    """One wish, and its callers."""

    name: str
    """The key of its setting."""
    value: Value = None
    _: KW_ONLY
    arguments: Arguments = field(default_factory=dict)
    scene: object = None
    """The scene that it is a part of."""
    asked_at: float = field(default_factory=now)

    phase: Phase = Phase.WAITING
    error: ProjectorError | None = None
    """Why it failed or was withdrawn."""
    sends: int = 0
    sent_at: float = -math.inf
    setback: Setback | None = None
    """What went wrong with the last try."""
    on_the_wire: bool = False
    """A read or a write of it is under way, which can outlast the request's end."""

    pending: bool = False
    """It is listed among the requests that wait."""
    released_at: float = math.inf
    """When its caller went on. Any failure after that is reported, not raised."""
    _callers: list[asyncio.Future[None]] = field(default_factory=list)
    _earlier_callers: list[asyncio.Future[None]] = field(default_factory=list)
    """The callers of the requests that it has replaced."""

    @property
    def alive(self) -> bool:
        """Whether it may still be sent."""
        return self.phase not in _ENDS

    @property
    def awaited(self) -> bool:
        """Whether a caller would still be waiting for it."""
        return self.released_at == math.inf

    @property
    def overruled(self) -> bool:
        """Whether it has ended because another input or mode came first."""
        return isinstance(self.error, ContextChangedError)

    @property
    def expires_at(self) -> float:
        """When it is given up."""
        return self.asked_at + LIFETIME

    @property
    def shown_value(self) -> Value:
        """Its value, as it may appear in states and logs."""
        return self.value

    def _enter(self, phase: Phase) -> None:
        if self.alive:
            self.phase = phase

    def stop_gathering(self) -> None:
        """Take no more calls as having come with it."""
        if self.phase is Phase.GATHERING:
            self._enter(Phase.WAITING)

    @contextmanager
    def exchange(self) -> Iterator[None]:
        """Mark it as on the wire, so that nothing overtakes it."""
        self.on_the_wire = True
        try:
            yield
        finally:
            self.on_the_wire = False
            if self.phase is Phase.SENDING:
                self._enter(Phase.WAITING)

    def begin_try(self) -> None:
        """Start a new try."""
        self.setback = None
        self._enter(Phase.SENDING)

    def note_send(self) -> None:
        """Count a command that is going out."""
        self.sends, self.sent_at = self.sends + 1, now()

    def await_proof(self) -> None:
        """Note that the command has been sent, whether or not it was acknowledged."""
        self.sent_at = now()
        self._enter(Phase.VERIFYING)

    def note_setback(self, error: ProjectorError) -> None:
        """Note a failure that need not be the end."""
        self.setback = Setback(error, now())

    def complete(self) -> None:
        """End it, since the projector has done it."""
        self._enter(Phase.DONE)

    def withdraw(self, cause: ProjectorError | None = None) -> None:
        """End it, since nobody wants it any more."""
        if self.alive:
            self.phase, self.error = Phase.WITHDRAWN, cause

    def fail(self, error: ProjectorError) -> None:
        """End it with an error that its owner must hear of."""
        if self.alive:
            self.phase, self.error = Phase.FAILED, error

    def replace(self, old: Request) -> None:
        """Take the place of an earlier request for the same setting."""
        old.withdraw()
        self.pending = self.pending or old.pending
        self._earlier_callers += old.hand_over_callers()

    def hand_over_callers(self) -> list[asyncio.Future[None]]:
        """Give up its callers. Those of a scene go on, and hear of no later wish."""
        if self.scene is not None:
            self.release()
        callers = self._earlier_callers + self._callers
        self._earlier_callers, self._callers = [], []
        return callers

    def add_caller(self) -> asyncio.Future[None]:
        """Return a future that ends when the request is sent, pending or over."""
        self._callers.append(caller := asyncio.get_running_loop().create_future())
        return caller

    def show_pending(self, pending: bool) -> bool:
        """List it as waiting or not, and return whether that is a change."""
        changed, self.pending = pending != self.pending, pending
        return changed

    def release(self, error: ProjectorError | None = None) -> bool:
        """Let its callers go on, and return whether any has heard the outcome.

        If a later wish has beaten it, that is no error to a scene or to the caller of
        a value that was replaced anyway.
        """
        beaten = self.phase is Phase.WITHDRAWN or self.overruled
        heard = False
        for caller in self._earlier_callers + self._callers:
            if caller.done():
                continue
            spared = beaten and (self.scene is not None or caller not in self._callers)
            if error is None or spared:
                caller.set_result(None)
            else:
                caller.set_exception(error)
            heard = heard or error is None or not spared
        self._earlier_callers, self._callers = [], []
        self.released_at = min(self.released_at, now())
        return heard


type Others = Sequence[Request]
"""All the requests but the one that is being decided."""
