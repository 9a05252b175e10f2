"""One open connection: bytes out, and a wait for the bytes that answer them."""

import asyncio
from collections.abc import Callable
import math
from typing import cast, override

from ..clock import Wakeup, now, wait_for_event
from ..errors import DroppedError

type Finder = Callable[[bytes], bytes | None]
"""Picks the reply out of all that has arrived since the request."""

LONGEST_INPUT = 8192
_CLOSE_TIMEOUT = 2.0


class Stream(asyncio.Protocol):
    """Keeps what arrives, up to a limit."""

    _transport: asyncio.Transport | None = None

    def __init__(self, address: str, is_serial: bool = False) -> None:
        self.address = address
        self._is_serial = is_serial
        self.prefix = b""
        """Goes before every frame, where a login asks for that."""
        self.preamble = b""
        """Goes before the next frame alone."""
        self.received = bytearray()
        self.heard_at = -math.inf
        self.closed = self.has_sent = False
        self._changed = Wakeup()
        self._released = asyncio.Event()

    @override
    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.Transport, transport)

    @override
    def data_received(self, data: bytes) -> None:
        self.received += data
        del self.received[:-LONGEST_INPUT]
        self.heard_at = now()
        self._changed.set()

    @override
    def eof_received(self) -> None:
        self.closed = True
        self._changed.set()

    @override
    def connection_lost(self, exc: Exception | None) -> None:
        self.eof_received()
        self._released.set()

    def _dropped(self) -> DroppedError:
        key = "port_lost" if self._is_serial else None
        return DroppedError(key, address=self.address)

    def send(self, frame: bytes) -> None:
        """Send a frame in one write. Nothing that came before it can be its reply."""
        if self.closed or self._transport is None:
            raise self._dropped()
        self.received.clear()
        self.has_sent = True
        preamble, self.preamble = self.preamble, b""
        try:
            self._transport.write(preamble + self.prefix + frame)
        except OSError as error:
            raise self._dropped() from error

    async def listen(
        self, find: Finder, timeout: float, settle: float = 0, due: float = -math.inf
    ) -> bytes | None:
        """Return the reply, or None if it does not come in time.

        With `settle`, a reply counts only once the line has been quiet for that
        long, starting no earlier than the time at which the reply was `due`.
        """
        deadline = now() + timeout
        while True:
            reply = find(bytes(self.received)) if self.received else None
            if reply is not None and (self.closed or not settle):
                return reply
            if self.closed:
                raise self._dropped()
            until = deadline
            if reply is not None:
                until = min(deadline, max(self.heard_at, due) + settle)
            if now() > deadline or not await self._changed.wait(until):
                return find(bytes(self.received))

    async def close(self) -> None:
        """Close, and wait until the socket or the port is free again."""
        self.closed = True
        if self._transport is None:
            return
        self._transport.close()
        if not self._released.is_set() and not await wait_for_event(
            self._released, now() + _CLOSE_TIMEOUT
        ):
            # A hung bridge never acknowledges the close.
            self._transport.abort()
