"""Whose a backup is."""

from collections.abc import Mapping

from ..table.names import fold

HARDWARE = ("serial_number", "mac_address")
INSTALLATION, ENTRY = "installation", "entry"
"""Where the projector is set up, for the many that tell nothing about themselves."""
UNIT_KEYS = (*HARDWARE, INSTALLATION, ENTRY)

type Unit = Mapping[str, str]


def _alike(theirs: Unit, ours: Unit) -> dict[str, bool]:
    return {
        key: fold(theirs[key]).lstrip("0") == fold(ours[key]).lstrip("0")
        for key in UNIT_KEYS
        if key in theirs and key in ours
    }


def has_same_hardware(theirs: Unit, ours: Unit) -> bool:
    """Whether a serial number or a MAC shows two units to be one."""
    return any(_alike(theirs, ours).get(key) for key in HARDWARE)


def is_same_unit(theirs: Unit, ours: Unit, stored: bool) -> bool:
    """Whether a backup is known to be this projector's. `stored`: in its own store."""
    alike = _alike(theirs, ours)
    hardware = [alike[key] for key in HARDWARE if key in alike]
    if not all(hardware):
        return False
    if stored:
        return True
    # Two entries of one installation are two units, even with a cloned serial number.
    return alike.get(ENTRY, False) if alike.get(INSTALLATION) else bool(hardware)
