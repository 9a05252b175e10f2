"""One projector's backups in Home Assistant's storage."""

from collections.abc import AsyncIterator, Callable
from itertools import count
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers.storage import Store
import probatio

from ..client import ProjectorError
from ..client.backup import Document
from ..const import DOMAIN
from ..runtime.storage import DamagedStoreError, async_read, async_write

UNDO = "undo"
_VERSION = 1
# Parsing JSON holds the event loop even from a thread, so no file may grow large.
_PER_FILE = 20

type _Content = dict[str, Any]
"""Backups by name. People edit these files, so a backup may be anything."""

_CONTENT: Callable[[Any], _Content] = probatio.Schema(dict)


class BackupStore:
    """A first file, and numbered ones after it for those who keep many backups."""

    def __init__(self, hass: HomeAssistant, identity: str) -> None:
        self._hass = hass
        self._key = f"{DOMAIN}.backups.{identity}"

    def _file(self, number: int) -> Store[_Content]:
        return Store(
            self._hass,
            _VERSION,
            self._key if number == 1 else f"{self._key}.{number}",
            atomic_writes=True,
            serialize_in_event_loop=False,
        )

    async def _async_read(self, number: int) -> _Content | None:
        """Read one file. A damaged one is an error, so that it is not overwritten."""
        file = self._file(number)
        try:
            return await async_read(file, _CONTENT)
        except DamagedStoreError as error:
            raise ProjectorError("backup_store_damaged", file=file.key) from error

    async def _async_files(self) -> AsyncIterator[tuple[int, _Content]]:
        """Yield each file, and last an empty one that is not on disk yet."""
        for number in count(1):
            content = await self._async_read(number)
            yield number, content or {}
            # Home Assistant sets a corrupt file aside, which must not hide the next.
            if content is None and await self._async_read(number + 1) is None:
                return

    async def async_items(self) -> AsyncIterator[tuple[str, Any]]:
        """Yield every backup with its name."""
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
        """Return one backup, or None."""
        async for _, content in self._async_files():
            if name in content or name == UNDO:
                return content.get(name)
        return None

    async def async_put(self, name: str, document: Document | None) -> None:
        """Store one backup, or with None delete it."""
        number = await self._async_file_for(name)
        content = {**(await self._async_read(number) or {}), name: document}
        if document is None:
            del content[name]
        if not await async_write(self._file(number), content):
            raise ProjectorError("backup_not_stored")

    async def _async_file_for(self, name: str) -> int:
        """Find the file that has a name, or else room. Undo is always in the first."""
        with_room = []
        async for number, content in self._async_files():
            if name in content or name == UNDO:
                return number
            if len(content) < _PER_FILE:
                with_room.append(number)
        return with_room[0]
