"""The one class that a program talks to."""

import asyncio
from collections import Counter
from collections.abc import AsyncIterator, Callable, Iterable, Mapping
from contextlib import asynccontextmanager, suppress
from functools import partial
import logging
from typing import Any

from .clock import now
from .control.access import Access
from .control.cache import Refusal, ValueCache
from .control.power import PowerTracker
from .control.reachability import Reachability
from .control.refresher import Refresher
from .control.sequencer import Sequencer
from .control.session import Session
from .control.tasks import Tasks
from .errors import (
    BadValueError,
    NoReplyError,
    NotNowError,
    NotSupportedError,
    ProjectorError,
    UnreachableError,
)
from .protocols.catalog import MODELS, driver_for
from .protocols.driver import Profile
from .table.model import NAMEPLATE, POWER, POWER_STATE, Model, Shortcut
from .table.power import PowerState
from .table.settings import Action, Level, Record, SteppedLevel, Value
from .transport.endpoint import Connection
from .transport.pool import Wires
from .transport.request import Priority, priority

_LOGGER = logging.getLogger(__name__)

POLL_INTERVAL = 5.0
_QUICK_POLL = 1.0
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
    ) -> None:
        self.on_change: Callable[[str | None], None] = lambda key: None
        """Is told which setting has changed, or None if anything may have."""
        self.idle_interval = POLL_INTERVAL
        self._serial_number = serial_number
        profile = dict(profile or {})
        surveyed = profile.pop(_SURVEY, {})
        model = MODELS[model_id]
        self._driver = driver_for(model)(wires, connection, model, profile)
        self.power = PowerTracker(model.assumed_state)
        self.readings = ValueCache(model, surveyed)
        self.access = Access(self._driver, self.readings, self._changed)
        self.profile: Profile = {}
        """What has been learned about the unit. Keep it for the next run."""
        self._adopt_table()
        self._contact = Reachability()
        self._tasks = Tasks()
        self._refresher = Refresher(
            self.access,
            self.readings,
            self.power,
            lambda: self._contact.failing or self._driver.peer.stalled,
            self._tasks,
            self._changed,
            self._take_in_learning,
        )
        self._sequencer = Sequencer(
            self._driver,
            self.access,
            self.readings,
            self.power,
            self._tasks,
            self._changed,
            self._refresher.soon,
        )
        self.on_failure: Callable[[str, Value, ProjectorError], None] = lambda *_: None
        """Is told of a request that is given up after its caller has gone."""
        self._sequencer.on_refusal = lambda *failure: self.on_failure(*failure)
        self._follow_up: asyncio.Task[None] | None = None
        self._lost_in_standby = False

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
        return {} if self.power.held is None else {POWER.key: self.power.held}

    @property
    def power_on_input(self) -> str | None:
        """The input to select whenever it comes on."""
        return self._sequencer.power_on_input

    @power_on_input.setter
    def power_on_input(self, key: str | None) -> None:
        self._sequencer.power_on_input = key

    def diagnostics(self) -> dict[str, Any]:
        """Return the state, the latest frames and the table, less what is private."""
        readings, settings = self.readings, self.model.settings
        return {
            "state": {
                "reachable": self.reachable,
                "power": self.power.state,
                "values": {
                    key: value
                    for key, value in readings.values.items()
                    if key in settings and not settings[key].hidden
                },
                "supported": [key for key, has in readings.surveyed.items() if has],
                "refused": dict(readings.refusals),
            },
            "frames": self._driver.peer.log.describe(),
            "table": self.model.describe(),
        }

    @property
    def reachable(self) -> bool:
        """Whether it answers, give or take a lost reply."""
        return self._contact.reachable

    @property
    def adjustable(self) -> bool:
        """Whether a setting written now would be taken, at once or after warm-up."""
        on = self.power.state is PowerState.ON
        return on or self.power.coming_on or self.model.assumed_state

    @property
    def poll_interval(self) -> float:
        """Seconds from the start of one poll to the start of the next."""
        if self._contact.in_doubt and not self.power.excuses_silence:
            return _QUICK_POLL
        if self._contact.failing:
            return POLL_INTERVAL
        if self.power.unsettled:
            return _QUICK_POLL
        return self.idle_interval - self._driver.confirm_time

    def watch(self, keys: Iterable[str]) -> Callable[[], None]:
        """Keep settings up to date, until the returned function is called."""
        keys = list(keys)
        self.readings.watched.update(keys)
        self.readings.mark_stale(key for key in keys if key not in self.readings.values)

        def unwatch() -> None:
            self.readings.watched -= Counter(keys)

        return unwatch

    async def examine(self) -> dict[str, str]:
        """Prove that it answers, learn what it has, and return what identifies it."""
        await self._driver.read_power()
        await self._driver.learn()
        self._adopt_table()
        return await self.identify()

    async def identify(self) -> dict[str, str]:
        """Read as much of its model name, serial number and so on as it will tell."""
        identity = {}
        for key in NAMEPLATE:
            if (row := self.model.settings.get(key)) and row.in_standby:
                with suppress(
                    NotNowError, BadValueError, NotSupportedError, NoReplyError
                ):
                    if value := await self.access.read(row, {}):
                        identity[key] = str(value)
        return identity

    async def poll(self) -> None:
        """Read power and start on whatever else is due. Raises only in an outage."""
        started, returning = now(), not self.reachable
        try:
            with priority(Priority.POWER_POLL):
                state = await self._driver.read_power()
                if returning:
                    await self._check_identity()
        except ProjectorError as error:
            self._contact.failed(error, started, self.power.excuses_silence)
            if self.reachable:
                return
            if not returning:
                self._lost_in_standby = self.power.off
                self._sequencer.forget()
            raise self.explain(error) from None
        self._contact.succeeded()
        self.power.reported(state)
        self._sequencer.on_power_change(returning)
        self.readings.tick(self.power.state is PowerState.ON)
        if self._follow_up is None or self._follow_up.done():
            self._follow_up = self._tasks.start(self._follow_poll())

    async def _check_identity(self) -> None:
        """Make sure that the address has not passed to another projector."""
        row = self.model.settings.get("serial_number")
        if row is None or self._serial_number is None or self._driver.peer.is_serial:
            return
        with suppress(NotNowError, NotSupportedError, NoReplyError):
            found = row.decode(await self._driver.read(row, {}))
            if found and str(found) != self._serial_number:
                address = self._driver.peer.endpoint
                raise UnreachableError("other_projector", address=address)

    def explain(self, error: ProjectorError) -> ProjectorError:
        """Return a more telling error, where the power state accounts for this one."""
        state, off = self.power.state, self.power.off
        if error.key in ("cannot_connect", "no_reply") and (
            off if self.reachable else self._lost_in_standby
        ):
            menu_item = self.model.network_standby
            return UnreachableError("lost_in_standby", **error.details, menu=menu_item)
        if error.key == "not_now" and state is PowerState.WARMING_UP:
            return NotNowError("warming_up")
        return NotNowError("switched_off") if error.key == "not_now" and off else error

    async def _follow_poll(self) -> None:
        try:
            with priority(Priority.LONG_JOB):
                await self._sequencer.send_what_waits()
                if self._sequencer.has_more_to_learn and not self.power.changing:
                    await self._driver.learn()
                    self._sequencer.has_more_to_learn = False
                    self._take_in_learning()
        except ProjectorError as error:
            _LOGGER.debug("Trying again after the next poll: %s", error)
        self._refresher.now()

    def _adopt_table(self) -> bool:
        """Bring the table in line with all that has been learned, if that is more."""
        profile = dict(self._driver.profile)
        surveyed = self.readings.surveyed if self._driver.model.survey else {}
        if surveyed:
            profile[_SURVEY] = dict(surveyed)
        if profile == self.profile and self.model is not self._driver.model:
            return False
        self.profile = profile
        table = self._driver.table()
        out_of_reach = self._driver.peer.is_serial
        self.readings.model = table.without(
            {
                row.key
                for row in table.settings.values()
                if not surveyed.get(row.key, True)
                or (row.network_only and out_of_reach)
            }
        )
        return True

    def _take_in_learning(self) -> None:
        if self._adopt_table():
            self._changed()

    def _changed(self, key: str | None = None) -> None:
        self.on_change(key)

    async def set_power(self, on: bool) -> None:
        """Switch power, now or as soon as warm-up or cool-down allows."""
        await self._sequencer.set_power(on)

    async def read(
        self, key: object, arguments: Mapping[Any, object] | None = None
    ) -> Value:
        """Read any setting from the projector."""
        setting = self.model.setting(key)
        given = self.access.parse_arguments(setting, arguments)
        is_power = setting in (POWER, POWER_STATE)
        if not setting.readable or (is_power and self.model.assumed_state):
            raise BadValueError("write_only", setting=setting.key)
        if not is_power:
            return await self.access.read(setting, given)
        if (state := await self._sequencer.read_power()) is None:
            return None
        return state.is_on if setting is POWER else state.value

    async def write(
        self,
        key: object,
        value: object = None,
        arguments: Mapping[Any, object] | None = None,
        *,
        confirm: bool = False,
    ) -> None:
        """Write or run any setting. One written during warm-up waits for its end."""
        setting = self.model.setting(key)
        if not setting.writable:
            raise BadValueError("read_only", setting=setting.key)
        if value is None and not isinstance(setting, Action):
            raise BadValueError("missing_value", setting=setting.key)
        parsed = setting.parse(value)
        given = self.access.parse_arguments(setting, arguments)
        if setting.guarded and not confirm:
            raise BadValueError("needs_confirmation", setting=setting.key)
        if setting is POWER:
            await self.set_power(bool(parsed))
        elif setting.guarded or isinstance(setting, Action | Record):
            try:
                await self.access.write_and_check(setting, parsed, given)
            finally:
                self._refresher.soon()
        else:
            await self._sequencer.write(setting, parsed, given)

    async def step(self, key: str, up: bool) -> None:
        """Move a level by one."""
        level = self.model.setting(key)
        if isinstance(level, SteppedLevel):
            try:
                await self.access.step(level, up)
            finally:
                self._refresher.soon()
            return
        under_way = partial(self._tasks.target_of, (level.key,))
        present = None if under_way() else await self.access.read(level, {})
        # Another step may have set out while this one was reading.
        if target := under_way():
            present = target.value
        if not isinstance(level, Level) or not isinstance(present, int):
            raise NotNowError
        if (
            value := level.decode(present + level.step * (1 if up else -1))
        ) is not None:
            await self.write(level.key, value)

    async def press(self, name: object) -> None:
        """Press a key of the remote control."""
        key = self.model.key(name)
        if not isinstance(key, Shortcut):
            try:
                await self._driver.press(key)
            finally:
                self.readings.mark_all_stale()
                self._refresher.soon()
        elif key.step:
            await self.step(key.setting, key.step > 0)
        else:
            await self.write(key.setting, key.value)

    @asynccontextmanager
    async def exclusive(self) -> AsyncIterator[Session]:
        """Own the input and the mode for a long job. Power and mutes get through."""
        with priority(Priority.LONG_JOB):
            yield Session(self.access, self.model)

    async def send_raw(self, command: str) -> str:
        """Send a command that no table checks, and return the reply."""
        try:
            return await self._driver.send_raw(command)
        finally:
            self.readings.mark_all_stale()
            self._refresher.soon()

    async def close(self) -> None:
        """End every task and release the wire."""
        self._refresher.close()
        await self._tasks.close()
        await self._driver.close()
