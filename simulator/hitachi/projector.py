"""A Hitachi projector with its ports."""

from functools import partial
from pathlib import Path

from ..pty import PtyPort
from ..tcp import TcpPort
from .dialect import HitachiDialect
from .unit import Unit

BAUDRATE = 19200


class Hitachi(Unit):
    """A Hitachi or 3M projector. `peek` and `poke` give signed levels their sign."""

    async def serve_serial(self, path: Path) -> PtyPort:
        """Answer on a pty that `path` points to."""
        return await PtyPort(self, HitachiDialect(self), path, BAUDRATE).open()

    async def serve_tcp(
        self,
        host: str,
        port: int = 23,
        *,
        framed: bool = False,
        authenticate: bool = False,
    ) -> TcpPort:
        """Answer on TCP: bare as on port 23, or `framed` as on port 9715."""
        dialect = partial(
            HitachiDialect, self, framed=framed, authenticate=authenticate
        )
        return await TcpPort(self, dialect, host, port).open()
