"""A restore owns the input and the mode, and notices the infrared remote."""

import asyncio
from contextlib import suppress

from homeassistant.exceptions import HomeAssistantError
import pytest

from simulator.faults import Refusal
from simulator.projector import Kind
from simulator.sony_adcp import SonyAdcp
from tests.support.checks import fails, writes
from tests.support.units import UNITS

from .test_undo import backup_of, on_request, undo

LEVELS = {"contrast": 1, "brightness": 2, "color": 3, "hue": 4}
ONE_OF_EACH = [u for u in UNITS if u.name in ("vpl-sdcp", "hitachi-23", "adcp-tcp")]
every_protocol = pytest.mark.parametrize("unit", ONE_OF_EACH, ids=lambda u: u.name)


async def install(bench, unit):
    sim = bench.sim(unit.simulator())
    sim.power.jump(on=True)
    sim.arrange(input=next(iter(unit.sources.values())))
    _, rig = await unit.wire.install(bench, sim)
    await asyncio.sleep(30)
    return sim, rig


@every_protocol
async def test_a_mute_gets_through_and_a_change_of_source_does_not(bench, unit):
    sim, rig = await install(bench, unit)
    await rig.action("save_backup", name="a")
    saved = {key: sim.peek(key) for key in ("contrast", "brightness")}
    sim.arrange(**{key: value - 9 for key, value in saved.items()})
    own = sim.context()[0]
    restore = asyncio.create_task(rig.action("restore_backup", name="a"))
    while not writes(sim):  # noqa: ASYNC110
        await asyncio.sleep(0.01)
    await rig.set("picture_mute", True)
    assert not restore.done()
    with suppress(HomeAssistantError):
        await rig.call("media_player.select_source", source=list(unit.sources)[1])
    assert (await restore)["failed"] == []
    assert {each.input for each in sim.landed if each.item in saved} == {own}


@every_protocol
async def test_a_save_needs_a_picture(bench, unit):
    sim, rig = await install(bench, unit)
    sim.faults.items |= dict.fromkeys(("contrast", "brightness"), Refusal.NOW)
    with fails("backup_no_signal"):
        await rig.action("save_backup", name="a")
    assert await rig.action("list_backups") == {"backups": []}


async def test_a_signal_that_is_lost_during_a_save(vpl):
    sim, rig = await vpl()
    blind = dict.fromkeys(("contrast", "brightness", "gain_red"), Refusal.NOW)
    on_request(sim, "gain_red", Kind.READ, lambda: sim.faults.items.update(blind))
    with fails("backup_no_signal"):
        await rig.action("save_backup", name="a")


async def test_a_save_never_mixes_two_modes(vpl):
    sim, rig = await vpl()
    on_request(sim, "gain_red", Kind.READ, lambda: sim.poke("picture_mode", 1))
    with fails("backup_context", "picture mode"):
        await rig.action("save_backup", name="a")


@pytest.mark.parametrize(("item", "code"), [("input", 2), ("picture_mode", 1)])
async def test_a_write_that_may_have_gone_astray_is_named(vpl, caplog, item, code):
    sim, rig = await vpl()
    on_request(sim, "brightness", Kind.WRITE, lambda: sim.arrange(**{item: code}))
    with fails("backup_context", "brightness was being written"):
        await rig.action("restore_backup", backup=backup_of(**LEVELS))
    assert [each.item for each in writes(sim)] == ["contrast", "brightness"]
    assert "brightness was being written" in caplog.text

    sim.arrange(**{item: 0})
    await undo(rig)
    assert sim.peek("contrast") == 80


async def test_a_value_read_in_the_wrong_mode_does_not_reach_the_undo_copy(vpl):
    sim, rig = await vpl()
    sim.arrange(picture_mode=1, hue=33)
    sim.arrange(picture_mode=0, hue=22)
    before = sim.memory.snapshot()

    def change_back_at_the_next_read():
        on_request(sim, "hue", Kind.READ, lambda: sim.poke("picture_mode", 0))

    on_request(sim, "picture_mode", Kind.WRITE, change_back_at_the_next_read)
    backup = backup_of(picture_mode="standard", hue=4)
    with fails("backup_context", "picture mode"):
        await rig.action("restore_backup", backup=backup)
    await undo(rig)
    assert sim.memory.changes_since(before) == {}


async def test_a_lesser_parent_that_changes_costs_only_its_levels(vpl):
    sim, rig = await vpl()
    on_request(sim, "gain_red", Kind.WRITE, lambda: sim.poke("color_temperature", 1))
    report = await rig.action("restore_backup", backup=backup_of(gain_red=1, hue=4))
    assert report["failed"] == [{"setting": "gain_red", "reason": "went_astray"}]
    assert sim.peek("hue") == 4


async def test_what_was_refused_gets_a_second_pass(vpl):
    sim, rig = await vpl()
    sim.faults.items["contrast"] = Refusal.NO_EFFECT
    sim.faults.items["brightness"] = Refusal.NOW
    on_request(sim, "hue", Kind.WRITE, sim.faults.items.clear)
    report = await rig.action("restore_backup", backup=backup_of(**LEVELS))
    assert report["failed"] == []
    assert {key: sim.peek(key) for key in LEVELS} == LEVELS


@pytest.mark.parametrize("after", ["contrast", "sharpness"])
async def test_a_restore_outlasts_a_picture_that_drops_out(bench, after):
    sim = bench.sim(SonyAdcp())
    sim.power.jump(on=True)
    await sim.serve_adcp(host := bench.host())
    rig = await bench.add_network(host)
    sim.arrange(contrast=20, sharpness=20)
    await rig.action("save_backup", name="a")
    sim.arrange(contrast=30, sharpness=30)

    def drop_once(request):
        if request.item == after and request in writes(sim):
            sim.on_request = lambda request: None
            sim.later(0.2, lambda: sim.source.drop(15))

    sim.on_request = drop_once
    assert (await rig.action("restore_backup", name="a"))["failed"] == []
    assert (sim.peek("contrast"), sim.peek("sharpness")) == (20, 20)


async def test_what_a_later_write_upsets_is_written_again(vpl):
    sim, rig = await vpl()
    on_request(sim, "hue", Kind.WRITE, lambda: sim.poke("contrast", 9))
    report = await rig.action("restore_backup", backup=backup_of(**LEVELS))
    assert report["changed"][0] == {"setting": "contrast", "before": 80, "after": 1}
    assert sim.peek("contrast") == 1


async def test_a_restore_right_after_a_change_of_source_waits_for_the_signal(vpl):
    sim, rig = await vpl()
    sim.source.lock_time = 3
    await rig.call("media_player.select_source", source="Input A")
    backup = backup_of(**LEVELS) | {"context": {"input": "input_a"}}
    assert (await rig.action("restore_backup", backup=backup))["failed"] == []
    assert {key: sim.peek(key) for key in LEVELS} == LEVELS


async def test_a_setting_can_be_changed_while_a_backup_is_saved(vpl):
    sim, rig = await vpl()
    save = asyncio.create_task(rig.action("save_backup", name="a"))
    await asyncio.sleep(0.6)
    await rig.set("hue", 9)
    assert (sim.peek("hue"), save.done()) == (9, False)
    assert (await save)["skipped"] == []
