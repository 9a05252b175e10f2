"""How long a change at the projector can go unseen."""

import asyncio
from collections.abc import Awaitable, Callable, Iterable
from dataclasses import dataclass
import time

from ..connection import Json
from .installation import Installation
from .unit import TRANSITION, Unit

_LONGEST_INTERVAL = 150.0
# Time for the polls to find that the lamp has settled.
_SETTLING = 1.5
_ATTRIBUTES = {"input": "source", "volume": "volume_level", "mute": "is_volume_muted"}


@dataclass(frozen=True)
class Change:
    """Something that a person can do at the projector, and where it shows."""

    item: str
    """What the request that reads it is about."""
    make: Callable[[], None]
    entity_id: str
    attribute: str | None = None

    def shown(self, state: Json | None) -> object:
        """Pick its value out of its entity's state. None is for no value."""
        if state is None or state["state"] in ("unknown", "unavailable"):
            return None
        if self.attribute:
            return state["attributes"].get(self.attribute)
        return state["state"]

    def watch(self, home: Installation, timeout: float) -> Awaitable[float]:
        """Start to watch for another value. The result is its event's timestamp."""
        old = self.shown(home.states[self.entity_id])
        return home.change(self.entity_id, lambda new: self.shown(new) != old, timeout)


def change_of(unit: Unit, key: str) -> Change:
    """Return the way to change a setting to and fro."""
    sim, item = unit.sim, unit.setup.items.get(key, key)
    values: list[int] = []

    def make() -> None:
        if key == "signal":
            sim.source.present = not sim.source.present
        elif key == "input":
            sim.poke(item, unit.other_source[1])
        elif key == "error" and (fault := unit.setup.fault):
            sim.poke(fault[0], 0 if sim.peek(fault[0]) else fault[1])
        else:
            values.append(value := sim.peek(item))
            sim.poke(item, values[-2] if values[1:] else abs(value - 1))

    attribute = _ATTRIBUTES.get(key)
    entity_id = unit.player if attribute else unit.entities.get(key, "")
    return Change(unit.setup.read_with.get(key, item), make, entity_id, attribute)


async def _longest(home: Installation, unit: Unit, change: Change, times: int) -> float:
    waits = []
    for _ in range(times):
        await unit.just_read(change.item, _LONGEST_INTERVAL)
        seen, made_at = change.watch(home, _LONGEST_INTERVAL), time.time()
        change.make()
        waits.append(await seen - made_at)
    return max(waits)


async def unseen(
    home: Installation, unit: Unit, rounds: Iterable[Iterable[str]], times: int
) -> tuple[float, str]:
    """Return the longest wait, and for which setting. A round's changes overlap."""
    waits: dict[str, float] = {}
    for keys in rounds:
        changes = {
            key: change
            for key in keys
            if (change := change_of(unit, key)).shown(home.states.get(change.entity_id))
            is not None
        }
        longest = (_longest(home, unit, each, times) for each in changes.values())
        waits |= zip(changes, await asyncio.gather(*longest), strict=True)
    worst = max(waits, key=waits.__getitem__)
    return waits[worst], worst.replace("_", " ") if len(waits) > 1 else ""


async def _time_power(
    home: Installation, unit: Unit, on: bool, announced: bool
) -> float:
    """Switch at the worst moment: just after a poll has been given the old state."""
    await unit.tap.silence(2)
    await unit.just_read("power", _LONGEST_INTERVAL)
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
    return max([await _time_power(home, unit, on, announced) for on in changes])
