"""The part of a restore that changes the projector."""

import asyncio
from contextlib import suppress

from ..control.session import Session
from ..errors import ContextChangedError, NotNowError, ProjectorError, WentAstrayError
from ..table.settings import Value, holds
from .document import Backup, Values
from .job import MODE, Job, is_passing, reason, wrong_context
from .plan import Plan
from .report import PARENT_FAILED, Outcome
from .slots import Slot, is_restored
from .undo import UndoCopy

READING_SHARE = 0.3
_PASSES = 3
# A change of mode or format can cost the picture for a moment.
_PAUSE, _MOST_PAUSES = 2.0, 10
_CONTRAST = Slot("contrast")


class WritingJob(Job):
    """Writes what differs, each value only once the undo copy holds the old one."""

    _backup: Backup
    _slots: list[Slot]
    _present: Values
    _session: Session
    _plan: Plan
    _undo: UndoCopy | None
    _confirm = _worth_retrying = False
    _done = _total = 0
    _writes = 0
    """How many writes have reached their value."""
    _touched = 0
    """How many may have changed something."""

    async def _write_all(self) -> list[Outcome]:
        backup, undo = self._backup, self._undo
        self._total = sum(len(layer) for layer, _ in backup.layers())
        unusable = {entry["setting"] for entry in backup.unusable}
        outcomes = []
        try:
            for layer, displaced in backup.layers():
                outcomes.append(outcome := Outcome(displaced))
                await self._write_layer(
                    layer, outcome, set() if displaced else unusable
                )
        except ProjectorError:
            if undo:
                # The copy on disk is whole already, and this error is the one to tell.
                with suppress(ProjectorError):
                    await undo.interrupt(bool(self._touched))
            raise
        if undo:
            await undo.finish(bool(self._touched), self._worth_retrying)
        return outcomes

    async def _write_layer(
        self, layer: Values, outcome: Outcome, unusable: set[str]
    ) -> None:
        """Write, then read again: a later write may allow or upset an earlier one."""
        relations, retry = self._relations, self._worth_retrying
        for number in range(_PASSES):
            writes, self._worth_retrying = self._writes, False
            failed = set(outcome.failed)
            for slot in relations.in_order(layer):
                if not number:
                    await self._advance()
                elif slot.key in relations.followers and slot not in outcome.failed:
                    continue
                outcome.failed.pop(slot, None)
                # It would land in the wrong picture mode.
                if relations.parents[slot.key] & (outcome.failed_keys() | unusable):
                    outcome.fail(slot, PARENT_FAILED)
                else:
                    await self._reach(slot, layer[slot], outcome)
            if self._worth_retrying or self._writes > writes or number:
                await self._check_afresh(self._present)
            newly_refused = self._worth_retrying and outcome.failed.keys() - failed
            if self._writes == writes and not newly_refused:
                break
            if self._worth_retrying:
                await self._await_picture()
            self._present = {s: v for s, v in self._present.items() if self._is_held(s)}
        self._worth_retrying |= retry

    async def _await_picture(self) -> None:
        """Pause, and for longer while the contrast is refused too."""
        for _ in range(_MOST_PAUSES):
            await asyncio.sleep(_PAUSE)
            self._check_latest_poll()
            try:
                if _CONTRAST in self._slots:
                    await self._read(_CONTRAST)
            except NotNowError:
                continue
            except ProjectorError as error:
                await self._blame(error)
            return

    async def _advance(self) -> None:
        self._progress(READING_SHARE + (1 - READING_SHARE) * self._done / self._total)
        self._done += 1
        # What already has its value needs no exchange, and so never yields.
        await asyncio.sleep(0)

    def _is_held(self, slot: Slot) -> bool:
        """Whether a change that the restore did not make must stop it."""
        if slot == MODE:
            return slot.key in self._relations.selectors
        return not is_restored(self._model, self._model.settings[slot.key])

    async def _reach(self, slot: Slot, value: Value, outcome: Outcome) -> None:
        """Give one setting its value, or note why it does not have it."""
        self._check_latest_poll()
        try:
            before = await self._know(slot)
        except ProjectorError as error:
            await self._fail(slot, error, outcome)
            return
        if holds(before, value):
            return
        if obstacle := self._plan.obstacle(slot, before, value):
            outcome.fail(slot, obstacle)
            return
        await self._check_conditions()
        meant_for = await self._meant_for(slot)
        if self._undo:
            await self._keep(self._undo, slot)
        await self._write(slot, value, meant_for, outcome)

    async def _know(self, slot: Slot) -> Value:
        if slot not in self._present:
            self._present[slot] = await self._read(slot)
        return self._present[slot]

    async def _known(self, wanted: list[Slot]) -> Values:
        """Return those of some settings that the projector tells."""
        values: Values = {}
        for slot in wanted:
            try:
                values[slot] = await self._know(slot)
            except ProjectorError as error:
                await self._blame(error)
        return values

    async def _meant_for(self, slot: Slot) -> dict[str, Value]:
        modes = await self._known(self._relations.watched(slot))
        keys = {*self._model.backup_context, *(mode.key for mode in modes)}
        context = {key: value for key, value in self._context.items() if key in keys}
        return context | {s.key: v for s, v in modes.items() if s.key not in context}

    async def _keep(self, undo: UndoCopy, slot: Slot) -> None:
        """Store what a write overwrites, and the values that it may push aside."""
        rows, relations = self._model.settings, self._relations
        limited = [s for s in self._slots if slot.key in rows[s.key].limited_by]
        found = []
        for each, value in (await self._known([*limited, slot])).items():
            leading = await self._known(relations.leading_to(each))
            under = {
                s: v for s, v in leading.items() if relations.savable(s, v) is not None
            }
            found.append((each, relations.savable(each, value), under))
        # What was read after an unnoticed change of mode would spoil the right one.
        if self._touched and MODE.key in relations.parents[slot.key]:
            await self._check_afresh(self._present)
        for kept in found:
            undo.note(*kept)
        await undo.before_write(*found[-1])

    async def _write(
        self, slot: Slot, value: Value, meant_for: dict[str, Value], outcome: Outcome
    ) -> None:
        relations, before = self._relations, self._present[slot]
        self._forget(slot)
        self._touched += 1
        try:
            await self._session.write(
                slot.key, value, slot.given, meant_for=meant_for, confirm=self._confirm
            )
        except ProjectorError as error:
            after = await self._after_failure(slot, error, before, outcome)
        else:
            after = self._present[slot] = value
        if after == before:
            self._touched -= 1
        elif after is None:
            outcome.change(slot, relations.savable(slot, before), value, maybe=True)
        else:
            outcome.change(slot, relations.savable(slot, before), after)
        if after is not None and holds(after, value):
            outcome.failed.pop(slot, None)
            self._writes += 1
        if self._undo:
            self._undo.after_write(slot, after)

    async def _after_failure(
        self, slot: Slot, error: ProjectorError, before: Value, outcome: Outcome
    ) -> Value:
        """Note a failed write, and return the value that it left, if that is known."""
        unwritten = isinstance(error, ContextChangedError)
        if unwritten:
            self._touched -= 1
        try:
            await self._fail(slot, error, outcome)
        except NotNowError as stop:
            if "astray" in stop.details and not unwritten:
                stop.details["astray"] = slot.key
            raise
        if unwritten:
            self._touched += 1
            return before
        if isinstance(error, WentAstrayError):
            outcome.astray.append(slot.describe(reason=error.key))
            return None
        return (await self._known([slot])).get(slot)

    async def _fail(self, slot: Slot, error: ProjectorError, outcome: Outcome) -> None:
        """Note why one setting failed, or raise if the whole restore must stop."""
        if isinstance(error, ContextChangedError | WentAstrayError):
            told = error.details
            if self._is_held(parent := Slot(told["parent"])):
                raise wrong_context(
                    parent.key, told["found"], told["wanted"]
                ) from error
            self._forget(parent)
        await self._blame(error)
        await self._check_afresh(self._present)
        outcome.fail(slot, reason(error))
        self._worth_retrying |= is_passing(error)

    def _forget(self, slot: Slot) -> None:
        """Drop what is known of a setting, and of all that can change with it."""
        relations = self._relations
        followers = relations.parents[slot.key] & relations.followers
        self._present = {
            other: value
            for other, value in self._present.items()
            if other != slot
            and other.key not in followers
            and slot.key not in relations.earlier[other.key]
        }
