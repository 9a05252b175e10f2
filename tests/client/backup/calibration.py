"""A projector with two sources, whose levels differ for each input and mode."""

import asyncio

import pytest

from tests.client.control.support import modes_of, on

on_each_make = on("vpl-sdcp", "hitachi-serial", "vph-g90", "adcp-tcp")
on_each_sony = on("vpl-sdcp", "vph-g90", "adcp-tcp")


class Cinema:
    def __init__(self, unit, sim):
        self.unit, self.sim, self.rig = unit, sim, None
        self.inputs = list(unit.sources.values())
        self.mode_key = modes_of(unit).key

    def show(self, source, mode):
        """Select one of the two sources and a mode by hand, both counted from 0."""
        first_mode = next(iter(modes_of(self.unit).codes.values()))
        self.sim.arrange(
            input=self.inputs[source], **{self.mode_key: first_mode + mode}
        )

    def calibrate(self, base):
        """Give two modes of both inputs their own levels, and show the second input."""
        for number, place in enumerate(((0, 0), (0, 1), (1, 0), (1, 1))):
            self.show(*place)
            self.sim.arrange(contrast=base + number, brightness=base - number)
        self.sim.landed.clear()

    def levels_written(self):
        selections = ("input", self.mode_key)
        return [w for w in self.sim.landed if w.item not in selections]

    def start(self, action, **data):
        return asyncio.create_task(self.rig.action(action, **data))

    async def save(self, name="All", **data):
        return await self.rig.action("save_backup", name=name, everything=True, **data)

    async def restore(self, name="All", **data):
        return await self.rig.action("restore_backup", name=name, confirm=True, **data)

    async def until_showing(self, source):
        """Wait until a job has selected a source."""
        async with asyncio.timeout(600):
            while self.sim.peek("input") != self.inputs[source]:  # noqa: ASYNC110
                await asyncio.sleep(0.05)


@pytest.fixture
async def cinema(bench, unit):
    cinema = Cinema(unit, sim := bench.sim(unit.simulator()))
    sim.power.jump(on=True)
    sim.source.unplugged = set(range(256)) - set(cinema.inputs)
    cinema.calibrate(12)
    _, cinema.rig = await unit.wire.install(bench, sim)
    await asyncio.sleep(60)
    sim.landed.clear()
    return cinema
