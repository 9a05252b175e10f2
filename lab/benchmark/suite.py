"""Runs measures side by side, each on a projector of its own."""

import asyncio
from collections import defaultdict
from collections.abc import Awaitable, Callable, Iterable
from functools import partial

from . import actions, figures, power, reading
from .figures import Figure, Measure
from .installation import Installation
from .unit import Unit
from .wirings import Wiring

WINDOW = 120.0
"""Seconds over which requests and CPU time are counted."""
# Measures that ran in step would queue behind each other in the event loop.
_STAGGER = 0.037
# These keep the wire busy, and would disturb the measures that they wait for.
_AFTER = {
    figures.BUSY_ACTION: (figures.IDLE_ACTION, figures.REFRESH),
    figures.BACKUP: (figures.IDLE_ACTION, figures.REFRESH, figures.BUSY_ACTION),
}

type Job = tuple[Measure, Unit]
type _Method = Callable[[Installation, Unit], Awaitable[float | reading.Run]]


def applies(measure: Measure, wiring: Wiring) -> bool:
    """Whether a projector can do what a measure needs."""
    if measure is figures.ANNOUNCED:
        return wiring.announces
    needs_reads = (
        figures.BUSY_ACTION,
        figures.NOTICED,
        figures.REFRESH,
        figures.BACKUP,
    )
    return wiring.raw_query is not None or measure not in needs_reads


async def _count(home: Installation, unit: Unit, window: float) -> float:
    return await unit.requests_a_minute(window)


async def take(
    home: Installation, jobs: Iterable[Job], window: float = WINDOW
) -> list[Figure]:
    """Take the measures, as many at a time as leave each other alone."""
    methods: dict[Measure, _Method] = {
        figures.IDLE_ACTION: actions.on_idle_link,
        figures.BUSY_ACTION: actions.during_refresh,
        figures.NOTICED: power.noticing,
        figures.ANNOUNCED: partial(power.noticing, announced=True),
        figures.REQUESTS_ON: partial(_count, window=window),
        figures.REQUESTS_STANDBY: partial(_count, window=window),
        figures.REQUESTS_ALL: partial(_count, window=window),
        figures.REFRESH: reading.refresh,
        figures.BACKUP: reading.backup,
    }

    tasks: dict[Measure, list[asyncio.Task[Figure]]] = defaultdict(list)

    async def take_one(number: int, measure: Measure, unit: Unit) -> Figure:
        for earlier in _AFTER.get(measure, ()):
            await asyncio.gather(*tasks[earlier])
        await asyncio.sleep(number * _STAGGER)
        label = unit.wiring.label
        try:
            result = await methods[measure](home, unit)
        except Exception as error:
            error.add_note(f"{measure.title}: {label}")
            raise
        if isinstance(result, reading.Run):
            return Figure(measure, label, result.ratio, f"{result.requests} requests")
        return Figure(measure, label, result)

    in_order = []
    async with asyncio.TaskGroup() as group:
        for number, (measure, unit) in enumerate(jobs):
            in_order.append(group.create_task(take_one(number, measure, unit)))
            tasks[measure].append(in_order[-1])
    return [task.result() for task in in_order]
