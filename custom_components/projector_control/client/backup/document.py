"""A backup as plain data, and the checks that such data must pass."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Self

from ..errors import BadValueError
from ..protocols.catalog import MODELS
from ..table.model import Model
from ..table.names import choose, find, quote
from ..table.settings import Choice, Level, Setting, Value
from .slots import Slot, is_restored

FORMAT = 1

type Document = dict[str, Any]
type Values = dict[Slot, Value]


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
    not_restorable: Values = field(default_factory=dict)
    skipped: list[dict[str, Any]] = field(default_factory=list)
    displaced: list[Displaced] = field(default_factory=list)

    def to_document(self) -> Document:
        """Write it as data that people can read and edit."""
        optional = {
            "not_restorable": _dump(self.not_restorable),
            "skipped": self.skipped,
            "displaced": [
                each.slot.describe(value=each.value, under=_dump(each.under))
                for each in self.displaced
            ],
        }
        return {
            "format": FORMAT,
            "model": self.model,
            "model_name": self.model_name,
            "context": self.context,
            "settings": _dump(self.settings),
            **{name: part for name, part in optional.items() if part},
        }

    @classmethod
    def from_document(cls, document: object, model: Model) -> Self:
        """Check all of a document that could be written to the projector."""
        if not isinstance(document, Mapping) or document.get("format") is None:
            raise BadValueError("backup_malformed", part="format")
        if document["format"] not in (FORMAT, str(FORMAT)):
            found = quote(document["format"])
            raise BadValueError("backup_format", found=found, supported=FORMAT)
        if (saved_from := find(document.get("model"), MODELS)) != model.id:
            name = MODELS[saved_from].label if saved_from else document.get("model")
            raise BadValueError("backup_model", found=quote(name), model=model.label)
        return cls(
            model=model.id,
            model_name=document.get("model_name"),
            context=_context(_part(document, "context", dict), model),
            settings=_load(_part(document, "settings", dict), model),
            not_restorable={
                Slot(str(key)): None
                for key in _part(document, "not_restorable", dict, {})
            },
            displaced=[
                _displaced(each, model)
                for each in _part(document, "displaced", list, [])
            ],
        )


def context_keys(model: Model) -> list[str]:
    """List the settings that say which input or signal a backup belongs to."""
    return [key for key in model.backup_context if key in model.settings]


def _context(typed: Mapping[Any, Any], model: Model) -> dict[str, Value]:
    keys = context_keys(model)
    context = {find(name, keys) or "": value for name, value in typed.items()}
    if set(context) != set(keys):
        raise BadValueError("backup_malformed", part="context")
    for key in keys:
        # An input that the table does not list was saved as None.
        if isinstance(row := model.settings[key], Choice | Level):
            context[key] = context[key] and row.parse(context[key])
    return context


def _part[T](whole: object, name: str, kind: type[T], default: T | None = None) -> T:
    part = whole.get(name, default) if isinstance(whole, Mapping) else None
    if not isinstance(part, kind):
        raise BadValueError("backup_malformed", part=name)
    return part


def _dump(values: Values) -> dict[str, Any]:
    dumped: dict[str, Any] = {}
    for slot, value in values.items():
        if slot.arguments:
            copy = {"arguments": slot.given, "value": value}
            dumped.setdefault(slot.key, []).append(copy)
        else:
            dumped[slot.key] = value
    return dumped


def _load(dumped: Mapping[Any, Any], model: Model) -> Values:
    values: Values = {}
    for name, content in dumped.items():
        row = _restorable(name, model)
        copies = [{"value": content}]
        if row.arguments:
            copies = _part({row.key: content}, row.key, list)
        for copy in copies:
            slot, value = _copy(row, copy)
            if values.setdefault(slot, value) != value:
                raise BadValueError("backup_malformed", part=row.key)
    return values


def _restorable(name: object, model: Model) -> Setting:
    row = model.setting(name)
    if not is_restored(model, row):
        raise BadValueError("not_restorable", setting=row.key)
    return row


def _copy(row: Setting, copy: Mapping[str, Any]) -> tuple[Slot, Value]:
    names = [argument.key for argument in row.arguments]
    typed = {
        choose(name, names, "unknown_argument", setting=row.key): value
        for name, value in _part(copy, "arguments", dict, {}).items()
    }
    if len(typed) != len(names) or copy.get("value") is None:
        raise BadValueError("backup_malformed", part=row.key)
    arguments = tuple((a.key, a.parse(typed[a.key])) for a in row.arguments)
    return Slot(row.key, arguments), row.parse(copy["value"])


def _displaced(entry: Any, model: Model) -> Displaced:
    row = _restorable(_part(entry, "setting", str), model)
    return Displaced(*_copy(row, entry), _load(_part(entry, "under", dict), model))
