"""Turning power or a switch the other way."""

import asyncio
from contextlib import suppress

from ...errors import NotNowError, UnreachableError
from ...table.model import POWER, Key
from ...table.settings import Setting
from ..read.poller import Poller
from ..read.reader import Reader
from ..state.cache import ValueCache
from ..state.connection import ConnectionTracker
from ..state.power import PowerTracker
from .power_request import PowerRequest
from .request_list import RequestList
from .wishes import Wishes


class Toggles:
    """Works out what a toggle asks for. The infrared remote's press is a wish too."""

    def __init__(
        self,
        *,
        cache: ValueCache,
        power: PowerTracker,
        connection: ConnectionTracker,
        reader: Reader,
        poller: Poller,
        requests: RequestList,
        wishes: Wishes,
    ) -> None:
        self._cache = cache
        self._power = power
        self._connection = connection
        self._reader = reader
        self._poller = poller
        self._requests = requests
        self._wishes = wishes

    async def toggle(self, setting: Setting, key: Key | None = None) -> None:
        """Ask for the opposite of the last wish, or else of the projector's state."""
        self._wishes.check_allowed(setting, confirm=False)
        await (self._toggle_power(key) if setting is POWER else self._toggle(setting))

    async def _toggle(self, setting: Setting) -> None:
        stated, present = self._wishes.stated[setting.key], None
        # The infrared remote may have changed it since it was last read.
        if setting.readable and not self._requests.find(setting.key):
            with suppress(NotNowError, UnreachableError):
                present = await self._reader.read(setting, {})
        # A wish that was made during that reading is the later one.
        if stated != self._wishes.stated[setting.key]:
            return
        if last_wish := self._requests.find(setting.key):
            present = last_wish.value
        elif present is None:
            present = self._cache.values.get(setting.key)
        await self._wishes.write_toggled(setting, not present, None)

    async def _toggle_power(self, key: Key | None) -> None:
        on, seemed_on = not self._requests.heading_on, self._seems_on()
        if seemed_on is not None:
            placeholder = PowerRequest(value=on, toggles_from=seemed_on)
            self._wishes.hold_place(placeholder)
            try:
                await self._poller.poll()
                # One lost or refused reply tells nothing.
                if self._power.reported_at < placeholder.asked_at:
                    await self._poller.poll()
            except asyncio.CancelledError:
                if placeholder.alive:
                    self._wishes.withdraw_power()
                raise
            if not placeholder.alive:
                return
            if (state := self._power.state) and state.is_on != seemed_on:
                on = not on
        await self._wishes.write_toggled(POWER, on, key)

    def _seems_on(self) -> bool | None:
        """Return whether the projector seems on, if a poll should check that first."""
        power, connection, last = self._power, self._connection, self._requests.power
        if last and last.toggles_from is not None:
            return last.toggles_from
        shown_on = power.state is not None and power.state.is_on
        deaf = connection.asleep or (power.changing and connection.beyond_chance)
        under_way = last and (last.on_the_wire or last.value != shown_on)
        return shown_on if power.is_worth_a_poll and not (deaf or under_way) else None
