"""A value that waits for someone else's start is never lost in silence."""

import asyncio
from contextlib import suppress

from homeassistant.exceptions import HomeAssistantError

from .support import on


@on("vpl-sdcp", "hitachi-9715", "adcp-tcp")
async def test_a_start_by_the_remote_that_fails_is_told(install, failures):
    site = await install(on=False)
    site.sim.power.failing_strikes = 1
    site.sim.switch(on=True)
    await site.rig.until("power_state", "warming_up")
    await site.rig.set("contrast", 6)
    await asyncio.sleep(300)
    assert failures() == [("contrast", "did_not_start")]


@on("vpl-sdcp", "hitachi-9715", "adcp-tcp")
async def test_a_start_that_meets_our_earlier_turn_off(install, failures):
    site, refused = await install(on=False), True
    await site.turn(on=False)
    await asyncio.sleep(2)
    site.sim.switch(on=True)
    await asyncio.sleep(0.5)
    with suppress(HomeAssistantError):
        await site.rig.set("contrast", 6)
        refused = False
    await asyncio.sleep(300)
    assert refused or failures() or site.sim.peek("contrast") == 6
