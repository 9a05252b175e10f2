"""Restoring one part of a backup onto the input and the mode that are showing."""

from ..errors import BadValueError
from ..table.model import INPUT
from ..table.settings import Value
from .document import Backup
from .job import Unread
from .parts import Part, Values
from .report import Outcome, Report
from .slots import Slot, is_restored, slots
from .writing import WritingJob

_READING_SHARE = 0.3


class PartJob(WritingJob):
    """Reads what a part bears on, plans its writes, and then makes them."""

    _report: Report

    def _affected(self, part: Part) -> list[Slot]:
        """List what it writes, what that depends on, and what depends on that."""
        model, relations = self._model, self._relations
        found = dict.fromkeys(part.slots())
        # What belongs to the picture modes of an input is read in each of them.
        keys = {slot.key for slot in found} if not part.modes else set()
        for slot in slots(model):
            row = model.settings[slot.key]
            if keys & relations.earlier[slot.key] and is_restored(model, row):
                found[slot] = None
        for slot in list(found):
            found |= dict.fromkeys(relations.leading_to(slot) + relations.watched(slot))
        return list(found)

    async def _read_for(self, part: Part) -> Unread:
        self._slots = self._affected(part)
        self._present, unread = await self._read_all(self._slots)
        await self._check_afresh(self._present)
        return unread

    async def _plan_part(self, part: Part) -> list[Outcome]:
        unread = await self._read_for(part)
        return await self._plan.work_out(part, self._present, unread)

    def _refuse_unconfirmed(self) -> None:
        if (guarded := self._plan.guarded) and not self._confirm:
            raise BadValueError("backup_needs_confirmation", setting=guarded)

    async def _restore_part(self, part: Part, **where: Value) -> None:
        """Write what differs. `where` names the input and the mode in the report."""
        with self._meter.step(0, _READING_SHARE):
            await self._plan_part(part)
        self._refuse_unconfirmed()
        self._session.overrule({slot.key for slot in part.slots()})
        if self._undo:
            is_shared = isinstance(part, Backup) and part.inputs is not None
            context = {} if is_shared else self._context
            self._undo.enter(Part(context=context, settings=self._snapshot()), part)
        with self._meter.step(_READING_SHARE, 1):
            self._report.add(part, await self._write_part(part), **where)

    def _snapshot(self) -> Values:
        """Return the present values, as far as they could be written back."""
        model, relations = self._model, self._relations
        return {
            slot: savable
            for slot, value in self._present.items()
            if is_restored(model, model.settings[slot.key])
            and (savable := relations.savable(slot, value)) is not None
            # No undo could select an unlisted mode again.
            and not any(
                self._present.get(parent, True) is None and parent.key != INPUT
                for parent in relations.watched(slot)
            )
        }
