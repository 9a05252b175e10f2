"""Whether something is wrong, and other facts that are true or false."""

from collections.abc import Iterable
from functools import partial
from typing import Any, override

from homeassistant.components.binary_sensor import (
    BinarySensorDeviceClass,
    BinarySensorEntity,
    BinarySensorEntityDescription,
)
from homeassistant.const import EntityCategory, Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .client import Toggle
from .coordinator import ProjectorConfigEntry
from .entity import (
    Makers,
    ProjectorEntity,
    SettingEntity,
    async_follow_table,
    setting_makers,
)

PARALLEL_UPDATES = 0

_PROBLEM = "problem"


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the binary sensors."""
    coordinator = entry.runtime_data

    def makers() -> Makers:
        rows = setting_makers(coordinator, Platform.BINARY_SENSOR, ToggleSensor)
        if not coordinator.projector.model.fault_keys:
            return rows
        return {**rows, _PROBLEM: partial(ProblemSensor, coordinator, _PROBLEM)}

    async_follow_table(entry, Platform.BINARY_SENSOR, async_add_entities, makers)


class ToggleSensor(SettingEntity[Toggle], BinarySensorEntity):
    """A toggle that can only be read."""

    description_class = BinarySensorEntityDescription

    @property
    @override
    def is_on(self) -> bool | None:
        return None if self.reading is None else bool(self.reading)


class ProblemSensor(ProjectorEntity, BinarySensorEntity):
    """On while the projector reports any fault or warning."""

    _attr_device_class = BinarySensorDeviceClass.PROBLEM
    _attr_entity_category = EntityCategory.DIAGNOSTIC
    _attr_translation_key = _PROBLEM

    @property
    @override
    def watched(self) -> Iterable[str]:
        return self.projector.model.fault_keys

    @property
    def _reports(self) -> list[list[str]]:
        reports = map(self.projector.values.get, self.watched)
        return [report for report in reports if isinstance(report, list)]

    @property
    @override
    def is_on(self) -> bool | None:
        return any(reports) if (reports := self._reports) else None

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any]:
        return {"faults": [fault for report in self._reports for fault in report]}
