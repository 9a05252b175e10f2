"""Keeps what a projector must not forget over a reload or a restart."""

from typing import Any

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.storage import Store
from homeassistant.util import dt as dt_util

from ..client import Projector
from ..const import DOMAIN

_STORAGE_VERSION = 1


def memory_store(hass: HomeAssistant, entry_id: str) -> Store[dict[str, Any]]:
    """Return the store of one config entry."""
    return Store(hass, _STORAGE_VERSION, f"{DOMAIN}.memory.{entry_id}")


class Memory:
    """Saves at each change, so that a crash loses no turn-off."""

    def __init__(
        self, hass: HomeAssistant, entry_id: str, projector: Projector
    ) -> None:
        self._store = memory_store(hass, entry_id)
        self._projector = projector
        self._saved: dict[str, Any] = {}

    async def async_load(self) -> None:
        """Let the projector go on where it left off."""
        if stored := await self._store.async_load():
            age = dt_util.utcnow().timestamp() - stored["saved_at"]
            self._saved = stored["projector"]
            self._projector.recall(self._saved, age)

    @callback
    def async_save_if_changed(self) -> None:
        """Save in the background. The mere passing of time is no change."""
        present = self._projector.memory()
        if _timeless(present) != _timeless(self._saved):
            self._saved = present
            dated = _dated(present)
            self._store.async_delay_save(lambda: dated)

    async def async_save(self, present: dict[str, Any]) -> None:
        """Save now, for the run that follows."""
        if present or self._saved or await self._store.async_load():
            await self._store.async_save(_dated(present))


def _dated(memory: dict[str, Any]) -> dict[str, Any]:
    return {"saved_at": dt_util.utcnow().timestamp(), "projector": memory}


def _timeless(memory: dict[str, Any]) -> dict[str, Any]:
    return {**memory, "turn_off": "turn_off" in memory}
