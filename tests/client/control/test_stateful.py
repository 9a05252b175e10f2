"""Any order of calls, scenes, faults and time keeps the promises about requests.

EXAMPLES=200 makes a long run of it, and SEED another one.
"""

import asyncio
from contextlib import suppress
from dataclasses import dataclass, field
import itertools
import math
import os
import sys

from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component
from hypothesis import HealthCheck, seed, settings
from hypothesis import Phase as Stage
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from simulator.faults import Mishap, Refusal
from simulator.power import Phase
from simulator.session import WHICH_WAS_LATE
from tests.client.backup.interrupting import INTERRUPTIONS, JOBS, save_restore_and_undo
from tests.client.faults.site import on_each_protocol
from tests.support.bench import DOMAIN
from tests.support.checks import writes
from tests.support.units import Network

EXAMPLES = int(os.environ.get("EXAMPLES", "2"))
LIFETIME = 300
# A frame that is on its way, or is sent again for a lost reply, cannot be called back.
IN_FLIGHT = 8
# A cut this soon after a turn-on comes before any reply, and so does a later one if
# each reply was lost. The projector then looks just like one that was booting at the
# call, and is lit if it answers within BOOT_TIME.
UNANSWERED, BOOT_TIME = 0.1, 45

pauses = st.sampled_from([0, 0.003, 0.06, 0.5, 2, 6, 14, 35])
picks = st.integers(0, 1)
levels = st.integers(3, 30)
troubles = st.sampled_from(["no effect", "ignore off", "strike", "no source"])
interruptions, jobs = st.sampled_from(INTERRUPTIONS), st.sampled_from(JOBS)


@dataclass
class Ask:
    key: str
    value: object
    at: float
    places: list = field(default_factory=list)
    """The inputs and the modes that it may be meant for. None is for any."""
    held: bool = False
    call: asyncio.Task | None = None
    unanswered_until: int = 0
    """How many requests the projector will have had, before it next answers one."""
    unanswered_cut: float | None = None
    """The time of a mains cut that came before any reply to it."""

    @property
    def refused(self):
        return self.call.done() and self.call.result() is not None


class Room:
    """A projector, and a record of all that was asked of it and done to it."""

    def __init__(self, bench, unit, events):
        self.bench, self.hass, self.unit = bench, bench.hass, unit
        self.events, self.now = events, bench.hass.loop.time
        self.asks, self.infrared, self.doubts, self.reloads = [], [], [], []
        self.toured = False
        """Whether everything has been saved, which takes too long to do twice."""
        self.needless = {}
        """When each call that found the lamp lit returned."""
        self.dark_at = self.lit_by_hand_at = -math.inf

    async def open(self, on):
        self.sim = sim = self.unit.simulator()
        sim.power.jump(on=True)
        self.port, self.rig = await self.unit.wire.install(self.bench, sim)
        await asyncio.sleep(10)
        rows = self.rig.projector.model.settings
        self.mode = next(
            (k for k in ("picture_mode", "video_memory") if k in rows), None
        )
        self.has_level = "contrast" in rows
        self.options = {"input": list(self.unit.sources)}
        if self.mode:
            self.options[self.mode] = list(rows[self.mode].options)[1::-1]
        self.codes = {}
        for key, options in self.options.items():
            for option in (*options, options[0]):
                await self.rig.set(key, option)
                await asyncio.sleep(6)
                self.codes[key, option] = sim.context()[key != "input"]
        if self.has_level:
            sim.poke("contrast", 12)
            await self.rig.action("save_backup", name="first")
        sim.power.jump(on)
        await asyncio.sleep(25)
        sim.landed.clear()
        self.events.clear()
        self.checked = 0

    async def close(self):
        for name in ("first", "all", "undo"):
            with suppress(HomeAssistantError):
                await self.rig.action("delete_backup", name=name)
        await self.hass.config_entries.async_remove(self.rig.entry.entry_id)
        await asyncio.gather(*(ask.call for ask in self.asks))
        await self.sim.close()
        assert [v for v in self.sim.violations if WHICH_WAS_LATE not in v] == []

    async def wait(self, seconds):
        end = self.now() + seconds
        while True:
            if not self.sim.power.lit:
                self.dark_at = self.now()
            if self.now() >= end:
                return
            await asyncio.sleep(min(1, end - self.now()) + 1e-6)

    def start(self, call, wanted, scene=False, always=False):
        """Make a call as an automation would, unless Home Assistant would drop it."""

        async def run():
            try:
                await call()
            except HomeAssistantError as error:
                return error

        if self.rig.state() == "unavailable" and not always:
            return None
        task = asyncio.create_task(run())
        if self.sim.power.lit:
            at_most = self.now() + IN_FLIGHT
            task.add_done_callback(
                lambda _: self.needless.update({task: min(self.now(), at_most)})
            )
        for key, value in wanted.items():
            places = [
                self.meant(each, wanted if scene else {})
                for each in ("input", self.mode)
            ]
            ask = Ask(key, value, self.now(), places, self.holds(key, value), task)
            ask.unanswered_until = len(self.sim.requests) + len(self.sim.faults.planned)
            self.asks.append(ask)

        return task

    def meant(self, key, scene):
        if key in scene:
            return {self.codes[key, scene[key]]}
        # Until a signal shows the input and the mode, the next ones asked for count.
        settled = self.sim.power.on_for > 30 and self.sim.source.stable
        others = [a for a in self.asks if a.key in self.options or a.key == "power"]
        changing = any(self.now() - a.at < LIFETIME for a in others) or scene
        if key is None or not settled or (changing and key != "input"):
            return None
        asked = {self.codes[key, a.value] for a in others if a.key == key}
        return {self.sim.context()[key != "input"], *(asked if changing else ())}

    def holds(self, key, value):
        if key in self.options:
            return self.sim.context()[key != "input"] == self.codes[key, value]
        return key != "power" and self.sim.peek(key) == value

    def told(self, ask):
        return ask.refused or any(
            at >= ask.at and data["setting"] == ask.key for at, data in self.events
        )

    def note_cut(self):
        """Let a turn-on that has had no reply wait for the plug, and light the lamp."""
        self.check_new_writes()
        for ask in self.asks:
            all_lost = len(self.sim.requests) <= ask.unanswered_until
            if ask.key == "power" and (self.now() - ask.at < UNANSWERED or all_lost):
                ask.held, ask.unanswered_cut = False, self.now()

    def check_new_writes(self):
        for write in self.sim.landed[self.checked :]:
            recent = [a for a in self.asks if 0 <= write.at - a.at < LIFETIME + 30]
            if write.item == "power" and write.value:
                self.check_strike(write, recent)
            elif write.item == "power":
                assert any((a.key, a.value) == ("power", False) for a in recent), write
            elif write.item == "contrast":
                self.check_level(write, recent)
            elif write.item in ("input", "picture_mute", self.mode):
                by_option = write.item == "input" and self.rig.projector.power_on_input
                assert by_option or any(a.key == write.item for a in recent), write
        self.checked = len(self.sim.landed)

    def check_strike(self, write, recent):
        """Rule 3: one turn-on lights the lamp once, and not after a doubt."""
        asks = [a for a in recent if a.key == "power"]
        live = [a for a in asks if a.value and not a.held]
        assert live, f"nobody asked for {write}"
        last = live[-1]
        last.held = True
        for other in live[:-1]:
            other.held = write.at - other.at > IN_FLIGHT
        offs = [a.at for a in asks if not a.value]
        # A lamp that went out during a needless call may as well have done so before.
        doubts = [at for at in self.doubts if at > self.needless.get(last.call, 0)]
        if write.at - last.at < BOOT_TIME:
            doubts = [at for at in doubts if at != last.unanswered_cut]
        for at in (*doubts, *offs):
            assert not last.at < at < write.at - IN_FLIGHT, f"in doubt: {write}"

    def check_level(self, write, recent):
        """Rule 4: a value lands only where it was meant to."""
        asks = [a for a in recent if a.key == "contrast"]
        assert asks, f"nobody asked for {write}"
        if any(0 <= write.at - at < IN_FLIGHT for at in self.infrared):
            return
        if "hitachi" not in self.unit.name:
            asks = [a for a in asks if a.value == write.value]
        found = write.input, write.mode
        assert any(
            all(p is None or f in p for p, f in zip(a.places, found, strict=True))
            or self.came_together(a)
            for a in asks
        ), f"{write} was meant for {[a.places for a in asks]}"

    def came_together(self, ask):
        """Whether a lone call still waited when another named an input or a mode."""
        lone = sum(a.call is ask.call for a in self.asks) == 1
        others = (a.at - ask.at for a in self.asks if a.key in self.options)
        return lone and any(0 <= delay < IN_FLIGHT for delay in others)

    async def mend(self):
        faults = self.sim.faults
        for each in (faults.planned, faults.items, faults.without_effect):
            each.clear()
        faults.vanished, self.sim.source.present = False, True
        self.sim.power.failing_strikes = 0
        await self.wait(LIFETIME + 30)

    def check_outcomes(self):
        """Rules 1 and 2: the last request for each setting held, or its owner knows."""
        assert all(ask.call.done() for ask in self.asks)
        assert self.rig.attributes()["pending"] == []
        offs = [a.at for a in self.asks if (a.key, a.value) == ("power", False)]
        for ask in {ask.key: ask for ask in self.asks}.values():
            if (ask.key, ask.value) == ("power", False):
                notice = f"still_on_{self.rig.entry.entry_id}"
                noticed = ir.async_get(self.hass).async_get_issue(DOMAIN, notice)
                dark = not self.sim.power.lit or self.lit_by_hand_at > ask.at
                assert dark or noticed or ask.refused, ask
            elif not (self.told(ask) or self.took_effect(ask)):
                withdrawn = any(at >= ask.at for at in offs)
                # A reload does not wait to read back what has been acknowledged.
                unread = any(0 <= at - ask.at < IN_FLIGHT for at in self.reloads)
                assert withdrawn or unread, f"lost in silence: {ask}"

    def took_effect(self, ask):
        landed = [w for w in self.sim.landed if w.at >= ask.at and w.item == ask.key]
        if ask.key == "power":
            return landed or self.sim.power.lit or self.dark_at > ask.at + 0.5
        changed_by_hand = any(at >= ask.at for at in (*self.infrared, *self.doubts))
        return landed or ask.held or self.holds(ask.key, ask.value) or changed_by_hand


class Machine(RuleBasedStateMachine):
    def __init__(self, room):
        super().__init__()
        self.room = room
        self.run = room.hass.loop.run_until_complete

    def act(self, pause, call, wanted, scene=False):
        async def act():
            self.room.start(call, wanted, scene)
            await self.room.wait(pause)

        self.run(act())

    def do(self, pause, change):
        async def do():
            change(self.room.sim)
            await self.room.wait(pause)

        self.run(do())

    @initialize(on=st.booleans())
    def install(self, on):
        self.run(self.room.open(on))
        self.rig = self.room.rig

    def teardown(self):
        try:
            if hasattr(self, "rig") and sys.exception() is None:
                self.settle()
        finally:
            if hasattr(self.room, "rig"):
                self.run(self.room.close())

    @rule(on=st.sampled_from([True, True, False]), pause=pauses)
    def switch(self, on, pause):
        action = f"media_player.turn_{'on' if on else 'off'}"
        self.act(pause, lambda: self.rig.call(action), {"power": on})

    @rule(mode=st.booleans(), pick=picks, pause=pauses)
    def choose(self, mode, pick, pause):
        key = (mode and self.room.mode) or "input"
        option = self.room.options[key][pick]
        self.act(pause, lambda: self.rig.set(key, option), {key: option})

    @precondition(lambda self: self.room.has_level)
    @rule(value=levels, pause=pauses)
    def slide(self, value, pause):
        self.act(pause, lambda: self.rig.set("contrast", value), {"contrast": value})

    @rule(on=st.booleans(), pause=pauses)
    def mute(self, on, pause):
        self.act(pause, lambda: self.rig.set("picture_mute", on), {"picture_mute": on})

    @rule(source=picks, mode=picks, value=levels, reverse=st.booleans(), pause=pauses)
    def scene(self, source, mode, value, reverse, pause):
        room, rig = self.room, self.rig
        wanted = {"power": True, "input": room.options["input"][source]}
        states = {rig.player: {"state": "on", "source": wanted["input"]}}
        if room.mode:
            option = wanted[room.mode] = room.options[room.mode][mode]
            states[rig.entity(room.mode)] = option
        if room.has_level:
            wanted["contrast"], states[rig.entity("contrast")] = value, str(value)
        data = {"entities": dict(reversed(states.items())) if reverse else states}
        apply = room.hass.services.async_call
        self.act(pause, lambda: apply("scene", "apply", data, True), wanted, True)

    @rule(pick=picks, power=st.booleans(), pause=pauses)
    def infrared(self, pick, power, pause):
        room = self.room

        def press(sim):
            if power or sim.power.phase is not Phase.ON or not sim.power.lit:
                if sim.switch(on=not sim.power.lit) and sim.power.lit:
                    room.lit_by_hand_at = room.now()
                elif not sim.power.lit and sim.power.age == 0:
                    room.doubts.append(room.now())
            else:
                room.infrared.append(room.now())
                sim.poke("input", list(room.unit.sources.values())[pick])

        self.do(pause, press)

    @rule(mishap=st.sampled_from(list(Mishap)[:3]), times=st.integers(1, 3))
    def spoil(self, mishap, times):
        self.room.sim.faults.planned += [(mishap, None)] * times

    @rule(trouble=troubles, times=st.integers(1, 6))
    def misbehave(self, trouble, times):
        def begin(sim):
            if trouble == "no effect":
                sim.faults.plan_no_effect(times=times)
            elif trouble == "ignore off":
                sim.faults.ignore_power_off(20 * times)
            elif trouble == "strike":
                # Tubes have no warm-up, and nothing to strike.
                sim.power.failing_strikes = times if sim.power.warm_up else 0
            else:
                sim.source.drop(20 * times)

        self.do(0, begin)

    @rule(
        item=st.sampled_from(["input", "picture_mode", "contrast"]),
        refusal=st.sampled_from([Refusal.NOW, Refusal.NO_EFFECT]),
        seconds=st.sampled_from([3, 40, 400]),
    )
    def refuse(self, item, refusal, seconds):
        def begin(sim):
            sim.faults.items[item] = refusal
            sim.later(seconds, lambda: sim.faults.items.pop(item, None))

        self.do(0, begin)

    @rule(seconds=st.sampled_from([2, 9, 25, 130, 330]), pause=pauses)
    def outage(self, seconds, pause):
        def begin(sim):
            sim.faults.vanished = True
            sim.later(seconds, lambda: setattr(sim.faults, "vanished", False))

        self.do(pause, begin)

    @rule(seconds=st.sampled_from([12, 60]), pause=pauses)
    def mains_cut(self, seconds, pause):
        async def cut(room=self.room):
            room.doubts.append(room.now())
            room.note_cut()
            await room.sim.set_mains(False)
            await room.wait(seconds)
            await room.sim.set_mains(True)
            await room.wait(pause)

        self.run(cut())

    @rule()
    def reload(self):
        self.room.reloads.append(self.room.now())
        self.run(self.rig.reload())

    @precondition(lambda self: "serial_number" in self.rig.entry.data)
    @precondition(lambda self: isinstance(self.room.unit.wire, Network))
    @precondition(lambda self: hasattr(self.room.sim, "serial_number"))
    @rule(pause=pauses)
    def stranger(self, pause):
        """Another unit has the address after an outage, and receives no write."""

        async def visit(room=self.room, rig=self.rig):
            sim, ours = room.sim, room.sim.serial_number
            room.doubts.append(room.now())
            await sim.set_mains(False)
            await room.wait(12)
            sim.serial_number = type(ours)(7654321)
            await sim.set_mains(True)
            sim.power.jump(on=True)
            sim.requests.clear()
            await room.wait(pause)
            muting = {"picture_mute": True}
            await room.start(lambda: rig.set("picture_mute", True), muting, always=True)
            with suppress(HomeAssistantError):
                await rig.press("menu")
            with suppress(HomeAssistantError):
                await rig.action("restore_backup", name="first")
            assert writes(sim) == []
            await sim.set_mains(False)
            sim.serial_number = ours
            await room.wait(12)
            await sim.set_mains(True)

        self.run(visit())

    @rule()
    def settle(self):
        async def settle(room=self.room):
            await room.mend()
            room.check_new_writes()
            room.check_outcomes()
            room.asks.clear()

        self.run(settle())

    @rule(trouble=st.none() | troubles, pick=picks, value=levels, pause=pauses)
    def evening(self, trouble, pick, value, pause):
        """Meet a fault with a scene and a turn-off, which chance alone seldom does."""
        for wish in (
            lambda: self.scene(pick, pick, value, bool(value % 2), pause),
            lambda: self.switch(False, pause),
        ):
            if trouble:
                self.misbehave(trouble, 1 + value % 3)
            else:
                self.outage(25, 0)
            wish()
            self.do(60, lambda sim: None)
            self.settle()

    @precondition(lambda self: self.room.has_level)
    @rule(lost=st.integers(0, 40))
    def restore_and_undo(self, lost):
        """Undo brings back every byte, also of a restore that met a lost reply."""
        self.settle()

        async def both(room=self.room, rig=self.rig):
            sim = room.sim
            sim.power.jump(on=True)
            sim.arrange(
                input=next(iter(room.unit.sources.values())), brightness=lost % 9
            )
            await room.wait(12)
            before = sim.memory.snapshot()
            sim.faults.planned = [(None, None)] * lost + [(Mishap.LOST, None)]
            with suppress(HomeAssistantError):
                await rig.action("restore_backup", name="first", confirm=True)
            sim.faults.planned.clear()
            if sim.memory.changes_since(before):
                await rig.action("restore_backup", name="undo", confirm=True)
            assert sim.memory.changes_since(before) == {}
            room.checked = len(sim.landed)
            await room.wait(25)

        self.run(both())

    @precondition(lambda self: self.room.has_level and not self.room.toured)
    @rule(how=interruptions, after=st.sampled_from([0.2, 1, 4, 9, 21]), job=jobs)
    def everything(self, how, after, job):
        """Interrupt a save, a restore or an undo of everything, and lose nothing."""
        self.settle()
        self.room.toured = True
        self.run(save_restore_and_undo(self.room, job, how, after))
        self.room.checked = len(self.room.sim.landed)

    @invariant()
    def only_what_was_asked_for_is_written(self):
        self.room.check_new_writes()


@on_each_protocol()
def test_the_promises_hold(hass, bench, unit, hosts):
    run = hass.loop.run_until_complete
    for domain in ("homeassistant", "scene"):
        assert run(async_setup_component(hass, domain, {}))
    events = []

    async def note(event):
        events.append((hass.loop.time(), event.data))

    hass.bus.async_listen(f"{DOMAIN}_request_failed", note)
    bench.host = itertools.cycle(list(hosts)).__next__

    @seed(f"{os.environ.get('PYTHONHASHSEED')} {unit.name}")
    class Seeded(Machine):
        def __init__(self):
            super().__init__(Room(bench, unit, events))

    run_state_machine_as_test(
        Seeded,
        settings=settings(
            max_examples=EXAMPLES,
            stateful_step_count=25,
            deadline=None,
            database=None,
            # Shrinking would replay a failure for minutes, and its steps are few.
            phases=[Stage.generate],
            suppress_health_check=list(HealthCheck),
        ),
    )
