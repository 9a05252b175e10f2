"""Settings with named options."""

from typing import override

from homeassistant.components.select import SelectEntity, SelectEntityDescription
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .client import Choice
from .coordinator import ProjectorConfigEntry
from .entity import SettingEntity, async_add_settings

# The client queues commands itself, and lets a later value replace an earlier one.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the selects."""
    async_add_settings(entry, Platform.SELECT, async_add_entities, ProjectorSelect)


class ProjectorSelect(SettingEntity[Choice], SelectEntity):
    """A choice."""

    description_class = SelectEntityDescription

    @property
    @override
    def options(self) -> list[str]:
        return list(self.row.options)

    @property
    @override
    def current_option(self) -> str | None:
        return None if self.reading is None else str(self.reading)

    @override
    async def async_select_option(self, option: str) -> None:
        await self.async_write(option)
