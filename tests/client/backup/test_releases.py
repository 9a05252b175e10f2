"""Entries and stores exactly as 1.0.0 and 1.1.0 wrote them, for simulated units."""

import asyncio
import json
from pathlib import Path

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from tests.support.bench import DOMAIN, Rig
from tests.support.checks import fails
from tests.support.units import UNITS

FIRST, SECOND = map(Path(__file__).with_name, ("first_release", "second_release"))


@pytest.fixture
def upgrade(hass, bench, hass_storage):
    async def upgrade(name, copies=FIRST):
        unit = next(each for each in UNITS if each.name == name)
        copy = json.loads((copies / f"{name}.json").read_text())
        sim, data = bench.sim(unit.simulator()), copy["entry"]["data"]
        sim.power.jump(on=True)
        if "host" in data:
            data["host"] = (await unit.wire.serve(sim, bench.host())).host
        else:
            data["device"] = str((await sim.serve_serial(bench.path())).path)
        hass_storage[copy["store"]["key"]] = copy["store"]
        entry = MockConfigEntry(domain=DOMAIN, **copy["entry"])
        entry.add_to_hass(hass)
        assert await hass.config_entries.async_setup(entry.entry_id)
        await asyncio.sleep(30)
        return sim, Rig(hass, entry), copy["store"]["data"]

    return upgrade


@pytest.mark.parametrize("name", ["home-serial", "hitachi-serial", "adcp-tcp"])
@pytest.mark.parametrize("copies", [FIRST, SECOND], ids=lambda each: each.name)
async def test_a_backup_and_its_undo_restore_whole(upgrade, name, copies):
    sim, rig, stored = await upgrade(name, copies)
    for backup, contrast in (("undo", 12), ("Old", 11)):
        (listed,) = (await rig.action("list_backups", name=backup))["backups"]
        assert (listed["backup"], listed["damaged"]) == (stored[backup], False)
        assert (await rig.action("restore_backup", name=backup))["failed"] == []
        assert sim.peek("contrast") == contrast


async def test_an_undo_with_values_of_another_mode(upgrade):
    sim, rig, _ = await upgrade("vpl-sdcp")
    await rig.action("restore_backup", name="undo")
    assert (sim.peek("picture_mode"), sim.peek("contrast")) == (0, 11)
    sim.poke("picture_mode", 1)
    assert sim.peek("contrast") == 33


@pytest.mark.parametrize("name", ["vpl-sdcp", "vph-g90"])
@pytest.mark.parametrize("copies", [FIRST, SECOND], ids=lambda each: each.name)
async def test_an_old_backup_becomes_a_version_as_it_is(upgrade, name, copies):
    sim, rig, stored = await upgrade(name, copies)
    await rig.action("save_backup", name="Old", overwrite=True)
    (listed,) = (await rig.action("list_backups", name="Old", version=1))["backups"]
    assert listed["backup"] == stored["Old"]
    compared = await rig.action("compare_backups", name="Old", version=1, other="Old")
    assert 11 in [each["before"] for each in compared["differences"]]
    report = await rig.action("restore_backup", name="Old", version=1, confirm=True)
    assert (report["failed"], sim.peek("contrast")) == ([], 11)


async def test_the_second_releases_undo_with_values_of_another_mode(upgrade):
    sim, rig, _ = await upgrade("vpl-sdcp", SECOND)
    await rig.action("restore_backup", name="undo")
    assert (sim.peek("picture_mode"), sim.peek("contrast")) == (1, 33)
    sim.poke("picture_mode", 0)
    assert sim.peek("contrast") == 12


async def test_pasted_service_data_needs_only_confirm_as_it_did(upgrade):
    sim, rig, stored = await upgrade("vph-g90")
    unknown = stored["Old"] | {"settings": {"g2": {"green": 5}}}
    with fails("backup_needs_confirmation"):
        await rig.action("restore_backup", backup=unknown)
    assert sim.peek("g2.green") == 0x200
    await rig.action("restore_backup", backup=unknown, confirm=True)
    assert sim.peek("g2.green") == 5

    # The same as the stored one, as after a download.
    pasted = json.dumps(stored["Old"])
    report = await rig.action("restore_backup", backup=pasted, confirm=True)
    assert report["failed"] == []
    assert (sim.peek("g2.green"), sim.peek("contrast")) == (0x123, 11)
