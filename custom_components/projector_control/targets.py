"""Finds the projectors that an action is aimed at, and who may use them.

Home Assistant's entity actions pass over an unavailable entity in silence. Listing
settings and backups needs no projector, and the other actions should say what is wrong.
"""

import asyncio
from collections.abc import Awaitable, Callable
from typing import Any

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.const import ATTR_ENTITY_ID, ENTITY_MATCH_ALL, Platform
from homeassistant.core import HomeAssistant, ServiceCall
from homeassistant.exceptions import (
    HomeAssistantError,
    ServiceValidationError,
    Unauthorized,
    UnknownUser,
)
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.service import async_extract_entity_ids
from homeassistant.helpers.translation import async_get_translations

from .const import DOMAIN
from .coordinator import ProjectorCoordinator


async def async_run_on_targets(
    call: ServiceCall, run: Callable[[ProjectorCoordinator], Awaitable[Any]]
) -> dict[str, Any]:
    """Run on every target, and return the results by the media player's entity id."""

    async def run_on(entry: ConfigEntry) -> Any:
        if entry.state is not ConfigEntryState.LOADED:
            raise ServiceValidationError(
                translation_domain=DOMAIN,
                translation_key="not_loaded",
                translation_placeholders={"projector": entry.title},
            )
        return await run(entry.runtime_data)

    targets = await _async_targets(call)
    ends = await asyncio.gather(*map(run_on, targets.values()), return_exceptions=True)
    results = dict(zip(targets, ends, strict=True))
    failed: dict[str, HomeAssistantError] = {}
    for entity_id, end in results.items():
        if isinstance(end, HomeAssistantError) and not isinstance(end, Unauthorized):
            failed[entity_id] = end
        elif isinstance(end, BaseException):
            raise end
    if not failed:
        return results
    if len(targets) == 1:
        raise failed.popitem()[1]
    raise await _async_combine(call.hass, failed, [*targets])


async def _async_combine(
    hass: HomeAssistant, failed: dict[str, HomeAssistantError], targets: list[str]
) -> HomeAssistantError:
    """Make one error that names each projector. Twins differ only in entity id."""
    reasons = [f"{key}: {await async_message(hass, e)}" for key, e in failed.items()]
    succeeded = [each for each in targets if each not in failed]
    bad_input = all(isinstance(e, ServiceValidationError) for e in failed.values())
    return (ServiceValidationError if bad_input else HomeAssistantError)(
        translation_domain=DOMAIN,
        translation_key="some_failed" if succeeded else "all_failed",
        translation_placeholders={
            "failed": " ".join(reasons),
            "succeeded": ", ".join(succeeded),
        },
    )


async def async_message(hass: HomeAssistant, error: HomeAssistantError) -> str:
    """Return an error's text in Home Assistant's language, to quote it in another."""
    language = hass.config.language
    texts = await async_get_translations(hass, language, "exceptions", [DOMAIN])
    text = texts.get(f"component.{DOMAIN}.exceptions.{error.translation_key}.message")
    return text.format_map(error.translation_placeholders or {}) if text else str(error)


async def _async_targets(call: ServiceCall) -> dict[str, ConfigEntry]:
    hass, user = call.hass, await _async_user(call)
    players = {
        entity.entity_id: (entry, entity)
        for entry in hass.config_entries.async_entries(DOMAIN)
        for entity in er.async_entries_for_config_entry(
            er.async_get(hass), entry.entry_id
        )
        if entity.domain == Platform.MEDIA_PLAYER
    }
    allowed = {
        entity_id
        for entity_id in players
        if user is None or user.permissions.check_entity(entity_id, POLICY_CONTROL)
    }
    if call.data.get(ATTR_ENTITY_ID) == ENTITY_MATCH_ALL:
        wanted = {key for key in allowed if not players[key][1].disabled}
    else:
        wanted = players.keys() & await async_extract_entity_ids(call)
    if forbidden := wanted - allowed:
        raise Unauthorized(call.context, entity_id=min(forbidden))
    if not wanted:
        raise ServiceValidationError(
            translation_domain=DOMAIN, translation_key="no_target"
        )
    return {entity_id: players[entity_id][0] for entity_id in sorted(wanted)}


async def async_require_admin(call: ServiceCall) -> None:
    """Refuse a call from a user who is not an administrator."""
    if (user := await _async_user(call)) and not user.is_admin:
        raise Unauthorized(call.context)


async def _async_user(call: ServiceCall) -> User | None:
    """Return who made the call. An automation has no user."""
    if not call.context.user_id:
        return None
    if (user := await call.hass.auth.async_get_user(call.context.user_id)) is None:
        raise UnknownUser(call.context)
    return user
