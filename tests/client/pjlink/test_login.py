"""Logins, and finding PJLink at an address."""

import asyncio

import pytest

from custom_components.projector_control.client import pjlink
from simulator.hitachi import Hitachi
from simulator.pjlink import OlderUnit, PjLink
from simulator.projector import Kind
from simulator.sony_vpl import SonyVpl

PASSWORD = "Lantern7"


def asked_for_sha256(sim):
    return sum(request.kind is Kind.LOGIN for request in sim.requests)


async def test_sha256_is_used_where_a_unit_has_it(added):
    sim, rig = await added(password=PASSWORD)
    await rig.call("switch.turn_on", "freeze")
    assert sim.peek("freeze") == 1
    assert {r.frame.index(b"%") for r in sim.requests if b"%" in r.frame} == {0, 96}


@pytest.mark.parametrize("reaction", OlderUnit)
async def test_an_older_unit_is_not_asked_for_sha256_again(bench, served, reaction):
    sim, port = await served("Class 1", password=PASSWORD, older_unit=reaction)
    rig = await bench.add_network(port.host, 4352, password=PASSWORD)
    assert asked_for_sha256(sim)
    sim.requests.clear()
    await rig.reload()
    assert (rig.state(), asked_for_sha256(sim)) == ("on", 0)


@pytest.mark.parametrize("password", ["JBMIAProjectorLink", ""])
async def test_a_factory_password_is_not_asked_for(bench, served, password):
    sim, port = await served("Class 1", password=password)
    rig = await bench.finish(await bench.start("network", host=port.host, port=4352))
    assert "password" not in rig.entry.data
    sim.requests.clear()
    await rig.reload()
    assert (rig.state(), asked_for_sha256(sim)) == ("on", 0)


async def test_a_wrong_password(bench, served):
    _, port = await served(password=PASSWORD)
    step = await bench.start("network", host=port.host)
    step = await bench.submit(step, password="wrong")
    assert step["errors"] == {"base": "wrong_password"}


async def test_a_refusal_in_a_working_session_loses_nothing(added, hass):
    sim, rig = await added("Class 1", password=PASSWORD)
    await rig.get("input")
    sim.expire_logins()
    await asyncio.gather(
        rig.call("switch.turn_on", "picture_mute"), rig.get("lamp_hours")
    )
    assert sim.peek("picture_mute") == 1
    assert hass.config_entries.flow.async_progress() == []


async def test_new_firmware_that_insists_on_sha256(added):
    sim, rig = await added("Class 1", password=PASSWORD)
    states = rig.history()
    sim.quirks.sha256, sim.quirks.md5 = True, False
    await asyncio.sleep(60)
    assert (states, await rig.get("input")) == ([], "rgb_1")


async def test_a_changed_password_is_asked_for_and_seldom_tried(added, bench, hass):
    sim, rig = await added("Class 1", password=PASSWORD)
    sim.password = "another"
    await rig.until(None, "unavailable")
    await asyncio.sleep(10)
    sim.requests.clear()
    await asyncio.sleep(600)
    assert len(sim.requests) <= 3
    (flow,) = hass.config_entries.flow.async_progress()
    await bench.submit(flow, password="another")
    await hass.async_block_till_done()
    await rig.until(None, "on")


async def test_a_sony_that_answers_its_own_protocol_is_left_alone(bench, served):
    _, port = await served("VPL-FX30", password=PASSWORD)
    await bench.sim(SonyVpl("VPL-PX41")).serve_sdcp(port.host)
    rig = await bench.add_network(port.host)
    assert (rig.entry.data["model"], port.accepted) == ("vpl_px41", 0)


async def test_a_locked_hitachi_is_not_passed_over(bench, served):
    _, port = await served("CP-EX301N")
    hitachi = bench.sim(Hitachi("network", password=PASSWORD))
    await hitachi.serve_tcp(port.host, authenticate=True)
    step = await bench.start("network", host=port.host)
    assert step["step_id"] == "password"
    rig = await bench.add_network(port.host, 4352)
    assert rig.entry.data["model"] == "pjlink"


async def test_a_hitachi_that_answers_nothing_else(bench, served):
    _, port = await served("CP-EX301N")
    hitachi = bench.sim(Hitachi("network"))
    await hitachi.serve_tcp(port.host)
    await hitachi.serve_tcp(port.host, port=9715, framed=True)
    hitachi.faults.vanished = True
    rig = await bench.add_network(port.host)
    assert (rig.entry.data["model"], rig.state()) == ("pjlink", "on")


async def test_a_forwarded_port(bench):
    sim = bench.sim(PjLink("Class 1"))
    await sim.serve_pjlink(host := bench.host(), 14352)
    rig = await bench.add_network(host, 14352)
    assert (rig.entry.data["model"], rig.state()) == ("pjlink", "off")
    # Finding the protocol meant trying the others on it.
    sim.violations.clear()


async def test_a_probe_only_reads_and_tries_no_password(served, bench):
    sim, port = await served("CP-EX301N")
    assert await pjlink.probe(port.host) == pjlink.Nameplate(
        maker="Hitachi",
        model_name="CP-EX301N",
        name=sim.name,
        mac_address=sim.mac_address,
    )
    assert {request.kind for request in sim.requests} == {Kind.READ}

    sim, port = await served("Unruly")
    assert (await pjlink.probe(port.host)).serial_number == "1234567"

    sim, port = await served(password="")
    assert await pjlink.probe(port.host) == pjlink.Nameplate(locked=True)
    assert sim.requests == []

    sim.faults.vanished = True
    assert await pjlink.probe(port.host) is None
    assert await pjlink.probe(bench.host()) is None
