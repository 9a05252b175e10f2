"""All that differs for a model that cannot report its state.

Such a model ignores every command while it has no stable signal, and any command may
drop its picture. What it last acknowledged stands in for its state.
"""

from typing import override

from ..errors import NoReplyError, NotNowError, ProjectorError, UnreachableError
from ..table.model import POWER, Key
from ..table.power import PowerReply, PowerState
from ..table.settings import Value
from .read.poller import Poller
from .state.connection import Gap
from .state.power import PowerTracker
from .write import rules
from .write.exchanges import Exchanges
from .write.power_request import PowerRequest
from .write.remote import Remote
from .write.requests import LIFETIME, Others, Request
from .write.retries import SETTLING_TIME
from .write.setting_request import Command, SettingRequest
from .write.steps import DONE, SEND, Do, Snapshot, Step, give_up
from .write.switching import Switching

_RARE_POLL = 900.0
_OFF_REPEAT = 15.0
_RETRY = 5.0
_MOST_TURN_ONS = 3


class AssumedPower(PowerTracker):
    """The last command stands in for the power state."""

    @property
    @override
    def needs_turn_on(self) -> bool:
        return self.state is PowerState.STANDBY

    @property
    @override
    def certain_state(self) -> None:
        return None

    @property
    @override
    def is_worth_a_poll(self) -> bool:
        return False

    @override
    def starts_unseen(self, was_turning_off: bool) -> bool:
        return self.state is not PowerState.ON

    @override
    def expect(self, on: bool) -> None:
        self._show(PowerState.ON if on else PowerState.STANDBY)

    @override
    def report(self, reply: PowerReply, asked_at: float, outage: Gap) -> bool:
        return False

    @override
    def lose(self) -> None:
        self.lost_in = self.state


class BlindPoller(Poller):
    """Polls seldom, and only to find out whether the port still works."""

    @property
    @override
    def interval(self) -> float:
        if self._connection.reachable and self._connection.error is None:
            return max(_RARE_POLL, self.idle_interval)
        return super().interval

    @override
    async def _read_power(self) -> PowerReply:
        try:
            return await super()._read_power()
        except NoReplyError:
            return None


class BlindSwitching(Switching):
    """Leaves every failure to the rules, since no poll can tell more."""

    @override
    def _note_failure(self, request: PowerRequest, error: ProjectorError) -> None:
        request.note_setback(error)


class BlindExchanges(Exchanges):
    """Takes silence for a refusal, and an acknowledged value for the state."""

    @override
    def _note_unanswered(self, request: SettingRequest, error: ProjectorError) -> None:
        if not isinstance(error, NoReplyError):
            super()._note_unanswered(request, error)
            return
        request.note_setback(NotNowError("ignored"))

    @override
    def _show_written(self, request: SettingRequest, value: Value, first: bool) -> None:
        self._reader.show(request.setting, request.arguments, value)


class BlindRemote(Remote):
    """Sends the toggle key as it is, since only its owner can see what it will do."""

    @override
    async def _toggle_power(self, key: Key) -> None:
        self._wishes.withdraw_power()
        await self._send(key, POWER.key)


def decide(request: Request, others: Others, snapshot: Snapshot) -> Step:
    """Return the next step for a request, given all the others."""
    if step := rules.over_or_overtaking(request, others):
        return step
    if isinstance(request, PowerRequest):
        return (_turn_on if request.value else _turn_off)(request, snapshot)
    if isinstance(request, Command):
        return rules.parents_in_place(request, others) or SEND
    return rules.pass_guards(_GUARDS, request, others, snapshot)


def _turn_on(request: PowerRequest, snapshot: Snapshot) -> Step:
    if not request.sends:
        return SEND
    if request.setback is None:
        return DONE
    lost_reply = isinstance(request.setback.error, NoReplyError)
    if lost_reply and request.sends < _MOST_TURN_ONS:
        return SEND
    return give_up(request.setback.error)


def _turn_off(request: PowerRequest, snapshot: Snapshot) -> Step:
    if request.acknowledged:
        return DONE
    if snapshot.now >= request.expires_at:
        return give_up(ProjectorError("still_on"))
    due = request.sent_at + _OFF_REPEAT
    return SEND if snapshot.now >= due else Step(Do.WAIT, due, pending=True)


def _after_turn_on(
    request: SettingRequest, others: Others, snapshot: Snapshot
) -> Step | None:
    turning_on = any(
        isinstance(o, PowerRequest) and o.alive and o.value for o in others
    )
    return Step(Do.WAIT) if turning_on else None


def _after_setback(
    request: SettingRequest, others: Others, snapshot: Snapshot
) -> Step | None:
    """Wait for a signal, unless the projector has been ignoring us for a while."""
    if (setback := request.setback) is None:
        return None
    if request.awaited:
        settling_time = SETTLING_TIME if request.strict else LIFETIME
        settling = snapshot.now < snapshot.disturbed_at + settling_time
        answers = snapshot.heard_at >= snapshot.polled_at and not request.strict
        if isinstance(setback.error, UnreachableError) or not (settling or answers):
            return give_up(setback.error)
    due = setback.at + _RETRY * len(request.setbacks)
    if snapshot.now < due:
        return Step(Do.WAIT, due, pending=None if request.strict else True)
    return None


_GUARDS = (
    rules.in_time,
    rules.gathered,
    rules.still_meant,
    _after_turn_on,
    rules.in_order,
    _after_setback,
)
