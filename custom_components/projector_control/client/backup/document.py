"""A backup as plain data, and how a table reads it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Self

from ..errors import BadValueError
from ..protocols.catalog import MODELS
from ..table.model import Evidence, Model
from ..table.names import choose, find, fold, quote
from ..table.settings import Choice, Level, Record, Setting, Value
from . import shape
from .slots import Slot, is_restored
from .unit import Unit

FORMAT = 1

type Document = dict[str, Any]
type Values = dict[Slot, Value]
type Entry = dict[str, Any]
"""What a report says about one setting."""


@dataclass(frozen=True)
class Displaced:
    """A value that a restore overwrote after it had changed, say, the picture mode."""

    slot: Slot
    value: Value
    under: Values
    """The settings that bring this copy of it into view."""


@dataclass(kw_only=True)
class Backup:
    """A projector's settings at one moment."""

    model: str
    model_name: str | None
    context: dict[str, Value]
    settings: Values
    unit: Unit = field(default_factory=dict)
    not_restorable: Values = field(default_factory=dict)
    skipped: list[Entry] = field(default_factory=list)
    displaced: list[Displaced] = field(default_factory=list)
    unusable: list[Entry] = field(default_factory=list)
    """What its document holds and the present table cannot write."""

    def to_document(self) -> Document:
        """Write it as data that people can read and edit."""
        optional = {
            "not_restorable": dump(self.not_restorable),
            "skipped": self.skipped,
            "displaced": [
                each.slot.describe(value=each.value, under=dump(each.under))
                for each in self.displaced
            ],
        }
        return {
            "format": FORMAT,
            "model": self.model,
            "model_name": self.model_name,
            **({"unit": dict(self.unit)} if self.unit else {}),
            "context": self.context,
            "settings": dump(self.settings),
            **{name: part for name, part in optional.items() if part},
        }

    @classmethod
    def from_document(
        cls,
        document: object,
        model: Model,
        *,
        stored: bool = False,
        any_table: bool = False,
    ) -> Self:
        """Check all of a document that could be written to the projector.

        One that is `stored` has not been typed, so nothing in it is a typing mistake.
        """
        document = check_shape(document)
        saved_with = find(document["model"], MODELS)
        same_table = saved_with == model.id
        if not (same_table or stored or any_table):
            raise other_model(document["model"], model)
        reader = _Reader(model, typed=same_table and not stored)
        name = document.get("model_name")
        return cls(
            model=saved_with or document["model"],
            model_name=None if name is None else str(name),
            unit={key: str(part) for key, part in document.get("unit", {}).items()},
            context=_context(document, model, same_table),
            settings=reader.values(document["settings"]),
            not_restorable=dict.fromkeys(
                Slot(str(key)) for key in document.get("not_restorable", ())
            ),
            displaced=list(reader.displaced(document.get("displaced", ()))),
            unusable=reader.unusable,
        )

    def layers(self) -> Iterator[tuple[Values, Displaced | None]]:
        """List what is written, in groups that each leave their modes in place."""
        for each in reversed(self.displaced):
            yield {**each.under, each.slot: each.value}, each
        yield self.settings, None


def check_shape(document: object) -> Mapping[str, Any]:
    """Refuse what is no backup that this release can read."""
    if not isinstance(document, Mapping) or document.get("format") is None:
        raise BadValueError("backup_malformed", part="format")
    if document["format"] not in (FORMAT, str(FORMAT)):
        found = quote(document["format"])
        raise BadValueError("backup_format", found=found, supported=FORMAT)
    shape.check(shape.DOCUMENT, document)
    return document


def other_model(saved_with: str, model: Model) -> BadValueError:
    """Say that a backup was made with another table."""
    name = MODELS[known].label if (known := find(saved_with, MODELS)) else saved_with
    return BadValueError("backup_model", found=quote(name), model=model.label)


def context_keys(model: Model) -> list[str]:
    """List the settings that say which input or signal a backup belongs to."""
    keys = (*model.backup_context_optional, *model.backup_context)
    return [key for key in keys if key in model.settings]


def _context(
    document: Mapping[str, Any], model: Model, same_table: bool
) -> dict[str, Value]:
    keys = context_keys(model)
    typed = {fold(str(name)): value for name, value in document["context"].items()}
    context = {key: typed[fold(key)] for key in keys if fold(key) in typed}
    required = set(keys).difference(model.backup_context_optional)
    if same_table and (required - context.keys() or len(typed) > len(context)):
        raise shape.malformed(document, "context")
    for key, value in context.items():
        row = model.settings[key]
        # An input that the table did not list is None. Another table has other names.
        is_known = isinstance(row, Level) or (same_table and isinstance(row, Choice))
        if value is not None and is_known:
            context[key] = row.parse(value)
    return context


def dump(values: Values) -> dict[str, Any]:
    """Write values as a document has them."""
    dumped: dict[str, Any] = {}
    for slot, value in values.items():
        if slot.arguments:
            copy = {"arguments": slot.given, "value": value}
            dumped.setdefault(slot.key, []).append(copy)
        else:
            dumped[slot.key] = value
    return dumped


class _Reader:
    """Reads values, and sets aside each that the table cannot write.

    Only a typing mistake refuses the whole backup: a broken shape, or a value that the
    model's own manual rules out.
    """

    def __init__(self, model: Model, typed: bool) -> None:
        self.unusable: list[Entry] = []
        self._model = model
        self._typed = typed
        self._rows = {fold(key): row for key, row in model.settings.items()}

    def values(self, dumped: Mapping[Any, Any]) -> Values:
        values: Values = {}
        inner = set(shape.INNER_WORDS)
        for name, content in dumped.items():
            row = self._row(name)
            restored = row is not None and is_restored(self._model, row)
            if self._typed and name in inner and not restored:
                raise shape.misplaced(dumped, name)
            inner = set(shape.INNER_WORDS)
            if isinstance(row, Record):
                inner.update(each.key for each in row.fields)
            if self._is_usable(name, row) and row and self._fits(row, dumped, name):
                for copy in content if row.arguments else [{"value": content}]:
                    for slot, value in self._copy(row, copy).items():
                        if values.setdefault(slot, value) != value:
                            raise shape.malformed(dumped, name)
        return values

    def displaced(self, entries: list[Mapping[str, Any]]) -> Iterator[Displaced]:
        for entry in entries:
            row = self._row(entry["setting"])
            if self._is_usable(entry["setting"], row) and row:
                before = len(self.unusable)
                under = self.values(entry.get("under", {}))
                if len(self.unusable) > before:
                    self._set_aside(row.key, "parent_failed")
                    continue
                for slot, value in self._copy(row, entry).items():
                    yield Displaced(slot, value, under)

    def _row(self, name: object) -> Setting | None:
        return self._model.settings.get(str(name)) or self._rows.get(fold(str(name)))

    def _is_usable(self, name: object, row: Setting | None) -> bool:
        if row is None:
            self._set_aside(quote(name), "unknown_setting")
        elif not is_restored(self._model, row):
            self._doubt(row, BadValueError("not_restorable", setting=row.key))
        else:
            return True
        return False

    def _fits(self, row: Setting, dumped: Mapping[Any, Any], name: object) -> bool:
        try:
            shape.check(
                shape.COPIES if row.arguments else shape.ONE_VALUE, dumped, name
            )
        except BadValueError:
            if self._typed:
                raise
            self._set_aside(row.key, "backup_malformed")
            return False
        return True

    def _copy(self, row: Setting, copy: Mapping[str, Any]) -> Values:
        names = [argument.key for argument in row.arguments]
        try:
            typed = {
                choose(name, names, "unknown_argument", setting=row.key): value
                for name, value in copy.get("arguments", {}).items()
            }
            if len(typed) == len(names):
                arguments = tuple((a.key, a.parse(typed[a.key])) for a in row.arguments)
                return {Slot(row.key, arguments): row.parse(copy["value"])}
            problem = BadValueError("backup_malformed", part=row.key)
        except BadValueError as error:
            problem = error
        self._doubt(row, problem)
        return {}

    def _doubt(self, row: Setting, error: BadValueError) -> None:
        is_certain = self._model.evidence is Evidence.MANUAL and not row.unconfirmed
        if self._typed and is_certain:
            raise error
        self._set_aside(row.key, error.key)

    def _set_aside(self, key: str, reason: str) -> None:
        self.unusable.append({"setting": key, "reason": reason})


def lost_settings(old: object, new: Document) -> list[str]:
    """List the settings of which one document holds more than another."""
    return sorted({key for key, *_ in set(_held(old)).difference(_held(new))})


def _held(document: object) -> Iterator[tuple[str, str, str | None]]:
    """List each setting, copy and field that has a value, in a damaged backup too."""
    for name in ("settings", "not_restorable"):
        part = document.get(name) if isinstance(document, Mapping) else None
        for key, content in part.items() if isinstance(part, Mapping) else ():
            for copy in content if isinstance(content, list) else [{"value": content}]:
                if isinstance(copy, Mapping):
                    given, value = copy.get("arguments"), copy.get("value")
                    which = sorted(given.items()) if isinstance(given, dict) else given
                    fields = value if isinstance(value, Mapping) else [None]
                    yield from ((key, str(which), each) for each in fields)
