"""How two backups differ, with one line for each number or word."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from ..table.model import INPUT, PICTURE_MODE, VIDEO_MEMORY, Model
from ..table.settings import Value
from .contents import Item, Place, is_of_everything, items_of, parts_of
from .parts import Entry
from .relations import Relations

type _Values = dict[tuple[Place, Item], Value]


def differences(
    model: Model, before: object, after: object, *, across: bool = False
) -> dict[str, list[Entry]]:
    """Return the `differences`, and under `not_compared` what only one of them has.

    With `across`, two single pictures are compared even if their inputs or modes
    differ. The lines then name only what both have in common.
    """
    relations = Relations(model)
    old, new = _values(relations, before), _values(relations, after)
    whole = [is_of_everything(document) for document in (before, after)]
    if across and not any(whole):
        old, new = _in_common_places(old, new)
    elif any(whole) and not all(whole):
        # Only one has the mode that its input was left in, which is no difference here.
        old, new = (
            {key: v for key, v in each.items() if key[1].setting != PICTURE_MODE}
            for each in (old, new)
        )
    changes: dict[tuple[Item, str], list[Place]] = defaultdict(list)
    compared: dict[Item, list[Place]] = defaultdict(list)
    for place, item in (key for key in old if key in new):
        compared[item].append(place)
        if (pair := (old[place, item], new[place, item]))[0] != pair[1]:
            changes[item, repr(pair)].append(place)
    lines = [
        _line(item, shown, before=old[first, item], after=new[first, item])
        for (item, _), found in changes.items()
        for shown, first in _merged(model, old, item, found, compared[item])
    ]
    missing = [*_only_in(old, new, "before"), *_only_in(new, old, "after")]
    return {"differences": lines, "not_compared": missing}


def _values(relations: Relations, document: object) -> _Values:
    """Give each value the input and the mode that it belongs to, if any."""
    values: _Values = {}
    for place, part in parts_of(document):
        for item, value in items_of(part):
            known = item.setting in relations.parents
            owner = relations.owner(item.setting) if known else PICTURE_MODE
            own = {PICTURE_MODE: place, INPUT: Place(place.input), None: Place()}[owner]
            values[own, item] = value
    return values


def _in_common_places(old: _Values, new: _Values) -> tuple[_Values, _Values]:
    places: dict[Item, list[Place]] = defaultdict(list)
    for place, item in (*old, *new):
        places[item].append(place)
    one, other = (
        {(_common(places[item]), item): value for (_, item), value in side.items()}
        for side in (old, new)
    )
    return one, other


def _merged(
    model: Model, old: _Values, item: Item, found: list[Place], compared: list[Place]
) -> Iterator[tuple[Place, Place]]:
    """Make one line of a change that shows in many places because they share a value.

    Yields the place to name, and one at which the change was found.
    """
    row = model.settings.get(item.setting)
    # A gain belongs to a colour temperature, whichever inputs and modes use that.
    parents = row.depends_on if row else (INPUT,)
    if parents and not {INPUT, PICTURE_MODE}.intersection(parents):
        groups: dict[str, list[Place]] = defaultdict(list)
        for place in found:
            groups[repr([old.get((place, Item(key))) for key in parents])].append(place)
        yield from ((_common(group), group[0]) for group in groups.values())
    elif found == compared:
        yield _common(found), found[0]
    else:
        for source in dict.fromkeys(place.input for place in found):
            here = [place for place in found if place.input == source]
            if here == [place for place in compared if place.input == source]:
                yield _common(here), here[0]
            else:
                yield from zip(here, here, strict=True)


def _common(places: list[Place]) -> Place:
    """Return the input and the mode as far as all the places agree on them."""
    each_part = zip(*places, strict=True)
    return Place(*(part[0] if len(set(part)) == 1 else None for part in each_part))


def _line(item: Item, place: Place, **more: Any) -> Entry:
    arguments = dict(item.arguments)
    return {
        "setting": item.setting,
        **({"arguments": arguments} if arguments else {}),
        **({"field": item.field} if item.field else {}),
        "input": arguments.get(INPUT, place.input),
        "mode": arguments.get(VIDEO_MEMORY, place.mode),
        **more,
    }


def _only_in(one: _Values, other: _Values, side: str) -> Iterator[Entry]:
    """List what only one backup has. A missing input or mode is one entry."""
    places = {place for place, _ in other}
    inputs = {place.input for place in places}
    entries: dict[tuple[Place, str | None], None] = {}
    for place, item in (key for key in one if key not in other):
        if place.input not in inputs:
            entries[Place(place.input), None] = None
        else:
            entries[place, item.setting if place in places else None] = None
    for place, setting in entries:
        yield {"setting": setting, **place._asdict(), "only_in": side}
