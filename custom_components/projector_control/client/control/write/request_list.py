"""The one list of requests, and how each new one bears on the others."""

from collections.abc import Collection, Iterator, Mapping

from ...clock import now
from ...errors import ProjectorError, SwitchedOffError
from ...table.model import POWER
from ...table.power import PowerState
from ...table.settings import Arguments, Value
from ..state.cache import ValueCache
from ..state.power import PowerTracker
from .context import Source
from .power_request import PowerRequest
from .requests import Phase, Request
from .setting_request import SettingRequest


class RequestList:
    """The requests in the order in which they were made. It does no I/O."""

    def __init__(self, cache: ValueCache, power: PowerTracker) -> None:
        self._cache = cache
        self._power = power
        self._list: list[Request] = []

    def __iter__(self) -> Iterator[Request]:
        return iter(self._list)

    @property
    def settings(self) -> list[SettingRequest]:
        """The live requests for settings."""
        return [r for r in self._list if isinstance(r, SettingRequest) and r.alive]

    @property
    def power(self) -> PowerRequest | None:
        """The live turn-on or turn-off."""
        found = self.find(POWER.key)
        return found if isinstance(found, PowerRequest) else None

    @property
    def heading_on(self) -> bool:
        """Whether the last wish is on, or else the projector shows as on."""
        if request := self.power:
            return request.value
        return self._power.state is not None and self._power.state.is_on

    @property
    def writing_in_context(self) -> bool:
        """Whether a scene, or a context's reading and its write, are under way."""
        return any(
            request.on_the_wire and (request.context or request.scene)
            for request in self.settings
            if not request.is_move
        )

    def find(self, key: str, arguments: Arguments | None = None) -> Request | None:
        """Return the latest live request for a setting."""
        wanted = key, arguments or {}
        for request in reversed(self._list):
            if request.alive and (request.name, request.arguments) == wanted:
                return request
        return None

    def awaiting_read_back(self, keys: Collection[str]) -> bool:
        """Whether any of these settings was written and not yet read back."""
        return any(r.phase is Phase.VERIFYING and r.name in keys for r in self._list)

    def add_power(self, new: PowerRequest) -> None:
        """Take a turn-on or a turn-off, in place of any earlier one."""
        if old := self.power:
            new.replace(old)
        self._list.append(new)
        for request in self.settings:
            if request.setting.in_standby or new.toggles_from is not None:
                continue
            if new.value:
                self._depend_on_turn_on(request)
            else:
                request.withdraw()
                request.release(SwitchedOffError())

    def add_setting(self, new: SettingRequest, stated: Mapping[str, Value]) -> None:
        """Take a request, in place of an earlier one for the same setting."""
        self._bind(new, stated)
        if not new.setting.in_standby:
            self._depend_on_turn_on(new)
        old = self.find(new.name, new.arguments)
        if isinstance(old, SettingRequest) and not old.strict:
            _replace(old, new)
        new.queue_behind(other for other in self.settings if other.strict)
        self._list.append(new)
        for other in self.settings:
            if new.name not in other.context.keys or new.arguments:
                continue
            # A scene's parts are known from the start, so no later call came with them.
            if other.phase is Phase.GATHERING and other.scene is None:
                self._bind(other, {})
            elif old in other.parents and other.context.value(new.name) == new.value:
                other.depend_on(new)

    def add_power_on_input(self, new: SettingRequest) -> None:
        """Take the input that a start leads to. Values that wait are meant for it."""
        self.add_setting(new, {})
        for other in self.settings:
            source = other.context.source(new.name)
            if other.follows(new) and source in (None, Source.PRESUMED):
                other.context.drop_presumptions()
                other.context.bind(new.name, new.value, Source.REQUESTED)
                other.depend_on(new)

    def _depend_on_turn_on(self, request: SettingRequest) -> None:
        if (power := self.power) and power.value:
            request.depend_on(power)

    def _bind(self, request: SettingRequest, stated: Mapping[str, Value]) -> None:
        """Settle which input and modes a value is meant for, as far as is known."""
        context, changing = request.context, set[str]()
        for key in context.keys:
            parent = self._parent_of(request, key)
            if key in stated:
                context.bind(key, stated[key], Source.STATED)
            elif parent:
                context.bind(key, parent.value, Source.REQUESTED)
            else:
                context.unbind(key)
                # The mode of the input that is being left says nothing of the next.
                left = changing & self._cache.model.ancestors(key)
                if not left and (last_known := self._cache.fresh(key)) is not None:
                    context.bind(key, last_known, Source.PRESUMED)
                continue
            changing.add(key)
            if parent and parent.value == context.value(key):
                request.depend_on(parent)

    def _parent_of(self, request: SettingRequest, key: str) -> SettingRequest | None:
        """Return the live request for a mode, unless it is for another input."""
        parent = self.find(key)
        if not isinstance(parent, SettingRequest):
            return None
        for above in parent.context.keys:
            chosen = request.context.source(above) in (Source.STATED, Source.REQUESTED)
            value = request.context.value(above)
            if chosen and parent.context.rules_out(above, value, now()):
                return None
        return parent

    def withdraw_undone_by(self, reset: SettingRequest) -> None:
        """End the earlier requests for the values that a reset has just put back."""
        for request in self.settings:
            if request.asked_at <= reset.asked_at and reset.resets(request):
                request.withdraw()

    def share_readings(self, seen: Mapping[str, Value], moment: float) -> None:
        """Tell the requests what was showing at a moment."""
        for request in self.settings:
            if request.asked_at > moment:
                request.context.doubt(seen)
            elif not self._has_earlier_change(request):
                request.context.observe(seen, moment)

    def _has_earlier_change(self, request: SettingRequest) -> bool:
        """Whether an input or a mode that it is not bound to may change before it."""
        earlier = self._list[: self._list.index(request)]
        return any(
            other.alive
            and request.follows(other)
            and request.context.source(other.name) is None
            for other in earlier
        )

    def unsure_about(self, parent: SettingRequest) -> list[SettingRequest]:
        """List the earlier requests that are for whatever this one will change."""
        earlier = self._list[: self._list.index(parent)]
        return [
            other
            for other in self.settings
            if other in earlier
            and parent.name in other.context.keys
            and not parent.arguments
            and not other.context.is_certain(parent.name, now())
        ]

    def remove(self, request: Request) -> None:
        """Drop a request that has ended. If it failed, so do those that need it."""
        self._list.remove(request)
        # A needless turn-on can fail without taking anything away, and each request
        # finds out for itself that the projector is off.
        needless = request.name == POWER.key and self._power.state is PowerState.ON
        harmless = needless or isinstance(request.error, SwitchedOffError)
        for child in self.settings:
            if request not in child.parents or request.error is None or harmless:
                continue
            if request.overruled:
                if child.context.source(request.name) is Source.REQUESTED:
                    child.context.unbind(request.name)
            elif not (child.phase is Phase.VERIFYING or child.on_the_wire):
                details = {"setting": child.name, "parent": request.name}
                child.fail(ProjectorError("parent_failed", **details))


def _replace(old: SettingRequest, new: SettingRequest) -> None:
    """Let the latest value win. One that waited for another input is reported."""
    for key in new.context.keys if old.pending and new.scene is None else ():
        value = new.context.value(key)
        chosen = new.context.source(key) is Source.REQUESTED
        if chosen and old.context.rules_out(key, value, now()):
            old.fail(old.context_changed(key, value))
            return
    new.replace(old)
