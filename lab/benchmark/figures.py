"""What is measured, and the target for each measure."""

from dataclasses import KW_ONLY, dataclass
from typing import NamedTuple

REPLY_TIME = 0.05
SLOW_REPLY_TIME = 0.8
LOST_SHARE = 0.05
_TIMES = "\N{MULTIPLICATION SIGN}"


@dataclass(frozen=True)
class Measure:
    """Something that should be no higher than its target."""

    title: str
    target: float
    unit: str = ""
    scale: float = 1
    decimals: int = 1
    _: KW_ONLY
    lane: str = ""
    """The measures of one lane take turns on one projector."""
    plus: str = ""
    """What a protocol adds to the target, in a word."""

    def show(self, value: float) -> str:
        """Write a value with its unit."""
        return f"{value * self.scale:.{self.decimals}f} {self.unit}".strip()


class Figure(NamedTuple):
    """One result."""

    measure: Measure
    subject: str
    value: float
    note: str = ""
    allowance: float = 0.0
    """What the subject's own protocol adds to the target."""

    @property
    def target(self) -> float:
        """The measure's target, for this subject."""
        return self.measure.target + self.allowance

    @property
    def excess(self) -> float:
        """How far it is over its target. The worst figure has the most."""
        return self.value - self.target

    @property
    def missed(self) -> bool:
        """Whether it is over its target."""
        return self.excess > 0


def _unseen(what: str, seconds: int, lane: str) -> Measure:
    target = seconds + 2 * REPLY_TIME
    return Measure(f"Longest unseen change: {what}", target, "s", 1, 2, lane=lane)


def _quick(title: str, replies: float, lane: str, plus: str = "") -> Measure:
    return Measure(title, replies * REPLY_TIME, "ms", 1000, lane=lane, plus=plus)


def _against_wire(title: str, lane: str) -> Measure:
    return Measure(f"{title}, against the wire's time", 1.1, _TIMES, 1, 3, lane=lane)


NOTICED = _unseen("power", 5, "power")
# "At once" is taken as the same allowance, less the wait for a poll.
ANNOUNCED = _quick("Longest unseen change: power, announced by SDAP", 2, "power")
INPUT = _unseen("input", 5, "urgent")
URGENT = _unseen("picture mute, signal, faults", 10, "urgent")
MODES = _unseen("picture mode, lens memory, volume, mute", 20, "modes")
OTHERS = _unseen("other settings", 60, "others")
PENDING = Measure(
    "A pending request is sent, once it can be", 1.5, "s", 1, 2, lane="pending"
)
SCENE = Measure(
    "A scene from standby ends, once the signal locks",
    1,
    "s",
    decimals=2,
    lane="scene",
    plus="its writes",
)
BLANK_SOURCE = Measure(
    f"Longest blank source, with {LOST_SHARE * 100:.0f} % of replies lost",
    20,
    "s",
    lane="lossy",
)
REQUESTS_ON = Measure("Requests a minute, on", 60, lane="on")
REQUESTS_ALL = Measure("Requests a minute, every entity", 75, lane="all-entities")
REQUESTS_STANDBY = Measure("Requests a minute, standby", 15, lane="standby")
IDLE_ACTION = _quick("Action, idle link (median)", 1.1, "actions")
LEVEL = _quick("Lone write to a level (median)", 1.3, "actions", "further exchanges")
BUSY_ACTION = _quick("Action during a refresh (95th percentile)", 2.2, "actions", "gap")
REFRESH = _against_wire("Full refresh", "reads")
DEPENDENTS = _against_wire("All that depends on a change", "reads")
BACKUP = _against_wire("Backup", "actions")
EVERYTHING = Measure(
    "Backup of everything, against the wire's time and the signal's",
    1.2,
    _TIMES,
    decimals=3,
    lane="everything",
)
SLOW_BACKUP = Measure(
    f"Requests of a backup with {SLOW_REPLY_TIME} s replies, against quick ones",
    1.2,
    _TIMES,
    decimals=3,
    lane="slow",
)

GROUPS = {
    "Changes at the projector": (NOTICED, ANNOUNCED, INPUT, URGENT, MODES, OTHERS),
    "Actions": (IDLE_ACTION, LEVEL, BUSY_ACTION, PENDING, SCENE),
    "Lost replies": (BLANK_SOURCE,),
    "Traffic": (REQUESTS_ON, REQUESTS_ALL, REQUESTS_STANDBY),
    "Long reads": (REFRESH, DEPENDENTS, BACKUP, EVERYTHING, SLOW_BACKUP),
}

BY_NAME = {
    "noticed": NOTICED,
    "announced": ANNOUNCED,
    "input": INPUT,
    "urgent": URGENT,
    "modes": MODES,
    "others": OTHERS,
    "idle": IDLE_ACTION,
    "level": LEVEL,
    "busy": BUSY_ACTION,
    "pending": PENDING,
    "scene": SCENE,
    "lossy": BLANK_SOURCE,
    "on": REQUESTS_ON,
    "all-entities": REQUESTS_ALL,
    "standby": REQUESTS_STANDBY,
    "refresh": REFRESH,
    "dependents": DEPENDENTS,
    "backup": BACKUP,
    "everything": EVERYTHING,
    "slow-backup": SLOW_BACKUP,
}
