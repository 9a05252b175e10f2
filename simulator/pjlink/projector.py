"""A PJLink projector with its ports."""

from typing import override

from .ports import PORT, PjLinkPort, SearchPort
from .unit import Unit


class PjLink(Unit):
    """A unit that can be reached."""

    async def serve_pjlink(self, host: str, port: int = PORT) -> PjLinkPort:
        """Answer on TCP, after a login unless the password is None."""
        return await PjLinkPort(self, host, port).open()

    async def serve_search(
        self, host: str, port: int = PORT, *, broadcast: str | None = None
    ) -> SearchPort:
        """Answer searches sent to `host`, or to a `broadcast` like 127.255.255.255."""
        search = SearchPort(self, host, port, broadcast)
        self.ports.append(search)
        return await search.open()

    @override
    def _hang_up_on_everyone(self) -> None:
        for port in self.ports:
            if isinstance(port, PjLinkPort):
                for connection in list(port.connections):
                    connection.hang_up(reset=False)

    @override
    def _notify(self, status: str) -> None:
        for port in self.ports:
            if isinstance(port, SearchPort):
                port.notify(status)
