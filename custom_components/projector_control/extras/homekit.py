"""Lets the remote in an iPhone's Control Center work the projector's menu."""

from homeassistant.const import ATTR_ENTITY_ID, STATE_ON, Platform
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers.entity_component import DATA_INSTANCES

from ..client import ProjectorError
from ..const import LOGGER
from ..coordinator import ProjectorCoordinator

# HomeKit Bridge fires it for each key that a media player has no action for.
_EVENT = "homekit_tv_remote_key_pressed"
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


@callback
def async_setup_homekit_remote(coordinator: ProjectorCoordinator) -> None:
    """Press the keys that are meant for this projector."""
    hass = coordinator.hass

    async def async_pressed(event: Event) -> None:
        entity_id = event.data.get(ATTR_ENTITY_ID)
        key = _KEYS.get(str(event.data.get("key_name")))
        own = map(coordinator.entity_id_of, (Platform.MEDIA_PLAYER, Platform.REMOTE))
        if not (key and entity_id and entity_id in own) or _is_automated(
            hass, entity_id
        ):
            return
        try:
            await coordinator.projector.press(key)
        except ProjectorError as error:
            LOGGER.debug("%s did not take the key %s: %s", entity_id, key, error)

    entry = coordinator.config_entry
    entry.async_on_unload(hass.bus.async_listen(_EVENT, async_pressed))


def _is_automated(hass: HomeAssistant, entity_id: str) -> bool:
    """Whether an automation takes these keys already, and each would arrive twice."""
    component = hass.data.get(DATA_INSTANCES, {}).get("automation")
    return any(
        automation.state == STATE_ON
        and _EVENT in (config := str(getattr(automation, "raw_config", "")))
        and f"'{entity_id}'" in config
        for automation in (component.entities if component else ())
    )
