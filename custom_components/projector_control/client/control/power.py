"""The power state as it really is, between what was asked and what is reported."""

from dataclasses import dataclass
import math

from ..clock import now
from ..table.power import PowerState

HOLD_TIME = 300.0
# A projector has been seen to report standby for 10 s after accepting power-on.
_REPORT_LAG = 20.0
_LONGEST_SILENCE = 100.0
# In low standby the first command may only wake the unit.
_RESEND_AFTER = 3.0
_RESENDS = 2


@dataclass
class _Expectation:
    """A command that was sent, and that no report has borne out yet."""

    on: bool
    since: float
    resends: int


class PowerTracker:
    """Decides the state, and when a power command is due. It does no I/O."""

    def __init__(self, assumed: bool) -> None:
        self._assumed = assumed
        self.state: PowerState | None = None
        self._since = -math.inf
        self._expected: _Expectation | None = None
        self._held: tuple[bool, float] | None = None

    @property
    def age(self) -> float:
        """Seconds since the state last changed."""
        return now() - self._since

    @property
    def off(self) -> bool:
        """Whether it is known to be in standby or cooling."""
        return self.state is not None and not self.state.is_on

    @property
    def changing(self) -> bool:
        """Whether the lamp is warming or cooling, and so takes no command."""
        return self.state in (PowerState.WARMING_UP, PowerState.COOLING)

    @property
    def unsettled(self) -> bool:
        """Whether a change is under way or expected."""
        return self.changing or self._expected is not None

    @property
    def held(self) -> bool | None:
        """The command that waits for the end of warm-up or cool-down."""
        if self._held is None or now() - self._held[1] > HOLD_TIME:
            return None
        return self._held[0]

    @property
    def coming_on(self) -> bool:
        """Whether it is not on yet, and will be."""
        if self.held is not None:
            return self.held and self.state is not PowerState.ON
        return self.state is PowerState.WARMING_UP

    @property
    def excuses_silence(self) -> bool:
        """Whether it is usual for a projector to be deaf just now."""
        return self.changing and self.age < _LONGEST_SILENCE

    def hold(self, on: bool) -> None:
        """Keep a command for later, in place of any earlier one."""
        self._held = on, now()

    def sent(self, on: bool, acknowledged: bool) -> None:
        """Note that a command went out."""
        self._held = None
        if self._assumed:
            self._become(PowerState.ON if on else PowerState.STANDBY)
            return
        self._expected = _Expectation(on, now(), 0 if acknowledged else _RESENDS)
        if self.state is None or self.state.is_on != on:
            self._become(_transition(on))

    def reported(self, state: PowerState | None) -> None:
        """Weigh what the projector says against what it was told."""
        if self._assumed:
            return
        if expected := self._expected:
            behind = state is (PowerState.STANDBY if expected.on else PowerState.ON)
            if behind and now() - expected.since < _REPORT_LAG:
                self._become(_transition(expected.on))
                return
            self._expected = None
            if state is _transition(not expected.on) and self.held is None:
                # Someone switched it first, so it could not take the command.
                self.hold(expected.on)
        self._become(state)

    def resend_due(self) -> bool | None:
        """Return an unacknowledged command that has had no effect, at most twice."""
        expected = self._expected
        if expected is None or not expected.resends:
            return None
        if now() - expected.since < _RESEND_AFTER * (_RESENDS - expected.resends + 1):
            return None
        expected.resends -= 1
        return expected.on

    def held_due(self) -> bool | None:
        """Return the held command once the projector can take it and needs it."""
        if self.state is None or self.changing:
            return None
        if self.held in (None, self.state.is_on):
            self._held = None
        return self.held

    def forget(self) -> None:
        """Know nothing, as after losing contact."""
        self._expected = None
        if not self._assumed:
            self._become(None)

    def _become(self, state: PowerState | None) -> None:
        if state is not self.state:
            self.state, self._since = state, now()


def _transition(on: bool) -> PowerState:
    return PowerState.WARMING_UP if on else PowerState.COOLING
