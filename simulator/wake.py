"""Sony's Remote Start, which is Wake-on-LAN."""

import asyncio
from typing import Self, override

from .projector import Projector
from .tcp import require_loopback

_SYNC = b"\xff" * 6
_REPEATS = 16


class Wakeable(Projector):
    """Starts on a magic packet, even after it has left the network in standby."""

    mac: bytes
    remote_start = True

    def wake_on_lan(self, datagram: bytes) -> bool:
        """Take a datagram from the network, and say whether it started the lamp."""
        listening = self.remote_start and self.running and not self.faults.vanished
        ours = _SYNC + self.mac * _REPEATS in datagram
        return listening and ours and self.switch(on=True)

    async def serve_wake_on_lan(self, host: str, port: int = 0) -> WakePort:
        """Listen for magic packets on UDP. Port 0 picks a free one."""
        return await WakePort(self, host, port).open()


class WakePort(asyncio.DatagramProtocol):
    """A UDP port, on loopback only."""

    _transport: asyncio.DatagramTransport

    def __init__(self, projector: Wakeable, host: str, port: int) -> None:
        self.host = host
        self.port = port
        self._projector = projector

    async def open(self) -> Self:
        """Start listening."""
        require_loopback(self.host)
        self._transport, _ = await asyncio.get_running_loop().create_datagram_endpoint(
            lambda: self, local_addr=(self.host, self.port)
        )
        self.port = self._transport.get_extra_info("sockname")[1]
        self._projector.ports.append(self)
        return self

    @override
    def datagram_received(self, data: bytes, addr: object) -> None:
        self._projector.wake_on_lan(data)

    def emit(self, data: bytes) -> None:
        """Send nothing: the port only listens."""

    async def set_mains(self, present: bool) -> None:
        """Stay open: without mains, the projector heeds no packet."""

    async def close(self) -> None:
        """Stop listening."""
        self._transport.close()
        # The socket is released on the loop's next turn.
        await asyncio.sleep(0)
