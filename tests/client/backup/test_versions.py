"""Overwriting a name keeps its last ten versions, and any two backups compare."""

import pytest

from tests.client.control.support import on
from tests.support.checks import fails, writes

from .calibration import on_each_make


async def save_nightly(sim, rig, *contrasts):
    for contrast in contrasts:
        sim.poke("contrast", contrast)
        await rig.action("save_backup", name="Nightly", overwrite=True)


async def contrast_of(rig, version):
    found = await rig.action("list_backups", name="Nightly", version=version)
    return found["backups"][0]["backup"]["settings"]["contrast"]


async def test_ten_earlier_versions_are_kept_through_a_reload(vpl, hass_storage):
    sim, rig = await vpl()
    await save_nightly(sim, rig, *range(20, 33))
    await rig.reload()
    (listed,) = (await rig.action("list_backups"))["backups"]
    assert [each["version"] for each in listed["versions"]] == list(range(1, 11))
    assert [await contrast_of(rig, n) for n in (0, 1, 10)] == [32, 31, 22]
    # Ten files and their index.
    assert sum(".versions." in key for key in hass_storage) == 11

    await rig.action("restore_backup", name="nightly", version=3)
    assert sim.peek("contrast") == 29
    assert await contrast_of(rig, 0) == 32

    await rig.action("delete_backup", name="Nightly")
    assert not any(".versions." in key for key in hass_storage)


async def test_nightly_saves_of_a_spoiled_picture_never_push_the_good_one_out(vpl):
    sim, rig = await vpl()
    await save_nightly(sim, rig, 40, *[5] * 12)
    assert await contrast_of(rig, 1) == 40


@pytest.mark.parametrize(
    "action", ["restore_backup", "list_backups", "compare_backups"]
)
async def test_a_version_that_there_is_not(vpl, action):
    sim, rig = await vpl()
    await save_nightly(sim, rig, 40, 41)
    sim.requests.clear()
    with fails("unknown_version", "Nightly"):
        await rig.action(action, name="Nightly", version=2)
    for beyond in (11, -1):
        with fails("backup_version_range", "10"):
            await rig.action(action, name="Nightly", version=beyond)
    assert writes(sim) == []


def lines(compared):
    return [
        (each.get("field", each["setting"]), each["before"], each["after"])
        for each in compared["differences"]
    ]


@on_each_make
@pytest.mark.parametrize("everything", [False, True])
async def test_one_changed_number_is_one_line(cinema, everything):
    sim, rig = cinema.sim, cinema.rig
    await rig.action("save_backup", name="Then", everything=everything)
    assert lines(await rig.action("compare_backups", name="Then")) == []
    sim.poke("contrast", 7)
    before = sim.memory.snapshot()
    with_projector = await rig.action("compare_backups", name="Then")
    assert sim.memory.changes_since(before) == {}
    assert lines(with_projector) == [("contrast", 15, 7)]
    (line,) = with_projector["differences"]
    assert line["input"] == await rig.get("input")
    assert line["mode"] == await rig.get(cinema.mode_key)

    await rig.action("save_backup", name="Now", everything=everything)
    await rig.action("save_backup", name="Then", everything=everything, overwrite=True)
    sim.power.jump(on=False)
    await rig.until(None, "off")
    stored = await rig.action("compare_backups", name="Then", version=1, other="Now")
    assert stored == with_projector


@on("vpl-sdcp")
async def test_a_gain_that_every_mode_shares_is_one_line(cinema):
    await cinema.save()
    cinema.sim.poke("gain_red", 99)
    (line,) = lines(await cinema.rig.action("compare_backups", name="All"))
    assert (line[0], line[2]) == ("gain_red", 99)


@on("vpl-sdcp")
async def test_one_picture_against_everything_says_what_it_lacks(cinema):
    await cinema.save()
    await cinema.rig.action("save_backup", name="One")
    compared = await cinema.rig.action("compare_backups", name="All", other="One")
    assert compared["differences"] == []
    lacking = [(each["input"], each["mode"]) for each in compared["not_compared"]]
    assert sorted(lacking, key=str) == [("input_a", None), ("input_b", "dynamic")]


@on("vpl-sdcp", "adcp-tcp")
async def test_a_dark_input_is_no_difference(cinema):
    await cinema.save()
    cinema.sim.source.unplugged.add(cinema.inputs[0])
    compared = await cinema.rig.action("compare_backups", name="All")
    assert compared["differences"] == []
    assert [each["only_in"] for each in compared["not_compared"]] == ["before"]
