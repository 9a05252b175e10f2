"""Settings with named options."""

from collections.abc import Iterable
from typing import Any, override

from homeassistant.components.select import SelectEntity, SelectEntityDescription
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .client import Choice, Value
from .coordinator import ProjectorConfigEntry, ProjectorCoordinator
from .entity import SettingEntity, async_add_settings
from .runtime.option_names import LENS_MEMORY, Names

# The client queues commands itself, and lets a later value replace an earlier one.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the selects."""
    async_add_settings(entry, Platform.SELECT, async_add_entities, _select)


def _select(coordinator: ProjectorCoordinator, row: Choice) -> ProjectorSelect:
    kind = LensMemorySelect if row.key == LENS_MEMORY else ProjectorSelect
    return kind(coordinator, row)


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


class _Options(list[str]):
    """Lists each option once, and contains it under its original name too.

    Home Assistant drops an action or a scene whose option is not `in` the list.
    """

    def __init__(self, shown: Iterable[str], names: Names) -> None:
        super().__init__(shown)
        self._originals = tuple(names.renamed)

    @override
    def __contains__(self, option: object) -> bool:
        return super().__contains__(option) or option in self._originals


class LensMemorySelect(ProjectorSelect):
    """The lens memories, under any names that their owner gave them."""

    @property
    def _names(self) -> Names:
        return self.coordinator.lens_memories

    @property
    @override
    def options(self) -> list[str]:
        shown = (self._names.renamed.get(key, key) for key in self.row.options)
        return _Options(shown, self._names)

    @property
    @override
    def current_option(self) -> str | None:
        key = super().current_option
        return key and self._names.renamed.get(key, key)

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any]:
        return {"original_name": self.reading}

    @override
    def values_in(self, state: State) -> dict[str, Value]:
        key = self._names.find(state.state)
        return {LENS_MEMORY: key} if key else super().values_in(state)

    @override
    async def async_select_option(self, option: str) -> None:
        await self.async_write(self._names.find(option) or option)
