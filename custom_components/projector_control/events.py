"""What the triggers hear: ready, cooled down, a new fault, and a failed request."""

from asyncio import Task
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import ATTR_DEVICE_ID, ATTR_ENTITY_ID, Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.storage import Store
from homeassistant.util.signal_type import SignalTypeFormat
import probatio

from .client import POWER, PowerState, Projector, ProjectorError, Value, label, quote
from .const import DOMAIN, EVENT_REQUEST_FAILED, LOGGER
from .runtime.device import Device
from .runtime.errors import translate
from .runtime.storage import DamagedStoreError, async_read

READY, COOLED_DOWN, FAULT_REPORTED = "ready", "cooled_down", "fault_reported"
SIGNAL = SignalTypeFormat[ConfigEntry, dict[str, Any]](f"{DOMAIN}_{{}}")

type Reports = dict[str, list[str]]

_REPORTS: Callable[[Any], Reports] = probatio.Schema({str: [str]})


def shown_value(key: str, value: Value) -> Value:
    """Return a request's value as attributes and events show it."""
    return ("on" if value else "off") if key == POWER.key else value


@callback
def async_fire_request_failed(
    hass: HomeAssistant, device: Device, key: str, value: Value, cause: ProjectorError
) -> None:
    """Log a warning and fire the event for a request whose caller has returned."""
    LOGGER.warning(
        "%s of %s was not set to %s: %s",
        label(key),
        device.name,
        quote(shown_value(key, value)),
        translate(HomeAssistantError, cause, device.name),
    )
    hass.bus.async_fire(
        EVENT_REQUEST_FAILED,
        {
            ATTR_DEVICE_ID: device.id,
            ATTR_ENTITY_ID: device.entity_id_of(Platform.MEDIA_PLAYER),
            "setting": key,
            "value": shown_value(key, value),
            "reason": cause.key,
        },
    )


def fault_reports(projector: Projector) -> Reports:
    """Return the faults of each setting that has been read. Empty in an outage."""
    reports = {key: projector.values.get(key) for key in projector.model.fault_keys}
    return {key: found for key, found in reports.items() if isinstance(found, list)}


def fault_store(hass: HomeAssistant, entry_id: str) -> Store[Reports]:
    """Return the store of the faults that one projector last reported."""
    return Store(hass, 1, f"{DOMAIN}.faults.{entry_id}")


class Transitions:
    """Signals the changes that are observed. The first state after a load is none."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, projector: Projector
    ) -> None:
        self._hass = hass
        self._entry = entry
        self._projector = projector
        self._store = fault_store(hass, entry.entry_id)
        self._faults: Reports = {}
        self._watched: tuple[str, ...] = ()
        self._unwatch: Callable[[], None] = lambda: None
        self._was_off = self._was_on = False

    async def async_load(self) -> Reports:
        """Load and return the faults that have been signalled already."""
        with suppress(DamagedStoreError):
            self._faults = await async_read(self._store, _REPORTS) or {}
        self._watch_faults()
        return self._faults

    @callback
    def async_compare(self, first_poll: Task[None]) -> None:
        """Signal what has changed. A power state found by the first poll is not new."""
        if (change := self._power_change()) and first_poll.done():
            self._async_send(change)
        self._watch_faults()
        self._async_compare_faults()

    def _power_change(self) -> str | None:
        """Return the signal for a warm-up or a cool-down that has just completed."""
        projector = self._projector
        state, was_off, was_on = projector.power_state, self._was_off, self._was_on
        # A model with an assumed state cannot report that it has cooled down.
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
        signalled = {fault for faults in known.values() for fault in faults}
        # Skip a setting's first reading ever: its faults may be old ones.
        new = [f for key in reports if key in known for f in reports[key]]
        if new := [fault for fault in dict.fromkeys(new) if fault not in signalled]:
            self._async_send(FAULT_REPORTED, faults=new)

    @callback
    def _async_send(self, change: str, **details: Any) -> None:
        async_dispatcher_send(self._hass, SIGNAL.format(change), self._entry, details)
