"""The commands that an ADCP projector may have. Each unit says which it does have."""

from ...table.model import Evidence, Model
from ...table.settings import Setting
from ..sony_vpl.models import MODELS as SDCP_MODELS
from . import business, common, home, installer, status, words
from .keys import ALL_KEYS
from .series import SERIES, is_business

PROTOCOL = "sony_adcp"

_ON_EVERY_MODEL = (*status.STATUS, *common.EVERY_MODEL)
_ON_HOME_MODELS = (*_ON_EVERY_MODEL, *common.SOME_SERIES, *home.LOGGED)
_ON_MANY_MODELS = (
    *business.LIGHT,
    *status.EXTRAS,
    *home.LENS_MEMORY_ORDERS,
    *installer.PANELS,
    *installer.MAINTENANCE,
)
_SELDOM_NEEDED = (*status.NETWORK, *installer.CONNECTIONS, *installer.INSTALLATION)

ROWS = (
    *_ON_HOME_MODELS,
    *_ON_MANY_MODELS,
    *home.REPORTED,
    *business.MENU,
    *_SELDOM_NEEDED,
)
_BUSINESS_FIRST = (
    *_ON_EVERY_MODEL,
    *_ON_MANY_MODELS,
    *business.MENU,
    *common.SOME_SERIES,
    *_SELDOM_NEEDED,
    *home.LOGGED,
    *home.REPORTED,
)


def assumed_rows(name: str) -> tuple[Setting, ...]:
    """Return the rows that a model is taken to have until it says otherwise."""
    return _ON_EVERY_MODEL if is_business(name) else _ON_HOME_MODELS


def rows_by_likelihood(name: str) -> tuple[Setting, ...]:
    """Return every row, in the order in which to ask a model about them."""
    return _BUSINESS_FIRST if is_business(name) else ROWS


_HOME_NAMES = """
    HW48 HW49 HW69 HW79 VW290ES VW325ES VW590ES VW715ES VW790ES VW890ES VW915ES
    VW1025ES VW5000ES VZ1000ES XW5000ES XW5100ES XW6000ES XW6100ES XW7000ES XW8100ES"""


def _other_names() -> tuple[str, ...]:
    """Name the models that have no table of their own."""
    numbers = " ".join((_HOME_NAMES, "FHZ90 FHZ120", *(s.models for s in SERIES)))
    taken = {n for model in SDCP_MODELS for n in (model.label, *model.other_names)}
    names = (
        *(f"Sony BRAVIA Projector {number}" for number in (7, 8, 9)),
        *(f"Sony VPL-{number}" for number in numbers.split()),
    )
    return tuple(name for name in names if name not in taken)


MODEL = Model(
    id="sony_adcp",
    maker="Sony",
    name="projector with ADCP",
    protocol=PROTOCOL,
    evidence=Evidence.TWO_SOURCES,
    rows=ROWS,
    remote=words.keys(ALL_KEYS),
    baudrates=(38400,),
    other_names=_other_names(),
    network_standby="Network Management",
)
