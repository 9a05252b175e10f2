"""The ways to reach a simulator: how each is opened, and what its owner would type."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol, override

from simulator.bridge import BridgePort

type Answers = dict[str, dict[str, Any]]
"""The fields for each step of the set-up. The first step names the way to take."""


class Places(Protocol):
    """Hands out what no other simulator uses."""

    def host(self) -> str:
        """Return a loopback address."""

    def path(self) -> Path:
        """Return a path for a serial port."""


@dataclass(frozen=True)
class Network:
    """The projector's own TCP port, opened by `serve(sim, host)`."""

    serve: Callable[[Any, str], Awaitable[Any]]
    password: str | None = None

    async def open(self, places: Places, sim: Any) -> Any:
        """Open the port and return it."""
        return await self.serve(sim, places.host())

    def answers(self, port: Any) -> Answers:
        """Say how to add it."""
        return {"network": {"host": port.host}, "password": {"password": self.password}}

    async def install(self, bench: Any, sim: Any) -> tuple[Any, Any]:
        """Open the port and add it to a test's bench. Return the port and the rig."""
        port = await self.open(bench, sim)
        return port, await bench.add_network(port.host, password=self.password)


@dataclass(frozen=True)
class _Line:
    model: str

    async def open(self, places: Places, sim: Any) -> Any:
        """Open the port and return it."""
        return await sim.serve_serial(places.path())

    def answers(self, port: Any) -> Answers:
        """Say how to add it."""
        return {"serial": {"device": self._device(port), "model": self.model}}

    async def install(self, bench: Any, sim: Any) -> tuple[Any, Any]:
        """Open the port and add it to a test's bench. Return the port and the rig."""
        port = await self.open(bench, sim)
        return port, await bench.add_serial(self._device(port), self.model)

    def _device(self, port: Any) -> str:
        return str(port.path)


@dataclass(frozen=True)
class Serial(_Line):
    """A USB adapter."""


@dataclass(frozen=True)
class Bridge(_Line):
    """A serial port behind a socket:// address."""

    dialect: Callable[[Any], Any]

    @override
    async def open(self, places: Places, sim: Any) -> Any:
        return await BridgePort(sim, self.dialect(sim), places.host()).open()

    @override
    def _device(self, port: Any) -> str:
        return str(port.url)


type Wire = Network | Serial | Bridge
