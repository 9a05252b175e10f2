"""The actions that save, restore, list and delete backups."""

from typing import Any

from homeassistant.core import ServiceCall, SupportsResponse
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType
import probatio

from ..client import INPUT, BadValueError, NotNowError, ProjectorError
from ..const import LOGGER
from ..coordinator import ProjectorCoordinator
from ..runtime.actions import Action, flags
from ..runtime.errors import async_message, translate
from ..targets import async_require_admin

_RESTORE_FLAGS = ("confirm", "dry_run", "other_unit")
_MOST_NAMED = 50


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
    given = {flag: call.data[flag] for flag in _RESTORE_FLAGS}
    if given["confirm"] or given["other_unit"]:
        await async_require_admin(call)
    try:
        report = await target.backups.async_restore(name, pasted, **given)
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


_NAME: VolDictType = {probatio.Optional("name"): cv.string}

BACKUP_ACTIONS: dict[str, Action] = {
    "save_backup": (
        _save_backup,
        {**_NAME, **flags("overwrite")},
        SupportsResponse.OPTIONAL,
    ),
    "restore_backup": (
        _restore_backup,
        {**_NAME, probatio.Optional("backup"): cv.match_all, **flags(*_RESTORE_FLAGS)},
        SupportsResponse.OPTIONAL,
    ),
    "delete_backup": (
        _delete_backup,
        {probatio.Required("name"): cv.string},
        SupportsResponse.NONE,
    ),
    "list_backups": (_list_backups, _NAME, SupportsResponse.ONLY),
}
