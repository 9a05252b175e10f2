"""Reading one setting, and keeping the cache in step with it."""

from collections.abc import Callable, Mapping
from typing import Any

from ...errors import BadValueError, wrap_unexpected
from ...protocols.driver import ArgumentCodes, Driver
from ...table.names import choose
from ...table.settings import Arguments, Code, Setting, Value
from ..state.cache import ValueCache


class Reader:
    """Reads at once, whatever the power state."""

    def __init__(
        self, driver: Driver, cache: ValueCache, changed: Callable[[str], None]
    ) -> None:
        self._driver = driver
        self._cache = cache
        self._changed = changed

    def parse_arguments(
        self, setting: Setting, typed: Mapping[Any, object] | None
    ) -> Arguments:
        """Check the arguments that are given, and that the others can be left out."""
        rows = {row.key: row for row in setting.arguments}
        given: dict[str, Value] = {}
        for name, value in (typed or {}).items():
            key = choose(name, rows, "unknown_argument", setting=setting.key)
            given[key] = rows[key].parse(value)
        for key in rows:
            followed = self._cache.model.settings.get(key)
            if key not in given and not (followed and followed.readable):
                raise BadValueError(
                    "missing_argument", setting=setting.key, argument=key
                )
        return given

    async def argument_codes(
        self, setting: Setting, given: Arguments, cached: bool = False
    ) -> ArgumentCodes:
        """Fill in and encode the arguments."""
        cache = self._cache
        codes: dict[str, Code] = {}
        rows: tuple[Setting, ...] = setting.arguments
        for row in rows:
            value = given.get(row.key)
            if value is None and cached and row.key in cache.watched:
                value = cache.values.get(row.key)
            if value is None:
                value = await self.read(cache.model.settings[row.key], {})
            codes[row.key] = row.encode(row.parse(value))
        return codes

    async def read(
        self, setting: Setting, given: Arguments, cached: bool = False
    ) -> Value:
        """Read a setting. With `cached`, its arguments are not read first."""
        cache = self._cache
        writes = cache.writes[setting.key]
        codes = await self.argument_codes(setting, given, cached)
        with wrap_unexpected(setting.key):
            value = setting.decode(await self._driver.read(setting, codes))
        # Do not show the value if a write has overtaken this read.
        if writes == cache.writes[setting.key]:
            cache.note_reading(setting.key, value)
            self.show(setting, given, value)
        return value

    def show(self, setting: Setting, given: Arguments, value: Value) -> None:
        """Put a value into the cache, if it is the one that its entity shows."""
        if not (given or setting.secret) and self._cache.store(setting.key, value):
            self._changed(setting.key)
