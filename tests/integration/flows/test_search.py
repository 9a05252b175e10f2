"""Search my network, on loopback."""

import asyncio
import socket
from unittest.mock import patch

from homeassistant.data_entry_flow import FlowResultType
import pytest

from custom_components.projector_control.client import BadValueError
from custom_components.projector_control.flows.ranges import parse_ranges
from simulator.pjlink import PjLink
from simulator.projector import Kind
from simulator.sony_adcp import SonyAdcp
from tests.integration.test_config_flow import error_of, suggested
from tests.support.bench import DOMAIN


@pytest.fixture(autouse=True)
def adapter(bench):
    """Give Home Assistant the first 14 of the test's loopback addresses."""
    own = {"address": bench.host(), "network_prefix": 28}
    adapters = [
        {"enabled": True, "ipv4": [own]},
        {"enabled": False, "ipv4": [{"address": "127.0.0.1", "network_prefix": 30}]},
    ]
    target = "homeassistant.components.network.async_get_adapters"
    with patch(target, return_value=adapters):
        yield own


def subnet(adapter):
    return adapter["address"].rpartition(".")[0]


async def wait_out(bench, step):
    assert step["type"] is FlowResultType.SHOW_PROGRESS, step
    await bench.hass.async_block_till_done()
    return await bench.hass.config_entries.flow.async_configure(step["flow_id"])


async def search(bench, addresses=None):
    form = await bench.start("search")
    return await wait_out(bench, await bench.submit(form, addresses=addresses))


def listed(step):
    (picker,) = step["data_schema"].schema.values()
    return [option["label"] for option in picker.config["options"]]


def titles(hass):
    return {e.data["host"]: e.title for e in hass.config_entries.async_entries(DOMAIN)}


async def adcp(bench, host=None, **traits):
    sim = bench.sim(SonyAdcp("VPL-VW295ES", **traits))
    sim.host = host or bench.host()
    await sim.serve_adcp(sim.host)
    return sim


async def test_every_kind_is_found_by_reading_alone(bench, sony, hitachi):
    sims = {
        "Sony VPL-PX41": await sony(),
        "Sony": await sony(community="Ab12"),
        "Sony VPL-VW295ES": await adcp(bench, password=None),
        "Hitachi CP-EX301N": await hitachi(1),
        "Hitachi": await hitachi(2, "secret"),
    }
    locked, other = await adcp(bench), bench.sim(PjLink("Class 1", password="x"))
    await other.serve_pjlink(host := bench.host())
    mute = await adcp(bench)
    mute.faults.vanished = True
    barred = await adcp(bench)
    barred.faults.connections_to_drop = 99

    assert listed(await search(bench)) == [
        *(f"{name} ({sim.host})" for name, sim in sims.items()),
        f"Sony ({locked.host})",
        f"PJLink ({host})",
        f"Sony ({barred.host})",
    ]
    assert {r.kind for sim in bench.sims for r in sim.requests} == {Kind.READ}
    assert locked.requests == other.requests == sims["Hitachi"].requests == []
    assert sims["Hitachi CP-EX301N"].telnet.accepted == 0


async def test_the_ticked_are_added_with_one_password(hass, bench, sony, hitachi):
    plain, unticked, gone = [await sony(serial_number=n) for n in (1, 2, 3)]
    twins = [await hitachi(n, "shared") for n in (1, 2)]
    odd = await hitachi(3, "its own")
    private = await sony(serial_number=4, community="Ab12")
    step = await search(bench)
    await gone.set_mains(False)
    hosts = [sim.host for sim in (plain, gone, *twins, odd, private)]

    step = await wait_out(bench, await bench.submit(step, hosts=hosts))
    assert (step["step_id"], list(titles(hass))) == ("shared_login", [plain.host])
    step = await bench.submit(step, password="shared", community="abc")
    assert (error_of(step), suggested(step)) == ("invalid_community", {})
    step = await bench.submit(step, password="shared", community="Ab12")
    step = await wait_out(bench, step)

    assert titles(hass) == {
        plain.host: "Sony VPL-PX41",
        twins[0].host: "Hitachi CP-EX301N",
        twins[1].host: "Hitachi CP-EX301N 2",
        private.host: "Sony VPL-PX41 2",
    }
    told = step["description_placeholders"]
    assert (step["reason"], told["count"]) == ("some_not_added", "4")
    first, second = told["failures"].replace("\\", "").splitlines()
    assert f"{gone.host})**: Nothing answers" in first
    assert f"{odd.host})**: The projector refused that password" in second

    assert listed(await search(bench)) == [
        f"Sony VPL-PX41 ({unticked.host})",
        f"Hitachi ({odd.host})",
    ]


async def test_without_the_password_pj_talk_serves(hass, bench, sony):
    for number in (1, 2):
        sim = await sony("VPL-VW295ES", serial_number=number)
        await adcp(bench, sim.host, serial_number=number, password="other")
    step = await wait_out(bench, await bench.submit(await search(bench)))
    step = await wait_out(bench, await bench.submit(step))
    assert step["reason"] == "all_added"
    entries = hass.config_entries.async_entries(DOMAIN)
    assert [entry.data["model"] for entry in entries] == ["vpl_vw295es"] * 2


async def test_without_the_password_a_shared_community_serves(hass, bench, sony):
    for number in (1, 2):
        sim = await sony("VPL-VW295ES", serial_number=number, community="Ab12")
        await adcp(bench, sim.host, serial_number=number, password="other")
    step = await wait_out(bench, await bench.submit(await search(bench)))
    step = await wait_out(bench, await bench.submit(step, community="Ab12"))
    assert step["reason"] == "all_added"
    entries = hass.config_entries.async_entries(DOMAIN)
    assert [entry.data["model"] for entry in entries] == ["vpl_vw295es"] * 2


async def test_one_tick_leads_through_the_usual_forms(bench, hitachi):
    sim = await hitachi(password="secret")
    step = await bench.submit(await search(bench, sim.host), hosts=[])
    assert error_of(step) == "nothing_ticked"
    step = await bench.submit(step, hosts=[sim.host])
    rig = await bench.finish(await bench.submit(step, password="secret"))
    assert rig.state() == "off"


async def test_what_is_heard_is_merged_in(bench, adapter, sony, sdap):
    announced = await sony(location="Hall", community="Ab12")
    answering = bench.sim(PjLink("Class 2"))
    await answering.serve_pjlink(host := bench.host())
    await answering.serve_search(host, broadcast=f"{subnet(adapter)}.15")
    step = await bench.start("search", addresses=bench.host())
    await asyncio.sleep(1)
    announced.advertise(announced.host, sdap)
    step = await wait_out(bench, step)
    assert listed(step) == [
        f"VPL-PX41 (Hall, {announced.host})",
        f"Example Class 2 ({host})",
    ]
    assert step["data_schema"]({}) == {"hosts": []}, "Both are outside the range."
    step = await wait_out(bench, await bench.submit(step, hosts=[announced.host, host]))
    assert titles(bench.hass)[announced.host] == "Sony VPL-PX41 Hall"
    assert bench.hass.config_entries.flow.async_progress() == []


async def test_a_unit_at_two_addresses_is_accounted_for(bench, sony):
    sim = await sony()
    await sim.serve_sdcp(second := bench.host())
    step = await wait_out(bench, await bench.submit(await search(bench)))
    told = step["description_placeholders"]
    assert (step["reason"], told["count"]) == ("some_not_added", "1")
    assert f"{second})**: It is a projector that" in told["failures"].replace("\\", "")


async def test_a_batch_says_where_backups_wait(hass, bench, hitachi):
    sims = await hitachi(), await hitachi()
    sims[0].power.jump(on=True)
    rig = await bench.add_network(sims[0].host)
    await rig.action("save_backup", name="Day")
    await hass.config_entries.async_remove(rig.entry.entry_id)
    step = await wait_out(bench, await bench.submit(await search(bench)))
    told = step["description_placeholders"]
    assert (step["reason"], told["count"]) == ("all_added", "2")
    assert "Backups of removed projectors" in told["backups"]


async def test_a_subnet_where_nothing_answers(hass, bench, adapter):
    """Most addresses of a real subnet do not refuse a connection, but stay silent."""

    async def unanswered(*args):
        tried.append(args[1:])
        await asyncio.Event().wait()

    tried, started, shares = [], hass.loop.time(), []
    hass.bus.async_listen(
        "data_entry_flow_progress_update", lambda e: shares.append(e.data["progress"])
    )
    adapter["network_prefix"] = 8
    with (
        patch.object(hass.loop, "create_connection", unanswered),
        socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as other_program,
    ):
        other_program.bind((adapter["address"], 4352))
        step = await search(bench)
    assert step["step_id"] == "nothing_found"
    assert hass.loop.time() - started < 15
    assert len(set(tried)) == 254 * 4
    assert {port for _, port in tried} == {53595, 53484, 9715, 4352}
    assert 10 < len(shares) <= 50
    step = await bench.submit(step, next_step_id="search")
    assert suggested(step) == {"addresses": f"{subnet(adapter)}.0/24"}


async def test_closing_the_dialog_ends_the_search(hass, bench, adapter, sony):
    sim = await sony()
    sim.faults.vanished = True
    step = await bench.start("search", addresses=sim.host)
    await asyncio.sleep(1)
    assert sim.ports[0].connections
    hass.config_entries.flow.async_abort(step["flow_id"])
    await asyncio.sleep(4)
    assert not sim.ports[0].connections
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as successor:
        successor.bind((adapter["address"], 4352))


async def test_bad_ranges_are_refused_in_the_form(bench):
    step = await bench.start("search", addresses="127.0.0.0/21")
    assert error_of(step) == "too_many_addresses"
    assert step["description_placeholders"]["limit"] == "1024"
    step = await bench.submit(step, addresses="127.0.0.1, *loft*")
    assert error_of(step) == "invalid_range"
    assert step["description_placeholders"]["value"] == "*loft*"
    assert suggested(step) == {"addresses": "127.0.0.1, *loft*"}


def test_ranges_as_people_type_them():
    for typed, first, last, count in (
        ("127.0.1.0/24", "1.1", "1.254", 254),
        (" 127.0.1.77 / 255.255.255.0", "1.1", "1.254", 254),
        ("127.0.1.*", "1.1", "1.254", 254),
        ("127.0.0.0/22", "0.1", "3.254", 1022),
        ("127.0.1.0/24.", "1.1", "1.254", 254),
        ("127.0.1.8:80, http://127.0.1.9/index.html 127.0.1.10.", "1.8", "1.10", 3),
        ("127.0.1.8/32", "1.8", "1.8", 1),
        ("127.0.1.20 \u2013 29", "1.20", "1.29", 10),
        ("127.0.1.250 to 127.0.2.3", "1.250", "2.3", 10),
        ("127.000.001.010;127.0.1.9,\n127.0.1.10", "1.9", "1.10", 2),
    ):
        hosts = parse_ranges(typed)
        assert (hosts[0], hosts[-1]) == (f"127.0.{first}", f"127.0.{last}")
        assert len(hosts) == count


def test_what_is_no_range():
    invalid = (",", "127.0.1", "127.0.0.256", "127.0.0.9-3", "127.0.0.0/33", "::1")
    too_many = ("127.0.0.0/8", "127.0.0.0/22 127.0.4.1-3", "1" * 10**6)
    for key, texts in (
        ("invalid_range", (*invalid, "224.0.0.1", "0.0.0.0")),
        ("too_many_addresses", too_many),
        ("no_subnet", [" "]),
    ):
        for typed in texts:
            with pytest.raises(BadValueError, match=key):
                parse_ranges(typed)
