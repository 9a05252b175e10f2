"""The links and the HTTP session that all projectors share."""

import asyncio
from collections.abc import Callable
import math

from aiohttp import ClientSession

from ..clock import now
from .endpoint import Endpoint, SerialEndpoint
from .link import Link, Peer
from .workaround import Rfc2217Workaround

_AT_ONCE = 0.005


class Wires:
    """Gives everything that uses one port the same link."""

    def __init__(
        self,
        web_session: Callable[[], ClientSession],
        on_workaround_failure: Callable[[Exception], None] = lambda error: None,
    ) -> None:
        self.web_session = web_session
        self._workaround = Rfc2217Workaround(on_workaround_failure)
        self._turn = asyncio.Lock()
        self._replied_at = -math.inf
        self._links: dict[Endpoint | str, tuple[Link, set[Peer]]] = {}
        self._closing: dict[Endpoint | str, Link] = {}

    async def take_turn(self) -> None:
        """Handle a burst of replies one by one, so that the event loop stays free."""
        before, self._replied_at = self._replied_at, now()
        if self._turn.locked() or self._replied_at - before < _AT_ONCE:
            async with self._turn:
                await asyncio.sleep(0)

    def acquire(self, peer: Peer) -> Link:
        """Return the link to a projector."""
        if (wire := _wire(peer)) not in self._links:
            self._links[wire] = Link(self._workaround, self._closing.get(wire)), set()
        link, peers = self._links[wire]
        peers.add(peer)
        return link

    def is_shared(self, peer: Peer) -> bool:
        """Whether another projector is on a projector's link."""
        return len(self._links[_wire(peer)][1]) > 1

    async def release(self, peer: Peer) -> None:
        """Close the link if nobody else uses it."""
        wire = _wire(peer)
        link, peers = self._links[wire]
        peers.remove(peer)
        if not peers:
            del self._links[wire]
            self._closing[wire] = link
            await link.close()
            if self._closing.get(wire) is link:
                del self._closing[wire]


def _wire(peer: Peer) -> Endpoint | str:
    endpoint = peer.endpoint
    return endpoint.device if isinstance(endpoint, SerialEndpoint) else endpoint
