"""How a projector appears in the device registry."""

import re
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_HOST, CONF_LOCATION
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.util import slugify
from yarl import URL

from ..client import Projector, nameplate_of
from ..const import (
    CONF_IDENTITY,
    CONF_MAC_ADDRESS,
    CONF_SERIAL_NUMBER,
    DOMAIN,
)
from .titles import maker_and_model


def name_of(hass: HomeAssistant, entry: ConfigEntry) -> str:
    """Return what its owner calls an entry's projector."""
    devices = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
    return next(filter(None, (device.name_by_user for device in devices)), entry.title)


def name_with_area(hass: HomeAssistant, entry: ConfigEntry) -> str | None:
    """Return the device's name if it ends in the location that is also its area."""
    if not (location := slugify(entry.data.get(CONF_LOCATION))):
        return None
    name, areas = name_of(hass, entry), ar.async_get(hass)
    for device in dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id):
        area = areas.async_get_area(device.area_id or "")
        if area is None or slugify(area.name) != location:
            return None
    return name if re.search(rf"_{location}(_\d+)?$", slugify(name)) else None


class Device:
    """Keeps the registry in step with what a projector reports about itself."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, projector: Projector
    ) -> None:
        self._hass = hass
        self._entry = entry
        self._projector = projector
        self._registered = self._fields

    @property
    def name(self) -> str:
        """What its owner calls the projector."""
        return name_of(self._hass, self._entry)

    @property
    def id(self) -> str | None:
        """Its id in the device registry, once it is registered."""
        return next((device.id for device in self._registry_entries), None)

    @property
    def _registry_entries(self) -> list[dr.DeviceEntry]:
        registry = dr.async_get(self._hass)
        return dr.async_entries_for_config_entry(registry, self._entry.entry_id)

    def entity_id_of(self, platform: str, key: str | None = None) -> str | None:
        """Return the entity id of a setting, or else of the media player or remote."""
        unique_id = f"{self._entry.data[CONF_IDENTITY]}-{key or platform}"
        return er.async_get(self._hass).async_get_entity_id(platform, DOMAIN, unique_id)

    @property
    def info(self) -> dr.DeviceInfo:
        """Describe the device, leaving out what has not been read yet."""
        info: dr.DeviceInfo = dr.DeviceInfo(**self._fields)  # type: ignore[typeddict-item]
        return info

    @callback
    def async_update(self) -> None:
        """Register whatever is new."""
        if (fields := self._fields) != self._registered:
            self._registered = fields
            dr.async_get(self._hass).async_get_or_create(
                config_entry_id=self._entry.entry_id, **fields
            )

    # A DeviceInfo is a dict in some releases and a dataclass in others.
    @property
    def _fields(self) -> dict[str, Any]:
        data, model = self._entry.data, self._projector.model
        values = self._projector.values
        known = nameplate_of(data) | nameplate_of(values)
        maker, name = maker_and_model(model, {**data, **known})
        host = data.get(CONF_HOST)
        fields: dict[str, Any] = {
            "identifiers": {(DOMAIN, data[CONF_IDENTITY])},
            "manufacturer": maker,
            "model": name[0].upper() + name[1:],
            "name": self._entry.title,
            "configuration_url": host and str(URL.build(scheme="http", host=host)),
        }
        if location := data.get(CONF_LOCATION):
            fields["suggested_area"] = location
        if serial_number := known.get(CONF_SERIAL_NUMBER):
            fields["serial_number"] = serial_number
        if firmware := values.get("firmware"):
            fields["sw_version"] = str(firmware)
        if mac := known.get(CONF_MAC_ADDRESS):
            fields["connections"] = {(dr.CONNECTION_NETWORK_MAC, dr.format_mac(mac))}
        return fields
