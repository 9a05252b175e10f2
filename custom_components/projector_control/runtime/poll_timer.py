"""Says when to poll.

A coordinator's own timer counts from the whole second in which a poll ended, so it
can run half a second late, and it cannot be brought forward.
"""

import asyncio
from collections.abc import Callable, Coroutine
import math
import random
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

# The time that a poll takes counts toward the interval, up to this many seconds.
_LONGEST_CREDIT = 0.5
_STAGGER = 0.4
# Waking up costs more than a poll does, so polls that are close together share a tick.
_TICK = 0.25


class PollTimer:
    """Counts each interval from the start of the last poll."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        poll: Callable[[], Coroutine[Any, Any, None]],
    ) -> None:
        self.stopped = False
        self._hass = hass
        self._entry = entry
        self._poll = poll
        self._polled_at = -math.inf
        self._fired_for: float | None = None
        self._next: asyncio.TimerHandle | None = None

    @callback
    def async_poll_started(self) -> None:
        """Record that a poll has started, and cancel the timer until it ends."""
        self._cancel()
        # Count from when the poll was due, so that timer delays do not accumulate.
        self._polled_at = self._fired_for or self._hass.loop.time()
        self._fired_for = None

    @callback
    def async_stagger(self) -> None:
        """Shift the next poll at random, so that projectors are not polled together."""
        self._polled_at -= random.uniform(0, _STAGGER)

    @callback
    def async_schedule(self, interval: float) -> None:
        """Set the time of the next poll."""
        self._cancel()
        if not (self.stopped or self._entry.pref_disable_polling):
            due = self._due(interval)
            self._next = self._hass.loop.call_at(due, self._fire, due)

    @callback
    def async_hasten(self, interval: float) -> None:
        """Bring the next poll forward if this interval makes it due sooner."""
        if self._next is not None and self._due(interval) < self._next.when():
            self.async_schedule(interval)

    @callback
    def async_stop(self) -> None:
        """Start no more polls."""
        self.stopped = True
        self._cancel()

    def _due(self, interval: float) -> float:
        start = max(self._polled_at, self._hass.loop.time() - _LONGEST_CREDIT)
        return (start + interval) // _TICK * _TICK

    def _fire(self, due: float) -> None:
        self._next, self._fired_for = None, due
        self._entry.async_create_background_task(self._hass, self._poll(), "poll")

    def _cancel(self) -> None:
        if self._next is not None:
            self._next.cancel()
            self._next = None
