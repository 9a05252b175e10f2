"""The one backup job that a projector can have at a time, and how far it has come."""

import asyncio
from collections.abc import Callable, Coroutine
from enum import StrEnum
from functools import partial
from typing import Any

from ..client import NotNowError, ProjectorError

# Each step is a state change, and a row in the recorder.
_PERCENT_STEP = 5

type Work[T] = Callable[[], Coroutine[Any, Any, T]]


class Activity(StrEnum):
    """What is being done with backups."""

    IDLE = "idle"
    SAVING = "saving"
    RESTORING = "restoring"
    COMPARING = "comparing"


class RunningJob:
    """A job that someone has asked for takes the place of one in the background."""

    def __init__(self) -> None:
        self.activity = Activity.IDLE
        self.percent: int | None = None
        self._listeners: set[Callable[[], None]] = set()
        self._job: asyncio.Task[Any] | None = None
        self._background: asyncio.Task[Any] | None = None

    def listen(self, listener: Callable[[], None]) -> Callable[[], None]:
        """Tell of progress, until the returned function is called."""
        self._listeners.add(listener)
        return partial(self._listeners.discard, listener)

    async def async_run[T](self, activity: Activity, work: Work[T]) -> T:
        """Run a job. It is cancelled along with its caller, or by `async_cancel`."""
        if self._job is not None:
            raise NotNowError("backup_running")

        async def in_turn() -> T:
            await _async_stop(self._background)
            return await work()

        self._job = job = asyncio.create_task(in_turn())
        try:
            self._show(activity, None)
            return await _async_outcome(job)
        finally:
            self._job = None
            self._show(Activity.IDLE, None)

    async def async_run_in_background(self, work: Work[None]) -> None:
        """Run a job that shows nowhere, unless another is running."""
        if self._job or self._background:
            raise NotNowError("backup_running")
        self._background = asyncio.create_task(work())
        try:
            await _async_outcome(self._background)
        finally:
            self._background = None

    async def async_cancel(self) -> None:
        """Stop the job, and wait until it has gone back to the input that it found."""
        await _async_stop(self._job)

    def progress(self, share: float) -> None:
        """Note how much of the job is done, from 0 to 1."""
        self._show(self.activity, int(share * 100) // _PERCENT_STEP * _PERCENT_STEP)

    def _show(self, activity: Activity, percent: int | None) -> None:
        if (activity, percent) != (self.activity, self.percent):
            self.activity, self.percent = activity, percent
            for listener in self._listeners:
                listener()


async def _async_stop(task: asyncio.Task[Any] | None) -> None:
    if task is not None:
        # Cancelling it twice would interrupt its way back.
        if not task.cancelling():
            task.cancel()
        await asyncio.wait([task])


async def _async_outcome[T](task: asyncio.Task[T]) -> T:
    try:
        return await task
    except asyncio.CancelledError:
        if (caller := asyncio.current_task()) and caller.cancelling():
            raise
        raise ProjectorError("backup_cancelled") from None
