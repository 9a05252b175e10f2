"""One unit has one entry, and what it told in standby is provisional."""

import asyncio
import logging
import socket

from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import issue_registry as ir
import pytest

from simulator.faults import Refusal
from simulator.pjlink import PjLink
from simulator.sony_adcp import SonyAdcp
from tests.integration.test_config_flow import error_of, reconfigure

NAMEPLATE = ("model_name", "serial_number", "mac_address")


def hide(sim, *items):
    sim.faults.items = dict.fromkeys(items, Refusal.NOW)


def device_of(rig):
    return dr.async_get(rig.hass).async_get(rig.registered["media_player"].device_id)


async def switch_on(sim):
    hide(sim)
    sim.switch(on=True)
    await asyncio.sleep(90)


@pytest.mark.parametrize("title", [None, "Cinema"])
async def test_a_reticent_unit_is_completed_once_on(hass, bench, sony, title):
    sim = await sony("VPL-VW520ES")
    hide(sim, *NAMEPLATE)
    rig = await bench.add_network(sim.host)
    hass.config_entries.async_update_entry(rig.entry, title=title or rig.entry.title)
    before, identity = rig.registered, rig.entry.data["identity"]
    assert (rig.entry.data["model"], rig.entry.unique_id) == ("vpl_unlisted", None)

    await switch_on(sim)
    entry = rig.entry
    assert (entry.data["model"], entry.unique_id) == ("vpl_vw520es", "vw520_1234567")
    assert entry.title == device_of(rig).name == (title or "Sony VPL-VW520ES")
    assert (entry.data["identity"], entry.data["mac_address"]) == (
        identity,
        sim.mac.hex(":"),
    )
    assert rig.player == before["media_player"].entity_id
    assert rig.state("picture_mode") not in ("unknown", "unavailable")


async def test_a_unit_that_leaves_its_name_unanswered_in_standby(bench, sony):
    sim = await sony("VPL-VW520ES")
    sim.faults.items = dict.fromkeys(NAMEPLATE, Refusal.SILENCE)
    rig = await bench.add_network(sim.host)
    await switch_on(sim)
    assert (rig.entry.data["model"], rig.state()) == ("vpl_vw520es", "on")


async def test_a_unit_whose_nameplate_is_blank_in_standby(bench, sony):
    sim = await sony("VPL-VW520ES")
    told = sim.information
    sim.information = lambda item: told(item) if sim.power.lit else bytes(item.size)
    rig = await bench.add_network(sim.host)
    await switch_on(sim)
    assert (rig.entry.title, rig.entry.unique_id) == (
        "Sony VPL-VW520ES",
        "vw520_1234567",
    )


async def test_adcp_is_given_time_to_wake_though_pj_talk_answers(bench, sony):
    host = (await sony("VPL-VW295ES")).host
    sim = bench.sim(SonyAdcp("VPL-VW295ES"))
    sim.faults.silence_on_waking = 10
    await sim.serve_adcp(host)
    assert (await bench.add_network(host)).entry.data["model"] == "sony_adcp"


async def test_an_unlisted_entry_takes_a_new_table_unless_declined(hass, bench, sony):
    sim = await sony("VPL-EX225")
    rig = await bench.add_network(sim.host)
    entry, player = rig.entry, rig.player
    hass.config_entries.async_update_entry(
        entry, data={**entry.data, "model": "vpl_unlisted"}
    )
    await rig.reload()
    assert (rig.projector.model.id, rig.player) == ("vpl_ex225", player)

    await reconfigure(bench, rig, "network", host=sim.host, model="vpl_unlisted")
    await rig.reload()
    assert rig.projector.model.id == "vpl_unlisted"


async def test_a_name_and_its_address_are_one_unit(bench, hitachi, monkeypatch):
    first, second = await hitachi(), await hitachi()
    names, resolve = {"hall": first.host, "attic": second.host}, socket.getaddrinfo

    def look_up(host, *more, **options):
        if not (host in names or host[0].isdigit()):
            raise socket.gaierror
        return resolve(names.get(host, host), *more, **options)

    monkeypatch.setattr(socket, "getaddrinfo", look_up)
    await bench.add_network("hall")
    step = await bench.start("network", host=first.host)
    assert step["reason"] == "already_configured"

    del names["hall"]
    await bench.add_network(second.host)
    step = await bench.start("network", host="attic")
    assert step["reason"] == "already_configured"


async def test_the_reload_waits_for_a_backup(bench, sony):
    sim = await sony("VPL-VW520ES")
    hide(sim, "model_name")
    rig = await bench.add_network(sim.host)
    job = rig.entry.runtime_data.backups.job
    job.activity = type(job.activity).SAVING
    await switch_on(sim)
    assert rig.entry.data["model"] == "vpl_unlisted"
    job.activity = type(job.activity).IDLE
    await asyncio.sleep(5)
    assert rig.entry.data["model"] == "vpl_vw520es"


async def test_pjlink_gives_way_to_a_protocol_that_answers_once_on(bench, hitachi):
    sim = await hitachi(1)
    own_ports = sim.ports[:2]
    for port in own_ports:
        await port.close()
    rig = await bench.add_network(sim.host)
    assert rig.entry.data["model"] == "pjlink"
    player = rig.player
    for port in own_ports:
        await port.open()
    await switch_on(sim)
    assert (rig.entry.data["model"], rig.player) == ("hitachi_network", player)
    assert ("provisional" in rig.entry.data, rig.state()) == (False, "on")


@pytest.mark.parametrize("locked", [False, True])
async def test_pjlink_stays_where_nothing_better_lets_us_in(bench, locked):
    sim = bench.sim(PjLink())
    await sim.serve_pjlink(host := bench.host())
    rig = await bench.add_network(host)
    if locked:
        await bench.sim(SonyAdcp(password="other")).serve_adcp(host)
    sim.power.jump(on=True)
    await asyncio.sleep(30)
    assert rig.entry.data["model"] == "pjlink"
    assert "provisional" not in rig.entry.data


@pytest.mark.parametrize("hidden", [NAMEPLATE, NAMEPLATE[1:2]])
async def test_a_unit_that_hid_its_serial_number_has_one_entry(bench, sony, hidden):
    sim = await sony()
    hide(sim, *hidden)
    await bench.add_network(sim.host)
    hide(sim)
    step = await bench.start("network", host=sim.host)
    assert step["reason"] == "already_configured"


async def test_a_hitachi_has_one_entry_for_all_its_ports(bench, hitachi):
    for sim, ports in ((await hitachi(), [9715]), (await hitachi(1), [9715, 4352])):
        await bench.add_network(sim.host)
        for port in ports:
            step = await bench.start("network", host=sim.host, port=port)
            assert step["reason"] == "already_configured"


async def test_two_entries_that_prove_to_be_one_are_reported(hass, bench, sony):
    sim = await sony()
    first = await bench.add_network(sim.host)
    await sim.serve_sdcp(second_address := bench.host())
    hide(sim, *NAMEPLATE[1:])
    second = await bench.add_network(second_address)
    await switch_on(sim)
    assert (first.entry.unique_id, second.entry.unique_id) == ("px41_1234567", None)
    issue = ("projector_control", f"duplicate_{second.entry.entry_id}")
    assert issue in ir.async_get(hass).issues
    await hass.config_entries.async_remove(first.entry.entry_id)
    await asyncio.sleep(1)
    assert second.entry.unique_id == "px41_1234567"
    assert issue not in ir.async_get(hass).issues


async def test_backups_are_found_again_by_a_unit_that_tells_more(hass, bench, sony):
    sim = await sony()
    hide(sim, "serial_number")
    rig = await bench.add_network(sim.host)
    await switch_on(sim)
    await rig.action("save_backup", name="Day")
    await hass.config_entries.async_remove(rig.entry.entry_id)
    rig = await bench.add_network(sim.host)
    assert [b["name"] for b in (await rig.action("list_backups"))["backups"]] == ["Day"]


@pytest.mark.parametrize("way", ["serial", "network"])
async def test_set_up_outlasts_ten_silent_seconds(bench, way):
    sim = bench.sim(SonyAdcp())
    sim.faults.silence_on_waking = 10
    if way == "serial":
        await sim.serve_serial(path := bench.path())
        rig = await bench.add_serial(path, "sony_adcp")
    else:
        await sim.serve_adcp(host := bench.host())
        rig = await bench.add_network(host)
    assert rig.state() == "off"


async def test_reconfiguring_in_standby_removes_no_setting(bench, sony):
    adcp = bench.sim(SonyAdcp("VPL-XW5000ES"))
    adcp.describes_in_standby = False
    adcp.host = (await adcp.serve_adcp(bench.host())).host
    for sim in (adcp, await sony("VPL-VW520ES")):
        sim.power.jump(on=True)
        rig = await bench.add_network(sim.host)
        await asyncio.sleep(30)
        before, data = set(rig.registered), rig.entry.data
        sim.power.jump(on=False)
        hide(sim, *NAMEPLATE)
        step = await reconfigure(bench, rig, "network", host=sim.host)
        assert step["reason"] == "reconfigure_successful"
        assert set(rig.registered) == before
        assert all(rig.entry.data[key] == data[key] for key in ("model", *NAMEPLATE))


async def test_reconfiguring_asks_again_for_what_seemed_missing(bench, hitachi):
    sim = await hitachi()
    sim.poke("power", 1)
    sim.faults.items["freeze"] = Refusal.ALWAYS
    rig = await bench.add_network(sim.host)
    await asyncio.sleep(120)
    assert "freeze" not in rig.registered
    sim.faults.items.clear()
    await reconfigure(bench, rig, "network", host=sim.host)
    await rig.until("freeze", "off")


async def test_another_unit_is_known_by_its_model_or_its_mac(bench, sony):
    sim = await sony()
    rig = await bench.add_network(sim.host)
    other_model, other_mac = await sony("VPL-FX52"), await sony()
    other_mac.mac = b"\x02\x00\x00\x00\x00\x07"
    for other in (other_model, other_mac):
        hide(other, "serial_number")
        step = await reconfigure(bench, rig, "network", host=other.host)
        assert step["step_id"] == "replace"

    # The same label at the same address, after a repair.
    sim.mac = other_mac.mac
    await reconfigure(bench, rig, "network", host=sim.host)
    assert rig.entry.data["mac_address"] == "02:00:00:00:00:07"


async def test_twins_get_their_own_names_and_areas(hass, bench, sony, sdap):
    sims = [await sony(serial_number=n, location="Hall") for n in (1, 2, 3)]
    rigs = [await bench.add_network(sim.host) for sim in sims[:2]]
    sims[2].advertise(sims[2].host, sdap)
    await asyncio.sleep(1)
    rigs.append(await bench.add_network(sims[2].host))
    hall = ar.async_get(hass).async_get_area_by_name("Hall").id
    assert [(device_of(rig).name, device_of(rig).area_id) for rig in rigs] == [
        ("Sony VPL-PX41", None),
        ("Sony VPL-PX41 2", None),
        ("Sony VPL-PX41 Hall", hall),
    ]


async def test_what_was_heard_of_another_unit_is_not_kept(bench, vpl, sony, sdap):
    await vpl("VPL-FX52")
    earlier, sim = await sony(serial_number=1, location="Hall"), await sony()
    earlier.advertise(sim.host, sdap)
    await asyncio.sleep(1)
    rig = await bench.add_network(sim.host)
    assert (rig.entry.title, device_of(rig).area_id) == ("Sony VPL-PX41", None)


async def test_a_hitachi_gets_its_name_when_pjlink_is_switched_on(bench, hitachi):
    sim = await hitachi(1)
    await sim.pjlink.set_mains(False)
    rig = await bench.add_network(sim.host)
    assert rig.entry.unique_id is None
    await sim.pjlink.set_mains(True)
    await asyncio.sleep(15)
    await switch_on(sim)
    assert rig.entry.title == device_of(rig).name == "Hitachi CP-EX301N"
    assert rig.entry.unique_id == "mac_3cb792000001"


async def test_the_reload_waits_for_a_turn_off(bench, sony):
    sim = await sony("VPL-VW520ES")
    hide(sim, "model_name")
    rig = await bench.add_network(sim.host)
    sim.faults.ignore_power_off(120)
    await rig.call("media_player.turn_on")
    await asyncio.sleep(1)
    await rig.call("media_player.turn_off")
    hide(sim)
    await asyncio.sleep(100)
    assert rig.projector.values["model_name"] == "VPL-VW520ES"
    assert rig.entry.data["model"] == "vpl_unlisted"
    await asyncio.sleep(100)
    assert rig.entry.data["model"] == "vpl_vw520es"
    await rig.until("power_state", "standby", timeout=300)


async def test_a_new_login_is_not_taken_from_another_unit(hass, bench, sony):
    sim = await sony()
    rig = await bench.add_network(sim.host)
    sim.community, sim.mac = "Ab12", b"\x02\x00\x00\x00\x00\x07"
    await rig.until(None, "unavailable")
    await hass.async_block_till_done()
    (step,) = hass.config_entries.flow.async_progress()
    assert error_of(await bench.submit(step, community="Ab12")) == "other_projector"


async def test_the_debug_log_hides_what_diagnostics_hide(bench, sony, hitachi, caplog):
    caplog.set_level(logging.DEBUG, "custom_components.projector_control")
    sims = await sony(community="Ab12", serial_number=7654321), await hitachi(1, "s3cr")
    for sim in sims:
        await bench.add_network(sim.host, password="s3cr", community="Ab12")
        await switch_on(sim)
    lines = [r.getMessage() for r in caplog.records if r.name.startswith("custom_")]
    private = ("Ab12", "s3cr", "7654321", "3c:b7:92", *(sim.host for sim in sims))
    assert lines
    assert [line for line in lines if any(each in line for each in private)] == []


async def test_entity_ids_hold_the_location_once(bench, vpl, sony, sdap):
    await vpl("VPL-FX52")
    sim = await sony(location="Main Hall")
    sim.advertise(sim.host, sdap)
    await asyncio.sleep(1)
    rig = await bench.add_network(sim.host)
    assert (rig.player, rig.entity("contrast")) == (
        "media_player.sony_vpl_px41_main_hall",
        "number.sony_vpl_px41_main_hall_contrast",
    )
    assert {each.entity_id.count("hall") for each in rig.registered.values()} == {1}
    assert device_of(rig).area_id == "main_hall"
