"""Too much at once. The simulator fails any frame that is sent out of turn."""

import asyncio

from custom_components.projector_control.client.transport.link import QUEUE_LIMIT

from .site import on_every


@on_every(levels=True)
async def test_a_slider_is_dragged(install):
    site = await install()
    calls = []
    for value in (*range(22, 31), *range(29, 9, -1)):
        calls.append(asyncio.create_task(site.set_level("contrast", value)))
        await asyncio.sleep(0.01)
    await asyncio.gather(*calls)
    assert site.sim.peek("contrast") == 10
    assert site.rig.state("contrast") == "10"
    assert len(site.commands()) < len(calls) * 2 / 3

    # Steps that come at once, as from a volume rocker, all count.
    step = site.rig.projector.step
    await asyncio.gather(*(step("contrast", up=True) for _ in range(5)))
    assert site.sim.peek("contrast") == 15
    await asyncio.sleep(10)
    site.assert_true()


@on_every()
async def test_200_actions_at_once(install):
    site = await install()
    await site.lull()
    if site.unit.levels:
        await asyncio.gather(*(site.set_level("contrast", n % 23) for n in range(200)))
        assert site.sim.peek("contrast") == 199 % 23
    else:
        await asyncio.gather(*(site.mute(n % 2) for n in range(200)))
        assert site.sim.peek("picture_mute")
    assert len(site.commands()) <= 21 - 199 % 23

    await site.lull()
    site.forget()
    results = await asyncio.gather(
        *(site.press() for _ in range(200)), return_exceptions=True
    )
    refused = [error.translation_key for error in results if error]
    assert set(refused) == {"queue_full"}
    await asyncio.sleep(10)
    assert len(site.commands()) == 200 - len(refused) >= QUEUE_LIMIT
    assert (site.changes, site.log()) == ([], [])
