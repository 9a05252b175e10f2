"""Scenes, as Home Assistant really sends them."""

import asyncio

from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component
import pytest

from simulator.memory import Place
from simulator.sony_adcp import LoggedVw295es
from tests.support.checks import fails, writes

from .support import on_each_make, scene


@pytest.fixture
async def cinema(bench):
    sim = bench.sim(LoggedVw295es())
    sim.power.jump(on=True)
    await sim.serve_adcp(host := bench.host())
    rig = await bench.add_network(host, password="Projector")
    await asyncio.sleep(10)
    await rig.call("media_player.select_source", source="HDMI 1")
    await asyncio.sleep(10)
    return sim, rig


def game(rig, contrast="61", source="HDMI 2"):
    return {
        rig.entity("contrast"): contrast,
        rig.entity("picture_mode"): "game",
        rig.player: {"state": "on", "source": source},
    }


@pytest.mark.parametrize("on", [True, False], ids=["on", "standby"])
async def test_a_stored_scene_changes_nothing_else(hass, cinema, failures, on):
    sim, rig = cinema
    config = {"scene": [{"name": "Game", "entities": game(rig)}]}
    assert await async_setup_component(hass, "scene", config)
    sim.power.jump(on)
    await rig.reload()
    before = sim.memory.snapshot()
    await scene(hass, "turn_on", entity_id="scene.game")
    await asyncio.sleep(40)
    assert sim.memory.changes_since(before) == {
        Place("input"): "hdmi2",
        Place("picture_mode", "hdmi2"): "game",
        Place("contrast", "hdmi2", "game"): 61,
    }
    assert failures() == []


async def test_a_value_that_the_input_it_leaves_has_already(hass, cinema):
    sim, rig = cinema
    await scene(hass, "apply", entities=game(rig, source="HDMI 1"))
    await asyncio.sleep(10)
    assert (rig.state("picture_mode"), rig.state("contrast")) == ("game", "61")
    await scene(hass, "apply", entities=game(rig))
    await asyncio.sleep(10)
    assert sim.context() == ("hdmi2", "game")
    assert sim.peek("contrast") == 61


async def test_a_source_that_does_not_exist_takes_its_levels_with_it(hass, cinema):
    sim, rig = cinema
    before = sim.memory.snapshot()
    with pytest.raises(HomeAssistantError):
        await scene(hass, "apply", entities=game(rig, source="HDMI 9"))
    await asyncio.sleep(10)
    assert sim.memory.changes_since(before) == {}


async def test_without_a_turn_on_it_is_refused_in_standby(hass, cinema):
    sim, rig = cinema
    sim.power.jump(on=False)
    await rig.until(None, "off")
    sim.requests.clear()
    with fails("switched_off"):
        await scene(hass, "apply", entities={rig.entity("contrast"): "61"})
    assert writes(sim) == []


@on_each_make
async def test_a_snapshot_comes_back_from_standby(hass, install, unit, failures):
    site = await install()
    rig, sim = site.rig, site.sim
    shown = [rig.entity(key) for key in ("contrast", "brightness", None)]
    await scene(hass, "create", scene_id="before", snapshot_entities=shown)
    sim.arrange(contrast=12, input=[*unit.sources.values()][1])
    wanted = sim.peek("contrast")
    await site.turn(on=False)
    await asyncio.sleep(10)
    await scene(hass, "turn_on", entity_id="scene.before")
    await asyncio.sleep(70)
    assert (sim.peek("contrast"), failures()) == (21, [])
    site.assert_true()
    if sim.place("contrast").input is not None:
        sim.arrange(input=[*unit.sources.values()][1])
        assert sim.peek("contrast") == wanted


async def test_just_after_the_remote_changed_the_mode(hass, cinema):
    sim, rig = cinema
    await rig.set("picture_mode", "game")
    await asyncio.sleep(3)
    sim.set_value("picture_mode", "tv")
    await scene(hass, "apply", entities=game(rig, source="HDMI 1"))
    await asyncio.sleep(5)
    assert (sim.context(), sim.peek("contrast")) == (("hdmi1", "game"), 61)
