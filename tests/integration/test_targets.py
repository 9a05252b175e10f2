"""Targets mean what they mean in Home Assistant. tests/live covers `exclude`."""

import asyncio

from homeassistant.core import Context
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
import pytest

from tests.support.checks import fails, writes


@pytest.fixture
async def unavailable(vpl):
    """Give a lit projector that is unavailable, and answers again in 20 seconds."""
    sim, rig = await vpl()
    sim.faults.vanished = True
    await rig.until(None, "unavailable")
    sim.later(20, lambda: setattr(sim.faults, "vanished", False))
    return sim, rig


@pytest.mark.parametrize(
    ("action", "entity_id", "stays_lit"),
    [
        ("media_player.turn_off", "all", False),
        ("media_player.turn_off", "ALL", False),
        ("remote.turn_off", "all", False),
        ("media_player.turn_off", "media_player.tv, {player}", False),
        ("media_player.turn_off", ["{shouted}"], False),
        ("media_player.turn_off", "none", True),
        ("media_player.turn_off", "media_player.tv", True),
    ],
)
async def test_a_turn_off_reaches_an_unavailable_projector(
    hass, unavailable, action, entity_id, stays_lit
):
    sim, rig = unavailable
    names = {"player": rig.player, "shouted": rig.player.upper()}
    if isinstance(entity_id, list):
        entity_id = [each.format_map(names) for each in entity_id]
    else:
        entity_id = entity_id.format_map(names)
    await hass.services.async_call(
        *action.split("."), {"entity_id": entity_id}, blocking=True
    )
    await asyncio.sleep(120)
    assert sim.power.lit is stays_lit


async def test_all_is_only_what_the_user_may_control(
    hass, unavailable, hass_read_only_user
):
    sim, _ = unavailable
    context = Context(user_id=hass_read_only_user.id)
    await hass.services.async_call(
        "media_player", "turn_off", {"entity_id": "all"}, blocking=True, context=context
    )
    await asyncio.sleep(120)
    assert writes(sim) == []


async def test_an_area_leaves_out_a_hidden_projector(hass, vpl):
    sim, rig = await vpl()
    area = ar.async_get(hass).async_get_or_create("Den")
    device_id = rig.registered["media_player"].device_id
    dr.async_get(hass).async_update_device(device_id, area_id=area.id)
    await rig.set("contrast", 1, entity_id="none", area_id=area.id)
    er.async_get(hass).async_update_entity(
        rig.player, hidden_by=er.RegistryEntryHider.USER
    )
    with fails("no_target"):
        await rig.set("contrast", 2, entity_id="none", area_id=area.id)
    assert sim.peek("contrast") == 1
    await rig.set("contrast", 3, entity_id="all")
    assert sim.peek("contrast") == 3


@pytest.mark.parametrize("entity_id", ["scene.film", "all"])
async def test_a_stored_scene_is_recognized_however_it_is_targeted(
    hass, vpl, entity_id
):
    """Home Assistant leaves out the contrast, which the old input shows already."""
    sim, rig = await vpl()
    await rig.call("media_player.select_source", source="Input B")
    await rig.set("contrast", 20)
    await rig.call("media_player.select_source", source="Input A")
    await rig.set("contrast", 30)
    await asyncio.sleep(30)
    entities = {
        rig.player: {"state": "on", "source": "Input B"},
        rig.entity("contrast"): "30",
    }
    assert await async_setup_component(hass, "homeassistant", {})
    config = {"scene": {"name": "Film", "entities": entities}}
    assert await async_setup_component(hass, "scene", config)
    await hass.async_block_till_done()
    await hass.services.async_call(
        "scene", "turn_on", {"entity_id": entity_id}, blocking=True
    )
    await asyncio.sleep(30)
    assert (rig.attributes()["source"], sim.peek("contrast")) == ("Input B", 30)
