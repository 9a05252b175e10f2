"""One name for one unit, whichever protocol tells of it."""

from .names import fold

# SDAP and SDCP cut the model's name off here.
_NAME_LENGTH = 12


def unit_id(model_name: str | None, serial_number: str | None) -> str | None:
    """Return the name, if the unit has a serial number to make it from."""
    serial = fold(serial_number or "").lstrip("0")
    if not serial:
        return None
    # Serial numbers repeat from one model to the next.
    stem = fold((model_name or "")[:_NAME_LENGTH]).removeprefix("vpl").rstrip("es")
    return f"{stem or 'projector'}_{serial}"
