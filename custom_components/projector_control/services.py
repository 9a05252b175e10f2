"""The actions, which reach every row of a table and the backups."""

from functools import partial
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
import probatio

from .backups.actions import BACKUP_ACTIONS
from .client import INPUT, BadValueError, Setting, find
from .client.backup import check_size
from .const import DOMAIN
from .coordinator import ProjectorCoordinator
from .runtime.actions import Action, Handler, flags
from .runtime.option_names import LENS_MEMORY
from .targets import async_require_admin, async_run_on_targets, async_user

_TYPED_FIELDS = ("setting", "value", "arguments", "name", "other")


async def _async_row(call: ServiceCall, target: ProjectorCoordinator) -> Setting:
    """Find the setting. A projector that was just added may not have told of it yet."""
    projector, typed = target.projector, call.data["setting"]
    if find(typed, projector.model.settings) is None:
        await projector.finish_learning()
    return projector.model.setting(typed)


async def _list_settings(call: ServiceCall, target: ProjectorCoordinator) -> Any:
    return target.describe_table(await async_user(call))


async def _get_setting(call: ServiceCall, target: ProjectorCoordinator) -> Any:
    row = await _async_row(call, target)
    if row.secret:
        await async_require_admin(call)
    value = await target.projector.read(row.key, call.data.get("arguments"))
    return {"setting": row.key, "value": value}


async def _set_setting(call: ServiceCall, target: ProjectorCoordinator) -> None:
    row = await _async_row(call, target)
    if row.guarded:
        await async_require_admin(call)
    await target.picture_lock.async_check_setting(call.context, row.key)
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
    await target.picture_lock.async_check(call.context, "picture_locked_raw")
    # Refuse numbers: YAML reads an unquoted 000110 as 72, which is other bytes.
    if not isinstance(command := call.data["command"], str):
        raise BadValueError("command_not_text")
    return {"reply": await target.projector.send_raw(command)}


_SETTING: VolDictType = {
    probatio.Required("setting"): cv.string,
    probatio.Optional("arguments"): probatio.Any(None, dict),
}

_ACTIONS: dict[str, Action] = {
    "list_settings": (_list_settings, {}, SupportsResponse.ONLY),
    "get_setting": (_get_setting, _SETTING, SupportsResponse.ONLY),
    "set_setting": (
        _set_setting,
        {**_SETTING, probatio.Optional("value"): cv.match_all, **flags("confirm")},
        SupportsResponse.NONE,
    ),
    "send_raw": (
        _send_raw,
        {probatio.Required("command"): cv.match_all},
        SupportsResponse.OPTIONAL,
    ),
    **BACKUP_ACTIONS,
}


async def _async_handle(handler: Handler, call: ServiceCall) -> ServiceResponse:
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
