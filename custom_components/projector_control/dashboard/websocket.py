"""The websocket commands of the cards. They are no public interface."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, cast

from homeassistant.auth.permissions.const import POLICY_CONTROL, POLICY_READ
from homeassistant.components import websocket_api
from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import ATTR_DEVICE_ID, ATTR_ENTITY_ID, CONF_DEVICE, CONF_HOST
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.exceptions import ServiceValidationError, Unauthorized
from homeassistant.helpers import config_validation as cv
import probatio

from ..client import ProjectorError, without_credentials
from ..const import CONF_AUTOMATIC_BACKUPS, DOMAIN, EVENT_REQUEST_FAILED
from ..coordinator import ProjectorConfigEntry
from ..targets import players
from .status import StatusFeed

type Command = dict[str, Any]

_PLAYER = {probatio.Required(ATTR_ENTITY_ID): cv.entity_id}
_SETTING = {**_PLAYER, probatio.Required("setting"): str}


def _command[T](name: str, fields: dict[Any, Any] | None = None) -> Callable[[T], T]:
    schema = {probatio.Required("type"): f"{DOMAIN}/{name}", **(fields or {})}
    return cast("Callable[[T], T]", websocket_api.websocket_command(schema))


def _entry_of(
    hass: HomeAssistant, connection: ActiveConnection, command: Command, policy: str
) -> ProjectorConfigEntry:
    """Return the entry of the media player that a command names, if its user may."""
    entity_id = command[ATTR_ENTITY_ID]
    if not connection.user.permissions.check_entity(entity_id, policy):
        raise Unauthorized(entity_id=entity_id)
    for entry, player in players(hass):
        if player.entity_id == entity_id:
            return entry
    raise ServiceValidationError(translation_domain=DOMAIN, translation_key="no_target")


@_command("subscribe_status", _PLAYER)
@callback
def _subscribe_status(
    hass: HomeAssistant, connection: ActiveConnection, command: Command
) -> None:
    entry, number = _entry_of(hass, connection, command, POLICY_READ), command["id"]
    feed = StatusFeed(
        entry,
        command[ATTR_ENTITY_ID],
        connection.user,
        lambda message: connection.send_event(number, message),
    )
    connection.send_result(number)
    connection.subscriptions[number] = feed.async_start(hass)


@_command("subscribe_failures")
@callback
def _subscribe_failures(
    hass: HomeAssistant, connection: ActiveConnection, command: Command
) -> None:
    """Pass on failed requests, since only administrators may listen to the event."""

    @callback
    def async_pass_on(event: Event) -> None:
        device_id, may = event.data.get(ATTR_DEVICE_ID), connection.user.permissions
        for _, player in players(hass):
            if player.device_id == device_id and may.check_entity(
                player.entity_id, POLICY_READ
            ):
                failure = {**event.data, ATTR_ENTITY_ID: player.entity_id}
                connection.send_event(command["id"], failure)

    stop = hass.bus.async_listen(EVENT_REQUEST_FAILED, async_pass_on)
    connection.subscriptions[command["id"]] = stop
    connection.send_result(command["id"])


@_command("read_setting", {**_SETTING, probatio.Required("arguments"): dict})
@websocket_api.async_response
async def _read_setting(
    hass: HomeAssistant, connection: ActiveConnection, command: Command
) -> None:
    """Return a value, or None. The action would log each refusal as an error."""
    entry, value = _entry_of(hass, connection, command, POLICY_CONTROL), None
    if entry.state is ConfigEntryState.LOADED:
        projector = entry.runtime_data.projector
        with suppress(ProjectorError):
            row = projector.model.setting(command["setting"])
            if row.secret and not connection.user.is_admin:
                raise Unauthorized
            value = await projector.read(row.key, command["arguments"])
    connection.send_result(command["id"], {"value": value})


@_command("stop_move", _SETTING)
@websocket_api.async_response
async def _stop_move(
    hass: HomeAssistant, connection: ActiveConnection, command: Command
) -> None:
    entry = _entry_of(hass, connection, command, POLICY_CONTROL)
    key = command["setting"]
    if entry.state is ConfigEntryState.LOADED:
        coordinator, context = entry.runtime_data, connection.context(command)
        with coordinator.translated_errors():
            await coordinator.picture_lock.async_check_setting(context, key)
        coordinator.projector.stop_move(key)
    connection.send_result(command["id"])


@_command("set_automatic_backups", {**_PLAYER, probatio.Required("enabled"): bool})
@websocket_api.require_admin
@callback
def _set_automatic_backups(
    hass: HomeAssistant, connection: ActiveConnection, command: Command
) -> None:
    entry = _entry_of(hass, connection, command, POLICY_CONTROL)
    options = {**entry.options, CONF_AUTOMATIC_BACKUPS: command["enabled"]}
    hass.config_entries.async_update_entry(entry, options=options)
    if entry.state is ConfigEntryState.LOADED:
        entry.runtime_data.async_apply_options(options)
    connection.send_result(command["id"])


@_command("addresses")
@websocket_api.require_admin
@callback
def _addresses(
    hass: HomeAssistant, connection: ActiveConnection, command: Command
) -> None:
    """Return each projector's host or serial port, by its media player."""
    addresses = {
        player.entity_id: entry.data.get(CONF_HOST)
        or without_credentials(entry.data[CONF_DEVICE])
        for entry, player in players(hass)
    }
    connection.send_result(command["id"], addresses)


@callback
def async_setup_websocket(hass: HomeAssistant) -> None:
    """Register every command."""
    for command in (
        _subscribe_status,
        _subscribe_failures,
        _read_setting,
        _stop_move,
        _set_automatic_backups,
        _addresses,
    ):
        websocket_api.async_register_command(hass, command)
