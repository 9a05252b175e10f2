"""What a restore would write, worked out from the present values alone."""

import asyncio

from ..table.model import Model
from ..table.settings import Value, holds
from .job import Unread, reason
from .parts import Part, Values
from .relations import Relations
from .report import CANNOT_UNDO, OTHER_UNIT, PARENT_FAILED, Outcome
from .slots import Slot, is_service


class Plan:
    """A dry run. It lists every write that the real run can make."""

    def __init__(
        self, model: Model, relations: Relations, *, withhold: bool, confirm: bool
    ) -> None:
        self.guarded: str | None = None
        """The first setting that cannot be written without confirmation."""
        self.loses_values = False
        self._model = model
        self._relations = relations
        self._withhold = withhold
        self._confirm = confirm
        self._modes: Values = {}
        self._known: dict[tuple[Slot, str], Value] = {}

    def obstacle(self, slot: Slot, present: Value, wanted: Value) -> str | None:
        """Say why a setting that differs is left as it is, if it is."""
        if self._withhold and is_service(self._model.settings[slot.key]):
            return OTHER_UNIT
        if not self._confirm and self._relations.is_lost(slot, present, wanted):
            return CANNOT_UNDO
        return None

    async def work_out(
        self, part: Part, present: Values, unread: Unread
    ) -> list[Outcome]:
        """Go through a part of a backup as a restore would."""
        relations = self._relations
        self._modes = dict(present)
        self._known = {self._copy(slot): value for slot, value in present.items()}
        unusable = {entry["setting"] for entry in part.unusable}
        moved: set[str] = set()
        outcomes: list[Outcome] = []
        for layer in part.layers():
            outcomes.append(outcome := Outcome(layer, relations.ways_to(layer)))
            blocked, wanted = (
                set() if layer.is_displaced else unusable,
                layer.everything,
            )
            for slot in relations.in_order(wanted):
                if relations.parents[slot.key] & blocked:
                    outcome.fail(slot, PARENT_FAILED)
                elif slot in unread and not moved & relations.earlier[slot.key]:
                    outcome.fail(slot, reason(unread[slot]))
                    self._may_write(slot)
                elif self._reach(slot, wanted[slot], outcome, moved):
                    moved.add(slot.key)
                if slot in outcome.failed:
                    blocked = blocked | {slot.key}
            # A pasted backup can have thousands of layers.
            await asyncio.sleep(0)
        return outcomes

    def _copy(self, slot: Slot) -> tuple[Slot, str]:
        """Name the copy of a setting that the modes bring into view."""
        parents = sorted(self._relations.parents[slot.key])
        return slot, repr([self._modes.get(Slot(key)) for key in parents])

    def _reach(
        self, slot: Slot, value: Value, outcome: Outcome, moved: set[str]
    ) -> bool:
        """Note what becomes of one setting, and say whether it may be written."""
        copy = self._copy(slot)
        before = self._known.get(copy)
        # Another mode's values cannot be read without selecting that mode.
        is_known = copy in self._known
        limited = moved.intersection(self._model.settings[slot.key].limited_by)
        if (same := is_known and holds(before, value)) and not limited:
            self._modes[slot] = value
            return False
        self.loses_values |= is_known and self._relations.is_lost(slot, before, value)
        if obstacle := self.obstacle(slot, before if is_known else value, value):
            if not same:
                outcome.fail(slot, obstacle)
            return False
        maybe = {"maybe": True} if same or not is_known else {}
        outcome.change(slot, self._relations.savable(slot, before), value, **maybe)
        self._known[copy] = self._modes[slot] = value
        self._may_write(slot)
        return True

    def _may_write(self, slot: Slot) -> None:
        if self._model.settings[slot.key].guarded and not self._withhold:
            self.guarded = self.guarded or slot.key
