"""Settings that were asked for before the projector could take them."""

from dataclasses import dataclass

from ..clock import now
from ..table.model import Model
from ..table.settings import Arguments, Setting, Value
from .power import HOLD_TIME


@dataclass(frozen=True, eq=False)
class Held:
    """One write that waits."""

    setting: Setting
    value: Value
    given: Arguments
    since: float


class HeldSettings:
    """Keeps the latest write of each setting, for a limited time."""

    def __init__(self) -> None:
        self._writes: list[Held] = []

    def __contains__(self, key: str) -> bool:
        return any(held.setting.key == key for held in self._live())

    def _live(self) -> list[Held]:
        return [held for held in self._writes if now() - held.since <= HOLD_TIME]

    def add(self, setting: Setting, value: Value, given: Arguments) -> None:
        """Hold a write, in place of any earlier one of the same setting."""
        self.drop(setting, given)
        self._writes.append(Held(setting, value, given, now()))

    def drop(self, setting: Setting, given: Arguments) -> None:
        """Forget the held write of a setting."""
        self._writes = [
            held
            for held in self._live()
            if (held.setting.key, held.given) != (setting.key, given)
        ]

    def discard(self, done: Held) -> None:
        """Forget a write that has been dealt with."""
        self._writes = [held for held in self._writes if held is not done]

    def clear(self) -> None:
        """Forget everything."""
        self._writes.clear()

    def first(self, model: Model) -> Held | None:
        """Return the write to make next: an input before the levels it selects."""
        return min(
            (held for held in self._live() if held.setting.key in model.settings),
            key=lambda held: len(model.ancestors(held.setting.key)),
            default=None,
        )
