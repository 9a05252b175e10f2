"""SDAP: offers, the discover step, hints, new addresses and floods."""

import asyncio
import random
import socket

from homeassistant.config_entries import SOURCE_IGNORE
from homeassistant.data_entry_flow import FlowResultType
import pytest

from custom_components.projector_control.discovery import listener
from simulator.sony_vpl import SonyVpl
from tests.support.bench import DOMAIN


@pytest.fixture
def announce(sdap):
    async def announce(sim, host=None):
        sim.advertise(host or sim.ports[0].host, sdap)
        await asyncio.sleep(0.01)

    return announce


@pytest.fixture
async def stranger(bench):
    sim = bench.sim(SonyVpl("VPL-FX52", serial_number=52, community="Ab12"))
    await sim.serve_sdcp(bench.host())
    return sim


def offers(hass):
    return hass.config_entries.flow.async_progress_by_handler(
        DOMAIN, match_context={"source": "integration_discovery"}
    )


async def listen(bench, meanwhile=None):
    step = await bench.start("discover")
    assert step["type"] is FlowResultType.SHOW_PROGRESS
    await asyncio.sleep(1)
    if meanwhile:
        await meanwhile
    await bench.hass.async_block_till_done()
    return await bench.hass.config_entries.flow.async_configure(step["flow_id"])


async def test_a_new_projector_is_offered_once(hass, bench, vpl, stranger, announce):
    known, _ = await vpl()
    for sim in (stranger, stranger, known, stranger):
        await announce(sim)
    (offer,) = offers(hass)
    assert stranger.requests == []

    await stranger.set_mains(False)
    step = await bench.submit(offer)
    assert step["errors"] == {"base": "cannot_connect"}
    await stranger.set_mains(True)
    await stranger.ports[0].move(bench.host())
    await announce(stranger)
    rig = await bench.finish(await bench.submit(offer))
    await announce(stranger)
    assert (rig.state(), offers(hass)) == ("off", [])

    await hass.config_entries.async_remove(rig.entry.entry_id)
    await announce(stranger)
    assert len(offers(hass)) == 1


async def test_an_ignored_projector_stays_quiet(hass, vpl, stranger, announce):
    await vpl()
    await announce(stranger)
    await hass.config_entries.flow.async_init(
        DOMAIN,
        context={"source": SOURCE_IGNORE},
        data={"unique_id": offers(hass)[0]["context"]["unique_id"], "title": "No"},
    )
    await announce(stranger)
    assert offers(hass) == []


async def test_a_known_unit_without_a_serial_number(hass, vpl, announce):
    sim, _ = await vpl(serial_number=0)
    await announce(sim)
    assert offers(hass) == []


async def test_a_location_stays_text(hass, vpl, stranger, announce):
    await vpl()
    stranger.location = "![a](//b) <b>*c*\n"
    await announce(stranger)
    step = await hass.config_entries.flow.async_configure(offers(hass)[0]["flow_id"])
    shown = step["description_placeholders"]["projector"]
    assert r"\!\[a\]\(\/\/b\) \<b\>\*c\*\, 127" in shown


async def test_the_discover_step_lists_what_it_hears(hass, bench, stranger, announce):
    stranger.location = "Hall"
    step = await listen(bench, announce(stranger))
    host = stranger.ports[0].host
    (picker,) = step["data_schema"].schema.values()
    assert picker.config["options"] == [
        {"value": host, "label": f"VPL-FX52 (Hall, {host})"}
    ]
    await stranger.set_mains(False)
    step = await bench.submit(step, host=host)
    assert step["errors"] == {"base": "cannot_connect"}
    await stranger.set_mains(True)
    rig = await bench.finish(await bench.submit(step, host=host))
    assert (rig.entry.title, offers(hass)) == ("Sony VPL-FX52 Hall", [])


async def test_hearing_nothing(hass, bench, sdap):
    started = hass.loop.time()
    step = await listen(bench)
    assert (step["step_id"], hass.loop.time() - started > 30) == ("nothing_heard", True)
    hass.config_entries.flow.async_abort(step["flow_id"])
    await asyncio.sleep(0.1)
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as successor:
        successor.bind(sdap)


async def test_the_port_is_taken(hass, bench, sdap, vpl, stranger, announce):
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as other_program:
        other_program.bind(sdap)
        _, rig = await vpl()
        assert rig.state() == "on"
        assert (await listen(bench))["step_id"] == "cannot_listen"
    await asyncio.sleep(61)
    await announce(stranger)
    assert len(offers(hass)) == 1


async def test_a_flood_is_bounded(hass, sdap, vpl, stranger, announce, monkeypatch):
    assert listener.MOST_OFFERED >= 1000
    monkeypatch.setattr(listener, "MOST_OFFERED", 50)
    sim, rig = await vpl()
    dice, real = random.Random(1), stranger.advertisement()
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as sender:
        for _ in range(200):
            sender.sendto(dice.randbytes(dice.randrange(200)), sdap)
            sender.sendto(real[:20] + dice.randbytes(30), sdap)
            await asyncio.sleep(0.01)
    assert len(offers(hass)) == len(listener.async_get_listener(hass).heard) == 50

    sim.switch(on=False)
    await announce(sim)
    await rig.until(None, "off", timeout=0.3)
    await asyncio.sleep(301)
    await announce(stranger)
    assert len(offers(hass)) == 50
    assert "fx52_52" in {offer["context"]["unique_id"] for offer in offers(hass)}


async def test_a_datagram_is_only_a_hint(bench, vpl, announce):
    sim, rig = await vpl()
    player = rig.history()
    liar = SonyVpl("VPL-PX41")
    sim.requests.clear()
    for _ in range(500):
        await announce(liar, rig.entry.data["host"])
    assert player == []
    assert 1 <= [each.item for each in sim.requests].count("power") <= 7


async def test_the_entry_follows_a_new_address(bench, vpl, announce):
    sim, rig = await vpl()
    old = rig.entry.data["host"]
    twin = bench.sim(SonyVpl("VPL-PX41"))
    await twin.serve_sdcp(bench.host())
    await announce(twin)
    await asyncio.sleep(10)
    assert (rig.entry.data["host"], twin.requests) == (old, [])

    await sim.ports[0].move(bench.host())
    await rig.until(None, "unavailable")
    twin.serial_number = 2
    for claimed in (twin.ports[0].host, bench.host()):
        await announce(sim, claimed)
        await asyncio.sleep(10)
    assert twin.requests
    assert rig.entry.data["host"] == old

    await announce(sim)
    await rig.until(None, "on", timeout=5)
    assert rig.entry.data["host"] == sim.ports[0].host


async def test_another_unit_takes_the_address(vpl):
    sim, rig = await vpl()
    await sim.set_mains(False)
    await rig.until(None, "unavailable")
    sim.serial_number = 2
    await sim.set_mains(True)
    await asyncio.sleep(30)
    assert rig.state() == "unavailable"
