"""What to do next about a request. These functions do no I/O.

Each rule returns a step, or None to leave the request to the rules after it.
"""

from collections.abc import Sequence
import math

from ...errors import (
    NoReplyError,
    NotNowError,
    ProjectorError,
    UnauthorizedError,
    UnreachableError,
)
from ...table.model import POWER
from ...table.names import quote
from ...table.power import PowerState
from ...table.settings import SteppedLevel
from . import power_rules
from .requests import LIFETIME, Request, context_changed
from .steps import DONE, POLL, SEND, Do, Known, Step, give_up, watch

type Others = Sequence[Request]

SETTLING_TIME = 30.0
# Long enough for a dragged slider to go on undisturbed.
READ_BACK_AFTER = 0.4
_RETRY, _SLOW_RETRY = 1.0, 5.0
_MOST_SENDS = 4
# How old the proof of the unit may be for a write that can erase a calibration.
_STRICT_PROOF = 10.0


def decide(request: Request, others: Others, known: Known) -> Step:
    """Return the next step for a request, given all the others."""
    if request.error is not None:
        return give_up(request.error)
    if request.ended:
        return DONE
    if any(o.busy and o.name == request.name and not o.alive for o in others):
        return Step(Do.WAIT)
    if request.setting is POWER:
        rule = power_rules.turn_on if request.value else power_rules.turn_off
        return rule(request, known)
    for guard in _GUARDS:
        if step := guard(request, others, known):
            return step
    return SEND


def _in_time(request: Request, others: Others, known: Known) -> Step | None:
    if known.now < request.expires_at:
        return None
    if known.poll_error:
        return give_up(known.poll_error)
    if request.sends and not request.refusal:
        return give_up(_not_taken(request))
    return give_up(NotNowError("expired", setting=request.name))


def _gathered(request: Request, others: Others, known: Known) -> Step | None:
    """Let the requests that came with it arrive, since they may have to go first."""
    if request.sends or request.in_session or not request.awaited:
        return None
    if known.now < (until := request.gathers_until()):
        return Step(Do.WAIT, until)
    power = _power(others)
    if power and power.value and power.awaited:
        return Step(Do.WAIT) if request.context or known.state is not _ON else None
    return None


def _still_meant(request: Request, others: Others, known: Known) -> Step | None:
    """Drop a value once another input or mode than its own has been asked for."""
    if request.unread and not request.refusal:
        return None
    for parent in _parents(request, others):
        if request.meant_for.get(parent.name, parent.value) != parent.value:
            return give_up(context_changed(request, parent.name, parent.value))
    return None


def _ready(request: Request, others: Others, known: Known) -> Step | None:
    """Wait for a lamp that is coming on, and refuse if it is not."""
    if known.assumed:
        return None
    power = _power(others)
    coming_on = bool(power and power.value and known.state is not _ON)
    going_off = bool(power and not power.value and power.asked_in is not _STANDBY)
    off = known.state is not None and not known.state.is_on
    if going_off and not request.setting.in_standby:
        return give_up(NotNowError("switched_off"))
    if coming_on or known.state is PowerState.WARMING_UP:
        if not request.strict:
            return watch(known, pending=True)
        if known.polled_at < request.asked_at:
            return POLL
        return give_up(NotNowError("warming_up"))
    # What keeps a unit on the network, say, can often be set in standby.
    if off and not (request.setting.in_standby or request.setting.guarded):
        if request.awaited and known.polled_at < request.asked_at and not known.asleep:
            return POLL
        return give_up(NotNowError("switched_off"))
    return None


def _our_unit(request: Request, others: Others, known: Known) -> Step | None:
    """Write only to the projector that has proved to be ours."""
    if not request.awaited and known.poll_error and not known.assumed:
        return watch(known, pending=True)
    if isinstance(known.poll_error, UnauthorizedError):
        return give_up(known.poll_error)
    if known.verified_at == -math.inf:
        if known.poll_error and known.polled_at >= request.asked_at:
            return give_up(known.poll_error)
        return POLL
    if request.strict and known.verified_at < request.asked_at - _STRICT_PROOF:
        return Step(Do.VERIFY_UNIT)
    return None


def _read_back(request: Request, others: Others, known: Known) -> Step | None:
    """Take no acknowledgement for proof."""
    if not request.unread or request.refusal:
        return None
    due = request.sent_at + READ_BACK_AFTER
    in_the_way = any(o.follows(request) or request.follows(o) for o in others)
    if request.awaited or in_the_way or known.now >= due:
        return Step(Do.READ_BACK)
    return Step(Do.WAIT, due)


def _in_order(request: Request, others: Others, known: Known) -> Step | None:
    """Send the input, then the mode, then the levels, one at a time."""
    if parents := _parents(request, others):
        held = any(parent.pending for parent in parents) and not request.strict
        return Step(Do.WAIT, pending=held or None)
    for other in others:
        under_way = other.busy or (other.alive and other.unread and not other.refusal)
        if under_way and other.follows(request):
            held = other.pending and not (other.busy or request.strict)
            return Step(Do.WAIT, pending=held or None)
        # Nothing may come between a reading of the context and its write.
        brief = other.busy and not isinstance(other.setting, SteppedLevel)
        if brief and other.context and request.context and not request.busy:
            return Step(Do.WAIT)
    return None


def _refused(request: Request, others: Others, known: Known) -> Step | None:
    """Wait for a signal, where the lack of one may be why it was refused."""
    if (refusal := request.refusal) is None:
        return None
    if request.awaited:
        if isinstance(refusal, UnreachableError) or request.in_session:
            return give_up(refusal)
        # Someone may have switched it since the last poll.
        if known.polled_at < request.refused_at and not known.assumed:
            return POLL
        if not _awaits_signal(request, known):
            return give_up(refusal)
    pause = _RETRY
    if isinstance(refusal, NoReplyError) or known.assumed:
        pause = _SLOW_RETRY * request.refusals
    elif request.sends > SETTLING_TIME:
        pause = _SLOW_RETRY
    due = request.refused_at + pause
    if known.now < due:
        return _retry_at(request, due)
    # Several that wait for the same signal take turns to ask.
    turn = max((o.refused_at for o in others if o.refusal), default=-math.inf)
    if known.now < turn + _RETRY / 2:
        return _retry_at(request, turn + _RETRY / 2)
    if any(o.alive and o.refusal and o.busy for o in others):
        return Step(Do.WAIT)
    return Step(Do.READ_BACK)


def _awaits_signal(request: Request, known: Known) -> bool:
    age = known.now - known.disturbed_at
    if request.strict:
        return age < SETTLING_TIME
    unsure = age < LIFETIME and not known.has_picture
    return request.delayed or age < SETTLING_TIME or unsure


def _repeat(request: Request, others: Others, known: Known) -> Step | None:
    """Send again what was acknowledged without effect."""
    if not request.acknowledged:
        return None
    # Some units take nothing while the signal is unstable, and do not say so.
    unstable = known.disturbed_at > request.asked_at - LIFETIME
    quick = known.now < known.disturbed_at + SETTLING_TIME
    spent = request.sends >= _MOST_SENDS and not unstable
    if spent or (request.strict and not quick):
        return give_up(_not_taken(request))
    due = request.sent_at + (_RETRY if quick else min(request.sends, _SLOW_RETRY))
    return _retry_at(request, due) if known.now < due else None


def _in_context(request: Request, others: Others, known: Known) -> Step | None:
    """Read the input and the mode first, unless it goes out at once."""
    in_doubt = request.delayed or request.sends or request.in_session
    if request.context and in_doubt and not request.context_checked:
        return Step(Do.READ_CONTEXT)
    return None


_GUARDS = (
    _in_time,
    _gathered,
    _still_meant,
    _ready,
    _our_unit,
    _read_back,
    _in_order,
    _refused,
    _repeat,
    _in_context,
)
_ON, _STANDBY = PowerState.ON, PowerState.STANDBY


def _power(others: Others) -> Request | None:
    return next((o for o in others if o.setting is POWER and o.alive), None)


def _parents(request: Request, others: Others) -> Others:
    return [o for o in others if o.alive and request.follows(o) and not o.arguments]


def _retry_at(request: Request, due: float) -> Step:
    return Step(Do.WAIT, due, pending=None if request.strict else True)


def _not_taken(request: Request) -> ProjectorError:
    return ProjectorError("not_taken", setting=request.name, value=quote(request.found))
