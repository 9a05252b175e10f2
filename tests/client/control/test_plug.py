"""A turn-on waits 30 s for a projector whose plug may just have been switched on."""

import asyncio
from contextlib import suppress

from homeassistant.exceptions import HomeAssistantError

from simulator.power import Phase

from .support import on_each_lamp, on_each_protocol


async def replug(site, off_for, boot_time):
    await site.sim.set_mains(False)
    await asyncio.sleep(off_for)
    site.sim.boot_time = boot_time
    await site.sim.set_mains(True)
    assert site.rig.state() == "off"


@on_each_protocol
async def test_it_waits_30_seconds_and_only_then_fails(install, failures):
    site = await install(on=False)
    await replug(site, off_for=3, boot_time=29)
    await site.turn(on=True)
    await asyncio.sleep(60)
    assert (site.sim.power.phase, failures()) == (Phase.ON, [])

    await site.stand_by()
    await replug(site, off_for=3, boot_time=50)
    turn_on = asyncio.create_task(site.turn(on=True))
    await asyncio.sleep(29.9)
    assert not (turn_on.done() and turn_on.exception())
    assert failures() == []
    await asyncio.sleep(90)
    with suppress(HomeAssistantError):
        await turn_on
    # The caller of a unit that answers no key has gone on, and so an event tells.
    reports = bool(turn_on.exception()) + len(failures())
    assert (site.sim.power.lit, reports) == (False, 1)


@on_each_lamp
async def test_one_that_was_unplugged_as_soon_as_it_had_cooled(install, unit, failures):
    site = await install()
    await site.turn(on=False)
    await site.rig.until("power_state", "standby")
    await replug(site, off_for=200, boot_time=29)
    await site.turn(on=True)
    await site.select(source := [*unit.sources][1])
    await asyncio.sleep(90)
    assert (site.sim.power.phase, failures()) == (Phase.ON, [])
    assert site.sim.peek("input") == unit.sources[source]
