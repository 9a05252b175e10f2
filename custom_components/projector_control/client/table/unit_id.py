"""One name for one unit, whichever protocol tells of it."""

from collections.abc import Mapping
import re
from typing import Any

from .names import fold

# SDAP and SDCP cut the model's name off here.
_NAME_LENGTH = 12


def _stem(model_name: str | None) -> str:
    return fold((model_name or "")[:_NAME_LENGTH]).removeprefix("vpl").rstrip("es")


def _serial(serial_number: str | None) -> str:
    return fold(serial_number or "").lstrip("0")


def _mac(mac_address: str | None) -> str:
    digits = re.sub(r"[^0-9a-f]", "", (mac_address or "").lower())
    # A board that was never given an address reports a filler, as its twins do.
    return digits if len(digits) == 12 and digits[2:].strip("0f") else ""


_PARTS = {"model_name": _stem, "serial_number": _serial, "mac_address": _mac}


def unit_id(
    model_name: str | None, serial_number: str | None, mac_address: str | None = None
) -> str | None:
    """Return the name, if the unit has a serial number or a MAC to make it from."""
    if serial := _serial(serial_number):
        # Serial numbers repeat from one model to the next.
        return f"{_stem(model_name) or 'projector'}_{serial}"
    return f"mac_{mac}" if (mac := _mac(mac_address)) else None


def nameplate_of(values: Mapping[str, Any]) -> dict[str, str]:
    """Pick out the model name, serial number and MAC, less any that is a filler."""
    return {key: values[key] for key, part in _PARTS.items() if part(values.get(key))}


def same_unit(one: Mapping[str, Any], other: Mapping[str, Any]) -> bool | None:
    """Compare two nameplates. None means that they tell too little to be sure."""
    ours, theirs = nameplate_of(one), nameplate_of(other)
    shared = ours.keys() & theirs.keys()
    if any(_PARTS[key](ours[key]) != _PARTS[key](theirs[key]) for key in shared):
        return False
    same_series = ("model_name" in ours) == ("model_name" in theirs)
    if "mac_address" in shared or ("serial_number" in shared and same_series):
        return True
    return None
