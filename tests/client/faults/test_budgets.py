"""What polling costs and how soon it notices, counted on the virtual clock."""

import asyncio
from functools import partial
from itertools import pairwise

from custom_components.projector_control.client import NAMEPLATE
from simulator.faults import Mishap
from simulator.power import now
from simulator.projector import Kind

from .site import on_each_protocol, on_every

# The longest that a change may go unseen, in seconds, besides two reply times.
FRESHNESS = {
    "input": 5,
    **dict.fromkeys(("picture_mute", "signal", "error", "warning"), 10),
    **dict.fromkeys(("picture_mode", "lens_memory", "volume", "mute"), 20),
}
ORDINARY, COUNTER = 60, 600


async def requests_a_minute(site, minutes=2):
    site.forget()
    await asyncio.sleep(minutes * 60)
    return len(site.sim.requests) / minutes


def question(request):
    """Return what tells one read from another, without a login or a serial number."""
    return request.item, request.frame[-8:-2]


async def questions(site):
    """Return the question that reads each setting that an enabled entity shows."""
    projector, found, idle_until = site.rig.projector, {}, 0
    shown = {"input", *site.states(), *FRESHNESS} & projector.values.keys()
    for key in sorted(shown - set(NAMEPLATE)):
        if key in site.states() or key not in site.rig.registered:
            if now() > idle_until:
                await site.lull()
                idle_until = now() + 1.5
            await site.rig.get(key)
            found[key] = question(site.sim.requests[-1])
    return found


async def longest_gaps(site, asked, seconds):
    """Return the longest time for which each setting goes unread."""
    site.forget()
    start = now()
    await asyncio.sleep(seconds)
    reads = [each for each in site.sim.requests if each.kind is Kind.READ]
    times = {
        key: [start, *(r.at for r in reads if question(r) == wanted), now()]
        for key, wanted in asked.items()
    }
    return {
        key: round(max(b - a for a, b in pairwise(at)), 3) for key, at in times.items()
    }


def allowed(key):
    return FRESHNESS.get(key, ORDINARY)


def too_stale(site, gaps, scale=1):
    """Return the gaps beyond the table. The reply takes the second reply time."""
    return {
        key: gap
        for key, gap in gaps.items()
        if "_hours" not in key
        and gap > scale * allowed(key) + site.sim.reply_time + 0.001
    }


@on_every()
async def test_the_default_entities(install):
    site = await install()
    gaps = await longest_gaps(site, await questions(site), 180)
    assert {"input", "picture_mute", *site.unit.levels} <= gaps.keys()
    assert 24 <= len(site.sim.requests) / 3 <= 60
    assert too_stale(site, gaps) == {}

    site.sim.power.jump(on=False)
    await asyncio.sleep(15)
    assert 12 <= await requests_a_minute(site) <= 15


@on_each_protocol()
async def test_readings_in_standby_are_spread_out(install):
    site = await install(on=False)
    await asyncio.sleep(900)
    reads = [each for each in site.sim.requests if each.kind is Kind.READ]
    gaps = [b.at - a.at for a, b in pairwise(r for r in reads if r.item != "power")]
    # One reading can take two requests.
    assert min(gap for gap in gaps if gap > 1) > 24
    assert sum(gap <= 1 for gap in gaps) <= 2
    assert site.asked()["error"] >= 7 or not site.unit.fault


@on_each_protocol()
async def test_what_depends_on_a_change_makes_nothing_else_late(install, unit):
    site = await install()
    site.sim.source.lock_time = 0
    asked = await questions(site)
    # A Hitachi has another question for the volume of each input.
    asked.pop("volume", None)
    for number, code in enumerate([*unit.sources.values()] * 5):
        site.sim.later(13 * number, partial(site.sim.poke, "input", code))
    assert too_stale(site, await longest_gaps(site, asked, 140)) == {}


@on_each_protocol()
async def test_every_entity(install):
    """The limit on requests wins, and still each setting has its turn."""
    site = await install()
    await site.rig.enable()
    await asyncio.sleep(30)
    gaps = await longest_gaps(site, await questions(site), 660)
    assert len(site.sim.requests) / 11 <= 75
    assert {key: gap for key, gap in gaps.items() if gap > COUNTER + 5} == {}
    assert too_stale(site, gaps).keys() & FRESHNESS.keys() == set()

    site.sim.power.jump(on=False)
    await asyncio.sleep(15)
    assert 12 <= await requests_a_minute(site) <= 15


@on_each_protocol()
async def test_the_polling_interval_scales_everything(install):
    site = await install()
    asked = await questions(site)
    await site.rig.set_options(scan_interval=15)
    await asyncio.sleep(15)
    gaps = await longest_gaps(site, asked, 400)
    assert len(site.sim.requests) * 60 / 400 <= 60 / 3
    assert too_stale(site, gaps, scale=3) == {}
    assert too_stale(site, gaps, scale=2).keys() >= {"input", "picture_mute"}


@on_each_protocol()
async def test_a_unit_that_misses_replies_gets_a_lighter_pace(install):
    site = await install()
    usual = await requests_a_minute(site)
    site.faults.plan(Mishap.IGNORED, "power")
    await asyncio.sleep(30)
    assert await requests_a_minute(site) >= 0.9 * usual, "One miss is chance."

    for _ in range(3):
        site.faults.plan(Mishap.IGNORED, "power")
        await asyncio.sleep(30)
    lighter = await requests_a_minute(site)
    assert 12 < lighter <= 0.85 * usual
    assert site.asked()["input"]
    assert (site.changes, site.log()) == ([], [])

    await asyncio.sleep(420)
    assert await requests_a_minute(site) >= 0.9 * usual


@on_every()
async def test_a_change_at_the_worst_moment_is_seen(install, unit):
    """The worst moment is when the projector has just given its answer."""
    site = await install()
    sim, rig = site.sim, site.rig

    async def wait(seconds):
        await asyncio.sleep(seconds + 2 * sim.reply_time + 0.001)

    await site.heard("picture_mute")
    sim.poke("picture_mute", 1)
    await wait(FRESHNESS["picture_mute"])
    assert rig.state("picture_mute") == "on"

    for level in unit.levels[:1]:
        await site.heard(level)
        sim.poke(level, 9)
        await wait(allowed(level))
        assert rig.state(level) == "9"

    _, second = unit.sources
    await site.heard("input")
    sim.poke("input", unit.sources[second])
    await wait(FRESHNESS["input"])
    assert rig.attributes()["source"] == second

    for on in (False, True):
        await asyncio.sleep(20)
        await site.next_poll()
        sim.power.jump(on)
        await wait(5)
        assert rig.state() == ("on" if on else "off")
