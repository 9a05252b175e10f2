"""A turn-on or a turn-off."""

from dataclasses import dataclass
import math
from typing import override

from ...clock import now
from ...table.model import POWER, Key
from ...table.power import PowerState
from ...table.settings import Value
from .requests import Request

MOST_TURN_ONS = 3


@dataclass(eq=False, kw_only=True)
class PowerRequest(Request):
    """The power state that is wanted. `value` is True for on."""

    name: str = POWER.key
    value: bool = False
    asked_in: PowerState | None = None
    """The state when it was asked for, if that was certain."""
    key: Key | None = None
    """The toggle key that it was asked for with."""
    toggles_from: bool | None = None
    """For a toggle that waits for a fresh report: whether the projector seemed on.
    It is never sent. It holds the toggle's place until the real request is made."""
    most_sends: int = MOST_TURN_ONS
    """How often a turn-on may be sent. Every try wears the lamp."""

    sent_in: PowerState | None = None
    """The state that had been reported when it was last sent."""
    first_sent_at: float = math.inf
    acknowledged_at: float = -math.inf
    wakes: int = 0
    woken_at: float = -math.inf
    faults_before: Value = None
    """The projector's faults when it was first sent."""

    @property
    def already_off(self) -> bool:
        """Whether it is a turn-off for a projector that said that it was off."""
        off = self.asked_in is not None and not self.asked_in.is_on
        return off and not self.value

    def is_needless(self, reported: PowerState | None, said_on_at: float) -> bool:
        """Whether it is a turn-off for a projector that has been off all along."""
        # A poll that was under way at the call can bring the first report of a start.
        lit = said_on_at >= self.asked_at or (reported is not None and reported.is_on)
        return self.already_off and not lit

    @property
    def acknowledged(self) -> bool:
        """Whether the projector has acknowledged any of its sends."""
        return self.acknowledged_at > -math.inf

    def note_state_at_send(self, state: PowerState | None, faults: Value) -> None:
        """Note what the projector last reported, before a command goes out."""
        self.sent_in = state
        if not self.sends:
            self.faults_before, self.first_sent_at = faults, now()

    def note_acknowledgement(self) -> None:
        """Note that the projector has heard the command."""
        self.acknowledged_at = now()

    def note_undelivered(self) -> None:
        """Do not count a try that never reached the projector."""
        self.most_sends += 1

    def forget_sends(self) -> None:
        """Drop what it took over from an earlier turn-on."""
        self.sends, self.sent_in, self.most_sends = 0, None, MOST_TURN_ONS
        self.sent_at = self.acknowledged_at = -math.inf

    def note_wake(self) -> None:
        """Count a try to wake a projector that does not answer."""
        self.wakes, self.woken_at = self.wakes + 1, now()

    @override
    def replace(self, old: Request) -> None:
        super().replace(old)
        # A second turn-on must not strike a lamp again that the first has struck.
        if self.value and isinstance(old, PowerRequest) and old.has_struck:
            self.sends, self.sent_at = old.sends, old.sent_at
            self.sent_in, self.faults_before = old.sent_in, old.faults_before
            self.first_sent_at = old.first_sent_at
            self.acknowledged_at = old.acknowledged_at
            self.most_sends = max(old.most_sends, old.sends + 1)

    @property
    def has_struck(self) -> bool:
        """Whether it is a turn-on that was sent in standby, and did not fail."""
        return self.value and self.sent_in is PowerState.STANDBY and not self.setback
