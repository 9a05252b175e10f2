"""Several projectors on one port (PJ COM)."""

import asyncio
from itertools import pairwise

import pytest

from simulator.faults import Mishap
from simulator.power import now
from simulator.sony_vph import SonyVph
from tests.support.checks import fails

from .wire import orders

INDEXES = [(1, 1), (1, 2), (2, 1)]


@pytest.fixture
async def chain(bench):
    sims = [
        bench.sim(SonyVph(group_index=g, device_index=d, serial_number=100 + n))
        for n, (g, d) in enumerate(INDEXES)
    ]
    for number, sim in enumerate(sims):
        sim.power.jump(True)
        sim.poke("contrast", 10 + number)
    await sims[0].serve_serial(path := bench.path(), others=sims[1:])
    rigs = [
        await bench.add_serial(path, "vph_g90", group_index=g, device_index=d)
        for g, d in INDEXES
    ]
    await asyncio.sleep(10)
    return sims, rigs


async def test_each_entry_has_its_own_projector(chain):
    sims, rigs = chain
    assert [rig.state("contrast") for rig in rigs] == ["10", "11", "12"]
    await asyncio.gather(*(rig.set("hue", n) for n, rig in enumerate(rigs)))
    assert [orders(sim) for sim in sims] == [[f"32 31 00 02 0{n}"] for n in range(3)]


async def test_dead_one_neither_takes_down_nor_holds_up_the_others(chain):
    (dead, alive, _), (dead_rig, rig, _) = chain
    await dead.set_mains(False)
    await dead_rig.until("power_state", "unavailable")
    waits = []
    for number in range(60):
        started = now()
        await rig.set("all_white_minutes", number)
        waits.append(now() - started)
        await asyncio.sleep(0.3)
    assert 0.1 < max(waits) < 0.6
    assert orders(alive) == [f"13 3A {number:02X}" for number in range(60)]
    polls = [request.at for request in alive.requests if request.item == "power"]
    assert max(b - a for a, b in pairwise(polls[-4:])) < 7
    assert rig.state("power_state") == "on"

    await dead.set_mains(True)
    await dead_rig.until("power_state", "standby")


@pytest.mark.parametrize("alone", [True, False])
async def test_one_behind_a_slow_bridge_comes_back(chain, hass, alone):
    sims, (rig, *others) = chain
    for sim in sims:
        sim.reply_time = 0.7
    for other in others if alone else ():
        await hass.config_entries.async_unload(other.entry.entry_id)
    await sims[0].set_mains(False)
    await rig.until("power_state", "unavailable")
    await sims[0].set_mains(True)
    await rig.until("power_state", "standby", timeout=15)


async def test_late_reply_is_not_taken_by_a_neighbour(chain):
    (late, _, _), (late_rig, rig, _) = chain
    late.faults.lateness = 3.52
    late.faults.plan(Mishap.LATE, "contrast")
    slow = asyncio.create_task(late_rig.action("send_raw", command="30 30 00"))
    await asyncio.sleep(0.5)
    assert await rig.get("contrast", video_memory="off") == 11
    with fails("port_silent"):
        await slow
    assert await late_rig.get("contrast") == 10


async def test_the_others_go_on_when_one_is_unloaded(chain, hass):
    _, (first, second, _) = chain
    assert await hass.config_entries.async_unload(first.entry.entry_id)
    assert await second.get("contrast") == 11
