"""Commands that are run, and have no value."""

from typing import override

from homeassistant.components.button import ButtonEntity, ButtonEntityDescription
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .client import Action
from .coordinator import ProjectorConfigEntry
from .entity import SettingEntity, async_add_settings

# The client queues commands itself, and lets a later value replace an earlier one.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the buttons."""
    async_add_settings(entry, Platform.BUTTON, async_add_entities, ProjectorButton)


class ProjectorButton(SettingEntity[Action], ButtonEntity):
    """An action."""

    description_class = ButtonEntityDescription

    @property
    @override
    def assumed_state(self) -> bool:
        return False

    @override
    async def async_press(self) -> None:
        await self.async_write()
