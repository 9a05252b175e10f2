"""Polls one projector, and tells its entities of every change."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, override

from homeassistant.auth.models import User
from homeassistant.config_entries import SOURCE_REAUTH, ConfigEntry
from homeassistant.const import CONF_SCAN_INTERVAL, EVENT_HOMEASSISTANT_STOP
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.exceptions import (
    ConfigEntryAuthFailed,
    HomeAssistantError,
    ServiceValidationError,
)
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.device_registry import DeviceInfo
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator, UpdateFailed

from .backups.automatic import AutomaticBackups
from .backups.manager import Backups
from .client import (
    NAMEPLATE,
    POLL_INTERVAL,
    POWER,
    BadValueError,
    ProjectorError,
    UnauthorizedError,
    Value,
)
from .const import (
    CONF_AUTOMATIC_BACKUPS,
    CONF_IDENTITY,
    CONF_POWER_ON_INPUT,
    CONF_PROFILE,
    LOGGER,
    SIGNAL_STATUS,
)
from .events import async_fire_request_failed
from .issues import Notice, Notices
from .runtime.device import Device
from .runtime.entry_data import async_make_projector
from .runtime.errors import translate
from .runtime.option_names import Sources, lens_memories
from .runtime.outage_log import OutageLog
from .runtime.picture_lock import PictureLock
from .runtime.poll_timer import PollTimer
from .runtime.scene_calls import SceneCalls
from .runtime.stored_state import Memory, owes_turn_off

type ProjectorConfigEntry = ConfigEntry[ProjectorCoordinator]

# Limits the polls that advertisements cause, since any device can send those.
_SHORTEST_PAUSE = 1.0


class ProjectorCoordinator(DataUpdateCoordinator[None]):
    """Schedules the polls. The projector's state is kept by the client."""

    config_entry: ProjectorConfigEntry
    changed_setting: str | None = None
    """While listeners are called: the setting that changed, or None if any may have."""

    def __init__(self, hass: HomeAssistant, entry: ProjectorConfigEntry) -> None:
        projector = self.projector = async_make_projector(hass, entry.data)
        self._take_options(entry.options)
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
        self.backups = Backups(hass, entry.data, projector)
        self._automatic = AutomaticBackups(hass, entry, projector, self.backups)
        self._automatic.async_enable(entry.options.get(CONF_AUTOMATIC_BACKUPS, False))
        self._timer = PollTimer(hass, entry, self.async_refresh)
        self._model = projector.model
        self._device = Device(hass, entry, projector)
        self.scene_calls = SceneCalls(hass)
        self.picture_lock = PictureLock(hass, entry, projector)
        self._outage_log = OutageLog()
        self._answering = False
        self.notices = Notices(
            hass, entry.entry_id, projector, lambda: self.device_name
        )
        self.memory = Memory(hass, entry, projector, self.notices)
        self._status_signal = SIGNAL_STATUS.format(entry.entry_id)
        projector.activity.on_change = self._async_tell_cards
        self.backups.job.listen(self._async_tell_cards)
        projector.on_failure = self._async_request_failed
        entry.async_on_unload(
            hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, self._async_stop)
        )

    def _take_options(self, options: Mapping[str, Any]) -> None:
        projector = self.projector
        projector.idle_interval = options.get(CONF_SCAN_INTERVAL, POLL_INTERVAL)
        projector.power_on_input = options.get(CONF_POWER_ON_INPUT)
        self.sources = Sources(projector.model, options)
        self.lens_memories = lens_memories(projector.model, options)

    @callback
    def async_apply_options(self, options: Mapping[str, Any]) -> None:
        """Use new options at once. A reload would cancel the pending requests."""
        self._take_options(options)
        self._automatic.async_enable(options.get(CONF_AUTOMATIC_BACKUPS, False))
        self._async_projector_changed(None)

    @property
    def device_name(self) -> str:
        """What its owner calls the projector."""
        return self._device.name

    def describe_table(self, user: User | None) -> dict[str, Any]:
        """Return the table, with its owner's names and what is locked for a user."""
        return {
            **self.projector.model.describe(),
            "input_names": self.sources.names,
            "locked": self.picture_lock.describe(user),
        }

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

    def entity_id_of(self, platform: str, key: str | None = None) -> str | None:
        """Return the entity id of a setting, or else of the media player or remote."""
        return self._device.entity_id_of(platform, key)

    @property
    def device_info(self) -> DeviceInfo:
        """The device that its entities belong to."""
        return self._device.info

    @override
    async def _async_update_data(self) -> None:
        self._timer.async_poll_started()
        state = self.projector.power_state
        try:
            await self.projector.poll()
        except ProjectorError as error:
            refused = isinstance(error, UnauthorizedError)
            kind = ConfigEntryAuthFailed if refused else UpdateFailed
            failure: HomeAssistantError = translate(kind, error, self.device_name)
            self._answering = False
            self._outage_log.poll_failed(self.config_entry.title, error, failure)
            self.notices.async_poll_failed(error)
            # Keeps the base class from logging every unplugged projector as an error.
            self.last_update_success = False
            raise failure from None
        finally:
            if self.projector.power_state is not state:
                self._timer.async_stagger()
            self._timer.async_schedule(self.projector.poll_interval)
            self._async_tell_cards()

    @callback
    def _async_tell_cards(self) -> None:
        async_dispatcher_send(self.hass, self._status_signal)

    @callback
    def _async_projector_changed(self, key: str | None) -> None:
        if self.projector.model is not self._model:
            self._async_adopt_model()
            key = None
        self.changed_setting = key
        self.async_update_listeners()
        self.changed_setting = None
        self.notices.async_update()
        self._automatic.async_update()
        if key is not None and key not in NAMEPLATE:
            return
        self.memory.async_save_if_changed()
        if self.projector.reachable and not self._answering:
            self._async_outage_ended()
        self._timer.async_hasten(self.projector.poll_interval)
        self._device.async_update()
        self._async_tell_cards()

    @callback
    def _async_outage_ended(self) -> None:
        """Withdraw what was raised while the projector did not answer."""
        self._answering = True
        self._outage_log.reset()
        self.notices.async_withdraw(Notice.SERVICE_HUNG)
        hass = self.hass
        for flow in self.config_entry.async_get_active_flows(hass, {SOURCE_REAUTH}):
            hass.config_entries.flow.async_abort(flow["flow_id"])

    @callback
    def _async_request_failed(
        self, key: str, value: Value, error: ProjectorError
    ) -> None:
        """Report a request that was given up. A failed turn-off also gets a notice."""
        cause = self.projector.explain(error)
        async_fire_request_failed(self.hass, self._device, key, value, cause)
        if key == POWER.key and not value:
            self.notices.async_raise(Notice.STILL_ON)

    @callback
    def _async_adopt_model(self) -> None:
        """Keep what was learned, so that the entities exist at the next start."""
        entry = self.config_entry
        self._model = self.projector.model
        self._take_options(entry.options)
        self.hass.config_entries.async_update_entry(
            entry, data={**entry.data, CONF_PROFILE: self.projector.profile}
        )

    async def _async_stop(self, event: Event) -> None:
        await self.async_shutdown()

    @override
    async def async_shutdown(self) -> None:
        if self._timer.stopped:
            return
        self._timer.async_stop()
        self._automatic.async_enable(False)
        # Ignore later changes, which could overwrite the data of a reconfigured entry.
        self.projector.on_change = lambda key: None
        if self.config_entry.disabled_by and owes_turn_off(self.projector.memory()):
            self.projector.withdraw_power()
            self._async_request_failed(POWER.key, False, ProjectorError("closed"))
        remembered = self.projector.memory()
        await super().async_shutdown()
        await self.projector.close()
        await self.memory.async_save(remembered)
