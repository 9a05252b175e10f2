"""Keeps what a projector must not forget over a reload or a restart."""

import asyncio
from collections.abc import Callable, Mapping
import math
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.storage import Store
from homeassistant.util import dt as dt_util
from homeassistant.util.hass_dict import HassKey
import probatio

from ..client import Projector
from ..const import DOMAIN, LOGGER
from ..issues import Notice, Notices
from .storage import DamagedStoreError, async_read, async_write

type _Record = dict[str, Any]
"""The client's memory under `projector`, and a Unix time under `saved_at`."""

_STORAGE_VERSION = 1
# The client checks the fields of its own memory.
_RECORD: Callable[[Any], _Record] = probatio.Schema(
    {probatio.Required("projector"): dict}, extra=probatio.ALLOW_EXTRA
)
# These fields count seconds, so they differ at every reading.
_TIMERS = ("turn_off", "unseen_for")
# A record from further in the future than this shows that the clock was set back.
_CLOCK_TOLERANCE = 5.0
# The records that could not be written, by entry id. A reload uses these instead.
_UNSAVED: HassKey[dict[str, _Record]] = HassKey(f"{DOMAIN}_unsaved")
# The time of each entry's last record, as Unix time and on the event loop's clock.
_LAST_SAVES: HassKey[dict[str, tuple[float, float]]] = HassKey(f"{DOMAIN}_last_saves")


def owes_turn_off(memory: Mapping[str, Any]) -> bool:
    """Whether a client's memory holds a turn-off for a lamp that may be lit."""
    return "turn_off" in memory and not memory.get("already_off")


async def async_delete_memory(hass: HomeAssistant, entry_id: str) -> None:
    """Delete the stored state of a projector that has been removed."""
    hass.data.get(_UNSAVED, {}).pop(entry_id, None)
    hass.data.get(_LAST_SAVES, {}).pop(entry_id, None)
    await _store(hass, entry_id).async_remove()


class Memory:
    """Saves the client's memory at each change, so that a crash loses no turn-off."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        projector: Projector,
        notices: Notices,
    ) -> None:
        self._hass = hass
        self._entry = entry
        self._projector = projector
        self._notices = notices
        self._store = _store(hass, entry.entry_id)
        self._unsaved = hass.data.setdefault(_UNSAVED, {})
        self._last_saves = hass.data.setdefault(_LAST_SAVES, {})
        self._writing = asyncio.Lock()
        # The memory as last saved, or None if the file is damaged or out of date.
        self._saved: dict[str, Any] | None = {}

    async def async_load(self) -> None:
        """Give the client its memory back. A damaged file only raises a notice."""
        try:
            if record := self._unsaved.get(self._entry.entry_id):
                self._saved = None
            elif record := await async_read(self._store, _RECORD):
                self._saved = record["projector"]
            complete = record is None or self._recall(record)
        except DamagedStoreError:
            complete = False
        if not complete:
            self._saved = None
            LOGGER.warning(
                "The saved state of %s is unusable; a turn-off may have been lost",
                self._entry.title,
            )
            self._notices.async_raise(Notice.STORAGE_UNREADABLE)

    def _recall(self, record: _Record) -> bool:
        """Pass a record to the client. Return False if a turn-off may be lost."""
        memory, age = record["projector"], self._age(record)
        try:
            self._projector.recall(memory, age)
        except Exception:  # noqa: BLE001
            LOGGER.debug("The client refused its saved state", exc_info=True)
            return False
        if not owes_turn_off(memory):
            return True
        return math.isfinite(age) and "turn_off" in self._projector.memory()

    def _age(self, record: _Record) -> float:
        """Return the seconds since a record was saved, or infinity if unknown."""
        if not isinstance(saved_at := record.get("saved_at"), int | float):
            return math.inf
        # Until Home Assistant restarts, there is a clock that nobody can set.
        match self._last_saves.get(self._entry.entry_id):
            case (unix_time, loop_time) if unix_time == saved_at:
                return self._hass.loop.time() - loop_time
        age = dt_util.utcnow().timestamp() - saved_at
        return max(age, 0.0) if age >= -_CLOCK_TOLERANCE else math.inf

    def _dated(self, memory: dict[str, Any]) -> _Record:
        saved_at = dt_util.utcnow().timestamp()
        self._last_saves[self._entry.entry_id] = saved_at, self._hass.loop.time()
        return {"saved_at": saved_at, "projector": memory}

    @callback
    def async_save_if_changed(self) -> None:
        """Save in the background, unless only the timers have changed."""
        memory, saved = self._projector.memory(), self._saved
        if saved is None or _without_timers(memory) != _without_timers(saved):
            self._saved = memory
            write = self._async_write(self._dated(memory))
            self._entry.async_create_task(self._hass, write, "save state")

    async def async_save(self, memory: dict[str, Any]) -> None:
        """Save for the next run, and wait for any earlier write."""
        is_up_to_date = self._saved == {} and self._entry.entry_id not in self._unsaved
        if memory or not is_up_to_date or self._writing.locked():
            await self._async_write(self._dated(memory))

    async def _async_write(self, record: _Record) -> None:
        entry = self._entry
        async with self._writing:
            if self._hass.is_stopping:
                # Home Assistant defers the write, so it cannot be checked.
                await self._store.async_save(record)
                return
            if await async_write(self._store, record):
                self._unsaved.pop(entry.entry_id, None)
                self._notices.async_withdraw(Notice.STORAGE_UNWRITABLE)
                return
            previous = self._unsaved.get(entry.entry_id, {}).get("projector", {})
            self._unsaved[entry.entry_id] = record
            if owes_turn_off(record["projector"]) and not owes_turn_off(previous):
                LOGGER.warning(
                    "A turn-off of %s could not be saved; a restart would lose it",
                    entry.title,
                )
                self._notices.async_raise(Notice.STORAGE_UNWRITABLE)


def _store(hass: HomeAssistant, entry_id: str) -> Store[_Record]:
    return Store(hass, _STORAGE_VERSION, f"{DOMAIN}.memory.{entry_id}")


def _without_timers(memory: dict[str, Any]) -> dict[str, Any]:
    return memory | {key: key in memory for key in _TIMERS}
