"""How close a long run of reads comes to the speed of the wire."""

import asyncio
from dataclasses import dataclass

from simulator.power import now

from ..api import TIMEOUT
from .changes import change_of
from .figures import REPLY_TIME, SLOW_REPLY_TIME
from .installation import Installation
from .unit import Unit

_RUNS = 3
_LOCK_TIME = 3.0
_SAVE = "projector_control.save_backup"


@dataclass(frozen=True, order=True)
class Run:
    """What a run of requests took, as a multiple of the least that it could take."""

    ratio: float
    requests: int


def _run(unit: Unit, seconds: float, requests: int) -> Run:
    least = requests * REPLY_TIME + (requests - 1) * unit.setup.gap
    return Run(seconds / least, requests)


async def _one_refresh(home: Installation, unit: Unit) -> Run:
    for on in (False, True):
        changed = home.change(unit.player, "on" if on else "off")
        start = now()
        unit.sim.power.jump(on)
        await changed
        await unit.tap.silence(2)
    requests = unit.tap.since(start)
    # A poll that follows closely asks for nothing new, and is no part of the refresh.
    frames = [(request.item, request.frame[-8:-2]) for request in requests]
    count = max(frames.index(frame) for frame in frames) + 1
    return _run(unit, requests[count - 1].at + REPLY_TIME - requests[0].at, count)


async def refresh(home: Installation, unit: Unit) -> Run:
    """Time the reading of everything, from the poll that finds the projector on."""
    runs = sorted([await _one_refresh(home, unit) for _ in range(_RUNS)])
    return runs[_RUNS // 2]


async def _one_change(home: Installation, unit: Unit, key: str) -> Run:
    parent, level = change_of(unit, key), unit.entities["contrast"]
    await unit.tap.silence(1)
    start, value = now(), int(home.states[level]["state"]) + 1
    arrived = home.change(level, str(value), 3 * TIMEOUT)
    seen = parent.watch(home, 3 * TIMEOUT)
    parent.make()
    # A level that was left for its ordinary turn would make the run long.
    unit.sim.poke("contrast", value)
    await asyncio.gather(seen, arrived)
    await unit.tap.silence(1)
    requests = unit.tap.since(start)
    requests = requests[[each.item for each in requests].index(parent.item) :]
    return _run(unit, requests[-1].at + REPLY_TIME - requests[0].at, len(requests))


async def dependents(home: Installation, unit: Unit) -> Run:
    """Time the reads from the one that finds a new input or mode. Return the worse."""
    runs = sorted([await _one_change(home, unit, "input") for _ in range(_RUNS)])
    if "picture_mode" not in unit.entities:
        return runs[_RUNS // 2]
    return max(runs[_RUNS // 2], await _one_change(home, unit, "picture_mode"))


async def backup(home: Installation, unit: Unit) -> Run:
    """Time `save_backup` from its call to its response, storage included."""
    runs = []
    for number in range(_RUNS):
        await unit.tap.silence(1)
        start = now()
        await home.api.call(_SAVE, entity_id=unit.player, name=f"run {number}")
        runs.append(_run(unit, now() - start, len(unit.tap.since(start))))
    return sorted(runs)[_RUNS // 2]


async def everything(home: Installation, unit: Unit) -> Run:
    """Time a save of every input and mode, where each input takes time to lock."""
    sim, with_signal = unit.sim, []
    await unit.tap.silence(1)
    sim.source.lock_time = _LOCK_TIME
    sim.on_request = lambda request: with_signal.append(sim.source.stable)
    start = now()
    await home.api.call(_SAVE, entity_id=unit.player, name="all", everything=True)
    locks = sum(each.item == "input" and each.at > start for each in sim.landed)
    least = sum(with_signal) * unit.exchange_time + locks * _LOCK_TIME
    return Run((now() - start) / least, len(with_signal))


async def slow_backup(home: Installation, unit: Unit) -> Run:
    """Count the requests during a backup, first with quick replies and then slow."""
    counts = []
    for reply_time in (REPLY_TIME, SLOW_REPLY_TIME):
        unit.sim.reply_time = reply_time
        await unit.tap.silence(1)
        start = now()
        await home.api.call(_SAVE, entity_id=unit.player, name=f"{reply_time} s")
        counts.append(len(unit.tap.since(start)))
    quick, slow = counts
    return Run(slow / quick, slow)
