"""What 10, 100 and 300 projectors cost, a fifth of them dead."""

import asyncio
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from ..setups import SETUPS
from . import figures, suite
from .figures import Figure, Measure
from .installation import Installation, installation
from .unit import TRANSITION, Unit

SIZES = (10, 100, 300)
# Every ten projectors are these, so that fleets differ in size alone.
_LIVE = (
    "vpl-sdcp",
    "vpl-serial",
    "adcp-tcp",
    "adcp-serial",
    "vph-g90",
    "hitachi-serial",
    "hitachi-9715",
    "pjlink",
)
_SILENT, _UNPLUGGED = "vpl-sdcp", "adcp-tcp"
_UNDER_LOAD = set(figures.BY_NAME.values()) - {
    figures.REQUESTS_ON,
    figures.REQUESTS_ALL,
    figures.BLANK_SOURCE,
    figures.EVERYTHING,
    figures.SLOW_BACKUP,
}
# For the last projectors to be learned, and the registries to be saved.
_SETTLING = 30.0
_CPU = Measure("CPU above an idle Home Assistant", 0.05, "% of a core", 100)
_STALL = Measure("Longest turn of the event loop", 0.02, "ms", 1000)


@dataclass
class Usage:
    """What one Home Assistant took."""

    size: int
    cpu: float
    """The share of one core, while nobody touched anything."""
    heap: int
    stalls: dict[str, list[float]]
    """For each phase, the longest turn's own work, and the longest collection."""
    figures: list[Figure]


async def measure(
    sizes: Sequence[int], window: float
) -> tuple[int, list[Figure], list[Figure]]:
    """Return the size that is held to the targets, the costs, and its other figures."""
    judged = sizes[:2][-1]
    # Starting a Home Assistant takes a whole core, so timing waits until all are up.
    together = asyncio.Barrier(len(sizes) + 1)
    async with asyncio.TaskGroup() as group:
        tasks = [
            group.create_task(_run(size, size == judged, window, together))
            for size in (0, *sizes)
        ]
    idle, *fleets = (task.result() for task in tasks)
    usage = fleets[sizes.index(judged)]
    subject = f"{judged} projectors"
    costs = [Figure(_CPU, subject, usage.cpu - idle.cpu)]
    for phase, (work, collecting) in usage.stalls.items():
        note = f"garbage collection apart: {_STALL.show(collecting)}"
        costs.append(Figure(_STALL, f"{subject}, {phase}", work, note))
    for small, large in pairwise(fleets):
        costs += _compare(idle, small, large)
    return judged, costs, usage.figures


def _compare(idle: Usage, small: Usage, large: Usage) -> Iterator[Figure]:
    """Hold the larger fleet's cost for each projector against the smaller one's."""
    for name, share, unit, scale, decimals in (
        ("CPU", "cpu", "ms a minute", 60_000, 1),
        ("Memory", "heap", "kB", 1e-3, 0),
    ):
        with_small, with_large = (
            (getattr(usage, share) - getattr(idle, share)) / usage.size
            for usage in (small, large)
        )
        title = f"{name} for each projector, against {small.size} projectors"
        measure = Measure(title, with_small, unit, scale, decimals)
        yield Figure(measure, f"{large.size} projectors", with_large)


async def _run(
    size: int, judged: bool, window: float, together: asyncio.Barrier
) -> Usage:
    async with installation() as home, home.running():
        load = partial(home.api.command, "probe/load")
        live = await _populate(home, size)
        await together.wait()
        await asyncio.sleep(_SETTLING)
        before = await load()
        counting = [(figures.REQUESTS_ON, each) for each in live if judged]
        counted, _ = await asyncio.gather(
            suite.take(home, counting, window), asyncio.sleep(window)
        )
        after = await load()
        await together.wait()
        usage = Usage(
            size,
            cpu=(after["cpu"] - before["cpu"]) / (after["at"] - before["at"]),
            heap=await home.api.command("probe/heap"),
            stalls={"polling": after["stall"]},
            figures=counted,
        )
        if judged:
            # Walking the heap held up the polls that were due.
            await asyncio.sleep(6)
            await together.wait()
            await load()
            # After the CPU time, since it leaves the polls in step, which is cheaper.
            await _switch_all(home, live)
            usage.stalls["switching all"] = (await load())["stall"]
            usage.figures += await _take_under_load(home, live, window)
            usage.stalls["during the measures"] = (await load())["stall"]
            return usage
    # The other Home Assistants have stopped before those measures begin.
    await together.wait()
    return usage


async def _populate(home: Installation, size: int) -> list[Unit]:
    """Add the fleet, let its dead be given up, and return the rest."""
    tens = range(size // 10)
    live = [await home.build(SETUPS[name]) for _ in tens for name in _LIVE]
    silent = [await home.build(SETUPS[_SILENT]) for _ in tens]
    unplugged = [await home.build(SETUPS[_UNPLUGGED]) for _ in tens]
    await home.add([*silent, *unplugged, *live])
    gone = [home.change(unit.player, "unavailable") for unit in silent + unplugged]
    for unit in silent:
        unit.sim.faults.vanished = True
    for unit in unplugged:
        await unit.sim.set_mains(False)
    await asyncio.gather(*gone)
    return live


async def _switch_all(home: Installation, units: list[Unit]) -> None:
    """Switch everything off with one action, and on again with another."""
    players = [unit.player for unit in units]
    for action, state in (("turn_off", "standby"), ("turn_on", "on")):
        settled = [home.change(unit.entities["power_state"], state) for unit in units]
        await home.api.call(f"media_player.{action}", entity_id=players)
        await asyncio.gather(*settled)
    await asyncio.gather(*(unit.tap.silence(2) for unit in units))


async def _take_under_load(
    home: Installation, live: list[Unit], window: float
) -> list[Figure]:
    jobs: list[suite.Job] = []
    for setup in (SETUPS[name] for name in _LIVE):
        units = [unit for unit in live if unit.setup is setup]
        for lane, unit in zip(suite.lanes(setup, _UNDER_LOAD), units, strict=False):
            jobs += ((each, unit) for each in lane)
    for each, unit in jobs:
        if each is figures.REQUESTS_STANDBY:
            unit.sim.power.jump(on=False)
    await asyncio.sleep(TRANSITION)
    return await suite.take(home, jobs, window)
