"""How soon a scene that was called in standby ends, once the signal has locked."""

import asyncio
from dataclasses import dataclass
import math

from simulator.hitachi import Hitachi
from simulator.memory import Selector, Write
from simulator.pjlink import PjLink
from simulator.power import Phase, now

from ..api import TIMEOUT
from ..connection import Json
from .installation import Installation
from .unit import TRANSITION, Unit

# Seconds without a signal, one run for each. A long wait shows if retries slow down.
_LOCK_TIMES = (3.0, 6.0, 12.0)
_LONGEST_PAUSE_BETWEEN_TRIES = 6.0
_SIGNAL_READS = ("signal", "signal_stable")
# The settings that, with the input, decide where a level is kept.
_MODES = ("picture_mode", "video_memory")
# How far each level is moved. A Hitachi takes one request for each step.
_LEVEL_STEPS = 3
# In every simulator, these are the codes of the first two options of the mode.
_OLD_MODE, _NEW_MODE = 0, 1


@dataclass(frozen=True)
class Ending:
    """The time from the lock to the scene's last value."""

    seconds: float
    exchanges: int
    """How many exchanges the protocol needs for the writes made in that time."""


@dataclass(frozen=True)
class _Scene:
    """A scene as Home Assistant takes it, and as the simulator should end up."""

    states: Json
    values: dict[str, int]
    context: tuple[Selector, Selector]

    def is_in_place(self, unit: Unit) -> bool:
        return all(unit.sim.peek(item) == code for item, code in self.values.items())


def _prepare(home: Installation, unit: Unit) -> _Scene:
    """Make a scene in which every value differs from the one that it replaces."""
    sim = unit.sim
    old_input, (source, new_input) = sim.peek("input"), unit.other_source
    states: Json = {unit.player: {"state": "on", "source": source}}
    values = {"input": new_input}
    modes = [key for key in _MODES if key in unit.entities]
    for key in modes:
        entity_id = unit.entities[key]
        states[entity_id] = home.states[entity_id]["attributes"]["options"][_NEW_MODE]
        values[key] = _NEW_MODE
    # Levels are kept for each input and mode, so look at them there, and then go back.
    sim.arrange(**values)
    context = sim.context()
    for key in unit.setup.levels:
        values[key] = sim.peek(key) + _LEVEL_STEPS
        states[unit.entities[key]] = str(values[key])
    sim.arrange(**dict.fromkeys(modes, _OLD_MODE), input=old_input)
    return _Scene(states, values, context)


async def _lock_late(unit: Unit, scene: _Scene, lock_time: float) -> None:
    """Withhold the signal, and lock just after a request has found it missing."""
    sim = unit.sim
    while sim.power.phase is not Phase.ON or sim.peek("input") != scene.values["input"]:
        await unit.tap.next(1)
    # A Hitachi takes settings without a signal, so its worst case is a lock at once.
    if not isinstance(sim, Hitachi):
        await asyncio.sleep(lock_time)
        tries = {*_MODES, *_SIGNAL_READS, *unit.setup.levels}
        await unit.tap.next(_LONGEST_PAUSE_BETWEEN_TRIES, lambda r: r.item in tries)
    sim.source.lock()


async def _warm_up_late(unit: Unit, extra_time: float) -> None:
    """Prolong the warm-up, and end it just after a poll has found it still going on."""
    while not unit.sim.power.lit:
        await unit.tap.next(1)
    await asyncio.sleep(TRANSITION + extra_time)
    await unit.just_read("power", _LONGEST_PAUSE_BETWEEN_TRIES)
    unit.sim.power.jump(on=True)


def _count_exchanges(unit: Unit, writes: list[Write]) -> int:
    """Count the exchanges that some writes need. A repeated value counts once."""
    # Count requests and not writes, because one request to a G90 sets several levels.
    request_times: dict[object, float] = {}
    for write in writes:
        sent_at = max(each.at for each in unit.tap if each.at <= write.at)
        what = write.item, write.value, write.input, write.mode
        request_times.setdefault(what, sent_at)
    # To set a level, a Hitachi must read it, and a G90 must read its video memory.
    levels = {write.item for write in writes} & set(unit.setup.levels)
    level_reads = len(levels) * (unit.setup.level_exchanges - 1)
    return len(set(request_times.values())) + level_reads


async def _one_run(home: Installation, unit: Unit, lock_time: float) -> Ending:
    sim = unit.sim
    off = home.change(unit.player, "off")
    sim.power.jump(on=False)
    await off
    await unit.tap.silence(1)
    scene = _prepare(home, unit)
    sim.landed.clear()
    # A scene for PJLink ends with its input, so only the warm-up can hold it back.
    if only_input := isinstance(sim, PjLink):
        sim.power.warm_up = math.inf
    else:
        sim.source.lock_time = math.inf

    call = asyncio.create_task(home.api.call("scene.apply", entities=scene.states))
    try:
        async with asyncio.timeout(2 * TIMEOUT):
            if only_input:
                await _warm_up_late(unit, lock_time)
            else:
                await _lock_late(unit, scene, lock_time)
            locked_at, earlier_writes = now(), len(sim.landed)
            while not scene.is_in_place(unit):
                await unit.tap.next(1)
            writes = sim.landed[earlier_writes:]
            await call
    finally:
        call.cancel()

    await unit.tap.silence(1)
    levels = (write for write in sim.landed if write.item in unit.setup.levels)
    misplaced = any((write.input, write.mode) != scene.context for write in levels)
    if misplaced or not writes or not scene.is_in_place(unit):
        raise RuntimeError(f"The scene {scene.values} went wrong: {sim.landed}")
    return Ending(writes[-1].at - locked_at, _count_exchanges(unit, writes))


async def from_standby(home: Installation, unit: Unit) -> Ending:
    """Return the run that took longest, less the unit's own write times."""
    runs = [await _one_run(home, unit, lock_time) for lock_time in _LOCK_TIMES]
    return max(runs, key=lambda run: run.seconds - run.exchanges * unit.exchange_time)
