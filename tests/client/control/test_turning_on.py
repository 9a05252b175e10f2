"""In doubt a lamp is not lit, and what is off can be switched on."""

import asyncio
import math

from homeassistant.exceptions import HomeAssistantError
import pytest

from custom_components.projector_control.client.control import wake
from simulator.power import Phase
from simulator.sony_vph import SonyVph
from tests.support.checks import fails

from .support import notice, on, on_each_lamp, on_each_protocol, pending, sent


@on_each_lamp
async def test_a_lamp_that_fails_to_strike_is_struck_once(install, unit, failures):
    site = await install()
    await site.stand_by()
    site.sim.power.failing_strikes = math.inf
    await site.turn(on=True)
    await site.turn(on=True)
    await site.select([*unit.sources][1])
    await asyncio.sleep(330)
    assert site.sim.power.strikes == 1
    assert failures()[0] == ("power", "did_not_start")
    assert [setting for setting, _ in failures()] == ["power", "input"]


@on("hitachi-serial", "vpl-sdcp")
async def test_a_fault_is_the_only_sign_of_a_failed_strike(install, failures):
    site = await install(on=False)
    power = site.sim.power
    power.warm_up, power.cool_down, power.failing_strikes = 0, 0, math.inf
    await site.turn(on=True)
    await asyncio.sleep(90)
    assert (power.strikes, failures()) == (1, [("power", "did_not_start")])


@on("home-sdcp")
async def test_one_that_vanishes_early_in_cooling_is_unavailable(install):
    site = await install()
    await site.turn(on=False)
    await asyncio.sleep(6)
    site.faults.vanished = True
    await asyncio.sleep(200)
    assert site.history("power_state") == ["cooling", "unavailable"]


@on_each_protocol
async def test_one_without_effect_is_repeated_a_few_times(install, failures):
    site = await install(on=False)
    site.faults.plan_no_effect("power", times=5)
    await site.turn(on=True)
    await asyncio.sleep(90)
    assert (sent(site.sim, "power"), site.rig.state()) == (3, "off")
    assert failures() == [("power", "did_not_start")]
    await site.turn(on=True)
    await asyncio.sleep(90)
    assert (site.sim.power.phase, len(failures())) == (Phase.ON, 1)


@on_each_lamp
@pytest.mark.parametrize("cut", [12, 60])
async def test_not_after_a_mains_cut(install, failures, cut):
    site = await install()
    await site.turn(on=False)
    await asyncio.sleep(6)
    await site.turn(on=True)
    assert pending(site.rig) == {"power": "on"}
    await site.sim.set_mains(False)
    await asyncio.sleep(cut)
    await site.sim.set_mains(True)
    await asyncio.sleep(60)
    assert (site.sim.power.strikes, failures()) == (0, [("power", "mains_cut")])


@on("adcp-tcp")
async def test_not_after_someone_elses_turn_off_which_shows_late(install, failures):
    site = await install()
    site.sim.switch(on=False)
    await site.turn(on=True)
    await asyncio.sleep(90)
    assert (site.sim.power.lit, failures()) == (False, [("power", "turned_off")])


@on_each_protocol
async def test_a_needless_one_is_sent_and_not_kept(install):
    site = await install()
    await site.next_poll()
    await site.turn(on=True)
    site.sim.switch(on=False)
    await asyncio.sleep(90)
    assert (sent(site.sim, "power"), site.sim.power.lit) == (1, False)


@on("vpl-sdcp")
async def test_one_without_effect_is_reported_across_a_reload(install, failures):
    site = await install(on=False)
    site.faults.plan_no_effect("power")
    await site.turn(on=True)
    await site.rig.reload()
    await asyncio.sleep(30)
    assert failures() == [("power", "did_not_start")]


async def fall_asleep(site):
    await site.turn(on=False)
    await site.rig.until("power_state", "standby", timeout=180)
    await site.rig.reload()
    assert site.rig.state() == "off"
    assert site.rig.attributes("power_state")["assumed_state"]
    assert site.log() == []


@on("home-serial")
async def test_a_serial_unit_that_is_silent_in_standby(install, unit, failures):
    site = await install(only_keys_in_standby=True)
    await fall_asleep(site)
    await site.turn(on=True)
    assert site.rig.state("power_state") == "warming_up"
    await site.select("HDMI 2")
    await asyncio.sleep(60)
    assert (site.sim.peek("input"), failures()) == (unit.sources["HDMI 2"], [])
    assert site.history("media_player")[-2:] == ["off", "on"]


@on("home-sdcp", "adcp-tcp")
async def test_wake_on_lan(install, monkeypatch, failures):
    site = await install(leaves_network_in_standby=True)
    port = await site.sim.serve_wake_on_lan(site.port.host)
    monkeypatch.setattr(wake, "PORT", port.port)
    await fall_asleep(site)
    site.sim.remote_start = False
    await site.turn(on=True)
    await asyncio.sleep(120)
    assert (site.rig.state(), failures()) == ("off", [("power", "did_not_wake")])
    site.sim.remote_start = True
    await site.turn(on=True)
    await site.rig.until("power_state", "on", timeout=40)

    # It leaves the network before anyone can tell that it has cooled.
    await site.turn(on=False)
    await asyncio.sleep(10)
    await site.turn(on=True)
    await asyncio.sleep(60)
    assert (site.sim.power.phase, len(failures())) == (Phase.ON, 1)


@on("hitachi-9715")
async def test_a_unit_that_nothing_can_wake_says_what_to_change(install, unit):
    site = await install(leaves_network_in_standby=True)
    await fall_asleep(site)
    with pytest.raises(HomeAssistantError, match=unit.standby_menu):
        await site.turn(on=True)


async def test_a_g70_that_ignores_us(bench, failures):
    sim = bench.sim(SonyVph("VPH-G70"))
    await sim.serve_serial(path := bench.path())
    rig = await bench.add_serial(path, "vph_g70")
    sim.requests.clear()
    await asyncio.sleep(3600)
    assert len(sim.requests) + sim.unheard <= 4

    await rig.call("media_player.turn_on")
    await rig.call("media_player.select_source", source="Input B")
    await asyncio.sleep(60)
    assert sim.peek("input") == 2

    sim.source.present = False
    await asyncio.sleep(1000)
    assert rig.state() == "on"
    with fails("ignored"):
        await rig.set("picture_mute", True)
    await rig.call("media_player.turn_off")
    await asyncio.sleep(310)
    assert notice(rig, "still_on")
    await rig.call("media_player.turn_off")
    sim.source.present = True
    await asyncio.sleep(20)
    assert (sim.power.lit, rig.state(), notice(rig, "still_on")) == (False, "off", None)
    assert failures() == [("power", "still_on")]


@on_each_lamp
async def test_a_later_turn_off_is_not_taken_for_ours_that_was_ignored(
    install, failures
):
    site = await install()
    await site.lull()
    site.faults.ignore_power_off(3)
    await site.turn(on=False)
    await site.turn(on=True)
    await asyncio.sleep(14)
    assert site.sim.switch(on=False)
    await asyncio.sleep(330)
    assert (site.sim.power.strikes, site.sim.power.lit) == (0, False)
    assert failures() == [("power", "turned_off")]
