"""Simulated VPH projectors, set up in Home Assistant."""

import pytest

from simulator.sony_vph import SonyVph


@pytest.fixture
def start(bench):
    async def start(model="G90", *, on=True, baudrate=38400, **options):
        sim = bench.sim(SonyVph(f"VPH-{model}", **options))
        sim.power.jump(on)
        await sim.serve_serial(path := bench.path(), baudrate)
        rig = await bench.add_serial(path, f"vph_{model.lower()}", baudrate=baudrate)
        return sim, rig

    return start
