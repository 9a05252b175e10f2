"""Lets the remote in an iPhone's Control Center work the projector's menu."""

from homeassistant.const import ATTR_ENTITY_ID, STATE_ON, Platform
from homeassistant.core import Context, Event, HomeAssistant, callback
from homeassistant.helpers.entity_component import DATA_INSTANCES

from ..client import ProjectorError
from ..const import DOMAIN, LOGGER
from ..coordinator import ProjectorCoordinator
from ..runtime.picture_lock import HOMEKIT_CALL_EVENT, HOMEKIT_KEY_EVENT
from .guard import Extra, fails_alone

_KEYS = {
    "arrow_up": "up",
    "arrow_down": "down",
    "arrow_left": "left",
    "arrow_right": "right",
    "select": "center",
    "back": "back",
    "exit": "back",
    "information": "home",
}


async def async_setup_homekit_remote(hass: HomeAssistant) -> None:
    """Pass the keys that HomeKit Bridge announces on to their projector."""

    async def async_key_pressed(event: Event) -> None:
        with fails_alone(hass, Extra.HOMEKIT):
            entity_id = event.data.get(ATTR_ENTITY_ID)
            key = _KEYS.get(str(event.data.get("key_name")))
            if key and entity_id:
                await _async_press(hass, entity_id, key, event.context)

    hass.bus.async_listen(HOMEKIT_KEY_EVENT, async_key_pressed)
    # The picture lock knows HomeKit's calls by the event that their context began with.
    # Home Assistant records that only for an event that has a listener.
    hass.bus.async_listen(HOMEKIT_CALL_EVENT, callback(lambda event: None))


async def _async_press(
    hass: HomeAssistant, entity_id: str, key: str, context: Context
) -> None:
    coordinator = _coordinator_of(hass, entity_id)
    if coordinator is None or _is_automated(hass, entity_id):
        return
    try:
        await coordinator.picture_lock.async_check_keys(context, [key])
        await coordinator.projector.press(key)
    except ProjectorError as error:
        LOGGER.debug("%s did not accept the key %s: %s", entity_id, key, error)


def _coordinator_of(hass: HomeAssistant, entity_id: str) -> ProjectorCoordinator | None:
    """Return the projector whose media player or remote this is, if any."""
    for entry in hass.config_entries.async_loaded_entries(DOMAIN):
        coordinator: ProjectorCoordinator = entry.runtime_data
        platforms = (Platform.MEDIA_PLAYER, Platform.REMOTE)
        if entity_id in map(coordinator.entity_id_of, platforms):
            return coordinator
    return None


def _is_automated(hass: HomeAssistant, entity_id: str) -> bool:
    """Whether an automation handles these keys, so that each would be sent twice."""
    component = hass.data.get(DATA_INSTANCES, {}).get("automation")
    return any(
        automation.state == STATE_ON
        and HOMEKIT_KEY_EVENT in (config := str(getattr(automation, "raw_config", "")))
        and f"'{entity_id}'" in config
        for automation in (component.entities if component else ())
    )
