"""Damaged files and a full disk, with Home Assistant's real storage."""

import asyncio
from contextlib import contextmanager
import json
from pathlib import Path
import time
from unittest.mock import patch

from homeassistant.const import (
    EVENT_HOMEASSISTANT_FINAL_WRITE,
    EVENT_HOMEASSISTANT_STOP,
)
from homeassistant.core import CoreState
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers import storage
from homeassistant.util.file import WriteError
import pytest

from tests.support.bench import DOMAIN
from tests.support.checks import fails, writes


@pytest.fixture
def hass_storage():
    """Replace the fixture that keeps every store in memory."""


@pytest.fixture
def hass_config_dir(tmp_path):
    return str(tmp_path)


def file_of(rig, kind):
    owner = rig.entry.data["identity"] if kind == "backups" else rig.entry.entry_id
    return Path(rig.hass.config.path(".storage", f"{DOMAIN}.{kind}.{owner}"))


def stored_memory(rig):
    return json.loads(file_of(rig, "memory").read_text())["data"]["projector"]


def wrapped(data, version=1):
    return json.dumps({"version": version, "minor_version": 1, "data": data})


def notices(hass):
    return {issue.translation_key for issue in ir.async_get(hass).issues.values()}


async def reload_with(rig, kind, text):
    entries = rig.hass.config_entries
    await entries.async_unload(rig.entry.entry_id)
    file_of(rig, kind).write_text(text)
    assert await entries.async_setup(rig.entry.entry_id)
    await rig.settle()


@contextmanager
def failing_disk(error=None):
    error = error or WriteError("No space left on device")
    with (
        patch.object(storage, "write_utf8_file", side_effect=error),
        patch.object(storage, "write_utf8_file_atomic", side_effect=error),
    ):
        yield


DAMAGED = {
    "no envelope": "[1]",
    "no version": '{"data": {}}',
    "no data": '{"version": 1}',
    "a newer version": wrapped({}, version=2),
    "an older version": wrapped({}, version=0),
    "a list": wrapped(["fan"]),
    "a text": wrapped("fan"),
}
damaged = pytest.mark.parametrize("text", DAMAGED.values(), ids=DAMAGED)


@pytest.mark.parametrize(
    "text",
    [
        *DAMAGED.values(),
        wrapped({"saved_at": 0}),
        wrapped({"saved_at": 0, "projector": []}),
        wrapped({"saved_at": 0, "projector": {"turn_off": None}}),
    ],
)
async def test_a_damaged_state_is_reported_once(hass, vpl, text, caplog):
    sim, rig = await vpl()
    await reload_with(rig, "memory", text)
    assert (rig.state(), notices(hass)) == ("on", {"storage_unreadable"})
    await rig.reload()
    assert caplog.text.count("a turn-off may have been lost") == 1
    await rig.call("media_player.turn_off")
    await asyncio.sleep(10)
    assert (sim.power.lit, notices(hass)) == (False, set())


async def test_home_assistant_reports_a_file_that_is_not_json(hass, vpl):
    _, rig = await vpl()
    await reload_with(rig, "memory", '{"version": 1, "da')
    assert (rig.state(), notices(hass)) == ("on", {"storage_corruption"})


@pytest.mark.parametrize(
    "saved_at", [None, "yesterday", time.time() + 86400], ids=["none", "text", "future"]
)
async def test_a_turn_off_of_unknown_age_is_dropped(hass, vpl, saved_at):
    sim, rig = await vpl()
    memory = {"turn_off": 290, "lit": True}
    await reload_with(
        rig, "memory", wrapped({"saved_at": saved_at, "projector": memory})
    )
    await asyncio.sleep(60)
    assert writes(sim) == []
    assert "storage_unreadable" in notices(hass)


async def test_an_unknown_age_alone_is_no_cause_for_alarm(hass, vpl):
    _, rig = await vpl()
    await reload_with(rig, "memory", wrapped({"projector": {"lit": True}}))
    assert (rig.state(), notices(hass)) == ("on", set())


async def test_a_turn_off_that_release_1_1_stored(hass, vpl):
    sim, rig = await vpl()
    memory = {"turn_off": 290.0, "lit": True, "answered": ["contrast"]}
    record = {"saved_at": time.time() - 20, "projector": memory}
    await reload_with(rig, "memory", wrapped(record))
    await asyncio.sleep(10)
    assert (sim.power.lit, notices(hass)) == (False, set())


@pytest.mark.parametrize("text", [*DAMAGED.values(), wrapped({"error": 3})])
async def test_damaged_faults_are_forgotten(hass, vpl, text, caplog):
    _, rig = await vpl()
    await reload_with(rig, "faults", text)
    await asyncio.sleep(60)
    await rig.reload()
    assert (rig.state(), notices(hass)) == ("on", set())
    assert caplog.text.count("is damaged") == 1


@damaged
async def test_a_damaged_file_of_backups_is_kept(hass, bench, vpl, text):
    _, rig = await vpl()
    (file := file_of(rig, "backups")).write_text(text)
    host = rig.entry.data["host"]
    await hass.config_entries.async_remove(rig.entry.entry_id)
    rig = await bench.add_network(host)
    with fails("backup_store_damaged", file.name):
        await rig.action("save_backup", name="Evening")
    assert (rig.state(), file.read_text()) == ("on", text)


async def test_a_turn_off_outlasts_a_reload_on_a_full_disk(hass, vpl, caplog):
    sim, rig = await vpl()
    sim.faults.ignore_power_off(20)
    with failing_disk():
        await rig.call("media_player.turn_off")
        await rig.reload()
        assert (sim.power.lit, notices(hass)) == (True, {"storage_unwritable"})
        await asyncio.sleep(40)
        assert not sim.power.lit
    assert caplog.text.count("a restart would lose it") == 1
    await rig.reload()
    assert notices(hass) == set()
    assert "turn_off" not in stored_memory(rig)


async def test_a_finished_turn_off_is_not_repeated_from_a_stale_file(vpl):
    sim, rig = await vpl()
    sim.faults.ignore_power_off(10)
    await rig.call("media_player.turn_off")
    await asyncio.sleep(1)
    with failing_disk():
        await rig.until("power_state", "standby", timeout=200)
        sim.power.jump(on=True)
        await rig.reload()
        await asyncio.sleep(30)
    assert "turn_off" in stored_memory(rig)
    assert sim.power.lit


async def test_a_full_disk_with_nothing_to_lose_raises_no_notice(hass, vpl):
    with failing_disk():
        _, rig = await vpl()
        await rig.reload()
    assert (rig.state(), notices(hass)) == ("on", set())


async def test_an_error_that_home_assistant_passes_on_stops_no_reload(hass, vpl):
    _, rig = await vpl()
    await asyncio.sleep(200)
    with failing_disk(OSError("Read-only file system")):
        await rig.reload()
    assert rig.state() == "on"


async def test_a_stop_saves_the_turn_off(hass, vpl):
    sim, rig = await vpl()
    sim.faults.ignore_power_off(60)
    await rig.call("media_player.turn_off")
    await asyncio.sleep(30)
    for state, event in (
        (CoreState.stopping, EVENT_HOMEASSISTANT_STOP),
        (CoreState.final_write, EVENT_HOMEASSISTANT_FINAL_WRITE),
    ):
        hass.set_state(state)
        hass.bus.async_fire(event)
        await hass.async_block_till_done()
    assert 0 < stored_memory(rig)["turn_off"] < 275
    assert notices(hass) == set()
