"""A value's context: the input and the modes that decide where it lands."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from enum import Enum, auto
import math

from ...table.model import Model
from ...table.settings import Action, Arguments, Setting, Value

MUTES = frozenset({"picture_mute", "mute", "av_mute", "shutter"})
"""They act on whatever is showing, and so wait for nothing but power."""

# A reading this soon after a call shows what was showing when the call was made.
# It covers two lost replies.
_SAME_MOMENT = 8.0


def context_of(model: Model, setting: Setting, given: Arguments) -> tuple[str, ...]:
    """List the settings that decide where a value lands, the input first."""
    if setting.key in MUTES:
        return ()
    parents = {key for key in setting.parents if key in model.settings} - set(given)
    keys = parents.union(*map(model.ancestors, parents)) - {setting.key, *given}
    rows = (model.settings[key] for key in keys)
    chosen = (row.key for row in rows if row.writable and not isinstance(row, Action))
    return tuple(sorted(chosen, key=lambda key: (len(model.ancestors(key)), key)))


class Source(Enum):
    """How we know which input or mode a value is meant for."""

    STATED = auto()
    """Its scene or its restore names it."""
    REQUESTED = auto()
    """An earlier request is bringing it about."""
    SEEN = auto()
    """It was read from the projector after the value was asked for."""
    PRESUMED = auto()
    """It is the last known value, which the infrared remote may have changed."""


@dataclass(frozen=True)
class Meant:
    """The input or the mode that a value is meant for."""

    value: Value
    source: Source


class Context:
    """What one value is meant for. A key with no entry is for whatever is showing."""

    def __init__(self, keys: tuple[str, ...] = (), asked_at: float = -math.inf) -> None:
        self.keys = keys
        self._meant: dict[str, Meant] = {}
        self._also_fine: dict[str, Collection[Value]] = {}
        self._correctable_until = asked_at + _SAME_MOMENT

    def __bool__(self) -> bool:
        return bool(self.keys)

    def value(self, key: str) -> Value:
        """Return what a key must show, or None if that is not known yet."""
        return meant.value if (meant := self._meant.get(key)) else None

    def source(self, key: str) -> Source | None:
        """Return how the value of a key is known."""
        return meant.source if (meant := self._meant.get(key)) else None

    def is_certain(self, key: str, moment: float) -> bool:
        """Whether the value of a key is enforced, and no reading can correct it."""
        if self.source(key) is Source.PRESUMED:
            return moment > self._correctable_until
        return key in self._meant

    def rules_out(self, key: str, value: Value, moment: float) -> bool:
        """Whether the value must not be written while a key shows this."""
        if value in self._also_fine.get(key, ()):
            return False
        return self.is_certain(key, moment) and self.value(key) != value

    def bind(self, key: str, value: Value, source: Source) -> None:
        """Settle what a key must show."""
        self._meant[key] = Meant(value, source)

    def unbind(self, key: str) -> None:
        """Make the value one for whatever a key shows at the next reading."""
        self._meant.pop(key, None)

    def allow(self, key: str, values: Collection[Value]) -> None:
        """Accept further values of a key, which our own writes may bring about."""
        self._also_fine[key] = values

    def drop_presumptions(self) -> None:
        """Forget what was only presumed."""
        for key in self.keys:
            if self.source(key) is Source.PRESUMED:
                self.unbind(key)

    def enforce_presumptions(self) -> None:
        """Let no later reading correct what is presumed."""
        self._correctable_until = -math.inf

    def doubt(self, seen: Mapping[str, Value]) -> None:
        """Forget what is presumed, if a reading from just before the call differs."""
        for key in self.keys:
            differs = key in seen and seen[key] != self.value(key)
            if differs and self.source(key) is Source.PRESUMED:
                self.drop_presumptions()

    def observe(self, seen: Mapping[str, Value], moment: float) -> str | None:
        """Learn from readings, and return the first key that shows something else."""
        for key in self.keys:
            if key not in seen:
                continue
            if self.rules_out(key, seen[key], moment):
                return key
            if self.is_certain(key, moment):
                continue
            # The mode that was presumed belongs to the input that was presumed.
            if self.value(key) not in (None, seen[key]):
                self.drop_presumptions()
            if seen[key] is not None:
                self.bind(key, seen[key], Source.SEEN)
        return None
