"""Entries that the first release made, for models whose tables have changed since."""

import asyncio

from pytest_homeassistant_custom_component.common import MockConfigEntry

from simulator.power import Phase
from simulator.sony_vpl import SonyVpl
from tests.integration.test_config_flow import reconfigure
from tests.support.bench import DOMAIN, Rig


async def stored(bench, sim, model):
    sim.power.jump(on=True)
    await bench.sim(sim).serve_sdcp(host := bench.host())
    data = {"identity": "a", "model": model, "host": host, "port": 53484, "profile": {}}
    entry = MockConfigEntry(domain=DOMAIN, version=1, title="Hall", data=data)
    entry.add_to_hass(bench.hass)
    assert await bench.hass.config_entries.async_setup(entry.entry_id)
    await asyncio.sleep(30)
    return Rig(bench.hass, entry)


async def test_an_unlisted_entry_gains_inputs_and_can_take_its_own_table(bench):
    sim = SonyVpl("VPL-EX225", like="VPL-PX41")
    rig = await stored(bench, sim, "vpl_unlisted")
    assert (rig.state(), rig.state("lamp_hours")) == ("on", "154")
    await rig.call("media_player.select_source", source="Input B")
    assert sim.peek("input") == 3

    entities = rig.player, rig.entity("lamp_hours")
    await reconfigure(bench, rig, "network", host=rig.entry.data["host"], model="EX225")
    assert "USB B" in rig.attributes()["source_list"]
    assert (rig.player, rig.entity("lamp_hours")) == entities


async def test_a_network_entry_for_a_model_that_is_listed_as_serial(bench):
    sim = SonyVpl("VPL-VW60")
    rig = await stored(bench, sim, "vpl_vw60")
    step = await reconfigure(bench, rig, "network", host=rig.entry.data["host"])
    assert step["reason"] == "reconfigure_successful"
    assert rig.entry.data["model"] == "vpl_vw60"
    await rig.call("media_player.turn_off")
    await rig.until("power_state", "standby")
    assert sim.power.phase is Phase.STANDBY


async def test_such_an_entry_may_name_its_model_again(bench):
    rig = await stored(bench, SonyVpl("VPL-VW60"), "vpl_vw60")
    host = rig.entry.data["host"]
    step = await reconfigure(bench, rig, "network", host=host, model="VW60")
    assert step.get("reason") == "reconfigure_successful", step["errors"]


async def test_a_numbered_input_outlasts_reconfiguring(bench):
    sim = SonyVpl("VPL-FX37", like="VPL-PX41")
    sim.poke("input", 5)
    rig = await stored(bench, sim, "vpl_unlisted")
    sim.poke("input", 0)
    await reconfigure(bench, rig, "network", host=rig.entry.data["host"])
    await rig.call("media_player.select_source", source="Input 5")
    assert sim.peek("input") == 5
