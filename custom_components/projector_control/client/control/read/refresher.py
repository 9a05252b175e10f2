"""Reading settings in the background, whenever nobody else wants the wire."""

import asyncio
from collections import deque
from collections.abc import Callable
import math

from ...clock import now
from ...errors import (
    NoReplyError,
    OtherProjectorError,
    ProjectorError,
    UnauthorizedError,
    UnreachableError,
)
from ...protocols.driver import Driver
from ...table.model import NAMEPLATE
from ...table.power import PowerState
from ...table.settings import Setting
from ...transport.request import Priority, priority
from ..changes import Changes
from ..state.cache import Refusal, ValueCache
from ..state.connection import ConnectionTracker
from ..state.identity import UnitCheck
from ..state.power import PowerTracker
from ..tasks import Tasks
from ..write.request_list import RequestList
from ..write.requests import READ_BACK_AFTER
from .learner import Learner
from .reader import Reader
from .sharing import BackgroundJob, ForegroundJob
from .timetable import POLL_INTERVAL, Timetable, budget, freshness

# Overload is a reported cause of lock-ups. So many misses in so long ease the pace.
_MISSES, _MISS_WINDOW = 3, 600.0


class Refresher:
    """Reads what is stale and what is due, one run at a time."""

    def __init__(
        self,
        *,
        driver: Driver,
        cache: ValueCache,
        power: PowerTracker,
        connection: ConnectionTracker,
        unit: UnitCheck,
        reader: Reader,
        learner: Learner,
        requests: RequestList,
        changes: Changes,
        tasks: Tasks,
    ) -> None:
        self.on_identity_mismatch: Callable[[ProjectorError], None] = lambda _: None
        self.on_idle: Callable[[], None] = lambda: None
        self.foreground = ForegroundJob(driver.peer)
        self.background = BackgroundJob(driver.peer)
        self._driver = driver
        self._cache = cache
        self._power = power
        self._connection = connection
        self._unit = unit
        self._reader = reader
        self._learner = learner
        self._requests = requests
        self._changes = changes
        self._tasks = tasks
        self._run: asyncio.Task[None] | None = None
        self._timer: asyncio.TimerHandle | None = None
        self._polls = self._let_through_at = 0
        self._due: dict[str, None] = {}
        self._held: dict[str, None] = {}
        self._costs: dict[str, int] = {}
        self._misses = deque([-math.inf] * _MISSES, maxlen=_MISSES)
        self._basis: object = None
        self._timetable = Timetable((), (), {}, 0)

    def note_miss(self) -> None:
        """Count a reply that did not come."""
        self._misses.append(now())

    def note_poll(self, cost: int) -> None:
        """Add what the timetable has for a poll that took so many requests."""
        cache, on = self._cache, self._power.state is PowerState.ON
        struggling = now() - self._misses[0] < _MISS_WINDOW
        interval = POLL_INTERVAL - self._driver.confirm_time
        allowed = budget(on, cache.extras > 0, struggling, interval)
        reads = allowed - cost - self.background.note_poll(allowed)
        keys = (cache.watched.keys() - NAMEPLATE) | self._unit.nameplate.keys()
        silent = {key for key, why in cache.refusals.items() if why is Refusal.SILENCE}
        basis = cache.model, keys, dict(cache.refusals), dict(self._costs), reads
        if basis != self._basis:
            rows = [row for row in cache.readable(keys) if on or row.in_standby]
            self._basis = basis
            self._timetable = Timetable(
                rows, silent, self._costs, reads, cache.extras > 0
            )
        self._polls += 1
        due = self._timetable.due(self._polls)
        self._due |= dict.fromkeys(due if on else self._spaced_out(due, reads))
        cache.grant_second_chances()

    def _spaced_out(self, due: list[str], reads: float) -> list[str]:
        """Let one through at a time, since standby has room for two a minute."""
        self._held |= dict.fromkeys(due)
        earned = (self._polls - self._let_through_at + 0.5) * reads
        # Where the polls alone use up the limit, the timetable is sparse already.
        if not self._held or 0 < earned < 1:
            return []
        self._let_through_at = self._polls
        del self._held[key := next(iter(self._held))]
        return [key]

    def start(self) -> None:
        """Start a run, unless one is under way."""
        if self._run is None or self._run.done():
            self._run = self._tasks.start(self._read_all())

    def start_soon(self) -> None:
        """Start a run once commands have stopped coming."""
        if self._timer is not None:
            self._timer.cancel()
        self._timer = self._tasks.later(READ_BACK_AFTER, self.start)

    async def _read_all(self) -> None:
        with priority(Priority.REFRESH):
            while (row := self._next()) and await self._read(row):
                pass
        if not (self._connection.error or self._requests.settings):
            self.background.offer_turn()
        self.on_idle()

    def _next(self) -> Setting | None:
        cache = self._cache
        # If the projector may be gone, a read would delay the poll that finds out.
        in_doubt = self._connection.error or self._driver.peer.stalled
        if in_doubt or self._power.state is PowerState.WARMING_UP:
            return None
        if not self.foreground.has_room_for(Priority.REFRESH):
            return None
        # What is due has a deadline, which a long run of stale settings would break.
        while self._due:
            del self._due[key := next(iter(self._due))]
            if (rows := cache.readable([key])) and self._wanted(rows[0]):
                return rows[0]
        # A scene's exchanges follow each other closely, and each read would delay one.
        if self._requests.writing_in_context or self.foreground.is_running:
            return None
        stale = filter(self._wanted, cache.readable(cache.stale))
        return min(stale, key=self._urgency, default=None)

    def _wanted(self, row: Setting) -> bool:
        if self._power.state is not PowerState.ON and not row.in_standby:
            return False
        # Until a new input or mode has been read back, a value may be the old one's.
        if self._requests.awaiting_read_back(self._cache.model.ancestors(row.key)):
            return False
        # The writer reads back whatever it is working on.
        return not self._requests.find(row.key)

    def _urgency(self, row: Setting) -> tuple[bool, int, int, str]:
        cache = self._cache
        depth = len(cache.model.ancestors(row.key))
        return row.key not in cache.watched, depth, freshness(row), row.key

    async def _read(self, row: Setting) -> bool:
        """Read one setting, and say whether to go on before the next power poll."""
        key = row.key
        state, sent = self._power.state, self._driver.peer.sent[Priority.REFRESH]
        self._due.pop(key, None)
        try:
            if key in self._unit.nameplate:
                self._cache.mark_read(key)
                await self._unit.check(key)
            else:
                await self._reader.read(row, {}, cached=True)
        except ProjectorError as error:
            return self._note_failure(key, error, state)
        finally:
            if not self._learner.busy:
                cost = self._driver.peer.sent[Priority.REFRESH] - sent
                self._costs.pop(key, None)
                self._costs |= {key: cost} if cost > 1 else {}
        return True

    def _note_failure(
        self, key: str, error: ProjectorError, state: PowerState | None
    ) -> bool:
        cut_off = isinstance(error, UnreachableError | UnauthorizedError)
        silence = isinstance(error, NoReplyError)
        if isinstance(error, OtherProjectorError):
            self.on_identity_mismatch(error)
        elif silence and self._cache.refusals.get(key) is not Refusal.SILENCE:
            self.note_miss()
        # A lost connection says nothing about the setting, and nor does a refusal
        # across a change of power.
        if (silence or not cut_off) and state is self._power.state:
            self._cache.refuse(key, error, state is PowerState.ON)
            self._changes.tell(key)
        return not cut_off
