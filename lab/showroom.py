"""One simulated projector of every kind, and the way to add each."""

from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from dataclasses import dataclass, field
from ipaddress import IPv4Address
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from simulator.hitachi import Hitachi
from simulator.pjlink import PjLink
from simulator.projector import Projector
from simulator.sony_adcp import SonyAdcp
from simulator.sony_vph import SonyVph
from simulator.sony_vpl import SonyVpl

from .api import Api
from .connection import Json

PASSWORD = "popcorn"
_HITACHI_PORT = 9715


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

    async def open(self) -> None:
        """Plug everything in."""
        px41 = SonyVpl("VPL-PX41")
        host = await self._announce(px41)
        self.exhibits["PX41"] = Exhibit(px41, "discover", {"pick": {"host": host}})

        await self._on_serial("FX52", SonyVpl("VPL-FX52"), "vpl_fx52")

        vw520 = SonyVpl("VPL-VW520ES", serial_number=1000520)
        port = await vw520.serve_sdcp(next(self._hosts))
        self._on_network("VW520ES", vw520, port.host, inputs=(2, 3))

        xw5000 = SonyAdcp("VPL-XW5000ES", serial_number=1005000)
        xw5000.reply_time = 0.005  # As logged from a real VW295ES.
        port = await xw5000.serve_adcp(next(self._hosts))
        self._on_network("XW5000ES", xw5000, port.host)

        await self._on_serial("G90", SonyVph("VPH-G90"), "vph_g90", fault=None)
        await self._on_serial(
            "CP-X", Hitachi("CP-X series"), "cp_x_series", inputs=(0, 4)
        )

        hitachi = Hitachi("network", password=PASSWORD)
        port = await hitachi.serve_tcp(
            next(self._hosts), _HITACHI_PORT, framed=True, authenticate=True
        )
        self._on_network("Hitachi LAN", hitachi, port.host, inputs=(0, 3))

        await self._announce(self.newcomer)

        pjlink = PjLink("VPL-PHZ61", password=PASSWORD)
        host = next(self._hosts)
        await pjlink.serve_pjlink(host)
        self._on_network("PJLink", pjlink, host, inputs=(31, 32), fault=("fan", 2))

        self.spare_host = next(self._hosts)
        await self.spare.serve_sdcp(self.spare_host)

    async def _announce(self, simulator: SonyVpl) -> str:
        port = await simulator.serve_sdcp(next(self._hosts))
        # Showrooms hear each other, and must not take another's unit for their own.
        simulator.serial_number = int(IPv4Address(port.host)) % 2**24
        simulator.mac = b"\x02\x00" + simulator.serial_number.to_bytes(4)
        # A real one takes 30 s, which nobody wants to wait.
        simulator.keep_advertising(port.host, interval=1)
        return port.host

    async def _on_serial(
        self,
        name: str,
        simulator: SonyVpl | SonyVph | Hitachi,
        model: str,
        **codes: Any,
    ) -> None:
        port = await simulator.serve_serial(self._folder / model)
        answer = {"device": str(port.path), "model": model}
        self.exhibits[name] = Exhibit(simulator, "serial", {"serial": answer}, **codes)

    def _on_network(
        self, name: str, simulator: Projector, host: str, **codes: Any
    ) -> None:
        answers = {"network": {"host": host}, "password": {"password": PASSWORD}}
        self.exhibits[name] = Exhibit(simulator, "network", answers, **codes)

    async def close(self) -> None:
        """Unplug everything."""
        for simulator in self.simulators:
            await simulator.close()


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
