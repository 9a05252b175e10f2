"""Asking a unit in the background which settings and options it has."""

import asyncio
from collections.abc import Callable
import logging

from ...errors import ProjectorError, UnexpectedError, wrap_unexpected
from ...protocols.driver import Driver
from ...transport.request import Priority, priority
from ..tasks import Tasks

_LOGGER = logging.getLogger(__name__)


class Learner:
    """Learns at first contact, and again when the unit comes on and may tell more."""

    def __init__(self, driver: Driver, tasks: Tasks) -> None:
        self.on_done: Callable[[], None] = lambda: None
        self.busy = False
        self._driver = driver
        self._tasks = tasks
        self._due = True
        self._run: asyncio.Task[None] | None = None

    def ask_again(self) -> None:
        """Learn again at the next chance."""
        self._due = True

    def start_if_due(self) -> None:
        """Start learning, unless that is under way or there is nothing to learn."""
        if self._due and not self.busy:
            self._due, self.busy = False, True
            self._run = self._tasks.start(self._learn())

    async def finish(self) -> None:
        """Wait until the learning that is under way has ended."""
        if self._run is not None and not self._run.done():
            await asyncio.wait([self._run])

    async def _learn(self) -> None:
        try:
            with priority(Priority.REFRESH), wrap_unexpected("profile"):
                await self._driver.learn()
        except ProjectorError as error:
            self._due |= not isinstance(error, UnexpectedError)
            _LOGGER.debug("Trying again after the next poll: %s", error.key)
        finally:
            self.busy = False
        self.on_done()
