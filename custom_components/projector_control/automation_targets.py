"""Finds the projectors that a trigger or a condition is aimed at."""

from homeassistant.const import ENTITY_MATCH_ALL, Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.target import (
    TargetSelection,
    async_extract_referenced_entity_ids,
)
from homeassistant.helpers.typing import ConfigType

from .const import DOMAIN


@callback
def async_targeted_players(
    hass: HomeAssistant, target: ConfigType
) -> dict[str, er.RegistryEntry]:
    """Return their media players as the registries are now, by config entry id."""
    selection = TargetSelection(target)
    found = async_extract_referenced_entity_ids(hass, selection)
    players = {}
    for entry in hass.config_entries.async_entries(DOMAIN):
        entities = er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id)
        names = {ENTITY_MATCH_ALL, *(entity.entity_id for entity in entities)}
        for player in (e for e in entities if e.domain == Platform.MEDIA_PLAYER):
            # A hidden or disabled entity is not found through its device.
            unlisted = player.hidden or player.disabled
            if (
                names & found.referenced
                or player.entity_id in found.indirectly_referenced
                or (unlisted and player.device_id in found.referenced_devices)
            ):
                players[entry.entry_id] = player
    return players
