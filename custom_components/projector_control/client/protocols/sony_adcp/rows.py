"""Short ways to write the rows of an ADCP table."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ...table.model import INPUT
from ...table.settings import Action, Choice, Keep, Level, Setting, Toggle
from . import words
from .frames import Command

PER_SIGNAL = (INPUT, "signal")
PER_MODE = (INPUT, "picture_mode")
COLORS = {"red": "r", "green": "g", "blue": "b"}
STRENGTHS = "off low mid high"
LENS_MEMORIES = "1.85_1 2.35_1 custom1 custom2 custom3 custom4 custom5 custom6"
# Sony's list gives no limits. Where the unit tells none either, it is the judge.
_WIDE = 9999


def command(head: str) -> Command:
    """Read `word` or `word --target`."""
    word, _, target = head.partition(" --")
    return Command(word, target or None)


def toggle(key: str, head: str, **more: Any) -> Toggle:
    """Make a row that takes `on` and `off`."""
    return Toggle(key, item=command(head), on="on", off="off", **more)


def choice(key: str, head: str, choices: str, **more: Any) -> Choice:
    """Make a row that takes one of some words."""
    item = command(head)
    options = words.options(item.word, choices.split())
    return Choice(key, item=item, options=options, **more)


def level(
    key: str, head: str, low: int = -_WIDE, high: int = _WIDE, **more: Any
) -> Level:
    """Make a row that takes a number. A unit that tells its range ends any guess."""
    more.setdefault("range_guessed", high == _WIDE)
    return Level(key, item=command(head), minimum=low, maximum=high, **more)


def action(key: str, head: str, **more: Any) -> Action:
    """Make a row that is run."""
    return Action(key, item=command(head), **more)


def each(*rows: Setting, **shared: Any) -> Iterator[Setting]:
    """Give some rows the same flags."""
    return (replace(row, **shared) for row in rows)


def guarded(*rows: Setting) -> Iterator[Setting]:
    """Mark rows that erase data or can cut off control."""
    return each(*rows, guarded=True, entity=False, backup=Keep.NEVER)


def group(first: Setting, *rest: Setting) -> Iterator[Setting]:
    """Join rows that no unit has without the first, which saves asking about them."""
    yield first
    for row in rest:
        yield replace(row, item=replace(row.item, needs=first.item.head))
