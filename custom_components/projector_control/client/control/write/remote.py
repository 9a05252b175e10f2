"""What one press of a key does."""

from functools import partial

from ...errors import NotNowError
from ...table.model import POWER, Key, Shortcut
from ...table.settings import Level, Setting, SteppedLevel
from ..parts import Parts
from .context import option_picked_by
from .keys import TOGGLE
from .requests import Request, request_for
from .writer import Writer

_POWER_TOGGLE = "power_toggle"


class Remote:
    """Makes a request of a key where it can, since only a request is checked."""

    def __init__(self, parts: Parts, writer: Writer) -> None:
        self._parts = parts
        self._writer = writer

    async def press(self, key: Key) -> None:
        """Press a key once."""
        model = self._parts.cache.model
        if key.name == _POWER_TOGGLE and self._parts.power.asleep:
            await self._writer.submit(Request(POWER, True))
        elif isinstance(key, Shortcut):
            await self._follow(key, model.setting(key.setting))
        elif picked := option_picked_by(model, key):
            await self._writer.submit(Request(*picked, key=key))
        else:
            await self._send(key)

    async def _follow(self, key: Shortcut, row: Setting) -> None:
        if key.step:
            await self.step(row, key.step > 0)
            return
        value = key.value
        if value == TOGGLE and row is POWER:
            value = not self._parts.heading_on
        elif value == TOGGLE:
            value = not await self._parts.reader.read(row, {})
        await self._writer.submit(request_for(row, value))

    async def _send(self, key: Key) -> None:
        toggles_power = key.name == _POWER_TOGGLE
        if toggles_power:
            self._writer.withdraw_power()
        send = partial(self._parts.driver.press, key)
        about = POWER.key if toggles_power else key.name
        try:
            await self._writer.send_once(about, send, needs_lamp=not toggles_power)
        finally:
            self._parts.cache.mark_all_stale()

    async def step(self, level: Setting, up: bool) -> None:
        """Move a level by one."""
        parts = self._parts
        if isinstance(level, SteppedLevel):

            async def send() -> None:
                codes = await parts.reader.argument_codes(level, {})
                parts.cache.mark_stale([level.key])
                await parts.driver.step(level, up, codes)

            await self._writer.send_once(level.key, send)
            return
        under_way = partial(parts.requests.find, level.key)
        await self._writer.await_context(level.key)
        present = None if under_way() else await parts.reader.read(level, {})
        # Another step may have set out while this one was reading.
        if request := under_way():
            present = request.value
        if not isinstance(level, Level) or not isinstance(present, int):
            raise NotNowError
        value = level.decode(present + level.step * (1 if up else -1))
        if value is not None:
            await self._writer.submit(request_for(level, value))
