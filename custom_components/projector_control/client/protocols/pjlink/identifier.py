"""PJLink beside a protocol that controls a unit but cannot tell which unit it is."""

import asyncio
from collections.abc import Callable
import logging
import math
from typing import Any

from ...clock import now, wait_for_event
from ...errors import (
    DroppedError,
    NotNowError,
    NotToldError,
    UnauthorizedError,
    UnreachableError,
)
from ...transport.endpoint import TcpEndpoint
from . import values
from .frames import CLSS, INF1, INF2, INST, NAME, PORT, SNUM, Command
from .visit import Visit, visit

_LOGGER = logging.getLogger(__name__)

# The longest that anyone waits for the next line. The visit goes on without them.
_PATIENCE = 0.5
# The readings of one check of identity share a visit.
_FRESH = 2.0
_RETRY_PAUSE, _PAUSE_AFTER_FAILURE = 0.1, 10.0
_PAUSE_AFTER_REFUSAL, _LONGEST_PAUSE = 3600.0, 86400.0


class Identifier:
    """Visits in the background. No failure of a visit reaches its caller."""

    def __init__(
        self,
        host: str,
        password: str,
        learned: Callable[[dict[str, Any]], None],
        class_2: bool,
    ) -> None:
        self._endpoint = TcpEndpoint(host, PORT)
        self._password = password
        self._learned = learned
        self._class_2 = class_2
        self._answers: dict[Command, str] = {}
        self._awaited: set[Command] = set()
        self._task: asyncio.Task[None] | None = None
        self._progress = asyncio.Event()
        self._heard_at = self._fresh_until = self._next_visit = -math.inf
        self._refusal_pause = _PAUSE_AFTER_REFUSAL
        self._curious = self._stalled = self._gave_up = False

    def learn(self) -> None:
        """Ask for the maker and the inputs too, while the unit is known to be ours."""
        self._start()
        self._curious = self._task is not None

    def note_outage(self) -> None:
        """Give the port a new chance: its silence may have been the whole unit's."""
        self._stalled = self._gave_up = False

    async def wait(self, command: Command | None = None) -> None:
        """Wait for one answer or for all, as long as they keep coming promptly."""
        while self._task and (command is None or command in self._awaited):
            deadline = self._heard_at + _PATIENCE
            if self._stalled or not await wait_for_event(self._progress, deadline):
                self._gave_up = True
                return

    async def read(self, command: Command) -> str:
        """Return an answer, which from a slow unit is that of the visit before."""
        if now() >= self._fresh_until:
            self._start()
        await self.wait(command)
        if (said := self._answers.get(command)) is None:
            raise NotToldError
        if not said:
            raise NotNowError("not_told")
        return said

    async def close(self) -> None:
        """End any visit, and start no more."""
        self._next_visit = math.inf
        if task := self._task:
            task.cancel()
            await asyncio.wait([task])

    def _start(self) -> None:
        if self._task is None and now() >= self._next_visit:
            # What came too late for the last reader is still news to the next.
            if not self._gave_up:
                self._answers.clear()
            self._gave_up = False
            self._awaited, self._heard_at = {INF2, NAME, SNUM}, now()
            self._task = asyncio.create_task(self._visit(), name="projector identity")

    async def _visit(self) -> None:
        pause, stalled = _PAUSE_AFTER_FAILURE, False
        try:
            try:
                await self._interview()
            except DroppedError:
                if not self._curious:
                    raise
                # At set-up, a unit that takes one client may still count our last.
                await asyncio.sleep(_RETRY_PAUSE)
            # Also if `learn` was called as the visit was ending.
            if self._curious:
                await self._interview()
        except UnauthorizedError:
            _LOGGER.debug("PJLink wants another password than the control port")
            pause = self._refusal_pause
            self._refusal_pause = min(2 * pause, _LONGEST_PAUSE)
        except UnreachableError as error:
            _LOGGER.debug("PJLink does not tell who the projector is: %s", error.key)
            stalled = now() - self._heard_at >= _PATIENCE
        else:
            pause, self._fresh_until = 0, now() + _FRESH
            self._refusal_pause = _PAUSE_AFTER_REFUSAL
        finally:
            for command in self._awaited:
                self._answers.pop(command, None)
            self._task, self._stalled, self._curious = None, stalled, False
            self._next_visit = max(self._next_visit, now() + pause)
            self._progress.set()

    def _heard(self) -> None:
        self._heard_at = now()
        self._progress.set()

    async def _ask(self, unit: Visit, command: Command) -> str:
        said = self._answers[command] = await unit.ask(command)
        self._awaited.discard(command)
        self._heard()
        return said

    async def _interview(self) -> None:
        async with visit(self._endpoint, self._password) as unit:
            self._heard()
            await self._ask_all(unit)

    async def _ask_all(self, unit: Visit) -> None:
        model_name = values.text(await self._ask(unit, INF2))
        await self._ask(unit, NAME)
        if self._curious:
            self._class_2 = values.is_class_2(await self._ask(unit, CLSS))
            told = {
                "class_2": self._class_2,
                "model_name": model_name,
                "maker": values.maker(await self._ask(unit, INF1)),
                "inputs": values.inputs(await self._ask(unit, INST)),
            }
            self._curious = False
            self._learned({key: value for key, value in told.items() if value})
        if self._class_2:
            await self._ask(unit, SNUM)
