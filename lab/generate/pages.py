"""The pages that list the models, and each table's settings and keys."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from custom_components.projector_control.client import (
    MODELS,
    Evidence,
    Model,
)
from custom_components.projector_control.client.backup.slots import (
    is_restored,
    is_saved,
)
from custom_components.projector_control.client.protocols.catalog import (
    has_network_port,
)
from custom_components.projector_control.client.table.settings import Setting
from custom_components.projector_control.descriptions import (
    PLAYER_KEYS,
    is_everyday,
    platform_of,
)

_MARK = "<!-- Made from the tables by `python -m lab.generate`. -->"
_EVIDENCE = {
    Evidence.MANUAL: "maker's manual",
    Evidence.TWO_SOURCES: "two public sources",
    Evidence.ONE_SOURCE: "one public source",
    Evidence.GUESSED: "guessed",
}
_INTRODUCTION = """\
No model has been tried on real hardware. **Evidence** says where a model's table comes
from. Each name links to the model's settings and remote keys; the `list_settings`
action returns the same for your own unit.

A Sony VW, HW or XW that is not listed gets the table of its nearest relative, less what
the unit says it lacks. Any other Sony VPL gets power, errors and lamp hours. To choose
another table, use **Reconfigure**. A projector that speaks ADCP supplies its own table.

In a model's table, **confirm** marks a write that needs an administrator and
`confirm: true`, and **unconfirmed** marks a command that is a guess. An entity in
brackets is disabled until you enable it. A setting without an entity is reached with
[`get_setting` and `set_setting`](actions.md)."""


def pages() -> dict[str, str]:
    """Return each page by its path under docs/. Models with one table share a page."""
    groups: dict[str, list[Model]] = defaultdict(list)
    for model in MODELS.values():
        groups[_body(model)].append(model)
    found, rows = {}, []
    for body, models in groups.items():
        path = f"models/{models[0].id}.md"
        title = f"{models[0].maker} {', '.join(model.name for model in models)}"
        legend = "See [Models](../models.md) for the evidence and the notation."
        if others := [name for model in models for name in model.other_names]:
            legend += f" It also serves these: {', '.join(others)}."
        found[path] = _page(title, legend, body)
        rows += [_overview(model, path) for model in models]
    table = _table(("Model", "Id", "Connection", "Evidence"), sorted(rows))
    return {"models.md": _page("Models", _INTRODUCTION, table), **found}


def _page(title: str, *parts: str) -> str:
    return "\n\n".join((_MARK, f"# {title}", *parts)) + "\n"


def _table(head: tuple[str, ...], rows: Iterable[tuple[str, ...]]) -> str:
    lines = (head, ("---",) * len(head), *rows)
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def _overview(model: Model, path: str) -> tuple[str, ...]:
    ways = {"network": has_network_port(model), "serial": model.baudrates}
    return (
        f"[{model.label}]({path})",
        f"`{model.id}`",
        ", ".join(way for way, has in ways.items() if has),
        _EVIDENCE[model.evidence] + (", unconfirmed" if model.assumed_state else ""),
    )


def _body(model: Model) -> str:
    rows = (
        (
            f"`{row.key}`",
            _values(row.describe()),
            _entity(model, row),
            ", ".join(_notes(model, row)),
        )
        for row in model.rows
    )
    parts = ["## Settings", _table(("Setting", "Values", "Entity", "Notes"), rows)]
    for heading, guessed in (("Remote keys", False), ("Unconfirmed keys", True)):
        names = [key.name for key in model.keys.values() if key.unconfirmed is guessed]
        if names:
            parts += [f"## {heading}", _names(names)]
    return "\n\n".join(parts)


def _names(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _values(described: dict[str, Any]) -> str:
    match described:
        case {"options": options}:
            text = _names(options)
        case {"stepped": True}:
            text = "number, reached in steps"
        case {"minimum": low, "maximum": high}:
            text = f"{'0, or ' * described.get('or_zero', 0)}{low} to {high}"
        case {"example": example}:
            text = f"text, such as `{example}`"
        case {"fields": fields}:
            text = f"fields {_parts(fields)}"
        case _:
            text = {"toggle": "on, off", "action": "none"}.get(described["kind"], "")
    text = f"{text} {described.get('unit', '')}".strip()
    if arguments := described.get("arguments"):
        text += f"; arguments {_parts(arguments)}"
    return text.removeprefix("; ")


def _parts(parts: dict[str, Any]) -> str:
    """List fields or arguments, with those that take the same values together."""
    alike: dict[str, list[str]] = defaultdict(list)
    for key, described in parts.items():
        alike[_values(described)].append(key)
    return ", ".join(
        _names(keys) + (f" ({values})" if values else "")
        for values, keys in alike.items()
    )


def _entity(model: Model, row: Setting) -> str:
    if row.key in PLAYER_KEYS:
        return "media_player"
    if (platform := platform_of(model, row)) is None:
        return ""
    return platform.value if is_everyday(row) else f"[{platform}]"


def _notes(model: Model, row: Setting) -> Iterator[str]:
    notes = {
        "read only": not row.writable,
        "write only": not row.readable and row.kind != "action",
        "network only": row.network_only,
        "in backups": is_restored(model, row),
        "saved, not restored": is_saved(model, row) and not is_restored(model, row),
        "**confirm**": row.guarded,
        "**unconfirmed**": row.unconfirmed,
    }
    return (note for note, applies in notes.items() if applies)
