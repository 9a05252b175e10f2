"""Conditions: a projector is ready, and a projector has a fault."""

from abc import abstractmethod
from collections.abc import Callable
from typing import Unpack, override

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import CONF_OPTIONS, CONF_TARGET
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.condition import (
    Condition,
    ConditionCheckParams,
    ConditionConfig,
)
from homeassistant.helpers.typing import ConfigType
import probatio

from .client import PowerState, Projector
from .events import fault_reports
from .targets import async_watched_players

_BEHAVIOR = "behavior"
_BEHAVIORS = {"any": any, "all": all}
_SCHEMA: Callable[[ConfigType], ConfigType] = probatio.Schema(
    {
        probatio.Required(CONF_TARGET): cv.TARGET_FIELDS,
        probatio.Required(CONF_OPTIONS, default={}): {
            probatio.Required(_BEHAVIOR, default="any"): probatio.In(_BEHAVIORS)
        },
    }
)


class ProjectorCondition(Condition):
    """Tests any or all of the targeted projectors. It fails if there are none."""

    @classmethod
    @override
    async def async_validate_config(
        cls, hass: HomeAssistant, config: ConfigType
    ) -> ConfigType:
        return _SCHEMA(config)

    def __init__(self, hass: HomeAssistant, config: ConditionConfig) -> None:
        super().__init__(hass, config)
        self._target = config.target or {}
        self._combine = _BEHAVIORS[(config.options or {}).get(_BEHAVIOR, "any")]

    @abstractmethod
    def holds_for(self, projector: Projector) -> bool:
        """Test one projector."""

    @override
    def _async_check(self, **kwargs: Unpack[ConditionCheckParams]) -> bool:
        players = async_watched_players(self._hass, self._target)
        results = [
            entry.state is ConfigEntryState.LOADED
            and self.holds_for(entry.runtime_data.projector)
            for entry in map(self._hass.config_entries.async_get_known_entry, players)
            if not entry.disabled_by
        ]
        return bool(results) and self._combine(results)


class IsReadyCondition(ProjectorCondition):
    """The projector is on, and has warmed up."""

    @override
    def holds_for(self, projector: Projector) -> bool:
        return projector.available and projector.power_state is PowerState.ON


class HasFaultCondition(ProjectorCondition):
    """The projector reports a fault or a warning."""

    @override
    def holds_for(self, projector: Projector) -> bool:
        return any(fault_reports(projector).values())


CONDITIONS: dict[str, type[Condition]] = {
    "is_ready": IsReadyCondition,
    "has_fault": HasFaultCondition,
}


async def async_get_conditions(hass: HomeAssistant) -> dict[str, type[Condition]]:
    """Return the conditions."""
    return CONDITIONS
