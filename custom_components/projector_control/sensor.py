"""Power state, faults, hours, and whatever else a projector tells."""

from dataclasses import dataclass
from functools import partial
from typing import Any, override

from homeassistant.components.sensor import (
    RestoreSensor,
    SensorDeviceClass,
    SensorEntity,
    SensorEntityDescription,
    SensorExtraStoredData,
    SensorStateClass,
)
from homeassistant.const import EntityCategory, Platform, UnitOfTime
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity import Entity
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.typing import StateType

from .backups.running import Activity
from .client import (
    POWER,
    POWER_STATE,
    Choice,
    Faults,
    Level,
    PowerState,
    Reading,
    Refusal,
    Setting,
    is_counter,
)
from .client.backup import has_backups
from .const import CONF_REPLACED_AT
from .coordinator import ProjectorConfigEntry, ProjectorCoordinator
from .entity import (
    Makers,
    ProjectorEntity,
    SettingEntity,
    async_follow_table,
    setting_makers,
)
from .runtime.descriptions import DEVICE_CLASSES

PARALLEL_UPDATES = 0

NO_FAULT = "none"
OTHER_FAULT = "other"
_BACKUP_STATUS = "backup_status"


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the sensors."""
    coordinator = entry.runtime_data

    def makers() -> Makers:
        model = coordinator.projector.model
        found = dict(setting_makers(coordinator, Platform.SENSOR, _setting_sensor))
        found[POWER_STATE.key] = partial(PowerSensor, coordinator, POWER_STATE.key)
        if has_backups(model):
            found[_BACKUP_STATUS] = partial(BackupSensor, coordinator, _BACKUP_STATUS)
        return found

    async_follow_table(entry, Platform.SENSOR, async_add_entities, makers)


def _setting_sensor(coordinator: ProjectorCoordinator, row: Setting) -> Entity:
    if isinstance(row, Faults):
        return FaultSensor(coordinator, row)
    if isinstance(row, Choice):
        return ChoiceSensor(coordinator, row)
    return (HoursSensor if is_counter(row) else ReadingSensor)(coordinator, row)


class PowerSensor(ProjectorEntity, SensorEntity):
    """Where the lamp is in its cycle."""

    _attr_device_class = SensorDeviceClass.ENUM
    _attr_options = [state.value for state in PowerState]  # noqa: RUF012
    _attr_translation_key = POWER_STATE.key

    @property
    @override
    def assumed_state(self) -> bool:
        # Nothing may cut the mains of a unit that is only taken to be in standby.
        silent = self.projector.available and not self.projector.reachable
        return super().assumed_state or silent

    @property
    @override
    def native_value(self) -> str | None:
        state = self.projector.power_state
        return None if state is None else state.value

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any]:
        commands: dict[Any, str | None] = {
            True: "turn_on",
            False: "turn_off",
            None: None,
        }
        return {"pending": commands[self.projector.pending.get(POWER.key)]}


class BackupSensor(ProjectorEntity, SensorEntity):
    """How far a backup or a restore has come."""

    _attr_device_class = SensorDeviceClass.ENUM
    _attr_entity_category = EntityCategory.DIAGNOSTIC
    _attr_options = [activity.value for activity in Activity]  # noqa: RUF012
    _attr_translation_key = _BACKUP_STATUS
    _unrecorded_attributes = frozenset({"progress"})

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        self.async_on_remove(
            self.coordinator.backups.job.listen(self.async_write_ha_state)
        )

    @property
    @override
    def native_value(self) -> str:
        return self.coordinator.backups.job.activity.value

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any]:
        return {"progress": self.coordinator.backups.job.percent}


class ReadingSensor(SettingEntity[Setting], SensorEntity):
    """A number or a text."""

    description_class = SensorEntityDescription

    def __init__(self, coordinator: ProjectorCoordinator, row: Setting) -> None:
        super().__init__(coordinator, row)
        if isinstance(row, Level | Reading) and row.unit:
            self._attr_native_unit_of_measurement = row.unit
            self._attr_state_class = SensorStateClass.MEASUREMENT
            if name := DEVICE_CLASSES.get(row.unit):
                self._attr_device_class = SensorDeviceClass(name)

    @property
    @override
    def native_value(self) -> StateType:
        return None if isinstance(self.reading, list | dict) else self.reading


@dataclass
class _StoredHours(SensorExtraStoredData):
    """Hours, and the replacement that brought in the unit which counted them."""

    replaced_at: str | None

    @override
    def as_dict(self) -> dict[str, Any]:
        return {**super().as_dict(), CONF_REPLACED_AT: self.replaced_at}


class HoursSensor(SettingEntity[Setting], RestoreSensor):
    """An hour counter. Many projectors tell theirs only while they are on."""

    description_class = SensorEntityDescription
    _attr_device_class = SensorDeviceClass.DURATION
    _attr_native_unit_of_measurement = UnitOfTime.HOURS
    _attr_suggested_display_precision = 0
    _last: float | None = None

    def __init__(self, coordinator: ProjectorCoordinator, row: Setting) -> None:
        super().__init__(coordinator, row)
        self._replaced_at = coordinator.config_entry.data.get(CONF_REPLACED_AT)
        # The life of the last lamp is one figure, which the next lamp's replaces.
        if row.key != "previous_lamp_hours":
            self._attr_state_class = SensorStateClass.TOTAL_INCREASING

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        stored = await self.async_get_last_extra_data()
        kept = stored.as_dict() if stored else {}
        same_unit = kept.get(CONF_REPLACED_AT) == self._replaced_at
        if same_unit and isinstance(hours := kept.get("native_value"), int | float):
            self._last = hours

    @property
    @override
    def extra_restore_state_data(self) -> _StoredHours:
        unit = self.native_unit_of_measurement
        return _StoredHours(self.native_value, unit, self._replaced_at)

    @property
    @override
    def available(self) -> bool:
        refusal = self.projector.refusals.get(self.row.key)
        return self.projector.available and refusal is not Refusal.ALWAYS

    @property
    @override
    def native_value(self) -> float | None:
        return self.reading if isinstance(self.reading, int | float) else self._last


class ChoiceSensor(SettingEntity[Choice], SensorEntity):
    """A choice that can only be read."""

    description_class = SensorEntityDescription
    _attr_device_class = SensorDeviceClass.ENUM

    @property
    @override
    def options(self) -> list[str]:
        return list(self.row.options)

    @property
    @override
    def native_value(self) -> str | None:
        return str(self.reading) if self.reading in self.options else None


class FaultSensor(SettingEntity[Faults], SensorEntity):
    """The first fault, with all of them in an attribute."""

    description_class = SensorEntityDescription
    _attr_device_class = SensorDeviceClass.ENUM

    @property
    @override
    def options(self) -> list[str]:
        return list(dict.fromkeys((NO_FAULT, *self.row.options, OTHER_FAULT)))

    @property
    @override
    def native_value(self) -> str | None:
        if not isinstance(faults := self.reading, list):
            return None
        listed = (fault for fault in faults if fault in self.row.options)
        return next(listed, OTHER_FAULT if faults else NO_FAULT)

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any]:
        return {"faults": self.reading or []}
