"""Plays a story through Home Assistant, and checks the simulator after each episode."""

import asyncio
import math

from homeassistant.core import Context
from homeassistant.setup import async_setup_component

from simulator.faults import Kind
from simulator.power import Phase, now
from tests.support.checks import writes

from . import calls, screen, verdict
from .complaints import Complaints
from .diary import Diary
from .panel import Panel
from .rooms import INPUT, PICTURE_MUTE, POWER
from .steps import (
    Handshake,
    Infrared,
    Pause,
    PlugIn,
    Press,
    RestoreSnapshot,
    Scene,
    TakeSnapshot,
    Together,
    in_words,
)
from .story import SETTLED
from .wishes import Wishes

# Longer than the wait for a lost reply, after which a command is sent again.
_QUIET = 5
# A scene reads each value that looks right already, and the context of the others.
_READS_BEFORE_A_WRITE = 10
# The seconds that three lost replies cost.
_LOST_REPLIES = 14
# The least time from a turn-off to an infrared "on", and from a turn-on to an "off".
# Any sooner, the press looks like a command that the projector has not yet obeyed.
_BEFORE_INFRARED_ON, _BEFORE_INFRARED_OFF = 20, 5


class Evening:
    """One story, played once."""

    def __init__(self, bench, story):
        self._bench, self._hass, self._story = bench, bench.hass, story
        self._room = story.room
        self._sim = bench.sim(story.room.simulator())
        self._panel = Panel(self._room, self._sim)
        self._rig = self._loss = self._wishes = self._snapshot = None
        self._diary = self._complaints = None
        self._running = {}
        self._menu_presses = 0
        self._playing = False
        self._asked_at = self._power_asked_at = -math.inf

    async def spend(self):
        """Return an account of the evening if it goes wrong, and otherwise None."""
        await self._set_up()
        self._diary = Diary()
        self._complaints = Complaints(self._diary)
        self._sim.on_request = self._watch_for_loss
        with self._complaints.listening(self._hass):
            for episode in self._story.episodes:
                stuck = await self._play(episode)
                if faults := stuck + await self._faults():
                    for task in self._running:
                        task.cancel()
                    return self._account(faults)
        return None

    async def _set_up(self):
        story, sim = self._story, self._sim
        sim.power.jump(on=True)
        _, self._rig = await self._room.wire.install(self._bench, sim)
        if self._room.buttons:
            await self._rig.enable(*self._room.buttons)
        scenes = [
            {"name": scene.name, "entities": self._entities(scene)}
            for scene in story.stored_scenes
        ]
        assert await async_setup_component(self._hass, "homeassistant", {})
        assert await async_setup_component(self._hass, "scene", {"scene": scenes})
        await asyncio.sleep(30)
        if self._room.reports_state:
            sim.power.jump(on=story.starts_on)
        else:
            await self._command_first_state()
        self._slow_down(story.conditions)
        await asyncio.sleep(story.episodes[-1].rest)

    async def _command_first_state(self):
        """Give a projector that cannot be read a state that Home Assistant knows."""
        state = self._panel.showing()
        orders = [(key, state[key]) for key in (POWER, INPUT, PICTURE_MUTE)]
        for key, value in [*orders, (POWER, self._story.starts_on)]:
            call = calls.ways_to_set(self._room, key, value)[0]
            await self._rig.call(call.action, call.entity, **call.data)
            await asyncio.sleep(10)
        self._sim.landed.clear()

    def _slow_down(self, conditions):
        sim = self._sim
        sim.reply_time = conditions.reply_time or sim.reply_time
        if conditions.slow_lamp:
            sim.power.warm_up, sim.power.cool_down = 60, max(90, sim.power.cool_down)
        if conditions.slow_signal:
            sim.source.lock_time = 12
        share = 0.05 if conditions.lossy else 0
        self._loss = sim.faults.lose_replies(share, self._story.seed)

    def _watch_for_loss(self, request):
        """Note a lost reply in the diary, unless it is lost while nothing happens."""
        lost_before = self._loss.lost

        def look():
            if self._loss.lost > lost_before and (
                self._playing or self._anything_waits()
            ):
                what = f"{request.kind.name.lower()} of {request.item}"
                self._diary.note(f"    projector: no reply to the {what}")

        # The simulator decides about the reply just after it has announced the request.
        if self._loss.share:
            asyncio.get_running_loop().call_soon(look)

    async def _play(self, episode):
        """Do an episode's steps and rest. Return what, if anything, cut it short."""
        self._wishes = Wishes(self._room.settings, self._panel.held())
        self._sim.requests.clear()
        self._menu_presses = 0
        who = "A script" if episode.scripted else "Someone at the dashboard"
        self._diary.note(f"--- {who} finds {in_words(self._panel.showing())}")
        script = Context() if episode.scripted else None
        self._playing = True
        try:
            for step in episode.steps:
                await self._do(step, script)
        except TimeoutError:
            return ["the last wish for power was not carried out in time"]
        self._playing = False
        await asyncio.sleep(episode.rest)
        return []

    async def _do(self, step, script):
        match step:
            case Pause(seconds):
                await asyncio.sleep(seconds)
                if not self._anything_waits():
                    self._wishes.nothing_waits()
            case Handshake(seconds):
                self._diary.note(f"the signal drops for {seconds} s")
                self._sim.source.drop(seconds)
            case PlugIn(boot_time):
                self._diary.note(f"the plug goes on, and booting takes {boot_time} s")
                self._sim.boot_time = boot_time
                await self._sim.set_mains(True)
            case Infrared(wish):
                if POWER in wish:
                    await self._wait_for_power_key(wish[POWER])
                self._diary.note(f"infrared remote  [{in_words(wish)}]")
                for key, value in wish.items():
                    self._panel.press(key, value)
                self._wishes.ask(step)
                self._wishes.nothing_waits()
            case TakeSnapshot():
                await self._take_snapshot()
            case RestoreSnapshot():
                await self._ask([Scene(self._snapshot, "snapshot")], script, script)
            case Press():
                await self._press(step, script)
            case Together(pair):
                self._diary.note("two automations at once:")
                await self._ask(pair, None, wait=script)
            case _:
                await self._ask([step], script, wait=script)

    def _anything_waits(self):
        """Say whether a call runs, a request is pending, or a command has just come."""
        if self._running or screen.is_pending(self._rig):
            return True
        quiet = _QUIET + _READS_BEFORE_A_WRITE * self._sim.reply_time
        # A scene of values that all look right returns at once, and reads them then.
        times = [self._asked_at, *(command.at for command in writes(self._sim))]
        return now() - max(times) < quiet

    async def _wait_for_power_key(self, on):
        """Wait until the projector has been in the opposite state for a while."""
        async with asyncio.timeout(SETTLED):
            while not self._may_press_power(on):  # noqa: ASYNC110
                await asyncio.sleep(0.5)

    def _may_press_power(self, on):
        power = self._sim.power
        if power.lit == on or power.phase is not (Phase.STANDBY if on else Phase.ON):
            return False
        # Lost replies can hide for any length of time that a command has worked.
        if self._story.conditions.lossy and screen.is_pending(self._rig, POWER):
            return False
        # Until a later exchange is answered, nobody can tell what came first.
        delay = _READS_BEFORE_A_WRITE * self._sim.reply_time
        delay += _LOST_REPLIES if self._story.conditions.lossy else 0
        if not on and now() - self._asked_at < delay:
            return False
        waited = min(power.age, now() - self._power_asked_at - delay)
        return waited >= (_BEFORE_INFRARED_ON if on else _BEFORE_INFRARED_OFF)

    async def _ask(self, requests, context, wait):
        if any(POWER in request.wish for request in requests):
            self._power_asked_at = now()
        self._asked_at = now()
        self._wishes.ask(*requests)
        tasks = [self._start(request, context) for request in requests]
        if wait:
            await asyncio.wait(tasks, timeout=SETTLED)

    async def _press(self, press, context):
        for key, distance in press.moves.items():
            self._wishes.move(key, distance)
        self._menu_presses += press.menu_presses
        # A key is never sent late, so it fails behind two lost replies of any kind.
        # The steps that a Hitachi's slider makes are not spared.
        self._loss.spared = set(Kind)
        await self._ask([press], context, wait=True)
        self._loss.spared = ()
        self._wishes.nothing_waits()

    async def _take_snapshot(self):
        self._snapshot = screen.shown(self._room, self._rig)
        self._diary.note(f"scene.create snapshot  [{in_words(self._snapshot)}]")
        entities = map(self._rig.entity, calls.entities_showing(self._snapshot))
        data = {"scene_id": "snapshot", "snapshot_entities": list(entities)}
        await self._hass.services.async_call("scene", "create", data, blocking=True)
        await asyncio.sleep(0.1)

    def _start(self, request, context):
        self._diary.note(str(request))
        task = asyncio.create_task(self._call(request, context))
        self._running[task] = request
        task.add_done_callback(self._running.pop)
        return task

    async def _call(self, request, context):
        if not isinstance(request, Scene):
            target = {"entity_id": self._rig.entity(request.entity)}
            action, data = request.action, target | request.data
        elif request.name:
            action, data = "scene.turn_on", {"entity_id": f"scene.{request.name}"}
        else:
            action, data = "scene.apply", {"entities": self._entities(request)}
        try:
            await self._hass.services.async_call(
                *action.split("."), data, blocking=True, context=context
            )
        except Exception as error:  # noqa: BLE001 - every kind belongs in the account
            self._complaints.raised(request, error)

    def _entities(self, scene):
        states = calls.scene_states(self._room, scene)
        return {self._rig.entity(key): state for key, state in states.items()}

    async def _faults(self):
        """List all that the household would complain of after an episode."""
        faults = self._complaints.take_unexcused(self._wishes.excuses)
        faults += [f"never returned: {call}" for call in self._running.values()]
        landed = self._panel.take_writes()
        self._diary.note_writes(landed)
        faults += verdict.wrong_values(self._panel, self._wishes)
        faults += verdict.stray_writes(landed, self._wishes)
        faults += verdict.other_changes(self._panel)
        keys = [each.item for each in self._sim.requests if each.kind is Kind.KEY]
        if (count := keys.count("menu")) != self._menu_presses:
            faults.append(f"menu key: {count} presses, not {self._menu_presses}")
        return faults or await self._wrongly_shown()

    async def _wrongly_shown(self):
        self._loss.spared = tuple(Kind)
        faults = await verdict.wrongly_shown(self._story, self._panel, self._rig)
        self._loss.spared = ()
        return faults

    def _account(self, faults):
        story = self._story
        heading = (
            f"EVENINGS={story.seed}:{story.seed + 1} "
            f"is {self._room.name} with {story.conditions}"
        )
        table = verdict.table(self._panel, self._wishes)
        return "\n\n".join(["\n".join(faults), heading, str(self._diary), table])
