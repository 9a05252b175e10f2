"""One name holds every input in every mode, and the screen ends as it began."""

import asyncio
from itertools import pairwise
import json

import pytest

from lab.setups import SETUPS
from tests.client.control.support import on
from tests.support.checks import fails, writes

from .calibration import on_each_make, on_each_sony
from .interrupting import JOBS, save_restore_and_undo


@on_each_make
async def test_all_of_it_comes_back_and_can_be_undone(cinema):
    sim = cinema.sim
    calibrated = sim.memory.snapshot()
    saved = await cinema.save()
    assert sim.memory.changes_since(calibrated) == {}
    assert cinema.levels_written() == []
    assert {each["source"] for each in saved["inputs"]} >= set(cinema.unit.sources)

    cinema.calibrate(20)
    spoiled = sim.memory.snapshot()
    report = await cinema.restore()
    assert report["failed"] == []
    assert sim.memory.changes_since(calibrated) == {}

    assert (await cinema.restore("undo"))["failed"] == []
    assert sim.memory.changes_since(spoiled) == {}


@on("home-serial", "vph-g90")
async def test_a_downloaded_backup_of_every_input_can_be_pasted(cinema):
    sim = cinema.sim
    sim.source.unplugged.clear()
    calibrated = sim.memory.snapshot()
    text = json.dumps((await cinema.save())["backup"], indent=2)
    cinema.calibrate(20)
    await cinema.rig.action("restore_backup", backup=text)
    assert sim.memory.changes_since(calibrated) == {}


@on_each_make
async def test_a_restore_writes_only_what_differs_and_stays_on_its_picture(cinema):
    sim = cinema.sim
    await cinema.save()
    cinema.show(1, 0)
    right = sim.peek("contrast")
    sim.poke("contrast", right + 1)
    cinema.show(1, 1)
    cinema.show(0, 0)
    showing = sim.context()
    sim.requests.clear()
    await cinema.restore()
    assert sim.context() == showing
    others = [r for r in writes(sim) if r.item not in ("input", cinema.mode_key)]
    assert len(others) == 1
    assert ("contrast", right) in [each[:2] for each in sim.landed]


@on_each_sony
async def test_a_dark_input_is_skipped_within_20_seconds_and_named(cinema):
    sim = cinema.sim
    sim.source.unplugged.add(cinema.inputs[0])
    before = sim.memory.snapshot()
    saved = await cinema.save()
    first, second = cinema.unit.sources
    assert [each["source"] for each in saved["inputs"]] == [second]
    assert first in [each["source"] for each in saved["skipped_inputs"]]
    assert first in saved["note"]
    moves = [each.at for each in sim.landed if each.item == "input"]
    assert max(b - a for a, b in pairwise(moves)) <= 20
    assert sim.memory.changes_since(before) == {}


@on_each_sony
async def test_a_save_can_begin_on_a_dark_input(cinema):
    sim = cinema.sim
    sim.source.unplugged.add(cinema.inputs[1])
    before = sim.memory.snapshot()
    saved = await cinema.save()
    assert [each["source"] for each in saved["inputs"]] == [*cinema.unit.sources][:1]
    assert sim.memory.changes_since(before) == {}


@on("hitachi-serial", "hitachi-9715")
async def test_a_make_that_tells_its_levels_without_a_signal_skips_no_input(cinema):
    saved = await cinema.save()
    assert saved["skipped_inputs"] == []
    sources = cinema.rig.attributes()["source_list"]
    assert [each["source"] for each in saved["inputs"]] == sources


@on_each_sony
async def test_no_signal_anywhere_saves_nothing(cinema):
    cinema.sim.source.present = False
    before = cinema.sim.memory.snapshot()
    with fails("backup_no_signal_anywhere"):
        await cinema.save()
    assert await cinema.rig.action("list_backups") == {"backups": []}
    assert cinema.sim.memory.changes_since(before) == {}


@on_each_make
async def test_slow_signals_and_modes_that_drop_the_picture(cinema):
    sim = cinema.sim
    calibrated = sim.memory.snapshot()
    sim.source.lock_time, sim.source.lost_on_mode = 12, 5
    await cinema.save()
    assert sim.memory.changes_since(calibrated) == {}
    cinema.calibrate(20)
    assert (await cinema.restore())["failed"] == []
    assert sim.memory.changes_since(calibrated) == {}


@on_each_make
async def test_a_single_restore_outlasts_the_drop_of_its_own_mode(cinema):
    sim = cinema.sim
    await cinema.rig.action("save_backup", name="One")
    calibrated = sim.memory.snapshot()
    sim.poke("contrast", 3)
    cinema.show(1, 0)
    sim.source.lost_on_mode = 5
    assert (await cinema.restore("One"))["failed"] == []
    assert sim.memory.changes_since(calibrated) == {}


@on_each_sony
async def test_a_dark_input_is_named_by_a_restore_and_can_follow_later(cinema):
    sim = cinema.sim
    calibrated = sim.memory.snapshot()
    await cinema.save()
    cinema.calibrate(20)
    spoiled = sim.memory.snapshot()
    sim.source.unplugged.add(cinema.inputs[0])
    with fails("restore_inputs_skipped", next(iter(cinema.unit.sources))):
        await cinema.rig.call(
            "projector_control.restore_backup", name="All", confirm=True
        )
    assert sim.peek("contrast") == 15
    sim.source.unplugged.remove(cinema.inputs[0])
    assert (await cinema.restore())["failed"] == []
    assert sim.memory.changes_since(calibrated) == {}
    await cinema.restore("undo")
    assert sim.memory.changes_since(spoiled) == {}


@on_each_make
async def test_overwriting_keeps_an_input_that_is_dark_tonight(cinema):
    sim = cinema.sim
    calibrated = sim.memory.snapshot()
    await cinema.save()
    sim.source.unplugged.add(cinema.inputs[0])
    await cinema.save(overwrite=True)
    sim.source.unplugged.remove(cinema.inputs[0])
    cinema.calibrate(20)
    await cinema.restore()
    assert sim.memory.changes_since(calibrated) == {}


@on_each_make
@pytest.mark.parametrize("after", [0.3, 6])
async def test_a_cancelled_save_goes_back_and_stores_nothing(cinema, after):
    before = cinema.sim.memory.snapshot()
    save = cinema.start("save_backup", name="All", everything=True)
    await cinema.until_showing(0)
    await asyncio.sleep(after)
    await cinema.rig.action("cancel_backup")
    with fails("backup_cancelled"):
        await save
    assert cinema.sim.memory.changes_since(before) == {}
    assert cinema.rig.state("backup_status") == "idle"
    assert await cinema.rig.action("list_backups") == {"backups": []}


@on_each_make
async def test_stopping_the_script_that_saves_goes_back(cinema):
    before = cinema.sim.memory.snapshot()
    save = cinema.start("save_backup", name="All", everything=True)
    await cinema.until_showing(0)
    await asyncio.sleep(6)
    save.cancel()
    await asyncio.sleep(30)
    assert cinema.sim.memory.changes_since(before) == {}


@on_each_make
@pytest.mark.parametrize("cause", ["turn_off", "remote", "reload", "outage"])
async def test_an_interrupted_save_goes_back_at_the_next_chance(cinema, cause):
    sim, rig = cinema.sim, cinema.rig
    before = sim.memory.snapshot()
    save = cinema.start("save_backup", name="All", everything=True)
    await cinema.until_showing(0)
    await asyncio.sleep(6)
    if cause == "turn_off":
        await rig.call("media_player.turn_off")
    elif cause == "remote":
        sim.switch(on=False)
    elif cause == "reload":
        await rig.reload()
    else:
        sim.faults.vanished = True
    await asyncio.sleep(150)
    assert save.exception().translation_key != "unexpected"
    assert sim.power.lit == (cause in ("reload", "outage"))
    sim.faults.vanished = False
    sim.switch(on=True)
    await asyncio.sleep(150)
    assert sim.memory.changes_since(before) == {}


@on("vpl-sdcp", "adcp-tcp")
@pytest.mark.parametrize("job", JOBS)
@pytest.mark.parametrize("how", ["cancel", "mains cut"])
async def test_an_interrupted_job_can_be_run_again(cinema, job, how):
    await save_restore_and_undo(cinema, job, how, after=9)


@on_each_make
async def test_commands_during_a_save_are_for_the_picture_that_it_found(cinema):
    sim, rig = cinema.sim, cinema.rig
    before, showing = sim.memory.snapshot(), sim.context()
    save = cinema.start("save_backup", name="All", everything=True)
    await cinema.until_showing(0)
    await rig.set("contrast", 9)
    await save
    await asyncio.sleep(20)
    assert sim.context() == showing
    assert sim.memory.changes_since(before) == {sim.place("contrast"): 9}


@on_each_make
@pytest.mark.parametrize("everything", [False, True])
@pytest.mark.parametrize("delay", [0, 0.08])
async def test_a_command_sent_as_a_save_begins_is_obeyed(cinema, everything, delay):
    save = cinema.start("save_backup", name="All", everything=everything)
    await asyncio.sleep(delay)
    await cinema.rig.set("brightness", 5)
    await save
    await asyncio.sleep(20)
    assert cinema.sim.peek("brightness") == 5


@on_each_make
async def test_progress_only_rises_and_a_preview_selects_nothing(hass, cinema):
    rig, shown = cinema.rig, []

    async def note(event):
        if event.data["entity_id"] == rig.entity("backup_status"):
            shown.append(event.data["new_state"].attributes.get("progress"))

    stop = hass.bus.async_listen("state_changed", note)
    await cinema.save()
    stop()
    percents = [each for each in shown if each is not None]
    assert percents == sorted(percents)
    assert len(percents) >= 5
    cinema.calibrate(20)
    cinema.sim.requests.clear()
    report = await cinema.restore(dry_run=True)
    assert writes(cinema.sim) == []
    certain = {each["setting"] for each in report["changed"] if not each.get("maybe")}
    assert certain in ({"contrast", "brightness"}, {"picture_controls"})


@pytest.mark.parametrize(
    ("unit", "item"),
    [
        (SETUPS["vpl-sdcp"], "input_d_signal"),
        (SETUPS["home-serial"], "hdmi_1_range"),
        (SETUPS["hitachi-serial"], "keystone_v"),
        (SETUPS["adcp-tcp"], "image_flip"),
    ],
    ids=lambda each: getattr(each, "name", each),
)
async def test_shared_settings_are_read_once(cinema, item):
    cinema.sim.requests.clear()
    await cinema.save()
    assert [each.item for each in cinema.sim.requests].count(item) == 1
