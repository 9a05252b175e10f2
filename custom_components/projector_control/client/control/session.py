"""Reads and writes for a job of many, which wait for a signal and for their outcome."""

import asyncio
from collections.abc import Collection, Mapping
from functools import partial
import math

from ..clock import now
from ..errors import ContextChangedError, NotNowError, NotTakenError
from ..table.model import INPUT, PICTURE_MODE
from ..table.power import PowerState
from ..table.settings import Arguments, Value
from .changes import Changes
from .read.poller import Poller
from .read.reader import Reader
from .read.signal import Signal, SignalProbe
from .state.cache import ValueCache
from .state.power import PowerTracker
from .write.retries import SETTLING_TIME
from .write.way_back import WayBack
from .write.wishes import Wishes

SIGNAL_WAIT = 15.0
"""How long a signal may take to lock after a change of input, mode or format."""
_PAUSE = 0.25
_MOST_RETRIES = 2


class Session:
    """Nothing that it writes is left pending."""

    def __init__(
        self,
        *,
        cache: ValueCache,
        power: PowerTracker,
        reader: Reader,
        signal: SignalProbe,
        poller: Poller,
        wishes: Wishes,
        way_back: WayBack,
        changes: Changes,
    ) -> None:
        self.way_back = way_back
        self._cache = cache
        self._power = power
        self._reader = reader
        self._signal = signal
        self._poller = poller
        self._wishes = wishes
        self._changes = changes
        self._absent_since = math.inf
        self._unsteady_until = cache.disturbed_at + SETTLING_TIME
        """Until then, the last change may still cost the picture."""
        self._ignored: set[str] = set()
        """The writes on this input that have had no effect, however long we waited."""

    async def read(self, key: str, arguments: Arguments | None = None) -> Value:
        """Read a setting. After a refusal, wait for any signal and read again."""
        row = self._cache.model.settings[key]
        try:
            return await self._reader.read(row, arguments or {})
        except NotNowError:
            if await self.await_signal() is Signal.ABSENT:
                raise
        return await self._reader.read(row, arguments or {})

    async def await_signal(self, afresh: bool = False) -> Signal:
        """Wait for a missing signal. One loss is waited for once, unless `afresh`."""
        if afresh:
            self._absent_since = math.inf
        polled = False
        while (signal := await self._signal.check()) is Signal.ABSENT:
            self._absent_since = min(self._absent_since, now())
            if not polled:
                # A projector that has been switched off has no signal either.
                await self._poller.poll()
                polled = True
            if now() >= self._absent_since + SIGNAL_WAIT or not self._is_on:
                return signal
            await asyncio.sleep(_PAUSE)
        self._absent_since = math.inf
        return signal

    @property
    def _is_on(self) -> bool:
        return self._power.state is PowerState.ON

    def overrule(self, keys: Collection[str]) -> None:
        """Withdraw the earlier wishes for settings that this job is going to set."""
        self._wishes.held.overrule(keys)

    async def write_once(
        self,
        key: str,
        value: Value,
        arguments: Arguments | None = None,
        *,
        meant_for: Mapping[str, Value],
        confirm: bool = False,
        read_first: bool = False,
    ) -> None:
        """Write a parsed value through every guard, and read it back.

        The settings in `meant_for` are read before and after. If one differs, the
        error is `context_changed` when nothing was written, and else `went_astray`.
        """
        row, began = self._cache.model.settings[key], now()
        # This has the way back stored before the projector leaves its input or mode.
        if key in (INPUT, PICTURE_MODE):
            self._changes.tell()
        await self._wishes.write_in_session(
            row, value, arguments or {}, meant_for, confirm, read_first=read_first
        )
        self._unsteady_until = now() + SIGNAL_WAIT
        if key == INPUT:
            self._absent_since = began
            self._ignored.clear()

    async def write(
        self,
        key: str,
        value: Value,
        arguments: Arguments | None = None,
        *,
        meant_for: Mapping[str, Value],
        confirm: bool = False,
    ) -> None:
        """Write a value, and try again if a missing signal has stood in its way."""
        write = partial(
            self.write_once, key, value, arguments, meant_for=meant_for, confirm=confirm
        )
        name, retries = repr((key, arguments, value)), 0
        while True:
            try:
                is_readable = self._cache.model.settings[key].readable
                return await write(read_first=is_readable and retries > 0)
            except ContextChangedError:
                raise
            except (NotNowError, NotTakenError) as error:
                is_ignored = isinstance(error, NotTakenError)
                if is_ignored and await self._may_be_locking(name):
                    await asyncio.sleep(_PAUSE)
                    continue
                retries += 1
                if retries > _MOST_RETRIES or not await self._signal_explains(retries):
                    raise

    async def _may_be_locking(self, write: str) -> bool:
        """Whether a model that cannot tell of its signal may just have lacked one."""
        if write in self._ignored or await self._signal.check() is not Signal.UNKNOWN:
            return False
        if now() >= self._unsteady_until:
            self._ignored.add(write)
        return self._is_on and write not in self._ignored

    async def _signal_explains(self, failures: int) -> bool:
        """Wait for a missing signal, and say whether a failed write may work now."""
        began = now()
        if await self.await_signal() is Signal.ABSENT:
            return False
        # The signal may also have come back just before it was checked.
        just_locked = failures == 1 and began < self._unsteady_until
        return just_locked or self._signal.absent_at >= began
