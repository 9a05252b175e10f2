"""The earlier versions of one projector's backups."""

from collections.abc import Callable
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.util.ulid import ulid_now
import probatio

from ..client import BadValueError
from ..const import DOMAIN
from .files import BackupFile, Content

MOST_VERSIONS = 10

_VERSION = {
    probatio.Required("file"): probatio.Match("^[0-9a-z]+$"),
    probatio.Required("created"): probatio.Any(None, str),
}
_HISTORY = {
    probatio.Required("versions"): [_VERSION],
    "checked": str,
}
_INDEX: Callable[[Any], Content] = probatio.Schema(
    {str: _HISTORY}, extra=probatio.ALLOW_EXTRA
)


class VersionStore:
    """A file for each version, and an index that lists them by name, newest first."""

    def __init__(self, hass: HomeAssistant, identity: str) -> None:
        self._hass = hass
        self._key = f"{DOMAIN}.versions.{identity}"

    def _file(self, version: Content | None = None) -> BackupFile:
        """Return the file of a version, or else the index."""
        key = f"{self._key}.{version['file']}" if version else self._key
        return BackupFile(self._hass, key)

    async def _async_index(self) -> Content:
        return await self._file().async_read(_INDEX) or {}

    async def async_dates(self) -> dict[str, list[str | None]]:
        """Return when each earlier version of each name was saved, newest first."""
        return {
            name: [version["created"] for version in history["versions"]]
            for name, history in (await self._async_index()).items()
        }

    async def async_get(self, name: str, number: int) -> Any:
        """Return an earlier version. Number 1 is the one before the newest."""
        versions = (await self._async_index()).get(name, {}).get("versions", [])
        if not 1 <= number <= len(versions):
            raise BadValueError(
                "unknown_version", name=name, version=number, count=len(versions)
            )
        return (await self._file(versions[number - 1]).async_read() or {}).get("backup")

    async def async_add(self, name: str, document: Any) -> None:
        """Keep a backup that is about to be replaced, and drop any beyond the limit."""
        index = await self._async_index()
        created = document.get("created") if isinstance(document, dict) else None
        added = {
            "file": ulid_now().lower(),
            "created": str(created) if created else None,
        }
        versions = [added, *index.get(name, {}).get("versions", [])]
        await self._file(added).async_write({"name": name, "backup": document})
        history = {"versions": versions[:MOST_VERSIONS]}
        await self._file().async_write({**index, name: history})
        for dropped in versions[MOST_VERSIONS:]:
            await self._file(dropped).async_remove()

    async def async_last_checks(self) -> dict[str, str]:
        """Return when each name was last found to be what the projector holds."""
        index = await self._async_index()
        return {name: h["checked"] for name, h in index.items() if "checked" in h}

    async def async_note_check(self, name: str, moment: str) -> None:
        """Note that the projector was read, and held what this backup holds."""
        index = await self._async_index()
        history = {"versions": [], **index.get(name, {}), "checked": moment}
        await self._file().async_write({**index, name: history})

    async def async_forget(self, name: str) -> None:
        """Delete every earlier version of a name."""
        index = dict(await self._async_index())
        if (history := index.pop(name, None)) is None:
            return
        if index:
            await self._file().async_write(index)
        else:
            await self._file().async_remove()
        for version in history["versions"]:
            await self._file(version).async_remove()
