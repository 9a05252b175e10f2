"""Warm-up, which has no code of its own, test data, and a busy projector."""

import asyncio
import math

from homeassistant.exceptions import HomeAssistantError
import pytest

from simulator.projector import Kind


@pytest.mark.parametrize("says_on", [False, True])
@pytest.mark.parametrize("manner", ["refusal", "silence"])
async def test_requests_wait_for_the_end_of_warm_up(wired, manner, says_on):
    sim, rig = await wired(on=False, warm_up_reply=manner, says_on_in_warm_up=says_on)
    states = rig.history("power_state")
    await rig.call("media_player.turn_on")
    await asyncio.sleep(15)
    await rig.set("input", "video")
    await rig.set("contrast", 3)
    assert states == ["warming_up"]
    await asyncio.sleep(20)
    assert (sim.peek("input"), sim.peek("contrast")) == (1, 3)
    await rig.call("media_player.turn_off")
    await asyncio.sleep(40)
    assert states == ["warming_up", "on", "cooling", "standby"]


@pytest.mark.parametrize("says_on", [False, True])
async def test_warm_up_by_infrared(wired, says_on):
    sim, rig = await wired(on=False, says_on_in_warm_up=says_on)
    states = rig.history("power_state")
    sim.switch(on=True)
    await asyncio.sleep(19)
    assert states == ["warming_up"]
    await rig.until("power_state", "on")


@pytest.mark.parametrize("manner", ["refusal", "silence"])
@pytest.mark.parametrize("data", ["1D 00 00", "1D 01 00", "1D 02 00", "06", "15"])
async def test_test_data_in_warm_up_is_ignored(wired, manner, data):
    sim, rig = await wired(on=False, warm_up_reply=manner)
    states = rig.history("power_state")
    await rig.call("media_player.turn_on")
    read = asyncio.create_task(rig.get("power_state"))
    await asyncio.sleep(0.06)
    sim.emit(bytes.fromhex(data))
    await asyncio.gather(read, return_exceptions=True)
    await asyncio.sleep(10)
    assert states == ["warming_up"]
    await asyncio.sleep(20)
    assert states == ["warming_up", "on"]


@pytest.mark.parametrize("data", ["1D 01 00", "1C 00 00", "06", "15"])
async def test_test_data_before_a_reply_is_ignored(wired, data):
    sim, rig = await wired(on=False)
    states = rig.history("power_state")
    carry_out = sim.carry_out

    def noisily(command):
        sim.later(0.005, lambda: sim.emit(bytes.fromhex(data)))
        return carry_out(command)

    sim.carry_out = noisily
    await asyncio.sleep(30)
    assert await rig.get("lamp_hours") == 862
    await rig.call("media_player.turn_on")
    assert states == ["warming_up"]
    assert sum(request.kind is Kind.WRITE for request in sim.requests) == 1


async def test_an_ordinary_power_read_is_one_request(wired):
    sim, rig = await wired()
    sim.requests.clear()
    assert await rig.get("power_state") == "on"
    assert [request.item for request in sim.requests] == ["power"]


async def test_a_command_that_was_not_understood_is_sent_again(wired):
    sim, rig = await wired()
    sim.busy_for = 3
    await rig.press("contrast_up")
    assert sim.peek("contrast") == 1


async def test_a_busy_projector_is_not_taken_to_lack_the_setting(wired):
    sim, rig = await wired()
    sim.busy_for = math.inf
    with pytest.raises(HomeAssistantError) as error:
        await rig.set("freeze", True)
    assert error.value.translation_key == "busy"
    assert sum(request.kind is Kind.WRITE for request in sim.requests) == 3
    await asyncio.sleep(60)
    sim.busy_for = 0
    await rig.until("power_state", "on")
    await rig.set("freeze", True)
    assert sim.peek("freeze") == 1


async def test_a_silent_warm_up_by_infrared_ends_as_on(wired):
    sim, rig = await wired(on=False, warm_up_reply="silence")
    sim.power.warm_up = 60
    states = rig.history("power_state")
    sim.switch(on=True)
    await rig.until("power_state", "on")
    await asyncio.sleep(1)
    assert states == ["unavailable", "on"]


async def test_test_data_at_mains_on_is_ignored(wired):
    sim, rig = await wired(test_data=bytes.fromhex("1D 01 00"))
    await sim.set_mains(False)
    await rig.until("power_state", "unavailable")
    states = rig.history("power_state")
    await sim.set_mains(True)
    await asyncio.sleep(30)
    assert states == ["standby"]
