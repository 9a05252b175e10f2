"""What a projector keeps, and where."""

from collections.abc import Callable
from typing import NamedTuple

type Selector = int | str | None
"""An input or a picture mode, as the wire has it. A G90's are its memories' numbers."""


class Place(NamedTuple):
    """Where one value is kept. `None` means that every input, or mode, shares it."""

    item: str
    input: Selector = None
    mode: Selector = None


class Write(NamedTuple):
    """A value that a controller set, with the input and mode that it landed in."""

    item: str
    value: int | str
    input: Selector
    mode: Selector
    at: float


class Memory(dict[Place, int | str]):
    """Answers for every place, and lists those that differ from the factory's.

    So two memories are equal exactly when all their values are.
    """

    def __init__(self, factory_value: Callable[[Place], int | str]) -> None:
        super().__init__()
        self._factory_value = factory_value

    def __missing__(self, place: Place) -> int | str:
        return self._factory_value(Place(*place))

    def put(self, place: Place, value: int | str) -> None:
        """Keep a value."""
        if value == self._factory_value(place):
            self.pop(place, None)
        else:
            self[place] = value

    def snapshot(self) -> Memory:
        """Return a copy that later writes leave alone."""
        copy = Memory(self._factory_value)
        copy.update(self)
        return copy

    def changes_since(self, before: Memory) -> dict[Place, int | str]:
        """Return the values that are not what they were."""
        return {
            place: self[place]
            for place in before | self
            if self[place] != before[place]
        }
