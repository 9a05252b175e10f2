"""The only code that changes a projector. It does what the rules say."""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import replace
import math

from ...clock import now, wait_for_event
from ...errors import (
    BadValueError,
    NotNowError,
    ProjectorError,
    UnreachableError,
    surprises_as_errors,
)
from ...table.model import POWER
from ...table.power import PowerState
from ...table.settings import Level, Value
from ...transport.request import Priority, priority
from ..parts import Parts
from ..read.poller import Poller
from ..read.refresher import Refresher
from .context import MUTES, context_of
from .exchanges import Exchanges
from .requests import LIFETIME, TOGETHER, Request
from .rules import decide
from .steps import Do, Known, Step

# A state that nobody has polled for this long is not gone by.
_LONGEST_TRUST = 30.0
_DURING_A_SESSION = frozenset({POWER.key, "volume", *MUTES})
_WITNESS = "contrast"
"""Every model that refuses anything without a signal refuses this."""


class Writer:
    """Brings the projector in line with the requests, each in a task of its own."""

    def __init__(self, parts: Parts, poller: Poller, refresher: Refresher) -> None:
        self.on_failure: Callable[[str, Value, ProjectorError], None] = lambda *_: None
        self.on_turn_off: Callable[[], None] = lambda: None
        self.in_session = False
        self._parts = parts
        self._poller = poller
        self._refresher = refresher
        self._exchanges = Exchanges(parts, poller.show_power)

    @property
    def known(self) -> Known:
        """All that the rules go by."""
        parts, poller = self._parts, self._poller
        power, cache = parts.power, parts.cache
        return Known(
            now=now(),
            state=power.state,
            reported=power.reported,
            reported_at=power.reported_at,
            lit_at=power.lit_at,
            restarted_at=power.restarted_at,
            disturbed_at=cache.disturbed_at,
            polled_at=poller.polled_at,
            next_poll_at=poller.next_poll_at,
            poll_error=parts.reachability.error,
            verified_at=parts.unit.verified_at,
            assumed=cache.model.assumed_state,
            asleep=power.asleep,
            can_wake=power.asleep and self._exchanges.can_wake,
            has_picture=cache.fresh(_WITNESS) is not None,
        )

    async def submit(self, request: Request, confirm: bool = False) -> None:
        """Return once a request is acknowledged or pending, or raise why it failed."""
        if request.setting.guarded and not confirm:
            raise BadValueError("needs_confirmation", setting=request.name)
        if not request.in_session:
            self._refuse_during_session(request.name)
        caller: asyncio.Future[None] = asyncio.get_running_loop().create_future()
        request.callers.append(caller)
        self.add(request)
        await caller

    def add(self, request: Request) -> None:
        """Start on a request, which need not have a caller."""
        parts = self._parts
        if parts.tasks.closed:
            raise UnreachableError("closed")
        if request.setting is POWER:
            self._prepare_power(request)
        elif not request.in_session:
            model = parts.cache.model
            request.context = context_of(model, request.setting, request.arguments)
            on = parts.power.state is PowerState.ON or model.assumed_state
            if request.context or request.setting.limited_by or not on:
                request.open_until = now() + TOGETHER
        parts.requests.add(request)
        power = parts.power
        # A unit that is on its way there already may well be deaf.
        needless = request.asked_in and request.asked_in.is_on is request.value
        if not request.callers or (needless and (power.changing or power.asleep)):
            request.release()
        parts.tasks.start(self._carry_out(request))
        parts.news.set()
        if request.pending:
            parts.changed(None)

    def _prepare_power(self, request: Request) -> None:
        parts = self._parts
        recent = now() - self._poller.polled_at < _LONGEST_TRUST or parts.power.asleep
        if recent and not parts.cache.model.assumed_state:
            request.asked_in = parts.power.state
        request.asked_asleep = parts.power.asleep
        if request.value:
            return
        # It shows as cooling because of a turn-off that nobody has seen work.
        if request.asked_in is PowerState.COOLING and parts.power.expects_off:
            request.asked_in = PowerState.ON
        parts.requests.withdraw_settings(NotNowError("switched_off"))
        self.on_turn_off()

    def withdraw_power(self) -> None:
        """Stop pursuing a turn-off or a turn-on, without sending anything."""
        if request := self._parts.requests.find(POWER.key):
            request.ended = True
            self._parts.news.set()

    def _refuse_during_session(self, key: str) -> None:
        if self.in_session and key not in _DURING_A_SESSION:
            raise NotNowError("session_running")

    async def send_once[T](
        self, about: str, send: Callable[[], Awaitable[T]], needs_lamp: bool = True
    ) -> T:
        """Send a key, a single step or a raw command, which is never kept."""
        self._refuse_during_session(about)
        await self.await_context(about)
        known = self.known
        unready = needs_lamp and known.state not in (PowerState.ON, None)
        if not known.assumed and (
            unready or known.poll_error or known.verified_at == -math.inf
        ):
            # Some units answer no key, so only a poll can tell whether it would work.
            await self._poller.poll()
            if error := self._parts.reachability.error:
                raise error
            if needs_lamp and self._parts.power.state not in (PowerState.ON, None):
                raise NotNowError
        try:
            with surprises_as_errors(about):
                return await send()
        finally:
            self._refresher.start_soon()

    async def await_context(self, about: str) -> None:
        """Keep a step of a level out of the input or the mode that is being left."""
        parts, model = self._parts, self._parts.cache.model
        row = model.settings.get(about.removesuffix("_up").removesuffix("_down"))
        for key in context_of(model, row, {}) if isinstance(row, Level) else ():
            while parent := parts.requests.find(key):
                if parent.pending:
                    raise NotNowError("parent_pending", parent=key)
                await wait_for_event(parts.news, now() + 1)

    def _decide(self, request: Request) -> Step:
        others = [other for other in self._parts.requests if other is not request]
        return decide(request, others, self.known)

    async def _carry_out(self, request: Request) -> None:
        try:
            with surprises_as_errors(request.name):
                while (step := self._decide(request)).do not in (Do.DONE, Do.GIVE_UP):
                    await self._take(request, step)
            request.error = step.error
        except ProjectorError as error:
            if not request.ended:
                request.error = error
        if request.in_session and (request.sends or request.delayed):
            try:
                await self._exchanges.check_afterwards(request)
            except ProjectorError as error:
                if request.error is None or error.key == "went_astray":
                    request.error = error
        self._finish(request)

    async def _take(self, request: Request, step: Step) -> None:
        parts, exchanges = self._parts, self._exchanges
        self._show_pending(request, step.pending)
        if step.do is Do.WAIT:
            request.context_checked = False
            expiry = request.expires_at if now() < request.expires_at else math.inf
            until = min(step.until, expiry, now() + LIFETIME)
            # A timer may fire a hair early.
            await wait_for_event(parts.news, until + 1e-5)
            return
        urgent = request.awaited or step.do in (Do.SEND, Do.WAKE)
        level = Priority.COMMAND if urgent else Priority.LONG_JOB
        if step.do in (Do.POLL, Do.VERIFY_UNIT):
            if step.do is Do.VERIFY_UNIT:
                parts.unit.suspect()
            with priority(level if urgent else Priority.POWER_POLL):
                await self._poller.poll()
            self._refresher.start_soon()
            return
        request.busy = True
        try:
            with priority(Priority.LONG_JOB if request.in_session else level):
                if step.do is Do.READ_CONTEXT:
                    await exchanges.read_context(request)
                elif step.do is Do.READ_BACK:
                    await exchanges.read_back(request)
                elif step.do is Do.WAKE:
                    await exchanges.wake(request)
                elif request.setting is POWER:
                    await exchanges.switch(request)
                else:
                    await exchanges.write(request, lambda: self._wanted(request))
        finally:
            request.busy = False
            if request.setting is POWER:
                parts.requests.reopen()
            self._poller.show_power()

    def _wanted(self, request: Request) -> bool:
        """Whether a write that takes several exchanges should go on."""
        checked = replace(request, context_checked=True, sends=0, acknowledged=False)
        others = [other for other in self._parts.requests if other is not request]
        return decide(checked, others, self.known).do is Do.SEND

    def _show_pending(self, request: Request, pending: bool | None) -> None:
        if pending is None:
            return
        if pending != request.pending:
            request.pending = pending
            self._parts.changed(None)
            self._parts.news.set()
        if request.awaited and request.setting is POWER:
            self._parts.requests.reopen()
            self._parts.news.set()
        request.delayed = True
        request.release()

    def _finish(self, request: Request) -> None:
        parts, error = self._parts, request.error
        parts.requests.remove(request)
        if error and request.setting is POWER:
            parts.power.expect_nothing()
        self._poller.show_power()
        if request.pending or request.setting is POWER:
            parts.changed(None)
        if not request.release(error) and error:
            self.on_failure(request.name, shown_value(request), error)
        if request.sends and not request.unread and not request.strict:
            self._refresher.start()
        else:
            self._refresher.start_soon()

    def close(self) -> None:
        """Fail what cannot be carried out now. A turn-off is the next run's work."""
        for request in self._parts.requests:
            error = UnreachableError("closed")
            if request.release(error) or not request.alive or not request.pending:
                continue
            if request.setting is not POWER or request.value:
                self.on_failure(request.name, shown_value(request), error)
                request.error = error


def shown_value(request: Request) -> Value:
    """Return a request's value, unless it must stay out of states and logs."""
    return None if request.setting.hidden else request.value
