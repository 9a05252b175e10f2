"""Copying all backups, with their versions, from one store to another."""

from collections.abc import Callable
from itertools import count
from typing import Any

from ..client import BadValueError
from .names import MOST_BACKUPS
from .store import INHERITED, UNDO, BackupStore

# Leaves room for a number within the longest name that a backup can have.
_LONGEST_STEM = 94


async def async_copy(
    source: BackupStore, target: BackupStore, is_own: Callable[[Any], bool]
) -> None:
    """Copy every backup. Run again after a failure, it makes no second copies.

    `is_own` tells whether a backup is known to be of the target's unit.
    """

    def marked(document: Any) -> Any:
        is_others = isinstance(document, dict) and not is_own(document)
        return {**document, INHERITED: True} if is_others else document

    dates = await source.versions.async_dates()
    for name, new_name in (await _async_new_names(source, target, marked)).items():
        await target.versions.async_forget(new_name)
        for number in range(len(dates.get(name, ())), 0, -1):
            version = await source.versions.async_get(name, number)
            await target.versions.async_add(new_name, marked(version))
        # The backup goes last, so that finding it proves that its copy was finished.
        await target.async_put(new_name, marked(await source.async_get(name)))


async def _async_new_names(
    source: BackupStore, target: BackupStore, marked: Callable[[Any], Any]
) -> dict[str, str]:
    """Choose a free name for each backup that the target does not have yet."""
    # The source's undo copy must not pass for that of the target's last restore.
    taken = {name.casefold() for name in (UNDO, *await target.async_names())}
    new_names = {}
    async for name, document in source.async_items():
        numbered = (f"{name[:_LONGEST_STEM]} ({n})" for n in count(2))
        new_name = name
        while new_name.casefold() in taken:
            if marked(document) == await target.async_get(new_name):
                break
            new_name = next(numbered)
        else:
            new_names[name] = new_name
            taken.add(new_name.casefold())
    if len(taken - {UNDO}) > MOST_BACKUPS:
        raise BadValueError("backup_store_full", limit=MOST_BACKUPS)
    return new_names
