"""One simulated projector, and what can be seen on its wire."""

import asyncio
from collections.abc import Callable
from ipaddress import IPv4Address
import itertools
from pathlib import Path
from statistics import mode
from typing import override

from simulator.power import now
from simulator.projector import Kind, Request
from simulator.sony_vpl import SonyVpl

from .wirings import REPLY_TIME, Wiring

# Longer than a poll's interval, so that no poll finds the change already over.
TRANSITION = 7.0
_FIRST_HOST = IPv4Address("127.0.5.0")
_FIRST_SERIAL_NUMBER = 2_000_000
_numbers = itertools.count(1)


class Tap(list[Request]):
    """A simulator's record of requests, which can be waited on."""

    def __init__(self) -> None:
        super().__init__()
        self._grown = asyncio.Event()

    @override
    def append(self, request: Request) -> None:
        super().append(request)
        self._grown.set()

    def since(self, start: float) -> list[Request]:
        """List the requests that came after a time on the loop's clock."""
        return [request for request in self if request.at > start]

    async def next(
        self, within: float, wanted: Callable[[Request], bool] = lambda _: True
    ) -> Request | None:
        """Wait for a request, and return as soon as the simulator has acted on it."""
        seen = len(self)
        try:
            async with asyncio.timeout(within):
                while not (found := next(filter(wanted, self[seen:]), None)):
                    self._grown.clear()
                    await self._grown.wait()
        except TimeoutError:
            return None
        return found

    async def silence(self, length: float) -> None:
        """Wait until no request has come for some time."""
        while await self.next(length):
            pass


class Unit:
    """A simulator, and the entities that Home Assistant has for it."""

    def __init__(self, wiring: Wiring, folder: Path, on: bool) -> None:
        number = next(_numbers)
        self.wiring = wiring
        self.host = str(_FIRST_HOST + number)
        self.path = folder / f"port{number}"
        self.entry_id = ""
        self.entities: dict[str, str] = {}
        """Entity ids by key, the disabled ones too."""
        self._serial_number = _FIRST_SERIAL_NUMBER + number
        self.sim = wiring.make(serial_number=self._serial_number)
        self.sim.requests = self.tap = Tap()
        self.sim.reply_time = REPLY_TIME
        self.sim.power.warm_up = self.sim.power.cool_down = TRANSITION
        self.sim.power.jump(on)

    @property
    def player(self) -> str:
        """The entity that shows power."""
        return self.entities["media_player"]

    async def serve(self) -> None:
        """Open its port."""
        place = self.path if self.wiring.serial_model else self.host
        await self.wiring.serve(self.sim, place)

    def announce(self, listener: tuple[str, int]) -> None:
        """Send an SDAP datagram, which is alike whatever protocol the unit speaks."""
        twin = SonyVpl(self.sim.model, serial_number=self._serial_number)
        twin.power = self.sim.power
        twin.advertise(self.host, listener)

    async def requests_a_minute(self, window: float) -> float:
        """Count what the simulator receives, from the first poll to the last."""
        start = now()
        await asyncio.sleep(window)
        requests = self.tap.since(start)
        # A poll is the commonest request, whatever the protocol calls it.
        poll = mode(each.item for each in requests if each.kind is Kind.READ)
        first, *_, last = (n for n, each in enumerate(requests) if each.item == poll)
        return 60 * (last - first) / (requests[last].at - requests[first].at)
