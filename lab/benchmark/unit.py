"""One simulated projector, and what can be seen on its wire."""

import asyncio
from collections.abc import Callable
import itertools
from pathlib import Path
from typing import override

from simulator.power import now
from simulator.projector import Request
from simulator.sony_vph import SonyVph
from simulator.sony_vpl import SonyVpl

from ..setups import Setup
from ..wires import Answers
from .figures import REPLY_TIME

# Longer than a poll's interval, so that no poll finds the change already over.
TRANSITION = 7.0
_FIRST_SERIAL_NUMBER = 2_000_000
_POLLS_IN_A_CYCLE = 12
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

    def __init__(self, setup: Setup, folder: Path, on: bool) -> None:
        self.setup = setup
        self.entry_id = ""
        self.entities: dict[str, str] = {}
        """Entity ids by key, the disabled ones too."""
        self._folder, self._number = folder, next(_numbers)
        self._serial_number = _FIRST_SERIAL_NUMBER + self._number
        sim = self.sim = setup.simulator(serial_number=self._serial_number)
        sim.requests = self.tap = Tap()
        # What is measured is the integration's delay, so the projector has none but R.
        sim.reply_time = REPLY_TIME
        if isinstance(sim, SonyVph):
            sim.write_time = REPLY_TIME
        sim.source.lock_time = sim.power.standby_lag = sim.power.on_lag = 0
        if sim.power.warm_up:
            sim.power.warm_up = sim.power.cool_down = TRANSITION
        sim.power.jump(on)
        sim.arrange(input=next(iter(setup.sources.values())))

    @property
    def player(self) -> str:
        """The entity that shows power."""
        return self.entities["media_player"]

    @property
    def exchange_time(self) -> float:
        """The time of one request: its reply, and the silence required after it."""
        return REPLY_TIME + self.setup.gap

    @property
    def other_source(self) -> tuple[str, int]:
        """The name and the code of a source that is not the present one."""
        sources = self.setup.sources.items()
        return next(each for each in sources if each[1] != self.sim.peek("input"))

    def host(self) -> str:
        """Return its own loopback address."""
        subnet, last = divmod(self._number, 250)
        return f"127.5.{subnet}.{last + 1}"

    def path(self) -> Path:
        """Return the path of its own serial port."""
        return self._folder / f"port{self._number}"

    async def serve(self) -> None:
        """Open its port."""
        wire = self.setup.wire
        self.answers: Answers = wire.answers(await wire.open(self, self.sim))

    def announce(self, listener: tuple[str, int]) -> None:
        """Send an SDAP datagram, which is alike whatever protocol the unit speaks."""
        twin = SonyVpl(self.sim.model, serial_number=self._serial_number)
        twin.power = self.sim.power
        twin.advertise(self.host(), listener)

    async def just_read(self, item: str, within: float) -> None:
        """Wait for the worst moment to change an item: its old value is on its way."""
        if not await self.tap.next(within, lambda each: each.item == item):
            raise RuntimeError(f"{item} was not read in {within} s")

    async def requests_a_minute(self, window: float) -> float:
        """Count what the simulator receives, over whole cycles of polls."""
        start = now()
        await asyncio.sleep(window)
        requests = self.tap.since(start)
        polls = [n for n, each in enumerate(requests) if each.item == "power"]
        if (intervals := len(polls) - 1) < 1:
            return 60 * len(requests) / window
        whole = intervals - intervals % _POLLS_IN_A_CYCLE or intervals
        first, last = polls[0], polls[whole]
        return 60 * (last - first) / (requests[last].at - requests[first].at)
