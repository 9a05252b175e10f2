import pytest

from simulator.sony_vpl import SonyVpl


@pytest.fixture
def connect(bench):
    """Add a simulated VPL by SDCP or by serial port, and return it with its rig."""

    async def connect(name="VPL-PX41", serial=False, on=True, **traits):
        sim = bench.sim(SonyVpl(name, **traits))
        sim.power.jump(on=on)
        if serial:
            await sim.serve_serial(path := bench.path())
            return sim, await bench.add_serial(path, name)
        await sim.serve_sdcp(host := bench.host())
        return sim, await bench.add_network(host)

    return connect
