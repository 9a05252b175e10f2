"""What to do next about a request. These functions do no I/O.

Each guard returns a step, or None to leave the request to the guards after it.
"""

from collections.abc import Callable, Sequence
from typing import Any

from ...errors import (
    NotNowError,
    NotTakenError,
)
from ...table.settings import Choice, Level
from . import power_rules, readiness, retries
from .power_request import PowerRequest
from .requests import READ_BACK_AFTER, TOGETHER, Others, Phase, Request
from .setting_request import Command, SettingRequest
from .steps import DONE, SEND, Do, Snapshot, Step, give_up

type Guard = Callable[[SettingRequest, Others, Snapshot], Step | None]
type Decide = Callable[[Request, Others, Snapshot], Step]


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
            or readiness.lamp_is_on(request, snapshot)
            or readiness.in_contact(request, snapshot, needs_reply=True)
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
    last_error = request.setbacks[-1].error if request.setbacks else None
    if isinstance(last_error, NotTakenError):
        return give_up(last_error)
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
    ahead += [other for other in _settings(request.forerunners) if other.alive]
    ahead += _untried_choices(request, others)
    ahead += [o for o in _settings(others) if o.alive and o.resets(request)]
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
    readiness.powered,
    readiness.our_unit,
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
