"""A backup waits for what it needs, and for nothing else."""

import asyncio

import pytest

from simulator.faults import Refusal
from simulator.hitachi import Hitachi
from simulator.sony_adcp import LoggedVw295es

from .calibration import on_each_make


@on_each_make
@pytest.mark.parametrize("refusal", [Refusal.NOW, Refusal.NO_EFFECT])
async def test_a_greyed_out_setting_does_not_hold_a_restore_up(cinema, refusal):
    sim, rig = cinema.sim, cinema.rig
    await rig.action("save_backup", name="One")
    sim.poke("contrast", 3)
    sim.faults.items["picture_mute"] = refusal
    muting = asyncio.create_task(rig.set("picture_mute", True))
    await asyncio.sleep(1)
    restore = cinema.start("restore_backup", name="One", confirm=True)
    await asyncio.sleep(60)
    assert sim.peek("contrast") == 15
    await asyncio.gather(restore, muting, return_exceptions=True)


async def test_a_restore_straight_after_adding_knows_every_setting(hass, bench):
    sim = bench.sim(LoggedVw295es())
    sim.power.jump(on=True)
    await sim.serve_adcp(host := bench.host())
    rig = await bench.add_network(host, password="Projector")
    await asyncio.sleep(400)
    saved = await rig.action("save_backup", name="One")
    await hass.config_entries.async_remove(rig.entry.entry_id)
    calibrated = sim.memory.snapshot()
    sim.poke("contrast", 3)
    sim.reply_time = 0.3
    rig = await bench.add_network(host, password="Projector")
    report = await rig.action("restore_backup", backup=saved["backup"])
    assert report["failed"] == []
    assert sim.memory.changes_since(calibrated) == {}


@on_each_make
@pytest.mark.parametrize("everything", [False, True])
async def test_slow_replies_add_few_requests(cinema, everything):
    sim, counts = cinema.sim, []
    # A dark input takes time, and not a number of requests.
    sim.source.unplugged.clear()
    sim.source.lock_time = 0
    for sim.reply_time in (0.05, 0.8):
        await asyncio.sleep(60)
        sim.requests.clear()
        await cinema.rig.action("save_backup", everything=everything)
        counts.append(len(sim.requests))
    assert counts[1] <= 1.2 * counts[0]


@on_each_make
async def test_undo_leaves_what_the_restore_never_touched(cinema):
    sim = cinema.sim
    await cinema.rig.action("save_backup", name="One")
    sim.poke("contrast", 3)
    await cinema.restore("One")
    sim.poke("brightness", 4)
    await cinema.restore("undo")
    assert (sim.peek("contrast"), sim.peek("brightness")) == (3, 4)


@pytest.mark.parametrize("custom", [False, True])
async def test_a_hitachi_whose_modes_are_its_colours(bench, custom):
    sim = bench.sim(Hitachi("CP-X series"))
    sim.tie_mode_to_colors()
    sim.power.jump(on=True)
    sim.arrange(input=1, contrast=9, **({"gamma": 0x12} if custom else {}))
    await sim.serve_serial(path := bench.path())
    rig = await bench.add_serial(path, "cp_x_series")
    await asyncio.sleep(30)
    assert (await rig.get("picture_mode") == "custom") == custom
    calibrated = sim.memory.snapshot()
    await rig.action("save_backup", name="All", everything=True)
    assert sim.memory.changes_since(calibrated) == {}
    sim.arrange(input=2, picture_mode=1, contrast=4)
    sim.arrange(input=1, contrast=3, **({"picture_mode": 1} if custom else {}))
    spoiled = sim.memory.snapshot()
    assert (await rig.action("restore_backup", name="All"))["failed"] == []
    assert sim.memory.changes_since(calibrated) == {}
    await rig.action("restore_backup", name="undo")
    assert sim.memory.changes_since(spoiled) == {}
