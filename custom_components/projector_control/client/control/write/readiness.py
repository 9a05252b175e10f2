"""The guards that ask whether the projector is on, there and ours. They do no I/O."""

import math
from typing import Any

from ...errors import NotNowError, SwitchedOffError, UnauthorizedError
from ...table.power import PowerState
from . import retries
from .power_request import PowerRequest
from .requests import Others, Phase, Request
from .setting_request import Command, SettingRequest
from .steps import POLL, Do, Snapshot, Step, give_up, watch

# How old the proof of the unit may be for a write that can erase a calibration.
_STRICT_PROOF = 10.0
# A poll that began this long after a call is not the first one since then.
_SECOND_POLL = 1.0


def powered(request: SettingRequest, others: Others, snapshot: Snapshot) -> Step | None:
    """Wait for a lamp that is coming on, and refuse if it is not."""
    setting = request.setting
    power = next((o for o in others if isinstance(o, PowerRequest) and o.alive), None)
    if power and power.toggles_from is not None:
        return None if request.phase is Phase.SENDING else Step(Do.WAIT)
    if power and not (power.value or setting.in_standby):
        # A turn-off that seemed needless is sent again if the lamp was just starting.
        is_needless = power.already_off and power.sent_at <= request.asked_at
        if not is_needless:
            return give_up(SwitchedOffError())
    turning_on = power and power.value and snapshot.state is not PowerState.ON
    # A turn-off by someone else ends what was asked before it, as one of ours does.
    coming_on = turning_on and not _was_turned_off(request, power, snapshot)
    if coming_on or snapshot.state is PowerState.WARMING_UP:
        if not request.strict:
            return watch(snapshot, pending=True)
        if snapshot.polled_at < request.asked_at:
            return POLL
        return give_up(NotNowError("warming_up"))
    # What keeps a unit on the network, say, can often be set in standby.
    if snapshot.off and not (setting.in_standby or setting.guarded):
        return _while_off(request, snapshot)
    return None


def _was_turned_off(
    request: SettingRequest, turn_on: PowerRequest | None, snapshot: Snapshot
) -> bool:
    """Whether the lamp was lit after a call, and has gone out since."""
    reported_off = snapshot.reported in (PowerState.STANDBY, PowerState.COOLING)
    if not (snapshot.off and reported_off and snapshot.lit_at >= request.asked_at):
        return False
    # If the turn-on that lit it is still there, it may yet find a failed start.
    unjudged = turn_on and (turn_on.has_struck or turn_on.asked_at <= snapshot.lit_at)
    return snapshot.lit_as is PowerState.ON or not unjudged


def _while_off(request: SettingRequest, snapshot: Snapshot) -> Step:
    """Refuse a value, or drop it silently if someone switched off after the call."""
    if request.awaited and not snapshot.asleep:
        if snapshot.polled_at < request.asked_at:
            return POLL
        # One lost or refused reply tells nothing.
        unreported = snapshot.reported_at < request.asked_at
        if unreported and snapshot.polled_at < request.asked_at + _SECOND_POLL:
            return watch(snapshot, pending=None)
    last_sign = max(snapshot.said_on_at, snapshot.written_at)
    seen_on = request.seems_right or last_sign >= request.asked_at
    was_on = not request.awaited or (request.scene is not None and seen_on)
    mains_cut = snapshot.restart.ended_at > max(request.asked_at, last_sign)
    if was_on and not mains_cut:
        # A lamp that goes out in warm-up may have failed to start.
        in_warm_up = snapshot.lit_as is PowerState.WARMING_UP
        return Step(Do.CHECK_FAULTS if in_warm_up else Do.WITHDRAW)
    return give_up(SwitchedOffError())


def lamp_is_on(command: Command[Any], snapshot: Snapshot) -> Step | None:
    """Refuse a key that would do nothing. Some projectors answer no key at all."""
    if not command.needs_lamp or snapshot.state in (PowerState.ON, None):
        return None
    if snapshot.polled_at < command.asked_at:
        return POLL
    return give_up(snapshot.poll_error or NotNowError())


def in_contact(request: Request, snapshot: Snapshot, needs_reply: bool) -> Step | None:
    """Send nothing to a unit that has not proved to be ours, or has locked us out."""
    if isinstance(snapshot.poll_error, UnauthorizedError):
        return give_up(snapshot.poll_error)
    if snapshot.unverified or (needs_reply and snapshot.poll_error):
        error = snapshot.failure_since(request.asked_at)
        return give_up(error) if error else POLL
    return None


def our_unit(
    request: SettingRequest, others: Others, snapshot: Snapshot
) -> Step | None:
    """Write only to the projector that has proved to be ours."""
    if snapshot.poll_error and not request.awaited:
        in_outage = snapshot.failure_since(-math.inf)
        return watch(snapshot, pending=True if in_outage else None)
    if step := retries.second_silence(request, snapshot):
        return step
    if step := in_contact(request, snapshot, needs_reply=False):
        return step
    if request.strict and snapshot.verified_at < request.asked_at - _STRICT_PROOF:
        return Step(Do.VERIFY_UNIT)
    return None
