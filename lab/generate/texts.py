"""The names of entities and of their options."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from custom_components.projector_control.backups.running import Activity
from custom_components.projector_control.client import PowerState
from custom_components.projector_control.client.protocols.sony_adcp.status import (
    FILTER_WARNINGS,
)
from custom_components.projector_control.client.table.labels import label
from custom_components.projector_control.client.table.settings import Choice, Faults
from custom_components.projector_control.sensor import NO_FAULT, OTHER_FAULT

from .entities import entity_rows
from .faults import fault_words


def _labels(keys: Iterable[str]) -> dict[str, str]:
    return {str(key): label(key) for key in keys}


def entity_texts() -> dict[str, Any]:
    """Return the `entity` part of the English texts."""
    faults = {"faults": {"name": "Faults"}}
    pending = {"name": "Pending command", "state": _labels(("turn_on", "turn_off"))}
    texts: dict[str, dict[str, Any]] = defaultdict(dict)
    texts["media_player"]["projector"] = {
        "state_attributes": {
            "pending": {"name": "Pending requests"},
            "volume_range": {"name": "Volume range"},
        }
    }
    texts["remote"]["remote"] = {"name": "Remote"}
    texts["binary_sensor"]["problem"] = {"name": "Problem", "state_attributes": faults}
    texts["sensor"]["power_state"] = {
        "name": "Power state",
        "state": _labels(PowerState),
        "state_attributes": {"pending": pending},
    }
    texts["sensor"]["backup_status"] = {
        "name": "Backup status",
        "state": _labels(Activity),
        "state_attributes": {"progress": {"name": "Progress in percent"}},
    }
    for platform, row in entity_rows():
        text = texts[platform].setdefault(row.key, {"name": label(row.key)})
        if isinstance(row, Choice):
            text.setdefault("state", {}).update(_labels(row.options))
        if isinstance(row, Faults):
            states = text.setdefault("state", _labels((NO_FAULT,)))
            for fault in (*row.options, OTHER_FAULT):
                states[fault] = fault_words(row.key, fault)
            text["state_attributes"] = faults
    original = {"original_name": {"name": "Original name"}}
    texts["select"]["lens_memory"]["state_attributes"] = original
    texts["sensor"]["signal"]["state"] = _labels(("no_signal",))
    filter_states = ("normal", *FILTER_WARNINGS.values())
    texts["sensor"]["filter_status"]["state"] = _labels(filter_states)
    return texts
