"""Every protocol on every kind of wire, for the tests, the demo and the benchmark.

An entry here inherits all of tests/client/faults, and a row in the benchmark's tables.
"""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from functools import partial
from typing import Any

from simulator.hitachi import Hitachi
from simulator.hitachi.dialect import GAP
from simulator.pjlink import PjLink
from simulator.projector import Projector
from simulator.sony_adcp import SonyAdcp
from simulator.sony_vph import SonyVph
from simulator.sony_vpl import SonyVpl
from simulator.sony_vpl.rs232 import Rs232

from .wires import Bridge, Network, Serial, Wire

PASSWORD = "Lantern7"
LEVELS = ("contrast", "brightness")


@dataclass(frozen=True)
class Setup:
    """One model on one wire. It has power, input, picture mute and two numbers."""

    name: str
    simulator: Callable[..., Projector]
    """Takes `model` and `serial_number`, for another unit of the same kind."""
    wire: Wire
    _: KW_ONLY
    sources: dict[str, int]
    """Two sources by their names, each with the simulator's code for it."""
    key: str = "menu"
    """A remote command that must never arrive twice."""
    numbers: tuple[str, str] = LEVELS
    """Two settings that can be read, spelt alike in the table and the simulator."""
    standby_menu: str | None = None
    """The menu item that keeps it on the network in standby."""
    items: Mapping[str, str] = field(default_factory=dict)
    """The simulator's name for each setting that the table calls otherwise."""
    read_with: Mapping[str, str] = field(default_factory=dict)
    """The item whose request also reads a setting that has none of its own."""
    fault: tuple[str, int] | None = ("error", 2)
    """The simulator's item and code for a fault, if it can report one."""
    raw_query: str | None = None
    """A harmless raw command. None where nothing can be read, not even power."""
    gap: float = 0.0
    """The silence that the maker requires after every reply."""
    level_exchanges: int = 1
    """How many requests it may take to move a level by one."""
    has_modes: bool = True
    """Whether it reports a picture mode, a lens memory, a volume or a mute."""
    announces: bool = False
    """Whether it sends Sony's SDAP datagrams."""

    @property
    def levels(self) -> tuple[str, ...]:
        """The numbers, if they can be written too."""
        return LEVELS if self.numbers == LEVELS else ()


def _new_hitachi(model: str, serial_number: int = 0, **traits: Any) -> Hitachi:
    """Make one. Its own protocol has no serial number."""
    return Hitachi(model, **traits)


_vpl = partial(Setup, raw_query="01 01 02")
_business = partial(_vpl, sources={"Input A": 2, "Input B": 3})
_home = partial(
    _vpl,
    sources={"HDMI 1": 4, "HDMI 2": 5},
    items={"lens_memory": "picture_position"},
)
_hitachi = partial(
    Setup,
    sources={"Video": 1, "S-Video": 2},
    key="volume_up",
    items={"lamp_mode": "whisper", "volume": "volume_video"},
    raw_query="02 00 00 60 00 00",
    gap=GAP,
    # Read, step, read.
    level_exchanges=3,
)
_adcp = partial(
    Setup,
    sources={"HDMI 1": 0, "HDMI 2": 1},
    items={
        "color_temperature": "color_temp",
        "lamp_mode": "lamp_control",
        "lens_memory": "pic_pos_sel",
    },
    raw_query="power_status ?",
)
_vph = partial(Setup, sources={"Input A": 1, "Video": 0}, fault=None, has_modes=False)
_locked_hitachi = partial(_new_hitachi, model="network", password=PASSWORD)

FULL = (
    _business(
        "vpl-sdcp",
        partial(SonyVpl, model="VPL-PX41"),
        Network(SonyVpl.serve_sdcp),
        standby_menu="Standby Mode",
        announces=True,
    ),
    _business("vpl-serial", partial(SonyVpl, model="VPL-FX52"), Serial("vpl_fx52")),
    _business(
        "vpl-bridge", partial(SonyVpl, model="VPL-PX40"), Bridge("vpl_px40", Rs232)
    ),
    _home(
        "home-sdcp",
        partial(SonyVpl, model="VPL-VW520ES"),
        Network(SonyVpl.serve_sdcp),
        sources={"HDMI 1": 2, "HDMI 2": 3},
        standby_menu="Network Management",
        announces=True,
    ),
    _home("home-serial", partial(SonyVpl, model="VPL-HW50ES"), Serial("vpl_hw50es")),
    _hitachi(
        "hitachi-serial",
        partial(_new_hitachi, model="CP-X series"),
        Serial("cp_x_series"),
    ),
    _hitachi(
        "hitachi-23",
        _locked_hitachi,
        Network(partial(Hitachi.serve_tcp, authenticate=True), PASSWORD),
        standby_menu="Standby Mode",
    ),
    _hitachi(
        "hitachi-9715",
        _locked_hitachi,
        Network(
            partial(Hitachi.serve_tcp, port=9715, framed=True, authenticate=True),
            PASSWORD,
        ),
        standby_menu="Standby Mode",
    ),
    _vph(
        "vph-g90",
        partial(SonyVph, model="VPH-G90"),
        Serial("vph_g90"),
        items={"signal_out_of_range": "out_of_range"},
        read_with={"brightness": "contrast"},
        raw_query="11 05",
        # A write names its video memory, so that is read first.
        level_exchanges=2,
    ),
    _adcp(
        "adcp-tcp",
        partial(SonyAdcp, password=PASSWORD),
        Network(SonyAdcp.serve_adcp, PASSWORD),
        standby_menu="Network Management",
        announces=True,
    ),
    _adcp("adcp-serial", SonyAdcp, Serial("sony_adcp")),
)
# These have no levels and no backups.
BASIC = (
    Setup(
        "pjlink",
        # Class 2 for its key, and MD5 as on every Sony and Hitachi.
        partial(PjLink, model="Class 2", password=PASSWORD, sha256=False),
        Network(PjLink.serve_pjlink, PASSWORD),
        sources={"HDMI 1": 31, "HDMI 2": 32},
        key="volume_up",
        numbers=("lamp_hours", "filter_hours"),
        standby_menu="Standby Mode",
        items={"signal": "resolution"},
        read_with={"mute": "picture_mute"},
        fault=("fan", 2),
        raw_query="%1POWR ?",
    ),
)
# Nothing can be read from these, so tests/client/faults has nothing to compare.
WRITE_ONLY = (_vph("vph-g70", partial(SonyVph, model="VPH-G70"), Serial("vph_g70")),)

SETUPS = {setup.name: setup for setup in (*FULL, *BASIC, *WRITE_ONLY)}
