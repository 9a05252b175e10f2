"""A value for one setting, and a command that is sent only once."""

from collections.abc import Awaitable, Callable, Iterable
from dataclasses import dataclass, field
from typing import override

from ...clock import now
from ...errors import (
    BadValueError,
    ContextChangedError,
    NotTakenError,
    ProjectorError,
    UnreachableError,
    WentAstrayError,
)
from ...table.model import Key
from ...table.names import quote
from ...table.settings import Action, Record, Setting, SteppedLevel, Value
from .context import Context
from .requests import Phase, Request, Setback


def parse_value(setting: Setting, typed: object) -> Value:
    """Check what someone typed for a setting."""
    if not setting.writable:
        raise BadValueError("read_only", setting=setting.key)
    if typed is None and not isinstance(setting, Action):
        raise BadValueError("missing_value", setting=setting.key)
    return setting.parse(typed)


def is_one_off(setting: Setting) -> bool:
    """Whether a write is sent now or not at all, since it is more than one value."""
    return setting.guarded or isinstance(setting, Action | Record)


@dataclass(eq=False, kw_only=True)
class SettingRequest(Request):
    """One wish for the value of one setting."""

    setting: Setting
    context: Context = field(default_factory=Context)
    key: Key | None = None
    """The remote key by which it is sent, if it was asked for as one."""
    in_session: bool = False
    seems_right: bool = False
    """Its scene found the value displayed already, so it is read before any write."""

    parents: list[Request] = field(default_factory=list)
    """The turn-on, the input and the modes that it fails with."""
    forerunners: list[Request] = field(default_factory=list)
    """The earlier writes of its setting that it does not replace, and so waits for."""
    setbacks: list[Setback] = field(default_factory=list)
    _unanswered_send: Setback | None = None

    @property
    def strict(self) -> bool:
        """Whether its caller waits for the outcome. It is then never left pending."""
        return is_one_off(self.setting) or self.in_session

    @property
    def is_move(self) -> bool:
        """Whether its level is reached step by step, which can take many seconds."""
        return isinstance(self.setting, SteppedLevel)

    @property
    def untried(self) -> bool:
        """Whether it has been neither sent nor refused."""
        return not (self.sends or self.setbacks)

    @property
    def being_verified(self) -> bool:
        """Whether it was sent, and nothing stands in the way of reading it back."""
        return self.phase is Phase.VERIFYING and self.setback is None

    @property
    def silence(self) -> Setback | None:
        """Its last exchange, if that went unanswered."""
        if self.setback is None:
            return self._unanswered_send if self.phase is Phase.VERIFYING else None
        return (
            self.setback if isinstance(self.setback.error, UnreachableError) else None
        )

    @property
    @override
    def shown_value(self) -> Value:
        return None if self.setting.hidden else self.value

    def follows(self, other: Request) -> bool:
        """Whether it must wait until the other one has taken effect."""
        earlier = (
            other.name in self.context.keys or other.name in self.setting.limited_by
        )
        return earlier and not other.arguments

    def resets(self, other: SettingRequest) -> bool:
        """Whether it is an action such as `reset_contrast` that undoes the other one.

        The reset of a mode undoes the values that are kept for that mode.
        """
        target = self.name.removeprefix("reset_")
        if target == self.name or not other.setting.readable:
            return False
        if target in self.context.keys:
            return target in other.context.keys
        return target == other.name

    def depend_on(self, parent: Request) -> None:
        """Fail with this request, in place of any earlier one for its setting."""
        self.parents = [*(p for p in self.parents if p.name != parent.name), parent]

    def queue_behind(self, others: Iterable[SettingRequest]) -> None:
        """Wait for those that write the same copy of its setting, such as a record."""
        own = self.name, self.arguments
        self.forerunners = [o for o in others if (o.name, o.arguments) == own]

    @override
    def note_setback(self, error: ProjectorError) -> None:
        super().note_setback(error)
        if self.setback is not None:
            self.setbacks.append(self.setback)

    @override
    def note_send(self) -> None:
        super().note_send()
        self._unanswered_send = None

    def note_unanswered_send(self, error: ProjectorError) -> None:
        """Note a write whose reply did not come. Only a reading can tell its fate."""
        self._unanswered_send = Setback(error, now())
        # By the next reading, someone may have changed the input or the mode.
        self.context.enforce_presumptions()
        self.await_proof()

    def note_other_value(self, found: Value) -> None:
        """Note that a reading has shown the setting not to have the value."""
        self.seems_right, self.setback = False, None
        if self.phase is Phase.VERIFYING:
            self._enter(Phase.WAITING)
            not_taken = NotTakenError(setting=self.name, value=quote(found))
            lost = self._unanswered_send
            self.note_setback(lost.error if lost else not_taken)

    def fail_after_all(self, error: ProjectorError) -> None:
        """Fail even if it seemed done, since a later check has shown otherwise."""
        self.phase, self.error = Phase.FAILED, error

    def context_changed(
        self, parent: str, found: Value, written: bool = False
    ) -> ProjectorError:
        """Return the error for an input or a mode that is not the one meant."""
        kind = WentAstrayError if written else ContextChangedError
        wanted = quote(self.context.value(parent))
        return kind(setting=self.name, parent=parent, found=quote(found), wanted=wanted)


@dataclass(eq=False, kw_only=True)
class Command[T](Request):
    """A key, a single step or a raw command. It is never kept, and never repeated."""

    send: Callable[[], Awaitable[T]]
    needs_lamp: bool = True
    context_keys: tuple[str, ...] = ()
    """For a step of a level, the settings that decide where it lands."""
