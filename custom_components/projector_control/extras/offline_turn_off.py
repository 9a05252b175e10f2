"""Carries out a turn-off that Home Assistant skips as the entity is unavailable."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.const import (
    ATTR_COMMAND,
    ATTR_DOMAIN,
    ATTR_SERVICE,
    ATTR_SERVICE_DATA,
    EVENT_CALL_SERVICE,
    SERVICE_TURN_OFF,
    SERVICE_TURN_ON,
    Platform,
)
from homeassistant.core import Context, Event, HomeAssistant, callback
from homeassistant.helpers import config_validation as cv

from ..client import POWER, Projector, ProjectorError, find
from ..const import DOMAIN
from ..coordinator import ProjectorCoordinator
from ..targets import async_targeted_entities
from .guard import Extra, fails_alone


async def async_setup_offline_turn_off(hass: HomeAssistant) -> None:
    """Watch the power calls for projectors that are unavailable and may be lit."""

    @callback
    def async_service_called(event: Event) -> None:
        with fails_alone(hass, Extra.OFFLINE_TURN_OFF):
            domain = event.data[ATTR_DOMAIN]
            if domain not in (Platform.MEDIA_PLAYER, Platform.REMOTE):
                return
            on = _wanted_power(event.data)
            if on is None or not (coordinators := _offline_and_maybe_lit(hass)):
                return
            targeted = async_targeted_entities(hass, event.data[ATTR_SERVICE_DATA])
            for coordinator in coordinators:
                if (entity_id := coordinator.entity_id_of(domain)) in targeted:
                    job = async_apply(coordinator, entity_id, on, event.context)
                    coordinator.config_entry.async_create_background_task(
                        hass, job, "missed turn-off"
                    )

    async def async_apply(
        coordinator: ProjectorCoordinator, entity_id: str, on: bool, context: Context
    ) -> None:
        with fails_alone(hass, Extra.OFFLINE_TURN_OFF):
            if await _async_may_control(hass, entity_id, context):
                await _async_switch(coordinator.projector, on)

    hass.bus.async_listen(EVENT_CALL_SERVICE, async_service_called)


def _wanted_power(call: Mapping[str, Any]) -> bool | None:
    """Return whether a call turns on or off, or None if it does neither."""
    commands = cv.ensure_list(call[ATTR_SERVICE_DATA].get(ATTR_COMMAND))
    if commands and (key := find(commands[-1], ("power_on", "power_off"))):
        return key == "power_on"
    return {SERVICE_TURN_ON: True, SERVICE_TURN_OFF: False}.get(call[ATTR_SERVICE])


def _offline_and_maybe_lit(hass: HomeAssistant) -> list[ProjectorCoordinator]:
    """List the projectors that went offline while lit, or have not been polled yet."""
    entries = hass.config_entries.async_loaded_entries(DOMAIN)
    return [
        coordinator
        for coordinator in (entry.runtime_data for entry in entries)
        if coordinator.projector.lost_lit or coordinator.projector.never_polled
    ]


async def _async_may_control(
    hass: HomeAssistant, entity_id: str, context: Context
) -> bool:
    if not context.user_id:
        return True
    user = await hass.auth.async_get_user(context.user_id)
    return user is not None and user.permissions.check_entity(entity_id, POLICY_CONTROL)


async def _async_switch(projector: Projector, on: bool) -> None:
    # The client keeps trying a turn-off after an error, and reports it if it gives up.
    with suppress(ProjectorError):
        if on:
            # Do not queue a turn-on while offline, but cancel any pending turn-off.
            projector.withdraw_power()
        elif projector.lost_lit or await projector.read(POWER.key):
            await projector.set_power(False)
