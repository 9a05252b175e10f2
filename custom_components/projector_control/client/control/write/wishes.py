"""Turns each call into requests, at the moment at which it is made."""

from collections import Counter
from collections.abc import Awaitable, Callable, Iterator, Mapping
from contextlib import contextmanager, suppress

from ...clock import now
from ...errors import (
    BadValueError,
    ClosedError,
    NotNowError,
    ProjectorError,
)
from ...table.model import INPUT, POWER, Key
from ...table.power import PowerState
from ...table.settings import Arguments, Level, Setting, Value
from ..changes import Changes
from ..read.poller import Poller
from ..state.cache import ValueCache
from ..state.connection import ConnectionTracker
from ..state.power import PowerTracker
from ..tasks import Tasks
from .context import MUTES, Context, context_of
from .held import HeldValue, HeldWishes
from .power_request import PowerRequest
from .request_list import RequestList
from .requests import Phase, Request
from .scene import Scene, is_only_reported
from .setting_request import Command, SettingRequest, is_one_off, parse_value
from .way_back import WayBack
from .writer import Writer

# Ignore a power state older than this.
_LONGEST_TRUST = 30.0
_HARMLESS_TO_A_JOB = frozenset({POWER.key, "volume", *MUTES})


class Wishes:
    """The way in for every write: settings, power, scenes and commands."""

    def __init__(
        self,
        *,
        cache: ValueCache,
        power: PowerTracker,
        connection: ConnectionTracker,
        poller: Poller,
        requests: RequestList,
        writer: Writer,
        way_back: WayBack,
        changes: Changes,
        tasks: Tasks,
    ) -> None:
        self.on_turn_off: Callable[[], None] = lambda: None
        self.power_on_input: str | None = None
        self.is_reserved = False
        """A long job has the projector to itself."""
        self.held = HeldWishes()
        self._way_back = way_back
        self._cache = cache
        self._power = power
        self._connection = connection
        self._poller = poller
        self._requests = requests
        self._writer = writer
        self._changes = changes
        self._tasks = tasks
        self.stated: Counter[str] = Counter()
        """How often each switch was asked for with a value, and not by a toggle."""

    def set_power_on_input(self, source: str | None) -> None:
        """Choose the input to select after each start."""
        self.power_on_input = source

    @contextmanager
    def reserved(self) -> Iterator[None]:
        """Hold the wishes that would disturb a long job, until the block ends."""
        if self.is_reserved:
            raise NotNowError("session_running")
        self.is_reserved = True
        # What is stuck must neither land where the job goes, nor be lost.
        for request in self._requests.settings:
            if self._must_wait(request.setting) and not request.strict:
                self.held.take_over(request)
                request.withdraw()
        self._changes.wake_requests()
        try:
            yield
        finally:
            self.is_reserved = False
            self._make_held_wishes()

    def _must_wait(self, setting: Setting, arguments: Arguments | None = None) -> bool:
        """Whether a write would disturb a job, or land on an input that it visits."""
        has_context = context_of(self._cache.model, setting, arguments or {})
        harmless = setting.key in _HARMLESS_TO_A_JOB and not has_context
        return self.is_reserved and not harmless

    def _hold(self, wish: HeldValue | Scene) -> None:
        self.held.add(wish)
        self._changes.tell()

    def _make_held_wishes(self) -> None:
        wishes = self.held.take()
        # A turn-off by someone else ends what was asked before it, as one of ours does.
        switched_off = self._power.off and not self._requests.heading_on
        for wish in () if switched_off else wishes:
            if isinstance(wish, Scene):
                self.begin(wish)
            else:
                self._ask(wish.setting, wish.value, wish.arguments, key=wish.key)
        self._changes.tell()

    async def write(
        self,
        setting: Setting,
        value: Value,
        arguments: Arguments | None = None,
        *,
        key: Key | None = None,
        confirm: bool = False,
    ) -> None:
        """Return once a value is acknowledged or pending, or raise why it failed."""
        self.check_allowed(setting, confirm)
        self.stated[setting.key] += 1
        await self._write(HeldValue(setting, value, arguments or {}, key))

    async def _write(self, wish: HeldValue) -> None:
        if not self._must_wait(setting := wish.setting):
            await _outcome(self._ask(setting, wish.value, wish.arguments, key=wish.key))
        elif is_one_off(setting):
            raise NotNowError("session_running")
        else:
            self._hold(wish)

    async def write_in_session(
        self,
        setting: Setting,
        value: Value,
        arguments: Arguments,
        meant_for: Mapping[str, Value],
        confirm: bool,
        *,
        read_first: bool,
    ) -> None:
        """Write for a long job, and wait until the value has been read back."""
        self.check_allowed(setting, confirm)
        request = SettingRequest(
            setting.key,
            value,
            setting=setting,
            arguments=arguments,
            context=Context(tuple(meant_for)),
            in_session=True,
            seems_right=read_first,
        )
        self._requests.add_setting(request, meant_for)
        try:
            await _outcome(self._start(request))
        finally:
            # If its job has been cancelled, a long move must stop too.
            request.withdraw()
            self._changes.wake_requests()

    def hold_place(self, placeholder: PowerRequest) -> None:
        """List a toggle whose value is not certain yet, so that later calls wait."""
        self._requests.add_power(placeholder)
        self._start(placeholder)

    async def write_toggled(self, setting: Setting, on: bool, key: Key | None) -> None:
        """Write the value that a toggle has come to."""
        self.check_allowed(setting, confirm=False)
        await self._write(HeldValue(setting, on, {}, key))

    def begin(self, scene: Scene) -> None:
        """Make the requests of a scene, all at once and in their order."""
        turns_off = scene.wanted.get(POWER.key) is False
        rows = [POWER] if turns_off else scene.rows(self._cache.model)
        if later := [row.key for row in rows if self._must_wait(row)]:
            values = {key: scene.wanted[key] for key in later}
            self._hold(Scene(values, set(scene.arrived)))
            rows = [row for row in rows if row.key not in later]
        rows.sort(key=lambda row: row is not POWER)
        stated: dict[str, Value] = {}
        parts: dict[str, Request | ProjectorError] = {}
        for row in rows:
            if is_only_reported(row, typed := scene.wanted[row.key]):
                continue
            # If this is no valid value, what depends on it will find no such context.
            stated[row.key] = typed
            try:
                stated[row.key] = value = parse_value(row, typed)
                self.check_allowed(row, confirm=False)
            except ProjectorError as error:
                parts[row.key] = error
                continue
            if scene.awaits(row.key):
                self.stated[row.key] += 1
                parts[row.key] = self._ask(row, value, {}, scene=scene, stated=stated)
        scene.note_parts(parts)

    def arguments_beside_job(self, setting: Setting) -> Arguments:
        """Aim a volume at the input that was showing, while a job visits others."""
        takes_input = any(argument.key == INPUT for argument in setting.arguments)
        if not (self.is_reserved and takes_input):
            return {}
        detour = self._way_back.input
        return {INPUT: detour.found if detour else self._cache.last_input}

    async def send_once[T](
        self,
        about: str,
        send: Callable[[], Awaitable[T]],
        needs_lamp: bool = True,
        arguments: Arguments | None = None,
    ) -> T:
        """Send a key, a single step or a raw command, which is never kept."""
        model, given = self._cache.model, arguments or {}
        row = model.settings.get(about.removesuffix("_up").removesuffix("_down"))
        if self._must_wait(row, given) if row else self.is_reserved:
            raise NotNowError("session_running")
        keys = context_of(model, row, given) if isinstance(row, Level) else ()
        command = Command(about, send=send, needs_lamp=needs_lamp, context_keys=keys)
        return await self._writer.send_once(command)

    def withdraw_power(self) -> None:
        """Stop pursuing a turn-off or a turn-on, without sending anything."""
        if request := self._requests.power:
            request.withdraw()
            self._changes.wake_requests()

    def stop_move(self, key: str) -> None:
        """Leave a level where its steps have brought it, unless a job is moving it."""
        for request in self._requests.settings:
            if request.name == key and request.is_move and not request.in_session:
                request.withdraw()
        self._changes.wake_requests()

    def resume(self, request: PowerRequest) -> None:
        """Go on with a power request of an earlier run."""
        self._requests.add_power(request)
        self._start(request).release()

    def select_power_on_input(self) -> None:
        """Ask for the power-on input after a start, unless a wish says otherwise."""
        requests = self._requests
        turning_off = requests.power and not requests.power.value
        if not self.power_on_input or turning_off or requests.find(INPUT):
            return
        with suppress(BadValueError):
            row = self._cache.model.setting(INPUT)
            request = SettingRequest(INPUT, row.parse(self.power_on_input), setting=row)
            requests.add_power_on_input(request)
            self._way_back.forget(INPUT)
            self._start(request).release()

    def ask_unattended(self, key: str, typed: Value) -> None:
        """Ask for a value that no caller waits for, if the table still has it."""
        with suppress(BadValueError):
            row = self._cache.model.setting(key)
            self._ask(row, parse_value(row, typed), {})

    def check_allowed(self, setting: Setting, confirm: bool) -> None:
        """Raise unless a setting may be written now."""
        if self._tasks.closed:
            raise ClosedError
        if setting.guarded and not confirm:
            raise BadValueError("needs_confirmation", setting=setting.key)

    def _ask(
        self,
        setting: Setting,
        value: Value,
        arguments: Arguments,
        *,
        key: Key | None = None,
        scene: Scene | None = None,
        stated: Mapping[str, Value] | None = None,
    ) -> Request:
        if setting is POWER:
            return self._ask_power(bool(value), key, scene)
        context = Context(context_of(self._cache.model, setting, arguments), now())
        gathers = context or setting.limited_by or scene or self._power.needs_turn_on
        displayed = setting.readable and self._cache.values.get(setting.key) == value
        request = SettingRequest(
            setting.key,
            value,
            setting=setting,
            arguments=arguments,
            context=context,
            key=key,
            scene=scene,
            seems_right=scene is not None and displayed,
            phase=Phase.GATHERING if gathers else Phase.WAITING,
        )
        self._requests.add_setting(request, stated or {})
        source = context.value(INPUT) or self._cache.last_input
        self._way_back.forget(setting.key, source)
        return self._start(request)

    def _ask_power(self, on: bool, key: Key | None, scene: Scene | None) -> Request:
        power, asleep = self._power, self._connection.asleep
        recent = now() - self._poller.polled_at < _LONGEST_TRUST or asleep
        # For a turn-on, a projector that shows as off may be booting however long ago
        # it said so.
        trusted = recent or (on and power.state is PowerState.STANDBY)
        asked_in = power.certain_state if trusted else None
        request = PowerRequest(value=on, asked_in=asked_in, key=key, scene=scene)
        was_turning_off = self._requests.power and not self._requests.power.value
        self._requests.add_power(request)
        self._start(request)
        if not on:
            self.held.take()
            self.on_turn_off()
        elif power.starts_unseen(was_turning_off=bool(was_turning_off)):
            self.select_power_on_input()
        # A projector that is on its way there already may well be deaf.
        needless = asked_in is not None and asked_in.is_on is on
        if needless and (power.changing or asleep):
            request.release()
        return request

    def _start(self, request: Request) -> Request:
        self._tasks.start(self._writer.carry_out(request))
        self._changes.wake_requests()
        if request.pending:
            self._changes.tell()
        return request


async def _outcome(request: Request) -> None:
    if request.awaited:
        await request.add_caller()
