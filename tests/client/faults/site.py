"""A projector in a room: the simulator, its port, and what Home Assistant shows."""

import asyncio
from collections import Counter

import pytest

from simulator.power import Phase
from simulator.projector import Kind
from tests.support.bench import DOMAIN
from tests.support.units import BASIC_UNITS, UNITS


def on_every(*wires, levels=False):
    """Run a test on each unit, or on each with one of these wires, or with levels."""
    units = UNITS if levels else (*UNITS, *BASIC_UNITS)
    units = [unit for unit in units if not wires or isinstance(unit.wire, wires)]
    return pytest.mark.parametrize("unit", units, ids=lambda unit: unit.name)


def on_each_protocol():
    """Run a test to which the wire makes no difference on one unit of each kind."""
    twins = ("vpl-serial", "vpl-bridge", "hitachi-serial", "hitachi-23", "adcp-serial")
    units = [unit for unit in (*UNITS, *BASIC_UNITS) if unit.name not in twins]
    return pytest.mark.parametrize("unit", units, ids=lambda unit: unit.name)


class Site:
    def __init__(self, unit, sim, port, rig, caplog):
        self.unit, self.sim, self.port, self.rig = unit, sim, port, rig
        self.faults = sim.faults
        self._caplog = caplog
        self.changes = []
        """Each change that Home Assistant showed, as (key, state)."""
        self._keys = {each.entity_id: key for key, each in rig.registered.items()}
        rig.hass.bus.async_listen("state_changed", self._note)

    async def _note(self, event):
        old, new = event.data["old_state"], event.data["new_state"]
        if not (old and new and new.entity_id in self._keys):
            return
        if old.state != new.state:
            self.changes.append((self._keys[new.entity_id], new.state))
        if old.attributes.get("source") != (source := new.attributes.get("source")):
            self.changes.append(("source", source))

    def forget(self):
        """Count changes, requests and log lines from here."""
        self.changes.clear()
        self.sim.requests.clear()
        self.sim.unheard = self.port.accepted = 0
        self._caplog.clear()

    def history(self, key):
        return [state for changed, state in self.changes if changed == key]

    def states(self):
        """Return the state of every enabled entity."""
        found = {key: self.rig.hass.states.get(id_) for id_, key in self._keys.items()}
        return {key: state.state for key, state in found.items() if state}

    def log(self):
        """Return the levels of the lines that a user would find in the log."""
        return [
            record.levelname
            for record in self._caplog.records
            if DOMAIN in record.name or record.levelname == "ERROR"
        ]

    def asked(self):
        """Count the reads of each item."""
        return Counter(r.item for r in self.sim.requests if r.kind is Kind.READ)

    def frames(self):
        """Count frames and connections, whether or not they were heard."""
        sim = self.sim
        return max(len(sim.requests) + sim.unheard, getattr(self.port, "accepted", 0))

    def commands(self):
        """List the item of each request that could have changed something."""
        passive = (Kind.READ, Kind.LOGIN)
        return [r.item for r in self.sim.requests if r.kind not in passive]

    def truth(self):
        """Return what Home Assistant should show, going by the simulator."""
        sim, phase = self.sim, self.sim.power.phase
        truth = {
            "power_state": phase.value,
            "media_player": "on" if phase in (Phase.ON, Phase.WARMING_UP) else "off",
        }
        if phase is Phase.ON:
            names = {code: name for name, code in self.unit.sources.items()}
            truth["source"] = names[sim.peek("input")]
            truth["picture_mute"] = "on" if sim.peek("picture_mute") else "off"
            truth |= {key: str(sim.peek(key)) for key in self.unit.numbers}
        return truth

    def assert_true(self):
        shown = self.states() | {"source": self.rig.attributes().get("source")}
        truth = self.truth()
        assert {key: shown[key] for key in truth} == truth

    async def turn(self, on):
        await self.rig.call(f"media_player.turn_{'on' if on else 'off'}")

    async def stand_by(self):
        """Be in standby after having been on. Some units name inputs only while on."""
        self.sim.power.jump(on=False)
        await self.rig.until("power_state", "standby")
        await asyncio.sleep(20)
        self.forget()

    async def select(self, source):
        await self.rig.call("media_player.select_source", source=source)

    async def set_level(self, level, value):
        await self.rig.call("number.set_value", level, value=value)

    async def mute(self, on):
        await self.rig.call(f"switch.turn_{'on' if on else 'off'}", "picture_mute")

    async def press(self):
        await self.rig.press(self.unit.key)

    async def heard(self, item):
        """Return just after the projector has next heard a request about an item."""
        event = asyncio.Event()
        self.sim.on_request = lambda request: request.item == item and event.set()
        async with asyncio.timeout(120):
            await event.wait()

    async def next_poll(self):
        """Return just after the projector has heard a poll of its power."""
        await self.heard("power")

    async def lull(self):
        """Return when the wire is idle, and will be for two seconds."""
        await self.next_poll()
        await asyncio.sleep(2)
