"""Reading and writing one setting, and keeping what is known in step with it."""

from collections.abc import Callable, Mapping
from typing import Any

from ..errors import BadValueError, NotSupportedError, ProjectorError
from ..protocols.driver import ArgumentCodes, Driver
from ..table.names import choose, quote
from ..table.settings import (
    Arguments,
    Code,
    Record,
    Setting,
    SteppedLevel,
    Value,
    holds,
)
from .cache import Refusal, ValueCache
from .stepping import move
from .tasks import Target


class Access:
    """Carries out single reads and writes at once, whatever the power state."""

    def __init__(
        self, driver: Driver, readings: ValueCache, changed: Callable[[str], None]
    ) -> None:
        self._driver = driver
        self._readings = readings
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
            followed = self._readings.model.settings.get(key)
            if key not in given and not (followed and followed.readable):
                raise BadValueError(
                    "missing_argument", setting=setting.key, argument=key
                )
        return given

    async def _codes(
        self, setting: Setting, given: Arguments, cached: bool = False
    ) -> ArgumentCodes:
        """Fill in and encode the arguments."""
        readings = self._readings
        codes: dict[str, Code] = {}
        rows: tuple[Setting, ...] = setting.arguments
        for row in rows:
            value = given.get(row.key)
            if value is None and cached and row.key in readings.watched:
                value = readings.values.get(row.key)
            if value is None:
                value = await self.read(readings.model.settings[row.key], {})
            codes[row.key] = row.encode(row.parse(value))
        return codes

    def _seen(self, setting: Setting, given: Arguments, value: Value) -> None:
        if not (given or setting.secret) and self._readings.store(setting.key, value):
            self._changed(setting.key)

    async def read(
        self, setting: Setting, given: Arguments, cached: bool = False
    ) -> Value:
        """Read a setting. With `cached`, its arguments are not read first."""
        writes = self._readings.writes[setting.key]
        code = await self._driver.read(
            setting, await self._codes(setting, given, cached)
        )
        value = setting.decode(code)
        if writes == self._readings.writes[setting.key]:
            self._seen(setting, given, value)
        return value

    async def write(
        self, setting: Setting, target: Target[Any], given: Arguments
    ) -> None:
        """Write a setting, and finish on the acknowledgement."""
        readings = self._readings
        if readings.refusals.get(setting.key) is Refusal.ALWAYS:
            raise NotSupportedError
        codes = await self._codes(setting, given)
        confirmed = False
        try:
            if isinstance(setting, SteppedLevel):
                await move(
                    self._driver,
                    setting,
                    codes,
                    target,
                    lambda value: self._seen(setting, given, value),
                )
                confirmed = not given
                return
            value = target.take()
            code = await self._whole(setting, setting.encode(value), codes)
            await self._driver.write(setting, code, codes)
            readings.writes[setting.key] += 1
            if setting.readable or readings.model.assumed_state:
                self._seen(setting, given, setting.decode(code))
        finally:
            # An acknowledged write may not have been taken, and a failed one may have.
            if not setting.readable:
                readings.mark_all_stale()
                readings.mark_dependents_stale(setting.key)
            elif isinstance(setting, Record) and not setting.guarded:
                # Its fields may be settings of their own too.
                readings.mark_all_stale()
            elif not confirmed and setting.key in readings.watched:
                readings.mark_stale([setting.key])

    async def _whole(self, setting: Setting, code: Code, codes: ArgumentCodes) -> Code:
        """Complete a record with the present codes of the fields left out."""
        if not isinstance(setting, Record) or len(code) == len(setting.fields):
            return code
        if not setting.readable:
            valid = ", ".join(field.key for field in setting.fields)
            raise BadValueError("needs_fields", setting=setting.key, valid=valid)
        return {**await self._driver.read(setting, codes), **code}

    async def write_and_check(
        self, setting: Setting, value: Value, given: Arguments
    ) -> None:
        """Write a setting, and fail unless it then reads as written."""
        await self.write(setting, Target(value), given)
        # A move ends with a read, and a network setting can end the conversation.
        if isinstance(setting, SteppedLevel) or setting.hidden or not setting.readable:
            return
        if not holds(present := await self.read(setting, given), value):
            raise ProjectorError("not_taken", setting=setting.key, value=quote(present))

    async def step(self, level: SteppedLevel, up: bool) -> None:
        """Move a stepped level by one."""
        try:
            await self._driver.step(level, up, await self._codes(level, {}))
        finally:
            self._readings.mark_stale([level.key])
