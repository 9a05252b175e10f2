"""Settings with a range."""

from typing import Any, override

from homeassistant.components.number import (
    ATTR_MAX,
    ATTR_MIN,
    NumberDeviceClass,
    NumberEntity,
    NumberEntityDescription,
    NumberMode,
)
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .client import Level
from .coordinator import ProjectorConfigEntry
from .entity import SettingEntity, async_add_settings
from .runtime.descriptions import DEVICE_CLASSES

# The client queues commands itself, and lets a later value replace an earlier one.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the numbers."""
    async_add_settings(entry, Platform.NUMBER, async_add_entities, ProjectorNumber)


class ProjectorNumber(SettingEntity[Level], NumberEntity):
    """A level."""

    description_class = NumberEntityDescription
    _attr_mode = NumberMode.SLIDER

    @property
    @override
    def device_class(self) -> NumberDeviceClass | None:
        name = DEVICE_CLASSES.get(self.row.unit)
        return NumberDeviceClass(name) if name else None

    @property
    @override
    def native_value(self) -> int | None:
        return self.reading if isinstance(self.reading, int) else None

    @property
    @override
    def native_min_value(self) -> int:
        return self.row.allowed[0]

    @property
    @override
    def native_max_value(self) -> int:
        return self.row.allowed[1]

    @property
    @override
    def capability_attributes(self) -> dict[str, Any]:
        # A guessed range sizes the slider, and must not bar what the unit takes.
        low, high = self.projector.bounds(self.row, roomy=True)
        return {**super().capability_attributes, ATTR_MIN: low, ATTR_MAX: high}

    @property
    @override
    def native_step(self) -> int:
        return self.row.step

    @property
    @override
    def native_unit_of_measurement(self) -> str | None:
        return self.row.unit

    @override
    async def async_set_native_value(self, value: float) -> None:
        await self.async_write(value)
