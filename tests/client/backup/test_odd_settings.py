"""One odd setting or backup costs only itself."""

import asyncio

from simulator.faults import Refusal
from tests.integration.test_backups import FORMAT_1
from tests.support.checks import fails, writes

from .test_undo import backup_of

KEY = "projector_control.backups.px41_1234567"


def store(hass_storage, **backups):
    hass_storage[KEY] = {"version": 1, "key": KEY, "data": backups}


def reasons(report):
    return {each["setting"]: each["reason"] for each in report["failed"]}


async def test_a_stored_backup_that_the_table_has_outgrown(vpl, hass_storage):
    odd = {"gone": 1, "hue": 101, "color": [], "power": False, "picture_mode": "lost"}
    lost_mode = {"setting": "hue", "value": 1, "under": {"picture_mode": "lost"}}
    backup = backup_of(**odd, contrast=1, volume=2) | {"displaced": [lost_mode]}
    store(hass_storage, a=backup)
    sim, rig = await vpl()
    plan = await rig.action("restore_backup", name="a", dry_run=True)
    report = await rig.action("restore_backup", name="a")
    assert plan["failed"] == report["failed"]
    assert [tuple(each.values()) for each in report["failed"]] == [
        ("gone", "unknown_setting"),
        ("hue", "out_of_range"),
        ("color", "backup_malformed"),
        ("power", "not_restorable"),
        ("picture_mode", "unknown_option"),
        ("picture_mode", "unknown_option"),
        ("hue", "parent_failed"),
        ("contrast", "parent_failed"),
    ]
    assert [each.item for each in writes(sim)] == ["volume"]


async def test_a_pasted_backup_with_a_lost_row_and_a_guessed_range(vpl):
    sim, rig = await vpl("VPL-VW290ES", like="VPL-VW270")
    await asyncio.sleep(60)
    backup = (await rig.action("save_backup"))["backup"]
    backup["settings"] = {"gone": 1, "hue": 101, "contrast": 1}
    report = await rig.action("restore_backup", backup=backup)
    assert reasons(report) == {"gone": "unknown_setting", "hue": "out_of_range"}
    assert sim.peek("contrast") == 1


async def test_a_backup_from_a_guessed_table_suits_the_true_one(vpl, hass_storage):
    guessed = backup_of(contrast=1) | {"model": "like_vpl_vw70"}
    store(hass_storage, a=backup_of(hue=2) | {"model": "gone", "model_name": None})
    sim, rig = await vpl()
    with fails("backup_model"):
        await rig.action("restore_backup", backup=guessed | {"model_name": None})
    await rig.action("restore_backup", backup=guessed)
    await rig.action("restore_backup", name="a")
    assert (sim.peek("contrast"), sim.peek("hue")) == (1, 2)


async def test_a_damaged_backup_hides_no_other(vpl, hass_storage):
    undated = {key: part for key, part in FORMAT_1.items() if key != "created"}
    broken = FORMAT_1 | {"settings": 5}
    store(hass_storage, a=None, b=broken, c=undated, undo=["?"])
    sim, rig = await vpl()
    listed = (await rig.action("list_backups"))["backups"]
    assert [(each["damaged"], each["source"]) for each in listed] == [
        *((True, None), (True, None), (False, "Video"), (True, None))
    ]
    with fails("backup_malformed", "settings"):
        await rig.action("restore_backup", name="b")
    await rig.action("restore_backup", name="c")
    assert sim.peek("contrast") == 11
    assert hass_storage[KEY]["data"]["b"] == broken
    await rig.action("save_backup", name="b", overwrite=True)
    await rig.action("delete_backup", name="a")
    listed = (await rig.action("list_backups"))["backups"]
    assert [each["damaged"] for each in listed] == [False] * 3


async def test_overwrite_keeps_a_value_that_the_unit_now_denies_having(vpl):
    sim, rig = await vpl()
    await rig.action("save_backup", name="a")
    sim.faults.items["hue"] = Refusal.ALWAYS
    with fails("backup_incomplete", "hue"):
        await rig.action("save_backup", name="a", overwrite=True)


async def test_many_backups_spill_into_more_files_up_to_a_limit(vpl, hass_storage):
    store(hass_storage, **{f"old {n}": FORMAT_1 for n in range(499)})
    sim, rig = await vpl()
    await rig.action("save_backup", name="last")
    assert list(hass_storage[f"{KEY}.2"]["data"]) == ["last"]
    with fails("backup_store_full", "500"):
        await rig.action("save_backup", name="one more")
    await rig.action("save_backup", name="last", overwrite=True)

    sim.poke("contrast", 1)
    await rig.action("restore_backup", name="last")
    assert sim.peek("contrast") == 80
    # As after Home Assistant has set a corrupt file aside.
    del hass_storage[KEY]
    assert (await rig.action("list_backups"))["backups"][0]["name"] == "last"


async def test_the_status_returns_to_idle_after_a_refusal(vpl):
    _, rig = await vpl(on=False)
    history = rig.history("backup_status")
    with fails("backup_needs_power"):
        await rig.action("save_backup", name="a")
    with fails("backup_not_yaml"):
        await rig.action("restore_backup", backup="{[")
    assert history == ["saving", "idle", "restoring", "idle"]
