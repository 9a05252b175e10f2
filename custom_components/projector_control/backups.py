"""One projector's named backups, in Home Assistant's storage."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import StrEnum
from functools import partial
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers.storage import Store
from homeassistant.util import dt as dt_util

from .client import (
    BadValueError,
    NotNowError,
    NotSupportedError,
    Projector,
    ProjectorError,
    printable,
    quote,
)
from .client.backup import SILENCE, Backup, Document, Restore, Save, UndoCopy
from .const import DOMAIN, LOGGER

UNDO = "undo"
_STORAGE_VERSION = 1
_LONGEST_NAME = 100
# Each step is a state change, and a row in the recorder.
_PERCENT_STEP = 5


class Activity(StrEnum):
    """What is being done with backups."""

    IDLE = "idle"
    SAVING = "saving"
    RESTORING = "restoring"


class Backups:
    """They outlive the config entry: a CRT's may be all that is left of its set-up."""

    def __init__(
        self, hass: HomeAssistant, identity: str, projector: Projector
    ) -> None:
        self.activity = Activity.IDLE
        self.percent: int | None = None
        self._projector = projector
        self._listeners: set[Callable[[], None]] = set()
        self._open_store = partial(
            Store[dict[str, Document]],
            hass,
            _STORAGE_VERSION,
            f"{DOMAIN}.backups.{identity}",
            atomic_writes=True,
        )

    def listen(self, listener: Callable[[], None]) -> Callable[[], None]:
        """Tell of progress, until the returned function is called."""
        self._listeners.add(listener)
        return partial(self._listeners.discard, listener)

    async def async_list(self) -> list[dict[str, Any]]:
        """Sum up every backup."""
        return [_summary(*each) for each in (await self._async_load()).items()]

    async def async_save(self, name: str | None, overwrite: bool) -> dict[str, Any]:
        """Read the projector, store the result if it has a name, and return it."""
        with self._busy(Activity.SAVING):
            stored = await self._async_load()
            if name is not None:
                name = _free_name(name, stored, overwrite)
            backup = await Save(self._projector, self._progress).run()
            document = _dated(backup.to_document())
            if name is not None:
                _refuse_losses(name, stored.get(name), backup)
                await self._async_put(name, document)
        if silent := [s["setting"] for s in backup.skipped if s["reason"] == SILENCE]:
            LOGGER.warning("A backup lacks what got no answer: %s", ", ".join(silent))
        return {**_summary(name, document), "backup": document}

    async def async_restore(
        self, name: str | None, document: object, *, confirm: bool, dry_run: bool
    ) -> dict[str, Any]:
        """Restore the backup of that name, or else the document."""
        with self._busy(Activity.RESTORING):
            stored = await self._async_load()
            if name is not None:
                name = _stored_name(name, stored)
                document = stored[name]
            undo = UndoCopy(stored.get(UNDO), self._async_put_undo)
            return await Restore(self._projector, self._progress, document).run(
                None if name == UNDO else undo, confirm=confirm, dry_run=dry_run
            )

    async def async_delete(self, name: str) -> None:
        """Delete a backup."""
        with self._busy(Activity.SAVING):
            await self._async_put(_stored_name(name, await self._async_load()), None)

    @contextmanager
    def _busy(self, activity: Activity) -> Iterator[None]:
        if self.activity is not Activity.IDLE:
            raise NotNowError("backup_running")
        self.activity = activity
        try:
            yield
        finally:
            self.activity = Activity.IDLE
            self._show(None)

    def _progress(self, share: float) -> None:
        self._show(int(share * 100) // _PERCENT_STEP * _PERCENT_STEP)

    def _show(self, percent: int | None) -> None:
        if percent != self.percent:
            self.percent = percent
            for listener in self._listeners:
                listener()

    async def _async_load(self) -> dict[str, Document]:
        return await self._open_store().async_load() or {}

    async def _async_put(self, name: str, document: Document | None) -> None:
        stored = {**await self._async_load(), name: document}
        kept = {key: each for key, each in stored.items() if each is not None}
        await self._open_store().async_save(kept)
        # A store only logs a failure to write, such as on a full disk.
        if await self._async_load() != kept:
            raise ProjectorError("backup_not_stored")

    async def _async_put_undo(self, document: Document | None) -> None:
        await self._async_put(UNDO, document and _dated(document))


def _dated(document: Document) -> Document:
    return {"created": dt_util.utcnow().isoformat(timespec="seconds"), **document}


def _summary(name: str | None, document: Document) -> dict[str, Any]:
    return {
        "name": name,
        "created": document["created"],
        "model": document["model"],
        "context": document["context"],
        "settings": len(document["settings"]),
        "not_restorable": list(document.get("not_restorable", ())),
        "skipped": document.get("skipped", []),
    }


def _tidy(name: str) -> str:
    return " ".join(printable(name).split())


def _match(name: str, names: list[str]) -> str | None:
    folded = _tidy(name).casefold()
    return next((each for each in names if each.casefold() == folded), None)


def _stored_name(name: str, stored: dict[str, Document]) -> str:
    if (found := _match(name, list(stored))) is None:
        valid = ", ".join(stored) or "-"
        raise BadValueError("unknown_backup", name=quote(name), valid=valid)
    return found


def _free_name(name: str, stored: dict[str, Document], overwrite: bool) -> str:
    if not 0 < len(_tidy(name)) <= _LONGEST_NAME:
        raise BadValueError("backup_name_length", limit=_LONGEST_NAME)
    found = _match(name, [UNDO, *stored])
    if found == UNDO:
        raise BadValueError("backup_name_reserved", name=UNDO)
    if found is not None and not overwrite:
        raise BadValueError("backup_exists", name=found)
    return found or _tidy(name)


def _refuse_losses(name: str, old: Document | None, new: Backup) -> None:
    """Never replace a backup with one that could not read what the old one holds."""
    unread = {
        each["setting"]
        for each in new.skipped
        if each["reason"] != NotSupportedError.key
    }
    unread_before = {each["setting"] for each in (old or {}).get("skipped", ())}
    if old and (lost := (unread - unread_before) & set(old["settings"])):
        settings = ", ".join(sorted(lost))
        raise NotNowError("backup_incomplete", name=name, settings=settings)
