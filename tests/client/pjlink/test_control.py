"""The `pjlink` model, with the quirks of real units."""

import asyncio

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
import pytest

from simulator.faults import Refusal
from simulator.projector import Kind


def written(sim):
    return [r.frame for r in sim.requests if r.kind in (Kind.WRITE, Kind.STEP)]


@pytest.mark.parametrize(
    ("model", "title", "source", "frame"),
    [
        ("VPL-FX30", "Sony VPL-FX30", "Digital 2", b"%1INPT 32\r"),
        ("CP-EX301N", "Hitachi CP-EX301N", "HDMI 1", b"%1INPT 31\r"),
        ("Class 2", "Example Class 2", "HDMI A", b"%2INPT 3A\r"),
        ("Unruly", "Example Unruly", "Digital 2", b"%2INPT 32\r"),
    ],
)
async def test_from_standby_and_back(added, model, title, source, frame):
    sim, rig = await added(model, on=False)
    assert (rig.entry.data["model"], rig.entry.title) == ("pjlink", title)
    states = rig.history("power_state")
    await rig.call("media_player.turn_on")
    await rig.until("power_state", "on")
    await asyncio.sleep(10)
    await rig.call("media_player.select_source", source=source)
    await rig.call("switch.turn_on", "picture_mute")
    await rig.call("media_player.volume_mute", is_volume_muted=True)
    await rig.call("switch.turn_off", "picture_mute")
    await asyncio.sleep(30)
    assert rig.attributes()["source"] == source
    assert (rig.state("picture_mute"), rig.attributes()["is_volume_muted"]) == (
        "off",
        True,
    )
    await rig.call("media_player.turn_off")
    await rig.until("power_state", "standby")
    assert states == ["warming_up", "on", "cooling", "standby"]
    mutes = [b"%1AVMT 11\r", b"%1AVMT 21\r", b"%1AVMT 10\r"]
    assert written(sim) == [b"%1POWR 1\r", frame, *mutes, b"%1POWR 0\r"]


async def test_a_unit_that_calls_warm_up_on_still_gets_its_input(added):
    sim, rig = await added("CP-EX301N", on=False)
    await rig.call("media_player.turn_on")
    await asyncio.sleep(3)
    assert rig.state("power_state") == "warming_up"
    await rig.call("media_player.select_source", source="Video")
    await asyncio.sleep(90)
    assert sim.input == "23"


async def test_a_warning_that_draws_err4_is_only_a_warning(added):
    sim, rig = await added("VPL-FX30")
    states = rig.history()
    sim.poke("filter", 1)
    await asyncio.sleep(300)
    assert (states, rig.state("lamp_hours")) == ([], "3131")
    assert rig.state("error") == "none"
    assert rig.attributes("problem")["faults"] == ["filter"]
    with pytest.raises(HomeAssistantError) as error:
        await rig.get("input")
    assert error.value.translation_key == "projector_fault"
    sim.poke("filter", 0)
    await rig.until("picture_mute", "off")


async def test_a_defect_hides_the_power_state_but_not_its_cause(added):
    sim, rig = await added("VPL-FX30")
    sim.poke("fan", 2)
    await rig.until("error", "fan", timeout=300)
    assert rig.state() == "unknown"


async def test_set_up_needs_no_list_of_inputs(added):
    sim, rig = await added(on=False, silent_when_off=True)
    assert "Digital 2" in rig.attributes()["source_list"]
    await rig.set_options(power_on_input="digital_2")
    await rig.call("media_player.turn_on")
    await asyncio.sleep(120)
    assert sim.input == "32"
    assert rig.attributes()["source"] == "HDMI 2"
    assert "Digital 3" not in rig.attributes()["source_list"]


async def test_an_input_that_was_not_listed_appears_once_it_is_read(added):
    sim, rig = await added("Class 1")
    sim.inputs["45"] = ""
    sim.poke("input", 45)
    await asyncio.sleep(60)
    assert rig.attributes()["source"] == "Storage 5"


@pytest.mark.parametrize(
    ("model", "has", "lacks"),
    [
        ("Class 1", {"lamp_2_hours"}, {"freeze", "signal", "filter_hours"}),
        ("VPL-PHZ61", {"freeze", "signal"}, {"lamp_hours", "lamp_2_hours"}),
    ],
)
async def test_a_unit_gets_only_the_entities_that_it_has(added, model, has, lacks):
    _, rig = await added(model)
    assert set(rig.registered) & (has | lacks) == has


async def test_signal(added):
    sim, rig = await added()
    for resolution, state in (("-", "no_signal"), ("*", "unknown")):
        sim.resolution = resolution
        await rig.until("signal", state)


async def test_a_unit_that_mutes_only_picture_and_sound_together(added):
    sim, rig = await added()
    carry_out = sim.carry_out
    halves = ("10", "11", "20", "21")
    sim.carry_out = lambda line: (
        "ERR2" if line.word == "AVMT" and line.parameter in halves else carry_out(line)
    )
    await rig.call("switch.turn_on", "picture_mute")
    assert (sim.peek("picture_mute"), sim.peek("mute")) == (1, 1)
    with pytest.raises(HomeAssistantError) as error:
        await rig.call("media_player.volume_mute", is_volume_muted=False)
    assert error.value.translation_key == "not_supported"


async def test_a_unit_that_ignores_a_question_about_names(bench, served):
    sim, port = await served()
    sim.faults.items["input_name"] = Refusal.SILENCE
    rig = await bench.add_network(port.host)
    assert rig.attributes()["source_list"][:3] == ["RGB 1", "Video 1", "Digital 1"]
    assert sum(r.item == "input_name" for r in sim.requests) == 2


async def test_the_port_is_free_between_polls(added):
    sim, _ = await added()
    busy = 0
    for _ in range(100):
        await asyncio.sleep(0.31)
        busy += len(sim.ports[0].connections)
    assert 0 < busy < 25


async def test_raw(added):
    sim, rig = await added()
    for command, reply in (("lamp ?", "3131 1"), ("%2FREZ 1", "OK")):
        assert (await rig.action("send_raw", command=command))["reply"] == reply
    for command in ("POWR", "%1POWR ?\r%1POWR 0", "%3POWR ?", "NAME " + "x" * 129):
        with pytest.raises(ServiceValidationError) as error:
            await rig.action("send_raw", command=command)
        assert error.value.translation_key == "bad_raw_command"
    assert written(sim) == [b"%2FREZ 1\r"]


async def test_diagnostics_do_not_identify_the_unit(added):
    sim, rig = await added(password="Lantern7")
    assert await rig.get("projector_name") == "Hörsaal 2"
    shown = str([rig.projector.diagnostics(), rig.entry.data["profile"]])
    for private in (str(sim.serial_number), "rsaal", "Lantern7"):
        assert private not in shown
        assert private.encode().hex(" ") not in shown
