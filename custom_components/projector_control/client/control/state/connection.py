"""When a few failed polls become an outage."""

from ...clock import now
from ...errors import DroppedError, ProjectorError, UnauthorizedError

_QUICK_TRIES = 3
_TOLERANCE = 10.0
# A projector that takes one client drops the others until its 30 s idle time-out.
_TOLERANCE_OF_DROPS = 45.0
# A real XW5100 refuses the right password for up to 30 s after many wrong ones.
FIRST_LOGIN_PAUSE, _LONGEST_LOGIN_PAUSE = 60.0, 600.0


class Reachability:
    """Whether the projector is there. It starts out as not."""

    def __init__(self) -> None:
        self.reachable = False
        self.error: ProjectorError | None = None
        """Why the last poll failed, if it did."""
        self.login_pause = 0.0
        self._failures = 0
        self.failing_since = 0.0

    @property
    def in_doubt(self) -> bool:
        """Whether another poll soon would settle the matter."""
        return self.reachable and 0 < self._failures < _QUICK_TRIES

    @property
    def gone(self) -> bool:
        """Whether the polls have failed for too long to be put down to chance."""
        if self.error is None:
            return False
        if self.login_pause or self.error.key == "other_projector":
            return True
        dropped = isinstance(self.error, DroppedError)
        tolerance = _TOLERANCE_OF_DROPS if dropped else _TOLERANCE
        return self._failures > 1 and now() - self.failing_since >= tolerance

    def succeeded(self) -> None:
        """Note an answered poll."""
        self.reachable, self.error = True, None
        self._failures, self.login_pause = 0, 0.0

    def failed(self, error: ProjectorError, started: float) -> None:
        """Note a failed poll."""
        if not self._failures:
            self.failing_since = started
        self._failures += 1
        self.error = error.with_traceback(None)
        pause = min(max(2 * self.login_pause, FIRST_LOGIN_PAUSE), _LONGEST_LOGIN_PAUSE)
        self.login_pause = pause if isinstance(error, UnauthorizedError) else 0.0
