"""What changes in an entry when another unit or another model takes its place."""

from collections.abc import Mapping
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers import device_registry as dr

from ..client import INPUT, Choice, Model, fold, label
from ..const import CONF_HIDDEN_INPUTS, CONF_INPUT_NAMES, CONF_POWER_ON_INPUT
from ..events import fault_store
from ..issues import async_delete_notices
from .stored_state import async_delete_memory


async def async_forget_unit(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Delete all that an unloaded entry keeps about its unit, except the backups."""
    async_delete_notices(hass, entry.entry_id)
    await async_delete_memory(hass, entry.entry_id)
    await fault_store(hass, entry.entry_id).async_remove()


def clear_nameplate(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Remove the unit's serial number, firmware and MAC from an entry's device."""
    devices = dr.async_get(hass)
    for device in dr.async_entries_for_config_entry(devices, entry.entry_id):
        devices.async_update_device(
            device.id, new_connections=set(), serial_number=None, sw_version=None
        )


def options_for(model: Model, options: Mapping[str, Any]) -> dict[str, Any]:
    """Return the options less any choice of inputs that does not suit a model."""
    row = model.settings.get(INPUT)
    inputs = set(row.options) if isinstance(row, Choice) else set()
    fitted = dict(options)
    if fitted.get(CONF_POWER_ON_INPUT) not in inputs:
        fitted.pop(CONF_POWER_ON_INPUT, None)
    if CONF_HIDDEN_INPUTS in fitted:
        hidden = [key for key in fitted[CONF_HIDDEN_INPUTS] if key in inputs]
        fitted[CONF_HIDDEN_INPUTS] = hidden if set(hidden) < inputs else []
    if CONF_INPUT_NAMES in fitted:
        # A name must not be what the new model calls another of its inputs.
        owners = {fold(name): key for key in inputs for name in (key, label(key))}
        fitted[CONF_INPUT_NAMES] = {
            key: name
            for key, name in fitted[CONF_INPUT_NAMES].items()
            if key not in inputs or owners.get(fold(name), key) == key
        }
    return fitted
