"""A report from which a test can replay a real projector."""

from typing import Any

from homeassistant.components.diagnostics import REDACTED, async_redact_data
from homeassistant.const import CONF_DEVICE, CONF_HOST, CONF_LOCATION, CONF_PASSWORD
from homeassistant.core import HomeAssistant

from .const import (
    CONF_COMMUNITY,
    CONF_IDENTITY,
    CONF_INPUT_NAMES,
    CONF_LENS_MEMORY_NAMES,
    CONF_MAC_ADDRESS,
    CONF_SERIAL_NUMBER,
)
from .coordinator import ProjectorConfigEntry

# A serial port's stable path holds the adapter's serial number.
_TO_REDACT = {
    CONF_COMMUNITY,
    CONF_DEVICE,
    CONF_HOST,
    CONF_IDENTITY,
    CONF_LOCATION,
    CONF_MAC_ADDRESS,
    CONF_PASSWORD,
    CONF_SERIAL_NUMBER,
}
# An owner may name an input after a person or a room.
_OWN_NAMES = (CONF_INPUT_NAMES, CONF_LENS_MEMORY_NAMES)


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: ProjectorConfigEntry
) -> dict[str, Any]:
    """Return the table, the state and the latest frames."""
    coordinator = entry.runtime_data
    report = coordinator.projector.diagnostics()
    # Leave out the error's message, which may contain the address.
    last_error = getattr(coordinator.last_exception, "translation_key", None)
    return {
        "entry": async_redact_data(entry.data, _TO_REDACT),
        "options": {
            key: dict.fromkeys(value, REDACTED) if key in _OWN_NAMES else value
            for key, value in entry.options.items()
        },
        **report,
        "state": {**report["state"], "last_error": last_error},
    }
