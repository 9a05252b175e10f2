"""The unit under test, installed."""

import asyncio
import logging

import pytest

from .site import Site


@pytest.fixture
def install(bench, unit, caplog):
    """Set the test's unit up through the forms, and wait until all of it is read."""
    caplog.set_level(logging.INFO)

    async def install(on=True, **faults):
        sim = bench.sim(unit.simulator())
        sim.power.jump(on=on)
        # Values that differ, so that one taken for another shows.
        sim.poke("input", next(iter(unit.sources.values())))
        sim.poke(unit.numbers[0], 21)
        sim.poke(unit.numbers[1], 6)
        vars(sim.faults).update(faults)
        port, rig = await unit.wire.install(bench, sim)
        await asyncio.sleep(30)
        site = Site(unit, sim, port, rig, caplog)
        site.assert_true()
        site.forget()
        return site

    return install
