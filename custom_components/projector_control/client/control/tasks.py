"""Work that outlives the call that started it."""

import asyncio
from collections.abc import Callable, Coroutine
from typing import Any


class Tasks:
    """Owns a projector's tasks and timers, so that closing it leaves none behind."""

    def __init__(self) -> None:
        self.closed = False
        self._tasks: set[asyncio.Task[None]] = set()
        self._timers: set[asyncio.TimerHandle] = set()

    def start(self, work: Coroutine[Any, Any, None]) -> asyncio.Task[None]:
        """Run something in the background, unless the projector is closed."""
        task = asyncio.create_task(work, name="projector")
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)
        if self.closed:
            task.cancel()
        return task

    def later(self, delay: float, action: Callable[[], None]) -> asyncio.TimerHandle:
        """Do something after a delay, unless the projector is closed first."""
        loop = asyncio.get_running_loop()
        timer = loop.call_later(delay, action)
        live = (t for t in self._timers if t.when() > loop.time() and not t.cancelled())
        self._timers = {timer, *live}
        if self.closed:
            timer.cancel()
        return timer

    async def close(self) -> None:
        """Cancel everything, and wait for it to end."""
        self.closed = True
        for timer in self._timers:
            timer.cancel()
        for task in self._tasks:
            task.cancel()
        if self._tasks:
            await asyncio.wait(self._tasks)
