"""The actions, which reach every row of a table and the backups."""

from collections.abc import Awaitable, Callable
from functools import partial
from typing import Any

from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
    callback,
)
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType
import probatio

from .client import INPUT, BadValueError, NotNowError, ProjectorError
from .client.backup import check_size
from .const import DOMAIN, LOGGER
from .coordinator import ProjectorCoordinator
from .runtime.errors import async_message, translate
from .runtime.option_names import LENS_MEMORY
from .targets import async_require_admin, async_run_on_targets

type _Handler = Callable[[ServiceCall, ProjectorCoordinator], Awaitable[Any]]

_RESTORE_FLAGS = ("confirm", "dry_run", "other_unit")
_TYPED_FIELDS = ("setting", "value", "arguments", "name")
_MOST_NAMED = 50


async def _list_settings(call: ServiceCall, target: ProjectorCoordinator) -> Any:
    return {**target.projector.model.describe(), "input_names": target.sources.names}


async def _get_setting(call: ServiceCall, target: ProjectorCoordinator) -> Any:
    row = target.projector.model.setting(call.data["setting"])
    if row.secret:
        await async_require_admin(call)
    value = await target.projector.read(row.key, call.data.get("arguments"))
    return {"setting": row.key, "value": value}


async def _set_setting(call: ServiceCall, target: ProjectorCoordinator) -> None:
    row = target.projector.model.setting(call.data["setting"])
    if row.guarded:
        await async_require_admin(call)
    value = call.data.get("value")
    if row.key == INPUT:
        value = target.sources.find(value) or value
    elif row.key.endswith(LENS_MEMORY):
        value = target.lens_memories.find(value) or value
    await target.projector.write(
        row.key, value, call.data.get("arguments"), confirm=call.data["confirm"]
    )


async def _send_raw(call: ServiceCall, target: ProjectorCoordinator) -> Any:
    await async_require_admin(call)
    # Refuse numbers: YAML reads an unquoted 000110 as 72, which is other bytes.
    if not isinstance(command := call.data["command"], str):
        raise BadValueError("command_not_text")
    return {"reply": await target.projector.send_raw(command)}


async def _save_backup(call: ServiceCall, target: ProjectorCoordinator) -> Any:
    name = call.data.get("name")
    if name is None and not call.return_response:
        raise BadValueError("backup_needs_name")
    if call.data["overwrite"]:
        await async_require_admin(call)
    saved = await target.backups.async_save(name, call.data["overwrite"])
    return _with_source(saved, target)


async def _restore_backup(call: ServiceCall, target: ProjectorCoordinator) -> Any:
    name, pasted = call.data.get("name"), call.data.get("backup")
    if (name is None) == (pasted is None):
        raise BadValueError("backup_name_or_data")
    flags = {flag: call.data[flag] for flag in _RESTORE_FLAGS}
    if flags["confirm"] or flags["other_unit"]:
        await async_require_admin(call)
    try:
        report = await target.backups.async_restore(name, pasted, **flags)
    except NotNowError as error:
        if setting := error.details.get("astray"):
            warning = ProjectorError("backup_astray", setting=setting)
            error.details["astray"] = await _async_sentence(target, warning)
            LOGGER.warning("%s: %s", target.device_name, error.details["astray"])
        raise
    if key := report.get("permanent_with"):
        note = ProjectorError("backup_not_permanent", button=key.upper())
        report["note"] = await _async_sentence(target, note)
    # Raise if the caller gets no response, or a failure would go unnoticed.
    if report["failed"] and not call.return_response:
        failed = list(dict.fromkeys(each["setting"] for each in report["failed"]))
        settings = ", ".join(failed[:_MOST_NAMED])
        if report["needs_other_unit"]:
            raise ProjectorError("backup_other_unit", settings=settings)
        raise ProjectorError("restore_incomplete", settings=settings)
    return report


async def _delete_backup(call: ServiceCall, target: ProjectorCoordinator) -> None:
    await async_require_admin(call)
    await target.backups.async_delete(call.data["name"])


async def _list_backups(call: ServiceCall, target: ProjectorCoordinator) -> Any:
    listed = await target.backups.async_list(call.data.get("name"))
    return {"backups": [_with_source(each, target) for each in listed]}


def _with_source(summary: dict[str, Any], target: ProjectorCoordinator) -> Any:
    """Add the name under which the media player selects a backup's input."""
    source = target.sources.names.get(str(summary["context"].get(INPUT)))
    return {**summary, "source": source}


async def _async_sentence(target: ProjectorCoordinator, told: ProjectorError) -> str:
    error = translate(HomeAssistantError, told, target.device_name)
    return await async_message(target.hass, error)


_SETTING: VolDictType = {
    probatio.Required("setting"): cv.string,
    probatio.Optional("arguments"): probatio.Any(None, dict),
}
_NAME: VolDictType = {probatio.Optional("name"): cv.string}


def _flags(*names: str) -> VolDictType:
    return {probatio.Optional(name, default=False): cv.boolean for name in names}


_ACTIONS: dict[str, tuple[_Handler, VolDictType, SupportsResponse]] = {
    "list_settings": (_list_settings, {}, SupportsResponse.ONLY),
    "get_setting": (_get_setting, _SETTING, SupportsResponse.ONLY),
    "set_setting": (
        _set_setting,
        {**_SETTING, probatio.Optional("value"): cv.match_all, **_flags("confirm")},
        SupportsResponse.NONE,
    ),
    "send_raw": (
        _send_raw,
        {probatio.Required("command"): cv.match_all},
        SupportsResponse.OPTIONAL,
    ),
    "save_backup": (
        _save_backup,
        {**_NAME, **_flags("overwrite")},
        SupportsResponse.OPTIONAL,
    ),
    "restore_backup": (
        _restore_backup,
        {**_NAME, probatio.Optional("backup"): cv.match_all, **_flags(*_RESTORE_FLAGS)},
        SupportsResponse.OPTIONAL,
    ),
    "delete_backup": (
        _delete_backup,
        {probatio.Required("name"): cv.string},
        SupportsResponse.NONE,
    ),
    "list_backups": (_list_backups, _NAME, SupportsResponse.ONLY),
}


async def _async_handle(handler: _Handler, call: ServiceCall) -> ServiceResponse:
    """Run an action on every target, even if it fails on one of them."""

    async def run(target: ProjectorCoordinator) -> Any:
        with target.translated_errors():
            check_size([call.data.get(field) for field in _TYPED_FIELDS])
            return await handler(call, target)

    results = await async_run_on_targets(call, run)
    return results if call.return_response else None


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register every action."""
    for name, (handler, fields, response) in _ACTIONS.items():
        schema = cv.make_entity_service_schema(fields)
        hass.services.async_register(
            DOMAIN, name, partial(_async_handle, handler), schema, response
        )
