"""A Sony VPL projector with its ports."""

from functools import partial
from pathlib import Path
import socket

from simulator.pty import PtyPort
from simulator.tcp import TcpPort, require_loopback

from .network import CATEGORY, SDAP_PORT, SDCP_PORT
from .rs232 import BAUDRATE, Rs232
from .sdcp import Sdcp
from .unit import Unit
from .web import Web

_SDAP_HEADER = b"DA" + bytes([0x01, CATEGORY])
_LISTENER = ("127.0.0.1", SDAP_PORT)


class SonyVpl(Unit):
    """Reports itself as `model`, and behaves as `like` where that is given."""

    async def serve_sdcp(self, host: str, port: int = SDCP_PORT) -> TcpPort:
        """Listen for SDCP."""
        if not self.table.has_network:
            raise ValueError(f"The {self.model} has no network port")
        self.network.take_address(host)
        return await TcpPort(self, partial(Sdcp, self), host, port).open()

    async def serve_serial(self, path: Path) -> PtyPort:
        """Offer a serial port at `path`."""
        if not self.table.has_serial:
            raise ValueError(f"The {self.model} has no serial port")
        return await PtyPort(
            self, Rs232(self), path, BAUDRATE, self.table.parity
        ).open()

    async def serve_http(self, host: str, port: int = 80) -> TcpPort:
        """Listen for the set-up requests of Appendix A."""
        if not self.table.has_http:
            raise ValueError(f"The {self.model} has no HTTP set-up")
        self.network.take_address(host)
        return await TcpPort(self, partial(Web, self), host, port).open()

    def advertisement(self) -> bytes:
        """Return the SDAP datagram for this moment."""
        name, serial_number, location = (
            self.information(self.table.item(item))
            for item in ("model_name", "serial_number", "location")
        )
        community = self.community.encode().ljust(4, b"\0")
        power = self.peek("power").to_bytes(2)
        return _SDAP_HEADER + community + name + serial_number + power + location

    def advertise(self, source_host: str, target: tuple[str, int] = _LISTENER) -> None:
        """Send one SDAP datagram, unless the projector is off the network."""
        require_loopback(source_host)
        require_loopback(target[0])
        if self.deaf or self.off_network:
            return
        with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as sender:
            sender.setblocking(False)
            sender.bind((source_host, 0))
            sender.sendto(self.advertisement(), target)

    def keep_advertising(
        self,
        source_host: str,
        target: tuple[str, int] = _LISTENER,
        interval: float = 30,
    ) -> None:
        """Advertise now and then every `interval` seconds; never, if that is 0."""
        if interval:
            self.advertise(source_host, target)
            again = partial(self.keep_advertising, source_host, target, interval)
            self.later(interval, again)
