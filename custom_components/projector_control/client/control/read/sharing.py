"""How polling and a job of many reads share the wire. It does no I/O."""

import asyncio
from collections import Counter, deque
from collections.abc import Iterator
from contextlib import contextmanager

from ...transport.link import Peer
from ...transport.request import Priority

# Polling gets one request for so many of a job that someone is waiting for.
_JOB_REQUESTS_PER_POLL = 12

_POLLS_A_MINUTE = 12
# What a background job may send after one poll.
_BURST = 4
# The timetable's load varies by up to so many requests from one minute to the next.
_MARGIN = 5
_BACKGROUND_SHARE = 0.25


class ForegroundJob:
    """Holds polling back while a backup runs, which matters when replies are slow."""

    def __init__(self, peer: Peer) -> None:
        self._peer = peer
        self._sent_before: Counter[Priority] | None = None

    @contextmanager
    def running(self) -> Iterator[None]:
        """Count the requests from here on."""
        self._sent_before = self._peer.sent.copy()
        try:
            yield
        finally:
            self._sent_before = None

    @property
    def is_running(self) -> bool:
        """Whether there is such a job."""
        return self._sent_before is not None

    def has_room_for(self, level: Priority) -> bool:
        """Whether a poll, or a reading that comes after the polls, may go out now."""
        if self._sent_before is None:
            return True
        sent = self._peer.sent - self._sent_before
        others = sum(sent[each] for each in {Priority.POWER_POLL, level})
        return (others + 1) * _JOB_REQUESTS_PER_POLL <= sent[Priority.LONG_JOB]


class BackgroundJob:
    """Gives a job that nobody waits for what the request limit leaves over."""

    def __init__(self, peer: Peer) -> None:
        self._peer = peer
        self._is_running = False
        self._turn = asyncio.Event()
        self._sent_at_polls: deque[int] = deque(maxlen=_POLLS_A_MINUTE)
        self._limit = 0.0
        self._polls_since_turn = _POLLS_A_MINUTE

    @contextmanager
    def running(self) -> Iterator[None]:
        """Have the timetable leave room for the job."""
        self._is_running = True
        try:
            yield
        finally:
            self._is_running = False

    def note_poll(self, budget: float) -> float:
        """Take the requests allowed for each poll, and return the job's part."""
        self._sent_at_polls.append(self._peer.sent.total())
        self._limit = budget * len(self._sent_at_polls) - _MARGIN
        self._polls_since_turn += 1
        # A job's last requests count against the limit for a minute after its end.
        counts = self._is_running or self._polls_since_turn <= _POLLS_A_MINUTE
        return budget * _BACKGROUND_SHARE if counts else 0.0

    def offer_turn(self) -> None:
        """Let the job go on, at most once a poll, if the last minute has room."""
        if not self._sent_at_polls:
            return
        sent = self._peer.sent.total() - self._sent_at_polls[0]
        if sent + _BURST <= self._limit:
            self._limit = 0.0
            self._turn.set()

    async def wait_for_turn(self) -> int:
        """Wait until there is room, and return how many requests may be sent."""
        self._turn.clear()
        await self._turn.wait()
        self._polls_since_turn = 0
        return _BURST
