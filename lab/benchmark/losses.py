"""How long the source can be blank while replies get lost."""

import asyncio
import time

from simulator.faults import Mishap
from simulator.power import now

from ..api import TIMEOUT
from ..connection import Json
from .figures import BLANK_SOURCE, LOST_SHARE
from .installation import Installation
from .unit import Unit

# A source goes blank when several replies about the input are lost in a row. Chance
# seldom does that in two minutes, so the run forces it, once for each of these counts.
_LOST_IN_A_ROW = (2, 3)
# Time for a forced loss to be noticed, and for the source to go blank if it will.
_AFTERMATH = 15.0


def _has_source(state: Json) -> bool:
    return state["attributes"].get("source") is not None


async def _source_shown(home: Installation, unit: Unit) -> None:
    if not _has_source(home.states[unit.player]):
        await home.change(unit.player, _has_source, TIMEOUT)


async def _lose_input_replies(unit: Unit, count: int) -> None:
    """Lose the next replies about the input, and return once the last is lost."""
    faults = unit.sim.faults
    for _ in range(count):
        faults.plan(Mishap.LOST, "input")
    async with asyncio.timeout(count * TIMEOUT):
        while faults.planned:
            await unit.tap.next(1)


def longest_blank(history: list[tuple[float, Json]], until: float) -> float:
    """Return the longest time without a source. An open blank counts up to `until`."""
    longest, blank_since = 0.0, None
    for changed_at, state in history:
        if not _has_source(state):
            blank_since = changed_at if blank_since is None else blank_since
        elif blank_since is not None:
            longest, blank_since = max(longest, changed_at - blank_since), None
    return longest if blank_since is None else max(longest, until - blank_since)


async def blank_source(
    home: Installation, unit: Unit, window: float
) -> tuple[float, str]:
    """Return the longest blank in at least `window` seconds, and a note on the run."""
    await _source_shown(home, unit)
    history, end = home.record(unit.player), now() + window
    by_chance = unit.sim.faults.lose_replies(LOST_SHARE, seed=unit.setup.name)
    try:
        for count in _LOST_IN_A_ROW:
            await _lose_input_replies(unit, count)
            await asyncio.sleep(_AFTERMATH)
            await _source_shown(home, unit)
        await asyncio.sleep(end - now())
        await _source_shown(home, unit)
    except TimeoutError:
        # A blank that is over the target already is a result. Otherwise there is none.
        if (longest := longest_blank(history, time.time())) <= BLANK_SOURCE.target:
            raise
        return longest, "at least: the run was cut short"
    lost = by_chance.lost + sum(_LOST_IN_A_ROW)
    return longest_blank(history, time.time()), f"{lost} replies lost"
