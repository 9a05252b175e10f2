"""The power states that every model shares."""

from dataclasses import dataclass
from enum import StrEnum


class PowerState(StrEnum):
    """Where the lamp is in its cycle."""

    STANDBY = "standby"
    WARMING_UP = "warming_up"
    ON = "on"
    COOLING = "cooling"

    @property
    def is_on(self) -> bool:
        """Warm-up counts as on, and cool-down as off."""
        return self in (PowerState.WARMING_UP, PowerState.ON)


@dataclass(frozen=True)
class RefusedStatus:
    """A power query was refused."""

    usual_in: PowerState | None = None
    """The state in which this model always refuses it, if there is one."""


type PowerReply = PowerState | RefusedStatus | None
"""The reply to a power query. None is a state that we do not know, such as a defect."""
