"""The last wish wins, in a real Home Assistant and with a real unit's timings.

A VPL-VW295ES takes 20 s to start, so the two stories run side by side.
"""

import asyncio
from contextlib import suppress
from dataclasses import dataclass, field

import pytest
import pytest_asyncio

from lab.api import eventually
from lab.config_dir import DOMAIN
from lab.connection import ApiError, Json
from lab.showroom import Exhibit
from simulator.memory import Memory, Place
from simulator.power import Phase
from simulator.sony_adcp import LoggedVw295es

pytestmark = pytest.mark.asyncio(loop_scope="module")

# The start, the signal's lock and the writes take under 30 s. Only a story that has
# gone wrong waits this long.
LONGEST_STORY = 45
# Time for a late write or a late failure to show.
AFTERMATH = 3


@dataclass
class Room:
    """One projector, and what went wrong with it."""

    sim: LoggedVw295es
    entities: dict[str, str]
    device_id: str
    memory_before: Memory
    errors: list[str] = field(default_factory=list)
    failure_events: list[Json] = field(default_factory=list)


async def add_room(api, showroom, number):
    sim, host = LoggedVw295es(serial_number=number), showroom.host()
    exhibit = Exhibit(sim, "network", {"network": {"host": host}})
    showroom.exhibits[f"Logged {number}"] = exhibit
    await sim.serve_adcp(host)
    await exhibit.add(api)
    await api.wait_for_state(exhibit.entities["media_player"], "off")
    (device,) = await api.devices(exhibit.entry_id)
    return Room(sim, exhibit.entities, device["id"], sim.memory.snapshot())


async def store_scene(api, room, name, source, mode, contrast):
    states = {
        room.entities["media_player"]: {"state": "on", "source": source},
        room.entities["picture_mode"]: mode,
        room.entities["contrast"]: str(contrast),
    }
    scene = {"name": name, "entities": states}
    await api.request("POST", f"/api/config/scene/config/{name}", json=scene)
    await api.wait_for_state(f"scene.{name}")


async def change_of_mind(api, room, first, pause, second, is_over):
    """Make two calls without waiting for the first, and wait for the outcome."""

    async def call(action, entity_id):
        try:
            await api.call(action, entity_id=entity_id)
        except ApiError as error:
            room.errors.append(f"{action} on {entity_id}: {error}")

    async def is_lit():
        return room.sim.power.lit

    calls = [asyncio.create_task(call(*first))]
    await asyncio.sleep(pause)
    # On a busy machine, the second call must not cancel a turn-on that is still unsent.
    await eventually(is_lit)
    calls.append(asyncio.create_task(call(*second)))
    # The test's own assertions say what is wrong if the outcome never comes.
    with suppress(TimeoutError):
        await eventually(is_over, LONGEST_STORY - pause)
    _, unfinished = await asyncio.wait(calls, timeout=AFTERMATH)
    for task in unfinished:
        task.cancel()
        room.errors.append("A call never returned")


async def on_then_off(api, room):
    async def is_cooling():
        return room.sim.power.phase is Phase.COOLING

    player = room.entities["media_player"]
    on, off = ("media_player.turn_on", player), ("media_player.turn_off", player)
    await change_of_mind(api, room, on, 0.3, off, is_cooling)


async def wrong_then_right(api, room):
    async def has_the_contrast():
        return room.sim.peek("contrast") == 61

    await store_scene(api, room, "wrong", "HDMI 1", "tv", 35)
    await store_scene(api, room, "right", "HDMI 2", "game", 61)
    wrong, right = ("scene.turn_on", "scene.wrong"), ("scene.turn_on", "scene.right")
    # After 5 s the lamp is warming up, though this model still reports standby.
    await change_of_mind(api, room, wrong, 5, right, has_the_contrast)


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def rooms(home, showroom):
    """Play each story in a room of its own, and give the rooms by story."""
    api = home.api
    rooms = {
        story: await add_room(api, showroom, number)
        for number, story in enumerate((on_then_off, wrong_then_right), 1)
    }
    by_device = {room.device_id: room for room in rooms.values()}
    failed = f"{DOMAIN}_request_failed"
    async with api.subscribe("subscribe_events", event_type=failed) as events:
        await asyncio.gather(*(story(api, room) for story, room in rooms.items()))
        await asyncio.sleep(AFTERMATH)
        while not events.messages.empty():
            data = (await anext(events))["data"]
            by_device[data["device_id"]].failure_events.append(data)
    return rooms


async def test_on_and_at_once_off_ends_dark(home, rooms):
    room = rooms[on_then_off]
    assert (room.errors, room.failure_events) == ([], [])
    assert room.sim.power.strikes == 1
    assert not room.sim.power.lit
    await home.api.wait_for_state(room.entities["media_player"], "off", timeout=1)


async def test_the_right_scene_replaces_the_wrong_one_during_warm_up(rooms):
    room = rooms[wrong_then_right]
    assert (room.errors, room.failure_events) == ([], [])
    assert room.sim.power.phase is Phase.ON
    assert room.sim.memory.changes_since(room.memory_before) == {
        Place("input"): "hdmi2",
        Place("picture_mode", "hdmi2"): "game",
        Place("contrast", "hdmi2", "game"): 61,
    }


@pytest.mark.usefixtures("rooms")
async def test_neither_story_leaves_a_notice_or_a_warning(home, no_complaints):
    notices = (await home.api.command("repairs/list_issues"))["issues"]
    assert [each for each in notices if each["domain"] == DOMAIN] == []
