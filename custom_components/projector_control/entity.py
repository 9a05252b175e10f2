"""What the entities of every platform share."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import AbstractContextManager
from functools import partial
from typing import Any, ClassVar, override

from homeassistant.const import (
    STATE_OFF,
    STATE_ON,
    STATE_UNAVAILABLE,
    STATE_UNKNOWN,
    Platform,
)
from homeassistant.core import HomeAssistant, State, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.entity import Entity, EntityDescription
from homeassistant.helpers.entity_platform import (
    AddConfigEntryEntitiesCallback,
    EntityPlatform,
)
from homeassistant.helpers.update_coordinator import CoordinatorEntity
from homeassistant.util import slugify

from .client import POWER, Action, BadValueError, Model, Refusal, Setting, Value
from .coordinator import ProjectorConfigEntry, ProjectorCoordinator
from .runtime.descriptions import description_fields, platform_of
from .runtime.device import name_with_area

type Makers = Mapping[str, Callable[[], Entity]]
"""For each key that should have an entity, the way to make it."""


class ProjectorEntity(CoordinatorEntity[ProjectorCoordinator]):
    """Any entity of a projector."""

    _attr_has_entity_name = True

    def __init__(self, coordinator: ProjectorCoordinator, key: str) -> None:
        super().__init__(coordinator)
        self.projector = coordinator.projector
        self._attr_unique_id = f"{coordinator.identity}-{key}"
        self._attr_device_info = coordinator.device_info
        self._attr_assumed_state = self.projector.model.assumed_state
        self._watching: tuple[str, ...] = ()
        self._unwatch: Callable[[], None] = lambda: None

    @property
    def watched(self) -> Iterable[str]:
        """The settings that it shows, which are polled while it is enabled."""
        return ()

    @callback
    @override
    def add_to_platform_start(
        self, hass: HomeAssistant, platform: EntityPlatform, *args: Any, **kwargs: Any
    ) -> None:
        super().add_to_platform_start(hass, platform, *args, **kwargs)
        # Home Assistant would put the area before a name that already ends in it.
        if name := name_with_area(hass, self.coordinator.config_entry):
            object_id = slugify(f"{name} {self.suggested_object_id or ''}")
            self.entity_id = f"{platform.domain}.{object_id}"

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        self._watch(self.watched)
        self.async_on_remove(partial(self._watch, ()))

    def _watch(self, keys: Iterable[str]) -> None:
        if (keys := tuple(keys)) != self._watching:
            self._unwatch()
            extra = bool(keys) and not self.entity_registry_enabled_default
            self._watching, self._unwatch = keys, self.projector.watch(keys, extra)

    @callback
    @override
    def _handle_coordinator_update(self) -> None:
        changed = self.coordinator.changed_setting
        if changed is None:
            # The table may have gained a row that it shows.
            self._watch(self.watched)
        if changed is None or changed in self._watching:
            self.async_write_ha_state()

    @property
    @override
    def available(self) -> bool:
        return self.projector.available

    def values_in(self, state: State) -> dict[str, Value]:
        """Return the settings that a scene asks for, if it has this state."""
        return {}

    async def async_write_setting(
        self, key: str, value: Value, *, exact: bool = True
    ) -> None:
        """Write a setting, or wait for the part of a scene that this call delivers.

        A value that is not `exact` may differ from the one that its scene worked out.
        """
        calls = self.coordinator.scene_calls
        scene = calls.async_claim(self._context, key, value if exact else None)
        with self.translated_errors():
            if scene:
                # The lock was applied to the whole scene when it began.
                await scene.join(key)
                return
            await self.coordinator.picture_lock.async_check_setting(self._context, key)
            await self.projector.write(key, value)

    async def async_toggle_setting(self, key: str) -> None:
        """Turn a setting the other way from the last wish, which may still wait."""
        with self.translated_errors():
            await self.coordinator.picture_lock.async_check_setting(self._context, key)
            await self.projector.toggle(key)

    def translated_errors(self) -> AbstractContextManager[None]:
        """Translate whatever the client raises inside the block."""
        return self.coordinator.translated_errors()


class PowerEntity(ProjectorEntity):
    """An entity that switches the projector itself."""

    async def async_turn_on(self, **kwargs: Any) -> None:
        """Switch it on, now or when it has cooled."""
        await self.async_write_setting(POWER.key, True)

    async def async_turn_off(self, **kwargs: Any) -> None:
        """Switch it off, now or when it has warmed up."""
        await self.async_write_setting(POWER.key, False)

    async def async_toggle(self, **kwargs: Any) -> None:
        """Switch it the other way."""
        await self.async_toggle_setting(POWER.key)

    @override
    def values_in(self, state: State) -> dict[str, Value]:
        if state.state not in (STATE_ON, STATE_OFF):
            return {}
        return {POWER.key: state.state == STATE_ON}


class SettingEntity[T: Setting](ProjectorEntity):
    """The entity of one row of the table."""

    description_class: ClassVar[type[EntityDescription]]

    def __init__(self, coordinator: ProjectorCoordinator, row: T) -> None:
        super().__init__(coordinator, row.key)
        self._first_row = row
        self.entity_description = self.description_class(**description_fields(row))
        self._attr_assumed_state |= not row.readable

    @property
    def row(self) -> T:
        """Its row, whose options or range the projector may have corrected."""
        row = self.projector.model.settings.get(self._first_row.key)
        return row if isinstance(row, type(self._first_row)) else self._first_row

    @property
    def reading(self) -> Value:
        """The setting's last known value."""
        return self.projector.values.get(self._first_row.key)

    @property
    @override
    def watched(self) -> Iterable[str]:
        return (self._first_row.key,)

    @property
    @override
    def available(self) -> bool:
        # Home Assistant drops the calls of a scene to an entity that is unavailable.
        lacking = self.projector.refusals.get(self.row.key) is Refusal.ALWAYS
        return super().available and not lacking

    @override
    def values_in(self, state: State) -> dict[str, Value]:
        row = self.row
        has_value = row.writable and not isinstance(row, Action)
        if state.state in (STATE_UNAVAILABLE, STATE_UNKNOWN) or not has_value:
            return {}
        try:
            return {row.key: row.parse(state.state)}
        except BadValueError:
            # It will never hold, so what depends on it is not written.
            return {row.key: state.state}

    async def async_write(self, value: Value = None) -> None:
        """Write the setting, or run it."""
        await self.async_write_setting(self._first_row.key, value)


def setting_makers(
    coordinator: ProjectorCoordinator,
    platform: Platform,
    make: Callable[[ProjectorCoordinator, Any], Entity],
) -> Makers:
    """List the rows that belong on a platform."""
    model = coordinator.projector.model
    return {
        row.key: partial(make, coordinator, row)
        for row in model.rows
        if platform_of(model, row) is platform
    }


@callback
def async_follow_table(
    entry: ProjectorConfigEntry,
    platform: Platform,
    async_add_entities: AddConfigEntryEntitiesCallback,
    makers: Callable[[], Makers],
) -> None:
    """Keep a platform's entities in step with the table, which learning can change."""
    coordinator = entry.runtime_data
    registry = er.async_get(coordinator.hass)
    model: Model | None = None
    added: set[str] = set()

    @callback
    def async_compare() -> None:
        nonlocal model, added
        if model is coordinator.projector.model:
            return
        model, wanted = coordinator.projector.model, makers()
        for known in er.async_entries_for_config_entry(registry, entry.entry_id):
            key = known.unique_id.removeprefix(f"{coordinator.identity}-")
            if known.domain == platform and key not in wanted:
                registry.async_remove(known.entity_id)
        async_add_entities([make() for key, make in wanted.items() if key not in added])
        added = set(wanted)

    async_compare()
    entry.async_on_unload(coordinator.async_add_listener(async_compare))


@callback
def async_add_settings(
    entry: ProjectorConfigEntry,
    platform: Platform,
    async_add_entities: AddConfigEntryEntitiesCallback,
    make: Callable[[ProjectorCoordinator, Any], Entity],
) -> None:
    """Set up a platform that has an entity for each of its rows, and no other."""
    makers = partial(setting_makers, entry.runtime_data, platform, make)
    async_follow_table(entry, platform, async_add_entities, makers)
