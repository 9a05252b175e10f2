"""Reaching a value on a level that only moves by one."""

from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass

from ...errors import DroppedError, EndOfRangeError, NoReplyError, NotNowError
from ...table.model import INPUT
from ...table.settings import SteppedLevel, Value
from ..state.cache import ValueCache

_SETBACKS = 6
# A value that ends this much further from its target has wrapped round.
_LEAP = 128
# Some units acknowledge steps beyond the end, which only a reading shows.
_LONGEST_WALK = 32
_STEPS_PER_CHECK = 10
_ROOM = 64


class Ends:
    """The ends of ranges that moves have found, for each input that they were on."""

    def __init__(self, cache: ValueCache) -> None:
        self.found: dict[str, int] = {}
        self._cache = cache

    def restore(self, found: Mapping[str, int]) -> None:
        """Take up the ends that an earlier run found."""
        self.found = dict(found)

    def _name(self, level: SteppedLevel, high: bool, source: Value = None) -> str:
        source = source or self._cache.values.get(INPUT)
        if INPUT not in level.parents or source is None:
            source = "any"
        return f"{level.key} {source} {'high' if high else 'low'}"

    def note(self, level: SteppedLevel, value: int, high: bool) -> None:
        """Remember where a move stopped."""
        self.found[self._name(level, high)] = value

    def bounds(
        self, level: SteppedLevel, roomy: bool, source: Value = None
    ) -> tuple[int, int]:
        """Return the range for an input, by default the one that is showing.

        With `roomy`, a guessed end can be dragged past.
        """
        showing = source in (None, self._cache.values.get(INPUT))
        present = self._cache.values.get(level.key) if showing else None
        low, high = level.bounds(present)
        if roomy:
            low -= _ROOM * (present == low != 0)
            high += _ROOM * (present == high)
        ends = [self.found.get(self._name(level, end, source)) for end in (False, True)]
        found_low = low if ends[0] is None else ends[0]
        found_high = high if ends[1] is None else ends[1]
        # The ends can move with the signal.
        if isinstance(present, int):
            found_low = low if present < found_low else found_low
            found_high = high if present > found_high else found_high
        return (found_low, found_high) if found_low < found_high else (low, high)


@dataclass(kw_only=True)
class Move:
    """Read, step and read back: n + 2 exchanges for n steps if all goes well."""

    level: SteppedLevel
    goal: int
    read: Callable[[], Awaitable[int]]
    step: Callable[[bool], Awaitable[None]]
    show: Callable[[int], None]
    wanted: Callable[[], bool]
    """Whether to go on, which is asked before every step."""
    check_context: Callable[[], Awaitable[None]]
    start: int = 0
    present: int = 0
    _steps: int = 0

    async def run(self) -> None:
        """Move until the level is there, or is no longer wanted there."""
        self.start = self.present = await self.read()
        limit, setbacks = _LONGEST_WALK, 0
        while self.present != self.goal and self.wanted():
            before = self.present
            expected, answered = await self._walk(limit)
            self.present = await self.read()
            if self.present == self.goal or not self.wanted():
                return
            await self.check_context()
            if self.present == expected != before:
                limit = _LONGEST_WALK
                continue
            setbacks += 1
            wrapped = abs(self.goal - self.present) > abs(self.goal - before) + _LEAP
            stuck = answered and self.present == before and setbacks > 1
            if stuck or wrapped or setbacks > _SETBACKS:
                raise EndOfRangeError(
                    setting=self.level.key,
                    value=self.present,
                    target=self.goal,
                )
            # One more step shows whether this is the end of its range.
            limit = 1 if answered else _LONGEST_WALK

    async def _walk(self, limit: int) -> tuple[int, bool]:
        """Return where the steps should have led, and whether all were answered."""
        position, up = self.present, self.goal > self.present
        for _ in range(min(limit, abs(self.goal - position))):
            # The infrared remote can change the input under a long move.
            if self._steps and not self._steps % _STEPS_PER_CHECK:
                await self.check_context()
            if not self.wanted():
                break
            self._steps += 1
            try:
                await self.step(up)
            except NotNowError:
                break
            except NoReplyError, DroppedError:
                # The step may or may not have been made. Only a read can tell.
                return position, False
            position += 1 if up else -1
            self.show(position)
        return position, True
