"""The exchanges that the rules call for, and what each tells about its request."""

from collections.abc import Callable
from contextlib import nullcontext, suppress
from functools import partial

from ...clock import now
from ...errors import (
    BadValueError,
    DroppedError,
    NoReplyError,
    NotNowError,
    NotSupportedError,
    ProjectorError,
    QueueFullError,
    UnauthorizedError,
    UnreachableError,
)
from ...protocols.driver import ArgumentCodes
from ...table.model import INPUT
from ...table.power import PowerState
from ...table.settings import Code, Record, SteppedLevel, Value, holds
from ...transport.request import Priority, no_retry_after_silence, priority
from ..parts import Parts
from ..state.cache import Refusal
from ..wake import send_magic_packet
from .requests import Request, context_changed
from .rules import SETTLING_TIME
from .stepping import Move

_PASSING = (NotNowError, UnreachableError, UnauthorizedError, QueueFullError)
"""The errors that say nothing against trying again."""
_MAY_HAVE_ARRIVED = (NoReplyError, DroppedError)


class Exchanges:
    """Carries out steps. An error that it raises ends the request."""

    def __init__(self, parts: Parts, show_power: Callable[[], None]) -> None:
        self._show_power = show_power
        self._parts = parts
        self._faults_before: Value = None

    @property
    def can_wake(self) -> bool:
        """Whether anything reaches a unit that is silent in standby."""
        driver = self._parts.driver
        has_mac = "mac_address" in self._parts.unit.nameplate
        return driver.peer.is_serial or (driver.wakes_on_lan and has_mac)

    async def wake(self, request: Request) -> None:
        """Switch on a unit that does not answer."""
        parts = self._parts
        self._note_send(request)
        if parts.power.state is not PowerState.COOLING:
            parts.power.expect(True)
            self._show_power()
        request.release()
        if host := parts.driver.connection.host:
            send_magic_packet(str(parts.unit.nameplate["mac_address"]), host)
        else:
            with suppress(ProjectorError):
                await parts.driver.write_power(True)

    async def switch(self, request: Request) -> None:
        """Send a turn-on or a turn-off."""
        power, on = self._parts.power, bool(request.value)
        if on and not await self._may_strike(request):
            return
        self._note_send(request)
        try:
            request.acknowledged = await self._parts.driver.write_power(on)
        except ProjectorError as error:
            self._note_failed_switch(request, error)
            return
        finally:
            request.sent_at = now()
        # A unit that ignores a turn-off shows as on, however often that is repeated.
        if on or request.sends == 1 or self._parts.cache.model.assumed_state:
            power.expect(on)
        # Only a poll before its caller goes on can tell who switched it last.
        if not (on and request.sent_in is PowerState.ON):
            request.release()

    async def _may_strike(self, request: Request) -> bool:
        """Refuse to repeat a turn-on after a new fault, such as a failed strike."""
        cache = self._parts.cache
        if not request.sends:
            self._faults_before = cache.values.get("error")
        elif row := cache.model.settings.get("error"):
            faults = None
            with suppress(ProjectorError):
                faults = await self._parts.reader.read(row, {})
            if faults and faults != self._faults_before:
                raise ProjectorError("did_not_start")
        return request.alive

    def _note_failed_switch(self, request: Request, error: ProjectorError) -> None:
        parts = self._parts
        request.refusal = error
        if isinstance(error, UnreachableError):
            parts.unit.suspect()
        if request.value:
            final = request.awaited and not isinstance(error, NotNowError)
            if final and request.asked_in is not PowerState.WARMING_UP:
                raise error
        elif parts.cache.model.assumed_state:
            request.acknowledged = error.key == "switched_off"
            if request.acknowledged:
                parts.power.expect(False)
        elif isinstance(error, _MAY_HAVE_ARRIVED) and request.sends == 1:
            parts.power.expect(False)
        elif not isinstance(error, NotNowError):
            # Its caller hears of it, and it is pursued all the same.
            request.release(error)

    def _note_send(self, request: Request) -> None:
        request.sends += 1
        request.sent_at, request.sent_in = now(), self._parts.power.state
        # Its own earlier send is all that makes it show as warming up.
        if request.sent_in is PowerState.WARMING_UP:
            request.sent_in = self._parts.power.reported
        request.acknowledged = request.context_checked = False
        request.refusal = None

    def _note_refusal(self, request: Request, error: ProjectorError) -> None:
        """Note an error that may pass, and raise any other."""
        if not isinstance(error, _PASSING):
            raise error
        if request.awaited and not isinstance(error, NotNowError):
            raise error
        if isinstance(error, UnreachableError):
            self._parts.unit.suspect()
        request.refusal, request.refused_at = error, now()
        request.refusals += 1

    async def write(self, request: Request, wanted: Callable[[], bool]) -> None:
        """Write a setting or run an action. A move goes on while it is `wanted`."""
        parts, setting = self._parts, request.setting
        if parts.cache.refusals.get(setting.key) is Refusal.ALWAYS:
            raise NotSupportedError
        try:
            codes = await parts.reader.argument_codes(setting, request.arguments)
            if isinstance(setting, SteppedLevel):
                await self._move(request, setting, codes, wanted)
            else:
                code = await self._whole(request, codes)
                if wanted():
                    await self._write_once(request, code, codes)
        except ProjectorError as error:
            request.context_checked = False
            if error.key == "context_changed":
                raise
            # Without a stable signal, a model that cannot report ignores everything.
            if isinstance(error, NoReplyError) and parts.cache.model.assumed_state:
                request.unread = False
                error = NotNowError("ignored")
            elif isinstance(error, _MAY_HAVE_ARRIVED) and not setting.readable:
                raise
            self._note_refusal(request, error)
            if request.awaited and not (request.delayed or request.in_session):
                await self._rebind(request)

    async def _rebind(self, request: Request) -> None:
        """Go by what is showing: the remote may have changed it since the last poll."""
        known_before, request.meant_for = request.meant_for, {}
        with suppress(ProjectorError):
            await self._compare_context(request, list(request.context), written=False)
        if request.meant_for.items() <= known_before.items():
            request.meant_for = known_before

    async def _whole(self, request: Request, codes: ArgumentCodes) -> Code:
        """Encode a value. A record gets the present codes of the fields left out."""
        setting = request.setting
        code = setting.encode(request.value)
        if not isinstance(setting, Record) or len(code) == len(setting.fields):
            return code
        if not setting.readable:
            valid = ", ".join(field.key for field in setting.fields)
            raise BadValueError("needs_fields", setting=setting.key, valid=valid)
        return {**await self._parts.driver.read(setting, codes), **code}

    async def _write_once(
        self, request: Request, code: Code, codes: ArgumentCodes
    ) -> None:
        parts, setting = self._parts, request.setting
        cache, first = parts.cache, not request.sends
        self._note_send(request)
        checked = setting.readable and bool(request.context or request.key)
        try:
            with no_retry_after_silence() if checked else nullcontext():
                if request.key is None:
                    await parts.driver.write(setting, code, codes)
                else:
                    await parts.driver.press(request.key)
        except _MAY_HAVE_ARRIVED:
            request.unread = True
            if not (checked and first):
                raise
            # The rules read it back, and check its context before a second try.
            parts.unit.suspect()
            return
        finally:
            request.sent_at = now()
            # An acknowledged write may not have been taken, and a failed one may have.
            if not setting.readable or isinstance(setting, Record):
                cache.mark_all_stale()
                cache.mark_dependents_stale(setting.key)
            elif setting.key in cache.watched:
                cache.mark_stale([setting.key])
        cache.writes[setting.key] += 1
        request.acknowledged = True
        # A network setting can end the conversation, and so is not read back.
        request.unread = setting.readable and not setting.hidden
        if first and (setting.readable or cache.model.assumed_state):
            parts.reader.show(setting, request.arguments, setting.decode(code))
        if not request.unread:
            self._confirm(request)
        elif not request.strict:
            request.release()

    async def _move(
        self,
        request: Request,
        level: SteppedLevel,
        codes: ArgumentCodes,
        wanted: Callable[[], bool],
    ) -> None:
        parts = self._parts
        show = partial(parts.reader.show, level, request.arguments)

        async def read() -> int:
            show(value := level.decode(await parts.driver.read(level, codes)))
            return value

        async def step(up: bool) -> None:
            await parts.driver.step(level, up, codes)
            parts.cache.writes[level.key] += 1

        async def check_context() -> None:
            # An argument is sent with each step, and so cannot change under it.
            keys = [key for key in request.context if key not in codes]
            await self._compare_context(request, keys, written=True)

        goal = level.whole_number(request.value)
        move = Move(
            level=level,
            goal=goal,
            read=read,
            step=step,
            show=show,
            wanted=wanted,
            check_context=check_context,
        )
        try:
            with priority(Priority.LONG_JOB):
                await move.run()
        except ProjectorError as error:
            parts.cache.mark_stale([level.key])
            if error.key != "end_of_range":
                raise
            if move.present != move.start:
                parts.ends.note(level, move.present, goal > move.start)
                parts.changed(None)
            elif now() - parts.cache.disturbed_at < SETTLING_TIME:
                raise NotNowError from error
            raise
        request.context_checked, request.delayed = False, True
        if move.present == goal:
            self._confirm(request)

    async def read_back(self, request: Request) -> None:
        """Read a setting, to see if it was taken or can be by now."""
        setting, was_refused = request.setting, request.refusal is not None
        try:
            if setting.readable:
                request.found = await self._read_own(request)
        except NotSupportedError:
            request.found = request.value
        except ProjectorError as error:
            self._parts.cache.refuse(setting.key, error, on=False)
            self._parts.changed(setting.key)
            self._note_refusal(request, error)
            return
        request.refusal = None
        if request.unread and holds(_trimmed(request.found), _trimmed(request.value)):
            self._confirm(request)
        elif was_refused and request.sends < 2:
            # The signal is there, so the others that wait for it need not take turns.
            for other in self._parts.requests:
                other.refused_at -= SETTLING_TIME * (other is not request)
        request.unread = False

    async def _read_own(self, request: Request) -> Value:
        """Read its setting. An input that springs back is no change of input."""
        cache = self._parts.cache
        disturbed_at = cache.disturbed_at
        value = await self._parts.reader.read(request.setting, request.arguments)
        if request.name == INPUT:
            cache.disturbed_at = disturbed_at
        return value

    def _confirm(self, request: Request) -> None:
        request.ended = True
        if request.name == INPUT:
            self._parts.cache.disturbed_at = now()

    async def read_context(self, request: Request) -> None:
        """Make sure that the input and the mode are those that a value is meant for."""
        try:
            await self._compare_context(request, list(request.context), written=False)
        except ProjectorError as error:
            if error.key == "context_changed":
                raise
            self._note_refusal(request, error)
        else:
            request.context_checked = True

    async def _compare_context(
        self, request: Request, keys: list[str], written: bool
    ) -> None:
        """Read each of the settings. One that was not known yet is taken as it is."""
        parts = self._parts
        for row in parts.cache.readable(keys):
            try:
                found = await parts.reader.read(row, {})
            except NotNowError, NotSupportedError:
                if row.key in request.meant_for:
                    raise
                continue
            if request.meant_for.setdefault(row.key, found) != found:
                raise context_changed(request, row.key, found, written)

    async def check_afterwards(self, request: Request) -> None:
        """Raise if the input or the mode changed under a write."""
        await self._compare_context(request, list(request.context), written=True)


def _trimmed(value: Value) -> Value:
    return value.strip() if isinstance(value, str) else value
