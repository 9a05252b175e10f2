"""One simulated projector of every kind, and the way to add each."""

from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from dataclasses import dataclass, field
from ipaddress import IPv4Address
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from simulator.hitachi import Hitachi
from simulator.projector import Projector
from simulator.sony_vpl import SonyVpl

from .api import Api
from .connection import Json
from .setups import PASSWORD, SETUPS

__all__ = ["PASSWORD", "Exhibit", "Showroom", "open_showroom"]

# Each name with its set-up, and what makes this unit differ from the set-up's own.
_SHOWN: dict[str, tuple[str, dict[str, Any]]] = {
    "PX41": ("vpl-sdcp", {}),
    "FX52": ("vpl-serial", {}),
    "VW520ES": ("home-sdcp", {"serial_number": 1000520}),
    "XW5000ES": (
        "adcp-tcp",
        {"model": "VPL-XW5000ES", "serial_number": 1005000, "password": "Projector"},
    ),
    "G90": ("vph-g90", {}),
    "CP-X": ("hitachi-serial", {}),
    "Hitachi LAN": ("hitachi-9715", {}),
    "PJLink": ("pjlink", {"model": "VPL-PHZ61"}),
}


@dataclass
class Exhibit:
    """A simulator, and what its owner would answer in each step of the set-up."""

    simulator: Projector
    way: str
    answers: dict[str, Json]
    entry_id: str = ""
    entities: dict[str, str] = field(default_factory=dict)
    """The id of each enabled entity, by key."""
    inputs: tuple[int, int] = (0, 1)
    """Two of its inputs, in the simulator's codes."""
    fault: tuple[str, int] | None = ("error", 2)
    """The simulator's item and code for a fault, if it can report one."""

    async def add(self, api: Api) -> None:
        """Go through the forms, unless that has been done."""
        if self.entry_id:
            return
        flow = await api.start_flow()
        step = await flow.choose(self.way)
        if step.get("step_id") == "pick":
            await flow.wait_for_option(self.answers["pick"]["host"])
        for name, answer in self.answers.items():
            if step.get("step_id") == name:
                step = await flow.submit(**answer)
        if step["type"] != "create_entry":
            raise RuntimeError(f"The {self.simulator.model} was not added: {step}")
        self.entry_id = step["result"]["entry_id"]
        self.entities = await api.entities_by_key(self.entry_id)


class Showroom:
    """Simulators on ptys in `folder`, and on the addresses of a loopback subnet."""

    def __init__(self, subnet: str, folder: Path) -> None:
        self.exhibits: dict[str, Exhibit] = {}
        self.newcomer = SonyVpl("VPL-CX86", location="Library")
        """It announces itself, and is left for someone else to add."""
        self._hosts = (f"{subnet}.{number}" for number in range(2, 255))
        self._folder = folder
        self.spare = SonyVpl("VPL-VW270ES", serial_number=1000270)
        """It keeps quiet, and is left to be added by its address."""
        self.spare_host = ""

    @property
    def simulators(self) -> list[Projector]:
        """Every simulator."""
        shown = (each.simulator for each in self.exhibits.values())
        return [self.newcomer, self.spare, *shown]

    def host(self) -> str:
        """Return the next free address."""
        return next(self._hosts)

    def path(self) -> Path:
        """Return a path for the next serial port."""
        return self._folder / f"port{len(self.exhibits)}"

    async def open(self) -> None:
        """Plug everything in."""
        for name, (kind, traits) in _SHOWN.items():
            setup = SETUPS[kind]
            simulator = setup.simulator(**traits)
            answers = setup.wire.answers(await setup.wire.open(self, simulator))
            one, other = setup.sources.values()
            self.exhibits[name] = Exhibit(
                simulator,
                next(iter(answers)),
                answers,
                inputs=(one, other),
                fault=setup.fault,
            )
        # As logged from a real VW295ES.
        self.exhibits["XW5000ES"].simulator.reply_time = 0.005

        heard = self.exhibits["PX41"]
        assert isinstance(heard.simulator, SonyVpl)
        _announce(heard.simulator, heard.answers["network"]["host"])
        heard.way, heard.answers = "discover", {"pick": heard.answers["network"]}
        _announce(self.newcomer, (await self.newcomer.serve_sdcp(self.host())).host)
        self.spare_host = (await self.spare.serve_sdcp(self.host())).host

    async def close(self) -> None:
        """Unplug everything."""
        for simulator in self.simulators:
            await simulator.close()


def _announce(simulator: SonyVpl, host: str) -> None:
    # Showrooms hear each other, and must not take another's unit for their own.
    simulator.serial_number = int(IPv4Address(host)) % 2**24
    simulator.mac = b"\x02\x00" + simulator.serial_number.to_bytes(4)
    # A real one takes 30 s, which nobody wants to wait.
    simulator.keep_advertising(host, interval=1)


@asynccontextmanager
async def open_showroom(subnet: str, lamp_time: float) -> AsyncIterator[Showroom]:
    """Give projectors in standby, which warm up and cool down in `lamp_time`."""
    async with AsyncExitStack() as stack:
        folder = stack.enter_context(TemporaryDirectory(prefix="projectors-"))
        showroom = Showroom(subnet, Path(folder))
        stack.push_async_callback(showroom.close)
        await showroom.open()
        for simulator in showroom.simulators:
            simulator.power.warm_up = simulator.power.cool_down = lamp_time
            if isinstance(simulator, Hitachi):
                simulator.strike_delay = lamp_time / 4
        yield showroom
