"""Polling power, and all that follows from the answer or the lack of one."""

import asyncio
from collections.abc import Callable
import logging
import math

from ...clock import now
from ...errors import (
    NoReplyError,
    ProjectorError,
    UnauthorizedError,
    UnreachableError,
    surprises_as_errors,
)
from ...table.model import POWER
from ...table.power import PowerState
from ...transport.request import Priority, current_priority, priority
from ..parts import Parts
from ..state.connection import FIRST_LOGIN_PAUSE
from .refresher import Refresher
from .timetable import POLL_INTERVAL

_LOGGER = logging.getLogger(__name__)

_QUICK_POLL = 1.0
# On a model that cannot report, any command may drop the picture.
_RARE_POLL = 900.0
# The program's own poll goes first, where it has one.
_GRACE = 0.05
_DIAGNOSIS_INTERVAL = 300.0
_SILENCES = ("cannot_connect", "connection_dropped", "no_reply", "port_silent")


class Poller:
    """Keeps the power state and the reachability true."""

    def __init__(self, parts: Parts, refresher: Refresher) -> None:
        self.idle_interval = POLL_INTERVAL
        self.polled_at = -math.inf
        """When the last finished poll began."""
        self.lost_in: PowerState | None = None
        """The state that it was in when it last stopped answering."""
        self.diagnosis: ProjectorError | None = None
        """What the driver has found out about an outage."""
        self.on_power_change: Callable[[PowerState | None], None] = lambda before: None
        self._parts = parts
        self._refresher = refresher
        refresher.on_stranger = lambda error: self._failed(error, now())
        self._lock = asyncio.Lock()
        self._ended_at = self._scheduled_at = self._diagnosed_at = -math.inf
        self._shown: object = None, False, False, False
        self._last_state: PowerState | None = None
        self._begun = 0
        self._costs = [1, 1]
        self._more_to_learn = True

    @property
    def available(self) -> bool:
        """Whether it answers, or is silent in a way that is usual for it."""
        return self._parts.reachability.reachable or self._parts.power.asleep

    @property
    def interval(self) -> float:
        """Seconds from the start of one poll to the start of the next."""
        reachability, power = self._parts.reachability, self._parts.power
        if reachability.login_pause:
            return reachability.login_pause
        if self._parts.cache.model.assumed_state and self._answered_or_ignored:
            return max(_RARE_POLL, self.idle_interval)
        if reachability.in_doubt and not power.excuses_silence:
            return _QUICK_POLL
        if reachability.error:
            return POLL_INTERVAL
        seconds = _QUICK_POLL if power.changing else self.idle_interval
        return seconds - self._parts.driver.confirm_time

    @property
    def _answered_or_ignored(self) -> bool:
        reachability = self._parts.reachability
        return reachability.reachable and reachability.error is None

    @property
    def next_poll_at(self) -> float:
        """When a request that waits for the power state should poll it itself."""
        if self._parts.reachability.error:
            return self._ended_at + min(self.interval, FIRST_LOGIN_PAUSE) + _GRACE
        return self.polled_at + _QUICK_POLL + _GRACE

    async def poll_on_schedule(self) -> None:
        """Poll, and start on the readings that are due with it."""
        peer, started = self._parts.driver.peer, now()
        sent = peer.sent[Priority.POWER_POLL]
        with priority(Priority.POWER_POLL):
            await self.poll(renew_proof=False)
        if self._parts.reachability.error:
            await self._diagnose()
            return
        # The cheaper of two polls, since a change of power can take extra requests.
        self._costs = [self._costs[1], max(1, peer.sent[Priority.POWER_POLL] - sent)]
        quick = self._parts.power.changing
        if not quick or started - self._scheduled_at >= self.idle_interval:
            self._scheduled_at = started
            self._refresher.note_poll(min(self._costs))
        self._refresher.start()

    async def poll(self, renew_proof: bool = True) -> None:
        """Read power, and check the unit if that is due. A failure is only noted."""
        begun, parts = self._begun, self._parts
        async with self._lock:
            # One that began after this was asked for has done its work.
            if self._begun > begun:
                return
            if parts.reachability.login_pause and now() < self.next_poll_at - 1:
                # One more refused login could lock everyone out.
                self.polled_at = now()
                return
            self._begun += 1
            started = now()
            try:
                state = await self._read_power()
                came_on = state is PowerState.ON and parts.power.reported is not state
                if came_on and parts.unit.partial:
                    parts.unit.suspect()
                if parts.unit.in_doubt if renew_proof else parts.unit.suspected:
                    await parts.unit.verify()
            except ProjectorError as error:
                self.polled_at, self._ended_at = started, now()
                self._failed(error, started)
                return
            self.polled_at, self._ended_at = started, now()
            parts.power.report(state, started, bool(parts.reachability.error))
            parts.reachability.succeeded()
            self.diagnosis, self._diagnosed_at = None, -math.inf
            self.show_power()
            self._learn_if_due()

    async def _read_power(self) -> PowerState | None:
        try:
            with surprises_as_errors(POWER.key):
                return await self._parts.driver.read_power()
        except NoReplyError:
            # Without a stable signal, such a model ignores every command.
            if self._parts.cache.model.assumed_state:
                return None
            raise

    def _failed(self, error: ProjectorError, started: float) -> None:
        parts = self._parts
        reachability, power = parts.reachability, parts.power
        if isinstance(error, NoReplyError) and not (
            reachability.error or power.changing
        ):
            self._refresher.note_miss()
        reachability.failed(error, started)
        parts.unit.suspect()
        silent = error.key in _SILENCES
        refused = isinstance(error, UnauthorizedError) or error.key == "other_projector"
        has_lamp = "light_output" not in parts.cache.model.settings
        in_place = power.fell_asleep(reachability.failing_since, has_lamp)
        if silent and (power.asleep or (reachability.gone and in_place)):
            reachability.reachable = False
            self.lost_in = PowerState.STANDBY
            power.sleep()
        elif reachability.gone and (refused or not power.excuses_silence):
            if self.available:
                self.lost_in = PowerState.ON if power.expects_off else power.state
            reachability.reachable = False
            power.forget()
            parts.cache.forget()
        self.show_power()

    def show_power(self) -> None:
        """Clear cached values and tell everyone, if power or contact has changed."""
        parts = self._parts
        power, before = parts.power, self._last_state
        # Neither a turn-off that may yet be ignored nor a memory is a change to go by.
        if power.state and not power.expects_off and self.polled_at > -math.inf:
            self._last_state = power.state
        parts.news.set()
        shown = (
            power.state,
            power.expects_off,
            self.available,
            parts.reachability.reachable,
        )
        if shown == self._shown:
            return
        self._shown = shown
        on = power.state is PowerState.ON
        parts.cache.start_over(on)
        self._more_to_learn |= on
        known_before = before is not None or parts.cache.model.assumed_state
        if on and known_before and before is not PowerState.ON:
            parts.cache.disturbed_at = now()
        self.on_power_change(before)
        parts.changed(None)
        if current_priority.get() is not Priority.POWER_POLL:
            self._refresher.start_soon()

    def _learn_if_due(self) -> None:
        parts = self._parts
        if self._more_to_learn and not (parts.learning or parts.power.changing):
            self._more_to_learn, parts.learning = False, True
            parts.tasks.start(self._learn())

    async def _learn(self) -> None:
        """Ask what it has. A unit that has come on may tell more than before."""
        try:
            with priority(Priority.REFRESH), surprises_as_errors("profile"):
                await self._parts.driver.learn()
        except ProjectorError as error:
            self._more_to_learn |= error.key != "unexpected"
            _LOGGER.debug("Trying again after the next poll: %s", error.key)
        finally:
            self._parts.learning = False
        self._refresher.on_idle()

    async def _diagnose(self) -> None:
        reachability = self._parts.reachability
        cut_off = isinstance(reachability.error, UnreachableError)
        due = now() - self._diagnosed_at >= _DIAGNOSIS_INTERVAL
        if cut_off and due and reachability.gone and not self.available:
            self._diagnosed_at = now()
            with priority(Priority.REFRESH):
                self.diagnosis = await self._parts.driver.diagnose()
