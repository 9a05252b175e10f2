"""What the rules go by, and what they can decide."""

from dataclasses import dataclass, field
from enum import Enum, auto
import math

from ...errors import OtherProjectorError, ProjectorError, UnauthorizedError
from ...table.power import PowerState
from ..read.signal import Signal
from ..state.connection import Gap

# Two polls whose replies are lost by chance are over within this time.
_TWO_LOST_REPLIES = 10.0


@dataclass(frozen=True, kw_only=True)
class Snapshot:
    """The time, and all that is known of the projector. A past event has its time.

    The trackers in `state` and `read` say what each field means.
    """

    now: float

    state: PowerState | None = None
    """What is shown. It proves nothing."""
    reported: PowerState | None = None
    reported_at: float = -math.inf
    said_on_at: float = -math.inf
    lit_at: float = -math.inf
    lit_as: PowerState | None = None
    may_be_starting: bool = False
    restart: Gap = field(default_factory=Gap)

    polled_at: float = -math.inf
    next_poll_at: float = -math.inf
    poll_error: ProjectorError | None = None
    failed_polls: int = 0
    failing_since: float = -math.inf
    heard_at: float = -math.inf
    outage: Gap = field(default_factory=Gap)
    asleep: bool = False
    can_wake: bool = False
    verified_at: float = math.inf

    written_at: float = -math.inf
    disturbed_at: float = -math.inf
    signal: Signal = Signal.UNKNOWN
    signal_checked_at: float = -math.inf
    signal_absent_at: float = -math.inf

    @property
    def off(self) -> bool:
        """Whether the projector shows as in standby or cooling."""
        return self.state is not None and not self.state.is_on

    @property
    def unverified(self) -> bool:
        """Whether the unit must prove to be ours before anything is written."""
        return self.verified_at == -math.inf

    def failure_since(self, moment: float) -> ProjectorError | None:
        """Return why the polls since a moment fail, if chance cannot explain it.

        A waiting caller is told sooner than the projector is shown as lost.
        """
        turned_away = isinstance(
            self.poll_error, UnauthorizedError | OtherProjectorError
        )
        for_long = self.now - self.failing_since >= _TWO_LOST_REPLIES
        certain = turned_away or self.failed_polls > (1 if for_long else 2)
        return self.poll_error if certain and self.polled_at >= moment else None


class Do(Enum):
    """What the writer does next about one request."""

    GATHER = auto()
    WAIT = auto()
    POLL = auto()
    VERIFY_UNIT = auto()
    CHECK_SIGNAL = auto()
    CHECK_FAULTS = auto()
    SEND = auto()
    WAKE = auto()
    READ_BACK = auto()
    DONE = auto()
    WITHDRAW = auto()
    GIVE_UP = auto()


@dataclass(frozen=True)
class Step:
    """One decision."""

    do: Do
    until: float = math.inf
    """The end of a wait, unless something changes first."""
    pending: bool | None = None
    """Whether the request is listed as waiting. If this is set, its caller goes on."""
    keeps_caller: bool = False
    """Its caller waits although `pending` is set."""
    error: ProjectorError | None = None


DONE, SEND, POLL = Step(Do.DONE), Step(Do.SEND), Step(Do.POLL)


def give_up(error: ProjectorError) -> Step:
    """Decide that a request has failed."""
    return Step(Do.GIVE_UP, error=error)


def watch(snapshot: Snapshot, pending: bool | None) -> Step:
    """Wait for the power state to change, polling it if nobody else does."""
    if snapshot.now >= snapshot.next_poll_at:
        return Step(Do.POLL, pending=pending)
    return Step(Do.WAIT, snapshot.next_poll_at, pending)
