"""Sole use of a projector, for a job of many reads and writes."""

import asyncio
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager

from ..clock import now
from ..errors import NotNowError, ProjectorError
from ..table.power import PowerState
from ..table.settings import Arguments, Value
from ..transport.request import Priority, priority
from .read.poller import Poller
from .read.reader import Reader
from .state.cache import ValueCache
from .state.connection import ConnectionTracker
from .state.identity import UnitCheck
from .state.power import PowerTracker
from .write.request_list import RequestList
from .write.wishes import Wishes

_PAUSE = 0.5
_LONGEST_SIGNAL_WAIT = 60.0


class Session:
    """Reads and writes that wait for their outcome, and are never left pending."""

    def __init__(self, cache: ValueCache, reader: Reader, wishes: Wishes) -> None:
        self._cache = cache
        self._reader = reader
        self._wishes = wishes

    async def read(self, key: str, arguments: Arguments | None = None) -> Value:
        """Read a setting from the projector."""
        return await self._reader.read(self._cache.model.settings[key], arguments or {})

    async def write(
        self,
        key: str,
        value: Value,
        arguments: Arguments | None = None,
        *,
        meant_for: Mapping[str, Value],
        confirm: bool = False,
    ) -> None:
        """Write a parsed value through every guard, and read it back.

        The settings in `meant_for` are read before and after. If one differs, the
        error is `context_changed` when nothing was written, and else `went_astray`.
        """
        row = self._cache.model.settings[key]
        await self._wishes.write_in_session(
            row, value, arguments or {}, meant_for, confirm
        )


class Sessions:
    """Opens one session at a time."""

    def __init__(
        self,
        *,
        cache: ValueCache,
        power: PowerTracker,
        connection: ConnectionTracker,
        unit: UnitCheck,
        reader: Reader,
        poller: Poller,
        requests: RequestList,
        wishes: Wishes,
    ) -> None:
        self._cache = cache
        self._power = power
        self._connection = connection
        self._unit = unit
        self._reader = reader
        self._poller = poller
        self._requests = requests
        self._wishes = wishes

    @asynccontextmanager
    async def open(self) -> AsyncIterator[Session]:
        """Let earlier requests and the signal settle first, and check the unit."""
        with priority(Priority.LONG_JOB):
            await self._settle()
            with self._wishes.reserved():
                self._unit.suspect()
                await self._poller.poll()
                if error := self._connection.error:
                    raise error
                yield Session(self._cache, self._reader, self._wishes)

    async def _settle(self) -> None:
        """Wait with the projector still free, since another input may be the remedy."""
        while self._power.state is PowerState.ON:
            no_signal = not self._requests.settings and await self._awaits_signal()
            if not (no_signal or self._requests.settings):
                return
            await asyncio.sleep(_PAUSE)

    async def _awaits_signal(self) -> bool:
        if now() > self._cache.disturbed_at + _LONGEST_SIGNAL_WAIT:
            return False
        for row in self._cache.readable(("signal_stable", "contrast")):
            try:
                return await self._reader.read(row, {}) is False
            except ProjectorError as error:
                return isinstance(error, NotNowError)
        return False
