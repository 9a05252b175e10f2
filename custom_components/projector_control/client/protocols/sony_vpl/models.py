"""Every VPL model, and the table that a name leads to."""

from dataclasses import replace
import re

from ...table.model import Evidence, Model
from ...table.names import fold
from ...table.settings import Setting
from .business import BUSINESS
from .families_ab import FAMILY_A, FAMILY_B, HDR_WITH_HLG
from .families_cd import FAMILY_C, FAMILY_D
from .home import UNKNOWN_POWER
from .later_business import LATER_BUSINESS, UNLISTED
from .rows import as_unconfirmed

_LISTED = (*BUSINESS, *LATER_BUSINESS, *FAMILY_A, *FAMILY_B, *FAMILY_C, *FAMILY_D)


def _stem(name: str) -> str:
    return fold(name).removeprefix("vpl").removesuffix("es")


_BY_STEM = {_stem(model.name): model for model in _LISTED}


def _like(name: str, *later_rows: Setting) -> Model:
    """Make the table for unlisted models from that of their nearest relative."""
    relative = _BY_STEM[_stem(name)]
    return replace(
        as_unconfirmed(replace(relative, rows=relative.rows + later_rows)),
        id=f"like_{relative.id}",
        name=f"home cinema model like the {relative.name}",
        evidence=Evidence.GUESSED,
        traits=UNKNOWN_POWER,
        networked=True,
    )


_LIKE_A = _like("VW520", HDR_WITH_HLG)
_LIKE_B, _LIKE_C, _LIKE_D = map(_like, ("HW50", "VW85", "VW70"))
MODELS = (*_LISTED, _LIKE_A, _LIKE_B, _LIKE_C, _LIKE_D, UNLISTED)

# For each series, the lowest number of each family.
_NEAREST = {
    "xw": ((0, _LIKE_A),),
    "hw": ((60, _LIKE_A), (35, _LIKE_B), (25, _LIKE_C), (0, _LIKE_D)),
    "vw": ((201, _LIKE_A), (100, _LIKE_D), (85, _LIKE_C), (0, _LIKE_D)),
}


def model_named(name: str) -> Model:
    """Return the table for the name that a projector gives itself."""
    stem = _stem(name)
    if stem in _BY_STEM:
        return _BY_STEM[stem]
    if match := re.match(r"(vw|hw|xw)([0-9]+)", stem):
        return next(m for lowest, m in _NEAREST[match[1]] if int(match[2]) >= lowest)
    return UNLISTED
