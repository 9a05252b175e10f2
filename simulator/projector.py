"""What every simulated projector has, whatever it speaks."""

from abc import ABC, abstractmethod
import asyncio
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
import math
from typing import Protocol

from .faults import Faults
from .faults import Kind as Kind
from .memory import Memory, Place, Selector, Write
from .power import Phase, Power, now
from .source import Source

_MODES = ("picture_mode", "video_memory")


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
        self.source = Source(self.power, lambda: self.peek("input"))
        self.memory = Memory(self._factory_value)
        self.separate_memories = True
        """Whether all picture settings are kept for each input and mode.

        Otherwise only the main levels are, and a G90 has one set for all inputs.
        """
        self.faults = Faults()
        self.reply_time = 0.05
        self.mains = True
        self.boot_time = 0.0
        """Seconds for which it is deaf after the mains returns."""
        self.resets = 0
        """Counts the mains cuts and closings, which end every exchange under way."""
        self.requests: list[Request] = []
        self.landed: list[Write] = []
        """Every write by a controller that took effect, power included."""
        self.on_request: Callable[[Request], None] = lambda request: None
        self.unheard = 0
        """Counts the frames that came while nobody was listening."""
        self.violations: list[str] = []
        """Every breach of the manual's rules. A plain refusal is no breach."""
        self.ports: list[Outlet] = []
        self._timers: set[asyncio.TimerHandle] = set()
        self._forced_errors: dict[str, list[int]] = {}
        self._serving = False
        self._dropping = False
        self._silent_until = -math.inf
        self._mains_since = -math.inf

    @abstractmethod
    def peek(self, item: str) -> int:
        """Return an item's present value, in the code that the wire uses."""

    @abstractmethod
    def poke(self, item: str, value: int) -> None:
        """Change an item as someone at the projector would."""

    def arrange(self, **values: int) -> None:
        """Poke items in the order given, and leave no signal to wait for."""
        for item, value in values.items():
            self.poke(item, value)
        self.source.lock()

    def context(self) -> tuple[Selector, Selector]:
        """Return the present input and picture mode."""
        return None, None

    def _factory_value(self, place: Place) -> int | str:
        raise KeyError(place)

    def _needs_signal(self, place: Place) -> bool:
        """Say whether a write is lost while there is no steady picture."""
        return False

    @contextmanager
    def serving(self, request: Request) -> Iterator[None]:
        """Put what changes meanwhile down to a controller, and so open to faults."""
        changes = request.kind not in (Kind.READ, Kind.LOGIN)
        self._serving = True
        self._dropping = changes and self.faults.take_no_effect(request.item)
        try:
            yield
        finally:
            self._serving = self._dropping = False

    def store(self, place: Place, value: int | str) -> None:
        """Keep a value, unless it comes from a request that has no effect."""
        if self._serving:
            if self._dropping or (self._needs_signal(place) and not self.source.stable):
                return
            self._record(place, value)
        changed = self.memory[place] != value
        self.memory.put(place, value)
        if changed and place.item == "input":
            self._on_new_input()
        elif changed and place.item in _MODES and self.source.lost_on_mode:
            self.source.drop(self.source.lost_on_mode)

    def _record(self, place: Place, value: int | str) -> None:
        input_, mode = self.context()
        # A G90 can be told to write to a video memory that is not in use.
        mode = mode if place.mode is None else place.mode
        self.landed.append(Write(place.item, value, input_, mode, now()))

    def _on_new_input(self) -> None:
        self.source.drop()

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
        ignored = not on and now() < self.faults.ignores_power_off_until
        if self._dropping or (self._serving and ignored) or not self.power.switch(on):
            return False
        if self._serving:
            self._record(Place("power"), int(on))
        return True

    def disturb(self) -> None:
        """Notice a connection or a frame, which wakes a unit that is dozing."""
        if silence := self.faults.silence_on_waking:
            self._silent_until, self.faults.silence_on_waking = now() + silence, 0.0

    @property
    def off_network(self) -> bool:
        """Whether it has switched its network interface off."""
        resting = self.power.phase is Phase.STANDBY and not self.power.lit
        return self.faults.leaves_network_in_standby and resting

    @property
    def running(self) -> bool:
        """Whether it has mains, and has finished booting."""
        booting = self.boot_time > 0 and now() - self._mains_since < self.boot_time
        return self.mains and not booting

    @property
    def deaf(self) -> bool:
        """Whether nothing is heard or answered just now."""
        return (
            not self.running
            or self.faults.vanished
            or self.power.age < self.faults.silence_after_switching
            or now() < self._silent_until
        )

    async def set_mains(self, present: bool) -> None:
        """Cut or restore the mains, which leaves the projector in standby."""
        self.mains, self._mains_since = present, now()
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
