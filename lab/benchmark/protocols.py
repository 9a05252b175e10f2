"""Every measure on every wiring, beside Home Assistant's own integration."""

import asyncio
from collections.abc import Sequence
import json

from . import figures, power, suite
from .figures import Figure, Measure
from .installation import Installation, installation
from .unit import Unit
from .wirings import WIRINGS, Wiring

BASELINE = "Baseline: `sony_projector`, VPL-VW520ES"
_BASELINE_MEASURES = (figures.NOTICED, figures.REQUESTS_ON, figures.REQUESTS_STANDBY)


async def measure(
    wirings: Sequence[Wiring], measures: Sequence[Measure]
) -> tuple[list[Figure], list[Figure]]:
    """Return the integration's figures, and the baseline's."""
    async with installation() as home:
        jobs = [
            await _job(home, each, wiring)
            for wiring in wirings
            for each in measures
            if suite.applies(each, wiring)
        ]
        baseline = [
            await _job(home, each, WIRINGS["cinema-sdcp"])
            for each in _BASELINE_MEASURES
            if each in measures
        ]
        async with home.running(_baseline_yaml([unit for _, unit in baseline])):
            await home.add([unit for _, unit in jobs])
            await home.enable_every_entity(
                [unit for each, unit in jobs if each is figures.REQUESTS_ALL]
            )
            return await asyncio.gather(
                suite.take(home, jobs), _take_baseline(home, baseline)
            )


async def _job(home: Installation, measure: Measure, wiring: Wiring) -> suite.Job:
    return measure, await home.build(wiring, on=measure is not figures.REQUESTS_STANDBY)


def _baseline_yaml(units: list[Unit]) -> str:
    switches = []
    for number, unit in enumerate(units):
        name = f"baseline_{number}"
        unit.entities["media_player"] = f"switch.{name}"
        switches.append({"platform": "sony_projector", "host": unit.host, "name": name})
    return f"switch: {json.dumps(switches)}"


async def _take_baseline(home: Installation, jobs: list[suite.Job]) -> list[Figure]:
    async def take_one(measure: Measure, unit: Unit) -> Figure:
        if measure is figures.NOTICED:
            value = await power.noticing(home, unit, cycles=1)
        else:
            value = await unit.requests_a_minute(suite.WINDOW)
        return Figure(measure, BASELINE, value)

    return await asyncio.gather(*(take_one(*job) for job in jobs))
