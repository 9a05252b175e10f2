"""A scene: several values that are one wish."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ...errors import ProjectorError
from ...table.model import Model
from ...table.settings import Choice, Level, Setting, Value
from .requests import Phase, Request


@dataclass(eq=False)
class Scene:
    """The values that belong together. All are asked for when the scene begins."""

    wanted: Mapping[str, Value]
    arrived: set[str] = field(default_factory=set)
    """The settings whose own call has come, or never will."""
    _parts: dict[str, Request | ProjectorError] | None = field(default=None, init=False)

    @property
    def begun(self) -> bool:
        """Whether its requests have been made."""
        return self._parts is not None

    def note_parts(self, parts: dict[str, Request | ProjectorError]) -> None:
        """Keep the request for each setting, or the reason why there is none."""
        self._parts = parts

    def awaits(self, key: str) -> bool:
        """Whether the next call for a setting is the delivery of one of its parts."""
        return key in self.wanted and key not in self.arrived

    async def join(self, key: str) -> None:
        """Wait for one part as its caller. Nothing new is asked for."""
        self.arrived.add(key)
        part = (self._parts or {}).get(key)
        if isinstance(part, ProjectorError):
            raise part
        if part is None:
            return
        if part.awaited:
            await part.add_caller()
        elif part.phase is Phase.FAILED and part.error and not part.overruled:
            raise part.error

    def rows(self, model: Model) -> list[Setting]:
        """List its settings in order: the input, the modes, the choices, the levels."""
        rows = [model.settings[key] for key in self.wanted if key in model.settings]
        return sorted(
            rows,
            key=lambda row: (len(model.ancestors(row.key)), isinstance(row, Level)),
        )


def is_only_reported(row: Setting, value: Value) -> bool:
    """Whether a value follows from other settings, as a mode such as Custom does."""
    return isinstance(row, Choice) and value in row.only_reported
