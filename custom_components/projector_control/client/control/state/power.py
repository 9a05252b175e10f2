"""The power state that the projector reported, and the one to show. It does no I/O.

What is wanted is not kept here. That is the power request.
"""

import math

from ...clock import now
from ...table.power import PowerReply, PowerState, RefusedStatus
from .connection import Gap

STANDBY, WARMING_UP, ON, COOLING = PowerState

# A real VPL-VW295ES still said standby 10 s after power-on, and startup at 16 s.
START_LAG = 17.0
# A projector that still says on so long after a turn-off has not taken it.
_LONGEST_STOP_LAG = 8.0
# How long the change that a command should bring is shown against the reports.
_LONGEST_EXPECTATION = 20.0
# How long a state is kept while the polls are refused.
_STATE_LASTS, _CHANGE_LASTS = 15.0, 120.0
_LONGEST_SILENCE = 100.0
# A real Epson LS11000W answers after a turn-on, and is then silent for 20 s.
_LONGEST_PAUSE_IN_WARM_UP = 30.0
# A real VPL-VW295ES cooled for 128 s.
_LONGEST_COOLING = 150.0
# No lamp is taken to have cooled sooner. A laser may have.
_SHORTEST_COOLING = 15.0
# A projector that leaves the network in standby may report standby for this long.
_LAST_WORD = 10.0
# A projector that was last seen off longer ago may have been lit for a whole film.
_LONGEST_UNSEEN_START = 60.0
_COMES_AFTER = {STANDBY: COOLING, WARMING_UP: STANDBY}


class PowerTracker:
    """Keeps the reports apart from what our own commands lead us to expect."""

    def __init__(self) -> None:
        self.state: PowerState | None = None
        """What is shown. It runs ahead of a projector that reports late."""
        self.reported: PowerState | None = None
        self.reported_at = -math.inf
        """When the last report was asked for."""
        self.said_on_at = -math.inf
        """The last report of warming up or on."""
        self.lit_at = -math.inf
        """The last such report that cannot be a late one from before our turn-off."""
        self.lit_as: PowerState | None = None
        self.restart = Gap()
        """The last outage that ended in standby, and so may have been a mains cut."""
        self.lost_in: PowerState | None = None
        """The state that the projector was in when it last stopped answering."""
        self._unreported: dict[bool, float] = {}
        """When a turn-on or a turn-off was sent that no report has judged yet."""
        self._expected: bool | None = None
        self._expected_at = self._shown_since = self._stopped_at = -math.inf
        self._answered_at = -math.inf
        """When the last poll was sent that got a reply, even a refusal."""
        self._refused_since = math.inf
        self._last_off_at: float | None = None
        """When it last said that it was off, unless it has been lit since."""

    @property
    def off(self) -> bool:
        """Whether it shows as in standby or cooling."""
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
    def may_be_starting(self) -> bool:
        """Whether a turn-on was sent whose effect may not be reported yet."""
        return True in self._unreported

    @property
    def needs_turn_on(self) -> bool:
        """Whether a setting should give a turn-on that came with it time to arrive."""
        return self.state is not ON

    @property
    def certain_state(self) -> PowerState | None:
        """The state that is shown, unless a command of ours may have made it wrong."""
        in_doubt = self.expects_off or (self.off and self.may_be_starting)
        return None if in_doubt else self.state

    @property
    def is_worth_a_poll(self) -> bool:
        """Whether a poll now would show what the infrared remote has just done."""
        return self.state is self.reported and not self._unreported

    def starts_unseen(self, was_turning_off: bool) -> bool:
        """Whether a turn-on now counts as a start that no later poll will show.

        The start was seen during this warm-up, when a turn-off was the last wish.
        """
        return was_turning_off and self.reported is WARMING_UP

    @property
    def settled(self) -> bool:
        """Whether it reports on or standby, and no command can have changed that."""
        at_rest = self.state in (ON, STANDBY) and self.state is self.reported
        return at_rest and not self._unreported

    @property
    def excuses_silence(self) -> bool:
        """Whether it is usual for a projector to be deaf just now."""
        answers = self.reported is WARMING_UP or self._answered_at > self._shown_since
        if self.state is WARMING_UP and answers:
            return now() - self._answered_at < _LONGEST_PAUSE_IN_WARM_UP
        return self.changing and now() - self._shown_since < _LONGEST_SILENCE

    def fell_asleep(self, silent_since: float, has_lamp: bool) -> bool:
        """Whether a silence began at the point where the projector reaches standby."""
        if self.reported is COOLING:
            return not has_lamp or silent_since - self._shown_since >= _SHORTEST_COOLING
        just_stopped = self.reported_at - self._stopped_at < _LAST_WORD
        return self.reported is STANDBY and just_stopped

    def note_command(self, on: bool) -> None:
        """Note that a command is going out, after which reports may lag."""
        if on or self.may_be_starting or self.reported not in (STANDBY, COOLING):
            # A repeated turn-off must not excuse the reports of on for ever.
            first = None if on else self._unreported.get(False)
            self._unreported[on] = now() if first is None else first

    def expect(self, on: bool) -> None:
        """Show the change that a command is bringing about."""
        if self.state is None or self.state.is_on != on or self._expected is on:
            self._expected, self._expected_at = on, now()
            self._show(WARMING_UP if on else COOLING)

    def expect_nothing(self, asleep: bool) -> None:
        """Go by the reports again, after a command that has come to nothing."""
        if self._expected is not None:
            self._expected = None
            self._show(STANDBY if asleep else self.reported)

    def report(self, reply: PowerReply, asked_at: float, outage: Gap) -> bool:
        """Take a poll's reply and the latest outage. Return whether we saw a start."""
        state = reply.usual_in if isinstance(reply, RefusedStatus) else reply
        self._answered_at = asked_at
        if self._is_too_vague(reply, asked_at):
            return False
        if state is STANDBY:
            self._note_standby(asked_at, outage)
        saw_start = self._is_seen_start(state, asked_at)
        self.reported, self.reported_at = state, asked_at
        if state is not None:
            self._judge_commands(state, asked_at)
        lagging = state is (STANDBY if self._expected else ON)
        recent = now() - self._expected_at < _LONGEST_EXPECTATION
        if self._expected is None or not (lagging and recent):
            self._expected = None
            self._show(state)
        return saw_start

    def _is_too_vague(self, reply: PowerReply, asked_at: float) -> bool:
        """Whether to keep the last state, since one refusal is no report."""
        if not isinstance(reply, RefusedStatus) or self._leads_to(reply.usual_in):
            self._refused_since = math.inf
            return False
        self._refused_since = min(self._refused_since, asked_at)
        lasts = _CHANGE_LASTS if self.changing and not reply.usual_in else _STATE_LASTS
        return self.state is not None and asked_at - self._refused_since < lasts

    def _leads_to(self, state: PowerState | None) -> bool:
        """Whether a state is the present one, or the next in the lamp's cycle."""
        present = self.reported if self.expects_off else self.state
        # A lamp can finish cooling and be lit again between two polls.
        refused_before = self._refused_since < math.inf
        if present is COOLING and refused_before:
            return state is not None
        return state is not None and present in (state, _COMES_AFTER.get(state))

    def _note_standby(self, asked_at: float, outage: Gap) -> None:
        if self.reported in (ON, COOLING):
            self._stopped_at = asked_at
        # Some projectors hear nothing from a turn-off until they have cooled.
        deaf = self._expected is False and outage.began_at <= self._expected_at
        if outage.ended_at > self.reported_at and not deaf:
            self.restart = outage

    def _is_seen_start(self, state: PowerState | None, asked_at: float) -> bool:
        if state is None or not state.is_on:
            return False
        sent_at = self._unreported.get(True, -math.inf)
        ours = now() - sent_at <= _LONGEST_SILENCE
        if self._last_off_at is None:
            # It went off between two polls, and our turn-on has lit it again.
            return ours and state is WARMING_UP and self.reported is not WARMING_UP
        just_off = asked_at - self._last_off_at <= _LONGEST_UNSEEN_START
        return just_off or ours or state is WARMING_UP

    def _judge_commands(self, state: PowerState, asked_at: float) -> None:
        """Note what a report proves, given how late the projector may report."""
        since_on = asked_at - self._unreported.get(True, -math.inf)
        since_off = asked_at - self._unreported.get(False, -math.inf)
        self._last_off_at = None if state.is_on else asked_at
        if state.is_on:
            self.said_on_at = asked_at
            if state is ON and since_off < _LONGEST_STOP_LAG:
                return
            self.lit_at, self.lit_as = asked_at, state
        if since_on >= (START_LAG if state is STANDBY else 0):
            self._unreported.pop(True, None)
        if since_off >= 0:
            self._unreported.pop(False, None)

    def sleep(self) -> None:
        """Take a silence for standby, once the lamp has had the time to cool."""
        self.lost_in = STANDBY
        shown_for = now() - self._shown_since
        cooling = self.state is COOLING and shown_for < _LONGEST_COOLING
        if not (cooling or self.excuses_silence):
            self._expected = None
            self._unreported.clear()
            self._show(STANDBY)

    def restore_asleep(self, state: PowerState, age: float) -> None:
        """Start as a projector that was last known to be cooling, or asleep."""
        self.reported, self._last_off_at = COOLING, -math.inf
        self._show(state if age < _LONGEST_COOLING else STANDBY)

    def restore_lit(self) -> None:
        """Start as a projector whose lamp was lit when it last answered."""
        self.lost_in = ON

    def lose(self) -> None:
        """Note the state that contact was lost in, and know nothing from now on."""
        if self.state is not None:
            self.lost_in = ON if self.expects_off else self.state
        self._expected = self.reported = None
        self._show(None)

    def _show(self, state: PowerState | None) -> None:
        if state is not self.state:
            self.state, self._shown_since = state, now()
