"""What people have asked for, and what has come of it so far."""

import asyncio
from collections.abc import Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, field
import math

from ...clock import now
from ...errors import BadValueError, NotNowError, ProjectorError
from ...table.model import POWER, Key
from ...table.names import quote
from ...table.power import PowerState
from ...table.settings import Action, Arguments, Record, Setting, Value
from ..state.cache import ValueCache

LIFETIME = 300.0
# Calls that are made together arrive within this time of each other.
TOGETHER = 0.008
_SCENE_WAIT = 0.9


@dataclass(eq=False)
class Scene:
    """The values that belong together, whose requests arrive one by one."""

    wanted: Mapping[str, Value]
    arrived: set[str] = field(default_factory=set)


@dataclass(eq=False)
class Request:
    """One wish for the value of one setting. Power is such a setting."""

    setting: Setting
    value: Value
    arguments: Arguments = field(default_factory=dict)
    _: KW_ONLY
    key: Key | None = None
    """The remote key by which it is sent, if it was asked for as one."""
    scene: Scene | None = None
    strict: bool = False
    """Its caller waits for the outcome. It is never left pending."""
    in_session: bool = False
    context: tuple[str, ...] = ()
    """The settings that decide where its value lands, the input first."""
    meant_for: dict[str, Value] = field(default_factory=dict)
    """The values that those must have, as far as they are known."""
    asked_at: float = field(default_factory=now)
    lifetime: float = LIFETIME
    asked_in: PowerState | None = None
    asked_asleep: bool = False
    open_until: float = -math.inf
    """Until then, a new input or mode is one that came with it."""

    callers: list[asyncio.Future[None]] = field(default_factory=list)
    released_at: float = math.inf
    """When its caller went on. Any failure after that is reported, not raised."""
    pending: bool = False
    delayed: bool = False
    """It did not go out at once, so the input or the mode may have changed."""
    busy: bool = False
    context_checked: bool = False
    sends: int = 0
    sent_at: float = -math.inf
    sent_in: PowerState | None = None
    acknowledged: bool = False
    unread: bool = False
    """The last send may have been taken, and no reading has told yet."""
    found: Value = None
    refusal: ProjectorError | None = None
    refused_at: float = -math.inf
    refusals: int = 0
    ended: bool = False
    """It has been seen to hold, or its owner has asked for something else."""
    error: ProjectorError | None = None

    @property
    def name(self) -> str:
        """The key of its setting."""
        return self.setting.key

    @property
    def expires_at(self) -> float:
        """When it is given up."""
        return self.asked_at + self.lifetime

    @property
    def awaited(self) -> bool:
        """Whether its caller is still there."""
        return self.released_at == math.inf

    @property
    def alive(self) -> bool:
        """Whether it may still be sent."""
        return not self.ended and self.error is None

    def follows(self, other: Request) -> bool:
        """Whether it must wait until the other one has taken effect."""
        return other.name in self.context or other.name in self.setting.limited_by

    def gathers_until(self) -> float:
        """Return how long it waits for the requests that may have come with it."""
        if self.scene is not None:
            earlier = {POWER.key, *self.context, *self.setting.limited_by}
            if (earlier & self.scene.wanted.keys()) - self.scene.arrived:
                return max(self.open_until, self.asked_at + _SCENE_WAIT)
        return self.open_until

    def release(self, error: ProjectorError | None = None) -> bool:
        """Let its callers go on, and say whether any was there to hear of it."""
        callers = [caller for caller in self.callers if not caller.done()]
        self.callers, self.released_at = [], min(self.released_at, now())
        for caller in callers:
            if error is None:
                caller.set_result(None)
            else:
                caller.set_exception(error)
        return bool(callers)


def context_changed(
    request: Request, parent: str, found: Value, written: bool = False
) -> ProjectorError:
    """Return the error for a value whose input or mode is no longer the one meant."""
    details = {
        "setting": request.name,
        "parent": parent,
        "found": quote(found),
        "wanted": quote(request.meant_for[parent]),
    }
    if written:
        return ProjectorError("went_astray", **details)
    return NotNowError("context_changed", **details)


def _replace(old: Request, new: Request) -> None:
    """Let the latest value win. One that was meant for another input has failed."""
    for key, value in new.meant_for.items():
        if old.pending and old.meant_for.get(key, value) != value:
            old.error = context_changed(old, key, value)
            return
    old.ended = True
    new.callers += old.callers
    new.pending, old.callers = old.pending, []


def request_for(setting: Setting, typed: object) -> Request:
    """Check what someone typed, and make a request of it."""
    if not setting.writable:
        raise BadValueError("read_only", setting=setting.key)
    if typed is None and not isinstance(setting, Action):
        raise BadValueError("missing_value", setting=setting.key)
    strict = setting.guarded or isinstance(setting, Action | Record)
    return Request(setting, setting.parse(typed), strict=strict)


class Requests:
    """The one list of requests, and how each new one bears on the others."""

    def __init__(self, cache: ValueCache) -> None:
        self._cache = cache
        self._list: list[Request] = []

    def __iter__(self) -> Iterator[Request]:
        return iter(self._list)

    def find(self, key: str, arguments: Arguments | None = None) -> Request | None:
        """Return the live request for a setting."""
        wanted = key, arguments or {}
        return next(
            (r for r in self._list if r.alive and (r.name, r.arguments) == wanted), None
        )

    def add(self, new: Request) -> None:
        """Take a request, in place of an earlier one for the same setting."""
        if new.scene is not None:
            new.scene.arrived.add(new.name)
        if not new.in_session:
            self._bind(new)
        for old in self._list:
            same = (old.name, old.arguments) == (new.name, new.arguments)
            if not (same and old.alive) or old.strict:
                continue
            # A second turn-on must not make the first forget that it lit the lamp.
            if new.setting is POWER and new.value and old.value:
                if old.awaited:
                    old.callers += new.callers
                    new.callers, new.ended = [], True
                if old.awaited or new.asked_in is PowerState.WARMING_UP:
                    continue
            _replace(old, new)
        self._list.append(new)
        for other in self._list:
            if new.name in other.context and not new.arguments and other.alive:
                if not other.sends and now() <= other.gathers_until():
                    self._bind(other)
                elif not other.unread:
                    other.meant_for.setdefault(new.name, new.value)

    def _bind(self, request: Request) -> None:
        """Settle which input and mode a value is meant for."""
        wanted = request.scene.wanted if request.scene else {}
        request.meant_for = meant_for = {}
        changing: set[str] = set()
        for key in request.context:
            if key in wanted:
                meant_for[key] = wanted[key]
            elif parent := self.find(key):
                meant_for[key] = parent.value
            else:
                # The mode of the input that is being left says nothing of the next.
                known = self._cache.fresh(key)
                if known is not None and not changing & self._cache.model.ancestors(
                    key
                ):
                    meant_for[key] = known
                continue
            changing.add(key)
            request.delayed = True

    def reopen(self) -> None:
        """Wait a moment more: a media player gets its source after it is turned on."""
        for request in self._list:
            if request.awaited and not request.sends:
                request.open_until = now() + TOGETHER

    def withdraw_settings(self, error: ProjectorError) -> None:
        """End all that needs the lamp, since its owner has turned it off."""
        for request in self._list:
            if not request.setting.in_standby and request.alive:
                request.ended = True
                request.release(error)

    def remove(self, request: Request) -> None:
        """Drop a request. If it failed, so does all that depends on it."""
        self._list.remove(request)
        if request.error is None or request.arguments:
            return
        for other in self._list:
            needs_lamp = request.setting is POWER and not other.setting.in_standby
            depends = (needs_lamp and request.value) or request.name in other.context
            if depends and other.alive and not (other.unread or other.busy):
                other.error = ProjectorError(
                    "parent_failed", setting=other.name, parent=request.name
                )
