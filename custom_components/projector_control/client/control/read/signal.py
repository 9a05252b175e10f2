"""Finding out whether a refusal was for want of a signal."""

import asyncio
from contextlib import suppress
from enum import Enum, auto
import math

from ...clock import now
from ...errors import (
    BusyError,
    FaultError,
    NotNowError,
    ProjectorError,
    UnreachableError,
)
from ...table.settings import Setting
from ..state.cache import ValueCache
from .reader import Reader

_SIGNAL_STABLE, _SIGNAL, _NO_SIGNAL = "signal_stable", "signal", "no_signal"
_SIGNAL_PROBE = ("contrast", "brightness")
"""A model that refuses anything without a signal refuses these. It takes both to
tell, since either may be greyed out."""


class Signal(Enum):
    """Whether the present input has a steady signal."""

    PRESENT = auto()
    ABSENT = auto()
    UNKNOWN = auto()
    """The model cannot tell, and may ignore a write while it has no signal."""


class SignalProbe:
    """Asks the projector about its signal, once for all the requests that wait."""

    def __init__(self, cache: ValueCache, reader: Reader) -> None:
        self.state = Signal.UNKNOWN
        self.checked_at = -math.inf
        """When the last check ended."""
        self.absent_at = -math.inf
        """The last check that found no signal."""
        self._cache = cache
        self._reader = reader
        self._lock = asyncio.Lock()
        self._checks = 0

    async def check(self) -> Signal:
        """Ask the projector. A lost reply leaves the state as it was."""
        checks = self._checks
        async with self._lock:
            if checks == self._checks:
                with suppress(UnreachableError):
                    self.state = await self._ask()
                self._checks += 1
                self.checked_at = now()
                if self.state is Signal.ABSENT:
                    self.absent_at = now()
        return self.state

    async def _ask(self) -> Signal:
        for row in self._cache.readable((_SIGNAL_STABLE, _SIGNAL)):
            try:
                value = await self._reader.read(row, {})
            except UnreachableError:
                raise
            except ProjectorError:
                continue
            if value is False or value == _NO_SIGNAL:
                return Signal.ABSENT
            if value is not None:
                return Signal.PRESENT
        probes = self._cache.readable(_SIGNAL_PROBE)
        # While the signal is known to be missing, one refusal shows that it still is.
        for row in probes[:1] if self.state is Signal.ABSENT else probes:
            if not await self._is_refused(row):
                return Signal.UNKNOWN
        return Signal.ABSENT if probes else Signal.UNKNOWN

    async def _is_refused(self, row: Setting) -> bool:
        try:
            await self._reader.read(row, {})
        except UnreachableError:
            raise
        except BusyError, FaultError:
            return False
        except ProjectorError as error:
            return isinstance(error, NotNowError)
        return False
