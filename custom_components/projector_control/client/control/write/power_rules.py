"""What to do next about a turn-off or a turn-on. These functions do no I/O."""

from ...errors import (
    NotNowError,
    ProjectorError,
    SwitchedOffError,
    UnauthorizedError,
    UnreachableError,
    is_silence,
)
from ...table.power import PowerState
from ..state.connection import Gap
from ..state.power import START_LAG
from .power_request import PowerRequest
from .steps import DONE, POLL, SEND, Do, Snapshot, Step, give_up, watch

STANDBY, WARMING_UP, ON, COOLING = PowerState

# A real VPL-VW295ES said on at first after power-off, and cooling at 3 s.
_STOP_LAG = 3.0
_OFF_REPEAT = _STOP_LAG + 1
# In this time a projector can cool, and someone can light it again.
_LONGEST_UNSEEN = 60.0
# In low standby the first command may only wake the projector.
_ON_REPEAT = 3.0
# How long a projector whose plug was just switched on may take to answer.
_BOOT_TIME = 30.0
# The pause after each try to wake a projector. Together they cover the boot time.
_WAKE_PAUSES = (3.0, 7.0, 10.0, 10.0)
# A projector that answers this soon after a turn-on was asleep or booting.
_WAKE_TIME = 45.0
# A projector that answered this shortly before a call had mains at the call.
_JUST_HEARD = 1.5
# So many polls in a row can fail by chance.
_LOST_REPLIES = 3


def turn_off(request: PowerRequest, snapshot: Snapshot) -> Step:
    """Pursue a turn-off until a report shows that it has worked."""
    if request.is_needless(snapshot.reported, snapshot.said_on_at):
        return _needless_turn_off(request, snapshot)
    if _is_seen_off(request, snapshot):
        return DONE
    if snapshot.now >= request.expires_at:
        # A turn-off that expired during a restart is not sent, but may have worked.
        if snapshot.polled_at < request.asked_at:
            return POLL
        return give_up(ProjectorError("still_on"))
    unseen = snapshot.outage.length_since(request.acknowledged_at)
    if request.acknowledged and unseen > _LONGEST_UNSEEN:
        if snapshot.said_on_at > snapshot.outage.began_at:
            return give_up(ProjectorError("still_on"))
        return watch(snapshot, pending=None)
    return _send_turn_off(request, snapshot)


def _is_seen_off(request: PowerRequest, snapshot: Snapshot) -> bool:
    if snapshot.state is WARMING_UP or snapshot.may_be_starting:
        return False
    if snapshot.asleep and snapshot.state is STANDBY:
        return snapshot.polled_at >= request.asked_at
    if snapshot.reported_at < request.asked_at:
        return False
    # A projector that has just been lit may still report standby.
    was_lit = request.asked_in is ON or snapshot.said_on_at >= request.asked_at
    no_late_start = was_lit or snapshot.reported_at >= request.asked_at + START_LAG
    return snapshot.reported is COOLING or (
        snapshot.reported is STANDBY and no_late_start
    )


def _send_turn_off(request: PowerRequest, snapshot: Snapshot) -> Step:
    if snapshot.state is WARMING_UP:
        return watch(snapshot, pending=True)
    if snapshot.unverified or isinstance(snapshot.poll_error, UnauthorizedError):
        untried = snapshot.polled_at < request.asked_at
        return POLL if untried else watch(snapshot, pending=True)
    if snapshot.reported is STANDBY and snapshot.reported_at >= request.asked_at:
        return watch(snapshot, pending=False)
    if not request.sends or snapshot.reported_at >= request.sent_at + _OFF_REPEAT:
        return SEND
    unchecked = snapshot.polled_at < request.sent_at
    if request.awaited:
        return POLL if unchecked else watch(snapshot, pending=True)
    just_acknowledged = request.acknowledged and unchecked
    return watch(snapshot, pending=request.pending or not just_acknowledged)


def _needless_turn_off(request: PowerRequest, snapshot: Snapshot) -> Step:
    """Send it once, and watch for a start that the projector has yet to report."""
    if not (request.sends or snapshot.unverified):
        return SEND
    if snapshot.state is snapshot.reported is COOLING:
        return DONE
    if request.awaited:
        if error := snapshot.failure_since(request.asked_at):
            return give_up(error)
        if snapshot.polled_at < request.asked_at or snapshot.poll_error:
            return POLL
    # A lost reply must not end the watch just before the start shows.
    conclusive = not snapshot.poll_error or snapshot.failed_polls > _LOST_REPLIES
    if conclusive and snapshot.polled_at >= request.asked_at + START_LAG:
        return DONE
    return watch(snapshot, pending=False)


def turn_on(request: PowerRequest, snapshot: Snapshot) -> Step:
    """Light the lamp, unless anything puts that wish in doubt."""
    since = max(request.sent_at, request.asked_at)
    # A projector that shows as on is sent the command once, in case that is stale.
    unsent = request.awaited and not request.sends and snapshot.state is ON
    if snapshot.lit_at >= since and not unsent:
        return _watch_it_start(request, snapshot)
    if snapshot.now >= request.expires_at:
        if error := snapshot.failure_since(request.asked_at):
            return give_up(error)
        cooling = snapshot.reported is COOLING
        return give_up(NotNowError("still_cooling" if cooling else "did_not_start"))
    if step := _after_mains_cut(request, snapshot):
        return step
    if snapshot.state is COOLING:
        return _turn_on_while_cooling(request, snapshot)
    if snapshot.asleep and snapshot.can_wake:
        return _wake(request, snapshot)
    return _reach(request, snapshot) or _send_turn_on(request, snapshot)


def _watch_it_start(request: PowerRequest, snapshot: Snapshot) -> Step:
    """Send nothing more to a projector that has reported its lamp as lit."""
    if snapshot.reported in (STANDBY, COOLING):
        if snapshot.lit_as is ON and request.has_struck:
            return DONE
        if snapshot.lit_as is ON:
            return give_up(SwitchedOffError("turned_off"))
        if snapshot.restart.ended_at > snapshot.lit_at:
            return give_up(ProjectorError("did_not_start"))
        return Step(Do.CHECK_FAULTS)
    # A projector that has just been switched off by its remote still says on.
    was_on = request.sent_in is ON
    proof_at = request.sent_at + _STOP_LAG if was_on else request.asked_at
    if snapshot.state is ON and snapshot.lit_at >= proof_at:
        return DONE
    if was_on and snapshot.failure_since(request.asked_at):
        return DONE
    if snapshot.now >= request.expires_at:
        error = snapshot.failure_since(request.asked_at)
        return give_up(error) if error else DONE
    if snapshot.now < proof_at:
        return Step(Do.WAIT, proof_at, pending=False)
    return watch(snapshot, pending=snapshot.off)


def _after_mains_cut(request: PowerRequest, snapshot: Snapshot) -> Step | None:
    """Do not light a lamp when the mains come back: nobody may be there by then."""
    cut = snapshot.restart
    if cut.ended_at <= request.released_at or _was_booting(request, cut):
        return None
    tried = request.sends or request.wakes
    if tried and snapshot.now < cut.ended_at + START_LAG:
        return _await_start(snapshot)
    struck = request.has_struck and request.acknowledged
    return give_up(NotNowError("did_not_start" if struck else "mains_cut"))


def _was_booting(request: PowerRequest, outage: Gap) -> bool:
    """Whether an outage was already there at the call, and ended soon after it."""
    if outage.ended_at >= request.asked_at + _WAKE_TIME:
        return False
    if outage.began_at < request.asked_at - _JUST_HEARD:
        return True
    unanswered = request.wakes > 0 or outage.began_at <= request.first_sent_at
    return request.asked_in is STANDBY and unanswered


def _turn_on_while_cooling(request: PowerRequest, snapshot: Snapshot) -> Step:
    if request.has_struck and snapshot.reported_at >= request.sent_at:
        return Step(Do.CHECK_FAULTS)
    # Only the clock says that a silent projector is still cooling.
    if snapshot.asleep and snapshot.can_wake and not request.wakes:
        return Step(Do.WAKE, pending=True)
    # A recent reply tells a later mains cut from a plug that was off before the call.
    unheard = snapshot.heard_at < request.asked_at - _JUST_HEARD
    unchecked = unheard and snapshot.polled_at < request.asked_at
    if request.awaited and unchecked and not snapshot.poll_error:
        return POLL
    return watch(snapshot, pending=True)


def _wake(request: PowerRequest, snapshot: Snapshot) -> Step:
    if not request.wakes:
        return Step(Do.WAKE)
    if request.wakes <= len(_WAKE_PAUSES):
        due = request.woken_at + _WAKE_PAUSES[request.wakes - 1]
        if snapshot.now >= due:
            return Step(Do.WAKE)
        if due < snapshot.next_poll_at:
            return Step(Do.WAIT, due)
        return watch(snapshot, pending=None)
    if snapshot.state is STANDBY:
        return give_up(UnreachableError("did_not_wake"))
    return _await_start(snapshot)


def _reach(request: PowerRequest, snapshot: Snapshot) -> Step | None:
    """Get a reply from our own unit, before a send and for the caller after one."""
    in_doubt = snapshot.poll_error or snapshot.unverified
    if not request.awaited:
        return _await_start(snapshot) if in_doubt else None
    error = snapshot.poll_error
    if error and is_silence(error) and request.asked_in is STANDBY:
        return _await_boot(request, snapshot, error)
    if error := snapshot.failure_since(request.asked_at):
        return give_up(error)
    unchecked = request.sends and snapshot.polled_at < request.sent_at
    return POLL if in_doubt or unchecked else None


def _await_boot(
    request: PowerRequest, snapshot: Snapshot, silence: ProjectorError
) -> Step:
    """Wait for a projector that shows as off, as its plug may just have come on."""
    deadline = request.asked_at + _BOOT_TIME
    if snapshot.polled_at >= deadline:
        return give_up(silence)
    due = min(snapshot.next_poll_at, deadline)
    untried = snapshot.polled_at < request.asked_at
    do = Do.POLL if untried or snapshot.now >= due else Do.WAIT
    return Step(do, due, pending=True, keeps_caller=True)


def _send_turn_on(request: PowerRequest, snapshot: Snapshot) -> Step:
    """Send it, and again only once a start would have been reported."""
    shown_warming = snapshot.state is WARMING_UP and not request.sends
    if shown_warming or snapshot.reported is WARMING_UP:
        return _await_start(snapshot)
    spent = request.sends >= request.most_sends
    if not (request.sends or spent):
        return SEND
    refused = request.setback and isinstance(request.setback.error, NotNowError)
    heard = request.acknowledged_at >= request.sent_at or refused
    lag = START_LAG if spent or (heard and request.sent_in is STANDBY) else _ON_REPEAT
    since = request.sent_at if request.sends else request.asked_at
    # A report of on can only be a late one here, from before a turn-off.
    if snapshot.reported_at < since + lag or snapshot.reported is ON:
        return _await_start(snapshot)
    return give_up(ProjectorError("did_not_start")) if spent else SEND


def _await_start(snapshot: Snapshot) -> Step:
    return watch(snapshot, pending=snapshot.state not in (WARMING_UP, ON))
