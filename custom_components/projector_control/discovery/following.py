"""What an advertisement or a DHCP lease means for a projector that has an entry."""

import asyncio
from contextlib import suppress

from homeassistant.const import CONF_HOST
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.singleton import singleton
from homeassistant.util.hass_dict import HassKey

from ..client import Advertisement, ProjectorError, same_unit
from ..const import DOMAIN, LOGGER
from ..coordinator import ProjectorConfigEntry
from ..runtime.entry_data import async_visit
from ..runtime.markdown import escape

# A flood of false datagrams must not become a flood of connections.
_PAUSE_AFTER_A_MISS = 5.0
# A lease is reported once, and before the unit's services have started.
_PAUSES_AFTER_A_LEASE = (0, 10, 20, 30, 60, 180, 300)

_FOLLOWER: HassKey[Follower] = HassKey(f"{DOMAIN}_follower")


class Follower:
    """Takes news of an address as a hint to go and ask, and never as the truth."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._checking: set[str] = set()
        self._leases: dict[str, asyncio.Task[None]] = {}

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
            elif await self._async_is_at(entry, host):
                self._async_move(entry, host)
            else:
                await asyncio.sleep(_PAUSE_AFTER_A_MISS)
        finally:
            self._checking.discard(entry.entry_id)

    @callback
    def async_leased(self, entry: ProjectorConfigEntry, host: str) -> None:
        """Look into an address that was given to a projector's MAC."""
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
        """Whether it has left for a host. None if what answers there cannot say."""
        coordinator = entry.runtime_data
        # The old address gets one more chance, before and after the new one.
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
        """Leave it to its owner, for as long as the old address is dead."""
        coordinator, issue_id = entry.runtime_data, f"moved_{entry.entry_id}"
        name = coordinator.device_name
        ir.async_create_issue(
            self._hass,
            DOMAIN,
            issue_id,
            is_fixable=False,
            severity=ir.IssueSeverity.WARNING,
            translation_key="moved",
            translation_placeholders={
                "title": name,
                "projector": escape(name),
                "host": escape(host),
            },
        )
        changed = asyncio.Event()
        stop_listening = coordinator.async_add_listener(changed.set)
        try:
            while not coordinator.projector.reachable:
                changed.clear()
                await changed.wait()
        finally:
            stop_listening()
            ir.async_delete_issue(self._hass, DOMAIN, issue_id)


@callback
@singleton(_FOLLOWER)
def async_get_follower(hass: HomeAssistant) -> Follower:
    """Return the follower."""
    return Follower(hass)
