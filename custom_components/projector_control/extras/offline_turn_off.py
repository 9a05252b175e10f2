"""Takes up a turn-off that Home Assistant drops, as its entity is unavailable."""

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
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import config_validation as cv

from ..client import POWER, ProjectorError, find
from ..const import DOMAIN
from ..coordinator import ProjectorCoordinator
from ..targets import async_targeted_entities


def _wanted_power(call: Mapping[str, Any]) -> bool | None:
    typed = cv.ensure_list(call[ATTR_SERVICE_DATA].get(ATTR_COMMAND))
    if typed and (key := find(typed[-1], ("power_on", "power_off"))):
        return key == "power_on"
    return {SERVICE_TURN_ON: True, SERVICE_TURN_OFF: False}.get(call[ATTR_SERVICE])


@callback
def async_catch_missed_turn_offs(hass: HomeAssistant) -> None:
    """Pursue one for a projector that was last heard lit, or has only just loaded."""

    def lost() -> list[ProjectorCoordinator]:
        entries = hass.config_entries.async_loaded_entries(DOMAIN)
        return [
            each
            for each in (entry.runtime_data for entry in entries)
            if each.projector.lost_lit or each.projector.never_polled
        ]

    @callback
    def may_be_missed(data: Mapping[str, Any]) -> bool:
        ours = data[ATTR_DOMAIN] in (Platform.MEDIA_PLAYER, Platform.REMOTE)
        return ours and _wanted_power(data) is not None and bool(lost())

    @callback
    def async_heard(event: Event) -> None:
        aimed_at = async_targeted_entities(hass, event.data[ATTR_SERVICE_DATA])
        for coordinator in lost():
            entity_id = coordinator.entity_id_of(event.data[ATTR_DOMAIN])
            if entity_id in aimed_at:
                coordinator.config_entry.async_create_background_task(
                    hass, take_up(coordinator, entity_id, event), "missed turn-off"
                )

    async def take_up(
        coordinator: ProjectorCoordinator, entity_id: str, event: Event
    ) -> None:
        if user_id := event.context.user_id:
            user = await hass.auth.async_get_user(user_id)
            if not (user and user.permissions.check_entity(entity_id, POLICY_CONTROL)):
                return
        # It is pursued in spite of any error, and reported if it is given up.
        with suppress(ProjectorError):
            projector = coordinator.projector
            if _wanted_power(event.data):
                # In doubt a lamp is not lit, but nor may the earlier wish put it out.
                projector.withdraw_power()
            elif projector.lost_lit or await projector.read(POWER.key):
                await projector.set_power(False)

    hass.bus.async_listen(EVENT_CALL_SERVICE, async_heard, may_be_missed)
