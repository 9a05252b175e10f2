"""What a backup's input is called, now that the projector may have a better table."""

from collections.abc import Mapping
from typing import Any

from ..protocols.catalog import MODELS
from ..table.model import INPUT, Model
from ..table.names import find
from ..table.settings import Choice, Value


def wanted_context(
    context: Mapping[str, Value],
    saved_with: str,
    model: Model,
    found: Mapping[str, Value],
) -> dict[str, Value]:
    """Put a backup's context in the present table's words, preferring those found."""
    wanted = dict(context)
    for key, saved in context.items():
        row = model.settings[key]
        if isinstance(row, Choice) and (saved is None or saved_with != model.id):
            meant = _meanings(saved, row, model, MODELS.get(saved_with))
            shown = next(filter(None, meant), saved)
            wanted[key] = found[key] if found[key] in meant else shown
    return wanted


def with_present_inputs(document: Mapping[str, Any], model: Model) -> dict[str, Any]:
    """Give the inputs of a backup from another table the names that they have now."""

    def renamed(part: Mapping[str, Any]) -> dict[str, Any]:
        source = part["context"].get(INPUT)
        if source is None or INPUT not in model.settings:
            return dict(part)
        saved = {INPUT: str(source)}
        present = wanted_context(saved, document["model"], model, {INPUT: ""})
        return {**part, "context": {**part["context"], **present}}

    if "inputs" not in document:
        return renamed(document)
    return {**document, "inputs": [renamed(part) for part in document["inputs"]]}


def _meanings(
    saved: Value, row: Choice, model: Model, old: Model | None
) -> list[Value]:
    """List the options that a value can stand for. None is a code without a name."""
    old_row = old.settings.get(row.key) if old else None
    if not (old and isinstance(old_row, Choice)):
        return [find(saved, row.options) or saved]
    if old.protocol != model.protocol:
        if name := find(saved, row.options):
            return [name]
        return [name for name in row.options if name not in old_row.options]
    alike: list[Value] = [
        name for name, code in row.options.items() if old_row.decode(code) == saved
    ]
    if saved is None:
        return [None, *alike]
    return alike or [find(saved, row.options)]
