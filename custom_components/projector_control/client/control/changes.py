"""Tells the program and the waiting requests that something has changed."""

import asyncio
from collections.abc import Callable
import math

from ..clock import wait_for_event
from ..table.power import PowerState
from .activity import Activity
from .state.cache import ValueCache
from .state.connection import ConnectionTracker
from .state.power import PowerTracker


class Changes:
    """Announces changes, and clears the values that a change of power outdates."""

    def __init__(
        self,
        cache: ValueCache,
        power: PowerTracker,
        connection: ConnectionTracker,
        listener: Callable[[str | None], None],
    ) -> None:
        self.on_power_change: Callable[[PowerState | None], None] = lambda _: None
        """Is given the earlier state, when power or the connection has changed."""
        self.activity = Activity()
        self._cache = cache
        self._power = power
        self._connection = connection
        self._listener = listener
        self._news = asyncio.Event()
        self._announced: object = None, False, False, False
        self._last_state: PowerState | None = None

    def tell(self, key: str | None = None) -> None:
        """Tell the program which setting has changed, or that anything may have."""
        self._listener(key)

    def wake_requests(self) -> None:
        """Have every waiting request decided again."""
        self._news.set()

    async def wait(self, deadline: float) -> None:
        """Wait until the requests are woken, or until the deadline."""
        await wait_for_event(self._news, deadline)

    def announce_power(self) -> None:
        """Wake the requests, and tell everyone if power or contact has changed."""
        power, connection, before = self._power, self._connection, self._last_state
        # A turn-off may yet be ignored, and a state restored from disk may be old.
        if power.state and not power.expects_off and power.reported_at > -math.inf:
            self._last_state = power.state
        self.wake_requests()
        shown = (
            power.state,
            power.expects_off,
            connection.available,
            connection.reachable,
        )
        if shown == self._announced:
            return
        self._announced = shown
        on = power.state is PowerState.ON
        self._cache.start_over(on)
        if on and before not in (None, PowerState.ON):
            self._cache.note_disturbance()
        self.on_power_change(before)
        self.tell()
