"""Polls one projector, and tells its entities of every change."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, override

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_SCAN_INTERVAL, EVENT_HOMEASSISTANT_STOP
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.exceptions import (
    ConfigEntryAuthFailed,
    HomeAssistantError,
    ServiceValidationError,
)
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.device_registry import DeviceInfo
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator, UpdateFailed

from .backups import Backups
from .client import (
    NAMEPLATE,
    POLL_INTERVAL,
    POWER,
    BadValueError,
    ProjectorError,
    UnauthorizedError,
    Value,
    label,
)
from .const import CONF_IDENTITY, CONF_POWER_ON_INPUT, CONF_PROFILE, LOGGER
from .device import Device
from .entry_data import async_make_projector
from .errors import translate
from .poll_timer import PollTimer
from .sources import Sources

type ProjectorConfigEntry = ConfigEntry[ProjectorCoordinator]

# Anyone can send an advertisement that asks for a poll.
_SHORTEST_PAUSE = 1.0


class ProjectorCoordinator(DataUpdateCoordinator[None]):
    """Sets the pace. The state itself lives in the client."""

    config_entry: ProjectorConfigEntry
    changed_setting: str | None = None
    """The one setting that listeners are being told of, if it is only one."""

    def __init__(self, hass: HomeAssistant, entry: ProjectorConfigEntry) -> None:
        projector = self.projector = async_make_projector(hass, entry.data)
        self._take_options(entry.options)
        projector.on_failure = self._log_refusal
        projector.on_change = self._async_projector_changed
        super().__init__(
            hass,
            LOGGER,
            config_entry=entry,
            name=entry.title,
            request_refresh_debouncer=Debouncer(
                hass, LOGGER, cooldown=_SHORTEST_PAUSE, immediate=True
            ),
            always_update=False,
        )
        self.identity: str = entry.data[CONF_IDENTITY]
        self.backups = Backups(hass, self.identity, projector)
        self._timer = PollTimer(hass, entry, self.async_refresh)
        self._model = projector.model
        self._device = Device(hass, entry, projector)
        entry.async_on_unload(
            hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, self._async_stop)
        )

    def _take_options(self, options: Mapping[str, Any]) -> None:
        projector = self.projector
        projector.idle_interval = options.get(CONF_SCAN_INTERVAL, POLL_INTERVAL)
        projector.power_on_input = options.get(CONF_POWER_ON_INPUT)
        self.sources = Sources(projector.model, options)

    @callback
    def async_apply_options(self, options: Mapping[str, Any]) -> None:
        """Use new options at once. A reload would forget a held turn-off."""
        self._take_options(options)
        self._async_projector_changed(None)

    @property
    def device_name(self) -> str:
        """What its owner calls the projector."""
        return self._device.name

    @contextmanager
    def translated_errors(self) -> Iterator[None]:
        """Translate whatever the client raises inside the block."""
        try:
            yield
        except BadValueError as error:
            raise translate(ServiceValidationError, error, self.device_name) from error
        except ProjectorError as error:
            cause = self.projector.explain(error)
            raise translate(HomeAssistantError, cause, self.device_name) from error

    def _log_refusal(self, key: str, value: Value, error: ProjectorError) -> None:
        reason = translate(HomeAssistantError, error, self.device_name)
        LOGGER.warning("%s could not be set after warm-up: %s", label(key), reason)

    @property
    def device_info(self) -> DeviceInfo:
        """The device that its entities belong to."""
        return self._device.info

    @override
    async def _async_update_data(self) -> None:
        self._timer.async_poll_started()
        state, locked_out = self.projector.power_state, False
        try:
            await self.projector.poll()
        except UnauthorizedError as error:
            locked_out = True
            raise translate(ConfigEntryAuthFailed, error, self.device_name) from error
        except ProjectorError as error:
            raise translate(UpdateFailed, error, self.device_name) from error
        finally:
            if self.projector.power_state is not state:
                self._timer.async_stagger()
            # Re-authentication ends with a reload, which starts the polls again.
            if not locked_out:
                self._timer.async_schedule(self.projector.poll_interval)

    @callback
    def _async_projector_changed(self, key: str | None) -> None:
        if self.projector.model is not self._model:
            self._async_adopt_model()
            key = None
        self.changed_setting = key
        self.async_update_listeners()
        self.changed_setting = None
        if key is not None and key not in NAMEPLATE:
            return
        self._timer.async_hasten(self.projector.poll_interval)
        self._device.async_update()

    @callback
    def _async_adopt_model(self) -> None:
        """Keep what was learned, so that the entities exist at the next start."""
        entry = self.config_entry
        self._model = self.projector.model
        self.sources = Sources(self._model, entry.options)
        self.hass.config_entries.async_update_entry(
            entry, data={**entry.data, CONF_PROFILE: self.projector.profile}
        )

    async def _async_stop(self, event: Event) -> None:
        await self.async_shutdown()

    @override
    async def async_shutdown(self) -> None:
        # What it learns from now on must not overwrite a reconfigured entry.
        self.projector.on_change = lambda key: None
        if not self._timer.stopped and self.projector.pending.get(POWER.key) is False:
            LOGGER.warning("%s stays on: it was still warming up", self.device_name)
        self._timer.async_stop()
        await super().async_shutdown()
        await self.projector.close()
