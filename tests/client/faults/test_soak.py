"""A day of random faults and use, after which Home Assistant tells the truth.

The units share twelve hours in shifts. SOAK_HOURS=24 gives each a day, and SOAK_SEED
another day.
"""

import asyncio
from contextlib import suppress
import math
import os
import random

from homeassistant.exceptions import HomeAssistantError

from simulator.faults import Mishap, Refusal
from simulator.power import Phase, now
from simulator.projector import Kind
from simulator.session import WHICH_WAS_LATE
from tests.support.units import UNITS, Bridge, Serial

from .site import on_every

HOURS = float(os.environ.get("SOAK_HOURS", 12 / len(UNITS)))
SEED = os.environ.get("SOAK_SEED", "0")
STORM, CALM = 1200, 420


class Day:
    """Each method whose name is in `EVENTS` is something that can happen."""

    EVENTS = (
        *["mishap", "use"] * 6,
        *["infrared", "switch"] * 2,
        *["refusal", "vanish", "mains_cut", "wire_trouble", "noise", "reload"],
    )

    def __init__(self, site):
        self.site, self.sim = site, site.sim
        self.random = random.Random(f"{SEED} {site.unit.name}")
        self.presses = 0
        self.calls = []

    def act(self, call):
        """Run an action as an automation would. It may fail, with a proper error."""

        async def run():
            with suppress(HomeAssistantError):
                await call

        self.calls.append(asyncio.create_task(run()))

    async def pause(self, longest):
        """Wait for anything from milliseconds up, so that events overlap."""
        await asyncio.sleep(10 ** self.random.uniform(-2, math.log10(longest)))

    async def mishap(self):
        for _ in range(self.random.randint(1, 3)):
            self.site.faults.plan(self.random.choice(list(Mishap)))

    async def use(self):
        site, pick = self.site, self.random
        match pick.randrange(4):
            case 0 if levels := site.unit.levels:
                self.act(site.set_level(pick.choice(levels), pick.randint(3, 22)))
            case 0 | 1:
                self.act(site.mute(pick.random() < 0.5))
            case 2:
                self.act(site.select(pick.choice(list(site.unit.sources))))
            case 3:
                self.presses += 1
                self.act(site.press())

    async def switch(self):
        self.act(self.site.turn(self.random.random() < 0.75))

    async def infrared(self):
        pick = self.random
        if self.sim.power.phase is not Phase.ON or pick.random() < 0.2:
            self.sim.switch(on=self.sim.power.phase is Phase.STANDBY)
        elif pick.random() < 0.5:
            self.sim.poke("input", pick.choice(list(self.site.unit.sources.values())))
        else:
            self.sim.poke(pick.choice(self.site.unit.numbers), pick.randint(3, 22))

    async def refusal(self):
        item = self.random.choice(["input", self.site.unit.numbers[0], "picture_mute"])
        self.site.faults.items = {
            item: self.random.choice([Refusal.NOW, Refusal.SILENCE])
        }
        self.sim.later(self.random.uniform(1, 200), self.site.faults.items.clear)

    async def vanish(self):
        self.site.faults.vanished = True
        await self.use()
        await self.pause(200)
        self.site.faults.vanished = False

    async def mains_cut(self):
        await self.sim.set_mains(False)
        await self.pause(200)
        await self.sim.set_mains(True)

    async def wire_trouble(self):
        site = self.site
        if isinstance(site.unit.wire, Serial):
            await site.port.close()
            await self.pause(60)
            await site.port.replug()
        elif isinstance(site.unit.wire, Bridge):
            self.random.choice([site.port.restart, site.port.hang_up])()
        else:
            site.faults.connections_to_drop = self.random.randint(1, 12)

    async def noise(self):
        self.sim.emit(self.random.randbytes(self.random.randint(1, 40)))

    async def reload(self):
        await self.site.rig.reload()

    async def storm(self):
        end = now() + STORM
        while now() < end:
            await getattr(self, self.random.choice(self.EVENTS))()
            await self.pause(100)

    async def calm(self):
        """Mend everything, and leave time for the least urgent setting's turn."""
        faults = self.site.faults
        faults.planned.clear()
        faults.items.clear()
        faults.connections_to_drop = 0
        await asyncio.sleep(CALM)
        assert all(call.done() for call in self.calls)
        await asyncio.gather(*self.calls)


@on_every()
async def test_a_day_of_faults(install, caplog):
    site = await install()
    day, end = Day(site), now() + HOURS * 3600
    entities = site.states().keys()
    while now() < end:
        await day.storm()
        await day.calm()
        site.assert_true()
        assert site.states().keys() == entities
        if site.sim.power.phase is Phase.ON:
            assert "unavailable" not in site.states().values()

    # Where a reply may never come, as to a first key, the client cannot wait it out.
    violations = site.sim.violations
    violations[:] = [each for each in violations if WHICH_WAS_LATE not in each]
    keys = [r for r in site.sim.requests if r.kind is Kind.KEY and r.item != "power"]
    assert len(keys) <= day.presses
    assert not [record for record in caplog.records if record.exc_info]
    # A day in which nothing got through, or nothing went wrong, would prove nothing.
    assert {"on", "off", "unavailable"} <= set(site.history("media_player"))
    assert {"input", "picture_mute"} <= set(site.commands())
