"""Limits and deadlines that only show with a projector at the other end."""

import asyncio

from custom_components.projector_control.client.control import wake
from simulator.power import now
from simulator.sony_adcp import SonyAdcp
from simulator.sony_vph import SonyVph
from simulator.sony_vpl import SonyVpl
from tests.support.checks import fails, writes

from .support import on


async def test_repeats_of_one_key_count_towards_the_1000_presses(vpl):
    sim, rig = await vpl()
    with fails("too_many_keys"):
        await rig.press("up", num_repeats=1001)
    await rig.press("up", "down", num_repeats=10, delay_secs=0)
    assert len(writes(sim)) == 20


async def test_a_key_that_is_held_behind_a_run_is_pressed_once(vpl):
    sim, rig = await vpl()
    calls = [asyncio.create_task(rig.press("menu", "down", delay_secs=5))]
    await asyncio.sleep(1)
    for _ in range(10):
        calls.append(asyncio.create_task(rig.press("up")))
        await asyncio.sleep(0.1)
    await asyncio.gather(*calls)
    assert [each.item for each in writes(sim)] == ["menu", "down", "up"]


async def test_a_turn_off_that_cannot_connect_says_so_and_is_pursued(bench, vpl):
    sim, rig = await vpl()
    shown = rig.history()
    await sim.ports[0].move(bench.host())
    await asyncio.sleep(0.1)
    with fails("cannot_connect"):
        await rig.call("media_player.turn_off")
    assert shown == []
    await sim.ports[0].move(rig.entry.data["host"])
    await asyncio.sleep(10)
    assert not sim.power.lit


@on("home-sdcp")
async def test_a_wake_up_shows_as_warming_up_before_any_answer(install, monkeypatch):
    site = await install(leaves_network_in_standby=True)
    port = await site.sim.serve_wake_on_lan(site.port.host)
    monkeypatch.setattr(wake, "PORT", port.port)
    await site.turn(on=False)
    await site.rig.until("power_state", "standby", timeout=180)
    site.sim.remote_start = False
    await site.turn(on=True)
    assert site.rig.state("power_state") == "warming_up"


@on("home-sdcp")
async def test_faults_are_still_read_while_it_cools(install):
    site = await install()
    site.sim.power.cool_down = 128
    await site.turn(on=False)
    await asyncio.sleep(10)
    site.forget()
    await asyncio.sleep(110)
    assert site.rig.state("power_state") == "cooling"
    assert site.asked()["error"] >= 1


@on("adcp-tcp")
async def test_a_backup_waits_for_the_signal_and_no_longer(install, unit):
    site = await install()
    site.sim.source.lock_time = 10
    await site.select([*unit.sources][1])
    started = now()
    await site.rig.action("save_backup", name="a")
    assert 10 <= now() - started < 40


async def test_a_request_between_two_slow_tries_is_given_up_on_time(bench, failures):
    sim = bench.sim(SonyVph("VPH-G70"))
    await sim.serve_serial(path := bench.path())
    rig = await bench.add_serial(path, "vph_g70")
    await rig.call("media_player.turn_on")
    sim.source.present = False
    started = now()
    await rig.call("media_player.select_source", source="Input B")
    await asyncio.sleep(started + 299 - now())
    assert failures() == []
    await asyncio.sleep(2)
    assert failures() == [("input", "expired")]


async def test_the_other_service_is_asked_once_in_five_minutes_of_an_outage(bench):
    adcp = bench.sim(SonyAdcp())
    adcp.power.jump(on=True)
    await adcp.serve_adcp(host := bench.host())
    sdcp = bench.sim(SonyVpl("VPL-VW295ES", like="VPL-VW520ES"))
    await sdcp.serve_sdcp(host)
    await bench.add_network(host)
    sdcp.requests.clear()
    adcp.faults.vanished = True
    await asyncio.sleep(60)
    assert (asked := len(sdcp.requests))
    await asyncio.sleep(200)
    assert len(sdcp.requests) == asked
    await asyncio.sleep(100)
    assert len(sdcp.requests) == 2 * asked
