"""What has been showing for ten minutes is saved, once a week and unnoticed."""

import asyncio
from datetime import timedelta

from homeassistant.util import dt as dt_util
import pytest

from tests.client.control.support import on
from tests.support.checks import writes

from .calibration import on_each_make

MINUTE, HOUR = 60, 3600


async def enable(cinema, enabled=True):
    await cinema.rig.set_options(automatic_backups=enabled)


async def listed(cinema):
    return (await cinema.rig.action("list_backups"))["backups"]


@pytest.fixture
def days_pass(monkeypatch):
    """Move the calendar on, which the fast clock leaves alone."""

    def days_pass(days):
        later = dt_util.utcnow() + timedelta(days=days)
        monkeypatch.setattr(dt_util, "utcnow", lambda: later)

    return days_pass


@on_each_make
async def test_it_reads_within_the_request_limit_and_switches_nothing(cinema):
    sim = cinema.sim
    calibrated = sim.memory.snapshot()
    await enable(cinema)
    await asyncio.sleep(9 * MINUTE)
    assert await listed(cinema) == []
    sim.requests.clear()
    statuses = cinema.rig.history("backup_status")
    for _ in range(60):
        await asyncio.sleep(MINUTE)
        if found := await listed(cinema):
            break
    (backup,) = found
    await asyncio.sleep(MINUTE)
    assert backup["name"].startswith("Automatic: ")
    assert (writes(sim), statuses) == ([], [])
    times = [each.at for each in sim.requests]
    # The limit is counted over two minutes, which is one cycle of the timetable.
    assert max(sum(at <= t < at + 2 * MINUTE for t in times) for at in times) <= 120

    sim.poke("contrast", 3)
    await cinema.restore(backup["name"])
    assert sim.memory.changes_since(calibrated) == {}


@on("vpl-sdcp")
async def test_it_is_off_by_default_and_can_be_switched_off(cinema):
    await asyncio.sleep(20 * MINUTE)
    await enable(cinema)
    await asyncio.sleep(9 * MINUTE)
    await enable(cinema, False)
    await asyncio.sleep(20 * MINUTE)
    assert await listed(cinema) == []


@on("vpl-sdcp", "hitachi-serial")
async def test_each_mode_counts_its_own_ten_minutes(cinema):
    await enable(cinema)
    for mode in (0, 1, 0):
        cinema.show(1, mode)
        await asyncio.sleep(8 * MINUTE)
    assert await listed(cinema) == []
    for mode in (0, 1):
        cinema.show(1, mode)
        await asyncio.sleep(20 * MINUTE)
    assert len(await listed(cinema)) == 2


@on("vpl-sdcp")
async def test_a_version_takes_a_week_and_a_difference(cinema, days_pass):
    async def versions_after(days):
        days_pass(days)
        await asyncio.sleep(HOUR + 10 * MINUTE)
        (backup,) = await listed(cinema)
        return len(backup["versions"])

    await enable(cinema)
    assert await versions_after(0) == 0
    assert await versions_after(8) == 0
    cinema.sim.poke("contrast", 3)
    assert await versions_after(6) == 0
    assert await versions_after(2) == 1


@on("vpl-sdcp", "vph-g90")
async def test_a_recent_backup_of_everything_counts_as_saved(cinema):
    await cinema.save()
    await enable(cinema)
    await asyncio.sleep(50 * MINUTE)
    assert [each["name"] for each in await listed(cinema)] == ["All"]


@on("home-serial")
async def test_commands_and_other_backups_go_first(cinema):
    sim, rig = cinema.sim, cinema.rig
    await enable(cinema)
    await asyncio.sleep(10 * MINUTE + 1)
    for step in range(20):
        sent = len(sim.requests)
        await rig.set("picture_mute", bool(step % 2 == 0))
        assert "picture_mute" in [each.item for each in sim.requests[sent : sent + 2]]
        await asyncio.sleep(0.53)
    assert await listed(cinema) == []
    await rig.action("save_backup", name="Mine")
    assert [each["name"] for each in await listed(cinema)] == ["Mine"]


@on("home-serial", "hitachi-serial", "adcp-tcp")
async def test_a_brief_visit_to_another_mode_is_never_mixed_in(cinema):
    await enable(cinema)
    await asyncio.sleep(10 * MINUTE - 2)
    cinema.show(1, 0)
    await asyncio.sleep(12)
    cinema.show(1, 1)
    await asyncio.sleep(25 * MINUTE)
    (backup,) = await listed(cinema)
    compared = await cinema.rig.action("compare_backups", name=backup["name"])
    assert compared["differences"] == []
