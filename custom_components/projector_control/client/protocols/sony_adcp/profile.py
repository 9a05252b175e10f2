"""What a unit said about its commands, and the table that follows from it."""

from collections.abc import Iterator, Mapping
from dataclasses import fields, replace
from typing import Any

from ...table.model import INPUT, Key, Model, Shortcut
from ...table.settings import Choice, Level, Setting, Toggle
from ..driver import Profile
from . import words
from .frames import WORD
from .home import LENS_MEMORY_ORDERS
from .keys import KEY, assumed_keys
from .models import MODEL, ROWS, assumed_rows
from .series import is_business, series_of

type Answer = bool | list[str] | dict[str, int]
"""A command's words or its span, or else only whether the unit has it."""

type Answers = Mapping[str, Answer]

_MOST_WORDS = 256
_LARGEST_NUMBER = 10**6
# SDCP has a key for each option of these. ADCP only numbers them.
_SHORTCUT_PREFIXES = {
    INPUT: "",
    "picture_mode": "picture_mode_",
    "lens_memory": "lens_memory_",
}
_LENS_MEMORY_ORDERS = frozenset(row.key for row in LENS_MEMORY_ORDERS)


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


def _rows(name: str, answers: Answers) -> Iterator[Setting]:
    assumed = {row.key for row in assumed_rows(name)}
    series = series_of(name)
    for row in ROWS:
        answer = answers.get(row.item.head, row.key in assumed)
        if not answer or (row.item.needs and not answers.get(row.item.needs)):
            continue
        if row.key == INPUT and answer is True and series:
            answer = list(series.inputs.split())
        if row.item.value_is_target:
            answer = True
        if row.key in _LENS_MEMORY_ORDERS and answer is True:
            # It describes no words, so the form of the command stays a guess.
            memories = answers.get("pic_pos_sel", True)
            yield replace(_fitted(row, memories), unconfirmed=True)
        else:
            yield _fitted(row, answer)


def _fitted(row: Setting, answer: Answer) -> Setting:
    """Return a row as the unit has it, which may be as another kind of row."""
    if not (row.writable and isinstance(row, Toggle | Choice | Level)):
        return replace(row, unconfirmed=False)
    if isinstance(answer, bool):
        return row
    shared = {field.name: getattr(row, field.name) for field in fields(Setting)}
    shared["unconfirmed"] = False
    if isinstance(answer, dict):
        low, high, step = answer["min"], answer["max"], answer["step"]
        or_zero = isinstance(row, Level) and row.or_zero and low > 0
        return Level(**shared, minimum=low, maximum=high, step=step, or_zero=or_zero)
    if isinstance(row, Toggle) and {row.on, row.off} == set(answer):
        return replace(row, unconfirmed=False)
    return Choice(**shared, options=words.options(row.item.word, answer))


def _shortcuts(rows: tuple[Setting, ...]) -> Iterator[Key]:
    for row in rows:
        if row.key in _SHORTCUT_PREFIXES and isinstance(row, Choice):
            for option in row.options:
                name = _SHORTCUT_PREFIXES[row.key] + option
                yield Shortcut(name, setting=row.key, value=option)


def _standby_menu(name: str, answers: Answers) -> str:
    """Name the menu item that keeps this unit on the network in standby."""
    if answers.get("network_mgmt") and not series_of(name):
        return MODEL.network_standby
    if is_business(name) or answers.get("standby_mode"):
        return "Standby Mode"
    return MODEL.network_standby


def table_for(profile: Profile) -> Model:
    """Return the table of the unit that a profile describes."""
    answers = answers_in(profile)
    name = str(profile.get("model_name") or MODEL.name)
    rows = tuple(_rows(name, answers))
    listed = answers.get(KEY.head)
    keys = listed if isinstance(listed, list) else assumed_keys(name)
    return replace(
        MODEL,
        name=name,
        rows=rows,
        remote=(*_shortcuts(rows), *words.keys(keys)),
        network_standby=_standby_menu(name, answers),
    )
