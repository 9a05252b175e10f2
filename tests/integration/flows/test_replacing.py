"""A spare takes over an entry, and nothing of the old unit sticks to it."""

import asyncio
from pathlib import Path

from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import issue_registry as ir
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from simulator.faults import Refusal
from simulator.hitachi import Hitachi
from simulator.pjlink import PjLink
from simulator.sony_adcp import SonyAdcp
from simulator.sony_vph import SonyVph
from simulator.sony_vpl import SonyVpl
from tests.integration.test_config_flow import error_of, reconfigure
from tests.support.bench import DOMAIN

from .test_identity import NAMEPLATE, device_of, hide


async def backup_names(rig):
    return [each["name"] for each in (await rig.action("list_backups"))["backups"]]


async def confirm(bench, rig, step):
    assert (step.get("step_id"), step["data_schema"]) == ("replace", None), step
    assert (await bench.submit(step))["reason"] == "reconfigure_successful"
    await rig.settle()


def named(step):
    told = step["description_placeholders"]
    return [told[key].replace("\\", "") for key in ("old", "new")]


async def test_a_spare_takes_over_the_room(hass, bench, vpl, sony):
    dead, rig = await vpl(serial_number=1)
    await rig.action("save_backup", name="Lecture")
    await rig.set_options(input_names={"Input A": "Laptop"}, hidden_inputs=["video"])
    room = ar.async_get(hass).async_get_or_create("Room 4")
    dr.async_get(hass).async_update_device(
        device_of(rig).id, area_id=room.id, labels={"campus"}
    )
    before, options = rig.registered, rig.entry.options
    old_host = rig.entry.data["host"]
    await dead.set_mains(False)
    spare = await sony(serial_number=2)

    step = await reconfigure(bench, rig, "network", host=spare.host)
    assert named(step) == [
        f"Sony VPL-PX41 (1, {old_host})",
        f"Sony VPL-PX41 (2, {spare.host})",
    ]
    assert rig.entry.data["host"] == old_host
    await confirm(bench, rig, step)
    await rig.call("media_player.turn_on")
    await rig.until("power_state", "on")
    device = device_of(rig)
    assert (device.area_id, device.labels) == (room.id, {"campus"})
    assert (device.serial_number, rig.entry.unique_id) == ("2", "px41_2")
    assert device.connections == {("mac", spare.mac.hex(":"))}
    assert {k: e.entity_id for k, e in rig.registered.items()} == {
        k: e.entity_id for k, e in before.items()
    }
    assert (rig.entry.options, await backup_names(rig)) == (options, ["Lecture"])

    replaced_at = rig.entry.data["replaced_at"]
    await reconfigure(bench, rig, "network", host=spare.host)
    assert rig.entry.data["replaced_at"] == replaced_at

    await dead.set_mains(True)
    repaired = await bench.add_network(old_host)
    assert device_of(repaired).id != device.id
    assert (repaired.state(), await backup_names(repaired)) == ("off", [])


async def test_the_old_units_troubles_stay_with_it(hass, bench, vpl, sony):
    dead, rig = await vpl(serial_number=1)
    dead.poke("error", 2)
    dead.poke("lamp_hours", 2900)
    await rig.reload()
    await rig.until("lamp_hours", "2900")
    assert ir.async_get(hass).issues
    await dead.set_mains(False)
    await rig.until(None, "unavailable")
    await rig.set("power", False)
    spare = await sony(serial_number=2)
    spare.power.jump(on=True)
    spare.faults.items["lamp_hours"] = Refusal.NOW

    await confirm(bench, rig, await reconfigure(bench, rig, "network", host=spare.host))
    await asyncio.sleep(400)
    assert (spare.power.lit, rig.state("lamp_hours")) == (True, "unknown")
    assert not ir.async_get(hass).issues


async def test_a_form_left_as_it_was_finds_another_make(bench, hitachi, sony):
    old = await hitachi(password="secret")
    rig = await bench.add_network(old.host, password="secret")
    await rig.set_options(
        power_on_input="hdmi_1",
        hidden_inputs=["hdmi_2", "video"],
        input_names={"S-Video": "Input A"},
    )
    spare, player = await sony(), rig.player
    left = {"port": rig.entry.data["port"], "model": "Hitachi network projector"}
    step = await reconfigure(bench, rig, "network", host=spare.host, **left)
    assert named(step)[0] == f"Hitachi network projector ({old.host})"
    await confirm(bench, rig, step)
    assert (rig.entry.title, rig.player, rig.state()) == (
        "Sony VPL-PX41",
        player,
        "off",
    )
    assert "password" not in rig.entry.data
    assert rig.entry.data["profile"] == {}
    assert rig.entry.options == {
        "hidden_inputs": ["video"],
        "input_names": {},
        "scan_interval": 5,
    }


async def test_a_form_left_as_it_was_gives_a_spare_its_own_table(bench, vpl, sony):
    _, rig = await vpl()
    spare = await sony("VPL-VW520ES", community="Ab12")
    step = await reconfigure(bench, rig, "network", host=spare.host, model="PX41")
    await confirm(bench, rig, await bench.submit(step, community="Ab12"))
    assert (rig.entry.data["model"], rig.state()) == ("vpl_vw520es", "off")


async def test_a_form_left_as_it_was_changes_no_protocol_of_ours(bench, hitachi):
    sim = await hitachi(1)
    rig = await bench.add_network(sim.host)
    for port in sim.ports[:2]:
        await port.close()
    step = await reconfigure(bench, rig, "network", host=sim.host, port=23)
    assert error_of(step) == "cannot_connect"


async def test_one_hitachi_is_told_from_another_by_pjlink(bench, hitachi):
    rig = await bench.add_network((await hitachi(1)).host)
    step = await reconfigure(bench, rig, "network", host=(await hitachi(2)).host)
    await confirm(bench, rig, step)
    assert (rig.entry.unique_id, rig.state()) == ("mac_3cb792000002", "off")


@pytest.mark.parametrize(
    ("make", "model"),
    [(lambda: Hitachi("CP-X series"), "cp_x_series"), (SonyVph, "vph_g90")],
)
async def test_another_make_on_the_same_serial_port(bench, vpl, make, model):
    old, rig = await vpl(serial=True)
    path = rig.entry.data["device"]
    await old.close()
    await rig.until(None, "unavailable")
    await (spare := bench.sim(make())).serve_serial(Path(path))
    step = await reconfigure(bench, rig, "serial", device=path, model=model)
    await confirm(bench, rig, step)
    # Until then the entry polled the port in the old unit's protocol.
    spare.violations.clear()
    await asyncio.sleep(10)
    assert (rig.entry.data["model"], rig.state()) == (model, "off")


async def test_a_serial_spare_loses_the_old_nameplate(bench, vpl):
    _, rig = await vpl()
    await bench.sim(SonyVpl("VPL-HW50ES")).serve_serial(path := bench.path())
    step = await reconfigure(bench, rig, "serial", device=str(path), model="HW50ES")
    await confirm(bench, rig, step)
    device = device_of(rig)
    assert (device.model, device.serial_number) == ("VPL-HW50ES", None)
    assert (device.connections, device.sw_version) == (set(), None)
    assert (rig.entry.unique_id, set(NAMEPLATE) & set(rig.entry.data)) == (None, set())


async def test_a_unit_that_hides_what_ours_tells_in_standby(bench, vpl, sony):
    _, rig = await vpl(on=False)
    spare = await sony(serial_number=2)
    hide(spare, *NAMEPLATE)
    await confirm(bench, rig, await reconfigure(bench, rig, "network", host=spare.host))
    await rig.call("media_player.turn_on")
    await rig.until("power_state", "on")


@pytest.mark.parametrize(
    ("model", "step_id"), [("CP-EX301N", None), ("VPL-FX30", "replace")]
)
async def test_pjlink_is_the_same_unit_if_the_maker_fits(
    bench, hitachi, model, step_id
):
    rig = await bench.add_network((await hitachi()).host)
    await bench.sim(PjLink(model)).serve_pjlink(host := bench.host())
    step = await reconfigure(bench, rig, "network", host=host)
    assert step.get("step_id") == step_id


async def test_the_same_sony_on_its_other_protocol_is_no_spare(bench, vpl):
    _, rig = await vpl("VPL-VW295ES", serial=True)
    await bench.sim(SonyAdcp("VPL-VW295ES")).serve_adcp(host := bench.host())
    step = await reconfigure(bench, rig, "network", host=host)
    assert step["reason"] == "reconfigure_successful"
    assert "replaced_at" not in rig.entry.data


async def test_a_spare_can_have_been_ignored_but_not_added(hass, bench, vpl, sony):
    _, rig = await vpl()
    ignored, added = await sony(serial_number=2), await sony(serial_number=3)
    step = await reconfigure(bench, rig, "network", host=added.host)
    await bench.add_network(added.host)
    assert (await bench.submit(step))["reason"] == "already_configured"

    MockConfigEntry(domain=DOMAIN, source="ignore", unique_id="px41_2").add_to_hass(
        hass
    )
    step = await reconfigure(bench, rig, "network", host=ignored.host)
    await confirm(bench, rig, step)
    entries = hass.config_entries.async_entries(DOMAIN)
    assert sorted(entry.unique_id for entry in entries) == ["px41_2", "px41_3"]


async def g90(bench, path):
    """Serve a G90 whose serial number is blank, so that it looks like any other."""
    sim = bench.sim(SonyVph(serial_number=0))
    sim.power.jump(on=True)
    await sim.serve_serial(path)
    return sim


async def restores_service_data(rig, sim, name, **fields):
    """Whether a backup's G2 voltage is written without `other_unit`."""
    sim.poke("g2.green", 9)
    report = await rig.action("restore_backup", name=name, confirm=True, **fields)
    assert report["needs_other_unit"] is (sim.peek("g2.green") == 9)
    return not report["needs_other_unit"]


async def say_replaced(bench, rig, way, **fields):
    menu = await reconfigure(bench, rig, "spare", next_step_id=way)
    return await bench.submit(menu, **fields)


async def test_a_twin_that_cannot_be_told_apart_is_a_spare_if_its_owner_says_so(bench):
    old = await g90(bench, path := bench.path())
    rig = await bench.add_serial(path, "vph_g90")
    await rig.action("save_backup", name="Old")
    assert await restores_service_data(rig, old, "Old")
    await old.close()
    await rig.until(None, "unavailable")
    spare = await g90(bench, path)

    step = await say_replaced(bench, rig, "serial", device=str(path), model="G90")
    await confirm(bench, rig, step)
    await rig.action("save_backup", name="New")
    assert await restores_service_data(rig, spare, "New")
    assert not await restores_service_data(rig, spare, "Old")
    await rig.action("restore_backup", name="Old", confirm=True, other_unit=True)
    assert spare.peek("g2.green") == old.peek("g2.green")


async def test_a_unit_that_proves_to_be_ours_is_no_spare(bench, vpl):
    _, rig = await vpl()
    step = await say_replaced(bench, rig, "network", host=rig.entry.data["host"])
    assert step["reason"] == "reconfigure_successful"
    assert "replaced_at" not in rig.entry.data


async def test_a_unit_without_a_serial_number_goes_by_its_model(bench, sony):
    sims = await sony(), await sony(), await sony("VPL-FX52")
    for sim in sims:
        hide(sim, "serial_number", "mac_address")
    rig = await bench.add_network(sims[0].host)
    steps = [await reconfigure(bench, rig, "network", host=s.host) for s in sims[1:]]
    assert [step.get("step_id") for step in steps] == [None, "replace"]


async def test_pjlink_is_no_unit_of_a_kind_without_a_network(bench):
    await g90(bench, path := bench.path())
    rig = await bench.add_serial(path, "vph_g90")
    await bench.sim(PjLink("VPL-FX30")).serve_pjlink(host := bench.host())
    await confirm(bench, rig, await reconfigure(bench, rig, "network", host=host))
