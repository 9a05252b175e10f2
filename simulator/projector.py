"""What every simulated projector has, whatever it speaks."""

from abc import ABC, abstractmethod
import asyncio
from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Protocol

from .faults import Faults
from .power import Power, now


class Kind(Enum):
    """What a request does."""

    READ = auto()
    WRITE = auto()
    KEY = auto()
    STEP = auto()
    RUN = auto()
    LOGIN = auto()


@dataclass(frozen=True)
class Request:
    """One whole frame from the controller."""

    frame: bytes
    item: str
    """What it is about. `power`, `input`, `contrast`, `brightness`, `picture_mute`
    and `menu` are spelt so on every make."""
    kind: Kind
    at: float = field(default_factory=now)


class Outlet(Protocol):
    """A port as the projector sees it."""

    def emit(self, data: bytes) -> None:
        """Send bytes that nobody asked for."""

    async def set_mains(self, present: bool) -> None:
        """Follow the projector's mains supply."""

    async def close(self) -> None:
        """Release everything."""


class Projector(ABC):
    """A projector's state, its record of requests and its ports."""

    def __init__(self, model: str) -> None:
        self.model = model
        self.power = Power()
        self.faults = Faults()
        self.reply_time = 0.05
        self.mains = True
        self.resets = 0
        """Counts the mains cuts and closings, which end every exchange under way."""
        self.requests: list[Request] = []
        self.on_request: Callable[[Request], None] = lambda request: None
        self.unheard = 0
        """Counts the frames that came while nobody was listening."""
        self.violations: list[str] = []
        """Every breach of the manual's rules. A plain refusal is no breach."""
        self.ports: list[Outlet] = []
        self._timers: set[asyncio.TimerHandle] = set()
        self._forced_errors: dict[str, list[int]] = {}

    @abstractmethod
    def peek(self, item: str) -> int:
        """Return an item's present value, in the code that the wire uses."""

    @abstractmethod
    def poke(self, item: str, value: int) -> None:
        """Change an item as someone at the projector would."""

    def force_error(self, code: int, item: str) -> None:
        """Answer the next request about `item` with an error code. Calls queue.

        Only the protocols with numbered errors heed this.
        """
        self._forced_errors.setdefault(item, []).append(code)

    def take_forced_error(self) -> int | None:
        """Use up the error that waits for the request being answered, if any."""
        codes = self._forced_errors.get(self.requests[-1].item)
        return codes.pop(0) if codes else None

    def switch(self, on: bool) -> bool:
        """Switch power, by command or by the infrared remote."""
        return self.power.switch(on)

    @property
    def deaf(self) -> bool:
        """Whether nothing is heard or answered just now."""
        return (
            not self.mains
            or self.faults.vanished
            or self.power.age < self.faults.silence_after_switching
        )

    async def set_mains(self, present: bool) -> None:
        """Cut or restore the mains, which leaves the projector in standby."""
        self.mains = present
        self.resets += 1
        self.power.jump(on=False)
        for port in self.ports:
            await port.set_mains(present)

    def emit(self, data: bytes) -> None:
        """Send unasked bytes on every port."""
        for port in self.ports:
            port.emit(data)

    def later(self, delay: float, action: Callable[[], object]) -> None:
        """Do something after a delay, unless the projector is closed first."""

        def run() -> None:
            self._timers.discard(timer)
            action()

        timer = asyncio.get_running_loop().call_later(delay, run)
        self._timers.add(timer)

    async def close(self) -> None:
        """Stop every timer and release every port."""
        self.resets += 1
        for timer in self._timers:
            timer.cancel()
        self._timers.clear()
        while self.ports:
            await self.ports.pop().close()
