"""What a projector looks like in Home Assistant."""

import asyncio

from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import issue_registry as ir
import pytest

from simulator.faults import Refusal
from simulator.hitachi import Hitachi
from tests.support.checks import fails, writes


async def test_a_new_device(hass, vpl):
    sim, rig = await vpl()
    states = {k: rig.state(k) for k, e in rig.registered.items() if not e.disabled}
    assert states == {
        "media_player": "on",
        "remote": "on",
        "power_state": "on",
        "error": "none",
        "problem": "off",
        "password_required": "off",
        "lamp_hours": "154",
        "backup_status": "idle",
        "picture_mute": "off",
        "contrast": "80",
        "brightness": "50",
        "picture_mode": "dynamic",
        "color_temperature": "high",
        "lamp_mode": "high",
    }
    assert rig.entity("lamp_hours") == "sensor.sony_vpl_px41_lamp_hours"
    assert rig.attributes()["device_class"] == "projector"
    device = dr.async_get(hass).async_get(rig.registered["remote"].device_id)
    assert (device.manufacturer, device.model) == ("Sony", "VPL-PX41")
    assert (device.serial_number, device.sw_version) == ("1234567", "1.03")
    assert device.connections == {("mac", "02:00:00:12:d6:87")}
    assert not {"gain_red", "reset_set_memory", "location"} & set(rig.registered)

    await asyncio.sleep(600)
    assert "sharpness" not in {each.item for each in sim.requests}
    await rig.enable("sharpness")
    assert rig.state("sharpness") == "50"
    assert writes(sim) == []


async def test_settings_are_unknown_in_standby(vpl):
    _, rig = await vpl(on=False)
    assert (rig.state(), rig.state("remote"), rig.state("error")) == (
        *("off", "off", "none"),
    )
    assert rig.state("contrast") == rig.state("picture_mute") == "unknown"
    with fails("switched_off"):
        await rig.call("media_player.select_source", source="Video")


async def test_lamp_hours_outlast_standby_and_a_reload(vpl):
    sim, rig = await vpl()
    hours = rig.history("lamp_hours")
    sim.poke("lamp_hours", 1000)
    await rig.until("lamp_hours", "1000", timeout=600)
    await rig.call("remote.turn_off", "remote")
    await asyncio.sleep(600)
    assert hours == ["1000"]
    await rig.reload()
    assert (rig.state("power_state"), rig.state("lamp_hours")) == ("standby", "1000")
    await rig.call("remote.turn_on", "remote")
    await rig.until("power_state", "on")


async def test_unlisted_values_show_as_unknown(vpl, caplog):
    sim, rig = await vpl()
    sim.poke("input", 0x77)
    sim.poke("lamp_mode", 9)
    sim.poke("contrast", 999)
    sim.poke("error", 0x0100)
    await asyncio.sleep(120)
    assert rig.state("lamp_mode") == rig.state("contrast") == "unknown"
    assert (rig.state(), rig.attributes().get("source")) == ("on", None)
    assert (rig.state("error"), rig.state("problem")) == ("other", "on")
    sim.poke("power", 0x55)
    await rig.until(None, "unknown")
    assert rig.state("power_state") == rig.state("remote") == "unknown"
    assert "ERROR" not in caplog.text


async def test_faults_and_the_password_screen_raise_notices(hass, vpl):
    sim, rig = await vpl()
    issues = ir.async_get(hass).issues
    sim.poke("error", 0x02 | 0x08)
    sim.poke("security", 1)
    await rig.until("error", "fan")
    await rig.until("password_required", "on")
    assert rig.state("problem") == "on"
    assert rig.attributes("error")["faults"] == ["fan", "temperature"]
    shown = {i.translation_key: i.translation_placeholders for i in issues.values()}
    assert set(shown) == {"error", "password_required"}
    assert shown["error"]["faults"] == r"Fan fault\, Temperature too high"

    sim.poke("error", 0)
    await rig.until("problem", "off")
    assert len(issues) == 1
    await hass.config_entries.async_unload(rig.entry.entry_id)
    assert not issues


async def test_volume(vpl):
    sim, rig = await vpl()
    await rig.call("media_player.volume_set", volume_level=0.99)
    for _ in range(3):
        await rig.call("media_player.volume_up")
    assert sim.peek("volume") == 100
    await rig.call("media_player.volume_down")
    await rig.call("media_player.volume_mute", is_volume_muted=True)
    assert (sim.peek("volume"), sim.peek("mute")) == (99, 1)
    assert rig.attributes()["volume_level"] == 0.99
    assert rig.attributes()["is_volume_muted"]


async def test_a_button_runs_its_command(bench):
    sim = bench.sim(Hitachi("CP-X380W"))
    sim.power.jump(on=True)
    await sim.serve_serial(path := bench.path())
    rig = await bench.add_serial(path, "cp_x380w")
    await rig.enable("auto_adjust")
    await rig.call("button.press", "auto_adjust")
    frame = "be ef 03 06 00 91 d0 06 00 0a 20 00 00"
    assert [each.frame.hex(" ") for each in writes(sim)] == [frame]


async def test_a_switch_goes_both_ways(vpl):
    sim, rig = await vpl()
    for action, code in (("turn_on", 1), ("turn_off", 0)):
        await rig.call(f"switch.{action}", "picture_mute")
        assert sim.peek("picture_mute") == code


@pytest.mark.parametrize("typed", ["S-Video", " s video ", "S_VIDEO", "svideo"])
async def test_sources_in_any_spelling(vpl, typed):
    sim, rig = await vpl()
    await rig.call("media_player.select_source", source=typed)
    assert (sim.peek("input"), rig.attributes()["source"]) == (1, "S-Video")


@pytest.mark.parametrize(
    ("setting", "typed", "meant"),
    [("lens_memory", 2, "position_2"), ("gamma", " 10", "gamma_10")],
)
async def test_a_number_alone_picks_from_a_numbered_list(vpl, setting, typed, meant):
    _, rig = await vpl("VPL-VW95ES")
    await rig.set(setting, typed)
    assert await rig.get(setting) == meant


@pytest.mark.parametrize(
    ("setting", "typed"),
    [("picture_mode", 1), ("input", 1), ("lens_memory", 6), ("lens_memory", True)],
)
async def test_a_number_that_could_mean_something_else_is_refused(vpl, setting, typed):
    sim, rig = await vpl("VPL-VW95ES")
    with fails("unknown_option"):
        await rig.set(setting, typed)
    assert writes(sim) == []


async def test_ok_is_the_enter_key(vpl):
    sim, rig = await vpl()
    await rig.press("OK", "enter")
    await asyncio.sleep(1)
    assert [request.item for request in writes(sim)] == ["enter", "enter"]


async def test_unknown_names_suggest_valid_ones_and_send_nothing(vpl):
    sim, rig = await vpl()
    with fails("unknown_source", "HDMI", "Video, S-Video, Input A"):
        await rig.call("media_player.select_source", source="HDMI")
    with fails("unknown_key", "mneu", "of: menu, ", "list settings"):
        await rig.press("down", "mneu")
    assert writes(sim) == []


async def test_the_remote_repeats_and_waits(vpl):
    sim, rig = await vpl()
    await rig.press("MENU", "Down", num_repeats=2, delay_secs=2)
    pressed = writes(sim)
    assert [each.frame[7:9].hex() for each in pressed] == ["1729", "1736"] * 2
    assert 6 < pressed[-1].at - pressed[0].at < 6.5
    await rig.press("power-off")
    assert rig.state() == "off"


async def test_a_refused_item_affects_its_entity_alone(vpl):
    sim, rig = await vpl()
    sim.faults.items["contrast"] = Refusal.NOW
    await rig.until("contrast", "unknown")
    assert (rig.state(), rig.state("brightness")) == ("on", "50")
    del sim.faults.items["contrast"]
    await rig.until("contrast", "80")


async def test_stopping_home_assistant_releases_the_projector(hass, vpl):
    sim, _ = await vpl()
    hass.bus.async_fire("homeassistant_stop")
    await asyncio.sleep(1)
    sim.requests.clear()
    await asyncio.sleep(30)
    assert (sim.requests, sim.ports[0].connections) == ([], set())
