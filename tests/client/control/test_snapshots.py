"""What a snapshot recorded comes back."""

import asyncio

from simulator.hitachi.models import CUSTOM_MODE
from tests.support.checks import fails

from .support import on, scene

LOW, HIGH = 1, 3


async def take(rig, *keys):
    entities = [rig.entity(key) for key in keys]
    await scene(rig.hass, "create", scene_id="saved", snapshot_entities=entities)


async def bring_back(rig):
    await scene(rig.hass, "turn_on", entity_id="scene.saved")
    await asyncio.sleep(60)


async def test_a_hitachis_own_color_temperature_and_custom_mode(bench, unit, failures):
    sim = unit()
    sim.tie_mode_to_colors()
    sim.arrange(color_temperature=HIGH, brightness=-4)
    await sim.serve_serial(path := bench.path())
    rig = await bench.add_serial(path, "cp_x_series")
    assert rig.state("picture_mode") == "custom"
    await take(rig, "brightness", "color_temperature", "picture_mode", None)
    for lit in (True, False):
        sim.arrange(picture_mode=1, brightness=3)
        assert sim.peek("color_temperature") == LOW
        sim.power.jump(lit)
        await asyncio.sleep(30)
        await bring_back(rig)
        found = [*map(sim.peek, ("picture_mode", "color_temperature", "brightness"))]
        assert (found, failures()) == ([CUSTOM_MODE, HIGH, -4], [])

    # A mode and another color temperature together end as Custom, with the level.
    wanted = {"brightness": "7", "color_temperature": "high", "picture_mode": "cinema"}
    await scene(rig.hass, "apply", entities={rig.entity(k): wanted[k] for k in wanted})
    await asyncio.sleep(30)
    found = [*map(sim.peek, ("picture_mode", "color_temperature", "brightness"))]
    assert (found, failures()) == ([CUSTOM_MODE, HIGH, 7], [])


@on("hitachi-serial", "hitachi-9715")
async def test_a_volume_returns_to_its_step_after_the_range_changed(install, failures):
    site = await install()
    rig, sim = site.rig, site.sim
    sim.set_range("volume_video", 0, 20)
    await rig.set("volume", 15)
    low, guessed = rig.attributes()["volume_range"]
    assert (low, rig.attributes()["volume_level"]) == (0, 15 / guessed)
    await take(rig, None)

    with fails("end_of_range"):
        await rig.set("volume", 25)
    assert rig.attributes()["volume_range"] == [0, 20]
    await bring_back(rig)
    assert sim.peek("volume_video") == 15

    sim.arrange(volume_video=4, input=2)
    await site.stand_by()
    assert "volume_range" not in rig.attributes()
    await bring_back(rig)
    assert (sim.peek("volume_video"), failures()) == (15, [])


@on("vpl-sdcp")
async def test_a_volume_whose_range_is_known_records_none(install):
    attributes = (await install()).rig.attributes()
    assert attributes.keys() & {"volume_level", "volume_range"} == {"volume_level"}


@on("hitachi-serial", "vph-g90")
async def test_one_of_every_entity_fits_the_queue(install, failures):
    site = await install()
    rig, sim = site.rig, site.sim
    await rig.enable()
    await asyncio.sleep(60)
    await take(rig, *rig.registered)
    before = sim.memory.snapshot()
    for lit in (True, False):
        sim.arrange(brightness=13, picture_mute=1)
        sim.power.jump(lit)
        await asyncio.sleep(10)
        await bring_back(rig)
        assert sim.memory.changes_since(before) == {}
        assert (failures(), site.log()) == ([], [])
