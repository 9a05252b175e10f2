"""A serial-to-network bridge in front of a projector's serial port."""

import asyncio
from typing import cast, override

from .faults import BANNER
from .projector import Projector
from .session import Dialect, Session
from .tcp import LoopbackPort


class BridgePort(LoopbackPort):
    """One serial line outlasts its connections, so a late reply reaches the next."""

    def __init__(
        self, projector: Projector, dialect: Dialect, host: str, port: int = 4001
    ) -> None:
        super().__init__(host, port)
        self.session = Session(dialect, self.emit)
        self.connections: set[asyncio.Transport] = set()
        projector.ports.append(self)

    @property
    def url(self) -> str:
        """What a controller opens in place of a serial port."""
        return f"socket://{self.host}:{self.port}"

    @override
    def _accept(self) -> asyncio.Protocol:
        return _Connection(self)

    def restart(self) -> None:
        """Forget every connection, without a word to its controller."""
        self.connections.clear()

    def hang_up(self) -> None:
        """Close every connection, whatever the projector is in the middle of."""
        for transport in self.connections:
            transport.close()

    def emit(self, data: bytes) -> None:
        """Pass on what the projector says."""
        for transport in self.connections:
            if not transport.is_closing():
                transport.write(data)

    async def set_mains(self, present: bool) -> None:
        """Stay as it is: the bridge has its own supply."""


class _Connection(asyncio.Protocol):
    _transport: asyncio.Transport

    def __init__(self, bridge: BridgePort) -> None:
        self._bridge = bridge

    @override
    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.Transport, transport)
        self._bridge.connections.add(self._transport)
        self._transport.write(BANNER)

    @override
    def data_received(self, data: bytes) -> None:
        if self._transport in self._bridge.connections:
            self._bridge.session.receive(data)

    @override
    def connection_lost(self, exc: Exception | None) -> None:
        self._bridge.connections.discard(self._transport)
