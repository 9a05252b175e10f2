"""How much of a job is done."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager

type Progress = Callable[[float], None]
"""Is told how much of a job is done, from 0 to 1."""

_OPENING = 0.05


class Meter:
    """Lets each step count from 0 to 1, whatever share of the whole job it is."""

    def __init__(self, progress: Progress) -> None:
        self._progress = progress
        self._start, self._length = _OPENING, 1 - _OPENING
        self._shown = 0.0

    def advance(self, share: float) -> None:
        """Note how much of the present step is done. The figure never goes back."""
        self._shown = max(self._shown, self._start + share * self._length)
        self._progress(self._shown)

    @contextmanager
    def step(self, start: float, end: float) -> Iterator[None]:
        """Count what happens inside the block as this stretch of the present step."""
        outer = self._start, self._length
        self._start += start * self._length
        self._length *= end - start
        try:
            self.advance(0)
            yield
        finally:
            self._start, self._length = outer

    def nth(self, number: int, count: int) -> AbstractContextManager[None]:
        """Count the block as one of so many equal steps."""
        return self.step(number / count, (number + 1) / count)

    def each[T](self, items: Sequence[T]) -> Iterator[T]:
        """Go through items that take equally long."""
        for number, item in enumerate(items):
            self.advance(number / len(items))
            yield item
