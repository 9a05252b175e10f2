"""PJLink's TCP port, and the UDP port of class 2, on loopback only."""

import asyncio
from functools import partial
from ipaddress import ip_address
import socket
from typing import Self, cast, override

from ..tcp import Connection, TcpPort, require_loopback
from .dialect import PjLinkDialect
from .syntax import END
from .unit import Unit

PORT = 4352
_HANDOVER = 0.005
_SEARCH = b"%2SRCH\r"


class PjLinkPort(TcpPort):
    """Listens for controllers."""

    def __init__(self, projector: Unit, host: str, port: int) -> None:
        super().__init__(projector, partial(PjLinkDialect, projector), host, port)

    @override
    def _accept(self) -> asyncio.Protocol:
        return _Connection(self)


class _Connection(Connection):
    """A connection that its dialect can end, or keep open past the idle time."""

    _dialect: PjLinkDialect

    def __init__(self, port: PjLinkPort) -> None:
        super().__init__(port)
        self._dialect.hang_up = partial(self.hang_up, reset=False)

    @override
    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        projector = self._port.projector
        if not (projector.faults.one_client and self._port.connections):
            super().connection_made(transport)
            return
        # A controller that reconnects may dial an instant before it has hung up.
        stream = cast(asyncio.Transport, transport)
        stream.pause_reading()
        projector.later(_HANDOVER, partial(self._take_turn, stream))

    def _take_turn(self, stream: asyncio.Transport) -> None:
        if not stream.is_closing():
            stream.resume_reading()
            super().connection_made(stream)

    @override
    def hang_up(self, reset: bool) -> None:
        if not self._dialect.stuck:
            super().hang_up(reset)


class SearchPort(asyncio.DatagramProtocol):
    """Answers searches, and sends notifications. A class 1 unit does neither."""

    def __init__(
        self, projector: Unit, host: str, port: int, broadcast: str | None
    ) -> None:
        self.projector = projector
        self.host = host
        self.port = port
        self.searches = 0
        self._broadcast = broadcast
        self._transports: list[asyncio.DatagramTransport] = []

    async def open(self) -> Self:
        """Start listening."""
        addresses = [self.host, self._broadcast] if self._broadcast else [self.host]
        for address in addresses:
            require_loopback(address)
        for address in addresses:
            listener = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
            # Every unit hears the one broadcast address.
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            listener.bind((address, self.port))
            self.port = listener.getsockname()[1]
            transport, _ = await asyncio.get_running_loop().create_datagram_endpoint(
                lambda: self, sock=listener
            )
            self._transports.append(transport)
        self.notify(f"LKUP={self.projector.mac_address}")
        return self

    @override
    def datagram_received(self, data: bytes, addr: tuple[str, int]) -> None:
        projector, (host, port) = self.projector, addr
        if data != _SEARCH or not ip_address(host).is_loopback:
            return
        self.searches += 1
        if projector.quirks.answers_search_on_4352:
            port = self.port
        answer = partial(self._send, f"ACKN={projector.mac_address}", (host, port))
        projector.later(projector.quirks.search_delay, answer)

    def notify(self, status: str) -> None:
        """Tell the address that is set in the projector, if there is one."""
        if (address := self.projector.notifies) is not None:
            require_loopback(address[0])
            self._send(status, address)

    def _send(self, text: str, address: tuple[str, int]) -> None:
        projector = self.projector
        away = projector.deaf or projector.off_network
        if self._transports and projector.pjlink_class > 1 and not away:
            self._transports[0].sendto(f"%2{text}".encode() + END, address)

    def emit(self, data: bytes) -> None:
        """Do nothing: stray bytes belong to a stream."""

    async def set_mains(self, present: bool) -> None:
        """Listen only while there is mains."""
        await self.close()
        if present:
            await self.open()

    async def close(self) -> None:
        """Stop listening."""
        while self._transports:
            self._transports.pop().abort()
        # A transport frees its socket in the next turn of the loop.
        await asyncio.sleep(0)
