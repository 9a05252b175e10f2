"""The actions, which reach every row of a table and the backups."""

import asyncio
from collections.abc import Awaitable, Callable, Mapping
from functools import partial
import re
from typing import Any

from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
    callback,
)
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType
import voluptuous as vol
import yaml

from .client import INPUT, BadValueError, ProjectorError
from .const import DOMAIN
from .coordinator import ProjectorCoordinator
from .targets import async_require_admin, async_targets

type _Handler = Callable[[ServiceCall, ProjectorCoordinator], Awaitable[Any]]


async def _list_settings(call: ServiceCall, target: ProjectorCoordinator) -> Any:
    return target.projector.model.describe()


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
    await target.projector.write(
        row.key, value, call.data.get("arguments"), confirm=call.data["confirm"]
    )


async def _send_raw(call: ServiceCall, target: ProjectorCoordinator) -> Any:
    await async_require_admin(call)
    # Unquoted in YAML, 000110 is the octal number 72: other bytes than were typed.
    if not isinstance(command := call.data["command"], str):
        raise BadValueError("command_not_text")
    return {"reply": await target.projector.send_raw(command)}


async def _save_backup(call: ServiceCall, target: ProjectorCoordinator) -> Any:
    name = call.data.get("name")
    if name is None and not call.return_response:
        raise BadValueError("backup_needs_name")
    if call.data["overwrite"]:
        await async_require_admin(call)
    return await target.backups.async_save(name, call.data["overwrite"])


async def _restore_backup(call: ServiceCall, target: ProjectorCoordinator) -> Any:
    name, pasted = call.data.get("name"), call.data.get("backup")
    if (name is None) == (pasted is None):
        raise BadValueError("backup_name_or_data")
    if call.data["confirm"]:
        await async_require_admin(call)
    document = await call.hass.async_add_executor_job(_unwrap, pasted)
    report = await target.backups.async_restore(
        name, document, confirm=call.data["confirm"], dry_run=call.data["dry_run"]
    )
    # With no response to read, a failure would go unnoticed.
    if report["failed"] and not call.return_response:
        failed = dict.fromkeys(each["setting"] for each in report["failed"])
        raise ProjectorError("restore_incomplete", settings=", ".join(failed))
    return report


def _unwrap(pasted: object) -> object:
    """Find the backup in YAML or JSON text, or in a whole `save_backup` response."""
    if isinstance(pasted, str):
        try:
            # As copied from a forum: fenced, and with tabs or no-break spaces.
            text = re.sub(r"(?m)^\s*```.*$", "", pasted).replace("\xa0", " ")
            text = text.expandtabs(2)
            # A few aliases can stand for more data than fits in memory.
            if any(isinstance(event, yaml.AliasEvent) for event in yaml.parse(text)):
                raise BadValueError("backup_not_yaml")
            pasted = yaml.safe_load(text)
        except (yaml.YAMLError, ValueError, RecursionError) as error:
            raise BadValueError("backup_not_yaml") from error
    if isinstance(pasted, Mapping) and len(pasted) == 1 and "backup" not in pasted:
        (pasted,) = pasted.values()
    return pasted.get("backup", pasted) if isinstance(pasted, Mapping) else pasted


async def _delete_backup(call: ServiceCall, target: ProjectorCoordinator) -> None:
    await async_require_admin(call)
    await target.backups.async_delete(call.data["name"])


async def _list_backups(call: ServiceCall, target: ProjectorCoordinator) -> Any:
    return {"backups": await target.backups.async_list()}


_SETTING: VolDictType = {
    vol.Required("setting"): cv.string,
    vol.Optional("arguments"): vol.Any(None, dict),
}
_NAME: VolDictType = {vol.Optional("name"): cv.string}


def _flags(*names: str) -> VolDictType:
    return {vol.Optional(name, default=False): cv.boolean for name in names}


_ACTIONS: dict[str, tuple[_Handler, VolDictType, SupportsResponse]] = {
    "list_settings": (_list_settings, {}, SupportsResponse.ONLY),
    "get_setting": (_get_setting, _SETTING, SupportsResponse.ONLY),
    "set_setting": (
        _set_setting,
        {**_SETTING, vol.Optional("value"): cv.match_all, **_flags("confirm")},
        SupportsResponse.NONE,
    ),
    "send_raw": (
        _send_raw,
        {vol.Required("command"): cv.match_all},
        SupportsResponse.OPTIONAL,
    ),
    "save_backup": (
        _save_backup,
        {**_NAME, **_flags("overwrite")},
        SupportsResponse.OPTIONAL,
    ),
    "restore_backup": (
        _restore_backup,
        {**_NAME, vol.Optional("backup"): cv.match_all, **_flags("confirm", "dry_run")},
        SupportsResponse.OPTIONAL,
    ),
    "delete_backup": (
        _delete_backup,
        {vol.Required("name"): cv.string},
        SupportsResponse.NONE,
    ),
    "list_backups": (_list_backups, {}, SupportsResponse.ONLY),
}


async def _async_handle(handler: _Handler, call: ServiceCall) -> ServiceResponse:
    """Run an action on every target, even if it fails on one of them."""

    async def run(target: ProjectorCoordinator) -> Any:
        with target.translated_errors():
            return await handler(call, target)

    targets = await async_targets(call)
    results: list[Any] = await asyncio.gather(
        *map(run, targets.values()), return_exceptions=True
    )
    for result in results:
        if isinstance(result, BaseException):
            raise result
    return dict(zip(targets, results, strict=True)) if call.return_response else None


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register every action."""
    for name, (handler, fields, response) in _ACTIONS.items():
        schema = cv.make_entity_service_schema(fields)
        hass.services.async_register(
            DOMAIN, name, partial(_async_handle, handler), schema, response
        )
