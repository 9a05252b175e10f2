"""Writing a backup to a projector."""

from typing import Any

from ..errors import BadValueError, NoReplyError, NotNowError, ProjectorError
from ..projector import Projector
from ..table.names import fold, quote
from ..table.settings import Level, Value, holds
from ..transport.request import Priority, priority
from .document import Backup, Values
from .job import REFUSALS, Job, Progress, listed_part
from .slots import Slot
from .undo import UndoCopy

_READING_SHARE = 0.3


class Restore(Job):
    """One restore. Making it checks the whole backup, and sends nothing."""

    def __init__(
        self, projector: Projector, progress: Progress, document: object
    ) -> None:
        super().__init__(projector, progress)
        self._backup = Backup.from_document(document, self._model)
        self._context = self._backup.context
        self._present: Values = {}
        self._undo: UndoCopy | None = None
        self._changed: list[dict[str, Any]] = []
        self._failed: list[dict[str, Any]] = []
        self._worth_retrying = False
        # One table can serve many models.
        theirs, ours = self._backup.model_name, self._model_name
        if theirs and ours and fold(str(theirs)) != fold(ours):
            raise BadValueError("backup_model", found=quote(theirs), model=ours)

    async def run(
        self, undo: UndoCopy | None, *, confirm: bool = False, dry_run: bool = False
    ) -> dict[str, Any]:
        """Write what differs, read it back, and report on it."""
        backup = self._backup
        with priority(Priority.LONG_JOB):
            await self._require_power()
            self._compare_context(await self._read_context())
            self._present, _ = await self._read_all(backup.settings, _READING_SHARE)
            differing = self._plan()
            if dry_run:
                self._changed = [
                    _change(slot, self._present.get(slot), backup.settings[slot])
                    for slot in differing
                ]
            else:
                if not confirm:
                    self._refuse_guarded(differing)
                await self._write_all(undo)
        touched = {each["setting"] for each in self._changed + self._failed}
        return {
            "dry_run": dry_run,
            "changed": self._changed,
            "failed": self._failed,
            "unchanged": len({slot.key for slot in backup.settings} - touched),
            "not_restorable": [slot.key for slot in backup.not_restorable],
        }

    def _in_order(self, values: Values) -> list[Slot]:
        return sorted(values, key=lambda slot: len(self._model.ancestors(slot.key)))

    def _plan(self) -> list[Slot]:
        """List what differs, and check the levels whose range follows their value."""
        differing = []
        for slot in self._in_order(self._backup.settings):
            row, value = self._model.settings[slot.key], self._backup.settings[slot]
            if not holds(self._present.get(slot), value):
                differing.append(slot)
                if isinstance(row, Level) and isinstance(value, int):
                    row.check(value, self._present.get(slot, value))
        return differing

    def _refuse_guarded(self, differing: list[Slot]) -> None:
        displaced = [each.slot for each in self._backup.displaced]
        keys = {slot.key for slot in differing + displaced}
        for slot in (*self._backup.settings, *displaced):
            may_change = keys & {slot.key, *self._model.ancestors(slot.key)}
            if may_change and self._model.settings[slot.key].guarded:
                raise BadValueError("backup_needs_confirmation", setting=slot.key)

    async def _write_all(self, undo: UndoCopy | None) -> None:
        backup, self._undo = self._backup, undo
        if undo:
            present = Backup(
                model=backup.model,
                model_name=self._model_name,
                context=backup.context,
                settings=dict(self._present),
            )
            undo.begin(present, backup, self._model)
        layers = [
            *({**each.under, each.slot: each.value} for each in backup.displaced[::-1]),
            backup.settings,
        ]
        total, done = sum(map(len, layers)), 0
        for layer in layers:
            failed: set[str] = set()
            for slot in self._in_order(layer):
                self._progress(_READING_SHARE + (1 - _READING_SHARE) * done / total)
                done += 1
                # It would land in the wrong picture mode.
                if failed & self._model.ancestors(slot.key):
                    self._failed.append(slot.describe(reason="parent_failed"))
                elif not await self._reach(slot, layer):
                    failed.add(slot.key)
        if undo:
            await undo.finish(bool(self._changed), self._worth_retrying)

    async def _reach(self, slot: Slot, layer: Values) -> bool:
        """Give one setting its value, and say whether it has it now."""
        value = layer[slot]
        if slot not in self._present:
            try:
                self._present[slot] = listed_part(await self._read(slot))
            except REFUSALS as error:
                return await self._fail(slot, error)
        if holds(before := self._present[slot], value):
            return True
        await self._check_afresh()
        if self._undo:
            ancestors = self._model.ancestors(slot.key)
            under = {s: v for s, v in layer.items() if s.key in ancestors}
            await self._undo.before_write(slot, before, under)
        self._forget(slot)
        row = self._model.settings[slot.key]
        try:
            await self._projector.access.write_and_check(row, value, slot.given)
        except ProjectorError as error:
            if not (isinstance(error, REFUSALS) or error.key == "not_taken"):
                raise
            return await self._fail(slot, error)
        self._present[slot] = value
        self._changed.append(_change(slot, before, value))
        return True

    def _forget(self, slot: Slot) -> None:
        """Drop what is known of a setting, and of all that depend on it."""
        model = self._model
        dependents = {key for key in model.settings if slot.key in model.ancestors(key)}
        self._present = {
            other: value
            for other, value in self._present.items()
            if other != slot and other.key not in dependents
        }

    async def _fail(self, slot: Slot, error: ProjectorError) -> bool:
        self._failed.append(slot.describe(reason=await self._blame(error)))
        self._worth_retrying |= isinstance(error, NoReplyError | NotNowError)
        return False


def _change(slot: Slot, before: Value, after: Value) -> dict[str, Any]:
    return slot.describe(before=before, after=after)
