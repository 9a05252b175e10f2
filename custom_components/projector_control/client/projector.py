"""The one class that a program talks to."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from contextlib import AbstractAsyncContextManager, suppress
from functools import partial
import math
from typing import Any

from .control import memory
from .control.parts import Parts
from .control.read.poller import Poller
from .control.read.refresher import Refresher
from .control.session import Session, open_session
from .control.state.cache import Refusal
from .control.write.keys import KeyRuns, key_named
from .control.write.remote import Remote
from .control.write.requests import Request, Scene, request_for
from .control.write.writer import Writer, shown_value
from .errors import (
    BadValueError,
    NoReplyError,
    NotNowError,
    ProjectorError,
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
        self.power_on_input: str | None = None
        """The input to select whenever it comes on."""
        self.profile: Profile = {}
        """What has been learned about the unit. Keep it for the next run."""
        profile = dict(profile or {})
        surveyed = profile.pop(_SURVEY, {})
        model = MODELS[model_id]
        marks = {"serial_number": serial_number, **(nameplate or {})}
        parts = self._parts = Parts(
            driver_for(model)(wires, connection, model, profile),
            surveyed,
            {key: value for key, value in marks.items() if value},
            lambda key: self.on_change(key),
        )
        self.power, self.readings = parts.power, parts.cache
        self._refresher = Refresher(parts)
        self._poller = Poller(parts, self._refresher)
        self._writer = Writer(parts, self._poller, self._refresher)
        self._remote = Remote(parts, self._writer)
        self._keys = KeyRuns(self._remote.press)
        self._refresher.on_idle = self._take_in_learning
        self._poller.on_power_change = self._on_power_change
        self._writer.on_turn_off = self._keys.stop
        self._writer.on_failure = lambda *failure: self.on_failure(*failure)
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
        # A turn-on shows from the very moment at which the state falls back.
        return {
            r.name: shown_value(r)
            for r in self._parts.requests
            if r.alive
            and (
                r.pending
                or (r.setting is POWER and r.value and r.sends and self.power.off)
            )
        }

    @property
    def reachable(self) -> bool:
        """Whether it answers, give or take a lost reply."""
        return self._parts.reachability.reachable

    @property
    def available(self) -> bool:
        """Whether it answers, or fell silent as it reached standby."""
        return self._poller.available

    @property
    def lost_lit(self) -> bool:
        """Whether it does not answer, and its lamp was lit when it last did."""
        lost_in = self._poller.lost_in
        return not self.available and lost_in is not None and lost_in.is_on

    @property
    def never_polled(self) -> bool:
        """Whether its first poll has yet to end."""
        return self._poller.polled_at == -math.inf

    @property
    def seen_off(self) -> bool:
        """Whether it has itself said that it is off, as far as it can."""
        return self.power.off and not self.power.expects_off

    @property
    def adjustable(self) -> bool:
        """Whether a setting written now would be taken, at once or after warm-up."""
        return self.model.assumed_state or self._parts.heading_on

    @property
    def idle_interval(self) -> float:
        """Seconds between polls while nothing changes. All reading scales with it."""
        return self._poller.idle_interval

    @idle_interval.setter
    def idle_interval(self, seconds: float) -> None:
        self._poller.idle_interval = seconds

    @property
    def poll_interval(self) -> float:
        """Seconds from the start of one poll to the start of the next."""
        return self._poller.interval

    def bounds(self, level: Level, roomy: bool = False) -> tuple[int, int]:
        """Return the range to show. With `roomy`, a guessed end can be dragged past."""
        if isinstance(level, SteppedLevel):
            return self._parts.ends.bounds(level, roomy)
        return level.bounds()

    def memory(self) -> dict[str, Any]:
        """Return what must outlast a restart, as JSON for `recall`."""
        return memory.dump(self._parts, self._poller)

    def recall(self, stored: Mapping[str, Any], age: float) -> None:
        """Go on where an earlier run left off, so many seconds ago."""
        memory.load(self._parts, self._poller, self._writer, stored, age)
        self._poller.show_power()

    def diagnostics(self) -> dict[str, Any]:
        """Return the state, the latest frames and the table, less what is private."""
        settings, surveyed = self.model.settings, self.readings.surveyed
        return {
            "state": {
                "reachable": self.reachable,
                "asleep": self.power.asleep,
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
            "frames": self._parts.driver.peer.log.describe(),
            "table": self.model.describe(),
        }

    def watch(self, keys: Iterable[str], extra: bool = False) -> Callable[[], None]:
        """Keep settings up to date, until the returned function is called.

        With `extra`, they are not everyday ones, and may cost more requests.
        """
        keys = list(keys)
        self.readings.extras += extra
        self.readings.watched.update(keys)
        self.readings.mark_stale(key for key in keys if key not in self.values)

        def unwatch() -> None:
            self.readings.watched -= Counter(keys)
            self.readings.extras -= extra

        return unwatch

    async def examine(self) -> dict[str, str]:
        """Prove that it answers, learn what it has, and return what identifies it."""
        await self._parts.driver.read_power()
        await self._parts.driver.learn_essentials()
        self._adopt_table()
        return await self.identify()

    async def identify(self) -> dict[str, str]:
        """Read as much of its model name, serial number and so on as it will tell."""
        told: dict[str, str] = {}
        for row in self.readings.readable(NAMEPLATE):
            try:
                if row.in_standby and (value := await self._parts.reader.read(row, {})):
                    told[row.key] = str(value)
            except ProjectorError as error:
                cut_off = isinstance(error, UnreachableError | UnauthorizedError)
                needed = not told and row.key != "firmware"
                if cut_off and needed and not isinstance(error, NoReplyError):
                    raise
        return told

    async def poll(self) -> None:
        """Read power and start on whatever else is due. Raises only in an outage."""
        await self._poller.poll_on_schedule()
        if (error := self._parts.reachability.error) and not self.available:
            raise self._poller.diagnosis or self.explain(error)

    def explain(self, error: ProjectorError) -> ProjectorError:
        """Return a more telling error, where the power state accounts for this one."""
        off = self.power.off
        lost_off = self._poller.lost_in is not None and not self._poller.lost_in.is_on
        if error.key in ("cannot_connect", "no_reply") and (
            self.seen_off if self.reachable else lost_off
        ):
            menu_item = self.model.network_standby
            return UnreachableError("lost_in_standby", **error.details, menu=menu_item)
        coming_on = self.adjustable and self.power.state not in (PowerState.ON, None)
        if coming_on and error.key in ("not_now", "switched_off", "backup_needs_power"):
            return NotNowError("warming_up")
        return NotNowError("switched_off") if off and error.key == "not_now" else error

    def _on_power_change(self, before: PowerState | None) -> None:
        """End the keys at someone else's turn-off, or queue the power-on input."""
        if self.power.off:
            if before and before.is_on and not self._parts.requests.find(POWER.key):
                self._keys.stop()
            return
        came_on = self.power.state and before and not before.is_on
        if came_on and self.power_on_input and not self._parts.requests.find(INPUT):
            with suppress(BadValueError):
                row = self.model.setting(INPUT)
                self._writer.add(Request(row, row.parse(self.power_on_input)))

    def _adopt_table(self) -> bool:
        """Bring the table in line with all that has been learned, if that is more."""
        driver = self._parts.driver
        profile = dict(driver.profile)
        surveyed = self.readings.surveyed if driver.model.survey else {}
        if surveyed:
            profile[_SURVEY] = dict(surveyed)
        if profile == self.profile and self.model is not driver.model:
            return False
        self.profile = profile
        table = driver.table()
        self.readings.model = table.without(
            {
                row.key
                for row in table.settings.values()
                if not surveyed.get(row.key, True)
                or (row.network_only and driver.peer.is_serial)
            }
        )
        return True

    def _take_in_learning(self) -> None:
        if self._adopt_table():
            self.on_change(None)

    async def set_power(self, on: bool) -> None:
        """Switch power, now or as soon as the projector can take it."""
        await self._writer.submit(Request(POWER, on))

    def withdraw_power(self) -> None:
        """Stop pursuing a turn-off or a turn-on, without sending anything."""
        self._writer.withdraw_power()

    async def read(
        self, key: object, arguments: Mapping[Any, object] | None = None
    ) -> Value:
        """Read any setting from the projector."""
        setting = self.model.setting(key)
        given = self._parts.reader.parse_arguments(setting, arguments)
        is_power = setting in (POWER, POWER_STATE)
        if not setting.readable or (is_power and self.model.assumed_state):
            raise BadValueError("write_only", setting=setting.key)
        if (
            is_power
            or self._parts.unit.in_doubt
            or self._parts.reachability.login_pause
        ):
            await self._poller.poll()
            if error := self._parts.reachability.error:
                raise error
        if not is_power:
            return await self._parts.reader.read(setting, given)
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
        """Write or run any setting. One that cannot be taken yet is left pending."""
        setting = self.model.setting(key)
        request = request_for(setting, value)
        request.arguments = self._parts.reader.parse_arguments(setting, arguments)
        request.scene = scene
        await self._writer.submit(request, confirm)

    async def step(self, key: str, up: bool) -> None:
        """Move a level by one."""
        await self._remote.step(self.model.setting(key), up)

    async def press(self, name: object) -> None:
        """Press a key of the remote control."""
        await self.press_all([name])

    async def press_all(
        self, names: Iterable[object], repeats: int = 1, delay: float = 0.0
    ) -> None:
        """Press a run of keys. A misspelt name stops it before the first."""
        keys = [key_named(self.model, name) for name in names]
        await self._keys.run(keys, repeats, delay)

    def exclusive(self) -> AbstractAsyncContextManager[Session]:
        """Own the input and the mode for a long job. Power and mutes get through."""
        return open_session(self._parts, self._poller, self._writer)

    async def send_raw(self, command: str) -> str:
        """Send a command that no table checks, and return the reply."""
        send = partial(self._parts.driver.send_raw, command)
        try:
            return await self._writer.send_once("raw", send, needs_lamp=False)
        finally:
            self.readings.mark_all_stale()

    async def close(self) -> None:
        """End every task and release the wire."""
        self._writer.close()
        self._keys.stop(UnreachableError("closed"))
        await self._parts.tasks.close()
        await self._parts.driver.close()
