"""Saving the input and the mode that are being watched, once a week."""

import asyncio
from collections.abc import Callable, Mapping
from datetime import timedelta
from functools import partial
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.util import dt as dt_util

from ..client import (
    INPUT,
    PICTURE_MODE,
    PowerState,
    Projector,
    ProjectorError,
    Value,
    label,
)
from ..client.backup import (
    Document,
    Place,
    SaveInBackground,
    can_select,
    differences,
    has_backups,
    parts_of,
)
from ..const import LOGGER
from .manager import Backups
from .names import free_name
from .store import UNDO

_SHOWING_FOR = 600.0
_BETWEEN_LOOKS = 3600.0
_FRESH_FOR = timedelta(weeks=1)


class AutomaticBackups:
    """Waits until a picture has stayed, and reads it if it is due."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        projector: Projector,
        backups: Backups,
    ) -> None:
        self._hass = hass
        self._entry = entry
        self._projector = projector
        self._backups = backups
        self._unwatch: Callable[[], None] | None = None
        self._place: Place | None = None
        self._task: asyncio.Task[None] | None = None

    @callback
    def async_enable(self, enabled: bool) -> None:
        """Switch automatic backups on or off."""
        if enabled and not self._unwatch:
            self._unwatch = self._projector.watch((INPUT, PICTURE_MODE))
        elif self._unwatch and not enabled:
            self._unwatch()
            self._unwatch = None
        self.async_update()

    @callback
    def async_update(self) -> None:
        """Start counting afresh if another input or mode is showing."""
        if (place := self._showing() if self._unwatch else None) == self._place:
            return
        self._place = place
        if self._task:
            self._task.cancel()
        self._task = place and self._entry.async_create_background_task(
            self._hass, self._async_keep_saved(place), "backup", eager_start=False
        )

    def _showing(self) -> Place | None:
        projector = self._projector
        source = projector.values.get(INPUT)
        if projector.power_state is not PowerState.ON or source is None:
            return None
        return Place(source, projector.values.get(PICTURE_MODE))

    async def _async_keep_saved(self, place: Place) -> None:
        pause = _SHOWING_FOR
        while True:
            await asyncio.sleep(pause)
            try:
                work = partial(self._async_save_if_due, place)
                await self._backups.job.async_run_in_background(work)
            except ProjectorError as error:
                LOGGER.debug("An automatic backup will be tried again: %s", error.key)
                pause = _SHOWING_FOR
            else:
                pause = _BETWEEN_LOOKS

    async def _async_save_if_due(self, place: Place) -> None:
        projector, backups = self._projector, self._backups
        # Without a signal the mode cannot be read, and then there is nothing to save.
        no_mode = PICTURE_MODE in projector.model.settings and place.mode is None
        if no_mode or not has_backups(projector.model):
            return
        # Some models keep a memory for each signal on an input.
        keys = [key for key in projector.model.backup_context if key != INPUT]
        signal = {key: await projector.read(key) for key in keys}
        name = _name(place, signal)
        if not can_select(projector.model, PICTURE_MODE, place.mode):
            # A mode such as Custom is saved without its name.
            place = Place(place.input)
        if await self._async_is_fresh(name, place, signal):
            return
        name = free_name(name, await backups.store.async_names(), overwrite=True)
        save = SaveInBackground(projector, place=await backups.async_place())
        document = backups.dated((await save.run()).to_document())
        if _covers(document, place, signal):
            await self._async_store(name, document)

    async def _async_is_fresh(
        self, name: str, place: Place, signal: Mapping[str, Value]
    ) -> bool:
        """Whether any backup of this week holds this input and mode."""
        backups = self._backups
        checked = (await backups.store.versions.async_last_checks()).get(name)
        async for each, document in backups.store.async_items():
            others = each == UNDO or backups.is_inherited(document)
            if not others and _covers(document, place, signal):
                # An input that was dark has only had its older values carried over.
                own = dict(parts_of(document)).get(Place(place.input), {})
                saved = own.get("kept_from", document.get("created"))
                dates = saved, checked if each == name else None
                if any(map(_is_recent, dates)):
                    return True
        return False

    async def _async_store(self, name: str, document: Document) -> None:
        backups, model = self._backups, self._projector.model
        old = await backups.store.async_get(name)
        compare = partial(differences, model, old, document, across=True)
        found = await self._hass.async_add_executor_job(compare)
        # A setting that is greyed out with this signal is no reason for a version.
        gained = any(each["only_in"] == "after" for each in found["not_compared"])
        if found["differences"] or gained or backups.is_inherited(old):
            await backups.store.async_put_version(name, document)
        else:
            await backups.store.versions.async_note_check(name, document["created"])


def _name(place: Place, signal: Mapping[str, Value]) -> str:
    words = [label(str(each)) for each in place if each is not None]
    words += [f"{label(key)} {value}" for key, value in list(signal.items())[:1]]
    return f"Automatic: {', '.join(words)}"


def _covers(document: Any, place: Place, signal: Mapping[str, Value]) -> bool:
    """Whether a backup holds an input and a mode, as they are with this signal."""
    parts = dict(parts_of(document))
    if place not in parts or parts[place].get("modes"):
        return False
    context = parts.get(Place(place.input), parts[place]).get("context")
    return isinstance(context, dict) and signal.items() <= context.items()


def _is_recent(moment: object) -> bool:
    try:
        parsed = dt_util.parse_datetime(str(moment))
    except ValueError:
        return False
    return bool(parsed and abs(dt_util.utcnow() - dt_util.as_utc(parsed)) < _FRESH_FOR)
