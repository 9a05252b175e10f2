"""Tells the owner what could not be done, where there is no caller left to tell."""

import logging
from typing import TYPE_CHECKING

from homeassistant.config_entries import SOURCE_REAUTH
from homeassistant.const import ATTR_DEVICE_ID, ATTR_ENTITY_ID, Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import issue_registry as ir

from .client import POWER, ProjectorError, UnauthorizedError, Value, label, quote
from .const import DOMAIN, EVENT_REQUEST_FAILED, LOGGER
from .runtime.errors import translate
from .runtime.markdown import escape

if TYPE_CHECKING:
    from .coordinator import ProjectorCoordinator

_STILL_ON, _HUNG = "still_on", "service_hung"
# Anything else, such as a lack of mains, is an everyday matter for a projector.
_LOG_LEVELS = {"other_projector": logging.WARNING, _HUNG: logging.WARNING}


def shown_value(key: str, value: Value) -> Value:
    """Return a request's value as attributes and events have it."""
    return ("on" if value else "off") if key == POWER.key else value


@callback
def async_delete_notices(hass: HomeAssistant, entry_id: str) -> None:
    """Withdraw the notices of a projector that has been removed."""
    for key in (_STILL_ON, _HUNG):
        ir.async_delete_issue(hass, DOMAIN, f"{key}_{entry_id}")


class Failures:
    """The log lines, the event and the repair notices of one projector."""

    def __init__(self, coordinator: ProjectorCoordinator) -> None:
        self._coordinator = coordinator
        self._hass, self._entry = coordinator.hass, coordinator.config_entry
        self._outage: str | None = None
        self._answering = False

    @callback
    def async_request_failed(
        self, key: str, value: Value, error: ProjectorError
    ) -> None:
        """Log one warning and fire the event. A lamp left burning gets a notice."""
        coordinator, name = self._coordinator, self._coordinator.device_name
        cause = coordinator.projector.explain(error)
        LOGGER.warning(
            "%s of %s was not set to %s: %s",
            label(key),
            name,
            quote(shown_value(key, value)),
            translate(HomeAssistantError, cause, name),
        )
        registry = dr.async_get(self._hass)
        devices = dr.async_entries_for_config_entry(registry, self._entry.entry_id)
        self._hass.bus.async_fire(
            EVENT_REQUEST_FAILED,
            {
                ATTR_DEVICE_ID: devices[0].id if devices else None,
                ATTR_ENTITY_ID: coordinator.entity_id_of(Platform.MEDIA_PLAYER),
                "setting": key,
                "value": shown_value(key, value),
                "reason": cause.key,
            },
        )
        if key == POWER.key and not value:
            self._async_notice(_STILL_ON, persistent=True)

    @callback
    def async_poll_failed(self, error: ProjectorError, message: Exception) -> None:
        """Log an outage once, and again only if it turns out to have a graver cause."""
        self._answering = False
        refused = isinstance(error, UnauthorizedError)
        level = logging.ERROR if refused else _LOG_LEVELS.get(error.key, logging.INFO)
        if self._outage is None or (level > logging.INFO and error.key != self._outage):
            self._outage = error.key
            LOGGER.log(level, "%s is unavailable: %s", self._entry.title, message)
        if error.key == _HUNG:
            self._async_notice(_HUNG, persistent=False, **error.details)
        else:
            self._async_withdraw(_HUNG)

    @callback
    def async_compare(self) -> None:
        """Withdraw whatever the projector's present state has settled."""
        projector = self._coordinator.projector
        if projector.seen_off:
            self._async_withdraw(_STILL_ON)
        if projector.reachable and not self._answering:
            self._answering, self._outage = True, None
            self._async_withdraw(_HUNG)
            for flow in self._entry.async_get_active_flows(self._hass, {SOURCE_REAUTH}):
                self._hass.config_entries.flow.async_abort(flow["flow_id"])

    @callback
    def _async_notice(self, key: str, persistent: bool, **details: str) -> None:
        name = self._coordinator.device_name
        ir.async_create_issue(
            self._hass,
            DOMAIN,
            f"{key}_{self._entry.entry_id}",
            is_fixable=False,
            is_persistent=persistent,
            severity=ir.IssueSeverity.ERROR,
            translation_key=key,
            translation_placeholders={"title": name, "projector": escape(name)}
            | details,
        )

    @callback
    def _async_withdraw(self, key: str) -> None:
        ir.async_delete_issue(self._hass, DOMAIN, f"{key}_{self._entry.entry_id}")
