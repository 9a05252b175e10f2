"""Sliders on settings that only move by one."""

import asyncio

from homeassistant.exceptions import HomeAssistantError
import pytest

from simulator.faults import Mishap
from simulator.projector import Kind


def slide(rig, value):
    return asyncio.create_task(rig.call("number.set_value", "contrast", value=value))


def steps(sim):
    return sum(request.kind is Kind.STEP for request in sim.requests)


@pytest.mark.parametrize("target", [20, -20])
async def test_a_move_takes_two_exchanges_more_than_its_steps(wired, target):
    sim, rig = await wired()
    sim.requests.clear()
    await slide(rig, target)
    assert sim.peek("contrast") == float(rig.state("contrast")) == target
    await asyncio.sleep(2)
    assert sum(request.item == "contrast" for request in sim.requests) == 22


async def test_a_new_target_replaces_the_one_under_way(wired):
    sim, rig = await wired()
    first = slide(rig, 30)
    await asyncio.sleep(1)
    await asyncio.gather(first, slide(rig, 2))
    assert sim.peek("contrast") == 2
    assert steps(sim) < 25


async def test_mute_does_not_wait_for_a_move(wired):
    sim, rig = await wired()
    move = slide(rig, 30)
    await asyncio.sleep(0.5)
    await rig.call("media_player.volume_mute", is_volume_muted=True)
    assert sim.peek("mute") == 1
    assert sim.peek("contrast") < 10
    await move
    assert sim.peek("contrast") == 30


async def test_power_off_ends_a_move(wired):
    sim, rig = await wired()
    move = slide(rig, 30)
    await asyncio.sleep(0.5)
    await rig.call("media_player.turn_off")
    with pytest.raises(HomeAssistantError) as error:
        await move
    assert error.value.translation_key == "switched_off"
    assert sim.peek("contrast") < 10


@pytest.mark.parametrize("mishap", [Mishap.LOST, Mishap.IGNORED, Mishap.LATE])
async def test_a_lost_step_is_followed_by_a_read(wired, mishap):
    sim, rig = await wired()
    sim.faults.lateness = 4
    move = slide(rig, 10)
    await asyncio.sleep(0.5)
    sim.faults.plan(mishap, "contrast")
    await move
    assert not sim.faults.planned
    assert sim.peek("contrast") == 10
    assert steps(sim) == 10 + (mishap is Mishap.IGNORED)


@pytest.mark.parametrize("refuses", [False, True])
async def test_the_end_of_the_range_is_found_and_named(wired, refuses):
    sim, rig = await wired(refuses_at_end=refuses)
    with pytest.raises(HomeAssistantError) as error:
        await slide(rig, 40)
    assert error.value.translation_key == "end_of_range"
    assert error.value.translation_placeholders["value"] == "32"
    assert sim.peek("contrast") == float(rig.state("contrast")) == 32


async def test_a_move_stops_where_negative_values_are_coded_otherwise(wired):
    sim, rig = await wired()
    read = sim._read
    sim._read = lambda item: read(item) & 0xFF
    with pytest.raises(HomeAssistantError):
        await slide(rig, -3)
    assert sim.peek("contrast") == -3


async def test_volume_follows_the_input(wired):
    sim, rig = await wired()
    sim.poke("volume_video", 12)
    await rig.set("input", "video")
    await asyncio.sleep(2)
    assert rig.attributes()["volume_level"] == 0.25
    sim.requests.clear()
    await rig.call("media_player.volume_set", volume_level=0.75)
    assert sum(r.item in ("input", "volume_video") for r in sim.requests) <= 24 + 3
    await rig.call("media_player.volume_up")
    assert (sim.peek("volume_video"), sim.peek("volume_computer_1")) == (37, 24)
