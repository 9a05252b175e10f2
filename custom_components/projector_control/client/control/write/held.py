"""The wishes that are made while a job has the projector to itself."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from ...errors import QueueFullError
from ...table.model import Key
from ...table.settings import Arguments, Setting, Value
from ...transport.link import QUEUE_LIMIT
from .scene import Scene
from .setting_request import SettingRequest

_MOST_HELD = 10 * QUEUE_LIMIT


@dataclass(frozen=True)
class HeldValue:
    """A value that was asked for on its own."""

    setting: Setting
    value: Value
    arguments: Arguments
    key: Key | None = None
    before_the_job: bool = False


class HeldWishes:
    """Keeps them in their order, to be made when the job ends. It does no I/O."""

    def __init__(self) -> None:
        self._wishes: list[HeldValue | Scene] = []

    def add(self, wish: HeldValue | Scene) -> None:
        """Take a wish. A dragged slider leaves only its last value."""
        match wish, self._wishes:
            case HeldValue() as new, [*_, HeldValue() as last] if (
                new.setting is last.setting and new.arguments == last.arguments
            ):
                self._wishes.pop()
        if len(self._wishes) >= _MOST_HELD:
            raise QueueFullError(limit=_MOST_HELD)
        self._wishes.append(wish)

    def take_over(self, request: SettingRequest) -> None:
        """Take the value of a request that was still waiting when the job began."""
        wish = request.setting, request.value, request.arguments, request.key
        self._wishes.append(HeldValue(*wish, before_the_job=True))

    def overrule(self, keys: Collection[str]) -> None:
        """Drop the values from before the job for settings that the job itself sets."""
        self._wishes = [
            wish
            for wish in self._wishes
            if isinstance(wish, Scene)
            or not (wish.before_the_job and wish.setting.key in keys)
        ]

    def take(self) -> list[HeldValue | Scene]:
        """Return them all, and keep none."""
        wishes, self._wishes = self._wishes, []
        return wishes

    def values(self) -> Iterator[tuple[str, Value]]:
        """List each setting that waits, with its value as it may be shown."""
        for wish in self._wishes:
            if isinstance(wish, Scene):
                yield from wish.wanted.items()
            else:
                yield wish.setting.key, None if wish.setting.hidden else wish.value
