"""Triggers: ready, cooled down, a new fault, and a request that was given up."""

from collections.abc import Callable
from typing import Any, override

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import (
    ATTR_DEVICE_ID,
    ATTR_ENTITY_ID,
    CONF_OPTIONS,
    CONF_TARGET,
)
from homeassistant.core import CALLBACK_TYPE, Event, HomeAssistant, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.trigger import (
    Trigger,
    TriggerActionRunner,
    TriggerConfig,
    TriggerNotTriggeredReporter,
)
from homeassistant.helpers.typing import ConfigType
import probatio

from .const import EVENT_REQUEST_FAILED
from .events import COOLED_DOWN, FAULT_REPORTED, READY, SIGNAL
from .targets import async_watched_players

_SCHEMA: Callable[[ConfigType], ConfigType] = probatio.Schema(
    {
        probatio.Required(CONF_TARGET): cv.TARGET_FIELDS,
        probatio.Optional(CONF_OPTIONS): {},
    }
)


class ProjectorTrigger(Trigger):
    """Fires for one kind of transition of any targeted projector."""

    @classmethod
    @override
    async def async_validate_config(
        cls, hass: HomeAssistant, config: ConfigType
    ) -> ConfigType:
        return _SCHEMA(config)

    def __init__(self, hass: HomeAssistant, config: TriggerConfig) -> None:
        super().__init__(hass, config)
        self._kind = config.key.rpartition(".")[2]
        self._target = config.target or {}

    @override
    async def async_attach_runner(
        self,
        run_action: TriggerActionRunner,
        did_not_trigger: TriggerNotTriggeredReporter | None = None,
    ) -> CALLBACK_TYPE:
        @callback
        def async_changed(entry: ConfigEntry, details: dict[str, Any]) -> None:
            players = async_watched_players(self._hass, self._target)
            if player := players.get(entry.entry_id):
                ids = {
                    ATTR_DEVICE_ID: player.device_id,
                    ATTR_ENTITY_ID: player.entity_id,
                }
                run_action(ids | details, self._describe(player.entity_id))

        signal = SIGNAL.format(self._kind)
        return async_dispatcher_connect(self._hass, signal, async_changed)

    def _describe(self, entity_id: str) -> str:
        return f"{entity_id} {self._kind.replace('_', ' ')}"


class RequestFailedTrigger(ProjectorTrigger):
    """Fires when a request has failed, and passes on the event's data."""

    @override
    async def async_attach_runner(
        self,
        run_action: TriggerActionRunner,
        did_not_trigger: TriggerNotTriggeredReporter | None = None,
    ) -> CALLBACK_TYPE:
        @callback
        def async_failed(event: Event) -> None:
            for player in async_watched_players(self._hass, self._target).values():
                if player.entity_id == event.data.get(ATTR_ENTITY_ID):
                    description = self._describe(player.entity_id)
                    run_action(dict(event.data), description, event.context)

        return self._hass.bus.async_listen(EVENT_REQUEST_FAILED, async_failed)


TRIGGERS: dict[str, type[Trigger]] = {
    READY: ProjectorTrigger,
    COOLED_DOWN: ProjectorTrigger,
    FAULT_REPORTED: ProjectorTrigger,
    "request_failed": RequestFailedTrigger,
}


async def async_get_triggers(hass: HomeAssistant) -> dict[str, type[Trigger]]:
    """Return the triggers."""
    return TRIGGERS
