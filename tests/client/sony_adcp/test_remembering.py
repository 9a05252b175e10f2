"""Learning is quick at the form, and never loses a setting that has answered."""

import asyncio
from dataclasses import replace

import pytest

from simulator.faults import Refusal
from simulator.projector import Kind
from simulator.sony_adcp.commands import number
from simulator.sony_adcp.syntax import Form

from .test_learning import cycle_power
from .wire import descriptions_asked, lines, orders

XW = "VPL-XW5000ES"


def now():
    return asyncio.get_running_loop().time()


@pytest.mark.parametrize("model", [XW, "VPL-PHZ10"])
async def test_the_form_ends_with_the_everyday_entities(hass, bench, make, model):
    sim = make(model)
    sim.reply_time = 0.05
    await sim.serve_adcp(host := bench.host())
    started = now()
    step = await bench.start("network", host=host)
    assert now() - started < 5
    at_the_form = len(descriptions_asked(sim))
    assert step["result"].data["profile"]["answers"]["light_output_val"]["max"] == 1000

    rig = await bench.finish(step)
    await asyncio.sleep(15)
    asked = descriptions_asked(sim)
    assert len(asked) > 2 * at_the_form
    assert asked.count("contrast ? --info") == 1
    assert rig.state("light_output") == "500"


async def test_a_command_does_not_wait_for_the_rest(make, add):
    sim = make(XW)
    sim.reply_time = sim.write_time = 0.4
    rig = await add(sim, learned=False)
    assert "light_output" in rig.registered
    started, asked = now(), len(descriptions_asked(sim))
    await rig.call("switch.turn_on", "picture_mute")
    assert sim.value("blank") == "on"
    assert now() - started < 1.7
    await asyncio.sleep(120)
    assert len(descriptions_asked(sim)) > asked + 50


@pytest.mark.parametrize("refusal", [Refusal.ALWAYS, Refusal.NOW, Refusal.SILENCE])
async def test_an_unreadable_firmware_costs_nothing(make, add, refusal):
    sim = make(XW)
    sim.faults.items["version"] = refusal
    rig = await add(sim)
    await asyncio.sleep(60)
    before = set(rig.registered)
    assert {"light_output", "temperature"} <= before

    sim.faults.items = {"light_output_val": Refusal.ALWAYS}
    sim.requests.clear()
    await cycle_power(sim, rig)
    assert descriptions_asked(sim) == []
    assert set(rig.registered) == before
    assert await rig.get("firmware") == "2.000"


async def test_a_passing_refusal_after_an_update_removes_nothing(make, add):
    sim = make(XW)
    rig = await add(sim)
    before = set(rig.registered)
    sim.firmware = "3.000"
    sim.requests.clear()
    sim.faults.items["light_output_val"] = Refusal.ALWAYS
    await cycle_power(sim, rig)
    assert "light_output_val ? --info" in lines(sim)
    assert set(rig.registered) == before


async def test_a_range_from_standby_is_provisional(make, add):
    sim = make(XW, on=False)
    rig = await add(sim)
    sim.commands["light_output_val"] = number("light_output_val", 0, 900)
    sim.power.jump(on=True)
    await asyncio.sleep(30)
    assert rig.attributes("light_output")["max"] == 900


async def test_a_denial_while_it_goes_off_is_provisional(make, add):
    sim = make(XW)
    sim.reply_time = 0.2
    rig = await add(sim, learned=False)
    sim.power.jump(on=False)
    sim.faults.items["temperature"] = Refusal.ALWAYS
    await asyncio.sleep(90)
    assert "temperature" not in rig.registered

    sim.faults.items.clear()
    sim.power.jump(on=True)
    await asyncio.sleep(90)
    assert "temperature" in rig.registered


async def test_a_profile_of_the_first_release_keeps_its_entities(hass, make, add):
    sim = make(XW, on=False)
    rig = await add(sim)
    answers = {"light_output_val": {"min": 0, "max": 1000, "step": 1}}
    profile = {"model_name": XW, "firmware": "2.000", "heard_on": True}
    await hass.config_entries.async_unload(rig.entry.entry_id)
    hass.config_entries.async_update_entry(
        rig.entry, data={**rig.entry.data, "profile": {**profile, "answers": answers}}
    )
    sim.faults.items |= dict.fromkeys(("hdr", "light_output_val"), Refusal.ALWAYS)
    await rig.reload()
    await asyncio.sleep(20)
    assert {"hdr", "light_output", "temperature"} <= set(rig.registered)


async def test_another_model_on_the_port_is_learned_afresh(make, add):
    sim = make(XW)
    rig = await add(sim, serial=True)
    sim.model = "VPL-VW590ES"
    del sim.commands["light_output_val"]
    await cycle_power(sim, rig)
    assert "light_output" not in rig.registered


async def test_ranges_add_up_on_a_unit_without_info(make, add):
    sim = make()
    sim.unknown_forms = {Form.INFO}
    sim.withheld["aspect"] = {"squeeze"}
    rig = await add(sim)
    assert "squeeze" not in rig.attributes("aspect")["options"]
    sim.withheld["aspect"] = {"stretch"}
    await cycle_power(sim, rig)
    assert {"squeeze", "stretch"} <= set(rig.attributes("aspect")["options"])


@pytest.mark.parametrize("also_listed", [(), ("user",)])
async def test_user_1_may_read_back_as_user(make, add, also_listed):
    sim = make(XW)
    sim.user1_reads_as_user = True
    modes = sim.commands["picture_mode"]
    sim.commands["picture_mode"] = replace(modes, choices=modes.choices + also_listed)
    rig = await add(sim)
    await rig.call("select.select_option", "picture_mode", option="user_1")
    await asyncio.sleep(60)
    assert rig.state("picture_mode") == "user_1"
    assert orders(sim) == ['picture_mode "user1"']


async def test_a_slider_of_reality_creation_at_zero(make, add):
    sim = make()
    sim.set_value("real_cre", "on")
    sim.set_value("real_cre_reso", 0)
    rig = await add(sim)
    assert await rig.get("reality_creation_resolution") == 0


async def test_the_mac_address_is_told_in_standby(make, add):
    sim = make(on=False, serial_number=0x010203)
    rig = await add(sim)
    assert await rig.get("mac_address") == "cc:98:8b:01:02:03"


async def test_a_wrong_password_is_sent_once(bench, make):
    sim = make(password="Own")
    await sim.serve_adcp(host := bench.host())
    step = await bench.start("network", host=host)
    assert len(lines(sim, Kind.LOGIN)) == 1
    await bench.submit(step, password="Other")
    assert len(lines(sim, Kind.LOGIN)) == 2
