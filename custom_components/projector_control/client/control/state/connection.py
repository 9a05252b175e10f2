"""Whether the projector answers, and how long it did not. It does no I/O."""

from dataclasses import dataclass
from enum import Enum, auto
import math

from ...clock import now
from ...errors import (
    DroppedError,
    OtherProjectorError,
    ProjectorError,
    UnauthorizedError,
)

_QUICK_TRIES = 3
# How long polls must keep failing before the projector counts as lost.
_TOLERANCE = 10.0
# A projector that takes one client drops the others until its 30 s idle time-out.
_TOLERANCE_OF_DROPS = 45.0
# Two lost replies in a row leave a gap of 10 s, which is not yet an outage.
_SHORTEST_OUTAGE = 11.0
# A real XW5100 refuses the right password for up to 30 s after many wrong ones.
FIRST_LOGIN_PAUSE, _LONGEST_LOGIN_PAUSE = 60.0, 600.0


class ConnectionState(Enum):
    """Where the contact with the projector stands."""

    UNTRIED = auto()
    """No poll has been answered yet."""
    CONNECTED = auto()
    UNSURE = auto()
    """The last poll failed, which may be one lost reply."""
    ASLEEP = auto()
    """The projector fell silent as it reached standby, and is taken to be off."""
    LOST = auto()


@dataclass(frozen=True)
class Gap:
    """The time between two replies, during which at least one poll failed."""

    began_at: float = -math.inf
    ended_at: float = -math.inf

    def length_since(self, moment: float) -> float:
        """Return how many of its seconds came after a moment."""
        if self.ended_at <= moment:
            return 0.0
        return self.ended_at - max(self.began_at, moment)


class ConnectionTracker:
    """The one owner of the connection's state."""

    def __init__(self) -> None:
        self.state = ConnectionState.UNTRIED
        self.error: ProjectorError | None = None
        """Why the last poll failed, if it did."""
        self.failures = 0
        """How many polls in a row have failed."""
        self.failing_since = -math.inf
        self.login_pause = 0.0
        self.heard_at = -math.inf
        """When the last reply of any kind came."""
        self.outage = Gap()
        """The last gap that was too long to be put down to lost replies."""
        self._gap_began_at: float | None = None

    @property
    def reachable(self) -> bool:
        """Whether the projector answers, give or take a lost reply."""
        return self.state in (ConnectionState.CONNECTED, ConnectionState.UNSURE)

    @property
    def asleep(self) -> bool:
        """Whether the projector is silent because it is in standby."""
        return self.state is ConnectionState.ASLEEP

    @property
    def available(self) -> bool:
        """Whether the projector answers, or is silent in a way that is usual for it."""
        return self.reachable or self.asleep

    @property
    def worth_a_quick_poll(self) -> bool:
        """Whether another poll soon would tell a lost reply from an outage."""
        return self.state is ConnectionState.UNSURE and self.failures < _QUICK_TRIES

    @property
    def turned_away(self) -> bool:
        """Whether the last poll met a refused login or another projector."""
        return isinstance(self.error, UnauthorizedError | OtherProjectorError)

    @property
    def beyond_chance(self) -> bool:
        """Whether the polls have failed for too long to blame lost replies."""
        if self.turned_away:
            return True
        dropped = isinstance(self.error, DroppedError)
        tolerance = _TOLERANCE_OF_DROPS if dropped else _TOLERANCE
        return self.failures > 1 and now() - self.failing_since >= tolerance

    def note_reply(self) -> None:
        """Note a reply of any kind, which ends a gap."""
        if not self.turned_away:
            self._end_gap()
            self.heard_at = now()

    def note_answered_poll(self) -> None:
        """Become connected."""
        self._end_gap()
        self.state, self.error = ConnectionState.CONNECTED, None
        self.failures, self.login_pause = 0, 0.0

    def note_failed_poll(self, error: ProjectorError, started: float) -> None:
        """Count a failed poll, and begin a gap at the last reply."""
        if self.state is ConnectionState.CONNECTED:
            self.state = ConnectionState.UNSURE
        if self._gap_began_at is None:
            self._gap_began_at = self.heard_at
        if not self.failures:
            self.failing_since = started
        self.failures += 1
        self.error = error.with_traceback(None)
        pause = min(max(2 * self.login_pause, FIRST_LOGIN_PAUSE), _LONGEST_LOGIN_PAUSE)
        self.login_pause = pause if isinstance(error, UnauthorizedError) else 0.0

    def fall_asleep(self) -> None:
        """Take the silence for standby."""
        self.state = ConnectionState.ASLEEP

    def lose(self) -> None:
        """Take the failed polls for an outage."""
        self.state = ConnectionState.LOST

    def resume_gap(self, seconds: float) -> None:
        """Start in a gap that has lasted so long already, as after a restart."""
        self.heard_at = self._gap_began_at = now() - seconds

    def _end_gap(self) -> None:
        began_at, self._gap_began_at = self._gap_began_at, None
        if began_at is not None and now() - began_at >= _SHORTEST_OUTAGE:
            self.outage = Gap(began_at, now())
