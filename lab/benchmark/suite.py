"""Runs measures side by side, each lane on a projector of its own."""

import asyncio
from collections import defaultdict
from collections.abc import Awaitable, Callable, Collection, Iterable
from functools import partial
import math
import sys
import traceback

from ..connection import ApiError
from ..setups import Setup
from . import actions, changes, figures, losses, pending, reading, scene
from .figures import Figure, Measure
from .installation import Installation
from .unit import Unit

WINDOW = 126.0
"""Seconds over which requests and CPU time are counted: two cycles, and a poll."""
# Measures that ran in step would queue behind each other in the event loop.
_STAGGER = 0.037
# These keep the wire busy, and would disturb the measures that they wait for.
_AFTER = {
    figures.BUSY_ACTION: (figures.IDLE_ACTION, figures.LEVEL),
    figures.SCENE: (figures.IDLE_ACTION, figures.LEVEL),
    figures.BACKUP: (figures.IDLE_ACTION, figures.LEVEL, figures.BUSY_ACTION),
    figures.EVERYTHING: (figures.BUSY_ACTION, figures.SCENE, figures.INPUT),
    figures.SLOW_BACKUP: (figures.NOTICED, figures.INPUT),
}
# Their simulator has all 16 inputs and 16 modes of the table, which take ten minutes.
_TOO_LONG_FOR_EVERYTHING = ("hitachi-23", "hitachi-9715")
# Without a signal other settings are refused, so it has a round of its own.
_URGENT = ("picture_mute", "error"), ("signal", "signal_out_of_range")
_MODES = (("picture_mode", "lens_memory", "volume", "mute"),)
_OTHERS = (
    ("contrast", "brightness", "color_temperature", "lamp_mode", "aspect", "freeze"),
)

type Job = tuple[Measure, Unit]
type _Result = (
    float | tuple[float, str] | actions.LevelWrite | reading.Run | scene.Ending
)
type _Method = Callable[[Installation, Unit], Awaitable[_Result]]


def applies(measure: Measure, setup: Setup) -> bool:
    """Whether a projector can do what a measure needs."""
    if measure is figures.ANNOUNCED:
        return setup.announces
    if measure is figures.IDLE_ACTION or measure in figures.GROUPS["Traffic"]:
        return True
    if setup.raw_query is None:
        return False
    if measure is figures.MODES:
        return setup.has_modes
    if measure is figures.EVERYTHING and setup.name in _TOO_LONG_FOR_EVERYTHING:
        return False
    backups = figures.BACKUP, figures.EVERYTHING, figures.SLOW_BACKUP
    needs_levels = figures.LEVEL, figures.DEPENDENTS, *backups
    return bool(setup.levels) or measure not in needs_levels


def lanes(setup: Setup, measures: Collection[Measure]) -> list[list[Measure]]:
    """Group the measures that apply by the projector that they share."""
    found = defaultdict(list)
    for measure in figures.BY_NAME.values():
        if measure in measures and applies(measure, setup):
            found[measure.lane].append(measure)
    return list(found.values())


def _methods(window: float) -> dict[Measure, _Method]:
    async def count(home: Installation, unit: Unit) -> float:
        return await unit.requests_a_minute(window)

    return {
        figures.NOTICED: changes.noticing,
        figures.ANNOUNCED: partial(changes.noticing, announced=True),
        figures.INPUT: partial(changes.unseen, rounds=[["input"]], times=4),
        figures.URGENT: partial(changes.unseen, rounds=_URGENT, times=2),
        figures.MODES: partial(changes.unseen, rounds=_MODES, times=3),
        figures.OTHERS: partial(changes.unseen, rounds=_OTHERS, times=1),
        figures.IDLE_ACTION: actions.on_idle_link,
        figures.LEVEL: actions.lone_level,
        figures.BUSY_ACTION: actions.during_refresh,
        figures.PENDING: pending.longest_wait,
        figures.SCENE: scene.from_standby,
        figures.BLANK_SOURCE: partial(losses.blank_source, window=window),
        **dict.fromkeys(figures.GROUPS["Traffic"], count),
        figures.REFRESH: reading.refresh,
        figures.DEPENDENTS: reading.dependents,
        figures.BACKUP: reading.backup,
        figures.EVERYTHING: reading.everything,
        figures.SLOW_BACKUP: reading.slow_backup,
    }


def _figure(measure: Measure, unit: Unit, result: _Result) -> Figure:
    setup = unit.setup
    figure = partial(Figure, measure, setup.name)
    if isinstance(result, scene.Ending):
        note = f"{result.exchanges} exchange{'s' * (result.exchanges != 1)} to write"
        return figure(result.seconds, note, result.exchanges * unit.exchange_time)
    if isinstance(result, actions.LevelWrite):
        # The target itself covers one exchange.
        further = setup.level_exchanges - 1 + result.reads_context
        note = "input or mode read first" if result.reads_context else ""
        return figure(result.seconds, note, further * unit.exchange_time)
    if isinstance(result, reading.Run):
        result = result.ratio, f"{result.requests} requests"
    value, note = result if isinstance(result, tuple) else (result, "")
    return figure(value, note, setup.gap if measure is figures.BUSY_ACTION else 0.0)


async def take(home: Installation, jobs: Iterable[Job], window: float) -> list[Figure]:
    """Take the measures, as many at a time as leave each other alone."""
    methods = _methods(window)
    tasks: dict[Measure, list[asyncio.Task[Figure]]] = defaultdict(list)
    turns: dict[Unit, asyncio.Lock] = defaultdict(asyncio.Lock)

    async def take_one(number: int, measure: Measure, unit: Unit) -> Figure:
        async with turns[unit]:
            for earlier in _AFTER.get(measure, ()):
                await asyncio.gather(*tasks[earlier])
            await asyncio.sleep(number * _STAGGER % 5)
            try:
                return _figure(measure, unit, await methods[measure](home, unit))
            except (TimeoutError, RuntimeError, ApiError) as error:
                # It counts as a miss, and the other figures are still worth having.
                print(f"{measure.title}: {unit.setup.name}", file=sys.stderr)
                traceback.print_exception(error)
                return Figure(measure, unit.setup.name, math.inf, "did not finish")

    in_order = []
    async with asyncio.TaskGroup() as group:
        for number, (measure, unit) in enumerate(jobs):
            in_order.append(group.create_task(take_one(number, measure, unit)))
            tasks[measure].append(in_order[-1])
    return [task.result() for task in in_order]
