"""Saving, restoring and undoing."""

import asyncio
import json
from unittest.mock import patch

from homeassistant.util.file import WriteError
import pytest
import yaml

from simulator.faults import Mishap, Refusal
from tests.support.checks import fails, writes
from tests.support.units import UNITS

# As the first release stores it. Every later one must restore it.
FORMAT_1 = {
    "created": "2026-12-21T12:00:00+00:00",
    "format": 1,
    "model": "vpl_px41",
    "model_name": "VPL-PX41",
    "context": {"input": "video"},
    "settings": {"contrast": 11, "picture_mode": "standard", "wide_mode": True},
}


def written(sim):
    return [each.item for each in writes(sim)]


async def until_written(sim, item):
    while item not in written(sim):  # noqa: ASYNC110
        await asyncio.sleep(0.01)


async def test_save_and_restore(vpl):
    sim, rig = await vpl()
    sim.poke("gain_red", 200)
    saved = await rig.action("save_backup", name=" Movie  Night ")
    settings = saved["backup"]["settings"]
    assert (settings["gain_red"], saved["context"]) == (200, {"input": "video"})
    assert not {"power", "input", "picture_mute", "mute", "location"} & set(settings)

    sim.poke("gain_red", 1)
    sim.poke("contrast", 2)
    changes = [
        {"setting": "contrast", "before": 2, "after": 80},
        {"setting": "gain_red", "before": 1, "after": 200},
    ]
    report = await rig.action("restore_backup", name="movie night", dry_run=True)
    assert (report["changed"], written(sim)) == (changes, [])
    report = await rig.action("restore_backup", name="MOVIE NIGHT")
    assert (report["changed"], report["failed"]) == (changes, [])
    assert report["unchanged"] == len(settings) - 2
    assert written(sim) == ["contrast", "gain_red"]

    assert (await rig.action("restore_backup", name="Movie Night"))["changed"] == []
    await rig.action("restore_backup", name="undo")
    assert (sim.peek("gain_red"), sim.peek("contrast")) == (1, 2)
    assert rig.state("contrast") == "2"


@pytest.mark.parametrize("unit", UNITS, ids=lambda unit: unit.name)
async def test_every_protocol(bench, unit):
    sim = bench.sim(unit.simulator())
    sim.power.jump(on=True)
    _, rig = await unit.wire.install(bench, sim)
    await asyncio.sleep(30)
    before = sim.peek("contrast")
    await rig.action("save_backup", name="a")
    sim.poke("contrast", before - 3)

    report = await rig.action("restore_backup", name="a")
    assert (len(report["changed"]), report["failed"]) == (1, [])
    assert sim.peek("contrast") == before
    await rig.until("contrast", str(before), timeout=5)
    await rig.action("restore_backup", name="undo")
    assert sim.peek("contrast") == before - 3


async def test_a_secret_is_never_saved(vpl):
    _, rig = await vpl("VPL-PX40")
    backup = (await rig.action("save_backup"))["backup"]
    assert "contrast" in backup["settings"]
    assert "setup" not in json.dumps(backup)
    assert await rig.action("list_backups") == {"backups": []}


async def test_the_mode_goes_first_and_undo_mends_both_modes(vpl):
    sim, rig = await vpl()
    sim.poke("picture_mode", 1)
    sim.poke("contrast", 33)
    sim.poke("picture_mode", 0)
    # Equal to the backup's, but in the other picture mode.
    sim.poke("contrast", 11)

    await rig.action("restore_backup", backup=FORMAT_1)
    assert written(sim) == ["picture_mode", "wide_mode", "contrast"]
    assert (sim.peek("picture_mode"), sim.peek("contrast")) == (1, 11)

    await rig.action("restore_backup", name="undo")
    assert (sim.peek("picture_mode"), sim.peek("contrast")) == (0, 11)
    sim.poke("picture_mode", 1)
    assert sim.peek("contrast") == 33


async def test_levels_are_not_written_into_the_wrong_mode(vpl):
    sim, rig = await vpl()
    sim.faults.items["picture_mode"] = Refusal.NOW
    report = await rig.action("restore_backup", backup=FORMAT_1)
    assert report["failed"] == [
        {"setting": "picture_mode", "reason": "not_now"},
        {"setting": "contrast", "reason": "parent_failed"},
    ]
    assert written(sim) == ["wide_mode"]
    with fails("restore_incomplete", "picture mode, contrast"):
        await rig.call("projector_control.restore_backup", backup=FORMAT_1)

    sim.faults.items.clear()
    await rig.action("restore_backup", backup=FORMAT_1)
    await rig.action("restore_backup", name="undo")
    assert (sim.peek("wide_mode"), sim.peek("picture_mode")) == (0, 0)


async def test_an_interrupted_restore_is_finished_by_the_next(vpl):
    sim, rig = await vpl()
    restore = asyncio.create_task(rig.action("restore_backup", backup=FORMAT_1))
    await until_written(sim, "picture_mode")
    await rig.reload()
    with fails("closed"):
        await restore
    assert (sim.peek("picture_mode"), sim.peek("contrast")) == (1, 80)

    await rig.action("restore_backup", backup=FORMAT_1)
    assert (sim.peek("contrast"), sim.peek("wide_mode")) == (11, 1)
    await rig.action("restore_backup", name="undo")
    assert (sim.peek("picture_mode"), sim.peek("wide_mode")) == (0, 0)


async def test_a_change_of_input_stops_a_restore(vpl):
    sim, rig = await vpl()
    restore = asyncio.create_task(rig.action("restore_backup", backup=FORMAT_1))
    await until_written(sim, "picture_mode")
    sim.poke("input", 2)
    with fails("backup_context", "Video", "Input A"):
        await restore
    assert written(sim) == ["picture_mode"]


@pytest.mark.parametrize(
    ("damage", "error"),
    [
        ({"format": 2}, "backup_format"),
        ({"model": "vpl_fx52"}, "backup_model"),
        ({"model_name": "VPL-PX99"}, "backup_model"),
        ({"context": {"input": "input_b"}}, "backup_context"),
        ({"context": {}}, "backup_malformed"),
        ({"settings": ["contrast"]}, "backup_malformed"),
        ({"settings": {"contrast": 1, "hue": None}}, "backup_malformed"),
        ({"settings": {"contrast": 1, "Contrast": 2}}, "backup_malformed"),
        ({"settings": {"contrast": 1, "hue": 101}}, "out_of_range"),
        ({"settings": {"contrast": 1, "power": False}}, "not_restorable"),
        ({"settings": {"contrast": 1, "reset_set_memory": 1}}, "not_restorable"),
        ({"displaced": [{"setting": "location", "value": "x"}]}, "not_restorable"),
    ],
)
async def test_a_bad_backup_writes_nothing(vpl, damage, error):
    sim, rig = await vpl()
    with fails(error):
        await rig.action("restore_backup", backup=FORMAT_1 | damage)
    assert written(sim) == []


async def test_a_backup_as_people_paste_it(vpl):
    sim, rig = await vpl()
    saved = await rig.action("save_backup")
    for pasted in (
        saved,
        {rig.player: saved},
        saved["backup"] | {"model": "VPL-PX41", "context": {"Input": " VIDEO "}},
        f"```json\n{json.dumps(saved, separators=(',', ':\xa0'))}\n```",
        json.dumps(saved["backup"], indent="\t"),
        "\ufeff" + yaml.dump(json.loads(json.dumps(saved))).replace("\n", "\r\n"),
    ):
        sim.poke("contrast", 1)
        await rig.action("restore_backup", backup=pasted)
        assert sim.peek("contrast") == 80
    for pasted, error in (
        ("{[", "backup_not_yaml"),
        ("a: &a [1]\nb: *a", "backup_not_yaml"),
        ("format: !include secrets.yaml", "backup_not_yaml"),
        ("Movie night", "backup_malformed"),
        (None, "backup_name_or_data"),
    ):
        with fails(error):
            await rig.action("restore_backup", backup=pasted)


async def test_names(vpl):
    sim, rig = await vpl()
    await rig.action("save_backup", name="Day")
    for name, error in (
        ("DAY", "backup_exists"),
        ("Undo", "backup_name_reserved"),
        (" ", "backup_name_length"),
    ):
        with fails(error):
            await rig.action("save_backup", name=name)
    with fails("backup_needs_name"):
        await rig.call("projector_control.save_backup")
    with fails("unknown_backup", "Night", "Day"):
        await rig.action("restore_backup", name="Night")

    sim.poke("contrast", 5)
    await rig.action("save_backup", name="day", overwrite=True)
    listed = (await rig.action("list_backups"))["backups"]
    assert [each["name"] for each in listed] == ["Day"]
    assert (await rig.action("restore_backup", name="Day"))["changed"] == []
    await rig.action("delete_backup", name="dAY")
    assert await rig.action("list_backups") == {"backups": []}


async def test_a_failed_read_keeps_the_old_backup(vpl, caplog):
    sim, rig = await vpl()
    await rig.action("save_backup", name="a")
    sim.poke("contrast", 5)

    sim.faults.items["hue"] = Refusal.SILENCE
    with fails("backup_incomplete", "hue"):
        await rig.action("save_backup", name="a", overwrite=True)
    saved = await rig.action("save_backup", name="b")
    assert saved["skipped"] == [{"setting": "hue", "reason": "no_reply"}]
    assert "lacks what got no answer: hue" in caplog.text
    sim.faults.items.clear()

    sim.later(0.4, lambda: setattr(sim.faults, "vanished", True))
    with fails("no_reply"):
        await rig.action("save_backup", name="a", overwrite=True)
    sim.faults.vanished = False
    await rig.action("restore_backup", name="a")
    assert sim.peek("contrast") == 80


async def test_a_lost_write_is_reported(vpl):
    sim, rig = await vpl()
    backup = FORMAT_1 | {"settings": {"gain_red": 1}}
    restore = asyncio.create_task(rig.action("restore_backup", backup=backup))
    await until_written(sim, "gain_red")
    sim.poke("gain_red", 127)
    assert (await restore)["failed"] == [{"setting": "gain_red", "reason": "not_taken"}]

    sim.faults.plan(Mishap.LOST, "gain_red")
    assert (await rig.action("restore_backup", backup=backup))["failed"] == []


async def test_progress_shows_and_commands_get_through(hass, vpl):
    sim, rig = await vpl()
    sim.reply_time = 0.5
    save = asyncio.create_task(rig.action("save_backup", name="a"))
    await asyncio.sleep(4)
    assert rig.state("backup_status") == "saving"
    assert 0 < rig.attributes("backup_status")["progress"] < 100
    with fails("backup_running"):
        await rig.action("save_backup", name="b")

    started = hass.loop.time()
    await rig.call("switch.turn_on", "picture_mute")
    await rig.call("media_player.turn_off")
    assert hass.loop.time() - started <= 4 * sim.reply_time
    with fails("backup_needs_power"):
        await save
    assert rig.state("backup_status") == "idle"
    assert await rig.action("list_backups") == {"backups": []}


async def test_nothing_is_written_without_an_undo_copy(vpl):
    sim, rig = await vpl()
    full_disk = patch(
        "homeassistant.helpers.storage.Store._async_write_data", side_effect=WriteError
    )
    with full_disk, fails("backup_not_stored"):
        await rig.action("restore_backup", backup=FORMAT_1)
    assert written(sim) == []


@pytest.mark.parametrize("serial", [True, False])
async def test_backups_outlive_the_entry(hass, bench, vpl, serial):
    _, rig = await vpl(serial=serial)
    data = rig.entry.data
    await rig.action("save_backup", name="a")
    await hass.config_entries.async_remove(rig.entry.entry_id)
    if serial:
        rig = await bench.add_serial(data["device"], "vpl_px41")
    else:
        rig = await bench.add_network(data["host"])
    assert (await rig.action("list_backups"))["backups"][0]["name"] == "a"


async def test_what_the_first_release_stored(vpl, hass_storage):
    key = "projector_control.backups.px41_1234567"
    hass_storage[key] = {"version": 1, "key": key, "data": {"Old": FORMAT_1}}
    sim, rig = await vpl()
    await rig.action("restore_backup", name="old")
    assert sim.peek("contrast") == 11


async def test_a_table_with_nothing_to_save(vpl):
    sim, rig = await vpl("VPL-FE40", like="VPL-FX52", on=False)
    sim.unsupported |= {*range(0x0010, 0x0014), 0x0040}
    sim.power.jump(on=True)
    await asyncio.sleep(30)
    await rig.reload()
    assert "backup_status" not in rig.registered
    with fails("backup_unsupported"):
        await rig.action("save_backup")
