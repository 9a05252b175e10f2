"""The table is what the unit says it is."""

import asyncio
from dataclasses import replace
import json

from homeassistant.exceptions import ServiceValidationError
import pytest

from simulator.faults import Mishap, Refusal
from simulator.sony_adcp.commands import choice, number
from simulator.sony_adcp.syntax import Form

from .wire import descriptions_asked, orders


def offer(sim, command, *choices):
    sim.commands[command] = replace(sim.commands[command], choices=choices)


async def cycle_power(sim, rig):
    sim.power.jump(on=False)
    await rig.until("power_state", "standby")
    sim.power.jump(on=True)
    await asyncio.sleep(20)


@pytest.mark.parametrize("serial", [False, True])
async def test_a_unit_in_standby_describes_itself(make, add, serial):
    sim = make("VPL-XW5000ES", on=False)
    sim.commands["light_output_val"] = number("light_output_val", 10, 850)
    rig = await add(sim, serial)
    assert "lamp_mode" not in rig.registered
    assert rig.attributes()["source_list"] == ["HDMI 1", "HDMI 2"]
    laser = rig.attributes("light_output")
    assert (laser["min"], laser["max"]) == (10, 850)
    assert orders(sim) == []


async def test_an_option_never_heard_of_shows_and_works(make, add):
    sim = make("VPL-XW5000ES")
    sim.source.lock_time = 0
    offer(sim, "input", "hdmi1", "displayport7")
    rig = await add(sim)
    await rig.call("media_player.select_source", source="DisplayPort 7")
    await rig.call("select.select_option", "picture_mode", option="imax_enhanced")
    await rig.settle()
    assert orders(sim) == ['input "displayport7"', 'picture_mode "imax_enhanced"']
    assert rig.state("picture_mode") == "imax_enhanced"


async def test_a_switch_with_more_words_is_a_select(make, add):
    sim = make()
    sim.commands["high_alt_mode"] = choice("high_alt_mode", "off level1 level2")
    rig = await add(sim)
    assert rig.registered["high_altitude_mode"].domain == "select"
    await rig.set("high_altitude_mode", "Level 2")
    assert orders(sim) == ['high_alt_mode "level2"']


async def test_entities_exist_while_it_is_unreachable_at_start(make, add):
    sim = make("VPL-XW5000ES")
    rig = await add(sim)
    await sim.set_mains(False)
    await rig.reload()
    assert rig.state("light_output") == "unavailable"
    assert "imax_enhanced" in rig.attributes("picture_mode")["options"]
    assert "restored" not in rig.attributes("light_output")

    sim.requests.clear()
    await sim.set_mains(True)
    sim.power.jump(on=True)
    await rig.until("light_output", "500")
    assert descriptions_asked(sim) == []


async def test_new_firmware_is_asked_again(make, add):
    sim = make()
    rig = await add(sim)
    offer(sim, "aspect", "normal", "wide")
    await cycle_power(sim, rig)
    assert "wide" not in rig.attributes("aspect")["options"]

    sim.firmware = "3.000"
    del sim.commands["lamp_control"]
    await cycle_power(sim, rig)
    assert rig.attributes("aspect")["options"] == ["normal", "wide"]
    assert rig.state("lamp_mode") == "unknown"
    assert rig.entry.data["profile"]["firmware"] == "3.000"


@pytest.mark.parametrize("trait", ["no_info", "no_info_in_standby", "denies"])
async def test_what_standby_hides_is_learned_once_on(make, add, trait):
    sim = make("VPL-XW5000ES", on=False)
    sim.unknown_forms = {Form.INFO} if trait == "no_info" else set()
    sim.describes_in_standby = trait != "no_info_in_standby"
    if trait == "denies":
        sim.faults.items["light_output_val"] = Refusal.ALWAYS
    rig = await add(sim)
    assert "light_output" not in rig.registered

    sim.faults.items.clear()
    sim.power.jump(on=True)
    await asyncio.sleep(20)
    assert rig.state("light_output") == "500"
    assert "lamp_mode" not in rig.registered


async def test_the_problem_sensor_heeds_a_fault_row_that_is_learned_later(make, add):
    sim = make(on=False)
    sim.faults.items["warning"] = Refusal.ALWAYS
    rig = await add(sim)
    assert "warning" not in rig.registered

    sim.faults.items.clear()
    sim.power.jump(on=True)
    await asyncio.sleep(30)
    sim.warnings = ["warn_highland"]
    await rig.until("problem", "on")
    assert rig.attributes("problem")["faults"] == ["high_altitude"]


async def test_a_unit_that_describes_nothing_still_works(make, add):
    sim = make()
    sim.unknown_forms = {Form.INFO, Form.RANGE}
    rig = await add(sim)
    await rig.set("picture_mode", "bright_tv")
    await rig.press("menu")
    assert orders(sim) == ['picture_mode "brt_tv"', 'key "menu"']


async def test_a_bad_exchange_costs_no_setting(make, add):
    sim = make()
    sim.faults.items["hdr"] = Refusal.SILENCE
    sim.faults.plan(Mishap.RESET, "aspect")
    sim.faults.plan(Mishap.RESTARTED, "input")
    rig = await add(sim)
    assert {"hdr", "aspect", "lens_memory"} <= set(rig.registered)
    assert "full_1" not in rig.attributes("aspect")["options"]


async def test_unsafe_and_endless_lists_are_cut_down(make, add):
    sim = make()
    offer(sim, "aspect", "normal", 'x"\r\npower "off', "x" * 49)
    offer(sim, "hdr", *(f"m{n}" for n in range(600)))
    rig = await add(sim)
    assert rig.attributes("aspect")["options"] == ["normal"]
    with pytest.raises(ServiceValidationError):
        await rig.set("aspect", 'x"\r\npower "off')
    profile = rig.entry.data["profile"]
    assert len(profile["answers"]["hdr"]) == 256
    assert "1234567" not in json.dumps(profile)
    assert orders(sim) == []
