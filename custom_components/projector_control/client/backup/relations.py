"""How the settings of one table bear on each other."""

from collections.abc import Callable, Iterable

from ..table.model import INPUT, PICTURE_MODE, Model
from ..table.settings import Choice, Setting, Toggle, Value
from .parts import Layer
from .slots import Slot, is_restored


class Relations:
    """Works it out once, since a restore asks for every value."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self.parents = self._closure(lambda row: row.depends_on)
        """For each key, the settings that pick which copy of it is in view."""
        self.earlier = self._closure(lambda row: (*row.depends_on, *row.limited_by))
        """Those, and the settings that limit its values."""
        self.followers = {
            key
            for key, row in model.settings.items()
            if isinstance(row, Choice) and row.only_reported
        }
        """The modes that change by themselves when what depends on them is set."""
        self.selectors = {
            key
            for key in set().union(*self.parents.values()) - self.followers
            if isinstance(row := model.settings[key], Choice | Toggle)
            and row.readable
            and row.writable
            and not row.arguments
        }
        """The parents that people can change, and that must therefore be watched."""

    def _closure(
        self, direct: Callable[[Setting], Iterable[str]]
    ) -> dict[str, set[str]]:
        rows = self._model.settings
        closure: dict[str, set[str]] = {key: set() for key in rows}
        for key, found in closure.items():
            waiting = [key]
            while waiting:
                row = rows[waiting.pop()]
                # A backup names every argument, so their present values do not count.
                named = {key, *(argument.key for argument in row.arguments)}
                new = (set(direct(row)) & rows.keys()) - named - found
                found |= new
                waiting.extend(new)
        return closure

    def owner(self, key: str) -> str | None:
        """Say whether a setting is kept for each picture mode or for each input."""
        return next((k for k in (PICTURE_MODE, INPUT) if k in self.parents[key]), None)

    def depth(self, slot: Slot) -> int:
        """Return a number that is higher for what must be written later."""
        return len(self.earlier[slot.key])

    def in_order(self, slots: Iterable[Slot]) -> list[Slot]:
        """Put a mode before its levels, and HDR before the colour space."""
        return sorted(slots, key=self.depth)

    def watched(self, slot: Slot) -> list[Slot]:
        """List the selectors above a setting, from the input down."""
        return self.in_order(map(Slot, sorted(self.parents[slot.key] & self.selectors)))

    def leading_to(self, slot: Slot) -> list[Slot]:
        """List what an undo must set before it can write this copy of a setting."""
        model = self._model
        rows = (model.settings[key] for key in sorted(self.earlier[slot.key]))
        return self.in_order(
            Slot(row.key)
            for row in rows
            if is_restored(model, row) and not row.arguments
        )

    def ways_to(self, layer: Layer) -> set[Slot]:
        """List the modes that a layer selects only to bring its values into view."""
        leading = {each for slot in layer.values for each in self.leading_to(slot)}
        return (leading & layer.under.keys()) - layer.values.keys()

    def set_with(self, mode: Slot) -> list[Slot]:
        """List the choices that a mode such as Custom consists of."""
        model = self._model
        rows = (row for row in model.rows if mode.key in row.depends_on)
        return [
            Slot(row.key)
            for row in (rows if mode.key in self.followers else ())
            if isinstance(row, Choice) and is_restored(model, row) and not row.arguments
        ]

    def followers_of(self, slot: Slot) -> list[Slot]:
        """List the modes that may change by themselves when a setting is written."""
        modes = map(Slot, sorted(self.parents[slot.key] & self.followers))
        return [mode for mode in modes if slot in self.set_with(mode)]

    def savable(self, slot: Slot, value: Value) -> Value:
        """Return as much of a value as could be written back, or None."""
        row = self._model.settings[slot.key]
        if isinstance(value, dict):
            return {key: p for key, p in value.items() if p is not None} or None
        return None if isinstance(row, Choice) and value in row.only_reported else value

    def is_lost(self, slot: Slot, present: Value, wanted: Value) -> bool:
        """Whether a write would replace a code that the table cannot name."""
        if isinstance(present, dict) and isinstance(wanted, dict):
            return any(present.get(field) is None for field in wanted)
        # Leaving an unlisted mode erases nothing: its levels stay in it.
        return present is None and slot.key not in self.selectors | self.followers
