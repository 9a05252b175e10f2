"""What a driver asks the link to do, and how urgently."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from enum import IntEnum

from .stream import Finder

# The slowest reply that any source reports took 3.2 s.
REPLY_TIMEOUT = 3.5


@dataclass(frozen=True, kw_only=True)
class Request:
    """One frame, and the rules for its reply."""

    frame: bytes
    find: Finder
    about: str
    """The setting or key, for the frame log."""
    repeatable: bool
    """Carrying it out twice does no harm. Keys and steps are not repeatable."""
    timeout: float = REPLY_TIMEOUT
    optional: bool = False
    """Silence is no error."""
    anonymous: bool = False
    """The reply does not say what it answers, so a late one could pass for it."""
    gap: float = 0.0
    """The silence owed after the reply, or after the frame if none comes."""
    settle: float = 0.0
    """The silence that must follow a reply before it is believed."""
    hidden: bool = False
    """The frame log must not show the frame or its reply."""
    redact: Callable[[bytes], bytes] = bytes
    """Masks a secret that every frame carries."""


class Priority(IntEnum):
    """Who gets the wire first."""

    COMMAND = 0
    POWER_POLL = 1
    LONG_JOB = 2
    REFRESH = 3

    @property
    def awaited(self) -> bool:
        """Whether someone is waiting, which makes a second try worth its time."""
        return self in (Priority.COMMAND, Priority.LONG_JOB)


# A context variable spares every driver method a parameter that it would only pass on.
current_priority = ContextVar("priority", default=Priority.COMMAND)


@contextmanager
def priority(level: Priority) -> Iterator[None]:
    """Give every exchange inside the block this priority."""
    token = current_priority.set(level)
    try:
        yield
    finally:
        current_priority.reset(token)


retry_silence = ContextVar("retry_silence", default=True)


@contextmanager
def no_retry_after_silence() -> Iterator[None]:
    """Leave it to the caller to send again, since much can change in a time-out."""
    token = retry_silence.set(False)
    try:
        yield
    finally:
        retry_silence.reset(token)
