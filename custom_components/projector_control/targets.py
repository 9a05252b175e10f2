"""Resolves the targets of actions, triggers, conditions and scenes."""

import asyncio
from collections.abc import Awaitable, Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_CONTROL, POLICY_READ
from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.const import ATTR_ENTITY_ID, CONF_EXCLUDE, ENTITY_MATCH_ALL, Platform
from homeassistant.core import HomeAssistant, ServiceCall, callback
from homeassistant.exceptions import (
    HomeAssistantError,
    ServiceValidationError,
    Unauthorized,
    UnknownUser,
)
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import target as target_helpers

from .const import DOMAIN
from .coordinator import ProjectorCoordinator
from .runtime.many_errors import async_combine_errors


@dataclass(frozen=True)
class _Resolved:
    """What a target refers to. Only `excluded` holds excluded entities."""

    is_all: bool
    """The target is `entity_id: all`."""
    entities: set[str]
    """The entities that Home Assistant would act on, if they were available."""
    named: set[str]
    """The entities that are named by their id, or through a group."""
    devices: set[str]
    excluded: set[str]


@callback
def _async_resolve(hass: HomeAssistant, target: Mapping[str, Any]) -> _Resolved:
    """Resolve a target as Home Assistant does for an entity action."""
    target = _normalized(target)
    selection = target_helpers.TargetSelection(target)
    # Releases before 2026.12 have no `exclude`.
    find_excluded = getattr(target_helpers, "async_extract_excluded_entity_ids", None)
    excluded: set[str] = find_excluded(hass, selection) if find_excluded else set()
    found = target_helpers.async_extract_referenced_entity_ids(hass, selection)
    if is_all := target.get(ATTR_ENTITY_ID) == ENTITY_MATCH_ALL:
        registered = er.async_get(hass).entities
        entities = {*registered, *hass.states.async_entity_ids()}
        entities -= {each.entity_id for each in registered.values() if each.disabled}
    else:
        entities = found.referenced | found.indirectly_referenced
    return _Resolved(
        is_all=is_all,
        entities=entities - excluded,
        named=found.referenced,
        devices=found.referenced_devices,
        excluded=excluded,
    )


def _normalized(target: Mapping[str, Any]) -> dict[str, Any]:
    """Split and lower-case entity ids, which a `call_service` event has as typed."""
    normalized = dict(target)
    if ATTR_ENTITY_ID in target:
        normalized[ATTR_ENTITY_ID] = cv.comp_entity_ids(target[ATTR_ENTITY_ID])
    if exclude := target.get(CONF_EXCLUDE):
        normalized[CONF_EXCLUDE] = _normalized(exclude)
    return normalized


def players(hass: HomeAssistant) -> Iterator[tuple[ConfigEntry, er.RegistryEntry]]:
    """Yield each projector's config entry and media player, loaded or not."""
    registry = er.async_get(hass)
    for entry in hass.config_entries.async_entries(DOMAIN):
        for entity in er.async_entries_for_config_entry(registry, entry.entry_id):
            if entity.domain == Platform.MEDIA_PLAYER:
                yield entry, entity


@callback
def async_targeted_entities(hass: HomeAssistant, data: Mapping[str, Any]) -> set[str]:
    """Return the entity ids that a call's data targets, the unavailable ones too.

    `entity_id: all` gives the entities of every domain.
    """
    return _async_resolve(hass, data).entities


@callback
def async_watched_players(
    hass: HomeAssistant, target: Mapping[str, Any]
) -> dict[str, er.RegistryEntry]:
    """Return the media players of a trigger's or a condition's target, by entry id.

    These only observe, so they accept more than an action does: any entity of a
    projector stands for it, and a device counts even if its media player is hidden.
    """
    resolved, registry = _async_resolve(hass, target), er.async_get(hass)
    named = filter(None, map(registry.async_get, resolved.named))
    named_entries = {entity.config_entry_id for entity in named}

    def is_watched(player: er.RegistryEntry) -> bool:
        unlisted = player.hidden or player.disabled
        return player.entity_id not in resolved.excluded and (
            player.entity_id in resolved.entities
            or player.config_entry_id in named_entries
            or (unlisted and player.device_id in resolved.devices)
        )

    return {
        entry.entry_id: player for entry, player in players(hass) if is_watched(player)
    }


async def async_run_on_targets(
    call: ServiceCall, run: Callable[[ProjectorCoordinator], Awaitable[Any]]
) -> dict[str, Any]:
    """Run on every target, and return the results by the media player's entity id.

    Unlike an entity action, this does not skip an unavailable projector. Listing its
    settings or backups works without it, and other actions should say what is wrong.
    """

    async def run_on(entry: ConfigEntry) -> Any:
        if entry.state is not ConfigEntryState.LOADED:
            raise ServiceValidationError(
                translation_domain=DOMAIN,
                translation_key="not_loaded",
                translation_placeholders={"projector": entry.title},
            )
        return await run(entry.runtime_data)

    targets = await _async_permitted_targets(call)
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
    raise await async_combine_errors(call.hass, failed, [*targets])


async def _async_permitted_targets(call: ServiceCall) -> dict[str, ConfigEntry]:
    """Return the targeted projectors by media player, if the caller may use them."""
    user = await async_user(call)
    resolved = _async_resolve(call.hass, call.data)
    entries = {player.entity_id: entry for entry, player in players(call.hass)}
    targets = {}
    for entity_id in sorted(entries.keys() & resolved.entities):
        if user is None or user.permissions.check_entity(entity_id, POLICY_CONTROL):
            targets[entity_id] = entries[entity_id]
        elif not resolved.is_all:
            raise Unauthorized(call.context, entity_id=entity_id)
    if not targets:
        raise ServiceValidationError(
            translation_domain=DOMAIN, translation_key="no_target"
        )
    return targets


async def async_entry_to_read(call: ServiceCall, entity_id: str) -> ConfigEntry | None:
    """Return the projector that an entity belongs to, if the caller may see it."""
    user = await async_user(call)
    if user and not user.permissions.check_entity(entity_id, POLICY_READ):
        raise Unauthorized(call.context, entity_id=entity_id)
    entity = er.async_get(call.hass).async_get(entity_id)
    if entity is None or entity.platform != DOMAIN or not entity.config_entry_id:
        return None
    return call.hass.config_entries.async_get_entry(entity.config_entry_id)


async def async_require_admin(call: ServiceCall) -> None:
    """Refuse a call from a user who is not an administrator."""
    if (user := await async_user(call)) and not user.is_admin:
        raise Unauthorized(call.context)


async def async_user(call: ServiceCall) -> User | None:
    """Return who made the call. An automation has no user."""
    if not call.context.user_id:
        return None
    if (user := await call.hass.auth.async_get_user(call.context.user_id)) is None:
        raise UnknownUser(call.context)
    return user
