"""A projector's TCP port, on loopback only."""

from abc import ABC, abstractmethod
import asyncio
from collections.abc import Callable
from ipaddress import ip_address
import socket
import struct
from typing import Self, cast, override

from .projector import Projector
from .session import Dialect, Session


def require_loopback(host: str) -> None:
    """Refuse to put a simulator on a real network."""
    if not ip_address(host).is_loopback:
        raise ValueError(f"{host} is not a loopback address")


class LoopbackPort(ABC):
    """A listening socket, which can be closed and opened again."""

    def __init__(self, host: str, port: int) -> None:
        self.host = host
        self.port = port
        self._server: asyncio.Server | None = None

    @abstractmethod
    def _accept(self) -> asyncio.Protocol:
        """Make the protocol for one new connection."""

    async def open(self) -> Self:
        """Start listening. Port 0 picks a free one."""
        require_loopback(self.host)
        self._server = await asyncio.get_running_loop().create_server(
            self._accept, self.host, self.port
        )
        self.port = self._server.sockets[0].getsockname()[1]
        return self

    async def close(self) -> None:
        """Stop listening and drop every connection."""
        server, self._server = self._server, None
        if server is not None:
            server.close()
            server.abort_clients()
            await server.wait_closed()


class TcpPort(LoopbackPort):
    """Listens for controllers, and gives each connection its own dialect."""

    def __init__(
        self,
        projector: Projector,
        dialect: Callable[[], Dialect],
        host: str,
        port: int,
        idle_close: float = 30.0,
    ) -> None:
        super().__init__(host, port)
        self.projector = projector
        self.dialect = dialect
        self.idle_close = idle_close
        self.connections: set[Connection] = set()
        self.accepted = 0
        projector.ports.append(self)

    @override
    def _accept(self) -> asyncio.Protocol:
        return Connection(self)

    async def move(self, host: str) -> None:
        """Take another address, as after a new DHCP lease."""
        await self.close()
        self.host = host
        await self.open()

    @property
    def off_network(self) -> bool:
        """Whether the projector has switched its network interface off."""
        return self.projector.off_network

    def emit(self, data: bytes) -> None:
        """Send bytes that nobody asked for."""
        for connection in self.connections:
            connection.write(data)

    async def set_mains(self, present: bool) -> None:
        """Listen only while there is mains."""
        await self.close()
        if present:
            await self.open()


class Connection(asyncio.Protocol):
    """One controller's connection."""

    _transport: asyncio.Transport

    def __init__(self, port: TcpPort) -> None:
        self._port = port
        self._dialect = port.dialect()
        self._session = Session(self._dialect, self.write, self.hang_up)
        self._idle: asyncio.TimerHandle | None = None

    @override
    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.Transport, transport)
        port, faults = self._port, self._port.projector.faults
        port.accepted += 1
        if faults.connections_to_drop or (faults.one_client and port.connections):
            faults.connections_to_drop = max(0, faults.connections_to_drop - 1)
            self.hang_up(reset=False)
            return
        port.connections.add(self)
        self._restart_idle_timer()
        port.projector.disturb()
        if not (port.projector.deaf or port.off_network):
            self.write(self._dialect.greeting())

    @override
    def data_received(self, data: bytes) -> None:
        self._restart_idle_timer()
        if not self._port.off_network:
            self._session.receive(data)

    @override
    def connection_lost(self, exc: Exception | None) -> None:
        self._port.connections.discard(self)
        if self._idle is not None:
            self._idle.cancel()

    def write(self, data: bytes) -> None:
        """Send bytes, if the controller is still there."""
        if not self._transport.is_closing():
            self._transport.write(data)

    def hang_up(self, reset: bool) -> None:
        """Close the connection, in order or with a TCP reset."""
        if reset:
            self._transport.get_extra_info("socket").setsockopt(
                socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0)
            )
        self._transport.close()

    def _restart_idle_timer(self) -> None:
        if self._idle is not None:
            self._idle.cancel()
        self._idle = asyncio.get_running_loop().call_later(
            self._port.idle_close, self.hang_up, False
        )
