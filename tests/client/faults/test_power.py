"""Power is truthful, whatever the projector says on the way."""

import asyncio

from custom_components.projector_control.client.control.write.requests import LIFETIME
from simulator.faults import Mishap
from simulator.power import Phase

from .site import on_each_protocol, on_every

CYCLE = {True: ["warming_up", "on"], False: ["cooling", "standby"]}
PLAYER = {True: "on", False: "off"}


@on_every()
async def test_silence_after_switching(install):
    site = await install(on=False, silence_after_switching=90)
    for on in (True, False):
        await site.lull()
        site.forget()
        await site.turn(on)
        await asyncio.sleep(1)
        before = site.frames()
        await asyncio.sleep(88)
        assert site.rig.state("power_state") == CYCLE[on][0]
        assert site.frames() - before <= 15 * 88 / 60
        await asyncio.sleep(15)
        assert site.history("power_state") == CYCLE[on]
        assert site.history("media_player") == [PLAYER[on]]
        assert site.log() == []
        site.assert_true()


@on_each_protocol()
async def test_it_reports_standby_after_accepting_power_on(install):
    site = await install(on=False)
    site.sim.power.standby_lag = 10
    await site.turn(on=True)
    await asyncio.sleep(45)
    assert site.history("media_player") == site.history("remote") == ["on"]
    assert site.history("power_state") == CYCLE[True]
    site.assert_true()


@on_every()
async def test_a_power_command_or_its_reply_is_lost(install):
    site = await install(on=False)
    for mishap in (Mishap.IGNORED, Mishap.LOST, Mishap.LATE):
        for on in (True, False):
            await site.lull()
            site.forget()
            site.faults.plan(mishap, "power")
            await site.turn(on)
            await asyncio.sleep(45)
            assert site.history("media_player") == [PLAYER[on]], mishap
            assert site.log() == []
            site.assert_true()


@on_each_protocol()
async def test_someone_uses_the_infrared_remote(install):
    site = await install()
    for on in (True, False):
        for use in (site.sim.power.jump, site.sim.switch):
            await site.lull()
            use(on=not on)
            if on and use == site.sim.switch:
                await asyncio.sleep(site.sim.power.on_lag)
            assert site.rig.state() == PLAYER[on]
            await site.turn(on)
            await asyncio.sleep(90)
            assert site.sim.power.phase is (Phase.ON if on else Phase.STANDBY), use
            site.assert_true()
        site.sim.power.jump(on=False)
        await site.rig.until("power_state", "standby")
    assert site.log() == []


@on_each_protocol()
async def test_a_command_waits_for_the_lamp(install):
    """Turn-on during cooling, and turn-off during warm-up."""
    site = await install()
    for on in (True, False):
        await site.turn(not on)
        await asyncio.sleep(3)
        await site.turn(on)
        await asyncio.sleep(90)
        assert site.history("media_player") == [PLAYER[not on], PLAYER[on]]
        assert site.sim.power.phase is (Phase.ON if on else Phase.STANDBY)
        assert site.log() == []
        site.assert_true()
        await site.turn(on=False)
        await asyncio.sleep(60)
        site.forget()


@on_each_protocol()
async def test_the_latest_held_request_wins(install, unit):
    site = await install()
    await site.stand_by()
    first, second = unit.sources
    await site.turn(on=True)
    await site.select(first)
    await site.select(second)
    await asyncio.sleep(45)
    assert site.sim.peek("input") == unit.sources[second]
    assert site.history("source") == [second]

    site.forget()
    for on in (False, True, False):
        await site.turn(on)
        await asyncio.sleep(site.sim.power.cool_down / 10)
    await asyncio.sleep(90)
    assert site.history("media_player") == ["off"]

    # Turning it off withdraws a source that has not been selected yet.
    await site.turn(on=True)
    await site.select(first)
    await site.turn(on=False)
    await asyncio.sleep(90)
    assert site.sim.peek("input") == unit.sources[second]
    assert site.sim.power.phase is Phase.STANDBY
    assert site.log() == []


@on_each_protocol()
async def test_a_script_that_starts_while_it_cools(install, unit):
    site = await install()
    _, second = unit.sources
    await site.turn(on=False)
    await asyncio.sleep(3)
    await site.turn(on=True)
    await site.select(second)
    await asyncio.sleep(90)
    assert site.sim.peek("input") == unit.sources[second]
    site.assert_true()


@on_each_protocol()
async def test_a_held_request_expires(install, unit):
    site = await install()
    await site.stand_by()
    first, second = unit.sources
    await site.turn(on=True)
    await site.select(second)
    site.faults.vanished = True
    await asyncio.sleep(LIFETIME + 1)
    site.faults.vanished = False
    await asyncio.sleep(30)
    assert site.sim.peek("input") == unit.sources[first]

    await site.turn(on=False)
    await site.turn(on=True)
    site.faults.vanished = True
    await asyncio.sleep(LIFETIME + 1)
    site.faults.vanished = False
    await site.rig.until(None, "off", timeout=10)
    await asyncio.sleep(30)
    assert site.sim.power.phase is Phase.STANDBY


@on_each_protocol()
async def test_a_mains_cut_ends_a_warm_up_that_was_being_reported(install):
    site = await install(on=False)
    site.sim.power.warm_up = 60
    await site.turn(on=True)
    await asyncio.sleep(8)
    await site.sim.set_mains(False)
    await site.rig.until("power_state", "unavailable", timeout=40)
