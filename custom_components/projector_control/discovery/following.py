"""What an advertisement or a DHCP lease means for a projector that has an entry."""

import asyncio
from contextlib import suppress

from homeassistant.const import CONF_HOST
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.singleton import singleton
from homeassistant.util.hass_dict import HassKey

from ..client import Advertisement, ProjectorError, same_unit
from ..const import DOMAIN, LOGGER
from ..coordinator import ProjectorConfigEntry
from ..issues import Notice
from ..runtime.entry_data import async_visit

# A flood of false datagrams must not become a flood of connections.
_PAUSE_AFTER_A_MISS = 5.0
# A lease is reported once, and before the unit's services have started.
_PAUSES_AFTER_A_LEASE = (0, 10, 20, 30, 60, 180, 300)

_FOLLOWER: HassKey[Follower] = HassKey(f"{DOMAIN}_follower")


class Follower:
    """Changes an entry's address only after asking the projector that is there."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._checking: set[str] = set()
        self._leases: dict[str, asyncio.Task[None]] = {}

    @callback
    def async_heard(self, entry: ProjectorConfigEntry, heard: Advertisement) -> None:
        """Check an advertisement that disagrees with the known state or address."""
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
            elif await self._async_is_at(entry, host):
                self._async_move(entry, host)
            else:
                await asyncio.sleep(_PAUSE_AFTER_A_MISS)
        finally:
            self._checking.discard(entry.entry_id)

    @callback
    def async_leased(self, entry: ProjectorConfigEntry, host: str) -> None:
        """Check an address that DHCP has given to a projector's MAC address."""
        if earlier := self._leases.pop(entry.entry_id, None):
            earlier.cancel()
        if host != entry.data[CONF_HOST]:
            self._leases[entry.entry_id] = entry.async_create_background_task(
                self._hass, self._async_check_lease(entry, host), "check a lease"
            )

    async def _async_check_lease(self, entry: ProjectorConfigEntry, host: str) -> None:
        for pause in _PAUSES_AFTER_A_LEASE:
            await asyncio.sleep(pause)
            match await self._async_is_at(entry, host):
                case True:
                    self._async_move(entry, host)
                    return
                case None:
                    await self._async_suggest(entry, host)
                    return

    async def _async_is_at(self, entry: ProjectorConfigEntry, host: str) -> bool | None:
        """Whether the projector has moved to a host. None if it has no identity."""
        coordinator = entry.runtime_data
        # The old address must be silent both before and after the new one is tried.
        await coordinator.async_refresh()
        if not coordinator.projector.reachable:
            with suppress(ProjectorError):
                data = {**entry.data, CONF_HOST: host}
                async with async_visit(self._hass, data) as unit:
                    told = await unit.examine()
                return not coordinator.projector.reachable and same_unit(data, told)
        return False

    @callback
    def _async_move(self, entry: ProjectorConfigEntry, host: str) -> None:
        LOGGER.info("%s has moved to a new address", entry.title)
        entries = self._hass.config_entries
        entries.async_update_entry(entry, data={**entry.data, CONF_HOST: host})
        entries.async_schedule_reload(entry.entry_id)

    async def _async_suggest(self, entry: ProjectorConfigEntry, host: str) -> None:
        """Suggest the new address in a notice, until the old one answers again."""
        coordinator = entry.runtime_data
        coordinator.notices.async_raise(Notice.MOVED, host=host)
        changed = asyncio.Event()
        stop_listening = coordinator.async_add_listener(changed.set)
        try:
            while not coordinator.projector.reachable:
                changed.clear()
                await changed.wait()
        finally:
            stop_listening()
            coordinator.notices.async_withdraw(Notice.MOVED)


@callback
@singleton(_FOLLOWER)
def async_get_follower(hass: HomeAssistant) -> Follower:
    """Return the follower."""
    return Follower(hass)
