"""A TCP port that drops connections, or has room for only one."""

import asyncio

from simulator.power import now
from tests.support.units import Network

from .site import on_every


@on_every(Network)
async def test_it_accepts_and_then_closes(install):
    site = await install(one_client=True)
    for drops in (1, 2, 5):
        await site.lull()
        site.faults.connections_to_drop = drops
        await asyncio.sleep(30)
        assert not site.faults.connections_to_drop

        await site.lull()
        site.faults.connections_to_drop = drops
        await site.press()
        assert len(site.commands()) == 1
        assert (site.changes, site.log()) == ([], [])
        site.forget()


@on_every(Network)
async def test_it_closes_an_idle_connection(install):
    site = await install()
    site.port.idle_close = 0.3
    await site.lull()
    for pause in (0.1, 0.29, 0.31, 0.4, 0.63, 6):
        await site.press()
        await asyncio.sleep(pause)
    await asyncio.sleep(30)
    assert len(site.commands()) == 6
    assert (site.changes, site.log()) == ([], [])


@on_every(Network)
async def test_another_program_gets_a_turn(install):
    site = await install(one_client=True)
    free = 0
    for _ in range(200):
        free += not site.port.connections
        await asyncio.sleep(0.1)
    assert free >= 160

    # The other program never hangs up, so its turn lasts until the idle time-out.
    site.port.idle_close = 30
    await site.lull()
    reader, writer = await asyncio.open_connection(site.port.host, site.port.port)
    started = now()
    await reader.read()
    writer.close()
    assert now() - started >= 30
    await asyncio.sleep(20)
    assert (site.changes, site.log()) == ([], [])

    # A command waits for the end of a short turn.
    await site.lull()
    _, writer = await asyncio.open_connection(site.port.host, site.port.port)
    asyncio.get_running_loop().call_later(1.5, writer.close)
    await site.press()
    assert len(site.commands()) == 1
