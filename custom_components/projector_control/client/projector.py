"""The one class that a program talks to."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import AbstractAsyncContextManager
from functools import partial
import math
from typing import Any

from .control import memory
from .control.assembly import Control
from .control.read.sharing import BackgroundJob
from .control.session import Session
from .control.state.cache import Refusal
from .control.write.keys import key_named
from .control.write.scene import Scene
from .control.write.setting_request import parse_value
from .errors import (
    BadValueError,
    ClosedError,
    NoReplyError,
    NotNowError,
    ProjectorError,
    SwitchedOffError,
    UnauthorizedError,
    UnreachableError,
)
from .protocols.catalog import MODELS, driver_for
from .protocols.driver import Profile
from .table.model import INPUT, NAMEPLATE, POWER, POWER_STATE, Model
from .table.power import PowerState
from .table.settings import Level, SteppedLevel, Value
from .transport.endpoint import Connection
from .transport.pool import Wires

_SURVEY = "survey"


class Projector:
    """One projector. Call `poll` every `poll_interval` seconds to keep it true."""

    def __init__(
        self,
        wires: Wires,
        connection: Connection,
        model_id: str,
        profile: Profile | None = None,
        serial_number: str | None = None,
        *,
        nameplate: Mapping[str, Value] | None = None,
    ) -> None:
        self.on_change: Callable[[str | None], None] = lambda key: None
        """Is told which setting has changed, or None if anything may have."""
        self.on_failure: Callable[[str, Value, ProjectorError], None] = lambda *_: None
        """Is told of a request that is given up after its caller has gone."""
        self.profile: Profile = {}
        """What has been learned about the unit. Keep it for the next run."""
        profile = dict(profile or {})
        surveyed = profile.pop(_SURVEY, {})
        model = MODELS[model_id]
        identity = {"serial_number": serial_number, **(nameplate or {})}
        control = self._control = Control(
            driver_for(model)(wires, connection, model, profile),
            surveyed,
            {key: value for key, value in identity.items() if value},
            lambda key: self.on_change(key),
        )
        self.power, self.readings = control.power, control.cache
        self.activity = control.changes.activity
        control.learner.on_done = self._take_in_learning
        control.refresher.on_idle = self._on_idle
        control.writer.on_failure = lambda *failure: self.on_failure(*failure)
        self._adopt_table()

    @property
    def model(self) -> Model:
        """The table as it applies to this unit. Learning replaces it."""
        return self.readings.model

    @property
    def power_state(self) -> PowerState | None:
        """Where the lamp is in its cycle, if that is known."""
        return self.power.state

    @property
    def values(self) -> Mapping[str, Value]:
        """The last known value of each setting."""
        return self.readings.values

    @property
    def refusals(self) -> Mapping[str, Refusal]:
        """Why each setting that could not be read has no value."""
        return self.readings.refusals

    @property
    def pending(self) -> dict[str, Value]:
        """The requests that wait, as setting and value."""
        waiting = [r for r in self._control.requests if r.alive and r.pending]
        # A turn-on that had no effect is listed as soon as the state falls back to off.
        turn_on = self._control.requests.power
        if turn_on and turn_on.value and turn_on.sends and self.power.off:
            waiting.append(turn_on)
        pending = {request.name: request.shown_value for request in waiting}
        return pending | dict(self._control.wishes.held.values())

    @property
    def reachable(self) -> bool:
        """Whether it answers, give or take a lost reply."""
        return self._control.connection.reachable

    @property
    def available(self) -> bool:
        """Whether it answers, or fell silent as it reached standby."""
        return self._control.connection.available

    @property
    def is_silent(self) -> bool:
        """Whether it has not answered for longer than lost replies would explain."""
        connection = self._control.connection
        return connection.error is not None and connection.beyond_chance

    @property
    def outage_cause(self) -> ProjectorError | None:
        """Why the last poll failed, if it did."""
        error = self._control.connection.error
        return error and (self._control.poller.diagnosis or self.explain(error))

    @property
    def lost_lit(self) -> bool:
        """Whether it does not answer, and its lamp was lit when it last did."""
        lost_in = self.power.lost_in
        return not self.available and lost_in is not None and lost_in.is_on

    @property
    def never_polled(self) -> bool:
        """Whether its first poll has yet to end."""
        return self._control.poller.polled_at == -math.inf

    @property
    def seen_off(self) -> bool:
        """Whether it has itself said that it is off, as far as it can."""
        return self.power.off and not self.power.expects_off

    @property
    def told_in_standby(self) -> frozenset[str]:
        """The parts of its nameplate that it has always told in standby."""
        return self._control.unit.habit.expected

    @property
    def adjustable(self) -> bool:
        """Whether a setting written now would be taken, at once or after warm-up."""
        return self.model.assumed_state or self._control.requests.heading_on

    @property
    def idle_interval(self) -> float:
        """Seconds between polls while nothing changes. All reading scales with it."""
        return self._control.poller.idle_interval

    @idle_interval.setter
    def idle_interval(self, seconds: float) -> None:
        self._control.poller.set_idle_interval(seconds)

    @property
    def power_on_input(self) -> str | None:
        """The input to select after each start that is seen."""
        return self._control.wishes.power_on_input

    @power_on_input.setter
    def power_on_input(self, source: str | None) -> None:
        self._control.wishes.set_power_on_input(source)

    @property
    def poll_interval(self) -> float:
        """Seconds from the start of one poll to the start of the next."""
        return self._control.poller.interval

    def bounds(
        self, level: Level, roomy: bool = False, source: Value = None
    ) -> tuple[int, int]:
        """Return the range to show. With `roomy`, a guessed end can be dragged past.

        The range of a level can differ by input. `source` asks for another input's.
        """
        if isinstance(level, SteppedLevel):
            return self._control.ends.bounds(level, roomy, source)
        return level.bounds()

    @property
    def next_input(self) -> Value:
        """The input that was last asked for, or else the one that was last read."""
        request = self._control.requests.find(INPUT)
        return request.value if request else self.readings.last_input

    def memory(self) -> dict[str, Any]:
        """Return what must outlast a restart, as JSON for `recall`."""
        return memory.dump(self._control)

    def recall(self, stored: Mapping[str, Any], age: float) -> None:
        """Go on where an earlier run left off, so many seconds ago."""
        memory.load(self._control, stored, age)

    def diagnostics(self) -> dict[str, Any]:
        """Return the state, the latest frames and the table, less what is private."""
        settings, surveyed = self.model.settings, self.readings.surveyed
        return {
            "state": {
                "reachable": self.reachable,
                "asleep": self._control.connection.asleep,
                "power": self.power.state,
                "values": {
                    key: value
                    for key, value in self.values.items()
                    if key in settings and not settings[key].hidden
                },
                "supported": [key for key, has in surveyed.items() if has],
                "refused": dict(self.refusals),
                "pending": self.pending,
            },
            "frames": self._control.driver.peer.log.describe(),
            "table": self.model.describe(),
        }

    def watch(self, keys: Iterable[str], extra: bool = False) -> Callable[[], None]:
        """Keep settings up to date, until the returned function is called.

        With `extra`, they are not everyday ones, and may cost more requests.
        """
        return self.readings.watch(keys, extra)

    async def examine(self) -> dict[str, str]:
        """Prove that it answers, learn what it has, and return what identifies it."""
        await self._control.driver.read_power()
        await self._control.driver.learn_essentials()
        self._adopt_table()
        return await self.identify()

    async def identify(self) -> dict[str, str]:
        """Read as much of its model name, serial number and so on as it will tell."""
        told: dict[str, str] = {}
        for row in self.readings.readable(NAMEPLATE):
            try:
                if row.in_standby and (
                    value := await self._control.reader.read(row, {})
                ):
                    told[row.key] = str(value)
            except ProjectorError as error:
                cut_off = isinstance(error, UnreachableError | UnauthorizedError)
                needed = not told and row.key != "firmware"
                if cut_off and needed and not isinstance(error, NoReplyError):
                    raise
        return told

    async def poll(self) -> None:
        """Read power and start on whatever else is due. Raises only in an outage."""
        await self._control.poller.poll_on_schedule()
        if not self.available and (cause := self.outage_cause):
            raise cause

    def explain(self, error: ProjectorError) -> ProjectorError:
        """Return a more telling error, where the power state accounts for this one."""
        off = self.power.off
        lost_off = self.power.lost_in is not None and not self.power.lost_in.is_on
        if error.is_plain(UnreachableError, NoReplyError) and (
            self.seen_off if self.reachable else lost_off
        ):
            menu_item = self.model.network_standby
            return UnreachableError("lost_in_standby", **error.details, menu=menu_item)
        refused = error.is_plain(NotNowError)
        not_ready = self.power.state not in (PowerState.ON, None)
        coming_on = not_ready and self._control.requests.heading_on
        if coming_on and (refused or isinstance(error, SwitchedOffError)):
            return NotNowError("warming_up")
        return SwitchedOffError() if off and refused else error

    def _adopt_table(self) -> bool:
        """Bring the table in line with all that has been learned, if that is more."""
        driver = self._control.driver
        profile = dict(driver.profile)
        surveyed = self.readings.surveyed if driver.model.survey else {}
        if surveyed:
            profile[_SURVEY] = dict(surveyed)
        if profile == self.profile and self.model is not driver.model:
            return False
        self.profile = profile
        table = driver.table()
        lacking = {
            row.key
            for row in table.settings.values()
            if not surveyed.get(row.key, True)
            or (row.network_only and driver.peer.is_serial)
        }
        self.readings.adopt(table.without(lacking))
        return True

    def _take_in_learning(self) -> None:
        if self._adopt_table():
            self.on_change(None)

    def _on_idle(self) -> None:
        self._take_in_learning()
        self._control.returning.start_if_due()

    async def finish_learning(self) -> None:
        """Wait until the table has all that the unit is telling just now."""
        if self.never_polled:
            await self._control.poller.poll()
        await self._control.learner.finish()

    async def set_power(self, on: bool) -> None:
        """Switch power, now or as soon as the projector can take it."""
        await self._control.wishes.write(POWER, on)

    def withdraw_power(self) -> None:
        """Stop pursuing a turn-off or a turn-on, without sending anything."""
        self._control.wishes.withdraw_power()

    def stop_move(self, key: str) -> None:
        """Stop a level that is being reached step by step, where it is."""
        self._control.wishes.stop_move(key)

    async def read(
        self, key: object, arguments: Mapping[Any, object] | None = None
    ) -> Value:
        """Read any setting from the projector."""
        setting = self.model.setting(key)
        given = self._control.reader.parse_arguments(setting, arguments)
        is_power = setting in (POWER, POWER_STATE)
        if not setting.readable or (is_power and self.model.assumed_state):
            raise BadValueError("write_only", setting=setting.key)
        if (
            is_power
            or self._control.unit.in_doubt
            or self._control.connection.login_pause
        ):
            await self._control.poller.poll()
            if error := self._control.connection.error:
                raise error
        if not is_power:
            return await self._control.reader.read(setting, given)
        if (state := self.power.state) is None:
            return None
        return state.is_on if setting is POWER else state.value

    async def write(
        self,
        key: object,
        value: object = None,
        arguments: Mapping[Any, object] | None = None,
        *,
        confirm: bool = False,
        scene: Scene | None = None,
    ) -> None:
        """Write or run any setting. One that cannot be taken yet is left pending.

        With a `scene` that has this setting, it only waits for that part of the scene.
        """
        setting = self.model.setting(key)
        if scene is not None and scene.awaits(setting.key):
            self.begin_scene(scene)
            await scene.join(setting.key)
            return
        parsed = parse_value(setting, value)
        given = self._control.reader.parse_arguments(setting, arguments)
        await self._control.wishes.write(setting, parsed, given, confirm=confirm)

    def begin_scene(self, scene: Scene) -> None:
        """Ask for all the values of a scene, as one wish that is made now."""
        if not scene.begun:
            self._control.wishes.begin(scene)

    async def toggle(self, key: object) -> None:
        """Turn power or a switch the other way from the last wish."""
        await self._control.toggles.toggle(self.model.setting(key))

    async def step(self, key: str, up: bool) -> None:
        """Move a level by one."""
        await self._control.remote.step(self.model.setting(key), up)

    async def press(self, name: object) -> None:
        """Press a key of the remote control."""
        await self.press_all([name])

    async def press_all(
        self, names: Iterable[object], repeats: int = 1, delay: float = 0.0
    ) -> None:
        """Press a run of keys. A misspelt name stops it before the first."""
        keys = [key_named(self.model, name) for name in names]
        await self._control.keys.run(keys, repeats, delay)

    def exclusive(
        self, needs_signal: bool = True
    ) -> AbstractAsyncContextManager[Session]:
        """Own the input and the mode for a long job. Power and mutes get through."""
        return self._control.sessions.open(alone=True, needs_signal=needs_signal)

    def alongside(self) -> AbstractAsyncContextManager[Session]:
        """Read for a long job. Every command gets through, and first."""
        return self._control.sessions.open(alone=False, needs_signal=True)

    @property
    def background(self) -> BackgroundJob:
        """The requests that polling can spare for a job that nobody waits for."""
        return self._control.refresher.background

    async def send_raw(self, command: str) -> str:
        """Send a command that no table checks, and return the reply."""
        send = partial(self._control.driver.send_raw, command)
        try:
            return await self._control.wishes.send_once("raw", send, needs_lamp=False)
        finally:
            self.readings.mark_all_stale()

    async def close(self) -> None:
        """End every task and release the wire."""
        self._control.writer.close()
        self._control.keys.stop(ClosedError())
        await self._control.tasks.close()
        await self._control.driver.close()
