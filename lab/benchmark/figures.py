"""What is measured, and the target for each measure."""

from dataclasses import dataclass
from typing import NamedTuple

from .wirings import REPLY_TIME


@dataclass(frozen=True)
class Measure:
    """Something that should be no higher than its target."""

    title: str
    target: float
    unit: str = ""
    scale: float = 1
    decimals: int = 1

    def show(self, value: float) -> str:
        """Write a value with its unit."""
        return f"{value * self.scale:.{self.decimals}f} {self.unit}".strip()


class Figure(NamedTuple):
    """One result."""

    measure: Measure
    subject: str
    value: float
    note: str = ""

    @property
    def missed(self) -> bool:
        """Whether it is over its target."""
        return self.value > self.measure.target


IDLE_ACTION = Measure("Action, idle link (median)", 1.1 * REPLY_TIME, "ms", 1000)
BUSY_ACTION = Measure(
    "Action during a refresh (95th percentile)", 2.2 * REPLY_TIME, "ms", 1000
)
NOTICED = Measure("Power change noticed (worst)", 5 + 2 * REPLY_TIME, "s", decimals=2)
# "At once" is taken as the same allowance, less the wait for a poll.
ANNOUNCED = Measure(
    "Power change announced by SDAP (worst)", 2 * REPLY_TIME, "ms", 1000
)
REQUESTS_ON = Measure("Requests a minute, on", 30)
REQUESTS_STANDBY = Measure("Requests a minute, standby", 15)
REQUESTS_ALL = Measure("Requests a minute, every entity", 40)
REFRESH = Measure("Full refresh", 1.1, "\N{MULTIPLICATION SIGN}", decimals=3)
BACKUP = Measure("Backup", 1.1, "\N{MULTIPLICATION SIGN}", decimals=3)

GROUPS = {
    "Actions": (IDLE_ACTION, BUSY_ACTION),
    "Changes at the projector": (NOTICED, ANNOUNCED),
    "Traffic": (REQUESTS_ON, REQUESTS_STANDBY, REQUESTS_ALL),
    "Long reads": (REFRESH, BACKUP),
}

BY_NAME = {
    "idle": IDLE_ACTION,
    "busy": BUSY_ACTION,
    "noticed": NOTICED,
    "announced": ANNOUNCED,
    "on": REQUESTS_ON,
    "standby": REQUESTS_STANDBY,
    "all-entities": REQUESTS_ALL,
    "refresh": REFRESH,
    "backup": BACKUP,
}
