"""How soon a request that had to wait is sent."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from functools import partial
import math

from simulator.power import now

from ..api import TIMEOUT
from ..connection import ApiError
from .installation import Installation
from .unit import Unit

# Long enough for any first, quicker tries to be over.
_HELD_FOR = 6.0
_OUTAGE = 15.0


async def _landing(unit: Unit, item: str, since: float) -> float:
    """Return when a write took effect."""
    async with asyncio.timeout(2 * TIMEOUT):
        while True:
            for write in unit.sim.landed:
                if write.item == item and write.at > since:
                    return write.at
            await unit.tap.next(1)


async def _hold(
    unit: Unit, call: asyncio.Task[None], item: str, release: Callable[[], object]
) -> float:
    """Make a request possible just after the answer has once more been no."""
    start = now()
    await asyncio.sleep(_HELD_FOR)
    asked = item if item == "contrast" else "power"
    await unit.tap.next(_HELD_FOR, lambda each: each.item == asked)
    release()
    possible_at = now()
    taken = await _landing(unit, item, start - 1) - possible_at
    await call
    return taken


async def _through_outage(home: Installation, unit: Unit) -> float:
    start, unit.sim.faults.vanished = now(), True
    # The caller is told that it has not gone through yet.
    with suppress(ApiError):
        await home.api.call("media_player.turn_off", entity_id=unit.player)
    await asyncio.sleep(start + _OUTAGE - now())
    back_at, unit.sim.faults.vanished = now(), False
    return await _landing(unit, "power", start) - unit.tap.since(back_at)[0].at


async def longest_wait(home: Installation, unit: Unit) -> tuple[float, str]:
    """Return the longest wait, and what the request had been waiting for."""
    power, source = unit.sim.power, unit.sim.source

    def call(
        action: str, key: str = "media_player", **data: object
    ) -> asyncio.Task[None]:
        entity_id = unit.entities[key]
        return asyncio.create_task(home.api.call(action, entity_id=entity_id, **data))

    waits = {}
    # A CRT knows no warm-up or cooling.
    if power.warm_up:
        # Or a lamp that was lit a while ago would go back to warming up.
        power.jump(on=True)
        power.warm_up = power.cool_down = math.inf
        off = home.change(unit.player, "off")
        await call("media_player.turn_off")
        await off
        await asyncio.sleep(_HELD_FOR)
        on = call("media_player.turn_on")
        waits["cooling"] = await _hold(unit, on, "power", partial(power.jump, False))
        pick = call("media_player.select_source", source=unit.other_source[0])
        waits["warm-up"] = await _hold(unit, pick, "input", partial(power.jump, True))
    else:
        await call("media_player.select_source", source=unit.other_source[0])
    if unit.setup.levels:
        await unit.tap.silence(1)
        source.drop(math.inf)
        value = unit.sim.peek("contrast") + 1
        level = call("number.set_value", "contrast", value=value)
        waits["no signal"] = await _hold(unit, level, "contrast", source.lock)
    await unit.tap.silence(1)
    waits["outage"] = await _through_outage(home, unit)
    worst = max(waits, key=waits.__getitem__)
    return waits[worst], f"after {worst}"
