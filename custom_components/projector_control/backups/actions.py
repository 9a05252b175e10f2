"""The actions that save, restore, compare, list and delete backups."""

from typing import Any

from homeassistant.core import ServiceCall, SupportsResponse
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType
import probatio

from ..client import INPUT, BadValueError, NotNowError, ProjectorError, label, quote
from ..const import CONF_IDENTITY, LOGGER
from ..coordinator import ProjectorCoordinator
from ..runtime.actions import Action, flags
from ..runtime.errors import async_message, translate
from ..targets import async_entry_to_read, async_require_admin
from .manager import Stored, async_find
from .running import Activity
from .versions import MOST_VERSIONS

_RESTORE_FLAGS = ("confirm", "dry_run", "other_unit")
_MOST_NAMED = 50


async def _save_backup(call: ServiceCall, target: ProjectorCoordinator) -> Any:
    name, overwrite = call.data.get("name"), call.data["overwrite"]
    if name is None and not call.return_response:
        raise BadValueError("backup_needs_name")
    if overwrite:
        await async_require_admin(call)
    saved = await target.backups.async_save(name, overwrite, call.data["everything"])
    saved = _with_sources(saved, target)
    if skipped := saved.get("skipped_inputs"):
        sources = ", ".join(each["source"] for each in skipped)
        note = ProjectorError("backup_inputs_skipped", sources=sources)
        saved["note"] = await _async_sentence(target, note)
        if not call.return_response:
            LOGGER.warning("%s", saved["note"])
    return saved


async def _restore_backup(call: ServiceCall, target: ProjectorCoordinator) -> Any:
    name, pasted = call.data.get("name"), call.data.get("backup")
    if (name is None) == (pasted is None):
        raise BadValueError("backup_name_or_data")
    given = {flag: call.data[flag] for flag in _RESTORE_FLAGS}
    if given["confirm"] or given["other_unit"]:
        await async_require_admin(call)
    if not given["dry_run"]:
        await target.picture_lock.async_check(call.context, "picture_locked_restore")
    stored = await _async_named(call, target)
    try:
        report = await target.backups.async_restore(stored, pasted, **given)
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
    if not call.return_response:
        _raise_if_incomplete(report, target, copying="from_projector" in call.data)
    return report


def _raise_if_incomplete(
    report: dict[str, Any], target: ProjectorCoordinator, copying: bool
) -> None:
    # Whoever copies from another projector expects its service data to stay behind.
    expected = "other_unit" if copying else None
    failed = [each for each in report["failed"] if each["reason"] != expected]
    if inputs := [each["input"] for each in failed if _is_skipped_input(each)]:
        sources = ", ".join(_source(each, target) for each in inputs)
        raise ProjectorError("restore_inputs_skipped", sources=sources)
    if failed:
        keys = list(dict.fromkeys(each["setting"] for each in failed))
        withheld = report["needs_other_unit"] and not copying
        key = "backup_other_unit" if withheld else "restore_incomplete"
        raise ProjectorError(key, settings=", ".join(keys[:_MOST_NAMED]))


def _is_skipped_input(entry: dict[str, Any]) -> bool:
    return bool(entry["setting"] == INPUT and "input" in entry and "mode" not in entry)


async def _compare_backups(call: ServiceCall, target: ProjectorCoordinator) -> Any:
    backups = target.backups
    one = await backups.async_find(call.data["name"], _version(call))
    other = (
        await backups.async_find(call.data["other"]) if "other" in call.data else None
    )
    return await backups.async_compare(one, other)


async def _cancel_backup(call: ServiceCall, target: ProjectorCoordinator) -> None:
    if target.backups.job.activity is Activity.RESTORING:
        await target.picture_lock.async_check(call.context, "picture_locked_cancel")
    await target.backups.job.async_cancel()


async def _delete_backup(call: ServiceCall, target: ProjectorCoordinator) -> None:
    await async_require_admin(call)
    await target.backups.async_delete(call.data["name"])


async def _list_backups(call: ServiceCall, target: ProjectorCoordinator) -> Any:
    listed = await target.backups.async_list(call.data.get("name"), _version(call))
    return {"backups": [_with_sources(each, target) for each in listed]}


async def _async_named(
    call: ServiceCall, target: ProjectorCoordinator
) -> Stored | None:
    """Return the stored backup that a call names, which may be another projector's."""
    version, name = _version(call), call.data.get("name")
    if (player := call.data.get("from_projector")) is None:
        return None if name is None else await target.backups.async_find(name, version)
    if name is None:
        raise BadValueError("backup_field_needs_name", field="from_projector")
    if (entry := await async_entry_to_read(call, player)) is None:
        raise BadValueError("backup_not_a_projector", entity_id=quote(player))
    try:
        return await async_find(call.hass, entry.data[CONF_IDENTITY], name, version)
    except BadValueError as error:
        raise translate(ServiceValidationError, error, entry.title) from error
    except ProjectorError as error:
        raise translate(HomeAssistantError, error, entry.title) from error


def _version(call: ServiceCall) -> int:
    version: int = call.data.get("version", 0)
    if not 0 <= version <= MOST_VERSIONS:
        raise BadValueError("backup_version_range", limit=MOST_VERSIONS)
    if version and "name" not in call.data:
        raise BadValueError("backup_field_needs_name", field="version")
    return version


def _source(key: object, target: ProjectorCoordinator) -> str:
    return target.sources.names.get(str(key)) or label(quote(key))


def _with_sources(summary: dict[str, Any], target: ProjectorCoordinator) -> Any:
    """Add the names under which the media player selects a backup's inputs."""
    for each in (*summary.get("inputs", ()), *summary.get("skipped_inputs", ())):
        each["source"] = _source(each["input"], target)
    source = target.sources.names.get(str(summary["context"].get(INPUT)))
    return {**summary, "source": source}


async def _async_sentence(target: ProjectorCoordinator, told: ProjectorError) -> str:
    error = translate(HomeAssistantError, told, target.device_name)
    return await async_message(target.hass, error)


_NAME: VolDictType = {probatio.Optional("name"): cv.string}
_REQUIRED_NAME: VolDictType = {probatio.Required("name"): cv.string}
_VERSION: VolDictType = {probatio.Optional("version"): probatio.Coerce(int)}

BACKUP_ACTIONS: dict[str, Action] = {
    "save_backup": (
        _save_backup,
        {**_NAME, **flags("overwrite", "everything")},
        SupportsResponse.OPTIONAL,
    ),
    "restore_backup": (
        _restore_backup,
        {
            **_NAME,
            **_VERSION,
            probatio.Optional("from_projector"): cv.entity_id,
            probatio.Optional("backup"): cv.match_all,
            **flags(*_RESTORE_FLAGS),
        },
        SupportsResponse.OPTIONAL,
    ),
    "compare_backups": (
        _compare_backups,
        {**_REQUIRED_NAME, **_VERSION, probatio.Optional("other"): cv.string},
        SupportsResponse.ONLY,
    ),
    "cancel_backup": (_cancel_backup, {}, SupportsResponse.NONE),
    "delete_backup": (_delete_backup, _REQUIRED_NAME, SupportsResponse.NONE),
    "list_backups": (_list_backups, {**_NAME, **_VERSION}, SupportsResponse.ONLY),
}
