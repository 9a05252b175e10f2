"""The places in a projector that a backup reads."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any

from ..table.model import INPUT, PICTURE_MODE, Model
from ..table.mounting import is_mounting
from ..table.settings import Arguments, Choice, Keep, Level, Setting, Value

# These are what the projector is doing, and not how it is set up.
_PASSING = frozenset({INPUT, "picture_mute", "mute", "av_mute", "freeze", "shutter"})


@dataclass(frozen=True)
class Slot:
    """One copy of a setting."""

    key: str
    arguments: tuple[tuple[str, Value], ...] = ()

    @property
    def given(self) -> Arguments:
        """Its arguments by name."""
        return dict(self.arguments)

    def describe(self, **more: Any) -> dict[str, Any]:
        """Name it in a report."""
        arguments = {"arguments": self.given} if self.arguments else {}
        return {"setting": self.key, **arguments, **more}


MODE = Slot(PICTURE_MODE)


def is_saved(model: Model, row: Setting) -> bool:
    """Whether a backup holds a setting."""
    if row.hidden or row.key in _PASSING or row.key in model.backup_context:
        return False
    kept = row.backup is Keep.SAVE_ONLY or (row.backup is Keep.RESTORE and row.writable)
    return kept and row.readable


def has_backups(model: Model) -> bool:
    """Whether a model has any setting that a backup holds."""
    return any(is_saved(model, row) for row in model.rows)


def is_restored(model: Model, row: Setting) -> bool:
    """Whether a backup may write a setting."""
    return is_saved(model, row) and row.backup is Keep.RESTORE


def is_service(row: Setting) -> bool:
    """Whether its value suits only the unit that it was read from."""
    return row.service or row.guarded or is_mounting(row.key)


def slots(model: Model) -> Iterator[Slot]:
    """List every copy of every setting that a backup holds."""
    for row in model.rows:
        if is_saved(model, row):
            names = [argument.key for argument in row.arguments]
            for values in product(*map(_values, row.arguments)):
                yield Slot(row.key, tuple(zip(names, values, strict=True)))


def _values(argument: Choice | Level) -> Iterable[Value]:
    if isinstance(argument, Choice):
        return argument.options
    return range(argument.minimum, argument.maximum + 1, argument.step)
