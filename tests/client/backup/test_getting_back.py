"""Pasting, undoing and comparing a calibration, as its owner would."""

import asyncio

import pytest

from simulator.hitachi import Hitachi
from tests.client.control.support import on


@on("vph-g90")
@pytest.mark.parametrize("everything", [False, True])
async def test_the_listed_backup_of_a_g90_can_be_pasted_whole(cinema, everything):
    sim, rig = cinema.sim, cinema.rig
    calibrated = sim.memory.snapshot()
    await rig.action("save_backup", name="Film", everything=everything)
    downloaded = await rig.action("list_backups", name="Film")
    sim.poke("contrast", 3)
    await rig.action("restore_backup", backup=downloaded)
    assert sim.memory.changes_since(calibrated) == {}


@pytest.mark.parametrize("everything", [False, True])
async def test_undo_returns_to_normal_from_a_custom_pair_of_colours(bench, everything):
    """The saved gamma makes it Whiteboard on the way, until the temperature follows."""
    sim = bench.sim(Hitachi("CP-X series"))
    sim.tie_mode_to_colors()
    sim.power.jump(on=True)
    sim.arrange(gamma=0x24, color_temperature=0x01)
    await sim.serve_serial(path := bench.path())
    rig = await bench.add_serial(path, "cp_x_series")
    await asyncio.sleep(30)
    await rig.action("save_backup", name="Custom", everything=everything)
    sim.arrange(picture_mode=0)
    normal = sim.memory.snapshot()
    await rig.action("restore_backup", name="Custom")
    assert (await rig.action("restore_backup", name="undo"))["failed"] == []
    assert sim.memory.changes_since(normal) == {}


@on("home-sdcp", "hitachi-serial", "adcp-tcp")
async def test_another_inputs_levels_are_not_told_as_changes_to_the_saved_one(cinema):
    await cinema.rig.action("save_backup", name="Film")
    (saved,) = (await cinema.rig.action("list_backups"))["backups"]
    cinema.show(0, 1)
    found = await cinema.rig.action("compare_backups", name="Film")
    untouched = saved["context"]["input"]
    assert [each for each in found["differences"] if each["input"] == untouched] == []


@on("home-serial")
async def test_a_mode_of_a_source_that_takes_15_seconds_is_saved(cinema):
    sim = cinema.sim
    calibrated = sim.memory.snapshot()
    sim.source.lock_time = 15
    saved = await cinema.save()
    assert {each["source"] for each in saved["inputs"]} == set(cinema.unit.sources)
    cinema.calibrate(20)
    assert (await cinema.restore())["failed"] == []
    assert sim.memory.changes_since(calibrated) == {}
