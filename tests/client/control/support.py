"""What the tests of requests share."""

import asyncio

from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component
import pytest

from simulator.projector import Kind
from tests.support.bench import DOMAIN
from tests.support.units import UNITS


def on(*names):
    """Run a test on these set-ups."""
    units = [unit for unit in UNITS if unit.name in names]
    assert len(units) == len(names)
    return pytest.mark.parametrize("unit", units, ids=lambda unit: unit.name)


WITH_LEVELS = ("home-sdcp", "home-serial", "hitachi-9715", "vph-g90", "adcp-tcp")
on_each_make = on(*WITH_LEVELS)
_PJLINK = [unit.name for unit in UNITS if "pjlink" in unit.name][:1]
on_each_protocol = on(*WITH_LEVELS, *_PJLINK)
# A G90 has tubes, and neither warms up nor cools down.
on_each_lamp = on(*(name for name in WITH_LEVELS if name != "vph-g90"), *_PJLINK)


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


async def scene(hass, service, **data):
    for domain in ("homeassistant", "scene"):
        assert await async_setup_component(hass, domain, {})
    await hass.services.async_call("scene", service, data, blocking=True)
