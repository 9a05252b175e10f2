"""Reads and writes Home Assistant's stores, and tells when that has failed."""

from collections.abc import Callable
from typing import Any

from homeassistant.helpers.json import json_bytes
from homeassistant.helpers.storage import Store
from homeassistant.util.json import json_loads

from ..const import LOGGER


class DamagedStoreError(Exception):
    """A store's file exists, but cannot be read or has the wrong shape."""


async def async_read[T](store: Store[Any], check: Callable[[Any], T]) -> T | None:
    """Return what `check` makes of a store's data, or None if there is no file.

    A file that is not JSON counts as none. Home Assistant itself renames that, and
    raises a repair notice about it.
    """
    try:
        data = await store.async_load()
        return None if data is None else check(data)
    # Home Assistant does not validate the file, so any kind of error is possible.
    except Exception as error:
        LOGGER.warning("The file %s is damaged: %r", store.path, error)
        raise DamagedStoreError from error


async def async_write(store: Store[Any], data: dict[str, Any]) -> bool:
    """Save data, and return whether it has reached the disk."""
    try:
        await store.async_save(data)
        # A store only logs most failures, such as a full disk, so read the file back.
        on_disk = await Store[Any](store.hass, store.version, store.key).async_load()
        return bool(on_disk == json_loads(json_bytes(data)))
    except Exception as error:  # noqa: BLE001
        LOGGER.error("The file %s could not be written: %r", store.path, error)
        return False
