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
    """A power query was refused, as this model's are in one particular state."""

    usual_in: PowerState


type PowerReply = PowerState | RefusedStatus | None
"""The reply to a power query. None is a reply that does not tell the state."""
