"""What a restore did, or would do."""

from typing import Any

from ..table.settings import Value
from .document import Backup, Displaced, Entry, dump
from .slots import Slot

PARENT_FAILED = "parent_failed"
OTHER_UNIT = "other_unit"
CANNOT_UNDO = "cannot_undo"


class Outcome:
    """What came of one layer of a backup."""

    def __init__(self, displaced: Displaced | None) -> None:
        self.changed: dict[Slot, Entry] = {}
        self.failed: dict[Slot, Entry] = {}
        self.astray: list[Entry] = []
        """No later pass mends these: the value may have landed in another place."""
        self._displaced = displaced

    def change(self, slot: Slot, before: Value, after: Value, **more: Any) -> None:
        """Note a write. Of several to one setting, the first tells what it was."""
        before = self.changed.get(slot, {}).get("before", before)
        self.changed[slot] = self._entry(slot, before=before, after=after, **more)

    def fail(self, slot: Slot, reason: str) -> None:
        """Note that a setting does not have its value."""
        self.failed[slot] = self._entry(slot, reason=reason)

    def failed_keys(self) -> set[str]:
        """Return the settings that do not have their values."""
        return {slot.key for slot in self.failed}

    def _entry(self, slot: Slot, **more: Any) -> Entry:
        if self._displaced and self._displaced.slot == slot:
            more["under"] = dump(self._displaced.under)
        return slot.describe(**more)


def report(backup: Backup, outcomes: list[Outcome]) -> dict[str, Any]:
    """Sum up every layer."""
    changed = [entry for each in outcomes for entry in each.changed.values()]
    failed = [entry for each in outcomes for entry in each.failed.values()]
    failed += [e for each in outcomes for e in each.astray if e not in failed]
    touched = {entry["setting"] for entry in changed + failed}
    return {
        "changed": changed,
        "failed": backup.unusable + failed,
        "unchanged": len({slot.key for slot in backup.settings} - touched),
        "not_restorable": [slot.key for slot in backup.not_restorable],
    }
