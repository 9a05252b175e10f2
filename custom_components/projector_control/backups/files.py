"""Reading and writing the files in which backups are kept."""

from collections.abc import Callable
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers.storage import Store
import probatio

from ..client import ProjectorError
from ..const import LOGGER
from ..runtime.storage import DamagedStoreError, async_read, async_write

_VERSION = 1

type Content = dict[str, Any]
"""What one file holds. People edit these files, so each value may be anything."""

_ANY_CONTENT: Callable[[Any], Content] = probatio.Schema(dict)


class BackupFile:
    """One file in Home Assistant's storage. Each failure is an error with a message."""

    def __init__(self, hass: HomeAssistant, key: str) -> None:
        self._store: Store[Content] = Store(
            hass, _VERSION, key, atomic_writes=True, serialize_in_event_loop=False
        )

    async def async_read(
        self, check: Callable[[Any], Content] = _ANY_CONTENT
    ) -> Content | None:
        """Read it. A damaged file is an error, so that it is not overwritten."""
        try:
            return await async_read(self._store, check)
        except DamagedStoreError as error:
            file = self._store.key
            raise ProjectorError("backup_store_damaged", file=file) from error

    async def async_write(self, content: Content) -> None:
        """Write it, and make sure that it has reached the disk."""
        if not await async_write(self._store, content):
            raise ProjectorError("backup_not_stored")

    async def async_remove(self) -> None:
        """Delete it, if it exists. A file that cannot be deleted is only logged."""
        try:
            await self._store.async_remove()
        except OSError as error:
            LOGGER.warning("Could not delete %s: %s", self._store.key, error.strerror)
