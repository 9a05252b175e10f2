"""The keys of the remote control."""

from collections.abc import Iterable
from typing import Any, override

from homeassistant.components.remote import (
    ATTR_DELAY_SECS,
    ATTR_NUM_REPEATS,
    DEFAULT_DELAY_SECS,
    RemoteEntity,
)
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .client import find
from .coordinator import ProjectorConfigEntry
from .entity import PowerEntity
from .runtime.option_names import LENS_MEMORY

# Power must not wait for a long run of keys.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the remote."""
    async_add_entities([ProjectorRemote(entry.runtime_data, Platform.REMOTE)])


class ProjectorRemote(PowerEntity, RemoteEntity):
    """Its state is the projector's power."""

    _attr_translation_key = "remote"

    @property
    @override
    def is_on(self) -> bool | None:
        state = self.projector.power_state
        return None if state is None else state.is_on

    @override
    async def async_send_command(self, command: Iterable[str], **kwargs: Any) -> None:
        delay = kwargs.get(ATTR_DELAY_SECS, DEFAULT_DELAY_SECS)
        names = [self._key_or_input(name) for name in command]
        with self.translated_errors():
            await self.coordinator.picture_lock.async_check_keys(self._context, names)
            await self.projector.press_all(names, kwargs[ATTR_NUM_REPEATS], delay)

    def _key_or_input(self, name: str) -> str:
        """Take a key's name, or else any name of an input or a lens memory."""
        keys = self.projector.model.keys
        if find(name, keys):
            return name
        memory = find(
            f"{LENS_MEMORY}_{self.coordinator.lens_memories.find(name)}", keys
        )
        return self.coordinator.sources.find(name) or memory or name
