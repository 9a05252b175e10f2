"""One exchange goes wrong, and nobody should notice."""

import asyncio
from contextlib import suppress

from homeassistant.exceptions import HomeAssistantError

from simulator.faults import Mishap
from tests.support.units import Network

from .site import on_every

HANG_UPS = (Mishap.CLOSED, Mishap.RESET)


def mishaps(site):
    """Yield each mishap that the wire can have, and a reply later than any time-out."""
    for mishap in Mishap:
        if isinstance(site.unit.wire, Network) or mishap not in HANG_UPS:
            yield mishap
    for site.faults.lateness in (3.6, 4.7):
        yield Mishap.LATE


@on_every()
async def test_a_spoilt_poll_shows_nothing(install):
    site = await install()
    for mishap in mishaps(site):
        for item in ("power", "input"):
            site.faults.plan(mishap, item)
            await site.heard(item)
            assert not site.faults.planned
            await asyncio.sleep(8)
            assert (site.changes, site.log()) == ([], []), (mishap, item)


@on_every()
async def test_a_spoilt_reply_is_not_taken_for_the_next(install):
    site = await install()
    for mishap in mishaps(site):
        await site.lull()
        site.faults.plan(mishap)
        values = await asyncio.gather(
            *(site.rig.get(key) for key in (*site.unit.numbers, "picture_mute"))
        )
        assert values == [21, 6, False], mishap
        assert (site.changes, site.log()) == ([], []), mishap


@on_every()
async def test_a_spoilt_write_still_arrives(install):
    site = await install()
    for mishap in mishaps(site):
        await site.lull()
        site.forget()
        wanted = not site.sim.peek("picture_mute")
        site.faults.plan(mishap, "picture_mute")
        await site.mute(wanted)
        await asyncio.sleep(6)
        assert site.sim.peek("picture_mute") == wanted, mishap
        assert site.changes == [("picture_mute", "on" if wanted else "off")], mishap
        assert site.log() == []


@on_every()
async def test_a_key_or_a_step_is_never_sent_twice(install):
    site = await install()
    await site.press()
    await asyncio.sleep(1)
    [item] = site.commands()
    for mishap in mishaps(site):
        await site.lull()
        site.forget()
        site.faults.plan(mishap, item)
        # Nobody can know whether an unanswered key arrived, so an error is fair.
        with suppress(HomeAssistantError):
            await site.press()
        await asyncio.sleep(8)
        assert site.commands() == [item], mishap
        assert (site.changes, site.log()) == ([], []), mishap


@on_every(levels=True)
async def test_a_level_reaches_its_value_whatever_happens_on_the_way(install):
    site = await install()
    for turn, mishap in enumerate(mishaps(site)):
        await site.lull()
        wanted = 21 if turn % 2 else 24
        # On a stepped level the first exchange is a read, and the second a step.
        site.faults.planned = [(None, "contrast"), (mishap, "contrast")]
        await site.set_level("contrast", wanted)
        await asyncio.sleep(6)
        assert site.sim.peek("contrast") == wanted, mishap
        assert set(site.history("contrast")) <= {"21", "22", "23", "24"}, mishap
        site.assert_true()
