"""The part of a restore that changes the projector."""

import asyncio
from contextlib import suppress

from ..errors import ContextChangedError, NotNowError, ProjectorError, WentAstrayError
from ..table.model import INPUT
from ..table.settings import Value, holds
from .job import Job, is_passing, reason, wrong_context
from .parts import Layer, Part, Values
from .plan import Plan
from .report import PARENT_FAILED, Outcome
from .slots import MODE, Slot, is_restored
from .undo import UndoCopy

_PASSES = 3
# A change of mode or format can cost the picture for a moment.
_PAUSE = 2.0


class WritingJob(Job):
    """Writes what differs, each value only once the undo copy holds the old one."""

    _slots: list[Slot]
    _present: Values
    _to_put_back: Values
    """What showed before a layer selected the modes that its values belong to."""
    _slid_to: dict[Slot, tuple[Value, Value]]
    """For a mode that has followed our writes: what it is now, and what it was."""
    _plan: Plan
    _undo: UndoCopy | None
    _confirm = _worth_retrying = False
    _writes = 0
    """How many writes have reached their value."""
    _touched = 0
    """How many may have changed something."""

    async def _write_part(self, part: Part) -> list[Outcome]:
        unusable = {entry["setting"] for entry in part.unusable}
        layers, outcomes = list(part.layers()), []
        self._to_put_back, self._slid_to = {}, {}
        for number, layer in enumerate(layers):
            outcomes.append(outcome := Outcome(layer, self._relations.ways_to(layer)))
            blocked = set() if layer.is_displaced else unusable
            try:
                with self._meter.nth(number, len(layers)):
                    await self._write_layer(layer.everything, outcome, blocked)
            except asyncio.CancelledError:
                with suppress(ProjectorError):
                    await self._put_back(list(self._to_put_back), outcome)
                raise
        await self._put_back(list(self._to_put_back), outcomes[-1])
        return outcomes

    async def _put_back(self, slots: list[Slot], outcome: Outcome) -> None:
        """Select again what showed before a detour, the modes last."""
        for slot in reversed(self._relations.in_order(slots)):
            values = {slot: self._to_put_back.pop(slot)}
            returning = Outcome(Layer({}, values), ways=values)
            await self._reach(slot, values[slot], returning)
            outcome.failed |= returning.failed
            if slot == MODE and not returning.failed:
                self._session.way_back.forget(MODE.key, self._context.get(INPUT))

    async def _note_detour(self, slot: Slot, value: Value) -> None:
        """Note what to put back, before a mode is selected only for a while."""
        relations = self._relations
        if (found := relations.savable(slot, self._present[slot])) is None:
            for choice, held in (await self._known(relations.set_with(slot))).items():
                if held is not None:
                    self._to_put_back.setdefault(choice, held)
            return
        self._to_put_back.setdefault(slot, found)
        if slot == MODE:
            self._session.way_back.note_mode(self._context.get(INPUT), found, value)

    async def _write_layer(
        self, layer: Values, outcome: Outcome, unusable: set[str]
    ) -> None:
        """Write, then read again: a later write may allow or upset an earlier one."""
        relations, retry = self._relations, self._worth_retrying
        for number in range(_PASSES):
            writes, self._worth_retrying = self._writes, False
            failed = set(outcome.failed)
            for slot in self._meter.each(relations.in_order(layer)):
                # What already has its value needs no exchange, and so never yields.
                await asyncio.sleep(0)
                follows = slot.key in relations.followers and slot not in outcome.failed
                if number and follows:
                    continue
                outcome.failed.pop(slot, None)
                # It would land in the wrong picture mode.
                if relations.parents[slot.key] & (outcome.failed_keys() | unusable):
                    outcome.fail(slot, PARENT_FAILED)
                else:
                    await self._reach_in_layer(slot, layer[slot], outcome)
            if self._worth_retrying or self._writes > writes or number:
                await self._check_afresh(self._present)
            newly_refused = self._worth_retrying and outcome.failed.keys() - failed
            if self._writes == writes and not newly_refused:
                break
            if self._worth_retrying:
                await asyncio.sleep(_PAUSE)
                await self._session.await_signal(afresh=True)
            self._present = {s: v for s, v in self._present.items() if self._is_held(s)}
        self._worth_retrying |= retry

    async def _reach_in_layer(self, slot: Slot, value: Value, outcome: Outcome) -> None:
        """Reach a value, and keep track of the modes that must be put back."""
        known = await self._known([slot]) if self._to_put_back or outcome.ways else {}
        if slot in known and not holds(known[slot], value):
            # These are about to go out of view.
            parents = self._relations.parents
            below = [
                each for each in self._to_put_back if slot.key in parents[each.key]
            ]
            await self._put_back(below, outcome)
            if slot in outcome.ways and await self._known([slot]):
                await self._note_detour(slot, value)
        if slot not in outcome.ways and slot in self._to_put_back:
            if (found := self._to_put_back.pop(slot)) != value:
                outcome.change(slot, found, value)
            self._session.way_back.forget(slot.key, self._context.get(INPUT))
        await self._reach(slot, value, outcome)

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
        at_risk = await self._keep(self._undo, slot) if self._undo else []
        modes = await self._known(self._relations.followers_of(slot))
        await self._write(slot, value, meant_for, outcome)
        self._slid_to.pop(slot, None)
        for mode, found in (await self._known(list(modes))).items():
            self._slid_to[mode] = found, self._before_sliding(mode, modes[mode])
        for each, found in (await self._known(at_risk)).items():
            if self._undo:
                self._undo.after_write(each, found)

    def _before_sliding(self, mode: Slot, value: Value) -> Value:
        """Return the mode that was showing before our writes made it this one."""
        present, earlier = self._slid_to.get(mode, (value, value))
        return earlier if value == present else value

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

    async def _keep(self, undo: UndoCopy, slot: Slot) -> list[Slot]:
        """Store what a write overwrites, and list the values that it may push aside."""
        rows, relations = self._model.settings, self._relations
        limited = [s for s in self._slots if slot.key in rows[s.key].limited_by]
        # Only its choices can bring a mode such as Custom back.
        cannot_select = relations.savable(slot, self._present[slot]) is None
        choices = relations.set_with(slot) if cannot_select else []
        found = []
        for each, value in (await self._known([*choices, *limited, slot])).items():
            leading = await self._known(relations.leading_to(each))
            meant = {s: self._before_sliding(s, v) for s, v in leading.items()}
            under = {
                s: v for s, v in meant.items() if relations.savable(s, v) is not None
            }
            found.append((each, relations.savable(each, value), under))
        # What was read after an unnoticed change of mode would spoil the right one.
        if self._touched and MODE.key in relations.parents[slot.key]:
            await self._check_afresh(self._present)
        for kept in found:
            undo.note(*kept)
        await undo.before_write(*found[-1])
        return limited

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
