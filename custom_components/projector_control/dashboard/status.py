"""What a card shows of a projector that no entity holds."""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ..client import ProjectorError
from ..const import CONF_AUTOMATIC_BACKUPS, SIGNAL_STATUS
from ..coordinator import ProjectorConfigEntry, ProjectorCoordinator
from ..runtime.errors import translate

type Message = dict[str, Any]


class StatusFeed:
    """Sends one user the status and the table of one projector, as they change."""

    def __init__(
        self,
        entry: ProjectorConfigEntry,
        entity_id: str,
        user: User,
        send: Callable[[Message], None],
    ) -> None:
        self._entry = entry
        self._may_control = user.permissions.check_entity(entity_id, POLICY_CONTROL)
        self._user = user
        self._send = send
        self._status: Message | None = None
        self._table_made_of: tuple[object, ...] = ()

    @callback
    def async_start(self, hass: HomeAssistant) -> Callable[[], None]:
        """Send both now, and go on until the returned function is called."""
        signal = SIGNAL_STATUS.format(self._entry.entry_id)
        stops = (
            async_dispatcher_connect(hass, signal, self._async_send_changes),
            self._entry.async_on_state_change(self._async_send_changes),
        )

        def stop() -> None:
            for each in stops:
                each()

        self._async_send_changes()
        return stop

    @callback
    def _async_send_changes(self) -> None:
        entry, message = self._entry, {}
        if entry.state is ConfigEntryState.LOADED:
            coordinator = entry.runtime_data
            status = _status_of(coordinator)
            made_of = (id(coordinator.projector.model), entry.options)
            if made_of != self._table_made_of and self._may_control:
                self._table_made_of = made_of
                message["table"] = coordinator.describe_table(self._user)
        else:
            status = {"outage": _described(ProjectorError("not_loaded"), entry.title)}
            self._table_made_of = ()
        if status != self._status:
            self._status = message["status"] = status
        if message:
            self._send(message)


def _status_of(coordinator: ProjectorCoordinator) -> Message:
    projector, name = coordinator.projector, coordinator.device_name
    options = coordinator.config_entry.options
    status: Message = {
        "silent": projector.is_silent,
        "commands": projector.activity.commands,
        "moves": {key: asdict(move) for key, move in projector.activity.moves.items()},
        "automatic_backups": options.get(CONF_AUTOMATIC_BACKUPS, False),
    }
    if not projector.available and (cause := projector.outage_cause):
        status["outage"] = _described(cause, name)
    if failure := coordinator.backups.failed_restore:
        error = _described(failure.error, name)
        status["failed_restore"] = {**error, "at": failure.at.isoformat()}
    return status


def _described(error: ProjectorError, projector: str) -> Message:
    """Describe an error as a failed action does, for the card to translate."""
    translated = translate(HomeAssistantError, error, projector)
    return {
        "translation_key": translated.translation_key,
        "translation_placeholders": translated.translation_placeholders,
    }
