"""The names of backups."""

from ..client import BadValueError, printable
from .store import UNDO

_LONGEST_NAME = 100
MOST_BACKUPS = 500


def _tidy(name: str) -> str:
    return " ".join(printable(name).split())


def match(name: str, names: list[str]) -> str | None:
    """Find a name, in any case and with any spacing."""
    folded = _tidy(name).casefold()
    return next((each for each in names if each.casefold() == folded), None)


def free_name(name: str, names: list[str], overwrite: bool) -> str:
    """Return the name to save under, or raise why that one will not do."""
    if not 0 < len(_tidy(name)) <= _LONGEST_NAME:
        raise BadValueError("backup_name_length", limit=_LONGEST_NAME)
    found = match(name, [UNDO, *names])
    if found == UNDO:
        raise BadValueError("backup_name_reserved", name=UNDO)
    if found is not None and not overwrite:
        raise BadValueError("backup_exists", name=found)
    if found is None and len(set(names) - {UNDO}) >= MOST_BACKUPS:
        raise BadValueError("backup_store_full", limit=MOST_BACKUPS)
    return found or _tidy(name)
