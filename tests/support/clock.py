"""A clock that jumps to the next timer whenever the event loop has nothing to do."""

from contextlib import contextmanager
import select
from unittest.mock import patch

# Not the machine's uptime, with which rounding, and so the order of timers, would vary.
_START = 1000.0


@contextmanager
def fast_clock(loop):
    """Let `asyncio.sleep(3600)` pass at once, while sockets and ptys stay real."""
    now = _START
    jobs = set()
    real_select = loop._selector.select
    real_run_in_executor = loop.run_in_executor

    def run_in_executor(executor, func, *args):
        job = real_run_in_executor(executor, func, *args)
        jobs.add(job)
        job.add_done_callback(jobs.discard)
        return job

    def bytes_under_way():
        # Unlike epoll, poll makes the kernel hand over what a pty still buffers.
        poll = select.poll()
        for key in loop._selector.get_map().values():
            poll.register(key.fd, select.POLLOUT if key.events & 2 else select.POLLIN)
        return poll.poll(0)

    def jumping_select(timeout):
        nonlocal now
        if timeout == 0:
            return real_select(0)
        if jobs or timeout is None or bytes_under_way():
            return real_select(0.01)
        # Rounded, so that one jump and two shorter ones end at the very same time.
        # It always moves, or a timer that checks the time would be set again for ever.
        now = round(now + max(timeout, 1e-7), 7)
        return []

    with (
        patch.object(loop, "time", lambda: now),
        patch.object(loop, "run_in_executor", run_in_executor),
        patch.object(loop._selector, "select", jumping_select),
        # Days into a test, the default resolution is lost in rounding.
        patch.object(loop, "_clock_resolution", 1e-6),
    ):
        yield
