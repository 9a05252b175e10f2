"""Every measure on every wiring, beside Home Assistant's own integration."""

import asyncio
from collections.abc import Sequence
import json

from ..setups import SETUPS, Setup
from . import changes, figures, suite
from .figures import Figure, Measure
from .installation import Installation, installation
from .unit import Unit

BASELINE = "Baseline: `sony_projector`, VPL-VW520ES"
_BASELINE_MEASURES = (figures.NOTICED, figures.REQUESTS_ON, figures.REQUESTS_STANDBY)


async def measure(
    setups: Sequence[Setup], measures: Sequence[Measure], window: float
) -> tuple[list[Figure], list[Figure]]:
    """Return the integration's figures, and the baseline's."""
    async with installation() as home:
        jobs = [job for setup in setups for job in await _jobs(home, setup, measures)]
        shared = [each for each in _BASELINE_MEASURES if each in measures]
        baseline = await _jobs(home, SETUPS["home-sdcp"], shared)
        async with home.running(_baseline_yaml([unit for _, unit in baseline])):
            await home.add(list(dict.fromkeys(unit for _, unit in jobs)))
            await home.enable_every_entity(
                [unit for each, unit in jobs if each is figures.REQUESTS_ALL]
            )
            return await asyncio.gather(
                suite.take(home, jobs, window), _take_baseline(home, baseline, window)
            )


async def _jobs(
    home: Installation, setup: Setup, measures: Sequence[Measure]
) -> list[suite.Job]:
    jobs: list[suite.Job] = []
    for lane in suite.lanes(setup, measures):
        unit = await home.build(setup, on=figures.REQUESTS_STANDBY not in lane)
        jobs += ((each, unit) for each in lane)
    return jobs


def _baseline_yaml(units: list[Unit]) -> str:
    switches = []
    for number, unit in enumerate(units):
        name = f"baseline_{number}"
        unit.entities["media_player"] = f"switch.{name}"
        switches.append(
            {"platform": "sony_projector", "host": unit.host(), "name": name}
        )
    return f"switch: {json.dumps(switches)}"


async def _take_baseline(
    home: Installation, jobs: list[suite.Job], window: float
) -> list[Figure]:
    async def take_one(measure: Measure, unit: Unit) -> Figure:
        if measure is figures.NOTICED:
            value = await changes.noticing(home, unit, cycles=1)
        else:
            value = await unit.requests_a_minute(window)
        return Figure(measure, BASELINE, value)

    return await asyncio.gather(*(take_one(*job) for job in jobs))
