"""What one press of a key does."""

from functools import partial

from ...errors import NoReplyError, NotNowError
from ...protocols.driver import Driver
from ...table.model import INPUT, POWER, Key, Model, Shortcut
from ...table.names import find_numbered
from ...table.settings import Arguments, Choice, Level, Setting, SteppedLevel, Value
from ..read.reader import Reader
from ..state.cache import ValueCache
from .keys import POWER_TOGGLE, TOGGLE
from .request_list import RequestList
from .setting_request import parse_value
from .toggles import Toggles
from .wishes import Wishes


def option_picked_by(model: Model, key: Key) -> tuple[Choice, str] | None:
    """Return the setting and the option of a key such as `lens_memory_2_35`."""
    for row in model.rows:
        prefix = "" if row.key == INPUT else f"{row.key}_"
        if isinstance(row, Choice) and row.writable and key.name.startswith(prefix):
            option = key.name.removeprefix(prefix)
            if prefix and option not in row.options:
                option = find_numbered(option, row.options) or option
            if option in row.options and not row.guarded:
                return row, option
    return None


class Remote:
    """Makes a request of a key where it can, since only a request is read back."""

    def __init__(
        self,
        *,
        driver: Driver,
        cache: ValueCache,
        reader: Reader,
        requests: RequestList,
        wishes: Wishes,
        toggles: Toggles,
    ) -> None:
        self._driver = driver
        self._cache = cache
        self._reader = reader
        self._requests = requests
        self._wishes = wishes
        self._toggles = toggles

    async def press(self, key: Key) -> None:
        """Press a key once."""
        model = self._cache.model
        if key.name == POWER_TOGGLE:
            await self._toggle_power(key)
        elif isinstance(key, Shortcut):
            await self._follow(key, model.setting(key.setting))
        elif picked := option_picked_by(model, key):
            await self._wishes.write(*picked, key=key)
        else:
            await self._send(key, key.name)

    async def _toggle_power(self, key: Key) -> None:
        await self._toggles.toggle(POWER, key)

    async def _follow(self, key: Shortcut, row: Setting) -> None:
        if key.step:
            await self.step(row, key.step > 0)
        elif key.value == TOGGLE:
            await self._toggles.toggle(row)
        else:
            await self._wishes.write(row, parse_value(row, key.value))

    async def _send(self, key: Key, about: str) -> None:
        try:
            await self._wishes.send_once(about, partial(self._driver.press, key))
        finally:
            self._cache.mark_all_stale()

    async def step(self, level: Setting, up: bool) -> None:
        """Move a level by one."""
        if not isinstance(level, Level):
            raise NotNowError
        if isinstance(level, SteppedLevel):
            arguments = self._wishes.arguments_beside_job(level)
            send = partial(self._send_step, level, up, arguments)
            await self._wishes.send_once(level.key, send, arguments=arguments)
            return
        read = partial(self._last_wish_or_reading, level)
        present = await self._wishes.send_once(level.key, read, needs_lamp=False)
        if not isinstance(present, int):
            raise NotNowError
        value = level.decode(present + level.step * (1 if up else -1))
        if value is not None:
            await self._wishes.write(level, parse_value(level, value))

    async def _send_step(
        self, level: SteppedLevel, up: bool, arguments: Arguments
    ) -> None:
        codes = await self._reader.argument_codes(level, arguments)
        self._cache.mark_stale([level.key])
        await self._driver.step(level, up, codes)

    async def _last_wish_or_reading(self, level: Level) -> Value:
        reading = None
        if not self._requests.find(level.key):
            try:
                reading = await self._reader.read(level, {})
            except NoReplyError:
                # Unlike a key, a reading can be tried again.
                reading = await self._reader.read(level, {})
        # Another step may have set out while this one was reading.
        request = self._requests.find(level.key)
        return request.value if request else reading
