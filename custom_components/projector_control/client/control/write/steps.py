"""What the rules go by, and what they can decide."""

from dataclasses import dataclass
from enum import Enum, auto
import math

from ...errors import ProjectorError
from ...table.power import PowerState


@dataclass(frozen=True, kw_only=True)
class Known:
    """The time, and all that is known of the projector. A past event has its time."""

    now: float
    state: PowerState | None = None
    """What is shown, which runs ahead of a unit that reports late."""
    reported: PowerState | None = None
    reported_at: float = -math.inf
    lit_at: float = -math.inf
    """The last report of warming up or on."""
    restarted_at: float = -math.inf
    """The last return in standby from a silence that may have been a mains cut."""
    disturbed_at: float = -math.inf
    """The last power-on or change of input, after which a signal must lock."""
    polled_at: float = -math.inf
    next_poll_at: float = -math.inf
    poll_error: ProjectorError | None = None
    verified_at: float = math.inf
    """When it last proved to be our unit, if nothing has put that in doubt since."""
    assumed: bool = False
    asleep: bool = False
    """It fell silent as it reached standby."""
    can_wake: bool = False
    has_picture: bool = False


class Do(Enum):
    """What the writer does next about one request."""

    WAIT = auto()
    POLL = auto()
    VERIFY_UNIT = auto()
    READ_CONTEXT = auto()
    SEND = auto()
    WAKE = auto()
    READ_BACK = auto()
    DONE = auto()
    GIVE_UP = auto()


@dataclass(frozen=True)
class Step:
    """One decision."""

    do: Do
    until: float = math.inf
    """The end of a wait, unless something changes first."""
    pending: bool | None = None
    """Whether it shows as pending, where that changes. If so, its caller goes on."""
    error: ProjectorError | None = None


DONE, SEND, POLL = Step(Do.DONE), Step(Do.SEND), Step(Do.POLL)


def give_up(error: ProjectorError) -> Step:
    """Decide that a request has failed."""
    return Step(Do.GIVE_UP, error=error)


def watch(known: Known, pending: bool) -> Step:
    """Wait for the power state to change, polling it if nobody else does."""
    if known.now >= known.next_poll_at:
        return Step(Do.POLL, pending=pending)
    return Step(Do.WAIT, known.next_poll_at, pending)
