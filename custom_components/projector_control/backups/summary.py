"""What the actions say about a backup, in brief."""

from copy import deepcopy
from typing import Any

from ..client import INPUT, BadValueError
from ..client.backup import (
    check_shape,
    input_of,
    is_interrupted,
    is_of_everything,
    parts_of,
    skipped_in,
)


def summary(name: str | None, stored: Any) -> dict[str, Any]:
    """Sum up a backup, which may be damaged."""
    try:
        document, damaged = dict(check_shape(stored)), False
    except BadValueError:
        document, damaged = {}, True
    parts = [part for _, part in parts_of(document)]
    read_only = (key for part in parts for key in part.get("not_restorable", ()))
    # Copies, since YAML would write what a response holds twice as an alias.
    skipped = deepcopy(skipped_in(document))
    brief = {
        "name": name,
        "created": document.get("created"),
        "model": document.get("model"),
        "context": dict(document.get("context", {})),
        "settings": sum(len(part.get("settings", ())) for part in parts),
        "not_restorable": list(dict.fromkeys(read_only)),
        "skipped": skipped,
        "damaged": damaged,
        "unfinished": is_interrupted(document),
        "everything": is_of_everything(document),
    }
    if brief["everything"]:
        brief["inputs"] = [_input_summary(part) for part in document["inputs"]]
        brief["skipped_inputs"] = [
            {"input": each.get("input"), "reason": each.get("reason")}
            for each in skipped
            if each.get("setting") == INPUT
        ]
    return brief


def _input_summary(part: dict[str, Any]) -> dict[str, Any]:
    kept = {"kept_from": part["kept_from"]} if "kept_from" in part else {}
    return {"input": input_of(part), "modes": list(part.get("modes", ())), **kept}
