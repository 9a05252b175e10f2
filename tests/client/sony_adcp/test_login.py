"""Passwords, the choice of protocol, and sharing the port with other programs."""

import asyncio
import logging

from homeassistant.config_entries import SOURCE_REAUTH
import pytest

from simulator.projector import Kind
from simulator.sony_vpl import SonyVpl

from .wire import lines

PROOF = "283121d4374034199c6f08f1a68d1639bfc8eae257fc2e0ac661d65c7e9f0607"


@pytest.mark.parametrize("password", [None, "Projector"])
async def test_no_password_is_asked_for_unless_it_was_changed(bench, make, password):
    sim = make(password=password)
    await sim.serve_adcp(host := bench.host())
    rig = await bench.finish(await bench.start("network", host=host))
    assert rig.entry.title == "Sony VPL-VW295ES"
    assert rig.state() == "on"
    assert bool(lines(sim, Kind.LOGIN)) == bool(password)


async def test_an_own_password_is_asked_for_and_never_logged(bench, make, caplog):
    caplog.set_level(logging.DEBUG, "custom_components")
    sim = make(password="password1234")
    sim.nonce = "1a2b3c4d"
    await sim.serve_adcp(host := bench.host())
    step = await bench.start("network", host=host)
    step = await bench.submit(step, password="Password1234")
    assert (step["step_id"], step["errors"]) == ("password", {"base": "wrong_password"})

    rig = await bench.finish(await bench.submit(step, password="password1234"))
    assert rig.state() == "on"
    assert lines(sim, Kind.LOGIN)[-1] == PROOF
    for secret in ("password1234", PROOF, PROOF.encode().hex(" ")):
        assert secret not in caplog.text


@pytest.mark.parametrize("before", [None, "Projector"])
async def test_a_changed_password_is_asked_for_again(hass, bench, make, add, before):
    sim = make(password=before)
    rig = await add(sim)
    sim.password = "Changed1"
    await rig.until(None, "unavailable", timeout=10)
    (flow,) = rig.entry.async_get_active_flows(hass, {SOURCE_REAUTH})
    sim.requests.clear()
    await asyncio.sleep(600)
    assert lines(sim) == lines(sim, Kind.LOGIN)
    assert 1 <= len(lines(sim)) <= 3

    step = await bench.submit(flow, password="Projector")
    assert step["errors"] == {"base": "wrong_password"}
    step = await bench.submit(step, password="Changed1")
    assert step["reason"] == "reauth_successful"
    await rig.settle()
    assert rig.state() == "on"


async def test_a_spent_session_alone_is_no_wrong_password(hass, make, add):
    sim = make()
    rig = await add(sim)
    (connection,) = sim.ports[0].connections
    connection._dialect._login = b""
    await rig.press("menu")
    assert sim.peek("menu") == 1
    assert not any(rig.entry.async_get_active_flows(hass, {SOURCE_REAUTH}))


async def both_protocols(bench, make, **traits):
    sdcp = bench.sim(SonyVpl("VPL-VW295ES", serial_number=12345))
    await sdcp.serve_sdcp(host := bench.host())
    await make(serial_number="0012345", **traits).serve_adcp(host)
    return sdcp, host


async def test_both_protocols_make_one_entry(hass, bench, make, sdap):
    sdcp, host = await both_protocols(bench, make)
    rig = await bench.add_network(host)
    assert rig.entry.data["model"] == "sony_adcp"

    step = await bench.start("network", host=host, port=53484)
    assert step["reason"] == "already_configured"
    sdcp.advertise(host, sdap)
    await rig.settle()
    assert hass.config_entries.flow.async_progress() == []


@pytest.mark.parametrize(
    ("password", "model"), [("Own", "sony_adcp"), (None, "vpl_vw295es")]
)
async def test_sdcp_will_do_without_the_password(bench, make, password, model):
    _, host = await both_protocols(bench, make, password="Own")
    rig = await bench.add_network(host, password=password)
    assert rig.entry.data["model"] == model
    step = await bench.start("network", host=host)
    assert step["reason"] == "already_configured"


@pytest.mark.parametrize(
    ("password", "one_client"), [(None, False), (None, True), ("Projector", True)]
)
async def test_the_connection_is_released_between_bursts(
    make, add, password, one_client
):
    sim = make(password=password)
    sim.faults.one_client = one_client
    rig = await add(sim)
    history, free = rig.history(), 0
    for _ in range(300):
        await asyncio.sleep(0.1)
        free += not sim.ports[0].connections
    assert free > 240
    assert (rig.state(), history) == ("on", [])


async def test_a_login_is_kept_where_there_is_room_for_others(make, add):
    sim = make()
    rig = await add(sim)
    sim.requests.clear()
    await asyncio.sleep(300)
    await rig.call("number.set_value", "contrast", value=7)
    assert sim.value("contrast") == 7
    assert lines(sim, Kind.LOGIN) == []
