"""The lock-out that an owner met on a VPL-XW5100."""

import math

from ..power import now


class Logins:
    """After a long run of wrong passwords, the right one is refused for a while."""

    def __init__(self) -> None:
        self.failed = 0
        self.tolerated = 20
        """The longest run of wrong passwords that causes no lock-out."""
        self._run = 0
        self._locked_until = -math.inf

    def lock_out(self, seconds: float = 30.0) -> None:
        """Refuse every login for a while. Those who are in stay in."""
        self._locked_until = now() + seconds

    def attempt(self, right: bool) -> bool:
        """Count a login, and say whether it succeeds."""
        self._run = 0 if right else self._run + 1
        if self._run > self.tolerated:
            self.lock_out()
        admitted = right and now() >= self._locked_until
        self.failed += not admitted
        return admitted
