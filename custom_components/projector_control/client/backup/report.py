"""What a restore did, or would do."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any

from ..table.settings import Value
from .parts import Entry, Layer, Part, dump
from .slots import Slot

PARENT_FAILED = "parent_failed"
OTHER_UNIT = "other_unit"
CANNOT_UNDO = "cannot_undo"


class Outcome:
    """What came of one layer of a backup."""

    def __init__(self, layer: Layer, ways: Collection[Slot]) -> None:
        self.changed: dict[Slot, Entry] = {}
        self.failed: dict[Slot, Entry] = {}
        self.astray: list[Entry] = []
        """No later pass mends these: the value may have landed in another place."""
        self.ways = ways
        """The modes that are selected only for a while, which is no change."""
        self._layer = layer

    def change(self, slot: Slot, before: Value, after: Value, **more: Any) -> None:
        """Note a write. Of several to one setting, the first tells what it was."""
        if slot in self.ways:
            return
        before = self.changed.get(slot, {}).get("before", before)
        self.changed[slot] = self._entry(slot, before=before, after=after, **more)

    def fail(self, slot: Slot, reason: str) -> None:
        """Note that a setting does not have its value."""
        self.failed[slot] = self._entry(slot, reason=reason)

    def failed_keys(self) -> set[str]:
        """Return the settings that do not have their values."""
        return {slot.key for slot in self.failed}

    def _entry(self, slot: Slot, **more: Any) -> Entry:
        if self._layer.is_displaced and slot in self._layer.values:
            more["under"] = dump(self._layer.under)
        return slot.describe(**more)


@dataclass
class Report:
    """The sum of every part that has been restored."""

    changed: list[Entry] = field(default_factory=list)
    failed: list[Entry] = field(default_factory=list)
    unchanged: int = 0
    not_restorable: list[str] = field(default_factory=list)

    def add(self, part: Part, outcomes: list[Outcome], **where: Value) -> None:
        """Add the layers of one part. `where` names its input and its mode."""
        changed = [entry for each in outcomes for entry in each.changed.values()]
        failed = [entry for each in outcomes for entry in each.failed.values()]
        failed += [e for each in outcomes for e in each.astray if e not in failed]
        touched = {entry["setting"] for entry in changed + failed}
        self.changed += [entry | where for entry in changed]
        self.failed += [entry | where for entry in part.unusable + failed]
        self.unchanged += len({slot.key for slot in part.settings} - touched)
        keys = [*self.not_restorable, *(slot.key for slot in part.not_restorable)]
        self.not_restorable = list(dict.fromkeys(keys))
