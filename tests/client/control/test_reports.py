"""Only a report proves anything, and one lost or refused reply proves nothing."""

import asyncio

from simulator.faults import Mishap, Refusal
from simulator.power import Phase

from .support import on, on_each_lamp, on_each_protocol, pending


@on_each_protocol
async def test_an_unanswered_turn_off_does_not_show_as_off(install):
    site = await install()
    await site.lull()
    site.faults.vanished = True
    turn_off = asyncio.create_task(site.turn(on=False))
    await asyncio.sleep(21)
    await turn_off
    assert site.rig.state() != "off"
    site.forget()
    await asyncio.sleep(120)
    assert "off" not in site.history("media_player")
    site.faults.vanished = False
    await asyncio.sleep(20)
    assert not site.sim.power.lit


@on_each_protocol
async def test_one_refused_reading_changes_no_state(install):
    site = await install()
    for item in ("power", "input", "picture_mute"):
        await site.lull()
        site.faults.items[item] = Refusal.NOW
        await site.heard(item)
        await asyncio.sleep(0.5)
        site.faults.items.clear()
        await asyncio.sleep(20)
        assert (site.changes, site.commands()) == ([], []), item


@on_each_lamp
async def test_one_lost_reply_cancels_no_waiting_request(install, unit, failures):
    site = await install()
    power = site.sim.power
    for source, before_standby in zip([*unit.sources] * 2, (15, 2, 0.5), strict=False):
        await site.turn(on=False)
        await asyncio.sleep(4)
        await site.turn(on=True)
        await site.select(source)
        await asyncio.sleep(power.cool_down - power.elapsed - before_standby)
        site.faults.plan(Mishap.IGNORED, "power")
        await asyncio.sleep(70)
        assert (power.phase, failures()) == (Phase.ON, []), before_standby
        assert site.sim.peek("input") == unit.sources[source]


@on_each_protocol
async def test_the_input_is_back_within_20_seconds_of_its_replies(install, unit):
    site = await install()
    first, second = unit.sources
    for seconds, source in ((12, second), (90, first)):
        site.faults.items["input"] = Refusal.SILENCE
        site.sim.arrange(input=unit.sources[source])
        await asyncio.sleep(seconds)
        site.faults.items.clear()
        await asyncio.sleep(20)
        assert site.rig.attributes().get("source") == source


@on("home-sdcp", "adcp-tcp")
async def test_a_very_slow_lamp_has_not_failed_to_start(install, failures):
    site = await install()
    power = site.sim.power
    power.cool_down = 330
    await site.turn(on=False)
    await asyncio.sleep(5)
    await site.turn(on=True)
    await asyncio.sleep(345)
    assert (power.strikes, failures()) == (0, [("power", "still_cooling")])

    power.warm_up = 320
    await site.turn(on=True)
    await asyncio.sleep(340)
    assert (power.phase, power.strikes, pending(site.rig)) == (Phase.ON, 1, {})
    assert failures()[1:] == []
