"""Opening a session, in which a job has the projector alone or beside commands."""

import asyncio
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, nullcontext

from ..clock import now
from ..table.power import PowerState
from ..transport.request import Priority, priority
from .read.poller import Poller
from .read.refresher import Refresher
from .read.signal import Signal, SignalProbe
from .session import SIGNAL_WAIT, Session
from .state.cache import ValueCache
from .state.connection import ConnectionTracker
from .state.identity import UnitCheck
from .state.power import PowerTracker
from .write.request_list import RequestList
from .write.setting_request import SettingRequest
from .write.wishes import Wishes

_PAUSE = 0.5
_LONGEST_SIGNAL_WAIT = 60.0


class Sessions:
    """Lets the earlier requests end, checks the unit, and holds polling back."""

    def __init__(
        self,
        *,
        make_session: Callable[[], Session],
        cache: ValueCache,
        power: PowerTracker,
        connection: ConnectionTracker,
        unit: UnitCheck,
        signal: SignalProbe,
        poller: Poller,
        refresher: Refresher,
        requests: RequestList,
        wishes: Wishes,
    ) -> None:
        self._make_session = make_session
        self._cache = cache
        self._power = power
        self._connection = connection
        self._unit = unit
        self._signal = signal
        self._poller = poller
        self._refresher = refresher
        self._requests = requests
        self._wishes = wishes

    @asynccontextmanager
    async def open(self, *, alone: bool, needs_signal: bool) -> AsyncIterator[Session]:
        """Open one. If it is `alone`, other wishes wait until it has ended."""
        with priority(Priority.LONG_JOB):
            await self._settle(needs_signal)
            try:
                with (
                    self._wishes.reserved() if alone else nullcontext(),
                    self._refresher.foreground.running(),
                ):
                    self._unit.suspect()
                    await self._poller.poll()
                    if error := self._connection.error:
                        raise error
                    # A command may have come during that poll.
                    await self._settle(needs_signal=False)
                    yield self._make_session()
            finally:
                self._refresher.start_soon()

    async def _settle(self, needs_signal: bool) -> None:
        """Wait with the projector still free, since another input may be the remedy."""
        while self._power.state is PowerState.ON:
            busy = any(map(self._is_under_way, self._requests.settings))
            if not (busy or (needs_signal and await self._awaits_signal())):
                return
            await asyncio.sleep(_PAUSE)

    def _is_under_way(self, request: SettingRequest) -> bool:
        """Whether a request may end soon. One that is ignored can wait for minutes."""
        began = max(request.asked_at, self._cache.disturbed_at)
        stuck = request.pending and now() >= began + SIGNAL_WAIT
        return request.on_the_wire or request.being_verified or not stuck

    async def _awaits_signal(self) -> bool:
        recent = now() < self._cache.disturbed_at + _LONGEST_SIGNAL_WAIT
        return recent and await self._signal.check() is Signal.ABSENT
