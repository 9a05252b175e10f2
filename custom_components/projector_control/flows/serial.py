"""Adding a projector on a serial port."""

from dataclasses import replace

from homeassistant.components import usb
from homeassistant.config_entries import ConfigEntry, ConfigFlowResult
from homeassistant.const import CONF_DEVICE, CONF_MODEL

from ..client import (
    Connection,
    Found,
    PortSilentError,
    ProjectorError,
    driver_for,
    quote,
)
from ..const import CONF_DEVICE_INDEX, CONF_GROUP_INDEX, CONF_PARITY, CONF_SOLD_AS
from ..runtime.device import name_of
from ..runtime.entry_data import connection_from, place_of
from . import forms, parsing
from .base import UserInput
from .candidate import can_share_port
from .reconfiguring import ReconfiguringFlow


class SerialFlow(ReconfiguringFlow):
    """Asks for indexes only where several projectors can share the port."""

    async def async_step_serial(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Take a port and a model."""
        if user_input is None:
            return self._form("serial", forms.SERIAL)
        self._typed = {
            CONF_GROUP_INDEX: self._connection.group_index,
            CONF_DEVICE_INDEX: self._connection.device_index,
            **user_input,
        }
        try:
            found = await self._async_read_serial_form()
            shared = driver_for(found.model).shares_port
            # If the port has other projectors, ask for the indexes of this one.
            if shared and self._neighbors(found):
                return self._form("indexes", forms.indexes(self._typed))
            return await self._async_finish(found)
        except ProjectorError as error:
            if isinstance(error, PortSilentError) and shared:
                return self._form("indexes", forms.indexes(self._typed), error)
            return self._form("serial", forms.SERIAL, error)

    async def async_step_indexes(
        self, user_input: UserInput = None
    ) -> ConfigFlowResult:
        """Ask which of the projectors on one port is meant."""
        self._typed |= user_input or {}
        try:
            found = await self._async_read_serial_form()
            for entry in self._neighbors(found):
                if place_of(connection_from(entry.data)) == place_of(found.connection):
                    raise ProjectorError("indexes_taken", value=self._name(entry))
            return await self._async_finish(found)
        except ProjectorError as error:
            return self._form("indexes", forms.indexes(self._typed), error)

    async def _async_read_serial_form(self) -> Found:
        typed = self._typed
        model = parsing.parse_model(typed[CONF_MODEL], serial=True)
        device = await self.hass.async_add_executor_job(
            usb.get_serial_by_id, parsing.parse_device(typed[CONF_DEVICE])
        )
        connection = Connection(
            device=device,
            baudrate=parsing.parse_baudrate(typed, model),
            parity=typed.get(CONF_PARITY),
        )
        self._hints = {CONF_SOLD_AS: parsing.parse_other_name(typed[CONF_MODEL])}
        if driver_for(model).shares_port:
            connection = replace(
                connection,
                group_index=int(typed[CONF_GROUP_INDEX]),
                device_index=int(typed[CONF_DEVICE_INDEX]),
            )
        found = Found(model, connection, {})
        for entry in self._neighbors(found):
            if not can_share_port(entry, model):
                raise ProjectorError("port_taken", value=self._name(entry))
        return found

    def _neighbors(self, found: Found) -> list[ConfigEntry]:
        device = found.connection.device
        return [e for e in self._others() if e.data.get(CONF_DEVICE) == device]

    def _name(self, entry: ConfigEntry) -> str:
        return quote(name_of(self.hass, entry))
