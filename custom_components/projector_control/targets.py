"""Finds the projectors that an action is aimed at, and who may use them.

Home Assistant's entity actions pass over an unavailable entity in silence. Listing
settings and backups needs no projector, and the other actions should say what is wrong.
"""

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import Platform
from homeassistant.core import ServiceCall
from homeassistant.exceptions import ServiceValidationError, Unauthorized, UnknownUser
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.service import async_extract_entity_ids

from .const import DOMAIN
from .coordinator import ProjectorCoordinator

_PLAYER = (DOMAIN, Platform.MEDIA_PLAYER)


async def async_targets(call: ServiceCall) -> dict[str, ProjectorCoordinator]:
    """Return each targeted projector by the entity id of its media player."""
    hass, registry = call.hass, er.async_get(call.hass)
    user = await _async_user(call)
    targets = {}
    for entity_id in sorted(await async_extract_entity_ids(call)):
        entity = registry.async_get(entity_id)
        if entity is None or (entity.platform, entity.domain) != _PLAYER:
            continue
        if user and not user.permissions.check_entity(entity_id, POLICY_CONTROL):
            raise Unauthorized(call.context, entity_id=entity_id)
        entry = hass.config_entries.async_get_known_entry(entity.config_entry_id or "")
        if entry.state is not ConfigEntryState.LOADED:
            raise ServiceValidationError(
                translation_domain=DOMAIN,
                translation_key="not_loaded",
                translation_placeholders={"projector": entry.title},
            )
        targets[entity_id] = entry.runtime_data
    if not targets:
        raise ServiceValidationError(
            translation_domain=DOMAIN, translation_key="no_target"
        )
    return targets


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
