"""The copy of the earlier values, with which a restore can be undone."""

from collections.abc import Awaitable, Callable
from contextlib import suppress
from hashlib import sha256
import json

from ..errors import BadValueError
from ..table.model import Model
from ..table.settings import Value
from .document import Backup, Displaced, Document, Values
from .slots import Slot

_UNFINISHED = "unfinished_restore"


class UndoCopy:
    """Is stored before each write that it undoes, so that a crash loses nothing."""

    _backup: Backup
    _fingerprint: str

    def __init__(
        self,
        stored: Document | None,
        store: Callable[[Document | None], Awaitable[None]],
    ) -> None:
        self._earlier = stored
        self._store = store
        self._resumed = self._written = False

    def begin(self, present: Backup, wanted: Backup, model: Model) -> None:
        """Start from the present values, unless this restore was begun before."""
        content = json.dumps(wanted.to_document(), sort_keys=True, default=str)
        self._fingerprint = sha256(content.encode()).hexdigest()
        self._backup = present
        if self._earlier and self._earlier.get(_UNFINISHED) == self._fingerprint:
            # The table may have changed since, and then the copy is of no use.
            with suppress(BadValueError):
                self._backup = Backup.from_document(self._earlier, model)
                self._resumed = True

    async def before_write(self, slot: Slot, value: Value, under: Values) -> None:
        """Make sure that the stored copy holds the value about to be overwritten."""
        backup = self._backup
        is_news = False
        if value is not None and under.items() <= backup.settings.items():
            is_news = slot not in backup.settings
            backup.settings.setdefault(slot, value)
        elif value is not None and not any(
            (each.slot, each.under) == (slot, under) for each in backup.displaced
        ):
            backup.displaced.append(Displaced(slot, value, under))
            is_news = True
        if is_news or not self._written:
            await self._store(backup.to_document() | {_UNFINISHED: self._fingerprint})
            self._written = True

    async def finish(self, changed: bool, worth_retrying: bool) -> None:
        """Close the copy, or put the earlier one back if nothing needs undoing."""
        if changed or self._resumed:
            if not worth_retrying:
                await self._store(self._backup.to_document())
        elif self._written:
            await self._store(self._earlier)
