"""What a unit said about its commands, and the table that follows from it."""

from collections.abc import Iterator, Mapping
from dataclasses import fields, replace
from typing import Any

from ...table.model import INPUT, Key, Model, Shortcut
from ...table.settings import Choice, Level, Setting, Toggle
from ..driver import Profile
from . import words
from .frames import WORD
from .models import KEY, MODEL, ROWS

type Answer = bool | list[str] | dict[str, int]
"""A command's words or its span, or else only whether the unit has it."""

_MOST_WORDS = 256
_LARGEST_NUMBER = 10**6
# SDCP has a key for each option of these. ADCP only numbers them.
_SHORTCUT_PREFIXES = {
    INPUT: "",
    "picture_mode": "picture_mode_",
    "lens_memory": "lens_memory_",
}


def digest(told: object) -> Answer:
    """Keep the part of a range that is safe to store, to show and to send back."""
    if isinstance(told, list):
        safe = [word for word in told if isinstance(word, str) and WORD.fullmatch(word)]
        return safe[:_MOST_WORDS] or True
    if isinstance(told, dict):
        span: dict[str, Any] = {name: told.get(name) for name in ("min", "max")}
        span["step"] = told.get("step", 1)
        whole = all(type(n) is int and abs(n) <= _LARGEST_NUMBER for n in span.values())
        return (
            span if whole and span["min"] <= span["max"] and span["step"] > 0 else True
        )
    return told is not False


def answers_in(profile: Profile) -> dict[str, Answer]:
    """Return each command's answer, with no more trust than when it was first heard."""
    stored = profile.get("answers")
    if not isinstance(stored, Mapping):
        return {}
    heads = (KEY.head, *(row.item.head for row in ROWS))
    return {head: digest(stored[head]) for head in heads if head in stored}


def _fitted(row: Setting, answer: Answer | None) -> Setting | None:
    """Return a row as the unit has it, which may be as another kind of row."""
    if answer is False or (answer is None and row.unconfirmed):
        return None
    if not (row.writable and isinstance(row, Toggle | Choice | Level)):
        return replace(row, unconfirmed=False)
    if answer is None or answer is True or row.item.value_is_target:
        return row
    shared = {field.name: getattr(row, field.name) for field in fields(Setting)}
    shared["unconfirmed"] = False
    if isinstance(answer, dict):
        low, high, step = answer["min"], answer["max"], answer["step"]
        return Level(**shared, minimum=low, maximum=high, step=step)
    if isinstance(row, Toggle) and {row.on, row.off} == set(answer):
        return replace(row, unconfirmed=False)
    return Choice(**shared, options=words.options(row.item.word, answer))


def _shortcuts(rows: tuple[Setting, ...]) -> Iterator[Key]:
    for row in rows:
        if row.key in _SHORTCUT_PREFIXES and isinstance(row, Choice):
            for option in row.options:
                name = _SHORTCUT_PREFIXES[row.key] + option
                yield Shortcut(name, setting=row.key, value=option)


def table_for(profile: Profile) -> Model:
    """Return the table of the unit that a profile describes."""
    answers = answers_in(profile)
    fitted = (_fitted(row, answers.get(row.item.head)) for row in ROWS)
    rows = tuple(row for row in fitted if row is not None)
    listed = answers.get(KEY.head)
    keys = words.keys(listed) if isinstance(listed, list) else MODEL.remote
    name = str(profile.get("model_name") or MODEL.name)
    return replace(MODEL, name=name, rows=rows, remote=(*_shortcuts(rows), *keys))
