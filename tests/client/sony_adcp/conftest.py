"""Simulated ADCP projectors."""

import asyncio

import pytest

from simulator.sony_adcp import SonyAdcp


@pytest.fixture
def make(bench):
    """Make a simulated projector, which a test may alter before it is added."""

    def make(name="VPL-VW295ES", on=True, **traits):
        sim = bench.sim(SonyAdcp(name, **traits))
        sim.power.jump(on=on)
        return sim

    return make


@pytest.fixture
def add(bench):
    """Add a simulated projector by TCP or by serial port."""

    async def add(sim, serial=False, password=None, learned=True):
        if serial:
            await sim.serve_serial(path := bench.path())
            rig = await bench.add_serial(path, "sony_adcp")
        else:
            await sim.serve_adcp(host := bench.host())
            rig = await bench.add_network(host, password=password)
        if learned:
            await asyncio.sleep(15)
        return rig

    return add
