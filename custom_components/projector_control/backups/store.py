"""One projector's backups in Home Assistant's storage."""

from collections.abc import AsyncIterator
from contextlib import suppress
from itertools import count
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers.json import json_bytes

from ..client import BadValueError, ProjectorError
from ..client.backup import Document
from ..const import DOMAIN
from .files import BackupFile, Content
from .versions import VersionStore

UNDO = "undo"
INHERITED = "inherited"
"""Marks a backup that a removed projector left, and that may be another unit's."""
_MEGABYTE = 2**20
_LARGEST_BACKUP = 8 * _MEGABYTE
# Parsing JSON holds the event loop even from a thread, so no file may grow large.
_BACKUPS_PER_FILE, _FULL_FILE = 20, _MEGABYTE


class BackupStore:
    """A first file, and numbered ones after it for those who keep many backups."""

    def __init__(self, hass: HomeAssistant, identity: str) -> None:
        self.versions = VersionStore(hass, identity)
        self._hass = hass
        self._key = f"{DOMAIN}.backups.{identity}"

    def _file(self, number: int) -> BackupFile:
        key = self._key if number == 1 else f"{self._key}.{number}"
        return BackupFile(self._hass, key)

    async def _async_files(self) -> AsyncIterator[tuple[int, Content]]:
        """Yield each file, and last an empty one that is not on disk yet."""
        for number in count(1):
            content = await self._file(number).async_read()
            yield number, content or {}
            # Home Assistant sets a corrupt file aside, which must not hide the next.
            if content is None and await self._file(number + 1).async_read() is None:
                return

    async def async_items(self) -> AsyncIterator[tuple[str, Any]]:
        """Yield the newest version of every backup with its name."""
        async for _, content in self._async_files():
            for item in content.items():
                yield item

    async def async_names(self) -> list[str]:
        """List the names."""
        return [name async for name, _ in self.async_items()]

    async def async_is_used(self) -> bool:
        """Whether there are any backups, or a damaged file that may hold some."""
        try:
            return bool(await self.async_names())
        except ProjectorError:
            return True

    async def async_get(self, name: str) -> Any:
        """Return the newest version of one backup, or None."""
        async for _, content in self._async_files():
            if name in content or name == UNDO:
                return content.get(name)
        return None

    async def async_put(self, name: str, document: Document | None) -> None:
        """Store one backup, or with None delete it. Its versions stay as they are."""
        number = await self._async_file_for(name)
        content = {**(await self._file(number).async_read() or {}), name: document}
        if document is None:
            del content[name]
        await self._file(number).async_write(content)

    async def async_put_version(self, name: str, document: Document) -> None:
        """Store a backup, and keep the one that it replaces unless that is the same."""
        if await self._async_size(document) > _LARGEST_BACKUP:
            raise BadValueError("backup_too_big", limit=_LARGEST_BACKUP // _MEGABYTE)
        old = await self.async_get(name)
        if old is not None and not is_same_but_for_date(old, document):
            await self.versions.async_add(name, old)
        await self.async_put(name, document)

    async def async_delete(self, name: str) -> None:
        """Delete a backup and its earlier versions."""
        await self.versions.async_forget(name)
        await self.async_put(name, None)

    async def async_erase(self) -> None:
        """Delete every backup and version, up to the first file that is damaged."""
        with suppress(ProjectorError):
            for name in await self.versions.async_dates():
                await self.versions.async_forget(name)
        last = 0
        with suppress(ProjectorError):
            async for number, _ in self._async_files():
                last = number
        for number in range(last + 1, 0, -1):
            await self._file(number).async_remove()

    async def _async_file_for(self, name: str) -> int:
        """Find the file that has a name, or else room. Undo is always in the first."""
        with_room: list[int] = []
        async for number, content in self._async_files():
            if name in content or name == UNDO:
                return number
            if not with_room and await self._async_has_room(content):
                with_room.append(number)
        return with_room[0]

    async def _async_has_room(self, content: Content) -> bool:
        few = len(content) < _BACKUPS_PER_FILE
        return few and await self._async_size(content) < _FULL_FILE

    async def _async_size(self, data: Content) -> int:
        return len(await self._hass.async_add_executor_job(json_bytes, data))


def is_same_but_for_date(one: object, other: Document) -> bool:
    """Whether two backups hold the same, whenever they were saved."""
    undated = {"created": None}
    return isinstance(one, dict) and one | undated == other | undated
