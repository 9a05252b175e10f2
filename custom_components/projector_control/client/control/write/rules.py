"""What to do next about a request. These functions do no I/O.

Each guard returns a step, or None to leave the request to the guards after it.
"""

from collections.abc import Callable, Sequence
import math
from typing import Any

from ...errors import (
    NotNowError,
    NotTakenError,
    SwitchedOffError,
    UnauthorizedError,
)
from ...table.power import PowerState
from ...table.settings import Choice, Level
from . import power_rules, retries
from .power_request import PowerRequest
from .requests import READ_BACK_AFTER, TOGETHER, Phase, Request
from .setting_request import Command, SettingRequest
from .steps import DONE, POLL, SEND, Do, Snapshot, Step, give_up, watch

type Others = Sequence[Request]
type Guard = Callable[[SettingRequest, Others, Snapshot], Step | None]
type Decide = Callable[[Request, Others, Snapshot], Step]

# How old the proof of the unit may be for a write that can erase a calibration.
_STRICT_PROOF = 10.0
# A poll that began this long after a call is not the first one since then.
_SECOND_POLL = 1.0


def decide(request: Request, others: Others, snapshot: Snapshot) -> Step:
    """Return the next step for a request, given all the others."""
    if step := over_or_overtaking(request, others):
        return step
    if isinstance(request, PowerRequest):
        if request.toggles_from is not None:
            return Step(Do.WAIT)
        rule = power_rules.turn_on if request.value else power_rules.turn_off
        return rule(request, snapshot)
    if isinstance(request, Command):
        return (
            parents_in_place(request, others)
            or _lamp_is_on(request, snapshot)
            or _contact(request, snapshot, needs_reply=True)
            or SEND
        )
    return pass_guards(_GUARDS, request, others, snapshot)


def over_or_overtaking(request: Request, others: Others) -> Step | None:
    """Stop a request that has ended, and hold one whose forerunner is on the wire."""
    if not request.alive:
        return DONE
    if any(o.on_the_wire and o.name == request.name and not o.alive for o in others):
        return Step(Do.WAIT)
    return None


def pass_guards(
    guards: Sequence[Guard], request: Request, others: Others, snapshot: Snapshot
) -> Step:
    """Return the step of the first guard that objects, or else go ahead."""
    if not isinstance(request, SettingRequest):
        raise TypeError(request)
    for guard in guards:
        if step := guard(request, others, snapshot):
            return step
    reads = request.phase is Phase.VERIFYING or request.seems_right
    return Step(Do.READ_BACK) if reads else SEND


def in_time(request: SettingRequest, others: Others, snapshot: Snapshot) -> Step | None:
    """Give up a request that has waited for its whole lifetime."""
    if snapshot.now < request.expires_at:
        return None
    if error := snapshot.failure_since(request.asked_at):
        return give_up(error)
    if request.setbacks and isinstance(
        last := request.setbacks[-1].error, NotTakenError
    ):
        return give_up(last)
    return give_up(NotNowError("expired", setting=request.name))


def gathered(
    request: SettingRequest, others: Others, snapshot: Snapshot
) -> Step | None:
    """Let the calls that came with it arrive, since they may have to go first."""
    if request.phase is not Phase.GATHERING:
        return None
    last_call = request.asked_at
    # Home Assistant sends a media player's source once its turn-on has returned.
    for parent in request.parents if request.scene is None else ():
        came_with_it = abs(parent.asked_at - request.asked_at) <= TOGETHER
        lone_turn_on = isinstance(parent, PowerRequest) and parent.scene is None
        if lone_turn_on and came_with_it and parent.alive:
            last_call = max(last_call, parent.released_at)
    until = last_call + TOGETHER
    return Step(Do.GATHER, until) if snapshot.now < until else None


def still_meant(
    request: SettingRequest, others: Others, snapshot: Snapshot
) -> Step | None:
    """Drop a value once another input or mode than its own has been asked for."""
    if request.being_verified:
        return None
    for parent in _goes_after(request, others):
        if not request.context.rules_out(parent.name, parent.value, snapshot.now):
            continue
        # A request that is older than this one is about to be overruled itself.
        if parent.asked_at < request.asked_at and parent not in request.parents:
            continue
        error = request.context_changed(parent.name, parent.value)
        # A later scene says all that is wanted, so nothing has been lost.
        replaced = parent.scene is not None or request.seems_right
        return Step(Do.WITHDRAW if replaced else Do.GIVE_UP, error=error)
    return None


def _ready(request: SettingRequest, others: Others, snapshot: Snapshot) -> Step | None:
    """Wait for a lamp that is coming on, and refuse if it is not."""
    setting = request.setting
    power = next((o for o in others if isinstance(o, PowerRequest) and o.alive), None)
    if power and power.toggles_from is not None:
        return None if request.phase is Phase.SENDING else Step(Do.WAIT)
    if power and not (power.value or power.already_off or setting.in_standby):
        return give_up(SwitchedOffError())
    # A turn-off by someone else ends what was asked before it, as one of ours does.
    was_on = snapshot.lit_as is PowerState.ON and snapshot.lit_at >= request.asked_at
    went_off = was_on and snapshot.off and snapshot.reported is not PowerState.ON
    coming_on = power and power.value and snapshot.state is not PowerState.ON
    coming_on = coming_on and not went_off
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
    mains_cut = snapshot.restart.ended_at > request.asked_at
    if was_on and not mains_cut:
        return Step(Do.WITHDRAW)
    return give_up(SwitchedOffError())


def _lamp_is_on(command: Command[Any], snapshot: Snapshot) -> Step | None:
    """Refuse a key that would do nothing. Some projectors answer no key at all."""
    if not command.needs_lamp or snapshot.state in (PowerState.ON, None):
        return None
    if snapshot.polled_at < command.asked_at:
        return POLL
    return give_up(snapshot.poll_error or NotNowError())


def _contact(request: Request, snapshot: Snapshot, needs_reply: bool) -> Step | None:
    """Send nothing to a unit that has not proved to be ours, or has locked us out."""
    if isinstance(snapshot.poll_error, UnauthorizedError):
        return give_up(snapshot.poll_error)
    if snapshot.unverified or (needs_reply and snapshot.poll_error):
        error = snapshot.failure_since(request.asked_at)
        return give_up(error) if error else POLL
    return None


def _our_unit(
    request: SettingRequest, others: Others, snapshot: Snapshot
) -> Step | None:
    """Write only to the projector that has proved to be ours."""
    if snapshot.poll_error and not request.awaited:
        in_outage = snapshot.failure_since(-math.inf)
        return watch(snapshot, pending=True if in_outage else None)
    if step := retries.second_silence(request, snapshot):
        return step
    if step := _contact(request, snapshot, needs_reply=False):
        return step
    if request.strict and snapshot.verified_at < request.asked_at - _STRICT_PROOF:
        return Step(Do.VERIFY_UNIT)
    return None


def _read_back(
    request: SettingRequest, others: Others, snapshot: Snapshot
) -> Step | None:
    """Take no acknowledgement for proof."""
    if not request.being_verified:
        return None
    due = request.sent_at + READ_BACK_AFTER
    in_the_way = any(
        request.follows(other) or other.follows(request) for other in _settings(others)
    )
    if request.awaited or in_the_way or snapshot.now >= due:
        return Step(Do.READ_BACK)
    return Step(Do.WAIT, due)


def in_order(
    request: SettingRequest, others: Others, snapshot: Snapshot
) -> Step | None:
    """Send the input, then the mode, then the other choices, then the levels."""
    ahead = [
        other
        for other in _goes_after(request, others)
        if other.name in request.context.keys
        or not retries.seems_greyed_out(other, snapshot)
    ]
    ahead += _untried_choices(request, others)
    if ahead:
        held = any(other.pending for other in ahead) and not request.strict
        return Step(Do.WAIT, pending=held or None)
    # Nothing may change the input or the mode under a write or its read-back.
    for other in _settings(others):
        if other.follows(request) and (other.on_the_wire or other.being_verified):
            held = other.pending and not (other.on_the_wire or request.strict)
            return Step(Do.WAIT, pending=held or None)
    return None


def parents_in_place(command: Command[Any], others: Others) -> Step | None:
    """Keep a step of a level out of the input or the mode that is being left."""
    for other in others:
        if other.alive and other.name in command.context_keys and not other.arguments:
            if other.pending:
                return give_up(NotNowError("parent_pending", parent=other.name))
            return Step(Do.WAIT)
    return None


def _after_setback(
    request: SettingRequest, others: Others, snapshot: Snapshot
) -> Step | None:
    waiting = sum(other.alive and bool(other.setbacks) for other in _settings(others))
    return retries.after_setback(request, snapshot, waiting + 1)


_GUARDS = (
    in_time,
    gathered,
    still_meant,
    _ready,
    _our_unit,
    _read_back,
    in_order,
    _after_setback,
)


def _settings(others: Others) -> list[SettingRequest]:
    return [other for other in others if isinstance(other, SettingRequest)]


def _goes_after(request: SettingRequest, others: Others) -> list[SettingRequest]:
    return [o for o in _settings(others) if o.alive and request.follows(o)]


def _untried_choices(request: SettingRequest, others: Others) -> list[SettingRequest]:
    """List the choices of a level's scene, which may change the mode under it."""
    if request.scene is None or not isinstance(request.setting, Level):
        return []
    return [
        other
        for other in _settings(others)
        if other.scene is request.scene
        and isinstance(other.setting, Choice)
        and other.alive
        and other.untried
        and other.context.keys == request.context.keys
        and not other.follows(request)
    ]
