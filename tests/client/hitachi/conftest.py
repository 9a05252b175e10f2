"""A simulated Hitachi, set up in Home Assistant."""

import asyncio

import pytest

from simulator.hitachi import Hitachi

SIMULATED = {
    "cp_x_series": "CP-X series",
    "cp_x380w": "CP-X380W",
    "mp8749": "MP8749",
    "hitachi_network": "network",
}


@pytest.fixture
def unit(bench):
    """Make a simulator, with the lamp on unless told otherwise."""

    def unit(model="cp_x_series", on=True, **quirks):
        sim = bench.sim(Hitachi(SIMULATED[model]))
        sim.poke("power", int(on))
        for name, value in quirks.items():
            assert hasattr(sim, name)
            setattr(sim, name, value)
        return sim

    return unit


@pytest.fixture
def wired(bench, unit):
    """Make a simulator, and add it by serial port."""

    async def wired(model="cp_x_series", on=True, **quirks):
        sim = unit(model, on, **quirks)
        await sim.serve_serial(path := bench.path())
        return sim, await bench.add_serial(path, model)

    return wired


@pytest.fixture
def networked(bench, unit):
    """Make a network model, add it on TCP 23, and let the survey end."""

    async def networked(on=True, **quirks):
        sim = unit("hitachi_network", on, **quirks)
        await sim.serve_tcp(host := bench.host())
        rig = await bench.add_network(host)
        await asyncio.sleep(60)
        return sim, rig

    return networked
