"""Lens memories under new names, and under their original ones."""

import asyncio

from homeassistant.exceptions import ServiceValidationError
from homeassistant.setup import async_setup_component
import pytest

from tests.support.checks import writes

# The manual's codes.
WIDE, SCOPE = 0, 1


@pytest.fixture
async def named(hass, vpl):
    for domain in ("homeassistant", "scene"):
        assert await async_setup_component(hass, domain, {})
    await hass.async_block_till_done()
    sim, rig = await vpl("VPL-VW520ES")
    await rig.set_options(lens_memory_names={"2.35": " Scope "})
    return sim, rig


async def test_both_names_work_everywhere(hass, named):
    sim, rig = named
    select = rig.entity("lens_memory")
    await rig.reload()
    assert rig.attributes("lens_memory")["options"][:3] == ["1_85", "Scope", "custom_1"]

    def choose(name):
        return rig.call("select.select_option", "lens_memory", option=name)

    def scene(name):
        data = {"entities": {select: name}}
        return hass.services.async_call("scene", "apply", data, blocking=True)

    for way in (choose, scene, lambda name: rig.set("lens_memory", name)):
        for name in ("Scope", "2_35"):
            await choose("1_85")
            await asyncio.sleep(30)
            assert sim.peek("picture_position") == WIDE
            await way(name)
            await asyncio.sleep(30)
            assert sim.peek("picture_position") == SCOPE, (way, name)
            assert rig.state("lens_memory") == "Scope"
            assert rig.attributes("lens_memory")["original_name"] == "2_35"
    with pytest.raises(ServiceValidationError):
        await choose("Flat")


@pytest.mark.parametrize("name", ["Scope", "2_35"])
async def test_a_scene_sets_what_depends_on_the_memory(hass, named, name):
    sim, rig = named
    aspect = rig.attributes("aspect")["options"][1]
    entities = {rig.entity("aspect"): aspect, rig.entity("lens_memory"): name}
    await hass.services.async_call("scene", "apply", {"entities": entities}, True)
    await asyncio.sleep(60)
    assert [each.item for each in writes(sim)] == ["picture_position", "aspect"]


@pytest.mark.parametrize("command", ["scope", "lens_memory_2_35"])
async def test_remote_commands(vpl, command):
    sim, rig = await vpl("VPL-VW1000ES", serial=True)
    await rig.set_options(lens_memory_names={"2.35": "Scope"})
    await rig.press(command)
    await asyncio.sleep(30)
    assert sim.peek("picture_position") == SCOPE


async def test_names_that_are_refused(named):
    _, rig = named
    for name, error in (
        ("custom 2", "lens_name_taken"),
        ("Unknown", "lens_name_taken"),
        ("x" * 61, "lens_name_too_long"),
    ):
        step = await rig.set_options(lens_memory_names={"Custom 1": name})
        assert step["errors"] == {"base": error}
    assert rig.entry.options["lens_memory_names"] == {"2_35": "Scope"}
