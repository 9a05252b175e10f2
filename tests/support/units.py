"""Every protocol on every transport. An entry here inherits all of tests/faults."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from functools import partial

from simulator.bridge import BridgePort
from simulator.hitachi import Hitachi
from simulator.pjlink import PjLink
from simulator.sony_adcp import SonyAdcp
from simulator.sony_vph import SonyVph
from simulator.sony_vpl import SonyVpl
from simulator.sony_vpl.rs232 import Rs232

PASSWORD = "Lantern7"
LEVELS = ("contrast", "brightness")


@dataclass(frozen=True)
class Network:
    """The projector's own TCP port, opened by `serve(sim, host)`."""

    serve: Callable
    password: str | None = None

    async def install(self, bench, sim):
        port = await self.serve(sim, bench.host())
        return port, await bench.add_network(port.host, password=self.password)


@dataclass(frozen=True)
class Serial:
    """A USB adapter."""

    model: str

    async def install(self, bench, sim):
        port = await sim.serve_serial(bench.path())
        return port, await bench.add_serial(port.path, self.model)


@dataclass(frozen=True)
class Bridge:
    """A serial port behind a socket:// address."""

    model: str
    dialect: Callable

    async def install(self, bench, sim):
        port = await BridgePort(sim, self.dialect(sim), bench.host()).open()
        return port, await bench.add_serial(port.url, self.model)


@dataclass(frozen=True)
class Unit:
    """One set-up. It has power, input, picture mute and two numbers."""

    name: str
    simulator: Callable
    wire: Network | Serial | Bridge
    _: KW_ONLY
    sources: dict[str, int]
    """Two sources by their names, each with the simulator's code for it."""
    key: str = "menu"
    """A remote command that must never arrive twice."""
    numbers: tuple[str, str] = LEVELS
    """Two settings that can be read, spelt alike in the table and the simulator."""
    standby_menu: str | None = None
    """The menu item that keeps it on the network in standby."""

    @property
    def levels(self):
        """The numbers, if they can be written too."""
        return LEVELS if self.numbers == LEVELS else ()


_business = partial(Unit, sources={"Input A": 2, "Input B": 3})
_home = partial(Unit, sources={"HDMI 1": 4, "HDMI 2": 5})
_hitachi = partial(Unit, sources={"Video": 1, "S-Video": 2}, key="volume_up")
_adcp = partial(Unit, sources={"HDMI 1": 0, "HDMI 2": 1})
_locked_hitachi = partial(Hitachi, "network", password=PASSWORD)

UNITS = (
    _business(
        "vpl-sdcp",
        partial(SonyVpl, "VPL-PX41"),
        Network(SonyVpl.serve_sdcp),
        standby_menu="Standby Mode",
    ),
    _business("vpl-serial", partial(SonyVpl, "VPL-FX52"), Serial("vpl_fx52")),
    _business("vpl-bridge", partial(SonyVpl, "VPL-PX40"), Bridge("vpl_px40", Rs232)),
    _home(
        "home-sdcp",
        partial(SonyVpl, "VPL-VW520ES"),
        Network(SonyVpl.serve_sdcp),
        sources={"HDMI 1": 2, "HDMI 2": 3},
        standby_menu="Network Management",
    ),
    _home("home-serial", partial(SonyVpl, "VPL-HW50ES"), Serial("vpl_hw50es")),
    _hitachi("hitachi-serial", partial(Hitachi, "CP-X series"), Serial("cp_x_series")),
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
    Unit(
        "vph-g90",
        partial(SonyVph, "VPH-G90"),
        Serial("vph_g90"),
        sources={"Input A": 1, "Video": 0},
    ),
    _adcp(
        "adcp-tcp",
        partial(SonyAdcp, password=PASSWORD),
        Network(SonyAdcp.serve_adcp, PASSWORD),
        standby_menu="Network Management",
    ),
    _adcp("adcp-serial", SonyAdcp, Serial("sony_adcp")),
)
# These have no levels and no backups.
BASIC_UNITS = (
    Unit(
        "pjlink",
        # Class 2 for its key, and MD5 as on every Sony and Hitachi.
        partial(PjLink, "Class 2", password=PASSWORD, sha256=False),
        Network(PjLink.serve_pjlink, PASSWORD),
        sources={"HDMI 1": 31, "HDMI 2": 32},
        key="volume_up",
        numbers=("lamp_hours", "filter_hours"),
        standby_menu="Standby Mode",
    ),
)
