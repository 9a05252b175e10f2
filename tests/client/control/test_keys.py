"""Runs of keys, and the names that remote cards send."""

import asyncio

import pytest

from simulator.sony_vph import SonyVph
from tests.support.checks import fails, writes

from .support import on, on_each_make, sent


async def test_two_runs_are_not_shuffled(vpl):
    sim, rig = await vpl()
    await asyncio.gather(rig.press("menu", "down", "enter"), rig.press("up", "left"))
    assert [r.item for r in writes(sim)] == ["menu", "down", "enter", "up", "left"]


@on_each_make
@pytest.mark.parametrize("by_hand", [False, True], ids=["call", "infrared"])
async def test_a_run_ends_at_turn_off(install, unit, by_hand):
    site = await install()
    with fails("too_many_keys", "1000"):
        await site.rig.press(unit.key, unit.key, num_repeats=501)
    assert site.commands() == []
    run = asyncio.create_task(site.rig.press(unit.key, num_repeats=9, delay_secs=30))
    waiting = asyncio.create_task(site.press())
    await asyncio.sleep(1)
    if by_hand:
        site.sim.switch(on=False)
    else:
        await site.rig.press("power_off")
    for task in (run, waiting):
        with fails("keys_cut_short"):
            await task
    assert len(site.commands()) == 2 - by_hand


@on("home-serial", "vph-g90")
async def test_a_key_that_is_never_answered_is_not_lost_in_standby(install):
    site = await install(on=False)
    with fails("switched_off"):
        await site.press()


@on("home-serial", "hitachi-serial", "vph-g90", "adcp-tcp")
async def test_a_key_that_picks_an_option_waits_and_is_checked(install, unit):
    site = await install(on=False)
    _, second = unit.sources
    await site.rig.press("power", second)
    site.faults.plan_no_effect()
    await asyncio.sleep(40)
    assert site.sim.peek("input") == unit.sources[second]


async def test_a_held_key_stops_when_it_is_let_go(bench):
    sim = bench.sim(SonyVph("VPH-G70"))
    sim.power.jump(on=True)
    await sim.serve_serial(path := bench.path())
    rig = await bench.add_serial(path, "vph_g70")
    calls = []
    for _ in range(30):
        calls.append(asyncio.create_task(rig.press("up")))
        await asyncio.sleep(0.1)
    while_held = sent(sim, "up")
    await asyncio.gather(*calls)
    assert 10 < while_held >= sent(sim, "up") - 2


async def test_the_names_that_remote_cards_send(vpl, wired):
    sim, rig = await vpl()
    await rig.press("center", "home", "back", "volume_mute", hold_secs=1, device="x")
    assert [r.item for r in writes(sim)] == ["enter", "menu", "menu", "mute"]
    sim, rig = await wired()
    for muted in (1, 0):
        await rig.press("volume_mute")
        assert sim.peek("mute") == muted
    await rig.press("power")
    assert not sim.power.lit


async def test_a_run_of_turn_ons_ends_at_turn_off_too(vpl):
    sim, rig = await vpl()
    run = asyncio.create_task(rig.press("power_on", num_repeats=5, delay_secs=20))
    await asyncio.sleep(15)
    await rig.call("media_player.turn_off")
    with fails("keys_cut_short"):
        await run
    await asyncio.sleep(90)
    assert not sim.power.lit
