"""What an advertisement means for a projector that has an entry."""

import asyncio

from homeassistant.const import CONF_HOST
from homeassistant.core import HomeAssistant, callback

from .client import Advertisement, ProjectorError
from .const import LOGGER
from .coordinator import ProjectorConfigEntry
from .entry_data import async_visit, unit_id_of

# A flood of false datagrams must not become a flood of connections.
_PAUSE_AFTER_A_MISS = 5.0


class Follower:
    """Takes a datagram as a hint to go and ask, and never as the truth."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._checking: set[str] = set()

    @callback
    def async_heard(self, entry: ProjectorConfigEntry, heard: Advertisement) -> None:
        """Look into a power state or an address that is not the known one."""
        projector = entry.runtime_data.projector
        agrees = projector.reachable and heard.power in (None, projector.power_state)
        if not agrees and entry.entry_id not in self._checking:
            self._checking.add(entry.entry_id)
            entry.async_create_background_task(
                self._hass, self._async_check(entry, heard.host), "check a hint"
            )

    async def _async_check(self, entry: ProjectorConfigEntry, host: str) -> None:
        coordinator = entry.runtime_data
        try:
            if coordinator.projector.reachable or host == entry.data[CONF_HOST]:
                await coordinator.async_request_refresh()
                return
            # The old address gets one more chance, before and after the new one.
            await coordinator.async_refresh()
            if (
                not coordinator.projector.reachable
                and await self._async_is_at(entry, host)
                and not coordinator.projector.reachable
            ):
                LOGGER.info("%s has moved to %s", entry.title, host)
                entries = self._hass.config_entries
                entries.async_update_entry(entry, data={**entry.data, CONF_HOST: host})
                entries.async_schedule_reload(entry.entry_id)
            else:
                await asyncio.sleep(_PAUSE_AFTER_A_MISS)
        finally:
            self._checking.discard(entry.entry_id)

    async def _async_is_at(self, entry: ProjectorConfigEntry, host: str) -> bool:
        try:
            async with async_visit(self._hass, {**entry.data, CONF_HOST: host}) as unit:
                return unit_id_of(await unit.identify()) == entry.unique_id
        except ProjectorError:
            return False
