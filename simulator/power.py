"""A lamp that takes time to warm up and to cool down."""

import asyncio
from enum import StrEnum
import math

# The share of the warm-up for which a lamp is tried before it is given up.
_FAILS_AFTER = 0.75


def now() -> float:
    """Return the event loop's time."""
    return asyncio.get_running_loop().time()


class Phase(StrEnum):
    """Where the lamp is in its cycle."""

    STANDBY = "standby"
    WARMING_UP = "warming_up"
    ON = "on"
    COOLING = "cooling"


class Power:
    """The power cycle, worked out from the clock whenever it is asked for."""

    def __init__(self) -> None:
        self.warm_up = 20.0
        self.cool_down = 30.0
        self.standby_lag = 0.0
        """Seconds for which it still reports standby after accepting power-on."""
        self.on_lag = 0.0
        """Seconds for which it still reports on after accepting power-off."""
        self.drops_when_busy = False
        """Whether a command that must wait is acknowledged, in place of refused."""
        self.strikes = 0
        self.failing_strikes: float = 0
        """How many of the next strikes fail; `math.inf` for all."""
        self._lit = False
        self._switched_at = -math.inf
        self._lag = 0.0
        self._fails_at: float | None = None

    def report_late(self) -> None:
        """Lag as a VPL-VW295ES was logged to: on after 20 s, of which 12 in standby."""
        self.standby_lag, self.warm_up = 12.0, 8.0
        self.on_lag, self.cool_down = 2.0, 28.0

    @property
    def lamp_failed(self) -> bool:
        """Whether the latest strike has failed. The fault shows until the next."""
        return self._fails_at is not None and now() >= self._fails_at

    @property
    def lit(self) -> bool:
        """Whether the lamp is on or on its way, whatever the projector reports."""
        return self._lit and not self.lamp_failed

    @property
    def age(self) -> float:
        """Seconds since it was last switched."""
        return now() - self._switched_at

    @property
    def elapsed(self) -> float:
        """Seconds since it began to report warm-up or cooling; negative before."""
        if self._fails_at is not None and self.lamp_failed:
            return now() - self._fails_at
        return self.age - self._lag

    @property
    def on_for(self) -> float:
        """Seconds since a lit lamp finished warming up; negative before."""
        return self.elapsed - self.warm_up

    @property
    def phase(self) -> Phase:
        """The phase that the projector reports."""
        lit, elapsed = self.lit, self.elapsed
        if elapsed < 0:
            return Phase.STANDBY if lit else Phase.ON
        if lit:
            return Phase.WARMING_UP if elapsed < self.warm_up else Phase.ON
        return Phase.COOLING if elapsed < self.cool_down else Phase.STANDBY

    def refuses(self, on: bool) -> bool:
        """Whether a power command is turned down aloud just now."""
        busy = self.phase is (Phase.COOLING if on else Phase.WARMING_UP)
        return busy and not self.drops_when_busy

    def switch(self, on: bool) -> bool:
        """Start warming or cooling, unless it is busy or there already."""
        if on == self.lit or self.phase is not (Phase.STANDBY if on else Phase.ON):
            return False
        self.begin(on)
        self._lag = self.standby_lag if on else self.on_lag
        self.strikes += on
        if on and self.failing_strikes:
            self.failing_strikes -= 1
            self._fails_at = now() + self._lag + self.warm_up * _FAILS_AFTER
        return True

    def begin(self, on: bool) -> None:
        """Report warm-up or cooling from this moment, whatever came before."""
        self.jump(on)
        self._switched_at = now()

    def jump(self, on: bool) -> None:
        """Be on or in standby at once, as if for a long time."""
        self._lit, self._switched_at = on, -math.inf
        self._lag, self._fails_at = 0.0, None
