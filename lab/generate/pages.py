"""The pages that list the models, and each table's settings and keys."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby
import re
from textwrap import fill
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
from custom_components.projector_control.client.table.sections import (
    Section,
    menu_order,
    section_of,
)
from custom_components.projector_control.client.table.settings import Setting
from custom_components.projector_control.runtime.descriptions import (
    PLAYER_KEYS,
    is_everyday,
    platform_of,
)

_WIDTH = 88
_NAMES_IN_TITLE = 6
_MARK = "<!-- Made from the tables by `python -m lab.generate`. -->"
# For each kind of evidence: its words in the list, and its sentence on a model's page.
_EVIDENCE = {
    Evidence.MANUAL: (
        "maker's manual",
        "These settings and keys come from the maker's own manual.",
    ),
    Evidence.TWO_SOURCES: (
        "two public sources",
        "No complete manual was available. Two public sources, such as "
        "other control programs, agree on the main settings. Some others rest on one.",
    ),
    Evidence.ONE_SOURCE: (
        "one public source",
        "No complete manual was available. Most of this rests on one "
        "public source, such as another control program, and may hold mistakes.",
    ),
    Evidence.GUESSED: (
        "guessed",
        "No list of commands was found for these projectors. They are offered what "
        "works on their relatives, and some of it may not work on yours.",
    ),
}
_ASSUMED = (
    "assumed from a similar model",
    "No list of commands was found for this very model. It is assumed to work like "
    "its nearest relatives, and some of this may not work on yours.",
)
_SECTION_NAMES = {Section.COLOR: "Colour", Section.SCREEN: "Screen and lens"}
_INTRODUCTION = """\
Look for the name on your projector's case. It links to that projector's settings and
remote keys; the `list_settings` action returns the same for your own unit.

No model has been tried on real hardware. **Evidence** says how its commands are known.
**General table** marks a projector that has no table of its own and shares one with
others: it gets the settings that it turns out to have, on the ports that it has."""
_UNLISTED = """\
## If yours is not listed

| Projector | What it gets |
| --- | --- |
| A Sony that offers ADCP on its web page, as many from the 2010s on do | [Whatever it says it has](models/sony_adcp.md), even if it is listed here with less |
| Another Sony VPL-VW, HW or XW | The settings of its nearest relative, less those it lacks |
| Any other Sony VPL | [Power, inputs, mutes, faults, hours and more](models/vpl_unlisted.md) |
| A Hitachi or Maxell with a network port | [The settings that those share](models/hitachi_network.md), less those it lacks |
| Any projector with PJLink | [Power, input, mutes, faults and hours](models/pjlink.md) |

On the network the table is chosen for you. To choose another, use **Reconfigure**."""  # noqa: E501
_NOTATION = """\
## Reading a model's page

Settings are listed by [section](actions.md#the-list-of-settings), as on the card.
**confirm** marks a write that needs an administrator and `confirm: true`, and
**unconfirmed** marks a command that is a guess. Where a range is *guessed*, your
projector's may differ. An entity in brackets is disabled until you enable it. A setting
without an entity is reached with [`get_setting` and `set_setting`](actions.md)."""


def pages() -> dict[str, str]:
    """Return each page by its path under docs/. Models with one table share a page."""
    groups: dict[tuple[str, str], list[Model]] = defaultdict(list)
    for model in MODELS.values():
        groups[_trust(model), _body(model)].append(model)
    found: dict[str, str] = {}
    listed: dict[str, tuple[str, ...]] = {}
    for (trust, body), models in groups.items():
        path = f"models/{models[0].id}.md"
        found[path] = _page(_title(models), trust, *_particulars(models), body)
        for model in models:
            listed |= _overview(model, path)
    table = _table(
        ("Projector", "Model id", "Connection", "Evidence"),
        (listed[name] for name in sorted(listed, key=_by_number)),
    )
    overview = _page(
        "Models", _INTRODUCTION, _UNLISTED, "## Projectors", table, _NOTATION
    )
    return {"models.md": overview, **found}


def _by_number(name: str) -> str:
    """Sort the VW60 before the VW100."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(6), name.casefold())


def _title(models: list[Model]) -> str:
    first, *others = models
    if len(others) >= _NAMES_IN_TITLE:
        return f"{first.label} and {len(others)} similar models"
    names = (m.name if m.maker == first.maker else m.label for m in others)
    return ", ".join((first.label, *names))


def _evidence(model: Model) -> tuple[str, str]:
    guesses = all(row.unconfirmed for row in model.rows if row.writable)
    assumed = guesses and model.survey and model.evidence is not Evidence.GUESSED
    return _ASSUMED if assumed else _EVIDENCE[model.evidence]


def _trust(model: Model) -> str:
    """Say how far an owner can rely on a model's page."""
    sentences = [
        _evidence(model)[1],
        "Nothing here has been tried on a real projector.",
    ]
    if model.assumed_state:
        sentences.append(
            "Its state cannot be read, so Home Assistant shows the last command sent."
        )
    if model.survey:
        sentences.append(
            "Once the lamp has been on, the settings that yours lacks go away."
        )
    return fill(f"**How sure is this?** {' '.join(sentences)}", _WIDTH)


def _particulars(models: list[Model]) -> Iterator[str]:
    if len(models) > _NAMES_IN_TITLE:
        yield _roll("This page is for", (model.label for model in models))
    if others := [name for model in models for name in model.other_names]:
        yield _roll("These have no table of their own, and use this one", others)
    yield (
        "[Models](../models.md) lists each projector's connections, and explains "
        "[the notation](../models.md#reading-a-models-page)."
    )


def _roll(lead: str, names: Iterable[str]) -> str:
    return f"{lead}: {', '.join(sorted(names, key=_by_number))}."


def _page(title: str, *parts: str) -> str:
    return "\n\n".join((_MARK, f"# {title}", *parts)) + "\n"


def _table(head: tuple[str, ...], rows: Iterable[tuple[str, ...]]) -> str:
    lines = (head, ("---",) * len(head), *rows)
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def _overview(model: Model, path: str) -> dict[str, tuple[str, ...]]:
    """Return a line of the list for each name that a model goes by."""
    serial = "serial, no parity" if model.parity == "none" else "serial"
    ports = {"network": has_network_port(model), serial: model.baudrates}
    ways = [way for way, has in ports.items() if has]
    evidence = _evidence(model)[0] + (", unconfirmed" if model.assumed_state else "")
    cells = dict.fromkeys(
        model.other_names, (" or ".join(ways), f"general table: {evidence}")
    )
    cells[model.label] = (", ".join(ways), evidence)
    return {
        name: (f"[{name}]({path})", f"`{model.id}`", *rest)
        for name, rest in cells.items()
    }


def _settings(model: Model) -> Iterator[str]:
    """Yield a heading and a table for each section that the model has."""
    for section, rows in groupby(sorted(model.rows, key=menu_order), section_of):
        lines = (
            (
                f"`{row.key}`",
                _values(row.describe()),
                _entity(model, row),
                ", ".join(_notes(model, row)),
            )
            for row in rows
        )
        yield f"### {_SECTION_NAMES.get(section, section.capitalize())}"
        yield _table(("Setting", "Values", "Entity", "Notes"), lines)


def _body(model: Model) -> str:
    parts = ["## Settings", *_settings(model)]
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
    if described.get("range_guessed") and not described.get("stepped"):
        text += ", guessed"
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
