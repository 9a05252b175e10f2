"""The table of a network model, amended by what its PJLink port has told."""

from collections.abc import Iterable
from dataclasses import replace
import re

from ...table.model import INPUT, Model
from ...table.settings import Choice, Setting
from ..driver import Profile
from ..pjlink.models import HITACHI_INPUTS, MAC_ADDRESS, MODEL_NAME, SERIAL_NUMBER
from .network import LAMP_MODES

# The inputs that have no known PJLink code, by the first digit that theirs would have.
_UNMATCHED = {"1": ("bnc",), "2": ("video_2",), "3": ("displayport", "sdi")}


def amended(model: Model, told: Profile, answered: Iterable[str]) -> Model:
    """Return the table with the unit's own maker, inputs and identity."""
    rows: list[Setting] = [MODEL_NAME, MAC_ADDRESS]
    if told.get("class_2"):
        rows.append(SERIAL_NUMBER)
    source = model.settings[INPUT]
    if isinstance(source, Choice) and "inputs" in told:
        # The match of codes is inferred, so the others can still be selected.
        real = {*_inputs(told["inputs"]), *answered}
        unlisted = tuple(key for key in source.options if key not in real)
        rows.append(replace(source, unlisted=unlisted))
    rows += [
        row
        for names, row in LAMP_MODES.items()
        if re.fullmatch(names, told.get("model_name", ""), re.IGNORECASE)
    ]
    maker = told.get("maker", model.maker)
    return replace(model, maker=maker, rows=(*model.rows, *rows))


def _inputs(codes: Iterable[str]) -> set[str]:
    """Return the inputs that PJLink's codes can stand for."""
    keys: set[str] = set()
    for code in codes:
        if code in HITACHI_INPUTS:
            keys.add(HITACHI_INPUTS[code])
        else:
            keys.update(_UNMATCHED.get(code[0], ()))
            keys.update(k for own, k in HITACHI_INPUTS.items() if own[0] == code[0])
    return keys
