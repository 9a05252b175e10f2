"""Writing a backup to a projector."""

from asyncio import CancelledError
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ..errors import BadValueError, ProjectorError
from ..projector import Projector
from ..protocols.catalog import MODELS
from ..table.model import Evidence
from ..table.names import quote
from ..table.unit_id import unit_id
from .document import Backup, other_model
from .parts import Part
from .plan import Plan
from .progress import Progress
from .report import OTHER_UNIT, Report
from .restore_inputs import InputsJob
from .undo import UndoCopy
from .unit import Unit, has_same_hardware, is_same_unit


class Restore(InputsJob):
    """One restore. Making it checks the whole backup, and sends nothing.

    A backup that is `stored` has not been typed. A `foreign` one comes from another
    projector's store, or from the unit that this one has replaced.
    """

    def __init__(
        self,
        projector: Projector,
        progress: Progress,
        document: object,
        *,
        place: Unit | None = None,
        stored: bool = False,
        foreign: bool = False,
    ) -> None:
        super().__init__(projector, progress, place=place)
        self._stored, self._foreign = stored, foreign
        self._backup = Backup.from_document(
            document, self._model, stored=stored, any_table=True
        )
        self._check_model()

    @property
    def _is_own(self) -> bool:
        theirs, ours = self._backup.unit, self._unit
        if self._foreign:
            return has_same_hardware(theirs, ours) and is_same_unit(theirs, ours, False)
        return is_same_unit(theirs, ours, self._stored)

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

    async def run(
        self,
        undo: UndoCopy | None,
        *,
        confirm: bool = False,
        dry_run: bool = False,
        other_unit: bool = False,
    ) -> dict[str, Any]:
        """Write what differs, read it back, and report on it."""
        projector, of_one_input = self._projector, self._backup.inputs is None
        self._undo, self._confirm, self._report = undo, confirm, Report()
        session = (
            projector.alongside() if dry_run else projector.exclusive(of_one_input)
        )
        async with self._open(session):
            self._check_model()
            # One that names no unit was written by hand, or by the first release.
            may_be_others = self._foreign or bool(self._backup.unit)
            self._withhold = may_be_others and not (other_unit or self._is_own)
            self._plan = Plan(
                self._model, self._relations, withhold=self._withhold, confirm=confirm
            )
            if of_one_input:
                self._context = await self._read_context()
                self._check_context(self._backup)
            if not dry_run:
                await self._write_all()
            elif of_one_input:
                self._report.add(self._backup, await self._plan_part(self._backup))
            else:
                await self._plan_inputs()
        return self._result(dry_run)

    async def _write_all(self) -> None:
        backup, undo = self._backup, self._undo
        if undo:
            nothing_yet = replace(
                backup,
                **vars(Part(context=self._context)),
                model=self._model.id,
                model_name=self._model_name,
                unit=self._unit,
            )
            undo.begin(nothing_yet, backup, self._model)
        try:
            if backup.inputs is None:
                await self._restore_part(backup)
            else:
                await self._restore_inputs()
        except ProjectorError, CancelledError:
            if undo:
                # The copy on disk is whole already, and this error is the one to tell.
                with suppress(ProjectorError):
                    await undo.interrupt(bool(self._touched))
            raise
        if undo:
            await undo.finish(bool(self._touched), self._worth_retrying)

    def _result(self, dry_run: bool) -> dict[str, Any]:
        result = {"dry_run": dry_run, **vars(self._report)}
        result["needs_confirm"] = bool(self._plan.guarded or self._plan.loses_values)
        result["needs_other_unit"] = any(
            entry["reason"] == OTHER_UNIT for entry in self._report.failed
        )
        if self._model.permanent_with:
            result["permanent_with"] = self._model.permanent_with
        return result
