"""RFC 2217 for bridges that do not answer all of it, such as Debian's ser2net."""

from typing import override

from serialx.platforms.serial_rfc2217 import RFC2217SerialTransport
from serialx.platforms.serial_rfc2217.types import (
    Rfc2217Command,
    SetLinestateMaskCmd,
    SetModemstateMaskCmd,
)

# If serialx renamed the method, the override below would silently do nothing.
if not hasattr(RFC2217SerialTransport, "_send_and_wait"):
    raise ImportError("serialx has no RFC2217SerialTransport._send_and_wait")


class Rfc2217Transport(RFC2217SerialTransport):
    """Does not subscribe to the modem lines, which no projector uses."""

    @override
    async def _send_and_wait(self, cmd: Rfc2217Command) -> Rfc2217Command:
        # serialx would wait for an acknowledgement that these servers never send.
        if isinstance(cmd, SetModemstateMaskCmd | SetLinestateMaskCmd):
            return cmd
        return await super()._send_and_wait(cmd)
