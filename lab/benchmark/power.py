"""How soon a change of power at the projector shows."""

import asyncio
import time

from .installation import Installation
from .unit import TRANSITION, Unit

_LONGEST_INTERVAL = 60.0
# Time for the polls to find that the lamp has settled.
_SETTLING = 1.5


async def _time_change(
    home: Installation, unit: Unit, on: bool, announced: bool
) -> float:
    """Switch at the worst moment: just after a poll has been given the old state."""
    await unit.tap.silence(2)
    if not await unit.tap.next(_LONGEST_INTERVAL, lambda each: each.item == "power"):
        raise RuntimeError(f"{unit.wiring.label} is not polled")
    if announced:
        # Here the worst moment is when a TCP connection has been released.
        await unit.tap.silence(1)
    changed = home.change(unit.player, "on" if on else "off")
    switched_at = time.time()
    unit.sim.switch(on)
    if announced:
        unit.announce(home.listener)
    taken = await changed - switched_at
    await asyncio.sleep(TRANSITION + _SETTLING - taken)
    return taken


async def noticing(
    home: Installation, unit: Unit, cycles: int = 2, announced: bool = False
) -> float:
    """Switch a projector off and on again, and return the longest wait."""
    changes = (False, True) * cycles
    return max([await _time_change(home, unit, on, announced) for on in changes])
