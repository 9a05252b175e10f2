"""Ordinary use, judged by what the projector ends up doing."""

import asyncio
import re

from homeassistant.core import Context, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.script import Script
import pytest

from .support import on, on_each_make, set_up_scenes

on_three_makes = on("home-sdcp", "hitachi-serial", "pjlink")


async def run_script(hass, *steps):
    await set_up_scenes(hass)
    script = Script(hass, cv.SCRIPT_SCHEMA(list(steps)), "Evening", "script")
    await script.async_run(context=Context())


def step(action, entity_id, **data):
    return {"action": action, "target": {"entity_id": entity_id}, "data": data}


def apply(states, **more):
    return {"action": "scene.apply", "data": {"entities": states}, **more}


def just_after(first, second):
    """Return a parallel step whose second branch starts a moment later."""
    return {"parallel": [first, {"sequence": [{"delay": 0.1}, second]}]}


def option_for(source):
    return re.sub("[ -]", "_", source.lower())


@on_three_makes
async def test_a_turn_on_after_an_on_scene_and_an_off_scene(hass, install):
    site = await install()
    player, remote = site.rig.player, site.rig.entity("remote")
    await run_script(
        hass,
        apply({player: "on", remote: "on"}),
        apply({player: "off"}),
        {"delay": 2},
        step("media_player.turn_on", player),
    )
    await asyncio.sleep(100)
    assert site.sim.power.lit


@on_each_make
async def test_a_level_that_an_earlier_scene_of_the_script_had(hass, install):
    site = await install()
    brightness, shown = site.rig.entity("brightness"), site.sim.peek("brightness")
    await run_script(
        hass,
        apply({brightness: str(shown)}),
        apply({brightness: str(shown + 3)}),
        {"delay": 2},
        step("number.set_value", brightness, value=shown),
    )
    await asyncio.sleep(30)
    assert site.sim.peek("brightness") == shown


@on_three_makes
async def test_a_step_that_repeats_its_scene_beats_the_remote(hass, install):
    site = await install()
    sim, mute = site.sim, site.rig.entity("picture_mute")
    sim.later(2, lambda: sim.poke("picture_mute", 1))
    await run_script(
        hass, apply({mute: "off"}), {"delay": 4}, step("switch.turn_off", mute)
    )
    await asyncio.sleep(30)
    assert not sim.peek("picture_mute")


@on_three_makes
async def test_a_source_long_after_its_scene_failed(hass, install, unit):
    site = await install()
    await site.stand_by()
    sim, player, (_, source) = site.sim, site.rig.player, unit.sources

    def plug_in_and_use_the_remote():
        sim.faults.vanished = False
        sim.switch(on=True)

    sim.faults.vanished = True
    sim.later(50, plug_in_and_use_the_remote)
    await run_script(
        hass,
        apply({player: {"state": "on", "source": source}}, continue_on_error=True),
        {"delay": 100},
        step("media_player.select_source", player, source=source),
    )
    await asyncio.sleep(30)
    assert sim.peek("input") == unit.sources[source]


@on("vpl-sdcp")
async def test_another_volume_after_a_scene_with_an_unknown_source(hass, install):
    rig = (await install()).rig
    wanted = {"state": "on", "source": "Old name", "volume_level": 0.2}
    await run_script(
        hass,
        apply({rig.player: wanted}, continue_on_error=True),
        {"delay": 10},
        step("media_player.volume_set", rig.player, volume_level=0.5),
    )
    await asyncio.sleep(30)
    assert rig.attributes()["volume_level"] == pytest.approx(0.5, abs=0.04)


@on_three_makes
async def test_a_later_source_in_a_parallel_branch(hass, install, unit):
    site = await install()
    await site.stand_by()
    site.sim.reply_time = 0.2
    player, (first, second) = site.rig.player, unit.sources
    both = just_after(
        apply({player: {"state": "on", "source": first}}),
        step("media_player.select_source", player, source=second),
    )
    await run_script(hass, both)
    await asyncio.sleep(70)
    assert site.sim.peek("input") == unit.sources[second]


@on("vpl-sdcp", "hitachi-9715")
async def test_a_later_volume_in_a_parallel_branch(hass, install):
    site = await install(on=False)
    site.sim.reply_time = 0.2
    rig = site.rig
    both = just_after(
        apply({rig.player: {"state": "on", "volume_level": 0.2}}),
        step("media_player.volume_set", rig.player, volume_level=0.5),
    )
    await run_script(hass, both)
    await asyncio.sleep(70)
    assert rig.attributes()["volume_level"] == pytest.approx(0.5, abs=0.04)


@pytest.mark.parametrize("polling", ["rare", "off"])
@on_three_makes
async def test_a_turn_on_waits_for_the_plug_without_a_recent_poll(
    hass, install, polling
):
    site = await install()
    rig, sim = site.rig, site.sim
    await site.stand_by()
    if polling == "rare":
        await rig.set_options(scan_interval=120)
    else:
        hass.config_entries.async_update_entry(rig.entry, pref_disable_polling=True)
        await rig.reload()
    await asyncio.sleep(45)
    sim.boot_time = 20
    await sim.set_mains(False)
    await asyncio.sleep(5)
    await sim.set_mains(True)
    assert rig.state() == "off"
    await site.turn(on=True)
    await asyncio.sleep(90)
    assert sim.power.lit


@on_three_makes
async def test_the_power_on_input_is_not_forced_minutes_after_a_start(install, unit):
    site = await install()
    sim, (first, second) = site.sim, unit.sources
    sim.arrange(input=unit.sources[second])
    await site.stand_by()
    await site.rig.set_options(power_on_input=option_for(second), scan_interval=300)
    await asyncio.sleep(10)
    assert sim.switch(on=True)
    await asyncio.sleep(40)
    sim.poke("input", unit.sources[first])
    await asyncio.sleep(330)
    assert sim.peek("input") == unit.sources[first]


@on("hitachi-serial", "pjlink")
async def test_the_power_on_input_follows_a_turn_off_that_was_missed(install, unit):
    site = await install()
    sim, (_, second) = site.sim, unit.sources
    await site.rig.set_options(power_on_input=option_for(second), scan_interval=300)
    assert sim.switch(on=False)
    await asyncio.sleep(60)
    await site.turn(on=True)
    await asyncio.sleep(70)
    assert (sim.power.lit, sim.peek("input")) == (True, unit.sources[second])


@on("home-sdcp", "home-serial")
async def test_levels_that_wait_for_a_signal_do_not_flood_the_wire(install):
    site = await install()
    site.sim.source.present = False
    await asyncio.sleep(60)
    await site.set_level("brightness", 12)
    await site.set_level("contrast", 25)
    await asyncio.sleep(60)
    site.forget()
    await asyncio.sleep(180)
    # Twice the usual budget, which leaves room for one check a second.
    assert len(site.sim.requests) / 3 <= 120


@on_three_makes
async def test_a_scene_that_an_event_listener_calls(hass, install, unit, failures):
    """Home Assistant then tells of the scene only after it has started its tasks."""
    site = await install()
    await site.stand_by()
    await set_up_scenes(hass)
    site.sim.reply_time = 0.2
    (first, second), calls = unit.sources, []
    states = {"entities": {site.rig.player: {"state": "on", "source": first}}}

    @callback
    def call_scene(event):
        call = hass.services.async_call("scene", "apply", states, blocking=True)
        calls.append(hass.async_create_task(call, eager_start=True))

    hass.bus.async_listen_once("film", call_scene)
    hass.bus.async_fire("film")
    await asyncio.sleep(0.1)
    await site.select(second)
    await asyncio.gather(*calls)
    await asyncio.sleep(70)
    assert (site.sim.peek("input"), failures()) == (unit.sources[second], [])


@on_three_makes
async def test_a_turn_on_just_after_a_scene_and_the_power_key(hass, install):
    site = await install()
    player, remote = site.rig.player, site.rig.entity("remote")
    await run_script(
        hass,
        apply({player: "on", remote: "on"}),
        step("remote.send_command", remote, command="power"),
        step("remote.turn_on", remote),
    )
    await asyncio.sleep(100)
    assert site.sim.power.lit


@on("adcp-tcp")
async def test_a_reset_beats_a_level_that_waited_for_the_signal(install, failures):
    site = await install()
    site.sim.source.drop(5)
    await site.set_level("contrast", 25)
    await site.rig.set("reset_picture_mode", confirm=True)
    await asyncio.sleep(30)
    assert (site.sim.peek("contrast") == 25, failures()) == (False, [])


@on("hitachi-serial")
async def test_a_reset_ends_a_move_of_its_own_level_only(install):
    site = await install()
    moves = asyncio.gather(*(site.set_level(k, 30) for k in ("contrast", "brightness")))
    await asyncio.sleep(1)
    await site.rig.set("reset_contrast", confirm=True)
    await moves
    await asyncio.sleep(30)
    assert (site.sim.peek("contrast"), site.sim.peek("brightness")) == (0, 30)
