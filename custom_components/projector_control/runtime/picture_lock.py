"""The option "Lock the picture": what it refuses, and to whom."""

from collections.abc import Iterable
from typing import Any

from homeassistant.auth.models import User
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import Context, HomeAssistant

from ..client import (
    INPUT,
    POWER,
    BadValueError,
    Key,
    Projector,
    key_named,
    setting_changed_by,
)
from ..const import CONF_LOCK_PICTURE
from .descriptions import MUTE, VOLUME
from .option_names import LENS_MEMORY

# Whatever is not listed here is locked, so a setting or key that is new is locked too.
_OPEN_SETTINGS = frozenset(
    {
        POWER.key,
        INPUT,
        "input_selection",  # The input together with a channel of an external switcher.
        MUTE,
        "av_mute",
        "picture_mute",
        "shutter",
        "freeze",
        VOLUME,
        LENS_MEMORY,
        "picture_mode",
        "video_memory",  # The picture mode of a projector with tubes.
    }
)
# These control the player of a film or a slide show, and change no setting.
_PLAYBACK_KEYS = frozenset(
    {"play", "pause", "stop", "rewind", "forward", "previous", "next"}
)

# HomeKit Bridge fires one before each action that it calls, and the other for each key
# of the iPhone's remote that a media player has no action for.
HOMEKIT_CALL_EVENT = "homekit_state_change"
HOMEKIT_KEY_EVENT = "homekit_tv_remote_key_pressed"


def is_lockable(setting: str) -> bool:
    """Whether the lock keeps a setting for administrators."""
    return setting not in _OPEN_SETTINGS


def _is_from_homekit(context: Context) -> bool:
    event = context.origin_event
    return bool(event and event.event_type in (HOMEKIT_CALL_EVENT, HOMEKIT_KEY_EVENT))


class PictureLock:
    """Refuses one projector's set-up to users who are not administrators.

    No method gives way to another task, so a check never reorders two calls.
    """

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, projector: Projector
    ) -> None:
        self._hass = hass
        self._entry = entry
        self._projector = projector

    async def async_applies_to(self, context: Context | None) -> bool:
        """Whether the caller is locked out.

        An automation has no user, and is not. HomeKit has none either, but acts for a
        person who may be anyone in the household.
        """
        if context is None or not self._entry.options.get(CONF_LOCK_PICTURE):
            return False
        if not context.user_id:
            return _is_from_homekit(context)
        user = await self._hass.auth.async_get_user(context.user_id)
        return user is None or not user.is_admin

    async def async_check_setting(self, context: Context | None, key: str) -> None:
        """Raise if the caller may not change a setting."""
        if is_lockable(key) and await self.async_applies_to(context):
            raise BadValueError("picture_locked", setting=key)

    async def async_check_keys(
        self, context: Context | None, names: Iterable[str]
    ) -> None:
        """Raise if the caller may not press every one of these remote keys."""
        if not await self.async_applies_to(context):
            return
        for name in names:
            key = key_named(self._projector.model, name)
            if self._is_lockable_key(key):
                raise BadValueError("picture_locked_key", button=key.name)

    async def async_check(self, context: Context, error_key: str) -> None:
        """Raise this error if the caller is locked out."""
        if await self.async_applies_to(context):
            raise BadValueError(error_key)

    def describe(self, user: User | None) -> dict[str, Any]:
        """List what a user would be refused, so that a dashboard can hide it."""
        is_on = self._entry.options.get(CONF_LOCK_PICTURE)
        if not is_on or user is None or user.is_admin:
            return {"settings": [], "keys": [], "restore": False}
        model = self._projector.model
        return {
            "settings": [
                r.key for r in model.rows if r.writable and is_lockable(r.key)
            ],
            "keys": [k.name for k in model.keys.values() if self._is_lockable_key(k)],
            "restore": True,
        }

    def _is_lockable_key(self, key: Key) -> bool:
        setting = setting_changed_by(self._projector.model, key)
        return is_lockable(setting) if setting else key.name not in _PLAYBACK_KEYS
