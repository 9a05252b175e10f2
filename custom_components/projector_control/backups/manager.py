"""Saving, restoring, comparing and listing one projector's named backups."""

from collections.abc import Awaitable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from functools import partial
from hashlib import sha256
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers import instance_id
from homeassistant.util import dt as dt_util

from ..client import (
    BadValueError,
    NotNowError,
    Projector,
    ProjectorError,
    quote,
    suggest,
)
from ..client.backup import (
    ENTRY,
    INSTALLATION,
    SILENCE,
    Document,
    Restore,
    Save,
    SaveEverything,
    UndoCopy,
    check_shape,
    differences,
    input_of,
    is_of_everything,
    lost_settings,
    read_pasted,
    unwrap,
    with_dark_inputs,
    with_present_inputs,
)
from ..const import CONF_IDENTITY, CONF_REPLACED_AT, DOMAIN, LOGGER
from .names import free_name, match
from .running import Activity, RunningJob
from .store import INHERITED, UNDO, BackupStore, is_same_but_for_date
from .summary import summary


@dataclass(frozen=True)
class Stored:
    """A backup as it came out of a projector's store."""

    name: str
    document: Any
    owner: str
    """The identity of that projector."""


@dataclass(frozen=True)
class FailedRestore:
    """Why a restore stopped, or left settings out."""

    error: ProjectorError
    at: datetime = field(default_factory=dt_util.utcnow)


class Backups:
    """One projector's backups. They are kept when its config entry is deleted."""

    def __init__(
        self, hass: HomeAssistant, data: Mapping[str, Any], projector: Projector
    ) -> None:
        self.job = RunningJob()
        self.failed_restore: FailedRestore | None = None
        """Kept until the next restore, for those who did not wait for this one."""
        self.store = BackupStore(hass, data[CONF_IDENTITY])
        self._projector = projector
        self._hass = hass
        self._identity: str = data[CONF_IDENTITY]
        self._replaced_at: str | None = data.get(CONF_REPLACED_AT)

    async def async_list(
        self, name: str | None = None, version: int = 0
    ) -> list[dict[str, Any]]:
        """Sum up every backup, or return one version of one backup in full."""
        if name is None:
            listed = [summary(*each) async for each in self.store.async_items()]
        else:
            found = await self.async_find(name, version)
            listed = [{**summary(found.name, found.document), "backup": found.document}]
        dates = await self.store.versions.async_dates()
        for each in listed:
            numbered = enumerate(dates.get(each["name"], ()), 1)
            each["version"] = version
            each["versions"] = [{"version": n, "created": at} for n, at in numbered]
        return listed

    async def async_find(self, name: str, version: int = 0) -> Stored:
        """Return a backup. Version 1 is the one before the newest."""
        return await async_find(self._hass, self._identity, name, version)

    async def async_save(
        self, name: str | None, overwrite: bool, everything: bool = False
    ) -> dict[str, Any]:
        """Read the projector, store the result if it has a name, and return it."""
        work = partial(self._async_save, name, overwrite, everything)
        saved = await self.job.async_run(Activity.SAVING, work)
        if silent := [s["setting"] for s in saved["skipped"] if s["reason"] == SILENCE]:
            settings = ", ".join(dict.fromkeys(silent))
            LOGGER.warning("A backup lacks what got no answer: %s", settings)
        return saved

    async def _async_save(
        self, name: str | None, overwrite: bool, everything: bool
    ) -> dict[str, Any]:
        if name is not None:
            name = free_name(name, await self.store.async_names(), overwrite)
        await self._projector.finish_learning()
        kind, place = SaveEverything if everything else Save, await self.async_place()
        backup = await kind(self._projector, self.job.progress, place=place).run()
        document = self.dated(backup.to_document())
        if name is not None:
            old = await self.store.async_get(name)
            if not self.is_inherited(old):
                document = with_dark_inputs(document, old)
                _refuse_to_lose(name, old, document)
            await self.store.async_put_version(name, document)
        return {**summary(name, document), "backup": document}

    async def async_restore(
        self, stored: Stored | None, pasted: object, **flags: bool
    ) -> dict[str, Any]:
        """Restore a stored backup, or else the pasted one."""
        work = partial(self._async_restore, stored, pasted, flags)
        activity = Activity.COMPARING if flags["dry_run"] else Activity.RESTORING
        return await self.job.async_run(activity, work)

    async def _async_restore(
        self, stored: Stored | None, pasted: object, flags: Mapping[str, bool]
    ) -> dict[str, Any]:
        projector, in_thread = self._projector, self._hass.async_add_executor_job
        data = None if stored else await in_thread(read_pasted, pasted)
        await projector.finish_learning()
        document = (
            stored.document
            if stored
            else await in_thread(unwrap, data, projector.model)
        )
        copied = stored is not None and stored.owner != self._identity
        check = partial(
            Restore,
            place=await self.async_place(),
            stored=stored is not None or await self._async_holds(document),
            foreign=copied or self.is_inherited(document),
        )
        restore = await in_thread(check, projector, self.job.progress, document)
        undo = UndoCopy(await self.store.async_get(UNDO), self._async_put_undo)
        undoing = stored is not None and stored.name == UNDO and not copied
        run = restore.run(None if undoing else undo, **flags)
        if flags["dry_run"]:
            return await run
        report = await self._async_note_outcome(run)
        if undoing:
            await undo.close()
        return report

    async def _async_note_outcome(
        self, run: Awaitable[dict[str, Any]]
    ) -> dict[str, Any]:
        self.failed_restore = None
        try:
            report = await run
        except BadValueError:
            # It was refused before its first write, and its caller is told at once.
            raise
        except ProjectorError as error:
            self.failed_restore = FailedRestore(self._projector.explain(error))
            raise
        failed = (each for each in report["failed"] if each["reason"] != "other_unit")
        if keys := dict.fromkeys(each["setting"] for each in failed):
            left_out = ProjectorError("restore_incomplete", settings=", ".join(keys))
            self.failed_restore = FailedRestore(left_out)
        return report

    async def async_compare(self, one: Stored, other: Stored | None) -> dict[str, Any]:
        """Compare two backups, or one with the projector as it is."""
        model = self._projector.model
        before = with_present_inputs(check_shape(one.document), model)
        if other:
            after = with_present_inputs(check_shape(other.document), model)
        else:
            work = partial(self._async_read_like, before)
            after = await self.job.async_run(Activity.COMPARING, work)
        compare = partial(differences, model, before, after, across=other is not None)
        return await self._hass.async_add_executor_job(compare)

    async def _async_read_like(self, document: Document) -> Document:
        """Read as much of the projector as a backup covers."""
        projector, progress = self._projector, self.job.progress
        await projector.finish_learning()
        if is_of_everything(document):
            inputs = list(map(input_of, document["inputs"]))
            backup = await SaveEverything(projector, progress).run(only=inputs or None)
        else:
            backup = await Save(projector, progress).run()
        return backup.to_document()

    async def async_delete(self, name: str) -> None:
        """Delete a backup, and its earlier versions."""

        async def delete() -> None:
            await self.store.async_delete((await self.async_find(name)).name)

        await self.job.async_run(Activity.IDLE, delete)

    def dated(self, document: Document) -> Document:
        """Give a backup the present date, unless it has one."""
        now = dt_util.utcnow().isoformat(timespec="seconds")
        # An earlier date would make it the backup of the unit that was replaced.
        return {"created": max(now, self._replaced_at or now), **document}

    def is_inherited(self, document: object) -> bool:
        """Whether a backup is of a unit that this one replaced, or of a removed one."""
        if isinstance(document, Mapping) and document.get(INHERITED):
            return True
        if not (self._replaced_at and isinstance(document, Mapping)):
            return False
        # The dates are all in UTC and of one form, so they sort as text.
        return str(document.get("created") or "") < self._replaced_at

    async def async_place(self) -> dict[str, str]:
        """Say where the projector is set up, without giving the instance's id away."""
        instance = await instance_id.async_get(self._hass)
        digest = sha256(f"{DOMAIN} {instance}".encode()).hexdigest()
        return {INSTALLATION: f"ha_{digest[:12]}", ENTRY: self._identity}

    async def _async_holds(self, document: object) -> bool:
        """Whether a backup that names no unit is a copy of one in the store."""
        if not isinstance(document, dict) or "unit" in document:
            return False
        async for _, each in self.store.async_items():
            if is_same_but_for_date(each, document):
                return True
        return False

    async def _async_put_undo(self, document: Document | None) -> None:
        copy = self.dated(document) if isinstance(document, dict) else None
        await self.store.async_put(UNDO, copy)


async def async_find(
    hass: HomeAssistant, identity: str, name: str, version: int
) -> Stored:
    """Return a backup of any projector, loaded or not."""
    store = BackupStore(hass, identity)
    names = await store.async_names()
    if (found := match(name, names)) is None:
        valid = suggest(name, names)
        raise BadValueError("unknown_backup", name=quote(name), valid=valid)
    if version:
        document = await store.versions.async_get(found, version)
    else:
        document = await store.async_get(found)
    return Stored(found, document, identity)


def _refuse_to_lose(name: str, old: object, new: Document) -> None:
    """Keep the old backup if the new one could not read all that it holds."""
    same_table = isinstance(old, dict) and old.get("model") == new["model"]
    alike = same_table and is_of_everything(old) == is_of_everything(new)
    if alike and (lost := lost_settings(old, new)):
        raise NotNowError("backup_incomplete", name=name, settings=", ".join(lost))
