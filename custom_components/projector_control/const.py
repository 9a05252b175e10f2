"""Names that several parts of the integration share."""

import logging
from typing import Final

from homeassistant.util.signal_type import SignalTypeFormat

DOMAIN: Final = "projector_control"
LOGGER = logging.getLogger(__package__)

EVENT_REQUEST_FAILED: Final = f"{DOMAIN}_request_failed"

CONF_BAUDRATE: Final = "baudrate"
CONF_COMMUNITY: Final = "community"
CONF_DECLINED_MODEL: Final = "declined_model"
CONF_DEVICE_INDEX: Final = "device_index"
CONF_GROUP_INDEX: Final = "group_index"
CONF_IDENTITY: Final = "identity"
CONF_MAC_ADDRESS: Final = "mac_address"
CONF_MODEL_NAME: Final = "model_name"
CONF_PARITY: Final = "parity"
CONF_PROFILE: Final = "profile"
CONF_PROVISIONAL: Final = "provisional"
CONF_REPLACED_AT: Final = "replaced_at"
CONF_SERIAL_NUMBER: Final = "serial_number"
CONF_SOLD_AS: Final = "sold_as"

CONF_AUTOMATIC_BACKUPS: Final = "automatic_backups"
CONF_HIDDEN_INPUTS: Final = "hidden_inputs"
CONF_INPUT_NAMES: Final = "input_names"
CONF_LENS_MEMORY_NAMES: Final = "lens_memory_names"
CONF_LOCK_PICTURE: Final = "lock_picture"
CONF_POWER_ON_INPUT: Final = "power_on_input"

SIGNAL_STATUS: Final = SignalTypeFormat[()](f"{DOMAIN}_status_{{}}")
"""With an entry's id: what the cards show beside its entities may have changed."""

CARD_RETRY_PATH: Final = f"/{DOMAIN}/index.js"
"""Leads to the card of the running release. Stored dashboard resources name it."""
