"""The signal at the projector's input, which takes time to lock."""

from collections.abc import Callable
import math

from .power import Power, now


class Source:
    """Says whether there is a steady picture. Each make decides what hangs on that."""

    def __init__(self, power: Power, selected: Callable[[], int]) -> None:
        self.lock_time = 3.0
        """Seconds without a picture after warm-up, and after a change of input."""
        self.lost_on_mode = 0.0
        """Seconds without a picture after a change of picture mode or video memory."""
        self.present = True
        self.unplugged: set[int] = set()
        """The inputs with nothing behind them, as `peek` gives them."""
        self._power = power
        self._selected = selected
        self._back_at = -math.inf
        self._locked_on_strike = 0

    @property
    def stable(self) -> bool:
        """Whether there is a source, and the projector is not busy locking to it."""
        if not self.present or (self.unplugged and self._selected() in self.unplugged):
            return False
        power = self._power
        starting = power.lit and power.strikes != self._locked_on_strike
        if starting and self.lock_time and power.on_for < self.lock_time:
            return False
        return now() >= self._back_at

    def drop(self, seconds: float | None = None) -> None:
        """Lose the picture for a while, by default for as long as a lock takes."""
        if self._power.lit:
            self._back_at = now() + (self.lock_time if seconds is None else seconds)

    def lock(self) -> None:
        """Have the picture at once, if there is a source."""
        self._back_at, self._locked_on_strike = -math.inf, self._power.strikes
