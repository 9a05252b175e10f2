"""The backups of a removed projector, in real files."""

import asyncio
from hashlib import sha256
import json
from pathlib import Path

import pytest
from pytest_homeassistant_custom_component.common import mock_storage

from custom_components.projector_control.backups import copying
from custom_components.projector_control.backups.store import BackupStore
from simulator.hitachi import Hitachi
from simulator.sony_vpl import SonyVpl
from tests.integration.test_config_flow import error_of, reconfigure
from tests.support.bench import DOMAIN

from .test_identity import NAMEPLATE, hide, switch_on
from .test_replacing import backup_names, confirm, g90, restores_service_data

FIRST_RELEASE = Path(__file__).parents[2] / "client/backup/first_release"


@pytest.fixture
def hass_storage():
    """Replace the fixture that keeps every store in memory."""


@pytest.fixture
def hass_config_dir(tmp_path):
    return str(tmp_path)


@pytest.fixture
def folder(hass):
    path = Path(hass.config.path(".storage"))
    path.mkdir(exist_ok=True)
    return path


def backup_files(folder):
    return [p.name for p in folder.iterdir() if "backups" in p.name or "vers" in p.name]


def leave(folder, identity, copy, **changes):
    """Leave a store as the first release wrote it, with no entry."""
    store = json.loads((FIRST_RELEASE / f"{copy}.json").read_text())["store"]
    store["key"] = f"{DOMAIN}.backups.{identity}"
    store["data"] = {"Old": store["data"]["Old"] | changes}
    (folder / store["key"]).write_text(json.dumps(store))


async def save_and_remove(rig, name="Day"):
    await rig.action("save_backup", name=name, overwrite=True)
    await rig.hass.config_entries.async_remove(rig.entry.entry_id)


def choices(step):
    (picker,) = step["data_schema"].schema.values()
    return {option["label"]: option["value"] for option in picker.config["options"]}


async def tick_all(bench):
    step = await bench.start("orphans")
    return await bench.submit(step, orphans=[*choices(step).values()])


async def menu(hass):
    step = await hass.config_entries.flow.async_init(DOMAIN, context={"source": "user"})
    return step["menu_options"]


async def test_they_follow_a_corrected_model_and_a_new_port(bench):
    sim = bench.sim(SonyVpl("VPL-HW50ES"))
    sim.power.jump(on=True)
    await sim.serve_serial(first := bench.path())
    await sim.serve_serial(second := bench.path())
    rig = await bench.add_serial(first, "vpl_px41")
    await reconfigure(bench, rig, "serial", device=str(second), model="vpl_hw50es")
    await save_and_remove(rig)
    step = await bench.start("serial", device=str(first), model="vpl_hw50es")
    assert step["step_id"] == "earlier_backups"
    assert await backup_names(await bench.add_serial(second, "vpl_hw50es")) == ["Day"]


async def test_they_follow_a_move_from_serial_to_network(bench, vpl):
    sim, rig = await vpl(serial=True)
    port = await sim.serve_sdcp(bench.host())
    await reconfigure(bench, rig, "network", host=port.host)
    await save_and_remove(rig)
    await port.move(bench.host())
    assert await backup_names(await bench.add_network(port.host)) == ["Day"]


async def test_they_follow_the_spare_and_not_the_old_unit(bench, vpl, sony):
    _, rig = await vpl(serial_number=1)
    old_host, spare = rig.entry.data["host"], await sony(serial_number=2)
    spare.power.jump(on=True)
    await confirm(bench, rig, await reconfigure(bench, rig, "network", host=spare.host))
    replaced_at = rig.entry.data["replaced_at"]
    await save_and_remove(rig)

    step = await bench.start("network", host=old_host)
    assert "removed projectors" in step["description_placeholders"]["backups"]
    assert await backup_names(await bench.finish(step)) == []
    rig = await bench.add_network(spare.host)
    assert await backup_names(rig) == ["Day"]
    assert rig.entry.data["replaced_at"] == replaced_at


@pytest.mark.parametrize("is_ours", [False, True])
async def test_a_nameless_unit_at_the_old_address_is_asked_about(
    bench, hitachi, is_ours
):
    sim = await hitachi()
    sim.power.jump(on=True)
    await save_and_remove(await bench.add_network(sim.host))
    step = await bench.start("network", host=sim.host)
    (caption, identity), _ = choices(step).items()
    assert caption.startswith("Hitachi network projector · 20")
    assert caption.endswith(" · Day")
    step = await bench.submit(step, orphan=identity if is_ours else None)
    assert await backup_names(await bench.finish(step)) == ["Day"] * is_ours
    assert ("orphans" in await menu(bench.hass)) is not is_ours


async def test_another_hitachi_at_the_old_address_inherits_nothing(bench, hitachi):
    old = await hitachi(1)
    await old.pjlink.set_mains(False)
    rig = await bench.add_network(old.host)
    assert rig.entry.data["identity"].startswith("hitachi_network_")
    await old.pjlink.set_mains(True)
    old.power.jump(on=True)
    await asyncio.sleep(15)
    await rig.reload()
    await asyncio.sleep(30)
    await save_and_remove(rig)
    await old.close()
    await hitachi(2, host=old.host)
    assert await backup_names(await bench.add_network(old.host)) == []


async def test_another_model_is_offered_nothing(bench, vpl):
    await save_and_remove((await vpl(serial=True))[1])
    await bench.sim(SonyVpl("VPL-FX52")).serve_serial(path := bench.path())
    step = await bench.start("serial", device=str(path), model="FX52")
    assert step["description_placeholders"] == {"backups": ""}


async def test_a_unit_that_tells_who_it_is_later_gets_them_then(bench, vpl):
    sim, rig = await vpl()
    await rig.action("save_backup", name="Day")
    sim.poke("contrast", 7)
    await save_and_remove(rig)
    sim.power.jump(on=False)
    hide(sim, *NAMEPLATE)
    await sim.ports[0].move(host := bench.host())
    rig = await bench.finish(
        await bench.submit(await bench.start("network", host=host))
    )
    assert await backup_names(rig) == []
    await switch_on(sim)
    store = BackupStore(bench.hass, rig.entry.data["identity"])
    assert await backup_names(rig) == ["Day"]
    assert len((await store.versions.async_dates())["Day"]) == 1


async def test_what_earlier_releases_orphaned_is_found(bench, vpl, folder):
    path, sim = bench.path(), bench.sim(SonyVpl("VPL-HW50ES"))
    await sim.serve_serial(path)
    digest = sha256(repr((str(path), 1, 1)).encode()).hexdigest()[:12]
    leave(folder, f"vpl_px41_{digest}", "home-serial")
    leave(folder, "01jabc", "vpl-sdcp", unit={"serial_number": "1234567"})
    leave(folder, "px41_7", "vpl-sdcp")
    leave(folder, "mac_3cb792000001", "hitachi-serial", model="hitachi_network")
    leave(folder, "cp_x_series_a3ca3390dcae", "hitachi-serial")
    assert len(choices(await bench.start("orphans"))) == 5

    assert await backup_names(await bench.add_serial(path, "vpl_hw50es")) == ["Old"]
    assert await backup_names((await vpl())[1]) == ["Old"]
    assert await backup_names((await vpl(serial_number=8))[1]) == []
    await bench.sim(Hitachi("CP-X series")).serve_serial(path := bench.path())
    step = await bench.start("serial", device=str(path), model="cp_x_series")
    rig = await bench.finish(
        await bench.submit(step, orphan="cp_x_series_a3ca3390dcae")
    )
    assert await backup_names(rig) == ["Old"]


async def test_a_unit_that_was_added_again_before_the_update(vpl, folder):
    _, rig = await vpl()
    leave(
        folder, "vpl_px41_0123456789ab", "vpl-sdcp", unit={"serial_number": "1234567"}
    )
    await rig.reload()
    assert await backup_names(rig) == ["Old"]
    assert backup_files(folder) == [f"{DOMAIN}.backups.px41_1234567"]


async def test_they_are_deleted_with_no_projector_set_up(hass, bench, vpl, folder):
    assert "orphans" not in await menu(hass)
    sim, rig = await vpl()
    for number in range(6):
        await rig.action("save_backup", name=f"*{number}*")
    sim.poke("contrast", 7)
    await save_and_remove(rig, "*0*")
    for name in ("backups.broken", "backups.broken.3", "versions.broken.01jabc"):
        (folder / f"{DOMAIN}.{name}").write_text('{"data": []}')

    step = await bench.start("orphans")
    assert next(iter(choices(step))).endswith("*3*, *4*, +1")
    assert error_of(await bench.submit(step)) == "nothing_ticked"
    step = await tick_all(bench)
    assert step["menu_options"] == ["delete_orphans"]
    step = await bench.submit(step, next_step_id="delete_orphans")
    assert r"\*3\*" in step["description_placeholders"]["projectors"]
    assert backup_files(folder)
    assert (await bench.submit(step))["reason"] == "orphans_deleted"
    assert (backup_files(folder), "orphans" in await menu(hass)) == ([], False)


async def test_what_a_projector_has_taken_meanwhile_is_not_deleted(bench, vpl):
    _, rig = await vpl()
    await save_and_remove(rig)
    step = await bench.submit(await tick_all(bench), next_step_id="delete_orphans")
    rig = await bench.add_network(rig.entry.data["host"])
    await bench.submit(step)
    assert await backup_names(rig) == ["Day"]


async def test_they_are_given_to_a_projector_beside_its_own(hass, bench, vpl):
    sim, gone = await vpl(serial_number=1)
    sim.poke("contrast", 7)
    await save_and_remove(gone, "day")
    sim, rig = await vpl(serial_number=2)
    step = await bench.submit(await tick_all(bench), next_step_id="give_orphans")
    sim.reply_time = 0.2
    saving = asyncio.create_task(rig.action("save_backup", name="Day"))
    await asyncio.sleep(1)
    step = await bench.submit(step, projector=rig.entry.entry_id)
    assert error_of(step) == "backup_running"
    await saving
    step = await bench.submit(step, projector=rig.entry.entry_id)
    assert step["reason"] == "orphans_given"
    assert await backup_names(rig) == ["Day", "day (2)"]
    await rig.action("restore_backup", name="day (2)")
    assert (sim.peek("contrast"), "orphans" in await menu(hass)) == (7, False)


async def test_they_are_not_offered_to_another_model(bench, vpl):
    await save_and_remove((await vpl(serial_number=1))[1])
    await vpl("VPL-VW520ES")
    assert (await tick_all(bench))["menu_options"] == ["delete_orphans"]


async def give_all(bench, rig):
    step = await bench.submit(await tick_all(bench), next_step_id="give_orphans")
    return await bench.submit(step, projector=rig.entry.entry_id)


async def test_what_is_given_to_a_twin_stays_another_units(hass, bench):
    first, second = bench.path(), bench.path()
    old, twin = await g90(bench, first), await g90(bench, second)
    gone = await bench.add_serial(first, "vph_g90")
    rig = await bench.add_serial(second, "vph_g90")
    await gone.action("save_backup", name="Day")
    assert await restores_service_data(gone, old, "Day")
    old.poke("contrast", 7)
    await save_and_remove(gone)

    await give_all(bench, rig)
    assert sorted(await backup_names(rig)) == ["Day", "undo (2)"]
    assert not await restores_service_data(rig, twin, "Day")
    assert not await restores_service_data(rig, twin, "Day", version=1)


async def test_a_projector_that_is_not_loaded_is_given_them_too(hass, bench, vpl):
    await save_and_remove((await vpl(serial_number=1))[1])
    _, rig = await vpl(serial_number=2)
    await hass.config_entries.async_unload(rig.entry.entry_id)
    assert (await give_all(bench, rig))["reason"] == "orphans_given"
    await rig.reload()
    assert await backup_names(rig) == ["Day"]


async def test_none_is_given_beyond_the_limit(bench, vpl, monkeypatch):
    monkeypatch.setattr(copying, "MOST_BACKUPS", 2)
    _, gone = await vpl(serial_number=1)
    await gone.action("save_backup", name="Night")
    await save_and_remove(gone)
    _, rig = await vpl(serial_number=2)
    await rig.action("save_backup", name="Own")
    step = await give_all(bench, rig)
    assert (error_of(step), await backup_names(rig)) == ("backup_store_full", ["Own"])
    await rig.action("delete_backup", name="Own")
    await bench.submit(step, projector=rig.entry.entry_id)
    assert await backup_names(rig) == ["Night", "Day"]


async def test_giving_them_again_after_a_full_disk_makes_no_copies(bench, vpl, folder):
    _, gone = await vpl(serial_number=1)
    await gone.action("save_backup", name="Night")
    await save_and_remove(gone)
    _, rig = await vpl(serial_number=2)
    # As if the disk had been full after the first of them.
    first = await BackupStore(bench.hass, "px41_1").async_get("Night")
    await BackupStore(bench.hass, "px41_2").async_put(
        "Night", first | {"inherited": True}
    )
    await give_all(bench, rig)
    assert await backup_names(rig) == ["Night", "Day"]


async def test_they_are_not_lost_if_the_units_own_file_is_damaged(vpl, folder, caplog):
    _, rig = await vpl()
    unit = {"serial_number": "1234567"}
    leave(folder, "vpl_px41_0123456789ab", "vpl-sdcp", unit=unit)
    (folder / f"{DOMAIN}.backups.px41_1234567").write_text('{"data": []}')
    await rig.reload()
    assert "were not moved" in caplog.text
    assert "orphans" in await menu(rig.hass)


class TestWithStoresInMemory:
    """Nothing lists the stores here, so only the identities of a place are tried."""

    @pytest.fixture
    def hass_storage(self):
        with mock_storage() as stores:
            yield stores

    async def test_an_earlier_releases_orphan_is_found(self, bench, hass_storage):
        await bench.sim(SonyVpl("VPL-HW50ES")).serve_serial(path := bench.path())
        digest = sha256(repr((str(path), 1, 1)).encode()).hexdigest()[:12]
        store = json.loads((FIRST_RELEASE / "home-serial.json").read_text())["store"]
        hass_storage[f"{DOMAIN}.backups.vpl_px41_{digest}"] = store
        assert "Old" in await backup_names(await bench.add_serial(path, "vpl_hw50es"))
