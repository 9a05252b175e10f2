"""The shape that a backup has, whatever its model."""

from collections.abc import Collection, Mapping
from typing import Any

import probatio

from ..errors import BadValueError
from ..table.model import Model
from ..table.names import fold, quote
from ..table.settings import Record
from .text import Lined
from .unit import UNIT_KEYS

_VALUE = probatio.Any(str, int, float, dict)
_COPY: dict[Any, Any] = {probatio.Required("value"): _VALUE, "arguments": dict}
_VALUES: dict[Any, Any] = {
    probatio.Required("settings"): dict,
    "applies_to": dict,
    "not_restorable": dict,
    "skipped": list,
    "displaced": [{probatio.Required("setting"): str, **_COPY, "under": dict}],
}
_INPUT: dict[Any, Any] = {
    probatio.Required("context"): dict,
    **_VALUES,
    "modes": {str: _VALUES},
    "kept_from": probatio.Any(None, str),
}
_PARTS: dict[Any, Any] = {
    probatio.Required("model"): str,
    "model_name": probatio.Any(None, str, int),
    "unit": {str: probatio.Any(str, int)},
    probatio.Required("context"): dict,
    **_VALUES,
    "inputs": list,
}
# A later release may add parts, and an owner may add notes.
DOCUMENT = probatio.Schema(_PARTS, extra=probatio.ALLOW_EXTRA)
# Further in, a key that does not belong is a setting that has lost its indent.
INPUTS = probatio.Schema({"inputs": [_INPUT]})
ONE_VALUE = probatio.Schema({str: _VALUE})
COPIES = probatio.Schema({str: [_COPY]})

INNER_WORDS = ("setting", "arguments", "value", "under", "reason", "modes", *UNIT_KEYS)
_OUTER_WORDS = ("format", "modelname", "name", "source")


def check(
    schema: probatio.Schema, whole: Mapping[Any, Any], key: object = None
) -> None:
    """Refuse a mapping, or one key of it, that has another shape."""
    try:
        schema(dict(whole) if key is None else {key: whole[key]})
    except probatio.MultipleInvalid as error:
        # A line that lost its indent also leaves a key missing. Report the line.
        first = min(error.errors, key=lambda each: each.path[-1] in _COPY)
        raise malformed(whole, *first.path) from error


def malformed(whole: object, *path: Any) -> BadValueError:
    """Name the damaged part, and its line if it came as text."""
    line, part = None, whole
    for step in path:
        if isinstance(part, Lined):
            line = part.lines.get(step, line)
        if isinstance(part, Mapping):
            part = part.get(step)
        elif isinstance(part, list):
            part = part[step]
    name = quote(".".join(str(step) for step in path if not isinstance(step, int)))
    if line is None:
        return BadValueError("backup_malformed", part=name)
    return BadValueError("backup_bad_line", part=name, line=line)


def misplaced(whole: Mapping[Any, Any], key: Any) -> BadValueError:
    """Refuse a key that should be indented further."""
    if isinstance(whole, Lined):
        return BadValueError("backup_indent", name=quote(key), line=whole.lines[key])
    return malformed(whole, key)


def unwrap(pasted: object, model: Model) -> object:
    """Find the backup in a pasted response. Refuse lines that lost their indent."""
    inner = _inner_words(model)
    while isinstance(pasted, Mapping):
        for key in pasted:
            # A response lists its backup's versions, and a model may have that setting.
            is_of_response = key == "versions" and "backup" in pasted
            if fold(str(key)) in inner and not is_of_response:
                raise misplaced(pasted, key)
        if "format" in pasted or ("backup" not in pasted and len(pasted) != 1):
            break
        pasted = pasted.get("backup", next(iter(pasted.values())))
        if isinstance(pasted, list) and len(pasted) == 1:
            (pasted,) = pasted
    return pasted


def _inner_words(model: Model) -> Collection[str]:
    words = {*INNER_WORDS, *model.settings}
    for row in model.rows:
        fields = row.fields if isinstance(row, Record) else ()
        words.update(each.key for each in (*fields, *row.arguments))
    return {fold(word) for word in words}.difference(_OUTER_WORDS)
