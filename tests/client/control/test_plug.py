"""A turn-on waits 30 s for a projector whose plug may just have been switched on."""

import asyncio

from homeassistant.exceptions import HomeAssistantError

from custom_components.projector_control.client.clock import now
from simulator.power import Phase

from .support import on_each_lamp, on_each_protocol


async def plug_in(site, boot_time):
    site.sim.boot_time = boot_time
    await site.sim.set_mains(True)
    assert site.rig.state() == "off"


@on_each_protocol
async def test_it_waits_30_seconds_and_no_longer(install, failures):
    site = await install(on=False)
    await site.sim.set_mains(False)
    await plug_in(site, boot_time=50)
    asked_at, errors = now(), []
    try:
        await site.turn(on=True)
    except HomeAssistantError as error:
        errors.append(error)
        assert now() - asked_at >= 30
    await asyncio.sleep(90)
    # A unit that answers no key lets its caller go on, and so fails by an event.
    reported = failures()
    assert (site.sim.power.strikes, len(errors + reported)) == (0, 1)

    await site.sim.set_mains(False)
    await plug_in(site, boot_time=29)
    await site.turn(on=True)
    await asyncio.sleep(60)
    assert (site.sim.power.phase, failures()) == (Phase.ON, reported)


@on_each_lamp
async def test_one_that_was_unplugged_as_soon_as_it_had_cooled(install, unit, failures):
    site = await install()
    await site.turn(on=False)
    await site.rig.until("power_state", "standby")
    await site.sim.set_mains(False)
    await asyncio.sleep(200)
    await plug_in(site, boot_time=29)
    await site.turn(on=True)
    await site.select(source := [*unit.sources][1])
    await asyncio.sleep(90)
    assert (site.sim.power.phase, failures()) == (Phase.ON, [])
    assert site.sim.peek("input") == unit.sources[source]
