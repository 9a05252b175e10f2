"""Saving everything, night after night, in a room that is not perfect."""

import asyncio
from datetime import timedelta
from itertools import pairwise

from homeassistant.util import dt as dt_util
import pytest

from simulator.faults import Kind, Mishap, Refusal
from simulator.hitachi import Hitachi
from simulator.hitachi.frames import DONE
from simulator.sony_vpl import SonyVpl
from tests.client.control.support import on


def spoil_one_change_of_mode(sim, mishap, when=lambda: True):
    def on_request(request):
        if (request.item, request.kind) == ("picture_mode", Kind.WRITE) and when():
            sim.faults.plan(mishap)
            sim.on_request = lambda request: None

    sim.on_request = on_request


@on("home-sdcp", "hitachi-serial", "adcp-tcp")
async def test_a_save_outlasts_one_change_of_mode_that_is_not_heard(cinema):
    spoil_one_change_of_mode(cinema.sim, Mishap.IGNORED)
    saved = await cinema.save()
    assert {each["source"] for each in saved["inputs"]} >= set(cinema.unit.sources)


@on("vpl-sdcp", "home-serial")
async def test_a_save_outlasts_one_lost_reply_on_a_dark_input(cinema):
    sim = cinema.sim
    spoil_one_change_of_mode(
        sim, Mishap.LOST, when=lambda: sim.peek("input") not in cinema.inputs
    )
    saved = await cinema.save()
    assert {each["source"] for each in saved["inputs"]} == set(cinema.unit.sources)


@on("home-serial", "hitachi-serial", "adcp-tcp")
async def test_a_setting_that_is_greyed_out_tonight_stops_no_nightly_save(cinema):
    sim = cinema.sim
    await cinema.save()
    sim.poke("contrast", 3)
    sim.faults.items["sharpness"] = Refusal.NOW
    await cinema.save(overwrite=True)
    sim.poke("contrast", 5)
    await cinema.restore()
    assert sim.peek("contrast") == 3


@pytest.fixture
async def corrected(bench):
    """Save a VPL-HW50ES as a VPL-PX41, and then give it its true model."""
    sim = bench.sim(SonyVpl("VPL-HW50ES"))
    sim.power.jump(on=True)
    sim.arrange(input=4)
    sim.source.unplugged = set(range(256)) - {4, 5}
    await sim.serve_serial(path := bench.path())
    rig = await bench.add_serial(path, "vpl_px41")
    await rig.action("save_backup", name="All", everything=True)
    step = await bench.hass.config_entries.flow.async_init(
        rig.entry.domain,
        context={"source": "reconfigure", "entry_id": rig.entry.entry_id},
    )
    step = await bench.submit(step, next_step_id="serial")
    await bench.submit(step, device=str(path), model="vpl_hw50es")
    await asyncio.sleep(30)
    # The wrong table has asked for what this model lacks.
    sim.violations.clear()
    return rig


async def test_a_name_can_be_overwritten_after_a_corrected_model(corrected):
    await corrected.action("save_backup", name="All", everything=True, overwrite=True)
    (listed,) = (await corrected.action("list_backups"))["backups"]
    assert len(listed["versions"]) == 1


async def test_compare_finds_the_inputs_after_a_corrected_model(corrected):
    found = await corrected.action("compare_backups", name="All")
    assert "contrast" not in [each["setting"] for each in found["differences"]]


@on("home-serial", "adcp-tcp")
async def test_an_input_that_is_dark_every_night_is_saved_automatically(
    cinema, monkeypatch
):
    """The nightly backup only carries that input's values over from last month."""
    sim, rig = cinema.sim, cinema.rig
    await cinema.save()
    later = dt_util.utcnow() + timedelta(days=30)
    monkeypatch.setattr(dt_util, "utcnow", lambda: later)
    sim.source.unplugged.add(cinema.inputs[0])
    await cinema.save(overwrite=True)
    sim.source.unplugged.remove(cinema.inputs[0])
    cinema.show(0, 0)
    sim.poke("contrast", 77)
    await rig.set_options(automatic_backups=True)
    await asyncio.sleep(3600)
    names = [each["name"] for each in (await rig.action("list_backups"))["backups"]]
    assert any(name.startswith("Automatic: ") for name in names)


@on("vpl-sdcp", "home-sdcp")
async def test_a_dark_input_is_skipped_within_20_seconds_with_slow_replies(cinema):
    sim = cinema.sim
    sim.source.unplugged.add(cinema.inputs[0])
    sim.reply_time = 0.4
    await cinema.save()
    moves = [each.at for each in sim.landed if each.item == "input"]
    assert max(b - a for a, b in pairwise(moves)) <= 20


async def test_a_hitachi_that_ignores_two_modes_has_every_input_saved(
    bench, monkeypatch
):
    sim = bench.sim(Hitachi("CP-X series"))
    carry_out, mode = sim.carry_out, sim.items["picture_mode"].number
    monkeypatch.setattr(
        sim,
        "carry_out",
        lambda c: DONE if c.number == mode and c.code in (1, 4) else carry_out(c),
    )
    sim.power.jump(on=True)
    await sim.serve_serial(path := bench.path())
    rig = await bench.add_serial(path, "cp_x_series")
    saved = await rig.action("save_backup", name="All", everything=True)
    assert saved["skipped_inputs"] == []


@on("hitachi-serial")
async def test_the_volume_can_be_turned_up_during_a_save(cinema):
    sim, rig = cinema.sim, cinema.rig
    item = "volume_s_video"
    before, level = sim.memory.snapshot(), sim.peek(item)
    save = cinema.start("save_backup", name="All", everything=True)
    await cinema.until_showing(0)
    await asyncio.sleep(6)
    try:
        await rig.call("media_player.volume_up")
    finally:
        await save
    await asyncio.sleep(20)
    assert sim.memory.changes_since(before) == {sim.place(item): level + 1}
