"""The projector itself: power, source, volume and mute."""

from collections.abc import Iterable
from typing import Any, override

from homeassistant.components.media_player import (
    ATTR_INPUT_SOURCE,
    MediaPlayerDeviceClass,
    MediaPlayerEntity,
    MediaPlayerEntityFeature,
    MediaPlayerState,
)
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .client import INPUT, POWER, Level, Value
from .coordinator import ProjectorConfigEntry
from .entity import PowerEntity
from .events import shown_value
from .runtime.descriptions import MUTE, PLAYER_KEYS, VOLUME

# The client queues commands itself, and lets a later value replace an earlier one.
PARALLEL_UPDATES = 0

_POWER = MediaPlayerEntityFeature.TURN_ON | MediaPlayerEntityFeature.TURN_OFF
_FEATURES = {
    INPUT: MediaPlayerEntityFeature.SELECT_SOURCE,
    VOLUME: MediaPlayerEntityFeature.VOLUME_SET | MediaPlayerEntityFeature.VOLUME_STEP,
    MUTE: MediaPlayerEntityFeature.VOLUME_MUTE,
}


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the media player."""
    async_add_entities([ProjectorPlayer(entry.runtime_data, Platform.MEDIA_PLAYER)])


class ProjectorPlayer(PowerEntity, MediaPlayerEntity):
    """Warm-up counts as on, and cool-down as off."""

    _attr_device_class = MediaPlayerDeviceClass.PROJECTOR
    _attr_name = None
    _attr_translation_key = "projector"
    _unrecorded_attributes = frozenset({"pending"})

    @property
    @override
    def watched(self) -> Iterable[str]:
        return PLAYER_KEYS

    @property
    @override
    def supported_features(self) -> MediaPlayerEntityFeature:
        features = _POWER
        for key, feature in _FEATURES.items():
            if key in self.projector.model.settings:
                features |= feature
        return features

    @property
    @override
    def state(self) -> MediaPlayerState | None:
        if (state := self.projector.power_state) is None:
            return None
        return MediaPlayerState.ON if state.is_on else MediaPlayerState.OFF

    @property
    @override
    def source(self) -> str | None:
        key = self.projector.values.get(INPUT)
        return self.coordinator.sources.names.get(str(key))

    @property
    @override
    def source_list(self) -> list[str]:
        return self.coordinator.sources.shown

    @property
    def _volume_range(self) -> tuple[int, int]:
        row = self.projector.model.settings.get(VOLUME)
        return self.projector.bounds(row) if isinstance(row, Level) else (0, 1)

    @property
    @override
    def volume_level(self) -> float | None:
        if not isinstance(volume := self.projector.values.get(VOLUME), int):
            return None
        low, high = self._volume_range
        return (volume - low) / max(1, high - low)

    @property
    @override
    def is_volume_muted(self) -> bool | None:
        muted = self.projector.values.get(MUTE)
        return None if muted is None else bool(muted)

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any]:
        pending = self.projector.pending.items()
        return {
            "pending": [{"setting": k, "value": shown_value(k, v)} for k, v in pending]
        }

    @override
    def values_in(self, state: State) -> dict[str, Value]:
        if state.state != MediaPlayerState.ON:
            off = state.state == MediaPlayerState.OFF
            return {POWER.key: False} if off else {}
        if (source := state.attributes.get(ATTR_INPUT_SOURCE)) is None:
            return {POWER.key: True}
        key = self.coordinator.sources.find(source)
        return {POWER.key: True, INPUT: key or str(source)}

    @override
    async def async_select_source(self, source: str) -> None:
        with self.translated_errors():
            key = self.coordinator.sources.key(source)
        await self.async_write_setting(INPUT, key)

    @override
    async def async_set_volume_level(self, volume: float) -> None:
        low, high = self._volume_range
        await self.async_write_setting(VOLUME, round(low + volume * (high - low)))

    @override
    async def async_volume_up(self) -> None:
        with self.translated_errors():
            await self.projector.step(VOLUME, up=True)

    @override
    async def async_volume_down(self) -> None:
        with self.translated_errors():
            await self.projector.step(VOLUME, up=False)

    @override
    async def async_mute_volume(self, mute: bool) -> None:
        await self.async_write_setting(MUTE, mute)
