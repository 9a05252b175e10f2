"""Tells the triggers when a projector becomes ready, has cooled, or has a new fault."""

from asyncio import Task
from collections.abc import Callable
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.storage import Store
from homeassistant.util.signal_type import SignalTypeFormat

from .client import PowerState, Projector
from .const import DOMAIN
from .coordinator import ProjectorCoordinator

READY, COOLED_DOWN, FAULT_REPORTED = "ready", "cooled_down", "fault_reported"
SIGNAL = SignalTypeFormat[ConfigEntry, dict[str, Any]](f"{DOMAIN}_{{}}")

type Reports = dict[str, list[str]]


def fault_reports(projector: Projector) -> Reports:
    """Return the faults of each row that has been read. An outage has none."""
    reports = {key: projector.values.get(key) for key in projector.model.fault_keys}
    return {key: found for key, found in reports.items() if isinstance(found, list)}


def fault_store(hass: HomeAssistant, entry_id: str) -> Store[Reports]:
    """Return the last faults of one projector, by which a new one is told apart."""
    return Store(hass, 1, f"{DOMAIN}.faults.{entry_id}")


class Transitions:
    """Compares each state with the last. A state that is only found is no change."""

    def __init__(self, coordinator: ProjectorCoordinator) -> None:
        self._coordinator = coordinator
        self._projector, self._entry = coordinator.projector, coordinator.config_entry
        self._store = fault_store(coordinator.hass, self._entry.entry_id)
        self._faults: Reports = {}
        self._watched: tuple[str, ...] = ()
        self._unwatch: Callable[[], None] = lambda: None
        self._was_off = self._was_on = False

    async def async_load(self) -> None:
        """Recall the faults that have been told already."""
        self._faults = await self._store.async_load() or {}
        self._watch_faults()

    @callback
    def async_start(self, first_poll: Task[None]) -> None:
        """Follow the projector. Its first poll shows what happened unobserved."""

        @callback
        def async_compare() -> None:
            if (change := self._power_change()) and first_poll.done():
                self._async_send(change)
            self._watch_faults()
            self._async_compare_faults()

        async_compare()
        self._entry.async_on_unload(self._coordinator.async_add_listener(async_compare))

    def _power_change(self) -> str | None:
        """Name the change. One that a command began but never made is none."""
        projector = self._projector
        state, was_off, was_on = projector.power_state, self._was_off, self._was_on
        # Such a model changes only by command, and cannot say that it has cooled.
        assumed = projector.model.assumed_state
        match state:
            case PowerState.ON:
                self._was_off, self._was_on = False, not assumed
                return READY if was_off else None
            case PowerState.STANDBY:
                self._was_off, self._was_on = True, False
                return COOLED_DOWN if was_on else None
            case PowerState.WARMING_UP:
                self._was_off, self._was_on = True, False
            case PowerState.COOLING:
                self._was_off, self._was_on = was_off or projector.seen_off, True
            case None:
                self._was_off, self._was_on = assumed, False
        return None

    def _watch_faults(self) -> None:
        """Have faults read even where their entities are disabled."""
        if (keys := self._projector.model.fault_keys) != self._watched:
            self._unwatch()
            self._watched, self._unwatch = keys, self._projector.watch(keys)

    @callback
    def _async_compare_faults(self) -> None:
        known, reports = self._faults, fault_reports(self._projector)
        self._faults = known | reports
        if self._faults == known:
            return
        self._store.async_delay_save(lambda: self._faults)
        told = {fault for faults in known.values() for fault in faults}
        # The very first reading of a row has nothing to be compared with.
        new = [f for key in reports if key in known for f in reports[key]]
        if new := [fault for fault in dict.fromkeys(new) if fault not in told]:
            self._async_send(FAULT_REPORTED, faults=new)

    @callback
    def _async_send(self, change: str, **details: Any) -> None:
        hass = self._coordinator.hass
        async_dispatcher_send(hass, SIGNAL.format(change), self._entry, details)
