"""A backup as plain data, and how a table reads it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Self

from ..errors import BadValueError
from ..protocols.catalog import MODELS
from ..table.model import INPUT, Model
from ..table.names import find, fold, quote
from ..table.settings import Choice, Level, Value
from . import shape
from .parts import Part
from .reading import read_part
from .unit import Unit

FORMAT = 1

type Document = dict[str, Any]


@dataclass(kw_only=True)
class Backup(Part):
    """A projector's settings at one moment."""

    model: str
    model_name: str | None
    unit: Unit = field(default_factory=dict)
    inputs: list[Part] | None = None
    """In a backup of everything, each input. The backup itself has what they share."""

    def to_document(self) -> Document:
        """Write it as data that people can read and edit."""
        document = {
            "format": FORMAT,
            "model": self.model,
            "model_name": self.model_name,
            **({"unit": dict(self.unit)} if self.unit else {}),
            "context": {},
            **self.dump(),
        }
        if self.inputs is not None:
            document["inputs"] = [part.dump() for part in self.inputs]
        return document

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

        def read(dumped: Mapping[str, Any], of_one_input: bool) -> Part:
            context = _context(dumped, model, same_table) if of_one_input else {}
            part = read_part(dumped, model, typed=same_table and not stored)
            part.context = context
            return part

        name, inputs = document.get("model_name"), None
        if "inputs" in document:
            inputs = [read(each, of_one_input=True) for each in document["inputs"]]
            _check_each_input_once(document, inputs)
        return cls(
            model=saved_with or document["model"],
            model_name=None if name is None else str(name),
            unit={key: str(part) for key, part in document.get("unit", {}).items()},
            inputs=inputs,
            **vars(read(document, of_one_input=inputs is None)),
        )


def _check_each_input_once(document: Mapping[str, Any], inputs: list[Part]) -> None:
    sources = {str(part.context[INPUT]) for part in inputs if INPUT in part.context}
    if len(sources) < len(inputs):
        raise shape.malformed(document, "inputs")


def check_shape(document: object) -> Mapping[str, Any]:
    """Refuse what is no backup that this release can read."""
    if not isinstance(document, Mapping) or document.get("format") is None:
        raise BadValueError("backup_malformed", part="format")
    if document["format"] not in (FORMAT, str(FORMAT)):
        found = quote(document["format"])
        raise BadValueError("backup_format", found=found, supported=FORMAT)
    shape.check(shape.DOCUMENT, document)
    if "inputs" in document:
        shape.check(shape.INPUTS, document, "inputs")
    if "modes" in document:
        raise shape.misplaced(document, "modes")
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
