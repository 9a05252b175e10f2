"""Every protocol on every kind of wire, each with a model that speaks it."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from simulator.hitachi import Hitachi
from simulator.hitachi.dialect import GAP
from simulator.projector import Projector
from simulator.sony_adcp import SonyAdcp
from simulator.sony_vph import SonyVph
from simulator.sony_vpl import SonyVpl

REPLY_TIME = 0.05
PASSWORD = "benchmark"


@dataclass(frozen=True, kw_only=True)
class Wiring:
    """One way to reach one kind of projector."""

    name: str
    label: str
    make: Callable[..., Projector]
    """Takes `serial_number`."""
    serve: Callable[[Any, Any], Awaitable[object]]
    """Takes the simulator, and its host or the path of its serial port."""
    serial_model: str | None = None
    """What to pick in the serial form. On the network the model is found."""
    raw_query: str | None = None
    """A harmless raw command. None where nothing can be read, not even power."""
    gap: float = 0.0
    """The silence that the maker requires after every reply."""
    announces: bool = False


def _hitachi(model: str, serial_number: int) -> Hitachi:
    return Hitachi(model, password=PASSWORD)


def _vph(model: str, serial_number: int) -> SonyVph:
    projector = SonyVph(model, serial_number=serial_number)
    # Its manual allows a write far longer, but every reply here is to take R.
    projector.write_time = REPLY_TIME
    return projector


_VPL = partial(Wiring, raw_query="01 01 02")
_ADCP = partial(
    Wiring, make=partial(SonyAdcp, "VPL-VW295ES"), raw_query="power_status ?"
)
_HITACHI = partial(Wiring, raw_query="02 00 00 60 00 00", gap=GAP)

_ALL = (
    _VPL(
        name="vpl-sdcp",
        label="VPL-PX41, SDCP",
        make=partial(SonyVpl, "VPL-PX41"),
        serve=SonyVpl.serve_sdcp,
        announces=True,
    ),
    _VPL(
        name="vpl-serial",
        label="VPL-PX41, serial",
        make=partial(SonyVpl, "VPL-PX41"),
        serve=SonyVpl.serve_serial,
        serial_model="vpl_px41",
    ),
    _VPL(
        name="cinema-sdcp",
        label="VPL-VW520ES, SDCP",
        make=partial(SonyVpl, "VPL-VW520ES"),
        serve=SonyVpl.serve_sdcp,
        announces=True,
    ),
    _VPL(
        name="cinema-serial",
        label="VPL-HW55ES, serial",
        make=partial(SonyVpl, "VPL-HW55ES"),
        serve=SonyVpl.serve_serial,
        serial_model="vpl_hw55es",
    ),
    _ADCP(
        name="adcp-tcp",
        label="VPL-VW295ES, ADCP with login",
        serve=SonyAdcp.serve_adcp,
        announces=True,
    ),
    _ADCP(
        name="adcp-serial",
        label="VPL-VW295ES, ADCP serial",
        serve=SonyAdcp.serve_serial,
        serial_model="sony_adcp",
    ),
    Wiring(
        name="g90",
        label="VPH-G90, serial",
        make=partial(_vph, "VPH-G90"),
        serve=SonyVph.serve_serial,
        serial_model="vph_g90",
        raw_query="11 05",
    ),
    Wiring(
        name="g70",
        label="VPH-G70, serial",
        make=partial(_vph, "VPH-G70"),
        serve=SonyVph.serve_serial,
        serial_model="vph_g70",
    ),
    _HITACHI(
        name="hitachi-serial",
        label="Hitachi CP-X380W, serial",
        make=partial(_hitachi, "CP-X380W"),
        serve=Hitachi.serve_serial,
        serial_model="cp_x380w",
    ),
    _HITACHI(
        name="hitachi-23",
        label="Hitachi, TCP 23",
        make=partial(_hitachi, "network"),
        serve=Hitachi.serve_tcp,
    ),
    _HITACHI(
        name="hitachi-9715",
        label="Hitachi, TCP 9715 with login",
        make=partial(_hitachi, "network"),
        serve=partial(Hitachi.serve_tcp, port=9715, framed=True, authenticate=True),
    ),
)
WIRINGS = {wiring.name: wiring for wiring in _ALL}
