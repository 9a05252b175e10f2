"""The power states that every model shares."""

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
