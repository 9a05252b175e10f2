"""Typing an address, picking a port, reconfiguring and logging in again."""

import asyncio
import math

from homeassistant.data_entry_flow import FlowResultType
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry
import serialx

from custom_components.projector_control.flows.parsing import parse_address
from simulator.faults import Refusal
from simulator.sony_adcp import SonyAdcp
from simulator.sony_vph import SonyVph
from simulator.sony_vpl import SonyVpl
from tests.support.bench import DOMAIN, Rig
from tests.support.checks import writes


@pytest.fixture
async def px41(bench):
    """Return a projector in standby that is on the network and on a serial port."""
    sim = bench.sim(SonyVpl("VPL-PX41"))
    sim.tcp = await sim.serve_sdcp(bench.host())
    sim.pty = await sim.serve_serial(bench.path())
    return sim


def error_of(step):
    assert step["type"] is FlowResultType.FORM, step
    return step["errors"]["base"]


def suggested(step):
    keys = [key for key in step["data_schema"].schema if key.description]
    return {str(key): key.description["suggested_value"] for key in keys}


async def reconfigure(bench, rig, way, **fields):
    menu = await bench.hass.config_entries.flow.async_init(
        DOMAIN, context={"source": "reconfigure", "entry_id": rig.entry.entry_id}
    )
    step = await bench.submit(await bench.submit(menu, next_step_id=way), **fields)
    await rig.settle()
    return step


@pytest.mark.parametrize(
    "typed",
    [
        "  {} ",
        "http://{}/",
        "HTTP://{}:80/index.html",
        "{}:53484",
        "{}:80",
        "{}.",
        "http://{}:80/.",
        "{}:53484.",
        "{} : 53484",
        "\ufeff{}\r\n",
    ],
)
async def test_a_host_as_people_type_it(bench, px41, typed):
    rig = await bench.add_network(typed.format(px41.tcp.host))
    assert rig.entry.data == {
        "identity": "px41_1234567",
        "model": "vpl_px41",
        "model_name": "VPL-PX41",
        "serial_number": "1234567",
        "mac_address": "02:00:00:12:d6:87",
        "host": px41.tcp.host,
        "port": 53484,
        "profile": {},
    }
    assert (rig.state(), writes(px41)) == ("off", [])


async def test_a_padded_address_and_another_port(bench):
    sim = bench.sim(SonyVpl("VPL-PX41"))
    tcp = await sim.serve_sdcp(bench.host(), 0)
    padded = ".".join(part.zfill(3) for part in tcp.host.split("."))
    rig = await bench.add_network(f"{padded}:{tcp.port}")
    assert (rig.entry.data["host"], rig.entry.data["port"]) == (tcp.host, tcp.port)


@pytest.mark.parametrize(
    "typed",
    ["", "my projector", "1.2.3", "a:b", "1.2.3.4:99999", "[v1.a:b]", "a" * 2001],
    ids=lambda typed: typed[:20],
)
async def test_what_is_no_address(bench, typed):
    step = await bench.start("network", host=typed)
    assert (error_of(step), suggested(step)) == ("invalid_host", {"host": typed})


@pytest.mark.parametrize(
    ("typed", "address"),
    [
        ("Beamer.local", ("beamer.local", None)),
        ("https://beamer:443/", ("beamer", None)),
        ("beamer.local.:80", ("beamer.local", None)),
        ("::1", ("::1", None)),
        ("[::1]:23", ("::1", 23)),
    ],
)
def test_names_and_ipv6(typed, address):
    assert parse_address({"host": typed}) == address


async def test_network_errors_are_told_apart(bench, px41):
    step = await bench.start("network", host=bench.host())
    assert error_of(step) == "cannot_connect"
    px41.faults.connections_to_drop = math.inf
    step = await bench.submit(step, host=px41.tcp.host)
    assert error_of(step) == "connection_dropped"
    px41.faults.connections_to_drop, px41.faults.vanished = 0, True
    step = await bench.submit(step, host=px41.tcp.host)
    assert error_of(step) == "no_reply"
    px41.faults.vanished = False
    px41.force_error(0xF110, "model_name")
    step = await bench.submit(step, host=px41.tcp.host)
    assert error_of(step) == "unexpected"
    assert step["description_placeholders"]["cause"] == "memory read error"
    await bench.finish(await bench.submit(step, host=px41.tcp.host))


async def test_a_community_is_asked_for_when_needed(bench, px41):
    px41.community = "Ab12"
    step = await bench.start("network", host=px41.tcp.host)
    assert (step["step_id"], step["errors"]) == ("community", {})
    for typed, error in (("abc", "invalid_community"), ("ab12", "wrong_community")):
        step = await bench.submit(step, community=typed)
        assert (error_of(step), suggested(step)) == (error, {})
    rig = await bench.finish(await bench.submit(step, community=" Ab12 "))
    assert rig.state() == "off"


async def test_the_better_protocol_can_be_done_without(bench):
    host = bench.host()
    adcp = bench.sim(SonyAdcp("VPL-VW295ES", password="other"))
    sdcp = bench.sim(SonyVpl("VPL-VW295ES"))
    await adcp.serve_adcp(host)
    await sdcp.serve_sdcp(host)
    step = await bench.start("network", host=host)
    assert step["step_id"] == "optional_password"
    step = await bench.submit(step, password="wrong")
    assert error_of(step) == "wrong_password"
    await sdcp.set_mains(False)
    step = await bench.submit(step)
    assert error_of(step) == "cannot_connect"
    await sdcp.set_mains(True)
    rig = await bench.finish(await bench.submit(step))
    assert rig.entry.data["model"] == "vpl_vw295es"
    assert "password" not in rig.entry.data


async def test_an_empty_password_leads_on_to_the_community(bench):
    adcp = bench.sim(SonyAdcp("VPL-VW295ES", password="other"))
    await adcp.serve_adcp(host := bench.host())
    step = await bench.submit(await bench.start("network", host=host))
    assert error_of(step) == "wrong_password"
    await bench.sim(SonyVpl("VPL-VW295ES", community="Ab12")).serve_sdcp(host)
    step = await bench.submit(step)
    assert (step["step_id"], step["errors"]) == ("community", {})
    adcp.requests.clear()
    assert error_of(await bench.submit(step, community="Ab13")) == "wrong_community"
    rig = await bench.finish(await bench.submit(step, community="Ab12"))
    assert (rig.entry.data["model"], adcp.requests) == ("vpl_vw295es", [])


async def test_one_projector_gets_one_entry(bench, px41):
    await bench.add_network(px41.tcp.host)
    await px41.tcp.move(bench.host())
    step = await bench.start("network", host=px41.tcp.host)
    assert step["reason"] == "already_configured"

    await bench.add_serial(px41.pty.path, "vpl_px41")
    for model in ("vpl_px41", "vpl_fx52"):
        step = await bench.start("serial", device=str(px41.pty.path), model=model)
        assert (step["step_id"], error_of(step)) == ("serial", "port_taken")
        assert step["description_placeholders"]["value"] == "Sony VPL-PX41 2"


async def test_units_without_a_serial_number_go_by_address(bench, vpl):
    (_, one), (_, two) = await vpl(serial_number=0), await vpl(serial_number=0)
    assert one.player != two.player
    step = await bench.start("network", host=one.entry.data["host"])
    assert step["reason"] == "already_configured"


@pytest.mark.parametrize("typed", ["vpl_px41", "Sony VPL-PX41", "px 41", "VPL PX41"])
async def test_a_model_as_people_type_it(bench, px41, typed):
    rig = await bench.add_serial(px41.pty.path, typed)
    assert rig.entry.data["model"] == "vpl_px41"
    assert rig.entry.data["device"] == str(px41.pty.path)
    assert (rig.state(), writes(px41)) == ("off", [])


@pytest.mark.parametrize("typed", ["XW5000", "Sony VPL-XW5000ES"])
async def test_a_model_that_shares_its_table_is_found_by_name(bench, typed):
    await bench.sim(SonyAdcp("VPL-XW5000ES")).serve_serial(path := bench.path())
    rig = await bench.add_serial(path, typed)
    assert rig.entry.data["model"] == "sony_adcp"


async def test_serial_errors_are_told_apart(bench, px41):
    good = {"device": str(px41.pty.path), "model": "vpl_px41"}
    step = await bench.start("serial")
    px41.faults.vanished = True
    for change, error in (
        ({"device": str(bench.path())}, "port_missing"),
        ({"device": "carrier-pigeon://loft"}, "port_failed"),
        ({"model": "toaster"}, "unknown_model"),
        ({"model": "vpl_cx75"}, "no_serial_port"),
        ({"baudrate": 9600}, "invalid_baudrate"),
        ({}, "port_silent"),
    ):
        step = await bench.submit(step, **good | change)
        assert (error_of(step), suggested(step)) == (error, good | change)
    px41.faults.vanished = False
    async with serialx.async_serial_for_url(good["device"], baudrate=38400):
        step = await bench.submit(step, **good)
    assert error_of(step) == "port_busy"
    await asyncio.sleep(1)
    await bench.finish(await bench.submit(step, **good, baudrate=38400))


async def test_indexes_are_asked_for_when_the_factory_ones_are_silent(bench):
    sim = bench.sim(SonyVph("VPH-G90", group_index=2, device_index=3))
    await sim.serve_serial(path := bench.path())
    step = await bench.start("serial", device=str(path), model="vph_g90")
    assert (step["step_id"], error_of(step)) == ("indexes", "port_silent")
    rig = await bench.finish(await bench.submit(step, group_index=2, device_index=3))
    assert rig.entry.title == "Sony VPH-G90 2-3"

    step = await bench.start("serial", device=str(path), model="vph_g90")
    step = await bench.submit(step, group_index=2, device_index=3)
    assert error_of(step) == "indexes_taken"


async def test_reconfiguring_keeps_every_entity(bench, px41):
    rig = await bench.add_serial(px41.pty.path, "vpl_px41")
    before = {key: each.id for key, each in rig.registered.items()}

    for way, fields in (
        ("network", {"host": px41.tcp.host}),
        ("serial", {"device": str(px41.pty.path), "model": "vpl_px41"}),
        ("serial", {"device": str(px41.pty.path), "model": "vpl_px41"}),
    ):
        step = await reconfigure(bench, rig, way, **fields)
        assert step["reason"] == "reconfigure_successful"
        assert ("host" in rig.entry.data) == (way == "network")
        assert {key: each.id for key, each in rig.registered.items()} == before
        assert (rig.state(), rig.entry.unique_id) == ("off", "px41_1234567")


async def test_a_freed_port_gives_a_new_identity(bench, px41):
    first = await bench.add_serial(px41.pty.path, "vpl_px41")
    await reconfigure(bench, first, "network", host=px41.tcp.host)
    second = await bench.add_serial(px41.pty.path, "vpl_px41")
    assert first.entry.data["identity"] != second.entry.data["identity"]


async def test_reconfiguring_asks_about_another_unit(bench, vpl):
    _, rig = await vpl()
    other = bench.sim(SonyVpl("VPL-PX41", serial_number=2))
    await other.serve_sdcp(host := bench.host())
    step = await reconfigure(bench, rig, "network", host=host)
    assert (step["step_id"], rig.entry.unique_id) == ("replace", "px41_1234567")
    step = await reconfigure(bench, rig, "network", host=host, model="vph_g90")
    assert error_of(step) == "no_network_port"


async def test_another_model_can_be_chosen(bench, vpl):
    _, rig = await vpl("VPL-VW290ES", like="VPL-VW270")
    host = rig.entry.data["host"]
    step = await reconfigure(bench, rig, "network", host=host, model="VW270")
    assert (await rig.action("list_settings"))["model"] == "vpl_vw270es"
    assert step["reason"] == "reconfigured_as_other_model"


async def test_a_unit_with_a_table_of_its_own_gets_another_after_a_warning(bench, vpl):
    _, rig = await vpl()
    fields = {"host": rig.entry.data["host"], "model": "Sony VPL-FX52"}
    step = await reconfigure(bench, rig, "network", **fields)
    assert (error_of(step), rig.entry.data["model"]) == (
        "tells_other_model",
        "vpl_px41",
    )
    assert step["description_placeholders"]["value"] == "Sony VPL-PX41"
    await bench.submit(step, **fields)
    await rig.settle()
    assert rig.entry.data["model"] == "vpl_fx52"
    step = await reconfigure(bench, rig, "network", **fields)
    assert step["reason"] == "reconfigure_successful"


@pytest.mark.parametrize(
    ("title", "then"),
    [
        ("Sony VPL-PX41", "Sony VPL-HW50ES"),
        ("Sony VPL-FX52 2", "Sony VPL-HW50ES"),
        ("Cinema", "Cinema"),
    ],
)
async def test_an_automatic_title_follows_a_corrected_model(hass, bench, title, then):
    await bench.sim(SonyVpl("VPL-HW50ES")).serve_serial(path := bench.path())
    rig = await bench.add_serial(path, "vpl_px41")
    hass.config_entries.async_update_entry(rig.entry, title=title)
    player = rig.player
    step = await reconfigure(bench, rig, "serial", device=str(path), model="HW50ES")
    assert (step["reason"], rig.player) == ("reconfigure_successful", player)
    assert rig.entry.title == rig.attributes()["friendly_name"] == then


async def test_a_model_that_has_answered_on_the_network_may_stay_there(bench, vpl):
    _, rig = await vpl("VPL-VW85")
    host = rig.entry.data["host"]
    step = await reconfigure(bench, rig, "network", host=host, model="VW85")
    assert step["reason"] == "reconfigure_successful"


async def test_a_changed_community(hass, bench, vpl):
    sim, rig = await vpl()
    before = rig.registered
    sim.community = "Ab12"
    await rig.until(None, "unavailable", timeout=10)
    await hass.async_block_till_done()
    (step,) = hass.config_entries.flow.async_progress()
    sim.requests.clear()
    await asyncio.sleep(50)
    assert sim.requests == []

    step = await bench.submit(step, community="SONY")
    assert error_of(step) == "wrong_community"
    sim.serial_number = 2
    step = await bench.submit(step, community="Ab12")
    assert error_of(step) == "other_projector"
    sim.serial_number = 1234567
    step = await bench.submit(step, community="Ab12")
    assert step["reason"] == "reauth_successful"
    await rig.settle()
    assert (rig.state(), rig.registered.keys()) == ("on", before.keys())


async def test_information_that_never_comes_does_not_stop_the_set_up(bench, px41):
    px41.faults.items["mac_address"] = Refusal.SILENCE
    rig = await bench.add_network(px41.tcp.host)
    await rig.until(None, "off")


async def test_a_serial_number_that_never_comes_is_no_outage(vpl):
    sim, rig = await vpl()
    sim.faults.items["serial_number"] = Refusal.SILENCE
    await rig.reload()
    await rig.until(None, "on", timeout=10)


async def test_what_the_first_release_stored(hass, px41):
    entry = MockConfigEntry(
        domain=DOMAIN,
        version=1,
        title="Cinema",
        data={"identity": "a", "model": "vpl_px41", "device": str(px41.pty.path)},
        options={
            "input_names": {"input_a": "Blu-ray"},
            "hidden_inputs": ["video"],
            "power_on_input": "input_a",
            "scan_interval": 5.0,
        },
    )
    entry.add_to_hass(hass)
    assert await hass.config_entries.async_setup(entry.entry_id)
    await asyncio.sleep(1)
    rig = Rig(hass, entry)
    assert (rig.player, rig.state()) == ("media_player.cinema", "off")
    assert rig.attributes()["source_list"][:2] == ["S-Video", "Blu-ray"]
