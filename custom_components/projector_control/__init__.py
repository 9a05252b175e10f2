"""Sony & Hitachi Projectors."""

from functools import partial

from homeassistant.config_entries import SOURCE_IGNORE
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import ConfigType

from .backups.orphans import async_get_orphans
from .const import DOMAIN
from .coordinator import ProjectorConfigEntry, ProjectorCoordinator
from .dashboard.websocket import async_setup_websocket
from .discovery.completing import async_setup_provisional
from .discovery.listener import async_get_listener
from .events import Transitions
from .extras.loader import async_setup_extras
from .issues import async_reopen_still_on_notices
from .runtime.handover import async_forget_unit
from .services import async_setup_services

CONFIG_SCHEMA = cv.config_entry_only_config_schema(DOMAIN)

PLATFORMS = [
    Platform.BINARY_SENSOR,
    Platform.BUTTON,
    Platform.MEDIA_PLAYER,
    Platform.NUMBER,
    Platform.REMOTE,
    Platform.SELECT,
    Platform.SENSOR,
    Platform.SWITCH,
]


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Set up what all projectors share."""
    async_setup_services(hass)
    async_setup_websocket(hass)
    async_reopen_still_on_notices(hass)
    await async_setup_extras(hass)
    return True


async def async_setup_entry(hass: HomeAssistant, entry: ProjectorConfigEntry) -> bool:
    """Set up a projector without waiting for an answer, since it may be unplugged."""
    coordinator = entry.runtime_data = ProjectorCoordinator(hass, entry)
    transitions = Transitions(hass, entry, coordinator.projector)
    coordinator.notices.async_load(await transitions.async_load())
    entry.async_on_unload(coordinator.notices.async_unload)
    await coordinator.memory.async_load()
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    async_setup_provisional(coordinator)
    entry.async_on_unload(async_get_listener(hass).async_use())
    poll = entry.async_create_background_task(hass, coordinator.async_refresh(), "poll")
    transitions.async_compare(poll)
    entry.async_on_unload(
        coordinator.async_add_listener(partial(transitions.async_compare, poll))
    )
    return True


async def async_unload_entry(hass: HomeAssistant, entry: ProjectorConfigEntry) -> bool:
    """Unload a projector, and free its port before anything opens it again."""
    if unloaded := await hass.config_entries.async_unload_platforms(entry, PLATFORMS):
        await entry.runtime_data.async_shutdown()
    return unloaded


async def async_remove_entry(hass: HomeAssistant, entry: ProjectorConfigEntry) -> None:
    """Delete all that is kept for a projector, except its backups."""
    if entry.source != SOURCE_IGNORE:
        await async_get_orphans(hass).async_note_removal(entry)
    await async_forget_unit(hass, entry)
