"""The values of a backup, sorted by the input and the mode that they belong to."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any

from ..table.settings import Value
from .slots import Slot

type Values = dict[Slot, Value]
type Entry = dict[str, Any]
"""What a report says about one setting."""


@dataclass(frozen=True)
class Displaced:
    """A value that a restore overwrote after it had changed, say, the picture mode."""

    slot: Slot
    value: Value
    under: Values
    """The settings that bring this copy of it into view."""


@dataclass(frozen=True)
class Layer:
    """Values that are in view together."""

    values: Values
    under: Values
    """The modes that must show while they are written."""
    is_displaced: bool = False

    @property
    def everything(self) -> Values:
        """The modes and the values."""
        return self.under | self.values


@dataclass(kw_only=True)
class Part:
    """The values of one input, or of one of its picture modes, or the shared ones."""

    context: dict[str, Value] = field(default_factory=dict)
    settings: Values = field(default_factory=dict)
    applies_to: Values = field(default_factory=dict)
    """The modes that its settings belong to, where those are not restored too."""
    not_restorable: Values = field(default_factory=dict)
    skipped: list[Entry] = field(default_factory=list)
    displaced: list[Displaced] = field(default_factory=list)
    modes: dict[str, Part] = field(default_factory=dict)
    unusable: list[Entry] = field(default_factory=list)
    """What its document holds and the present table cannot write."""

    def layers(self) -> Iterator[Layer]:
        """List what is written, in groups that each leave their modes in place."""
        for under, group in groupby(reversed(self.displaced), lambda each: each.under):
            yield Layer({each.slot: each.value for each in group}, under, True)
        yield Layer(self.settings, self.applies_to)

    def slots(self) -> list[Slot]:
        """List all that restoring it may write, less its picture modes."""
        return list({slot: None for each in self.layers() for slot in each.everything})

    def dump(self) -> dict[str, Any]:
        """Write it as a document has it."""
        optional = {
            "applies_to": dump(self.applies_to),
            "not_restorable": dump(self.not_restorable),
            "skipped": self.skipped,
            "displaced": [
                each.slot.describe(value=each.value, under=dump(each.under))
                for each in self.displaced
            ],
            "modes": {mode: part.dump() for mode, part in self.modes.items()},
        }
        return {
            **({"context": dict(self.context)} if self.context else {}),
            "settings": dump(self.settings),
            **{name: part for name, part in optional.items() if part},
        }


def dump(values: Values) -> dict[str, Any]:
    """Write values as a document has them."""
    dumped: dict[str, Any] = {}
    for slot, value in values.items():
        if slot.arguments:
            copy = {"arguments": slot.given, "value": value}
            dumped.setdefault(slot.key, []).append(copy)
        else:
            dumped[slot.key] = value
    return dumped
