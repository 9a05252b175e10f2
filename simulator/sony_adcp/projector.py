"""An ADCP projector with its ports."""

from functools import partial
from pathlib import Path

from ..pty import PtyPort
from ..tcp import TcpPort
from .dialect import AdcpDialect
from .unit import Unit

BAUDRATE = 38400
IDLE_CLOSE = 60.0


class SonyAdcp(Unit):
    """A Sony projector with ADCP. `peek` and `poke` give a choice by its index."""

    async def serve_adcp(self, host: str, port: int = 53595) -> TcpPort:
        """Answer on TCP, after a login if there is a password."""
        dialect = partial(AdcpDialect, self, network=True)
        return await TcpPort(self, dialect, host, port, IDLE_CLOSE).open()

    async def serve_serial(self, path: Path) -> PtyPort:
        """Answer on a pty that `path` points to."""
        dialect = AdcpDialect(self, network=False)
        return await PtyPort(self, dialect, path, BAUDRATE).open()

    def restart_adcp(self) -> None:
        """Switch the service off and on, as on the web page. That ends a hang."""
        self.hung = False
        for port in self.ports:
            if isinstance(port, TcpPort):
                for connection in list(port.connections):
                    connection.hang_up(reset=False)
