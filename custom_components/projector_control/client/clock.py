"""Time as the event loop keeps it."""

import asyncio


def now() -> float:
    """Return seconds on the clock that the loop's timers use."""
    return asyncio.get_running_loop().time()


async def wait_for_event(event: asyncio.Event, deadline: float | None) -> bool:
    """Wait until the event is next set, and say whether that was in time."""
    event.clear()
    try:
        async with asyncio.timeout_at(deadline):
            return await event.wait()
    except TimeoutError:
        return False


class Wakeup:
    """`wait_for_event` for one waiter. Every exchange waits, and this is lighter."""

    _waiter: asyncio.Future[bool] | None = None

    def set(self, in_time: bool = True) -> None:
        """End the wait, if there is one."""
        if self._waiter is not None and not self._waiter.done():
            self._waiter.set_result(in_time)

    async def wait(self, deadline: float | None) -> bool:
        """Wait until it is next set, and say whether that was in time."""
        loop = asyncio.get_running_loop()
        self._waiter = loop.create_future()
        if deadline is None:
            return await self._waiter
        timer = loop.call_at(deadline, self.set, False)
        try:
            return await self._waiter
        finally:
            timer.cancel()
