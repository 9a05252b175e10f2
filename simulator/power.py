"""A lamp that takes time to warm up and to cool down."""

import asyncio
from enum import StrEnum
import math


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
        self._lit = False
        self._switched_at = -math.inf

    @property
    def age(self) -> float:
        """Seconds since it was last switched."""
        return now() - self._switched_at

    @property
    def phase(self) -> Phase:
        """The phase that the projector reports."""
        if not self._lit:
            return Phase.COOLING if self.age < self.cool_down else Phase.STANDBY
        if self.age < self.standby_lag:
            return Phase.STANDBY
        if self.age < self.standby_lag + self.warm_up:
            return Phase.WARMING_UP
        return Phase.ON

    def switch(self, on: bool) -> bool:
        """Start warming or cooling, unless it is busy or there already."""
        if on == self._lit or self.phase is not (Phase.STANDBY if on else Phase.ON):
            return False
        self._lit, self._switched_at = on, now()
        return True

    def jump(self, on: bool) -> None:
        """Be on or in standby at once, as if for a long time."""
        self._lit, self._switched_at = on, -math.inf
