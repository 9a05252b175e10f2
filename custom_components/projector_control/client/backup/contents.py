"""What a document holds, read without a table, and even if it is damaged."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from ..errors import NotNowError
from ..table.model import INPUT, PICTURE_MODE
from ..table.settings import Value
from .parts import Entry


class Place(NamedTuple):
    """An input and a picture mode. None stands for all of them."""

    input: Value = None
    mode: Value = None


class Item(NamedTuple):
    """One number or word: a setting, one of its copies, or one field of that."""

    setting: str
    arguments: tuple[tuple[str, Any], ...] = ()
    field: str | None = None


def _mapping(found: object) -> Mapping[Any, Any]:
    return found if isinstance(found, Mapping) else {}


def _list(found: object) -> list[Any]:
    return found if isinstance(found, list) else []


def _word(found: object) -> str | None:
    return None if found is None else str(found)


def is_of_everything(document: object) -> bool:
    """Whether it has a part for each input."""
    return "inputs" in _mapping(document)


def input_of(part: object) -> str | None:
    """Return the input that a backup, or one of its parts, was saved on."""
    return _word(_mapping(_mapping(part).get("context")).get(INPUT))


def parts_of(document: object) -> Iterator[tuple[Place, Mapping[Any, Any]]]:
    """List its parts. A backup of one input and mode has only one."""
    document = _mapping(document)
    if not is_of_everything(document):
        shown = {
            **_mapping(document.get("applies_to")),
            **_mapping(document.get("settings")),
        }
        yield Place(input_of(document), _word(shown.get(PICTURE_MODE))), document
        return
    yield Place(), document
    for part in map(_mapping, _list(document["inputs"])):
        yield Place(source := input_of(part)), part
        for mode, values in _mapping(part.get("modes")).items():
            yield Place(source, str(mode)), _mapping(values)


def items_of(part: Mapping[Any, Any]) -> Iterator[tuple[Item, Value]]:
    """List each setting, copy and field of one part, with its value."""
    for name in ("settings", "not_restorable"):
        for key, content in _mapping(part.get(name)).items():
            copies = content if isinstance(content, list) else [{"value": content}]
            for copy in map(_mapping, copies):
                given = _mapping(copy.get("arguments")).items()
                arguments = tuple(
                    sorted(
                        (str(k), v if isinstance(v, int) else str(v)) for k, v in given
                    )
                )
                value = copy.get("value")
                fields = value if isinstance(value, Mapping) else {None: value}
                for field, each in fields.items():
                    yield Item(str(key), arguments, _word(field)), each


def skipped_in(document: object) -> list[Entry]:
    """List what could not be saved. In a backup of everything, each says where."""
    found: list[Entry] = []
    for place, part in parts_of(document):
        where = place._asdict() if part is not document and place.input else {}
        found += [where | dict(e) for e in _list(part.get("skipped")) if _mapping(e)]
    return found


def lost_settings(old: object, new: object) -> list[str]:
    """List what a new backup has failed to read, of all that an old one holds.

    A setting that is greyed out with the present signal has not failed.
    """

    def held(document: object) -> set[Item]:
        return {item for _, part in parts_of(document) for item, _ in items_of(part)}

    refused = (e for e in skipped_in(new) if e.get("reason") == NotNowError.key)
    greyed_out = {entry.get("setting") for entry in refused}
    return sorted({item.setting for item in held(old) - held(new)} - greyed_out)
