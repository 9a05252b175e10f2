"""Getting one command through: the login, the resends and what a refusal means."""

import asyncio
from collections.abc import Awaitable, Callable
from functools import partial

from ...errors import BusyError, NotNowError, NotSupportedError, UnauthorizedError
from ...table.model import POWER
from ...transport.link import Peer
from ...transport.request import Request
from ...transport.stream import Stream
from .frames import Command, Framing, Operation, Reply, Status, digest, find_challenge
from .rows import POWER_ITEM

READ_POWER = Command(Operation.GET, POWER_ITEM)

_GAP = 0.04
_TRIES, _RESEND_PAUSE = 3, 0.1
# A port without a password says nothing, so the wait follows what it did last time.
_CHALLENGE_WAITS = {None: 0.25, True: 2.0, False: 0.0}


class Conversation:
    """Sends commands to one projector, and turns its refusals into errors."""

    def __init__(
        self,
        exchange: Callable[[Request], Awaitable[bytes]],
        peer: Peer,
        framing: Framing,
        password: str,
    ) -> None:
        self.framing = framing
        self.expects_test_data = True
        """Mains-on or lamp strike may come at any moment."""
        self._exchange = exchange
        self._peer = peer
        self._password = password
        self._challenges: bool | None = None

    async def greet(self, stream: Stream) -> None:
        """Answer the challenge, if the port sends one."""
        wait = _CHALLENGE_WAITS[self._challenges]
        challenge = await stream.listen(find_challenge, wait)
        self._challenges = challenge is not None
        if challenge is not None:
            # The manuals let later commands omit it, but one unit is said not to.
            stream.prefix = digest(challenge, self._password)

    async def get(self, item: int, about: str) -> bytes:
        """Return an item's two bytes."""
        return await self.ask(Command(Operation.GET, item), about)

    async def ask(self, command: Command, about: str, raw: bool = False) -> bytes:
        """Have a command carried out, and return any data."""
        request = self._request(command, about, raw)
        reply = await self._insist(request)
        if reply.status is Status.NOT_UNDERSTOOD and command.item != POWER_ITEM:
            # 15 means busy as well as unknown. Only a busy unit says it about power.
            witness = await self._send(self._request(READ_POWER, POWER.key))
            if witness.status is Status.DATA:
                reply = await self._send(request)
                if reply.status is Status.NOT_UNDERSTOOD:
                    raise NotSupportedError
        if reply.asks_again:
            raise BusyError
        if reply.status is Status.CANNOT:
            raise NotNowError
        return reply.data

    def _request(self, command: Command, about: str, raw: bool = False) -> Request:
        reads = command.operation is Operation.GET
        anonymous = not self.framing.enveloped
        wary = anonymous and (reads or self.expects_test_data)
        return Request(
            frame=self.framing.frame(command),
            find=partial(self.framing.find, command),
            about=about,
            repeatable=reads or (command.operation is Operation.SET and not raw),
            anonymous=anonymous,
            gap=_GAP,
            settle=_GAP if wary else 0.0,
            hidden=raw,
        )

    async def _insist(self, request: Request) -> Reply:
        """Send again on request. That is safe for a step, which was not made."""
        for _ in range(_TRIES - 1):
            if not (reply := await self._send(request)).asks_again:
                return reply
            await asyncio.sleep(_RESEND_PAUSE)
        return await self._send(request)

    async def _send(self, request: Request) -> Reply:
        """Send, and once more after a new login if the challenge was missed."""
        for _ in range(2):
            reply = self.framing.parse(await self._exchange(request))
            if not reply.unauthorized:
                return reply
            self._challenges = True
            self._peer.logins += 1
        raise UnauthorizedError
