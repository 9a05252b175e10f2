"""What the projectors of one program share."""

import asyncio
from collections.abc import Callable

from aiohttp import ClientSession

from .connection import Endpoint, SerialEndpoint
from .link import Link, Peer


class Wires:
    """Gives everything that uses one port the same link."""

    def __init__(self, web_session: Callable[[], ClientSession]) -> None:
        self.web_session = web_session
        self._turn = asyncio.Lock()
        self._links: dict[Endpoint | str, tuple[Link, set[Peer]]] = {}

    async def take_turn(self) -> None:
        """Go on one at a time, or many replies at once would stall the event loop."""
        async with self._turn:
            await asyncio.sleep(0)

    def acquire(self, peer: Peer) -> Link:
        """Return the link to a projector."""
        link, peers = self._links.setdefault(_wire(peer), (Link(), set()))
        peers.add(peer)
        return link

    async def release(self, peer: Peer) -> None:
        """Close the link if nobody else uses it."""
        link, peers = self._links[_wire(peer)]
        peers.remove(peer)
        if not peers:
            del self._links[_wire(peer)]
            await link.close()


def _wire(peer: Peer) -> Endpoint | str:
    endpoint = peer.endpoint
    return endpoint.device if isinstance(endpoint, SerialEndpoint) else endpoint
