"""Saving, restoring and listing one projector's named backups."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import deepcopy
from enum import StrEnum
from functools import partial
from hashlib import sha256
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers import instance_id
from homeassistant.util import dt as dt_util

from ..client import BadValueError, NotNowError, Projector, printable, quote
from ..client.backup import (
    ENTRY,
    INSTALLATION,
    SILENCE,
    Document,
    Restore,
    Save,
    UndoCopy,
    check_shape,
    is_interrupted,
    lost_settings,
    read_pasted,
    unwrap,
)
from ..const import DOMAIN, LOGGER
from .store import UNDO, BackupStore

_LONGEST_NAME = 100
_MOST_BACKUPS = 500
# Each step is a state change, and a row in the recorder.
_PERCENT_STEP = 5


class Activity(StrEnum):
    """What is being done with backups."""

    IDLE = "idle"
    SAVING = "saving"
    RESTORING = "restoring"


class Backups:
    """One projector's backups. They are kept when its config entry is deleted."""

    def __init__(
        self, hass: HomeAssistant, identity: str, projector: Projector
    ) -> None:
        self.activity = Activity.IDLE
        self.percent: int | None = None
        self._projector = projector
        self._listeners: set[Callable[[], None]] = set()
        self._hass = hass
        self._identity = identity
        self._store = BackupStore(hass, identity)
        self._in_use = False

    def listen(self, listener: Callable[[], None]) -> Callable[[], None]:
        """Tell of progress, until the returned function is called."""
        self._listeners.add(listener)
        return partial(self._listeners.discard, listener)

    async def async_list(self, name: str | None = None) -> list[dict[str, Any]]:
        """Sum up every backup, or return the one of that name in full."""
        if name is None:
            return [_summary(*each) async for each in self._store.async_items()]
        name, document = await self._async_find(name)
        return [{**_summary(name, document), "backup": document}]

    async def async_save(self, name: str | None, overwrite: bool) -> dict[str, Any]:
        """Read the projector, store the result if it has a name, and return it."""
        with self._busy(Activity.SAVING):
            if name is not None:
                name = _free_name(name, await self._store.async_names(), overwrite)
            place = await self._async_place()
            backup = await Save(self._projector, self._progress, place=place).run()
            document = _dated(backup.to_document())
            if name is not None:
                if lost := lost_settings(await self._store.async_get(name), document):
                    settings = ", ".join(lost)
                    raise NotNowError("backup_incomplete", name=name, settings=settings)
                await self._store.async_put_version(name, document)
        if silent := [s["setting"] for s in backup.skipped if s["reason"] == SILENCE]:
            LOGGER.warning("A backup lacks what got no answer: %s", ", ".join(silent))
        return {**_summary(name, document), "backup": document}

    async def async_restore(
        self,
        name: str | None,
        pasted: object,
        *,
        confirm: bool,
        dry_run: bool,
        other_unit: bool,
    ) -> dict[str, Any]:
        """Restore the backup of that name, or else the pasted one."""
        projector, in_thread = self._projector, self._hass.async_add_executor_job
        with self._busy(Activity.RESTORING):
            if name is None:
                data = await in_thread(read_pasted, pasted)
                document = await in_thread(unwrap, data, projector.model)
                stored = await self._async_holds(document)
            else:
                (name, document), stored = await self._async_find(name), True
            check = partial(Restore, place=await self._async_place(), stored=stored)
            restore = await in_thread(check, projector, self._progress, document)
            undo = UndoCopy(await self._store.async_get(UNDO), self._async_put_undo)
            report = await restore.run(
                None if name == UNDO else undo,
                confirm=confirm,
                dry_run=dry_run,
                other_unit=other_unit,
            )
            if name == UNDO and not dry_run:
                await undo.close()
            return report

    async def async_delete(self, name: str) -> None:
        """Delete a backup."""
        with self._busy(Activity.IDLE):
            name, _ = await self._async_find(name)
            await self._store.async_delete(name)

    @contextmanager
    def _busy(self, activity: Activity) -> Iterator[None]:
        if self._in_use:
            raise NotNowError("backup_running")
        self._in_use = True
        try:
            self._show(activity, None)
            yield
        finally:
            self._in_use = False
            self._show(Activity.IDLE, None)

    def _progress(self, share: float) -> None:
        self._show(self.activity, int(share * 100) // _PERCENT_STEP * _PERCENT_STEP)

    def _show(self, activity: Activity, percent: int | None) -> None:
        if (activity, percent) != (self.activity, self.percent):
            self.activity, self.percent = activity, percent
            for listener in self._listeners:
                listener()

    async def _async_place(self) -> dict[str, str]:
        """Say where the projector is set up, without giving the instance's id away."""
        instance = await instance_id.async_get(self._hass)
        digest = sha256(f"{DOMAIN} {instance}".encode()).hexdigest()
        return {INSTALLATION: f"ha_{digest[:12]}", ENTRY: self._identity}

    async def _async_find(self, name: str) -> tuple[str, Any]:
        names = await self._store.async_names()
        if (found := _match(name, names)) is None:
            valid = ", ".join(names) or "-"
            raise BadValueError("unknown_backup", name=quote(name), valid=valid)
        return found, await self._store.async_get(found)

    async def _async_holds(self, document: object) -> bool:
        """Whether a backup that names no unit is a copy of one in the store."""
        if not isinstance(document, dict) or "unit" in document:
            return False
        async for _, each in self._store.async_items():
            if isinstance(each, dict) and _undated(each) == _undated(document):
                return True
        return False

    async def _async_put_undo(self, document: Document | None) -> None:
        dated = _dated(document) if isinstance(document, dict) else None
        await self._store.async_put(UNDO, dated)


def _dated(document: Document) -> Document:
    return {"created": dt_util.utcnow().isoformat(timespec="seconds"), **document}


def _undated(document: Document) -> Document:
    return {**document, "created": None}


def _summary(name: str | None, stored: Any) -> dict[str, Any]:
    try:
        document, damaged = dict(check_shape(stored)), False
    except BadValueError:
        document, damaged = {}, True
    return {
        "name": name,
        "created": document.get("created"),
        "model": document.get("model"),
        # Copies, since YAML would write what a response holds twice as an alias.
        "context": dict(document.get("context", {})),
        "settings": len(document.get("settings", ())),
        "not_restorable": list(document.get("not_restorable", ())),
        "skipped": deepcopy(document.get("skipped", [])),
        "damaged": damaged,
        "unfinished": is_interrupted(document),
    }


def _tidy(name: str) -> str:
    return " ".join(printable(name).split())


def _match(name: str, names: list[str]) -> str | None:
    folded = _tidy(name).casefold()
    return next((each for each in names if each.casefold() == folded), None)


def _free_name(name: str, names: list[str], overwrite: bool) -> str:
    if not 0 < len(_tidy(name)) <= _LONGEST_NAME:
        raise BadValueError("backup_name_length", limit=_LONGEST_NAME)
    found = _match(name, [UNDO, *names])
    if found == UNDO:
        raise BadValueError("backup_name_reserved", name=UNDO)
    if found is not None and not overwrite:
        raise BadValueError("backup_exists", name=found)
    if found is None and len(set(names) - {UNDO}) >= _MOST_BACKUPS:
        raise BadValueError("backup_store_full", limit=_MOST_BACKUPS)
    return found or _tidy(name)
