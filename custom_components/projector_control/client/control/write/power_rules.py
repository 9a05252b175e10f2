"""What to do next about a turn-off or a turn-on. These functions do no I/O."""

import math

from ...errors import NotNowError, ProjectorError, UnauthorizedError, UnreachableError
from ...table.power import PowerState
from .requests import Request
from .steps import DONE, POLL, SEND, Do, Known, Step, give_up, watch

STANDBY, WARMING_UP, ON, COOLING = PowerState

# A real VPL-VW295ES still said standby 10 s after power-on, and startup at 16 s.
START_LAG = 17.0
# It said on at first after power-off, and cooling at 3 s.
_STOP_LAG = 3.0
_OFF_REPEAT = _STOP_LAG + 1
# A unit that still says on so long after a turn-off has not taken it.
_LONGEST_STOP_LAG = 8.0
# On a model that cannot report, any command may drop the picture.
_BLIND_OFF_REPEAT = 15.0
# In low standby the first command may only wake the unit.
_ON_REPEAT = 3.0
MOST_TURN_ONS = 3
# A unit that answers this soon after a wake-up was asleep, and not without mains.
_WAKE_TIME = 45.0
_BUSY = ("not_now", "busy", "switched_off")


def turn_off(request: Request, known: Known) -> Step:
    """Pursue a turn-off until it is seen."""
    if known.assumed:
        return _blind_turn_off(request, known)
    lit_since = known.lit_at >= request.asked_at
    if request.asked_in in (STANDBY, COOLING) and not lit_since:
        return _needless_turn_off(request, known)
    if known.reported_at >= request.asked_at and known.state is not WARMING_UP:
        was_lit = lit_since or request.asked_in is not None
        if known.reported is COOLING:
            return DONE
        if known.reported is STANDBY:
            return DONE if was_lit else _rule_out_late_start(request, known)
    if known.now >= request.expires_at:
        # One that expired during a restart is not sent, but may have worked.
        if known.polled_at < request.asked_at:
            return POLL
        return give_up(ProjectorError("still_on"))
    return _send_turn_off(request, known)


def _send_turn_off(request: Request, known: Known) -> Step:
    if known.state is WARMING_UP:
        return watch(known, pending=True)
    locked_out = isinstance(known.poll_error, UnauthorizedError)
    if locked_out or known.verified_at == -math.inf:
        untried = known.polled_at < request.asked_at
        return POLL if untried else watch(known, pending=True)
    if not request.sends or known.reported_at >= request.sent_at + _OFF_REPEAT:
        return SEND
    if request.awaited:
        return POLL if known.polled_at < request.sent_at else watch(known, True)
    first_word = request.acknowledged and known.polled_at < request.sent_at
    return watch(known, request.pending or not first_word)


def _needless_turn_off(request: Request, known: Known) -> Step:
    """Send it in case the state is out of date, and do not keep it for later."""
    if not request.sends and known.verified_at > -math.inf:
        return SEND
    if known.state is COOLING:
        return DONE
    if request.awaited and known.polled_at < request.asked_at:
        return POLL
    if request.awaited and known.poll_error:
        return give_up(known.poll_error)
    return _rule_out_late_start(request, known)


def _rule_out_late_start(request: Request, known: Known) -> Step:
    """Watch a unit that says standby, as it does for a while after being lit."""
    if known.polled_at >= request.asked_at + START_LAG:
        return DONE
    return watch(known, pending=False)


def _blind_turn_off(request: Request, known: Known) -> Step:
    if request.acknowledged:
        return DONE
    if known.now >= request.expires_at:
        return give_up(ProjectorError("still_on"))
    due = request.sent_at + _BLIND_OFF_REPEAT
    return SEND if known.now >= due else Step(Do.WAIT, due, pending=True)


def turn_on(request: Request, known: Known) -> Step:
    """Light the lamp, unless anything puts that in doubt."""
    if request.asked_in is WARMING_UP:
        needless = request.sends or known.poll_error or known.verified_at == -math.inf
        return DONE if needless else SEND
    if known.assumed:
        if not request.sends:
            return SEND
        return give_up(request.refusal) if request.refusal else DONE
    since = request.sent_at if request.sends else request.asked_at
    lit = known.lit_at >= since
    # A unit that has just been switched off by its remote still says on.
    proof = request.sent_at + _STOP_LAG if request.sent_in is ON else since
    if known.state is ON and known.lit_at >= proof and not request.awaited:
        return DONE
    if lit and request.sent_in is ON and known.poll_error:
        return DONE
    if known.now >= request.expires_at:
        return give_up(known.poll_error or ProjectorError("did_not_start"))
    if request.sends and lit:
        return _watch_it_start(request, known, proof)
    stayed_on = known.lit_at >= request.asked_at + _LONGEST_STOP_LAG
    if stayed_on and known.reported in (STANDBY, COOLING):
        return give_up(ProjectorError("turned_off"))
    if request.awaited and known.polled_at < request.sent_at:
        return POLL
    if known.state is COOLING:
        return _turn_on_while_cooling(request, known)
    return _send_turn_on(request, known)


def _watch_it_start(request: Request, known: Known, proof: float) -> Step:
    """Send nothing more to a unit that has shown a sign of having started."""
    if known.reported in (STANDBY, COOLING):
        reason = "turned_off" if request.sent_in is ON else "did_not_start"
        return give_up(ProjectorError(reason))
    if known.now < proof:
        return Step(Do.WAIT, proof, pending=False)
    return watch(known, pending=False)


def _turn_on_while_cooling(request: Request, known: Known) -> Step:
    if request.sent_in is STANDBY and not request.refusal:
        return give_up(ProjectorError("did_not_start"))
    # Only the clock says that a silent unit is still cooling.
    if known.asleep and known.can_wake and not request.sends:
        return Step(Do.WAKE, pending=True)
    return watch(known, pending=True)


def _send_turn_on(request: Request, known: Known) -> Step:
    waiting = watch(known, pending=known.state is not WARMING_UP)
    if request.refusal and request.refusal.key not in _BUSY and request.awaited:
        return give_up(request.refusal)
    woke = request.asked_asleep and known.restarted_at < request.asked_at + _WAKE_TIME
    if known.restarted_at > request.released_at and not woke:
        if request.sends and known.now < known.restarted_at + START_LAG:
            return waiting
        struck = request.sent_in is STANDBY and not request.asked_asleep
        return give_up(NotNowError("did_not_start" if struck else "mains_cut"))
    if known.asleep and known.can_wake:
        return _wake(request, known) or waiting
    if known.poll_error or known.verified_at == -math.inf:
        if not request.awaited:
            return waiting
        tried = known.polled_at >= request.asked_at
        return give_up(known.poll_error) if known.poll_error and tried else POLL
    if not request.sends:
        return SEND
    taken = (request.acknowledged or request.refusal) and request.sent_in is STANDBY
    spent = request.sends >= MOST_TURN_ONS + request.asked_asleep
    if known.reported_at < request.sent_at + (
        START_LAG if taken or spent else _ON_REPEAT
    ):
        return waiting
    return give_up(ProjectorError("did_not_start")) if spent else SEND


def _wake(request: Request, known: Known) -> Step | None:
    if request.sends < MOST_TURN_ONS:
        due = request.sent_at + _ON_REPEAT
        return Step(Do.WAKE) if known.now >= due else Step(Do.WAIT, due)
    if known.state is STANDBY:
        return give_up(UnreachableError("did_not_wake"))
    return None
