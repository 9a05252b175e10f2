"""What polling costs and how soon it notices, counted on the virtual clock."""

import asyncio

from .site import on_every

MINUTES = 5


async def requests_a_minute(site):
    await asyncio.sleep(60)
    site.forget()
    await asyncio.sleep(MINUTES * 60)
    return len(site.sim.requests) / MINUTES


@on_every()
async def test_requests_a_minute(install):
    site = await install()
    found = {"on": await requests_a_minute(site)}
    await site.turn(on=False)
    found["standby"] = await requests_a_minute(site)
    await site.rig.enable()
    found["standby, every entity"] = await requests_a_minute(site)
    await site.turn(on=True)
    found["on, every entity"] = await requests_a_minute(site)
    limits = dict(zip(found, (30, 15, 15, 40), strict=True))
    assert not {case: n for case, n in found.items() if not 12 <= n <= limits[case]}


@on_every()
async def test_a_change_of_power_is_noticed(install):
    site = await install()
    for on in (False, True):
        # The worst moment: the projector has just given its answer.
        await site.next_poll()
        site.sim.power.jump(on)
        await asyncio.sleep(5 + 2 * site.sim.reply_time + 0.001)
        assert site.rig.state() == ("on" if on else "off")
        await asyncio.sleep(20)
