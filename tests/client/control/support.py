"""What the tests of requests share."""

import asyncio
from typing import NamedTuple

from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component
import pytest

from simulator.projector import Kind
from tests.support.bench import DOMAIN
from tests.support.units import BASIC_UNITS, UNITS


def on(*names):
    """Run a test on these set-ups."""
    units = [unit for unit in (*UNITS, *BASIC_UNITS) if unit.name in names]
    assert len(units) == len(names)
    return pytest.mark.parametrize("unit", units, ids=lambda unit: unit.name)


WITH_LEVELS = ("home-sdcp", "home-serial", "hitachi-9715", "vph-g90", "adcp-tcp")
on_each_make = on(*WITH_LEVELS)
on_each_protocol = on(*WITH_LEVELS, "pjlink")
# A G90 has tubes, and neither warms up nor cools down.
on_each_lamp = on(*(name for name in WITH_LEVELS if name != "vph-g90"), "pjlink")


class Modes(NamedTuple):
    """Two picture modes, the factory's first, each with the simulator's code."""

    key: str
    codes: dict[str, int]


def modes_of(unit):
    if unit.name.startswith("vph"):
        return Modes("video_memory", {"memory_1": 1, "memory_2": 2})
    if unit.name.startswith("hitachi"):
        return Modes("picture_mode", {"normal": 0, "cinema": 1})
    return Modes("picture_mode", {"cinema_film_1": 0, "cinema_film_2": 1})


def picture(site):
    """Return the simulator's source and mode, counted from 0, and its brightness."""
    sim, modes = site.sim, modes_of(site.unit)
    source = [*site.unit.sources.values()].index(sim.peek("input"))
    mode = [*modes.codes.values()].index(sim.peek(modes.key))
    return source, mode, sim.peek("brightness")


def states_for(site, source=None, mode=None, brightness=None):
    """Return the entities of a scene that asks for a `picture`, or for a part of it."""
    rig, modes, states = site.rig, modes_of(site.unit), {}
    if brightness is not None:
        states[rig.entity("brightness")] = str(brightness)
    if mode is not None:
        states[rig.entity(modes.key)] = [*modes.codes][mode]
    if source is not None:
        states[rig.player] = {"state": "on", "source": [*site.unit.sources][source]}
    return states


def pick_mode_by_remote(site, mode):
    modes = modes_of(site.unit)
    site.sim.poke(modes.key, [*modes.codes.values()][mode])


def pending(rig):
    return {each["setting"]: each["value"] for each in rig.attributes()["pending"]}


def notice(rig, key):
    return ir.async_get(rig.hass).async_get_issue(DOMAIN, f"{key}_{rig.entry.entry_id}")


def sent(sim, item):
    """Count the commands about an item that reached a simulator."""
    passive = (Kind.READ, Kind.LOGIN)
    return sum(r.item == item and r.kind not in passive for r in sim.requests)


async def outage(sim, seconds):
    sim.faults.vanished = True
    sim.later(seconds, lambda: setattr(sim.faults, "vanished", False))
    await asyncio.sleep(0)


async def set_up_scenes(hass):
    for domain in ("homeassistant", "scene"):
        assert await async_setup_component(hass, domain, {})


async def scene(hass, service, context=None, **data):
    await set_up_scenes(hass)
    await hass.services.async_call(
        "scene", service, data, blocking=True, context=context
    )
