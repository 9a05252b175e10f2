"""The copy of the earlier values, with which a restore can be undone."""

from collections import defaultdict
from collections.abc import Awaitable, Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from hashlib import sha256
import json
from typing import Any, NamedTuple

from ..errors import BadValueError
from ..table.model import INPUT, Model
from ..table.settings import SteppedLevel, Value, holds
from .document import Backup, Document
from .parts import Displaced, Part, Values
from .relations import Relations
from .slots import MODE, Slot

UNFINISHED = "unfinished_restore"
"""Names the backup whose restore did not get everything written."""
_RAN_TO_END = "ran_to_end"
_PART_WAY = "part_way"
"""Where each stepped level was left, or None if it was still moving."""


class _Place(NamedTuple):
    """One copy of a setting, or one field of that."""

    input: Value
    slot: Slot
    under: str
    field: str | None


def _by_place(source: Value, values: Iterable[Displaced]) -> dict[_Place, Displaced]:
    """Take records apart, so that a field which no restore changed is not undone."""
    found: dict[_Place, Displaced] = {}
    for each in values:
        under = sorted((slot.key, repr(value)) for slot, value in each.under.items())
        fields = each.value if isinstance(each.value, dict) else {None: each.value}
        for field, value in fields.items():
            place = _Place(source, each.slot, repr(under), field)
            found[place] = replace(each, value=value)
    return found


def _whole(values: Mapping[_Place, Displaced], source: Value) -> list[Displaced]:
    """List one input's values, with the fields of each record together again."""
    whole: dict[_Place, Displaced] = {}
    records: dict[_Place, dict[str, Any]] = defaultdict(dict)
    for place, each in values.items():
        copy = place._replace(field=None)
        if place.field is not None:
            records[copy][place.field] = each.value
        if place.input == source:
            whole[copy] = replace(each, value=records.get(copy, each.value))
    return list(whole.values())


def _at(place: _Place, value: Value, default: Value = None) -> Value:
    """Return the part of a setting's value that belongs to a place."""
    if place.field is not None and isinstance(value, dict):
        return value.get(place.field, default)
    return value


def _input_of(part: Part) -> Value:
    """Tell the parts of a backup apart. The shared settings have no context."""
    return str(part.context.get(INPUT)) if part.context else None


def _name(slot: Slot) -> str:
    return " ".join(map(str, (slot.key, *slot.given.values())))


class UndoCopy:
    """Holds what a restore overwrites, and nothing else.

    It is stored before each write that it undoes, so that a crash loses nothing.
    Running an unfinished restore again adds to its copy. Where someone has changed a
    value in between, that value is now the one to go back to.
    """

    _head: Backup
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
        self._contexts: dict[Value, dict[str, Value]] = {}
        self._input: Value = None
        self._wanted: Values = {}
        self._first_seen: dict[_Place, Value] = {}
        self._just_kept: dict[Slot, list[_Place]] = defaultdict(list)
        self._part_way: dict[str, Value] = {}
        self._resumed = self._written = self._must_be_as_left = False
        self._is_stale = True

    def begin(self, present: Backup, wanted: Backup, model: Model) -> None:
        """Start from the present values, unless this restore was begun before."""
        content = json.dumps(wanted.to_document(), sort_keys=True, default=str)
        self._fingerprint = sha256(content.encode()).hexdigest()
        self._head = present
        self._model, self._relations = model, Relations(model)
        earlier = self._earlier
        if isinstance(earlier, dict) and earlier.get(UNFINISHED) == self._fingerprint:
            # A damaged copy is of no use.
            with suppress(BadValueError):
                self._resume(earlier)
        self.enter(present, wanted)

    def _resume(self, earlier: Document) -> None:
        copy = Backup.from_document(earlier, self._model, stored=True)
        for part in (copy, *(copy.inputs or ())):
            self._contexts[source := _input_of(part)] = part.context
            self._kept |= _by_place(source, self._values(part))
        if isinstance(part_way := earlier.get(_PART_WAY), dict):
            self._part_way = dict(part_way)
        self._resumed, self._must_be_as_left = True, bool(earlier.get(_RAN_TO_END))

    def enter(self, present: Part, wanted: Part) -> None:
        """Take the values of the input and the mode that are about to be restored."""
        self._input, self._wanted = _input_of(present), wanted.settings
        self._contexts[self._input] = present.context
        now = _by_place(self._input, self._values(present))
        changed_since = {
            place: each
            for place, each in now.items()
            if place in self._kept
            and place not in self._first_seen
            and not self._is_as_left(place, each.value)
        }
        # After a run to its end, another is a retry only if nothing was done between.
        if changed_since and self._must_be_as_left and not self._written:
            self._kept, self._part_way, self._resumed = {}, {}, False
        else:
            self._kept |= changed_since
        for place, each in now.items():
            self._first_seen.setdefault(place, each.value)

    def _values(self, part: Part) -> Iterator[Displaced]:
        shown = part.applies_to | part.settings
        for slot, value in part.settings.items():
            leading = self._relations.leading_to(slot)
            yield Displaced(slot, value, {s: shown[s] for s in leading if s in shown})
        yield from part.displaced

    def _is_as_left(self, place: _Place, value: Value) -> bool:
        """Whether a value is the one that the earlier run found or wrote."""
        first = self._kept[place].value
        wanted = _at(place, self._wanted.get(place.slot))
        left_at = self._part_way.get(_name(place.slot), first)
        match left_at, first, value, wanted:
            case None, int(start), int(present), int(goal):
                return min(start, goal) <= present <= max(start, goal)
        return value in (first, left_at) or holds(value, wanted)

    def note(self, slot: Slot, value: Value, under: Values) -> None:
        """Take in a value that a write may change. The first one seen counts."""
        if value is None:
            return
        found = _by_place(self._input, [Displaced(slot, value, under)])
        for place, now in found.items():
            seen_before = place in self._first_seen
            first = self._first_seen.setdefault(place, now.value)
            if place not in self._kept:
                self._just_kept[slot].append(place)
            elif seen_before or self._is_as_left(place, now.value):
                continue
            self._kept[place] = replace(now, value=first)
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
        """Note where a setting came to rest, and let it go if that is no change."""
        if self._part_way.get(_name(slot), True) is None:
            self._part_way[_name(slot)] = value
        for place in self._just_kept.pop(slot, ()):
            kept = self._kept.get(place)
            if kept and _at(place, value, default=kept.value) == kept.value:
                del self._kept[place]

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
        head = self._head
        own = _input_of(head)
        copy = replace(head, **vars(self._part(own)))
        if head.inputs is not None:
            others = dict.fromkeys(place.input for place in self._kept)
            copy.inputs = [self._part(source) for source in others if source != own]
        return copy.to_document()

    def _part(self, source: Value) -> Part:
        """Sort an input's values into those in view together, and the others."""
        part, depth = Part(context=self._contexts[source]), self._relations.depth
        shown: Values = {}
        for each in sorted(
            _whole(self._kept, source), key=lambda each: depth(each.slot)
        ):
            needed = {**each.under, each.slot: each.value}
            if all(shown.get(slot, value) == value for slot, value in needed.items()):
                shown |= needed
                part.settings[each.slot] = each.value
            else:
                part.displaced.append(each)
        part.applies_to = {s: v for s, v in shown.items() if s not in part.settings}
        # Each picture mode is then selected once.
        part.displaced.sort(key=lambda each: str(each.under.get(MODE)))
        return part


def is_interrupted(document: Document) -> bool:
    """Whether this is the undo copy of a restore that stopped before its end."""
    return UNFINISHED in document and not document.get(_RAN_TO_END)
