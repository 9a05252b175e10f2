"""The only code that changes a projector. It does what the rules say."""

import asyncio
from collections.abc import Callable
from contextlib import AbstractAsyncContextManager, nullcontext
import math

from ...clock import now
from ...errors import (
    ClosedError,
    ProjectorError,
    UnauthorizedError,
    UnreachableError,
    WentAstrayError,
    wrap_unexpected,
)
from ...table.settings import Value
from ...transport.request import Priority, priority
from ..changes import Changes
from ..read.poller import Poller
from ..read.refresher import Refresher
from ..read.signal import SignalProbe
from ..state.identity import UnitCheck
from ..state.power import PowerTracker
from .exchanges import Exchanges
from .power_request import PowerRequest
from .request_list import RequestList
from .requests import LIFETIME, Phase, Request
from .rules import Decide
from .setting_request import Command, SettingRequest
from .steps import Do, Snapshot, Step
from .switching import Switching

# More moves than this at once could overflow the wire's queue.
_MOST_MOVES = 4
# A timer may fire this much too early.
_TIMER_ERROR = 1e-5


class Writer:
    """Takes the steps that the rules decide, and reports how each request ends."""

    def __init__(
        self,
        *,
        decide: Decide,
        snapshot: Callable[[], Snapshot],
        requests: RequestList,
        switching: Switching,
        exchanges: Exchanges,
        poller: Poller,
        refresher: Refresher,
        signal: SignalProbe,
        power: PowerTracker,
        unit: UnitCheck,
        changes: Changes,
    ) -> None:
        self.on_failure: Callable[[str, Value, ProjectorError], None] = lambda *_: None
        """Is told of a request that fails after its caller has gone."""
        self._rules = decide
        self._snapshot = snapshot
        self._requests = requests
        self._switching = switching
        self._exchanges = exchanges
        self._poller = poller
        self._refresher = refresher
        self._signal = signal
        self._power = power
        self._unit = unit
        self._changes = changes
        self._turn = asyncio.Lock()
        self._moves = asyncio.Semaphore(_MOST_MOVES)

    async def carry_out(self, request: Request) -> None:
        """Follow a listed request until it has ended."""
        try:
            with wrap_unexpected(request.name):
                while request.alive:
                    await self._take(request, self._decide(request))
        except ProjectorError as error:
            request.fail(error)
        if isinstance(request, SettingRequest) and request.in_session and request.sends:
            await self._check_afterwards(request)
        self._finish(request)

    async def send_once[T](self, command: Command[T]) -> T:
        """Send a command in its caller's own task, once the guards allow it."""
        while (step := self._decide(command)).do is not Do.SEND:
            if step.error:
                raise step.error
            await self._take(command, step)
        try:
            with wrap_unexpected(command.name):
                return await command.send()
        finally:
            self._changes.activity.note_command()
            self._refresher.start_soon()

    def _decide(self, request: Request) -> Step:
        others = [other for other in self._requests if other is not request]
        return self._rules(request, others, self._snapshot())

    async def _take(self, request: Request, step: Step) -> None:
        if step.do is not Do.GATHER:
            request.stop_gathering()
        self._show_pending(request, step)
        match step.do:
            case Do.DONE:
                request.complete()
            case Do.WITHDRAW:
                request.withdraw(step.error)
            case Do.GIVE_UP:
                request.fail(step.error or ProjectorError())
            case Do.GATHER | Do.WAIT:
                expiry = request.expires_at if now() < request.expires_at else math.inf
                until = min(step.until, expiry, now() + LIFETIME)
                await self._changes.wait(until + _TIMER_ERROR)
            case Do.POLL | Do.VERIFY_UNIT:
                if step.do is Do.VERIFY_UNIT:
                    self._unit.suspect()
                with priority(
                    Priority.COMMAND if request.awaited else Priority.POWER_POLL
                ):
                    await self._poller.poll()
                self._refresher.start_soon()
            case Do.CHECK_SIGNAL:
                with priority(
                    Priority.COMMAND if request.awaited else Priority.LONG_JOB
                ):
                    await self._signal.check()
                self._changes.wake_requests()
            case Do.SEND | Do.WAKE | Do.READ_BACK | Do.CHECK_FAULTS:
                await self._exchange_in_turn(request, step.do)

    def _show_pending(self, request: Request, step: Step) -> None:
        if step.pending is None:
            return
        releases = request.awaited and not step.keeps_caller
        if releases:
            request.release()
        if changed := request.show_pending(step.pending):
            self._changes.tell()
        if changed or releases:
            self._changes.wake_requests()

    async def _exchange_in_turn(self, request: Request, do: Do) -> None:
        async with self._turn_of(request, do):
            # Much can have changed while it waited for its turn.
            if self._decide(request).do is not do:
                return
            try:
                with request.exchange(), priority(_priority_of(request, do)):
                    await self._exchange(request, do)
            finally:
                self._changes.announce_power()
                if isinstance(request, PowerRequest):
                    self._changes.tell()

    def _turn_of(self, request: Request, do: Do) -> AbstractAsyncContextManager[None]:
        """Keep a reading of the context next to its write, and a scene in the queue."""
        if not isinstance(request, SettingRequest):
            return nullcontext()
        if request.is_move and do is Do.SEND:
            return self._moves if request.context or request.scene else nullcontext()
        return self._turn if request.context or request.scene else nullcontext()

    async def _exchange(self, request: Request, do: Do) -> None:
        if isinstance(request, PowerRequest):
            await {
                Do.SEND: self._switching.switch,
                Do.WAKE: self._switching.wake,
                Do.CHECK_FAULTS: self._switching.judge_stop,
            }[do](request)
        elif do is Do.CHECK_FAULTS:
            await self._switching.judge_value(request)
        elif isinstance(request, SettingRequest) and do is Do.READ_BACK:
            await self._exchanges.read_back(request)
        elif isinstance(request, SettingRequest):
            await self._exchanges.write(
                request, wanted=lambda: self._decide(request).do is Do.SEND
            )

    async def _check_afterwards(self, request: SettingRequest) -> None:
        try:
            await self._exchanges.check_afterwards(request)
        except ProjectorError as error:
            if request.phase is not Phase.FAILED or isinstance(error, WentAstrayError):
                request.fail_after_all(error)

    def _finish(self, request: Request) -> None:
        error = request.error if request.phase is Phase.FAILED else None
        self._requests.remove(request)
        if error and isinstance(request, PowerRequest):
            self._power.expect_nothing(self._snapshot().asleep)
        self._changes.announce_power()
        if request.pending or isinstance(request, PowerRequest):
            self._changes.tell()
        if not request.release(error) and error and not _is_needless(request, error):
            self.on_failure(request.name, request.shown_value, error)
        if isinstance(request, SettingRequest) and request.sends:
            self._changes.activity.note_command()
        just_read = isinstance(request, SettingRequest) and not request.strict
        if just_read and request.sends and request.phase is Phase.DONE:
            self._refresher.start()
        else:
            self._refresher.start_soon()

    def close(self) -> None:
        """Fail what cannot be carried out now. A turn-off is the next run's work."""
        for request in self._requests:
            error = ClosedError()
            if request.release(error) or not request.alive or not request.pending:
                continue
            if not isinstance(request, PowerRequest) or request.value:
                self.on_failure(request.name, request.shown_value, error)
                request.fail(error)


def _priority_of(request: Request, do: Do) -> Priority:
    if isinstance(request, SettingRequest) and request.in_session:
        return Priority.LONG_JOB
    urgent = request.awaited or do is not Do.READ_BACK
    return Priority.COMMAND if urgent else Priority.LONG_JOB


def _is_needless(request: Request, error: ProjectorError) -> bool:
    """Whether a turn-off only failed to reach a projector that was off already."""
    already_off = isinstance(request, PowerRequest) and request.already_off
    return already_off and isinstance(error, UnreachableError | UnauthorizedError)
