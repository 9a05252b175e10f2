"""The backups that no entry has, because their projector's entry was deleted."""

import asyncio
from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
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
from ..const import CONF_IDENTITY, DOMAIN
from ..runtime.device import name_of
from ..runtime.storage import DamagedStoreError, async_read, async_write
from .copying import async_copy
from .files import BackupFile
from .owners import Owner, earlier_identities
from .store import BackupStore

type _Index = dict[str, dict[str, str]]
"""The facts about each former owner, by the identity that its entry had."""

_INDEX: Callable[[Any], _Index] = probatio.Schema({str: {str: str}})
_FILE_NAME = re.compile(rf"{DOMAIN}\.(backups|versions)\.([^.]+)(\.[0-9a-z]+)?")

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
                    source = BackupStore(self._hass, orphan.identity)
                    is_own = partial(orphan.owner.is_own_backup, entry.data)
                    await async_copy(source, target, is_own)
                    await self._async_erase(orphan)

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


@callback
@singleton(_ORPHANS)
def async_get_orphans(hass: HomeAssistant) -> Orphans:
    """Return the one keeper of the orphans."""
    return Orphans(hass)
