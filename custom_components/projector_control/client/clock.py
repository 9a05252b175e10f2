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
