"""Saving and restoring a G90's memory."""

import asyncio
from random import Random

import pytest

from custom_components.projector_control.client.protocols.sony_vph.models import G90
from simulator.sony_vph.frames import ACK_WITH_DATA
from tests.support.checks import fails

from .wire import orders

SPOT_SHAPES = {"aqp", "dqp", "ahp", "dhp"}


@pytest.fixture
async def saved(start):
    """Give a G90 a set-up like no other, and save it."""
    sim, rig = await start()
    sim.scramble(Random(1))
    response = await rig.action("save_backup", name="cinema")
    assert response["skipped"] == []
    assert orders(sim) == []
    return sim, rig


async def test_whole_memory_comes_back_and_the_restore_can_be_undone(saved):
    sim, rig = saved
    original = sim.restorable_snapshot()
    sim.scramble(Random(2))
    everything, scrambled = sim.snapshot(), sim.restorable_snapshot()
    assert len(original) > 1000
    assert all(scrambled[name] != original[name] for name in original)

    report = await rig.action("restore_backup", name="cinema", confirm=True)
    assert report["failed"] == []
    assert set(report["not_restorable"]) == SPOT_SHAPES
    assert sim.snapshot() == everything | original
    await asyncio.sleep(10)
    assert rig.state("contrast") == str(sim.peek("contrast"))

    await rig.action("restore_backup", name="undo", confirm=True)
    assert sim.snapshot() == everything


async def test_only_the_block_that_differs_is_written_and_only_with_confirm(saved):
    sim, rig = saved
    before = sim.peek("zone_v.blue.zone_21")
    sim.poke("zone_v.blue.zone_21", before ^ 1)
    sim.poke("language", (sim.peek("language") + 1) % 7)
    with fails("backup_needs_confirmation", "Zone V"):
        await rig.action("restore_backup", name="cinema")
    assert orders(sim) == []

    await rig.action("restore_backup", name="cinema", confirm=True)
    assert [order[:5] for order in orders(sim)] == ["13 50", "32 50"]
    assert sim.peek("zone_v.blue.zone_21") == before


async def test_user_settings_need_no_confirm(saved):
    sim, rig = saved
    original = sim.snapshot()
    for name in ("screen_type", "video_memory.9.hue"):
        sim.poke(name, sim.peek(name) ^ 1)
    await rig.action("restore_backup", name="cinema")
    assert sim.snapshot() == original


async def test_another_input_memory_and_an_unstable_signal_are_refused(saved):
    sim, rig = saved
    sim.scramble(Random(2))
    memory, sim.input_memory = sim.input_memory, 77
    with fails("backup_context", "input memory", "77"):
        await rig.action("restore_backup", name="cinema", confirm=True)

    sim.input_memory, sim.signal_stable = memory, False
    with fails("backup_condition", "signal stable"):
        await rig.action("restore_backup", name="cinema", confirm=True)
    with fails("backup_condition", "signal stable"):
        await rig.action("save_backup", name="other")
    assert orders(sim) == []


async def test_restore_stops_when_the_signal_changes_under_it(saved):
    sim, rig = saved
    sim.scramble(Random(2))
    at_the_change = []

    def change_signal():
        sim.input_memory = 77
        at_the_change.extend(orders(sim))

    sim.later(45, change_signal)
    with fails("backup_context", "77"):
        await rig.action("restore_backup", name="cinema", confirm=True)
    assert at_the_change
    # One write may have passed its check already.
    assert len(orders(sim)) <= len(at_the_change) + 1


async def test_spot_shapes_are_saved_for_reading(start):
    sim, rig = await start()
    sim.poke("dqp.green.left_top", 9)
    backup = (await rig.action("save_backup"))["backup"]
    assert set(backup["not_restorable"]) == SPOT_SHAPES
    green = backup["not_restorable"]["dqp"][1]
    assert (green["arguments"], green["value"]["left_top"]) == ({"tube": "green"}, 9)


async def test_blank_memory_is_skipped_and_does_not_spoil_the_backup(start):
    sim, rig = await start()
    sim.write({"input_name": b"\xff" * 32, "pc1271.24.exb": b"\xff"})
    response = await rig.action("save_backup", name="a")
    skipped = {each["setting"] for each in response["skipped"]}
    assert skipped == {"input_name", "pc_1271_settings"}
    sim.poke("language", 3)
    await rig.action("restore_backup", name="a")
    assert orders(sim) == ["13 50 00"]


async def head_of(rig):
    """Return a backup of this unit that holds nothing yet."""
    keys = ("input", "scan_polarity", "input_memory", "input_memory_saved_to")
    return {
        "format": 1,
        "model": "vph_g90",
        "unit": {"serial_number": await rig.get("serial_number")},
        "context": {key: await rig.get(key) for key in keys},
        "settings": {},
    }


async def test_what_rides_in_under_displaced_is_guarded_and_shown(start):
    sim, rig = await start()
    rider = {"setting": "language", "value": "english", "under": {"g2": {"green": 9}}}
    backup = await head_of(rig) | {"displaced": [rider]}
    with fails("backup_needs_confirmation", "G2"):
        await rig.action("restore_backup", backup=backup)
    plan = await rig.action("restore_backup", backup=backup, dry_run=True)
    assert (plan["needs_confirm"], orders(sim)) == (True, [])
    report = await rig.action("restore_backup", backup=backup, confirm=True)
    assert [each["setting"] for each in report["changed"]] == ["g2"]
    assert report["changed"] == plan["changed"]
    assert "MEMORY key" in report["note"]
    await rig.action("restore_backup", name="undo", confirm=True)
    assert sim.peek("g2.green") == 0x200


async def test_service_data_of_another_unit_or_scan_polarity(start):
    sim, rig = await start()
    backup = await head_of(rig) | {
        "unit": {"serial_number": "2000777"},
        "settings": {"g2": {"green": 9}, "language": "german"},
    }
    for flags in ({"dry_run": True}, {}, {"confirm": True}):
        report = await rig.action("restore_backup", backup=backup, **flags)
        assert report["failed"] == [{"setting": "g2", "reason": "other_unit"}]
        assert report["needs_other_unit"]
    assert orders(sim) == ["13 50 02"]
    with fails("backup_needs_confirmation"):
        await rig.action("restore_backup", backup=backup, other_unit=True)
    await rig.action("restore_backup", backup=backup, other_unit=True, confirm=True)
    assert sim.peek("g2.green") == 9

    sim.poke("scan_polarity", 1)
    with fails("backup_context", "scan polarity"):
        await rig.action("restore_backup", backup=backup, other_unit=True, confirm=True)


async def test_replies_of_other_lengths_and_what_overwrite_may_not_lose(start):
    sim, rig = await start()
    sim.long_spot_reads = True
    sim.poke("aqp.blue.zone_13", 9)
    saved = await rig.action("save_backup", name="a")
    backup = saved["backup"]
    assert backup["not_restorable"]["aqp"][2]["value"]["zone_13"] == 9
    assert backup["unit"]["serial_number"] == "2000001"
    assert backup["context"] == (await head_of(rig))["context"]

    run = sim._run
    sim._run = lambda code, command, data: (
        (ACK_WITH_DATA, bytes(3))
        if (tuple(code), data) == ((0x30, 0x46), b"\2")
        else run(code, command, data)
    )
    sim.write({"pc1271.24.exb": b"\xff"})
    # One tube of the first, and one field of the second.
    with fails("backup_incomplete", "1271 settings, skew"):
        await rig.action("save_backup", name="a", overwrite=True)


def test_what_lives_in_an_input_memory_or_a_video_memory_says_so():
    of_the_input = ("centering", "zone_h_value", "size_green", "aqp_zones", "clamp")
    assert all("input" in G90.settings[key].depends_on for key in of_the_input)
    for row in G90.rows:
        if "video_memory" in [argument.key for argument in row.arguments]:
            assert row.depends_on == ("input", "video_memory"), row.key
    assert G90.settings["g2"].depends_on == ()
