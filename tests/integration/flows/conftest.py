"""Simulated projectors that are on the network, and have no entry yet."""

import pytest

from simulator.hitachi import Hitachi
from simulator.pjlink import PjLink
from simulator.sony_vpl import SonyVpl


@pytest.fixture
def sony(bench):
    async def sony(name="VPL-PX41", **traits):
        sim = bench.sim(SonyVpl(name, **traits))
        sim.host = bench.host()
        await sim.serve_sdcp(sim.host)
        return sim

    return sony


@pytest.fixture
def hitachi(bench):
    """Serve both its own ports and, given a number for its MAC, PJLink."""

    async def hitachi(number=None, password=None, host=None):
        sim = bench.sim(Hitachi("network", password=password or ""))
        sim.host, locked = host or bench.host(), bool(password)
        sim.telnet = await sim.serve_tcp(sim.host, authenticate=locked)
        await sim.serve_tcp(sim.host, 9715, framed=True, authenticate=locked)
        if number:
            sim.pjlink = bench.sim(
                PjLink("CP-EX301N", serial_number=number, password=password, beside=sim)
            )
            await sim.pjlink.serve_pjlink(sim.host)
        return sim

    return hitachi
