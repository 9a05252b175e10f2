"""Completes the entry of a projector that was not fully identified when added."""

import asyncio
from dataclasses import replace
from typing import Any

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    SOURCE_INTEGRATION_DISCOVERY,
    ConfigEntry,
    ConfigEntryChange,
)
from homeassistant.const import CONF_HOST, CONF_MODEL
from homeassistant.core import callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ..backups.running import Activity
from ..client import (
    MODELS,
    Found,
    Model,
    PowerState,
    ProjectorError,
    UnauthorizedError,
    detect,
    driver_for,
    nameplate_of,
    same_unit,
)
from ..const import (
    CONF_DECLINED_MODEL,
    CONF_MODEL_NAME,
    CONF_PROFILE,
    CONF_PROVISIONAL,
    DOMAIN,
    LOGGER,
)
from ..coordinator import ProjectorCoordinator
from ..issues import Notice
from ..runtime.entry_data import (
    async_get_wires,
    connection_data,
    connection_from,
    unit_id_of,
)
from ..runtime.titles import free_title, is_renamed
from .claiming import async_claim_backups

_RETRY_TIME = 30.0
_IDLE_CHECK = 1.0


@callback
def async_setup_provisional(coordinator: ProjectorCoordinator) -> None:
    """Update an entry's model, title and unique id once the unit reports them."""
    async_claim_backups(coordinator)
    completer = _Completer(coordinator)
    entry = coordinator.config_entry
    entry.async_on_unload(coordinator.async_add_listener(completer.async_compare))
    entry.async_on_unload(
        async_dispatcher_connect(
            coordinator.hass, SIGNAL_CONFIG_ENTRY_CHANGED, completer.async_entry_changed
        )
    )


def _table_for_name(data: dict[str, Any]) -> Found | None:
    """Return the named model for a unit on the generic table, unless declined."""
    model = MODELS[data[CONF_MODEL]]
    driver = driver_for(model)
    if CONF_HOST not in data or model is not driver.unrecognized:
        return None
    named = driver.model_named(data.get(CONF_MODEL_NAME, ""))
    if named.id in (model.id, data.get(CONF_DECLINED_MODEL)):
        return None
    return Found(named, connection_from(data), {})


class _Completer:
    """Updates an entry, except its identity: entity ids and backups depend on it."""

    def __init__(self, coordinator: ProjectorCoordinator) -> None:
        self._coordinator = coordinator
        self._hass = coordinator.hass
        self._entry = coordinator.config_entry
        self._projector = coordinator.projector
        self._task: asyncio.Task[None] | None = None
        self._checked = False

    @property
    def _news(self) -> dict[str, str]:
        """The nameplate values that the unit has reported and the entry lacks."""
        told, known = nameplate_of(self._projector.values), self._entry.data
        if same_unit(known, told) is False:
            return {}
        return {key: told[key] for key in told.keys() - nameplate_of(known).keys()}

    @callback
    def async_compare(self) -> None:
        """Store new nameplate values, and change the model if they call for it."""
        projector, data = self._projector, self._entry.data
        if not projector.reachable or (self._task and not self._task.done()):
            return
        news = self._news
        named = _table_for_name({**data, **news})
        on_at_last = CONF_PROVISIONAL in data and projector.power_state is PowerState.ON
        if named or on_at_last:
            work = self._async_change_table(named)
            self._task = self._entry.async_create_background_task(
                self._hass, work, "find the true model", eager_start=False
            )
        elif news or not self._checked:
            self._async_store({**data, **news}, projector.model)

    async def _async_better_protocol(self) -> Found | None:
        entry = self._entry
        connection = replace(connection_from(entry.data), port=None)
        while True:
            try:
                found = await detect(async_get_wires(self._hass), connection)
            except UnauthorizedError:
                LOGGER.info("%s needs a login for its other protocol", entry.title)
                return None
            except ProjectorError:
                await asyncio.sleep(_RETRY_TIME)
            else:
                return None if found.model.id == entry.data[CONF_MODEL] else found

    async def _async_change_table(self, named: Found | None) -> None:
        entry, projector = self._entry, self._projector
        found = named or await self._async_better_protocol()
        # Wait, because the reload would cancel pending requests and a running backup.
        while found and (  # noqa: ASYNC110
            projector.pending
            or self._coordinator.backups.job.activity is not Activity.IDLE
        ):
            await asyncio.sleep(_IDLE_CHECK)
        data = {**entry.data, **self._news}
        data.pop(CONF_PROVISIONAL, None)
        if found is None:
            self._async_store(data, projector.model)
            return
        data |= connection_data(found.connection)
        data |= {CONF_MODEL: found.model.id, CONF_PROFILE: found.profile}
        self._async_store(data, found.model)
        self._hass.config_entries.async_schedule_reload(entry.entry_id)

    @callback
    def _async_store(self, data: dict[str, Any], model: Model) -> None:
        entry, entries = self._entry, self._hass.config_entries
        self._checked = True
        others = [e for e in entries.async_entries(DOMAIN) if e is not entry]
        title = entry.title
        named = data.get(CONF_MODEL_NAME) != entry.data.get(CONF_MODEL_NAME)
        if named and not is_renamed(entry, self._projector.model):
            title = free_title(model, data, others)
            devices = dr.async_get(self._hass)
            for device in dr.async_entries_for_config_entry(devices, entry.entry_id):
                devices.async_update_device(device.id, name=title)
        unique_id = unit_id_of(data) or entry.unique_id
        twin = None
        if unique_id != entry.unique_id:
            twin = next((e for e in others if same_unit(e.data, data)), None)
            if twin or any(e.unique_id == unique_id for e in others):
                unique_id = entry.unique_id
        told_more = nameplate_of(data) != nameplate_of(entry.data)
        entries.async_update_entry(entry, data=data, title=title, unique_id=unique_id)
        if told_more and not twin:
            async_claim_backups(self._coordinator)
        if twin:
            self._coordinator.notices.async_raise(Notice.DUPLICATE, other=twin.title)
        offer = {"source": SOURCE_INTEGRATION_DISCOVERY, "unique_id": unique_id}
        for flow in entries.flow.async_progress_by_handler(DOMAIN, match_context=offer):
            entries.flow.async_abort(flow["flow_id"])

    @callback
    def async_entry_changed(
        self, change: ConfigEntryChange, other: ConfigEntry
    ) -> None:
        """Take over the unique id of a duplicate that its owner has deleted."""
        removed = change is ConfigEntryChange.REMOVED and other.domain == DOMAIN
        if (
            removed
            and other is not self._entry
            and same_unit(other.data, self._entry.data)
        ):
            self._coordinator.notices.async_withdraw(Notice.DUPLICATE)
            self._async_store(dict(self._entry.data), self._projector.model)
