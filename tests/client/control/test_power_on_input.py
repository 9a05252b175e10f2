"""The power-on input is selected after a start that we saw, and at no other time."""

import asyncio
import re

from simulator.sony_vph import SonyVph

from .support import on_each_protocol, outage, sent


@on_each_protocol
async def test_only_a_start_that_was_seen_selects_it(install, unit, failures):
    site = await install()
    sim, (first, second) = site.sim, unit.sources
    option = re.sub("[ -]", "_", second.lower())
    await site.rig.set_options(power_on_input=option)

    await site.stand_by()
    await outage(sim, 150)
    await asyncio.sleep(20)
    assert sim.switch(on=True)
    await asyncio.sleep(170)
    await site.rig.reload()
    await site.turn(on=True)
    await asyncio.sleep(20)
    assert (sim.peek("input"), sent(sim, "input")) == (unit.sources[first], 0)

    await site.stand_by()
    assert sim.switch(on=True)
    await asyncio.sleep(45)
    assert (sim.peek("input"), failures()) == (unit.sources[second], [])


async def test_on_a_g70_it_follows_our_own_turn_on(bench, failures):
    sim = bench.sim(SonyVph("VPH-G70"))
    await sim.serve_serial(path := bench.path())
    rig = await bench.add_serial(path, "vph_g70")
    await rig.set_options(power_on_input="input_b")

    async def input_after(*calls):
        for action, data in calls:
            await rig.call(f"media_player.{action}", **data)
        await asyncio.sleep(90)
        return sim.peek("input")

    turn_on, turn_off = ("turn_on", {}), ("turn_off", {})
    video = ("select_source", {"source": "Video"})
    assert await input_after(turn_on) == 2
    assert await input_after(video) == 0
    assert await input_after(turn_on) == 0
    await input_after(turn_off)
    assert await input_after(turn_on) == 2
    await input_after(turn_off)
    assert await input_after(turn_on, video) == 0
    assert failures() == []
