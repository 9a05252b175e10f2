"""Reading settings in the background, whenever nobody else wants the wire."""

import asyncio
from collections.abc import Callable

from ..errors import NoReplyError, ProjectorError, UnauthorizedError, UnreachableError
from ..table.power import PowerState
from ..transport.request import Priority, priority
from .access import Access
from .cache import ValueCache
from .power import PowerTracker
from .tasks import Tasks

# Long enough for a dragged slider or a run of keys to go on undisturbed.
_VERIFY_AFTER = 0.4


class Refresher:
    """Reads what is due, one run at a time."""

    def __init__(
        self,
        access: Access,
        readings: ValueCache,
        power: PowerTracker,
        in_doubt: Callable[[], bool],
        tasks: Tasks,
        changed: Callable[[str], None],
        finished: Callable[[], None],
    ) -> None:
        self._access = access
        self._readings = readings
        self._power = power
        self._in_doubt = in_doubt
        self._tasks = tasks
        self._changed = changed
        self._finished = finished
        self._run: asyncio.Task[None] | None = None
        self._timer: asyncio.TimerHandle | None = None
        self._closed = False

    def now(self) -> None:
        """Start a run, unless one is under way."""
        if not self._closed and (self._run is None or self._run.done()):
            self._run = self._tasks.start(self._read_all_due())

    def soon(self) -> None:
        """Start a run once commands have stopped coming."""
        if self._timer is not None:
            self._timer.cancel()
        if not self._closed:
            self._timer = asyncio.get_running_loop().call_later(_VERIFY_AFTER, self.now)

    def close(self) -> None:
        """Start no more runs."""
        self._closed = True
        self.soon()

    async def _read_all_due(self) -> None:
        with priority(Priority.REFRESH):
            while await self._read_next():
                pass
        self._finished()

    async def _read_next(self) -> bool:
        """Read one setting, and say whether to go on before the next power poll."""
        state = self._power.state
        on = state is PowerState.ON
        # If it may be gone, a read would only delay the poll that settles the matter.
        if state is PowerState.WARMING_UP or self._in_doubt():
            return False
        if (setting := self._readings.next_due(on)) is None:
            return False
        try:
            await self._access.read(setting, {}, cached=True)
        except ProjectorError as error:
            cut_off = isinstance(error, UnreachableError | UnauthorizedError)
            # A lost connection says nothing about the setting, and nor does a refusal
            # across a change of power.
            to_blame = isinstance(error, NoReplyError) or not cut_off
            if to_blame and state is self._power.state:
                self._readings.refuse(setting.key, error, on)
                self._changed(setting.key)
            return not cut_off
        return True
