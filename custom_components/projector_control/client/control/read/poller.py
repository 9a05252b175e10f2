"""Polling power, and all that follows from the answer or the lack of one."""

import asyncio
from collections.abc import Callable
import math

from ...clock import now
from ...errors import (
    NoReplyError,
    ProjectorError,
    UnreachableError,
    is_silence,
    wrap_unexpected,
)
from ...protocols.driver import Driver
from ...table.model import POWER
from ...table.power import PowerReply, PowerState
from ...transport.request import Priority, priority
from ..changes import Changes
from ..state.cache import ValueCache
from ..state.connection import FIRST_LOGIN_PAUSE, ConnectionTracker
from ..state.identity import UnitCheck
from ..state.power import PowerTracker
from .learner import Learner
from .refresher import Refresher
from .timetable import POLL_INTERVAL

_QUICK_POLL = 1.0
# A waiting request polls this much later than the program would, to let it go first.
_GRACE = 0.05
_DIAGNOSIS_INTERVAL = 300.0


class Poller:
    """Keeps the power state and the connection's state true."""

    def __init__(
        self,
        *,
        driver: Driver,
        cache: ValueCache,
        power: PowerTracker,
        connection: ConnectionTracker,
        unit: UnitCheck,
        refresher: Refresher,
        learner: Learner,
        changes: Changes,
    ) -> None:
        self.on_start: Callable[[], None] = lambda: None
        """Is told when a poll shows a start that we saw."""
        self.idle_interval = POLL_INTERVAL
        self.polled_at = -math.inf
        """When the last finished poll began."""
        self.diagnosis: ProjectorError | None = None
        """What the driver has found out about an outage."""
        self._driver = driver
        self._cache = cache
        self._power = power
        self._connection = connection
        self._unit = unit
        self._refresher = refresher
        self._learner = learner
        self._changes = changes
        self._lock = asyncio.Lock()
        self._ended_at = self._scheduled_at = self._diagnosed_at = -math.inf
        self._begun = 0
        self._costs = [1, 1]

    def set_idle_interval(self, seconds: float) -> None:
        """Set the time between polls while nothing changes."""
        self.idle_interval = seconds

    @property
    def interval(self) -> float:
        """Seconds from the start of one poll to the start of the next."""
        connection = self._connection
        if connection.login_pause:
            return connection.login_pause
        if connection.worth_a_quick_poll:
            return _QUICK_POLL
        if connection.error:
            return POLL_INTERVAL
        seconds = _QUICK_POLL if self._power.changing else self.idle_interval
        return seconds - self._driver.confirm_time

    @property
    def next_poll_at(self) -> float:
        """When a request that waits for the power state should poll it itself."""
        if self._connection.error:
            return self._ended_at + min(self.interval, FIRST_LOGIN_PAUSE) + _GRACE
        return self.polled_at + _QUICK_POLL + _GRACE

    async def poll_on_schedule(self) -> None:
        """Poll, and start on the readings that are due with it."""
        steady = self._power.state is PowerState.ON and not self._connection.error
        if steady and not self._refresher.foreground.has_room_for(Priority.POWER_POLL):
            return
        peer, started = self._driver.peer, now()
        sent = peer.sent[Priority.POWER_POLL]
        with priority(Priority.POWER_POLL):
            await self.poll(renew_proof=False)
        if self._connection.error:
            await self._diagnose()
            return
        # The cheaper of two polls, since a change of power can take extra requests.
        self._costs = [self._costs[1], max(1, peer.sent[Priority.POWER_POLL] - sent)]
        quick = self._power.changing
        if not quick or started - self._scheduled_at >= self.idle_interval:
            self._scheduled_at = started
            self._refresher.note_poll(min(self._costs))
        self._refresher.start()

    async def poll(self, renew_proof: bool = True) -> None:
        """Read power, and check the unit if that is due. A failure is only noted."""
        begun = self._begun
        async with self._lock:
            # A poll that began after this one was asked for has done its work.
            if self._begun > begun:
                return
            if self._connection.login_pause and now() < self.next_poll_at - 1:
                # One more refused login could lock everyone out.
                self.polled_at = now()
                return
            self._begun += 1
            started = now()
            try:
                reply = await self._read_power()
                await self._check_unit(reply, renew_proof)
            except ProjectorError as error:
                self.polled_at, self._ended_at = started, now()
                self.note_failure(error, started)
            else:
                self.polled_at, self._ended_at = started, now()
                self._note_reply(reply, started)

    async def _read_power(self) -> PowerReply:
        with wrap_unexpected(POWER.key):
            return await self._driver.read_power()

    async def _check_unit(self, reply: PowerReply, renew_proof: bool) -> None:
        unit = self._unit
        unit.note_power(reply)
        if unit.in_doubt if renew_proof else unit.suspected:
            await unit.verify()

    def _note_reply(self, reply: PowerReply, started: float) -> None:
        connection, power = self._connection, self._power
        connection.note_answered_poll()
        self.diagnosis, self._diagnosed_at = None, -math.inf
        if power.report(reply, started, connection.outage):
            self.on_start()
        self._changes.announce_power()
        if not power.changing:
            self._learner.start_if_due()

    def note_failure(self, error: ProjectorError, started: float) -> None:
        """Count a failed poll, and decide whether the projector is asleep or lost."""
        connection, power = self._connection, self._power
        if isinstance(error, NoReplyError) and not (connection.error or power.changing):
            self._refresher.note_miss()
        connection.note_failed_poll(error, started)
        if isinstance(error, UnreachableError) or connection.turned_away:
            self._unit.suspect()
        has_lamp = "light_output" not in self._cache.model.settings
        gone = connection.beyond_chance
        at_standby = gone and power.fell_asleep(connection.failing_since, has_lamp)
        if is_silence(error) and (connection.asleep or at_standby):
            connection.fall_asleep()
            power.sleep()
        elif gone and (connection.turned_away or not power.excuses_silence):
            connection.lose()
            power.lose()
            self._cache.forget()
        self._changes.announce_power()

    async def _diagnose(self) -> None:
        connection = self._connection
        cut_off = isinstance(connection.error, UnreachableError)
        due = now() - self._diagnosed_at >= _DIAGNOSIS_INTERVAL
        if cut_off and due and connection.beyond_chance and not connection.available:
            self._diagnosed_at = now()
            with priority(Priority.REFRESH):
                self.diagnosis = await self._driver.diagnose()
