"""How long an action takes to show."""

import asyncio
from collections.abc import Iterator
from dataclasses import dataclass
import itertools
from statistics import median, quantiles

from simulator.power import now
from simulator.projector import Kind, Request

from .installation import Installation
from .unit import Unit

_SETTING = "picture_mute"
_IDLE_SAMPLES, _LEVEL_SAMPLES, _BUSY_SAMPLES = 21, 11, 60
# By then the last write has been read back, and a TCP connection released.
_IDLE_AFTER = 0.7
# Not a G90's video memory: each write names it, so that read is allowed for already.
_CONTEXT = ("input", "picture_mode")


@dataclass(frozen=True)
class LevelWrite:
    """The time of a write to a level, and whether its input or mode was read first."""

    seconds: float
    reads_context: bool


def _states(unit: Unit) -> Iterator[str]:
    return itertools.cycle(("off", "on") if unit.sim.peek(_SETTING) else ("on", "off"))


async def _switch(home: Installation, unit: Unit, state: str) -> float:
    entity_id = unit.entities[_SETTING]
    return await home.time_action(f"switch.turn_{state}", entity_id, state)


async def on_idle_link(home: Installation, unit: Unit) -> float:
    """Return the median time of an action that finds the wire unused."""
    times = []
    for state in itertools.islice(_states(unit), _IDLE_SAMPLES):
        await unit.tap.silence(_IDLE_AFTER)
        times.append(await _switch(home, unit, state))
    return median(times)


def _reads_context_first(requests: list[Request]) -> bool:
    """Say whether the input or the mode was read before anything was written."""
    before_write = itertools.takewhile(
        lambda each: each.kind in (Kind.READ, Kind.LOGIN), requests
    )
    return any(each.item in _CONTEXT for each in before_write)


async def lone_level(home: Installation, unit: Unit) -> LevelWrite:
    """Return the median time of moving contrast by one, with the wire unused."""
    entity_id = unit.entities["contrast"]
    start = int(home.states[entity_id]["state"])
    times, context_reads = [], 0
    for sample in range(1, _LEVEL_SAMPLES + 1):
        await unit.tap.silence(_IDLE_AFTER)
        value, called_at = start + sample % 2, now()
        times.append(
            await home.time_action(
                "number.set_value", entity_id, str(value), value=value
            )
        )
        context_reads += _reads_context_first(unit.tap.since(called_at))
    # A poll may read the input just before a write or two, which earns no allowance.
    return LevelWrite(median(times), context_reads > _LEVEL_SAMPLES / 2)


def _is_refresh(request: Request) -> bool:
    return request.item not in ("power", _SETTING)


async def during_refresh(home: Installation, unit: Unit) -> float:
    """Return the 95th percentile of actions spread evenly over a refresh's exchange."""
    exchange = unit.exchange_time
    states = _states(unit)
    times: list[float] = []
    async with asyncio.timeout(3 * _BUSY_SAMPLES):
        while len(times) < _BUSY_SAMPLES:
            # A raw command may have changed anything, so everything is read again.
            await home.api.call(
                "projector_control.send_raw",
                entity_id=unit.player,
                command=unit.setup.raw_query,
            )
            refreshing = await unit.tap.next(1, _is_refresh)
            while refreshing and len(times) < _BUSY_SAMPLES:
                await asyncio.sleep(exchange * len(times) / _BUSY_SAMPLES)
                taken = await _switch(home, unit, next(states))
                # It counts only if the refresh goes on after it.
                if refreshing := await unit.tap.next(4 * exchange, _is_refresh):
                    times.append(taken)
    return quantiles(times, n=20, method="inclusive")[-1]
