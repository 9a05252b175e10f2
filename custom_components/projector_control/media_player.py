"""The projector itself: power, source, volume and mute."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any, override

from homeassistant.components.media_player import (
    ATTR_INPUT_SOURCE,
    ATTR_MEDIA_VOLUME_LEVEL,
    ATTR_MEDIA_VOLUME_MUTED,
    MediaPlayerDeviceClass,
    MediaPlayerEntity,
    MediaPlayerEntityFeature,
    MediaPlayerState,
)
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
import probatio

from .client import INPUT, Level, SteppedLevel, Value
from .coordinator import ProjectorConfigEntry
from .entity import PowerEntity
from .events import shown_value
from .runtime.descriptions import MUTE, PLAYER_KEYS, VOLUME

# The client queues commands itself, and lets a later value replace an earlier one.
PARALLEL_UPDATES = 0

_VOLUME_RANGE = "volume_range"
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
    _unrecorded_attributes = frozenset({"pending", _VOLUME_RANGE})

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

    def _volume_range(self, source: Value = None) -> tuple[int, int]:
        row = self.projector.model.settings.get(VOLUME)
        if not isinstance(row, Level):
            return 0, 1
        return self.projector.bounds(row, source=source)

    @property
    @override
    def volume_level(self) -> float | None:
        if not isinstance(volume := self.projector.values.get(VOLUME), int):
            return None
        low, high = self._volume_range()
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
        attributes: dict[str, Any] = {
            "pending": [{"setting": k, "value": shown_value(k, v)} for k, v in pending]
        }
        # A scene records this, since the range is a guess until its end is found.
        guessed = isinstance(self.projector.model.settings.get(VOLUME), SteppedLevel)
        if guessed and self.volume_level is not None:
            attributes[_VOLUME_RANGE] = list(self._volume_range())
        return attributes

    @override
    def values_in(self, state: State) -> dict[str, Value]:
        values, attributes = super().values_in(state), state.attributes
        if state.state != MediaPlayerState.ON:
            return values
        if (source := attributes.get(ATTR_INPUT_SOURCE)) is not None:
            values[INPUT] = self.coordinator.sources.find(source) or str(source)
        with suppress(probatio.Invalid):
            level = cv.small_float(attributes.get(ATTR_MEDIA_VOLUME_LEVEL))
            source = values.get(INPUT, self.projector.next_input)
            ends = _recorded_range(state) or self._volume_range(source)
            values[VOLUME] = _volume_step(level, *ends)
        with suppress(probatio.Invalid):
            values[MUTE] = cv.boolean(attributes.get(ATTR_MEDIA_VOLUME_MUTED))
        settings = self.projector.model.settings
        return {key: value for key, value in values.items() if key in settings}

    @override
    async def async_select_source(self, source: str) -> None:
        with self.translated_errors():
            key = self.coordinator.sources.key(source)
        await self.async_write_setting(INPUT, key)

    @override
    async def async_set_volume_level(self, volume: float) -> None:
        step = _volume_step(volume, *self._volume_range(self.projector.next_input))
        await self.async_write_setting(VOLUME, step, exact=False)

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


def _volume_step(level: float, low: int, high: int) -> int:
    return round(low + level * (high - low))


def _recorded_range(state: State) -> tuple[int, int] | None:
    match state.attributes.get(_VOLUME_RANGE):
        case [int(low), int(high)]:
            return low, high
    return None
