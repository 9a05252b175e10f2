"""Writing a backup to a projector."""

from typing import Any

from ..errors import BadValueError
from ..projector import Projector
from ..protocols.catalog import MODELS
from ..table.model import INPUT, Evidence
from ..table.names import quote
from ..table.unit_id import unit_id
from .document import Backup, Values, other_model
from .job import Progress, compare
from .plan import Plan
from .report import OTHER_UNIT, report
from .slots import Slot, is_restored, slots
from .translation import wanted_context
from .undo import UndoCopy
from .unit import Unit, is_same_unit
from .writing import READING_SHARE, WritingJob


class Restore(WritingJob):
    """One restore. Making it checks the whole backup, and sends nothing."""

    def __init__(
        self,
        projector: Projector,
        progress: Progress,
        document: object,
        *,
        place: Unit | None = None,
        stored: bool = False,
    ) -> None:
        super().__init__(projector, progress, place=place)
        self._stored = stored
        self._backup = Backup.from_document(
            document, self._model, stored=stored, any_table=True
        )
        self._check_model()
        self._slots = self._affected()

    @property
    def _is_own(self) -> bool:
        return is_same_unit(self._backup.unit, self._unit, self._stored)

    def _check_model(self) -> None:
        """Refuse another model's backup, but not this model's from another table."""
        backup, model = self._backup, self._model
        theirs, ours = backup.model_name, self._model_name
        if backup.model != model.id and not self._is_own:
            old = MODELS.get(backup.model)
            certain = old and {old.evidence, model.evidence} == {Evidence.MANUAL}
            if certain or not (theirs and ours):
                raise other_model(backup.model, model)
        # One table can serve many models, and protocols spell a name differently.
        if theirs and ours and unit_id(theirs, "1") != unit_id(ours, "1"):
            raise BadValueError("backup_model", found=quote(theirs), model=ours)

    def _affected(self) -> list[Slot]:
        """List what it writes, what that depends on, and what depends on that."""
        model, relations = self._model, self._relations
        found = dict.fromkeys(s for layer, _ in self._backup.layers() for s in layer)
        keys = {slot.key for slot in found}
        for slot in slots(model):
            row = model.settings[slot.key]
            if keys & relations.earlier[slot.key] and is_restored(model, row):
                found[slot] = None
        for slot in list(found):
            found |= dict.fromkeys(relations.leading_to(slot) + relations.watched(slot))
        return list(found)

    async def run(
        self,
        undo: UndoCopy | None,
        *,
        confirm: bool = False,
        dry_run: bool = False,
        other_unit: bool = False,
    ) -> dict[str, Any]:
        """Write what differs, read it back, and report on it."""
        self._undo, self._confirm = undo, confirm
        if dry_run:
            async with self._alongside():
                await self._prepare(other_unit)
            outcomes = self._plan.outcomes
        else:
            async with self._alone() as self._session:
                await self._prepare(other_unit)
                if (guarded := self._plan.guarded) and not confirm:
                    raise BadValueError("backup_needs_confirmation", setting=guarded)
                if undo:
                    undo.begin(self._snapshot(), self._backup, self._model)
                outcomes = await self._write_all()
        result = {"dry_run": dry_run, **report(self._backup, outcomes)}
        result["needs_confirm"] = bool(self._plan.guarded or self._plan.loses_values)
        result["needs_other_unit"] = any(
            entry["reason"] == OTHER_UNIT for entry in result["failed"]
        )
        if self._model.permanent_with:
            result["permanent_with"] = self._model.permanent_with
        return result

    async def _prepare(self, other_unit: bool) -> None:
        self._check_model()
        compare(self._context, wanted_context(self._backup, self._model, self._context))
        self._present, unread = await self._read_all(self._slots, READING_SHARE)
        self._plan = Plan(
            self._model,
            self._relations,
            # One that names no unit was written by hand, or by the first release.
            withhold=bool(self._backup.unit) and not (other_unit or self._is_own),
            confirm=self._confirm,
        )
        await self._plan.work_out(self._backup, self._present, unread)

    def _snapshot(self) -> Backup:
        """Return the present values, as far as they could be written back."""
        model, relations = self._model, self._relations
        settings: Values = {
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
        return Backup(
            model=model.id,
            model_name=self._model_name,
            unit=self._unit,
            context=self._context,
            settings=settings,
        )
