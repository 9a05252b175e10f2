"""What 10 and 100 projectors cost, a fifth of them dead."""

import asyncio
from dataclasses import dataclass
from functools import partial

from . import figures, suite
from .figures import Figure, Measure
from .installation import Installation, installation
from .unit import TRANSITION, Unit
from .wirings import WIRINGS

SMALL, LARGE = 10, 100
# Every ten projectors are these, so that fleets differ in size alone.
_LIVE = (
    "vpl-sdcp",
    "vpl-serial",
    "cinema-sdcp",
    "adcp-tcp",
    "adcp-serial",
    "g90",
    "hitachi-serial",
    "hitachi-9715",
)
_SILENT, _UNPLUGGED = "vpl-sdcp", "adcp-tcp"
_UNDER_LOAD = (
    figures.IDLE_ACTION,
    figures.BUSY_ACTION,
    figures.NOTICED,
    figures.ANNOUNCED,
    figures.REQUESTS_STANDBY,
    figures.REFRESH,
    figures.BACKUP,
)
_STANDBY_WINDOW = 80.0


@dataclass
class Usage:
    """What one Home Assistant took."""

    cpu: float
    """The share of one core, while nobody touched anything."""
    heap: int
    stalls: dict[str, list[float]]
    """For each phase, the loop's longest turn and the garbage collection in it."""
    figures: list[Figure]


async def measure() -> tuple[list[Figure], list[Figure]]:
    """Return the large fleet's cost, and the figures of its live projectors."""
    # Starting a Home Assistant takes a whole core, so timing waits until all are up.
    start = asyncio.Barrier(3)
    async with asyncio.TaskGroup() as group:
        tasks = [group.create_task(_run(size, start)) for size in (0, SMALL, LARGE)]
    idle, small, large = (task.result() for task in tasks)

    def compare(
        title: str, share: str, unit: str, scale: float, decimals: int
    ) -> Figure:
        """Hold the large fleet's cost for each projector against the small one's."""
        with_small, with_large = (
            (getattr(usage, share) - getattr(idle, share)) / size
            for usage, size in ((small, SMALL), (large, LARGE))
        )
        measure = Measure(title, with_small, unit, scale, decimals)
        return Figure(measure, "", with_large)

    cpu = Measure("CPU above an idle Home Assistant", 0.05, "% of a core", 100)
    each = f"for each projector (target: as with {SMALL})"
    costs = [
        Figure(cpu, "", large.cpu - idle.cpu),
        *(_stall(phase, *turn) for phase, turn in large.stalls.items()),
        compare(f"CPU {each}", "cpu", "ms a minute", 60_000, 1),
        compare(f"Memory {each}", "heap", "kB", 1e-3, 0),
    ]
    return costs, large.figures


def _stall(phase: str, longest: float, collecting: float) -> Figure:
    stall = Measure(f"Longest turn of the event loop, {phase}", 0.05, "ms", 1000)
    return Figure(stall, "", longest, f"{stall.show(collecting)} of garbage collection")


async def _run(size: int, start: asyncio.Barrier) -> Usage:
    async with installation() as home, home.running():
        load = partial(home.api.command, "probe/load")
        live = await _populate(home, size)
        await start.wait()
        await load()
        await _switch_all(home, live)
        await start.wait()
        before = await load()
        counted = await suite.take(home, [(figures.REQUESTS_ON, each) for each in live])
        if not live:
            await asyncio.sleep(suite.WINDOW)
        after = await load()
        usage = Usage(
            cpu=(after["cpu"] - before["cpu"]) / (after["at"] - before["at"]),
            heap=await home.api.command("probe/heap"),
            stalls={"polling": after["stall"], "switching all": before["stall"]},
            figures=counted,
        )
        if size == LARGE:
            # Walking the heap held up the loop, and the polls that were due.
            await asyncio.sleep(6)
            await load()
            usage.figures += await _take_under_load(home, live)
            usage.stalls["during the measures"] = (await load())["stall"]
        return usage


async def _populate(home: Installation, size: int) -> list[Unit]:
    """Add the fleet, let its dead be given up, and return the rest."""
    tens = range(size // 10)
    live = [await home.build(WIRINGS[name]) for _ in tens for name in _LIVE]
    silent = [await home.build(WIRINGS[_SILENT]) for _ in tens]
    unplugged = [await home.build(WIRINGS[_UNPLUGGED]) for _ in tens]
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
    if not (players := [unit.player for unit in units]):
        return
    for action, state in (("turn_off", "standby"), ("turn_on", "on")):
        settled = [home.change(unit.entities["power_state"], state) for unit in units]
        await home.api.call(f"media_player.{action}", entity_id=players)
        await asyncio.gather(*settled)
    await asyncio.gather(*(unit.tap.silence(2) for unit in units))


async def _take_under_load(home: Installation, live: list[Unit]) -> list[Figure]:
    jobs: list[suite.Job] = []
    for wiring in (WIRINGS[name] for name in _LIVE):
        measures = [each for each in _UNDER_LOAD if suite.applies(each, wiring)]
        units = [unit for unit in live if unit.wiring is wiring]
        jobs += zip(measures, units, strict=False)
    resting = [unit for each, unit in jobs if each is figures.REQUESTS_STANDBY]
    for unit in resting:
        unit.sim.power.jump(on=False)
    await asyncio.sleep(TRANSITION)
    return await suite.take(home, jobs, _STANDBY_WINDOW)
