"""The backups that no entry has, because their projector's entry was deleted."""

import asyncio
from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
import os
import re
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.singleton import singleton
from homeassistant.helpers.storage import STORAGE_DIR, Store
from homeassistant.util.hass_dict import HassKey
import probatio

from ..client import ProjectorError
from ..const import CONF_IDENTITY, CONF_REPLACED_AT, DOMAIN
from ..runtime.device import name_of
from ..runtime.storage import DamagedStoreError, async_read, async_write
from .files import BackupFile
from .owners import Owner, earlier_identities
from .store import BackupStore

type _Index = dict[str, dict[str, str]]
"""The facts about each former owner, by the identity that its entry had."""

_INDEX: Callable[[Any], _Index] = probatio.Schema({str: {str: str}})
_FILE_NAME = re.compile(rf"{DOMAIN}\.(backups|versions)\.([^.]+)(\.[0-9a-z]+)?")
# Leaves room for a number within the longest name that a backup can have.
_LONGEST_STEM = 94

_ORPHANS: HassKey[Orphans] = HassKey(f"{DOMAIN}_orphans")


@dataclass(frozen=True)
class Orphan:
    """The backups of one removed projector."""

    identity: str
    owner: Owner
    names: tuple[str, ...]
    """Empty if one of their files is damaged."""
    last_saved: str
    """The date of the newest backup, or an empty text."""


class Orphans:
    """Finds orphaned backups, and moves or deletes them with their versions."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._index: Store[_Index] = Store(
            hass, 1, f"{DOMAIN}.orphans", atomic_writes=True
        )
        self._lock = asyncio.Lock()
        # Every entry that is set up asks for the orphans, whose files can be large.
        self._described: dict[str, Orphan] = {}

    async def async_note_removal(self, entry: ConfigEntry) -> None:
        """Note whose backups an entry leaves behind, if it leaves any."""
        identity = entry.data[CONF_IDENTITY]
        owner = Owner.of_entry(entry, name_of(self._hass, entry))
        async with self._lock:
            is_used = await BackupStore(self._hass, identity).async_is_used()
            await self._async_note(identity, owner if is_used else None)

    async def async_list(self, data: Mapping[str, Any] | None = None) -> list[Orphan]:
        """List the orphans, newest first.

        Given a projector's entry data, it also looks under each identity that an
        earlier entry for that projector could have had.
        """
        async with self._lock:
            return await self._async_list(earlier_identities(data) if data else ())

    async def async_delete(self, identities: Collection[str]) -> None:
        """Delete orphans, except any that a projector has taken meanwhile."""
        async with self._lock:
            for orphan in await self._async_list():
                if orphan.identity in identities:
                    await self._async_erase(orphan)

    async def async_give(self, identities: Collection[str], entry: ConfigEntry) -> None:
        """Add orphans to an entry's backups. A name that is in use gets a number."""
        target = BackupStore(self._hass, entry.data[CONF_IDENTITY])
        async with self._lock:
            for orphan in await self._async_list():
                if orphan.identity in identities:
                    self._async_keep_replacement(orphan.owner, entry)
                    await _async_copy(BackupStore(self._hass, orphan.identity), target)
                    await self._async_erase(orphan)

    @callback
    def _async_keep_replacement(self, owner: Owner, entry: ConfigEntry) -> None:
        """Keep the backups from before a replacement marked as another unit's."""
        if (owner.replaced_at or "") > entry.data.get(CONF_REPLACED_AT, ""):
            data = {**entry.data, CONF_REPLACED_AT: owner.replaced_at}
            self._hass.config_entries.async_update_entry(entry, data=data)

    async def _async_list(self, guesses: Iterable[str] = ()) -> list[Orphan]:
        index, files = await self._async_index(), await self._async_files()
        on_disk = (file[2] for file in files if file[1] == "backups")
        identities = {*index, *on_disk, *guesses, *self._described}
        for identity in identities - self._taken() - self._described.keys():
            if orphan := await self._async_describe(identity, index.get(identity)):
                self._described[identity] = orphan
        for identity in self._taken():
            self._described.pop(identity, None)
        return sorted(
            self._described.values(),
            key=lambda orphan: (orphan.last_saved, orphan.identity),
            reverse=True,
        )

    def _taken(self) -> set[str]:
        entries = self._hass.config_entries.async_entries(DOMAIN, include_ignore=False)
        return {entry.data[CONF_IDENTITY] for entry in entries}

    async def _async_describe(
        self, identity: str, facts: dict[str, str] | None
    ) -> Orphan | None:
        store, backups = BackupStore(self._hass, identity), {}
        if not await store.async_is_used():
            return None
        with suppress(ProjectorError):
            backups = {name: document async for name, document in store.async_items()}
        owner = Owner(facts) if facts else Owner.of_backups(identity, backups.values())
        dates = (d.get("created") for d in backups.values() if isinstance(d, dict))
        last_saved = max((date for date in dates if isinstance(date, str)), default="")
        return Orphan(identity, owner, tuple(backups), last_saved)

    async def _async_erase(self, orphan: Orphan) -> None:
        await BackupStore(self._hass, orphan.identity).async_erase()
        # A damaged file can hide others from the store.
        for file in await self._async_files():
            if file[2] == orphan.identity:
                await BackupFile(self._hass, file[0]).async_remove()
        await self._async_note(orphan.identity, None)

    async def _async_files(self) -> list[re.Match[str]]:
        """Match the name of each file of backups or versions in the storage folder."""
        folder, names = self._hass.config.path(STORAGE_DIR), []
        with suppress(OSError):
            names = await self._hass.async_add_executor_job(os.listdir, folder)
        return [match for name in names if (match := _FILE_NAME.fullmatch(name))]

    async def _async_index(self) -> _Index:
        # Without the index, the backups themselves tell most of it.
        with suppress(DamagedStoreError):
            return await async_read(self._index, _INDEX) or {}
        return {}

    async def _async_note(self, identity: str, owner: Owner | None) -> None:
        self._described.pop(identity, None)
        index = await self._async_index()
        if owner:
            await async_write(self._index, {**index, identity: owner.facts})
        elif identity in index:
            others = {key: facts for key, facts in index.items() if key != identity}
            await async_write(self._index, others)


async def _async_copy(source: BackupStore, target: BackupStore) -> None:
    """Copy every backup with its versions. Repeated, it makes no second copies."""
    dates = await source.versions.async_dates()
    taken = {name.casefold() for name in await target.async_names()}
    async for name, document in source.async_items():
        versions = len(dates.get(name, ()))
        numbered = (f"{name[:_LONGEST_STEM]} ({n})" for n in count(2))
        new_name, has_it = name, False
        while new_name.casefold() in taken and not has_it:
            has_it = document == await target.async_get(new_name)
            new_name = new_name if has_it else next(numbered)
        if has_it:
            continue
        # The backup goes last, so that finding it proves that the copy was finished.
        await target.versions.async_forget(new_name)
        for number in range(versions, 0, -1):
            version = await source.versions.async_get(name, number)
            await target.versions.async_add(new_name, version)
        await target.async_put(new_name, document)
        taken.add(new_name.casefold())


@callback
@singleton(_ORPHANS)
def async_get_orphans(hass: HomeAssistant) -> Orphans:
    """Return the one keeper of the orphans."""
    return Orphans(hass)
