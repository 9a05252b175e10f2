"""Settings that are on or off."""

from typing import Any, override

from homeassistant.components.switch import SwitchEntity, SwitchEntityDescription
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .client import Toggle
from .coordinator import ProjectorConfigEntry
from .entity import SettingEntity, async_add_settings

# The client queues commands itself, and lets a later value replace an earlier one.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the switches."""
    async_add_settings(entry, Platform.SWITCH, async_add_entities, ProjectorSwitch)


class ProjectorSwitch(SettingEntity[Toggle], SwitchEntity):
    """A toggle."""

    description_class = SwitchEntityDescription

    @property
    @override
    def is_on(self) -> bool | None:
        return None if self.reading is None else bool(self.reading)

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        await self.async_write(True)

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        await self.async_write(False)

    @override
    async def async_toggle(self, **kwargs: Any) -> None:
        await self.async_toggle_setting(self.row.key)
