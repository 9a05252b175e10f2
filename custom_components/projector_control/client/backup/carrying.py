"""Keeping the values of a dark input when a backup of everything is overwritten."""

from typing import Any

from ..errors import BadValueError
from .contents import input_of, is_of_everything
from .document import Document, check_shape


def with_dark_inputs(new: Document, old: Any) -> Document:
    """Add the inputs that only the older backup of the same unit has."""
    if not (is_of_everything(new) and is_of_everything(old)):
        return new
    try:
        check_shape(old)
    except BadValueError:
        return new
    if any(old.get(key) != new.get(key) for key in ("model", "unit")):
        return new
    saved = set(map(input_of, new["inputs"]))
    kept = [
        {"kept_from": old.get("created"), **part}
        for part in old["inputs"]
        if input_of(part) not in saved
    ]
    return {**new, "inputs": [*new["inputs"], *kept]}
