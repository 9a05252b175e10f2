"""The input and the modes that a job has left, and has yet to select again."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

from ...table.model import INPUT, PICTURE_MODE
from ...table.settings import Value


@dataclass
class Detour:
    """A job's change of one input or mode."""

    found: Value
    left_at: list[Value]
    """What the job last selected, and what showed before that, in case that failed."""


class WayBack:
    """Outlasts a job that a turn-off or a restart cuts short. It does no I/O."""

    def __init__(self) -> None:
        self.input: Detour | None = None
        self.modes: dict[str, Detour] = {}
        """The detour of each input that is not in its own picture mode."""

    def __bool__(self) -> bool:
        return bool(self.input or self.modes)

    def note_input(self, showing: Value, selected: Value) -> None:
        """Note that a job is about to select another input."""
        found = self.input.found if self.input else showing
        self.input = Detour(found, [showing, selected])

    def note_mode(self, source: Value, showing: Value, selected: Value) -> None:
        """Note that a job is about to select another mode on an input."""
        earlier = self.modes.get(str(source))
        found = earlier.found if earlier and showing in earlier.left_at else showing
        self.modes[str(source)] = Detour(found, [showing, selected])

    def forget(self, key: str, source: Value = None) -> None:
        """Drop the input, or an input's mode: it is back, or another is wanted."""
        if key == INPUT:
            self.input = None
        elif key == PICTURE_MODE:
            self.modes.pop(str(source), None)

    def dump(self) -> dict[str, Any]:
        """Return it as JSON."""
        modes = {source: asdict(detour) for source, detour in self.modes.items()}
        return {"input": self.input and asdict(self.input), "modes": modes}

    def load(self, stored: Mapping[str, Any]) -> None:
        """Take up what `dump` returned, less any damaged part."""
        self.input = _detour(stored.get("input"))
        if isinstance(modes := stored.get("modes"), dict):
            found = {source: _detour(each) for source, each in modes.items()}
            self.modes = {source: each for source, each in found.items() if each}


def _detour(stored: object) -> Detour | None:
    match stored:
        case {"found": str(found), "left_at": list(left_at)}:
            return Detour(found, left_at)
    return None
