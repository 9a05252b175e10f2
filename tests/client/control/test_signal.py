"""A setting waits for a signal that has dropped, but not if it is only greyed out."""

import asyncio

from custom_components.projector_control.client.clock import now
from simulator.faults import Refusal
from tests.support.checks import fails

from .support import on, on_each_make, pending, picture, scene, states_for


@on("home-sdcp", "home-serial", "vph-g90", "adcp-tcp")
async def test_it_waits_for_a_signal_that_drops_long_after_the_start(install, failures):
    site = await install()
    await asyncio.sleep(300)
    for seconds, value in ((1, 11), (12, 12), (45, 13)):
        site.sim.source.drop(seconds)
        await site.set_level("brightness", value)
        await asyncio.sleep(seconds + 6)
        assert (site.sim.peek("brightness"), failures()) == (value, [])

    site.sim.source.drop(8)
    await scene(site.rig.hass, "apply", entities=states_for(site, None, 1, 14))
    await asyncio.sleep(20)
    assert (picture(site), failures()) == ((0, 1, 14), [])


@on_each_make
async def test_a_greyed_out_setting_fails_soon(install, unit, failures):
    site = await install()
    site.faults.items["picture_mute"] = Refusal.NOW
    asked_at = now()
    # A G90 has only one code for what it cannot do just now.
    with fails("signal_unstable" if unit.name == "vph-g90" else "not_now"):
        await site.mute(True)
    assert now() - asked_at < 5
    site.faults.items.clear()
    await asyncio.sleep(30)
    assert (site.sim.peek("picture_mute"), failures()) == (0, [])


@on("home-sdcp", "home-serial", "hitachi-9715", "adcp-tcp")
async def test_it_holds_up_nothing_in_a_scene(hass, install, failures):
    site = await install()
    states = states_for(site, 1, 1, 12) | {site.rig.entity("contrast"): "25"}
    await site.stand_by()
    site.faults.items["contrast"] = Refusal.NOW
    await scene(hass, "apply", entities=states)
    await site.rig.until("power_state", "on")
    await asyncio.sleep(12)
    assert picture(site) == (1, 1, 12)
    await asyncio.sleep(25)
    assert (pending(site.rig), failures()) == ({}, [("contrast", "not_now")])


@on("hitachi-serial")
async def test_nor_does_one_that_would_have_to_go_first(hass, install, failures):
    site = await install()
    states = states_for(site, 1, 1, 12) | {site.rig.entity("color_temperature"): "high"}
    await site.stand_by()
    site.faults.items["color_temperature"] = Refusal.NOW
    await scene(hass, "apply", entities=states)
    await site.rig.until("power_state", "on")
    await asyncio.sleep(12)
    assert picture(site) == (1, 1, 12)
    await asyncio.sleep(25)
    assert failures() == [("color_temperature", "not_now")]
