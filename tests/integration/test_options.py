"""The options form: inputs, the polling interval and the checkboxes."""

import asyncio

from homeassistant.setup import async_setup_component
import pytest

from simulator.pjlink import PjLink
from tests.integration.test_voice import place


async def test_renamed_and_hidden_inputs(vpl):
    sim, rig = await vpl()
    await rig.set_options(
        input_names={"Input A": "  Blu-ray ", "Input B": " "},
        hidden_inputs=["video", "s_video"],
    )
    assert rig.attributes()["source_list"] == [
        *("Blu-ray", "Input B", "Input C", "Input D")
    ]
    for typed, code, shown in (
        ("blu ray", 2, "Blu-ray"),
        ("S-Video", 1, "S-Video"),
        ("Input A", 2, "Blu-ray"),
    ):
        await rig.call("media_player.select_source", source=typed)
        assert (sim.peek("input"), rig.attributes()["source"]) == (code, shown)
    for select in (lambda: rig.press("Blu-ray"), lambda: rig.set("input", "BLURAY")):
        sim.poke("input", 0)
        await select()
        assert sim.peek("input") == 2


@pytest.mark.parametrize(
    ("options", "error"),
    [
        ({"input_names": {"Input A": "input b"}}, "name_taken"),
        ({"input_names": {"Input A": "PC", "Input B": "pc"}}, "name_taken"),
        (
            {"hidden_inputs": ["video", "s_video", "input_a", "input_b"]},
            "all_hidden",
        ),
    ],
)
async def test_options_that_make_no_sense(vpl, options, error):
    _, rig = await vpl("VPL-CX75")
    step = await rig.set_options(**options)
    assert (step["errors"], rig.entry.options) == ({"base": error}, {})


async def test_the_input_at_power_on(vpl):
    sim, rig = await vpl(on=False)
    await rig.set_options(power_on_input="input_c")
    sim.switch(on=True)
    await asyncio.sleep(30)
    assert sim.peek("input") == 4

    await rig.call("media_player.turn_off")
    await rig.until("power_state", "standby")
    await rig.call("media_player.turn_on")
    await rig.call("media_player.select_source", source="Input A")
    await asyncio.sleep(30)
    await rig.reload()
    assert sim.peek("input") == 2


async def test_a_model_without_inputs_has_no_options_for_them(hass, vpl):
    sim, rig = await vpl("VPL-FE40", like="VPL-FX52", on=False)
    sim.unsupported.add(0x0001)
    sim.power.jump(on=True)
    await asyncio.sleep(30)
    step = await hass.config_entries.options.async_init(rig.entry.entry_id)
    assert list(step["data_schema"].schema) == [
        *("scan_interval", "lock_picture", "automatic_backups")
    ]


async def test_a_model_with_nothing_to_save_has_no_automatic_backups(hass, bench):
    await bench.sim(PjLink("Class 2")).serve_pjlink(host := bench.host())
    rig = await bench.add_network(host)
    step = await hass.config_entries.options.async_init(rig.entry.entry_id)
    assert "lock_picture" in step["data_schema"].schema
    assert "automatic_backups" not in step["data_schema"].schema


@pytest.mark.parametrize("checkbox", ["lock_picture", "automatic_backups"])
async def test_a_checkbox_that_is_left_out_stays_as_it_is(vpl, checkbox):
    _, rig = await vpl()
    await rig.set_options(scan_interval=10)
    assert rig.entry.options == {"scan_interval": 10, "input_names": {}}
    await rig.set_options(**{checkbox: True})
    await rig.set_options(scan_interval=20)
    assert rig.entry.options[checkbox] is True
    await rig.set_options(**{checkbox: False})
    assert rig.entry.options[checkbox] is False


async def test_automatic_backups_follow_their_checkbox_at_once(vpl):
    _, rig = await vpl()

    async def saved_within_an_hour():
        await asyncio.sleep(3600)
        return [each["name"] for each in (await rig.action("list_backups"))["backups"]]

    await rig.set_options(automatic_backups=True)
    await asyncio.sleep(300)
    await rig.set_options(automatic_backups=False)
    assert await saved_within_an_hour() == []
    await rig.set_options(automatic_backups=True)
    (name,) = await saved_within_an_hour()
    assert name.startswith("Automatic: ")


async def test_the_form_names_its_projector(hass, vpl):
    _, rig = await vpl()
    step = await hass.config_entries.options.async_init(rig.entry.entry_id)
    assert step["description_placeholders"] == {"title": "Sony VPL-PX41"}
    place(rig, "Hall", name="Hall (left)")
    await hass.config_entries.async_unload(rig.entry.entry_id)
    step = await rig.set_options(input_names={"Input A": "Video"})
    assert step["description_placeholders"] == {"title": "Hall (left)", "name": "Video"}


async def test_a_held_turn_off_outlasts_new_options_and_a_reload(vpl, caplog):
    sim, rig = await vpl(on=False)
    await rig.call("media_player.turn_on")
    await rig.call("media_player.turn_off")
    await rig.set_options(scan_interval=10)
    await rig.until("power_state", "standby")

    await rig.call("media_player.turn_on")
    await rig.call("media_player.turn_off")
    await rig.reload()
    assert sim.power.lit
    await rig.until("power_state", "standby")
    assert (sim.power.strikes, sim.power.lit) == (2, False)
    assert "was not set" not in caplog.text


async def test_the_polling_interval(vpl):
    sim, rig = await vpl(on=False)
    await rig.set_options(scan_interval=60)
    sim.requests.clear()
    await asyncio.sleep(600)
    assert [each.item for each in sim.requests].count("power") == 10
    await rig.call("media_player.turn_on")
    assert await rig.until("power_state", "on") < sim.power.warm_up + 2


async def test_with_polling_disabled_it_is_asked_only_on_request(hass, vpl):
    sim, rig = await vpl()
    assert await async_setup_component(hass, "homeassistant", {})
    hass.config_entries.async_update_entry(rig.entry, pref_disable_polling=True)
    await rig.reload()
    sim.requests.clear()
    sim.power.jump(on=False)
    await asyncio.sleep(60)
    assert (sim.requests, rig.state()) == ([], "on")
    await rig.call("homeassistant.update_entity")
    assert rig.state() == "off"
