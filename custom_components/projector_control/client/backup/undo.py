"""The copy of the earlier values, with which a restore can be undone."""

from collections.abc import Awaitable, Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from hashlib import sha256
import json

from ..errors import BadValueError
from ..table.model import Model
from ..table.settings import SteppedLevel, Value, holds
from .document import Backup, Displaced, Document, Values
from .relations import Relations
from .slots import Slot

UNFINISHED = "unfinished_restore"
"""Names the backup whose restore did not get everything written."""
_RAN_TO_END = "ran_to_end"
_PART_WAY = "part_way"
"""Where each stepped level was left, or None if it was still moving."""

type _Place = tuple[Slot, str]


def _place(each: Displaced) -> _Place:
    return each.slot, repr(sorted((s.key, repr(v)) for s, v in each.under.items()))


def _name(slot: Slot) -> str:
    return " ".join(map(str, (slot.key, *slot.given.values())))


class UndoCopy:
    """Is stored before each write that it undoes, so that a crash loses nothing.

    Running an unfinished restore again adds to its copy. Where someone has changed a
    value in between, that value is now the one to go back to.
    """

    _present: Backup
    _wanted: Values
    _model: Model
    _relations: Relations
    _fingerprint: str

    def __init__(
        self,
        stored: Document | None,
        store: Callable[[Document | None], Awaitable[None]],
    ) -> None:
        self._earlier = stored
        self._store = store
        self._kept: dict[_Place, Displaced] = {}
        self._seen: set[_Place] = set()
        self._part_way: dict[str, Value] = {}
        self._resumed = self._written = False
        self._is_stale = True

    def begin(self, present: Backup, wanted: Backup, model: Model) -> None:
        """Start from the present values, unless this restore was begun before."""
        content = json.dumps(wanted.to_document(), sort_keys=True, default=str)
        self._fingerprint = sha256(content.encode()).hexdigest()
        self._present, self._wanted = present, wanted.settings
        self._model, self._relations = model, Relations(model)
        now = list(self._places(present))
        earlier = self._earlier
        if isinstance(earlier, dict) and earlier.get(UNFINISHED) == self._fingerprint:
            # A damaged copy is of no use.
            with suppress(BadValueError):
                self._resume(earlier, now)
        for each in now:
            self.note(each.slot, each.value, each.under)

    def _resume(self, earlier: Document, now: list[Displaced]) -> None:
        copy = Backup.from_document(earlier, self._model, stored=True)
        self._kept = {_place(each): each for each in self._places(copy)}
        if isinstance(part_way := earlier.get(_PART_WAY), dict):
            self._part_way = dict(part_way)
        # After a run to its end, another is a retry only if nothing was done between.
        self._resumed = not earlier.get(_RAN_TO_END) or all(
            self._is_as_left(each) for each in now if _place(each) in self._kept
        )
        if not self._resumed:
            self._kept, self._part_way = {}, {}

    def _places(self, backup: Backup) -> Iterator[Displaced]:
        values = backup.settings
        for slot, value in values.items():
            leading = self._relations.leading_to(slot)
            yield Displaced(slot, value, {s: values[s] for s in leading if s in values})
        yield from backup.displaced

    def _is_as_left(self, now: Displaced) -> bool:
        """Whether a value is the one that the earlier run found or wrote."""
        first, wanted = self._kept[_place(now)].value, self._wanted.get(now.slot)
        left_at = self._part_way.get(_name(now.slot), first)
        match left_at, first, now.value, wanted:
            case None, int(start), int(present), int(goal):
                return min(start, goal) <= present <= max(start, goal)
        return now.value in (first, left_at) or holds(now.value, wanted)

    def note(self, slot: Slot, value: Value, under: Values) -> None:
        """Take in a value that a write may change. The first one seen counts."""
        now = Displaced(slot, value, under)
        if value is None or (place := _place(now)) in self._seen:
            return
        self._seen.add(place)
        if place not in self._kept or not self._is_as_left(now):
            self._kept[place] = now
            self._is_stale = True

    async def before_write(self, slot: Slot, value: Value, under: Values) -> None:
        """Make sure that the stored copy holds the value about to be overwritten."""
        self.note(slot, value, under)
        if isinstance(self._model.settings[slot.key], SteppedLevel):
            self._part_way[_name(slot)] = None
            self._is_stale = True
        if self._is_stale:
            await self._store(self._unfinished())
            self._written, self._is_stale = True, False

    def after_write(self, slot: Slot, value: Value) -> None:
        """Note where a level came to rest."""
        if _name(slot) in self._part_way:
            self._part_way[_name(slot)] = value

    async def finish(self, changed: bool, worth_retrying: bool) -> None:
        """Close the copy, or put the earlier one back if nothing needs undoing."""
        if not (changed or self._resumed):
            await self._put_back()
        elif worth_retrying:
            await self._store(self._unfinished() | {_RAN_TO_END: True})
        else:
            await self._store(self._document())

    async def interrupt(self, changed: bool) -> None:
        """Leave the copy open for another run."""
        await (self._store(self._unfinished()) if changed else self._put_back())

    async def close(self) -> None:
        """End the stored copy's restore for good, since it has been undone."""
        if self._earlier and UNFINISHED in self._earlier:
            marks = (UNFINISHED, _RAN_TO_END, _PART_WAY)
            await self._store(
                {k: v for k, v in self._earlier.items() if k not in marks}
            )

    async def _put_back(self) -> None:
        if self._written:
            await self._store(self._earlier)

    def _unfinished(self) -> Document:
        part_way = {_PART_WAY: dict(self._part_way)} if self._part_way else {}
        return {**self._document(), UNFINISHED: self._fingerprint, **part_way}

    def _document(self) -> Document:
        """Sort the values into those of the modes that were in use, and the others."""
        copy = replace(self._present, settings={}, displaced=[])
        depth = self._relations.depth
        for each in sorted(self._kept.values(), key=lambda each: depth(each.slot)):
            in_view = each.under.items() <= copy.settings.items()
            if in_view and each.slot not in copy.settings:
                copy.settings[each.slot] = each.value
            else:
                copy.displaced.append(each)
        return copy.to_document()


def is_interrupted(document: Document) -> bool:
    """Whether this is the undo copy of a restore that stopped before its end."""
    return UNFINISHED in document and not document.get(_RAN_TO_END)
