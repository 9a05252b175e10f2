"""When a few failed polls become an outage."""

from ..clock import now
from ..errors import DroppedError, ProjectorError, UnauthorizedError

_QUICK_TRIES = 3
_TOLERANCE = 10.0
# A projector that takes one client drops the others until its 30 s idle time-out.
_TOLERANCE_OF_DROPS = 45.0


class Reachability:
    """Whether the projector is there. It starts out as not."""

    def __init__(self) -> None:
        self.reachable = False
        self._failures = 0
        self._failing_since = 0.0

    @property
    def failing(self) -> bool:
        """Whether the last poll failed."""
        return self._failures > 0

    @property
    def in_doubt(self) -> bool:
        """Whether another poll soon would settle the matter."""
        return self.reachable and 0 < self._failures < _QUICK_TRIES

    def succeeded(self) -> None:
        """Note an answered poll."""
        self.reachable, self._failures = True, 0

    def failed(self, error: ProjectorError, started: float, excused: bool) -> None:
        """Note a failed poll, and give up on the projector if it is one too many."""
        if not self._failures:
            self._failing_since = started
        self._failures += 1
        dropped = isinstance(error, DroppedError)
        tolerance = _TOLERANCE_OF_DROPS if dropped else _TOLERANCE
        gone = self._failures > 1 and now() - self._failing_since >= tolerance
        if isinstance(error, UnauthorizedError) or (gone and not excused):
            self.reachable = False
