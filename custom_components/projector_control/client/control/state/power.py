"""The power state as it really is, between what was sent and what is reported."""

import math

from ...clock import now
from ...table.power import PowerState

STANDBY, WARMING_UP, ON, COOLING = PowerState

# How long a report that lags behind a command is not believed.
_REPORT_LAG = 20.0
_LONGEST_SILENCE = 100.0
# A real VPL-VW295ES cooled for 128 s.
_LONGEST_COOLING = 150.0
# No lamp is taken to have cooled sooner. A laser may have.
_SHORTEST_COOLING = 15.0
# A unit that leaves the network in standby may get a last word in first.
_LAST_WORD = 10.0


class PowerTracker:
    """Decides which state is shown. It does no I/O."""

    def __init__(self, assumed: bool) -> None:
        self.state: PowerState | None = None
        self.asleep = False
        """It fell silent as it reached standby, and so is taken to be off."""
        self.reported: PowerState | None = None
        self.reported_at = self.lit_at = self.restarted_at = -math.inf
        self._assumed = assumed
        self._since = self._stopped_at = -math.inf
        self._expected: bool | None = None
        self._expected_at = -math.inf

    @property
    def off(self) -> bool:
        """Whether it is known to be in standby or cooling."""
        return self.state is not None and not self.state.is_on

    @property
    def changing(self) -> bool:
        """Whether the lamp is warming or cooling, and so takes no command."""
        return self.state in (WARMING_UP, COOLING)

    @property
    def expects_off(self) -> bool:
        """Whether it shows as cooling only because it was told to."""
        return self._expected is False

    @property
    def excuses_silence(self) -> bool:
        """Whether it is usual for a projector to be deaf just now."""
        return self.changing and now() - self._since < _LONGEST_SILENCE

    def fell_asleep(self, silent_since: float, has_lamp: bool) -> bool:
        """Whether a silence began where it would as the unit reaches standby."""
        if self.reported is COOLING:
            return not has_lamp or silent_since - self._since >= _SHORTEST_COOLING
        fresh = self.reported_at - self._stopped_at < _LAST_WORD
        return self.reported is STANDBY and fresh

    def expect(self, on: bool) -> None:
        """Show the change that a command is bringing about."""
        if self._assumed:
            self._become(ON if on else STANDBY)
        elif self.state is None or self.state.is_on != on or self._expected is on:
            self._expected, self._expected_at = on, now()
            self._become(WARMING_UP if on else COOLING)

    def expect_nothing(self) -> None:
        """Go by the reports again, after a command that has come to nothing."""
        if self._expected is not None:
            self._expected = None
            self._become(STANDBY if self.asleep else self.reported)

    def report(self, state: PowerState | None, asked_at: float, gap: bool) -> None:
        """Weigh a report, which with `gap` ends a silence, against what was sent."""
        if self._assumed:
            return
        deaf_while_cooling = self.expects_off and not self.asleep
        if gap and state is STANDBY and not deaf_while_cooling:
            self.restarted_at = now()
        if state is STANDBY and self.reported in (ON, COOLING):
            self._stopped_at = asked_at
        self.reported, self.reported_at, self.asleep = state, asked_at, False
        if state is not None and state.is_on:
            self.lit_at = asked_at
        if self._expected is not None:
            behind = state is (STANDBY if self._expected else ON)
            if behind and now() - self._expected_at < _REPORT_LAG:
                return
            self._expected = None
        self._become(state)

    def sleep(self) -> None:
        """Take a silence for standby, once the lamp has had the time to cool."""
        self.asleep = True
        cooling = self.state is COOLING and now() - self._since < _LONGEST_COOLING
        if not (cooling or self.excuses_silence):
            self._expected = None
            self._become(STANDBY)

    def restore(self, state: PowerState, age: float) -> None:
        """Start as a unit that was last known to be cooling, or silent in standby."""
        self.reported = COOLING
        self.asleep = True
        self._become(state if age < _LONGEST_COOLING else STANDBY)

    def forget(self) -> None:
        """Know nothing, as after losing contact."""
        self._expected, self.asleep = None, False
        if not self._assumed:
            self.reported = None
            self._become(None)

    def _become(self, state: PowerState | None) -> None:
        if state is not self.state:
            self.state, self._since = state, now()
