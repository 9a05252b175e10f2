"""Writing a setting and reading it back, and what that tells about its request."""

from collections.abc import Callable
from contextlib import nullcontext
from functools import partial

from ...clock import now
from ...errors import (
    BadValueError,
    ContextChangedError,
    DroppedError,
    EndOfRangeError,
    NoReplyError,
    NotNowError,
    NotSupportedError,
    ProjectorError,
    QueueFullError,
    UnauthorizedError,
    UnreachableError,
)
from ...protocols.driver import ArgumentCodes, Driver
from ...table.model import INPUT
from ...table.settings import Choice, Code, Record, SteppedLevel, Value, holds
from ...transport.request import Priority, no_retry_after_silence, priority
from ..activity import MoveProgress
from ..changes import Changes
from ..read.reader import Reader
from ..read.signal import Signal, SignalProbe
from ..state.cache import Refusal, ValueCache
from ..state.identity import UnitCheck
from .context_check import ContextCheck
from .request_list import RequestList
from .retries import settled_at
from .setting_request import SettingRequest
from .stepping import Ends, Move

_PASSING = (NotNowError, UnreachableError, UnauthorizedError, QueueFullError)
"""The errors that say nothing against trying again."""


class Exchanges:
    """The exchanges of a setting. An error that they raise ends the request."""

    def __init__(
        self,
        *,
        driver: Driver,
        cache: ValueCache,
        unit: UnitCheck,
        reader: Reader,
        signal: SignalProbe,
        requests: RequestList,
        ends: Ends,
        changes: Changes,
    ) -> None:
        self._driver = driver
        self._cache = cache
        self._unit = unit
        self._reader = reader
        self._signal = signal
        self._requests = requests
        self._ends = ends
        self._changes = changes
        self._context = ContextCheck(cache, reader, requests)

    async def write(self, request: SettingRequest, wanted: Callable[[], bool]) -> None:
        """Check the context and write. It goes on only while the value is `wanted`."""
        setting = request.setting
        if self._cache.refusals.get(setting.key) is Refusal.ALWAYS:
            raise NotSupportedError
        request.begin_try()
        try:
            seen = await self._context.before_write(request)
            given = {**seen, **request.arguments}
            codes = await self._reader.argument_codes(setting, given)
            if isinstance(setting, SteppedLevel):
                await self._move(request, setting, codes, wanted)
            else:
                code = await self._whole(request, codes)
                if wanted():
                    await self._write_once(request, code, codes)
        except ProjectorError as error:
            self._note_failure(request, error)
            if isinstance(error, NotNowError) and request.sends and not request.strict:
                await self._learn_context(request)

    async def _learn_context(self, request: SettingRequest) -> None:
        try:
            await self._context.after_refusal(request)
        except UnreachableError:
            self._unit.suspect()

    def _note_failure(self, request: SettingRequest, error: ProjectorError) -> None:
        """Note an error that may pass, and raise any other."""
        if isinstance(error, ContextChangedError) or not isinstance(error, _PASSING):
            raise error
        worth_a_wait = isinstance(error, NotNowError | UnreachableError)
        if request.awaited and not worth_a_wait:
            raise error
        if isinstance(error, UnreachableError):
            self._unit.suspect()
        request.note_setback(error)

    async def _whole(self, request: SettingRequest, codes: ArgumentCodes) -> Code:
        """Encode a value. A record gets the present codes of the fields left out."""
        setting = request.setting
        code = setting.encode(request.value)
        if not isinstance(setting, Record) or len(code) == len(setting.fields):
            return code
        if not setting.readable:
            valid = ", ".join(field.key for field in setting.fields)
            raise BadValueError("needs_fields", setting=setting.key, valid=valid)
        return {**await self._driver.read(setting, codes), **code}

    async def _write_once(
        self, request: SettingRequest, code: Code, codes: ArgumentCodes
    ) -> None:
        setting, first = request.setting, not request.sends
        modes_at_risk = self._allow_side_effects(request)
        request.note_send()
        try:
            await self._send(request, code, codes)
        except (NoReplyError, DroppedError) as error:
            self._note_unanswered(request, error)
            return
        finally:
            self._cache.mark_stale(modes_at_risk)
            # An acknowledged write may not have been taken, and a failed one may have.
            if not setting.readable or isinstance(setting, Record):
                self._cache.mark_all_stale()
                self._cache.mark_dependents_stale(setting.key)
            elif setting.key in self._cache.watched:
                self._cache.mark_stale([setting.key])
        self._cache.note_write(setting.key)
        self._show_written(request, setting.decode(code), first)
        request.await_proof()
        # A network setting can end the conversation, and so is not read back.
        if not setting.readable or setting.hidden:
            self._confirm(request)
        elif not request.strict:
            request.release()

    async def _send(
        self, request: SettingRequest, code: Code, codes: ArgumentCodes
    ) -> None:
        # Before a second try, the context has to be read again.
        checked = request.setting.readable and bool(request.context or request.key)
        with no_retry_after_silence() if checked else nullcontext():
            if request.key is None:
                await self._driver.write(request.setting, code, codes)
            else:
                await self._driver.press(request.key)

    def _note_unanswered(self, request: SettingRequest, error: ProjectorError) -> None:
        """Have a write read back whose reply was lost. What cannot be read fails."""
        self._unit.suspect()
        if request.setting.readable and not request.setting.hidden:
            request.note_unanswered_send(error)
        else:
            request.fail(error)

    def _show_written(self, request: SettingRequest, value: Value, first: bool) -> None:
        """Show a value ahead of its read-back, unless it has sprung back before."""
        if first and request.setting.readable:
            self._reader.show(request.setting, request.arguments, value)

    def _allow_side_effects(self, request: SettingRequest) -> list[str]:
        """Accept that a choice can turn a mode into Custom, and list such modes."""
        if request.in_session or not isinstance(request.setting, Choice):
            return []
        rows = self._cache.readable(request.context.keys)
        modes = [row for row in rows if isinstance(row, Choice) and row.only_reported]
        for mode in modes:
            for each in self._requests.settings:
                each.context.allow(mode.key, mode.only_reported)
        return [mode.key for mode in modes]

    async def _move(
        self,
        request: SettingRequest,
        level: SteppedLevel,
        codes: ArgumentCodes,
        wanted: Callable[[], bool],
    ) -> None:
        activity = self._changes.activity

        def show(value: int) -> None:
            self._reader.show(level, request.arguments, value)

        def show_step(value: int) -> None:
            activity.note_step(level.key, MoveProgress(move.start, value, move.goal))
            show(value)

        async def read() -> int:
            show(value := level.decode(await self._driver.read(level, codes)))
            return value

        async def step(up: bool) -> None:
            await self._driver.step(level, up, codes)
            self._cache.note_write(level.key)

        # An argument is sent with each step, and so cannot change under it.
        keys = [key for key in request.context.keys if key not in codes]
        move = Move(
            level=level,
            goal=level.whole_number(request.value),
            read=read,
            step=step,
            show=show_step,
            wanted=wanted,
            check_context=partial(self._context.after_write, request, keys),
        )
        # The move begins in the mode that is showing, whatever was last known.
        request.context.drop_presumptions()
        request.note_send()
        try:
            with priority(Priority.LONG_JOB):
                await move.run()
        except ProjectorError as error:
            self._cache.mark_stale([level.key])
            if isinstance(error, EndOfRangeError):
                await self._note_end(move)
            raise
        finally:
            activity.note_end_of_move(level.key)
        if move.present == move.goal:
            self._confirm(request)

    async def _note_end(self, move: Move) -> None:
        """Remember the end of a range, unless a missing signal has stopped the move."""
        signal = await self._signal.check()
        if signal is Signal.ABSENT:
            raise NotNowError
        if move.present != move.start:
            self._ends.note(move.level, move.present, move.goal > move.start)
            self._changes.tell()
        elif now() < settled_at(signal, self._cache.disturbed_at):
            raise NotNowError

    async def read_back(self, request: SettingRequest) -> None:
        """Read a setting, to see whether it has the value."""
        setting = request.setting
        try:
            found = await self._reader.read(setting, request.arguments)
        except NotSupportedError:
            found = None if request.seems_right else request.value
        except ProjectorError as error:
            self._cache.refuse(setting.key, error, on=False)
            self._changes.tell(setting.key)
            self._note_failure(request, error)
            return
        if holds(_trimmed(found), _trimmed(request.value)):
            self._confirm(request)
        else:
            request.note_other_value(found)

    def _confirm(self, request: SettingRequest) -> None:
        request.complete()
        self._requests.withdraw_undone_by(request)
        if request.name == INPUT and request.sends:
            self._cache.note_disturbance()

    async def check_afterwards(self, request: SettingRequest) -> None:
        """Raise if the input or the mode changed under a write."""
        await self._context.after_write(request, request.context.keys)


def _trimmed(value: Value) -> Value:
    return value.strip() if isinstance(value, str) else value
