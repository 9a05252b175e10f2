"""A simulated PJLink projector, set up in Home Assistant."""

import pytest

from simulator.pjlink import PjLink


@pytest.fixture
def served(bench):
    """Make a simulator, and return it with its port."""

    async def served(model="Class 2", on=True, **traits):
        sim = bench.sim(PjLink(model, **traits))
        sim.power.jump(on=on)
        return sim, await sim.serve_pjlink(bench.host())

    return served


@pytest.fixture
def added(bench, served):
    """Make a simulator, and return it with its rig."""

    async def added(model="Class 2", on=True, password=None, **traits):
        sim, port = await served(model, on, password=password, **traits)
        return sim, await bench.add_network(port.host, password=password)

    return added
