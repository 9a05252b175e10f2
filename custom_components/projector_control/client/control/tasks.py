"""Work that outlives the call that started it."""

import asyncio
from collections.abc import Awaitable, Callable, Coroutine, Hashable
from typing import Any

from ..errors import ProjectorError, UnreachableError
from ..transport.request import Priority, priority


class Target[T]:
    """A wanted value that a later request can replace."""

    def __init__(self, value: T) -> None:
        self.value = value
        self.untaken = True

    def take(self) -> T:
        """Return the latest value, which is now being worked towards."""
        self.untaken = False
        return self.value


class Tasks:
    """Owns a projector's tasks, so that closing it leaves none behind."""

    def __init__(self) -> None:
        self._tasks: set[asyncio.Task[None]] = set()
        self._pursuits: dict[Hashable, tuple[Target[Any], asyncio.Task[None]]] = {}

    def start(self, work: Coroutine[Any, Any, None]) -> asyncio.Task[None]:
        """Run something in the background."""
        task = asyncio.create_task(work, name="projector")
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)
        return task

    def target_of(self, name: Hashable) -> Target[Any] | None:
        """Return what is being pursued under a name, if anything is."""
        target, task = self._pursuits.get(name, (None, None))
        return None if task is None or task.done() else target

    async def pursue[T](
        self, name: Hashable, value: T, reach: Callable[[Target[T]], Awaitable[None]]
    ) -> None:
        """Reach a value, or the one that replaces it meanwhile: the latest wins."""
        if target := self.target_of(name):
            target.value, target.untaken = value, True
        else:
            target = Target(value)
            task = self.start(_reach_latest(target, reach))
            # Every caller may have been cancelled by the time that it fails.
            task.add_done_callback(lambda done: done.cancelled() or done.exception())
            self._pursuits[name] = target, task
        _, task = self._pursuits[name]
        await asyncio.wait([task])
        if task.cancelled():
            raise UnreachableError("closed")
        task.result()

    async def close(self) -> None:
        """Cancel everything, and wait for it to end."""
        for task in self._tasks:
            task.cancel()
        if self._tasks:
            await asyncio.wait(self._tasks)


async def _reach_latest[T](
    target: Target[T], reach: Callable[[Target[T]], Awaitable[None]]
) -> None:
    with priority(Priority.COMMAND):
        while target.untaken:
            target.take()
            try:
                await reach(target)
            except ProjectorError:
                if not target.untaken:
                    raise
