"""The keys of the remote control."""

import asyncio
from collections.abc import Awaitable, Callable, Iterable
from functools import partial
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

from .client import INPUT, find
from .coordinator import ProjectorConfigEntry
from .entity import PowerEntity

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
        with self.translated_errors():
            # A misspelt name must not leave a menu half walked.
            presses = [self._press_for(name) for name in command]
            for repeat in range(kwargs[ATTR_NUM_REPEATS]):
                for position, press in enumerate(presses):
                    if repeat or position:
                        await asyncio.sleep(delay)
                    await press()

    def _press_for(self, name: str) -> Callable[[], Awaitable[None]]:
        """Take a key's name, or else any name of an input."""
        model = self.projector.model
        if not find(name, model.keys) and (key := self.coordinator.sources.find(name)):
            return partial(self.projector.write, INPUT, key)
        return partial(self.projector.press, model.key(name).name)
