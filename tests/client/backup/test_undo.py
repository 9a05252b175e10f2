"""Undo returns what the latest restore overwrote."""

import asyncio
from random import Random

import pytest

from simulator.faults import Refusal
from simulator.hitachi import Hitachi
from simulator.projector import Kind
from simulator.sony_adcp import SonyAdcp
from tests.integration.test_backups import FORMAT_1
from tests.support.checks import fails


def backup_of(**settings):
    return FORMAT_1 | {"settings": settings}


def on_request(sim, item, kind, action, count=1):
    """Do something as the nth such request arrives, before it is carried out."""
    seen = []

    def watch(request):
        if (request.item, request.kind) == (item, kind):
            seen.append(request)
            if len(seen) == count:
                action()

    sim.on_request = watch


async def undo(rig):
    assert (await rig.action("restore_backup", name="undo"))["failed"] == []


async def is_unfinished(rig):
    return (await rig.action("list_backups", name="undo"))["backups"][0]["unfinished"]


@pytest.fixture
async def hitachi(bench):
    sim = bench.sim(Hitachi("CP-X series"))
    sim.power.jump(on=True)
    await sim.serve_serial(path := bench.path())
    rig = await bench.add_serial(path, "cp_x_series")
    head = {"format": 1, "model": "cp_x_series"}
    return sim, rig, head | {"context": {"input": await rig.get("input")}}


async def test_every_byte_comes_back_in_every_mode(vpl):
    sim, rig = await vpl("VPL-VW270")
    sim.separate_memories = sim.hdr_narrows_color_space = True
    random = Random(1)
    codes = {
        "picture_mode": (0, 1, 2),
        "color_temperature": (0, 1, 2),
        "contrast": range(100),
        "brightness": range(100),
    }

    def adjust():
        for _ in range(10):
            item = random.choice(list(codes))
            sim.poke(item, random.choice(codes[item]))

    for _ in range(5):
        adjust()
        backup = (await rig.action("save_backup"))["backup"]
        adjust()
        kept = random.sample(list(backup["settings"]), len(backup["settings"]) - 4)
        backup["settings"] = {key: backup["settings"][key] for key in kept}
        before = sim.memory.snapshot()
        plan = await rig.action("restore_backup", backup=backup, dry_run=True)
        done = await rig.action("restore_backup", backup=backup)
        planned = [each["setting"] for each in plan["changed"]]
        assert done["changed"]
        assert all(each["setting"] in planned for each in done["changed"])
        await undo(rig)
        assert sim.memory.changes_since(before) == {}


async def test_undo_finds_the_mode_that_a_partial_backup_was_restored_in(vpl):
    sim, rig = await vpl()
    before = sim.memory.snapshot()
    await rig.action("restore_backup", backup=backup_of(contrast=1))
    sim.poke("picture_mode", 1)
    await undo(rig)
    assert sim.memory.changes_since(before) == {sim.place("picture_mode"): 1}


async def test_the_same_backup_after_a_calibration_is_a_new_restore(vpl):
    sim, rig = await vpl()
    sim.faults.items["hue"] = Refusal.NOW
    backup = backup_of(contrast=1, brightness=2, hue=3)
    await rig.action("restore_backup", backup=backup)
    assert not await is_unfinished(rig)
    sim.poke("contrast", 55)
    await rig.action("restore_backup", backup=backup)
    await undo(rig)
    assert (sim.peek("contrast"), sim.peek("brightness")) == (55, 2)


async def test_an_interrupted_restore_keeps_its_first_values_and_later_ones(vpl):
    sim, rig = await vpl()
    backup = backup_of(contrast=1, brightness=2, color=3, hue=4)
    on_request(sim, "color", Kind.WRITE, lambda: sim.switch(on=False))
    with fails("backup_needs_power"):
        await rig.action("restore_backup", backup=backup)
    assert await is_unfinished(rig)
    sim.power.jump(on=True)
    await asyncio.sleep(60)
    sim.poke("brightness", 66)

    await rig.action("restore_backup", backup=backup)
    assert not await is_unfinished(rig)
    await undo(rig)
    assert [sim.peek(key) for key in backup["settings"]] == [80, 66, 50, 50]


async def test_a_level_that_stops_short(hitachi):
    sim, rig, head = hitachi
    sim.set_range("contrast", -10, 10)
    sim.poke("contrast", 3)
    report = await rig.action(
        "restore_backup", backup=head | {"settings": {"contrast": 20}}
    )
    assert report["changed"] == [{"setting": "contrast", "before": 3, "after": 10}]
    assert report["failed"] == [{"setting": "contrast", "reason": "end_of_range"}]
    await undo(rig)
    assert sim.peek("contrast") == 3


async def test_a_level_that_was_still_moving(hitachi):
    sim, rig, head = hitachi
    sim.poke("contrast", 0)
    backup = head | {"settings": {"contrast": 20}}
    restore = asyncio.create_task(rig.action("restore_backup", backup=backup))
    while sim.peek("contrast") < 5:  # noqa: ASYNC110
        await asyncio.sleep(0.01)
    await rig.reload()
    with fails("closed"):
        await restore
    assert 5 <= sim.peek("contrast") < 20
    await rig.action("restore_backup", backup=backup)
    assert sim.peek("contrast") == 20
    await undo(rig)
    assert sim.peek("contrast") == 0


async def test_what_a_picture_mode_pushes_aside(hitachi):
    sim, rig, head = hitachi
    sim.arrange(picture_mode=0x10, gamma=0x12)
    backup = head | {"settings": {"picture_mode": "cinema"}}
    assert (await rig.action("restore_backup", backup=backup))["changed"]
    sim.poke("gamma", 0x21)
    await undo(rig)
    assert sim.peek("gamma") == 0x12


async def test_hdr_goes_before_the_color_space_and_back(bench):
    sim = bench.sim(SonyAdcp())
    sim.power.jump(on=True)
    sim.hdr_narrows_color_space = True
    await sim.serve_serial(path := bench.path())
    rig = await bench.add_serial(path, "sony_adcp")
    sim.set_value("hdr", "auto")
    before = sim.memory.snapshot()
    backup = {
        "format": 1,
        "model": "sony_adcp",
        "context": {"input": "hdmi_1"},
        "settings": {"color_space": "bt2020", "hdr": "hdr10"},
    }
    assert (await rig.action("restore_backup", backup=backup))["failed"] == []
    assert [each.item for each in sim.landed] == ["hdr", "color_space"]
    await undo(rig)
    assert sim.memory.changes_since(before) == {}


async def test_a_code_that_undo_could_not_write_needs_confirm(vpl):
    sim, rig = await vpl()
    sim.memory.put(sim.place("lamp_mode"), 7)
    backup = backup_of(lamp_mode="high", contrast=1)
    report = await rig.action("restore_backup", backup=backup)
    assert report["failed"] == [{"setting": "lamp_mode", "reason": "cannot_undo"}]
    assert report["needs_confirm"]
    assert (sim.peek("lamp_mode"), sim.peek("contrast")) == (7, 1)
    await rig.action("restore_backup", backup=backup, confirm=True)
    assert sim.peek("lamp_mode") == 0


async def test_a_restore_that_changes_nothing_leaves_the_undo_copy(vpl):
    sim, rig = await vpl()
    await rig.action("restore_backup", backup=backup_of(contrast=1))
    sim.faults.items["hue"] = Refusal.NO_EFFECT
    await rig.action("restore_backup", backup=backup_of(hue=1))
    await undo(rig)
    assert sim.peek("contrast") == 80
