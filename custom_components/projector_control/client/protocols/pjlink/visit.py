"""A short connection that only reads, beside another protocol or before any.

It has a socket of its own and not a link, so that it can be cancelled at once.
"""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass, field
from functools import partial

from ...errors import (
    BadValueError,
    NoReplyError,
    NotNowError,
    NotSupportedError,
    UnauthorizedError,
    UnreachableError,
)
from ...transport.endpoint import TcpEndpoint
from ...transport.request import REPLY_TIMEOUT
from ...transport.stream import Finder, Stream
from . import frames, values
from .frames import CLSS, INF1, INF2, NAME, PORT, QUERY, SNUM, Command


class Visit:
    """Asks questions on one connection."""

    def __init__(self, stream: Stream) -> None:
        self._stream = stream

    async def hear(self, find: Finder) -> bytes:
        """Wait for a line."""
        if (line := await self._stream.listen(find, REPLY_TIMEOUT)) is None:
            raise NoReplyError(address=self._stream.address)
        return line

    async def ask(self, command: Command) -> str:
        """Return the answer to a query, which is empty if the unit will not tell."""
        self._stream.send(command.frame(QUERY))
        reply = await self.hear(partial(command.find_reply, QUERY))
        try:
            return frames.content(reply)
        except BadValueError, NotNowError, NotSupportedError:
            return ""


@asynccontextmanager
async def visit(endpoint: TcpEndpoint, password: str | None) -> AsyncIterator[Visit]:
    """Connect. Without a password, nothing is sent to a unit that wants one."""
    stream = Stream(str(endpoint))
    try:
        await endpoint.open(lambda: stream)
        unit = Visit(stream)
        challenge = frames.challenge_in(await unit.hear(frames.find_greeting))
        if challenge is not None:
            if password is None:
                raise UnauthorizedError
            # No Hitachi is known to have SHA-256, and asking would cost a login.
            stream.preamble = frames.md5_login(challenge, password)
        yield unit
    finally:
        await stream.close()


@dataclass(frozen=True, kw_only=True)
class Nameplate:
    """What a PJLink port tells anyone."""

    locked: bool = False
    """It wants a password, and so tells nothing else."""
    maker: str | None = None
    model_name: str | None = None
    name: str | None = field(default=None, repr=False)
    serial_number: str | None = field(default=None, repr=False)
    mac_address: str | None = field(default=None, repr=False)


async def probe(host: str, port: int = PORT, timeout: float = 2.0) -> Nameplate | None:
    """Return what a unit tells in time, or None if no PJLink greets. It only reads."""
    said: dict[Command, str] | None = None
    try:
        with suppress(TimeoutError, UnreachableError):
            async with (
                asyncio.timeout(timeout),
                visit(TcpEndpoint(host, port), None) as unit,
            ):
                said = {}
                for command in (INF1, INF2, NAME, CLSS):
                    said[command] = await unit.ask(command)
                if values.is_class_2(said[CLSS]):
                    said[SNUM] = await unit.ask(SNUM)
    except UnauthorizedError:
        return Nameplate(locked=True)
    if said is None:
        return None
    return Nameplate(
        maker=values.maker(said.get(INF1, "")),
        model_name=values.text(said.get(INF2, "")),
        name=values.text(said.get(NAME, "")),
        serial_number=values.serial_number(said.get(SNUM, "")),
        mac_address=values.mac_address(said.get(NAME, "")),
    )
