"""How fresh each setting must be, and after which poll it is read. It does no I/O."""

from collections.abc import Collection, Mapping
from itertools import groupby
import math

from ...table.model import INPUT
from ...table.settings import Setting, is_counter
from ..state.identity import IDENTITY_KEYS

POLL_INTERVAL = 5.0

FRESHNESS = {
    **dict.fromkeys(IDENTITY_KEYS, 240),
    "serial_number": 120,
    INPUT: 5,
    **dict.fromkeys(
        ("picture_mute", "signal", "signal_out_of_range", "error", "warning"), 10
    ),
    **dict.fromkeys(
        ("picture_mode", "lens_memory", "volume", "mute", "password_required"), 20
    ),
}
"""The longest that a change may go unseen, in seconds."""
_ORDINARY, _COUNTER = 60, 600
# Each read of a setting that does not answer blocks the wire for a whole time-out.
_SILENT, _SILENT_INPUT = 120, 10

# Requests a minute, polls included.
_LIMIT, _LIMIT_FOR_MANY, _LIMIT_IN_STANDBY = 60.0, 72.0, 14.2
_LIGHT_PACE = 0.55
# What is kept back for the settings further down, so that none is never read.
_RESERVE = 0.1
_GOLDEN_RATIO = 0.618


def freshness(row: Setting) -> int:
    """Return the longest that a change of a setting may go unseen."""
    return _COUNTER if is_counter(row) else FRESHNESS.get(row.key, _ORDINARY)


def budget(on: bool, many: bool, struggling: bool, interval: float) -> float:
    """Return how many requests may go with each poll, itself included."""
    limit = _LIMIT_FOR_MANY if many else _LIMIT
    if struggling:
        limit *= _LIGHT_PACE
    return (limit if on else _LIMIT_IN_STANDBY) * interval / 60


class Timetable:
    """Reads each setting after every n-th poll, spread evenly over the polls.

    A fixed place in a fixed cycle keeps the time between two readings constant.
    """

    def __init__(
        self,
        rows: Collection[Setting],
        silent: Collection[str],
        costs: Mapping[str, int],
        budget: float,
        many: bool = False,
    ) -> None:
        def rank(row: Setting) -> tuple[int, int]:
            seconds = freshness(row)
            if row.key in silent:
                seconds = _SILENT_INPUT if row.key == INPUT else _SILENT
            # Settings with a long deadline give way first. The identity never does,
            # since it guards every write. A warning comes after the everyday settings.
            if row.key == "warning" and not many:
                return _ORDINARY + 1, seconds
            return 0 if row.key in IDENTITY_KEYS else seconds, seconds

        def need(row: Setting) -> float:
            return costs.get(row.key, 1) * POLL_INTERVAL / rank(row)[1]

        self._places: list[tuple[str, int, int]] = []
        late: set[str] = set()
        in_order = sorted(rows, key=lambda row: (rank(row), row.key))
        needed = sum(map(need, rows))
        reserve = _RESERVE * budget
        for (_, seconds), group in groupby(in_order, rank):
            peers = list(group)
            cost = sum(costs.get(row.key, 1) for row in peers)
            needed -= sum(map(need, peers))
            share = max(budget - min(needed, reserve), reserve / 4, 0.01)
            polls = max(round(seconds / POLL_INTERVAL), math.ceil(cost / share - 1e-9))
            budget -= cost / polls
            late.update(row.key for row in peers if polls * POLL_INTERVAL > seconds)
            for row in peers:
                self._places.append((row.key, polls, self._quietest(polls)))
        # An odd cycle goes last, or those behind it would come at uneven times.
        self._places.sort(key=lambda place: (place[0] in late, place[1]))

    def _quietest(self, polls: int) -> int:
        """Return the place in a cycle at which the fewest others are read."""
        load = [0.0] * polls
        for _, other, place in self._places:
            common = math.gcd(polls, other)
            for shared in range(place % common, polls, common):
                load[shared] += common / other
        # Each starts its search elsewhere, or rare readings would share one minute.
        start = int(len(self._places) * _GOLDEN_RATIO * polls)
        return min(range(polls), key=lambda n: (round(load[n], 6), (n - start) % polls))

    def due(self, poll: int) -> list[str]:
        """List what is read after a poll, the most urgent first."""
        return [key for key, polls, place in self._places if poll % polls == place]
