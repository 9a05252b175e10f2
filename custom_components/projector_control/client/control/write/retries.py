"""Whether and when to try a setting again. These functions do no I/O."""

from ...errors import (
    BusyError,
    NotNowError,
    NotTakenError,
    ProjectorError,
    UnreachableError,
)
from ..read.signal import Signal
from .requests import LIFETIME, Phase, Setback
from .setting_request import SettingRequest
from .steps import POLL, Do, Snapshot, Step, give_up

SETTLING_TIME = 30.0
"""How long after a power-on or a change of input a projector may not be ready."""
_SETTLING_TIME_WITH_SIGNAL = 15.0
_QUICK_RETRY, _RETRY, _SLOW_RETRY = 0.5, 1.0, 5.0
_MOST_REFUSALS = _MOST_SILENCES = 3
_MOST_SENDS = 4
_TRIES_BEFORE_SLOWING = 30
# Three lost replies in a row take less time than this.
_LONGEST_SILENCE = 12.0


def settled_at(signal: Signal, disturbed_at: float) -> float:
    """Return the time from which a refusal is no longer put down to a new input."""
    present = signal is Signal.PRESENT
    return disturbed_at + (_SETTLING_TIME_WITH_SIGNAL if present else SETTLING_TIME)


def seems_greyed_out(request: SettingRequest, snapshot: Snapshot) -> bool:
    """Whether it has been refused or ignored twice although there was a signal."""
    return _count(request, snapshot, NotNowError, NotTakenError) > 1


def second_silence(request: SettingRequest, snapshot: Snapshot) -> Step | None:
    """Tell a waiting caller of an unanswered try, if chance cannot explain it."""
    if not (silence := request.silence) or not request.awaited:
        return None
    polls_fail = snapshot.failure_since(silence.at)
    outage = snapshot.outage.length_since(request.asked_at) >= _LONGEST_SILENCE
    if polls_fail or outage or (request.in_session and request.setback):
        return give_up(silence.error)
    return None


def after_setback(
    request: SettingRequest, snapshot: Snapshot, retrying: int
) -> Step | None:
    """Return the step that a failed try calls for, or None to try again now.

    `retrying` counts the requests that have had a setback, this one included.
    """
    if (setback := request.setback) is None:
        return None
    if not isinstance(setback.error, NotNowError | NotTakenError):
        return _unanswered(request, setback, snapshot)
    refused = isinstance(setback.error, NotNowError)
    if refused and request.in_session:
        return give_up(setback.error)
    # Someone may have switched the projector off since the last poll.
    if refused and request.awaited and snapshot.polled_at < request.setbacks[0].at:
        return POLL
    if not request.in_session:
        if snapshot.signal_checked_at < setback.at:
            return Step(Do.CHECK_SIGNAL)
        if snapshot.signal is Signal.ABSENT:
            return _await_signal(request, setback, snapshot)
        if snapshot.signal_absent_at >= setback.at:
            return None
    if refused:
        return _refused(request, setback, snapshot)
    return _without_effect(request, setback, snapshot, retrying)


def _unanswered(
    request: SettingRequest, setback: Setback, snapshot: Snapshot
) -> Step | None:
    """Try again once a poll has shown that the projector is still there."""
    silences = sum(isinstance(s.error, UnreachableError) for s in request.setbacks)
    if request.awaited:
        if silences >= _MOST_SILENCES:
            return give_up(setback.error)
        return POLL if snapshot.polled_at < setback.at or snapshot.poll_error else None
    pause = _RETRY if silences < _MOST_SILENCES else _SLOW_RETRY * silences
    return _pause(request, setback.at + pause, snapshot)


def _await_signal(
    request: SettingRequest, setback: Setback, snapshot: Snapshot
) -> Step | None:
    """Wait for a signal, for as long as the request lasts."""
    if request.strict and snapshot.now >= request.asked_at + SETTLING_TIME:
        return give_up(setback.error)
    pace = _pace(request, snapshot)
    # A setting without a context may not need a signal, and may even bring one.
    if not request.context and request.phase is not Phase.VERIFYING:
        return _pause(request, setback.at + max(pace, _backoff(request)), snapshot)
    # A check takes only one read, and a new input's signal is about to lock.
    locking = snapshot.now < snapshot.disturbed_at + _SETTLING_TIME_WITH_SIGNAL
    due = snapshot.signal_checked_at + (pace / 2 if locking else pace)
    return _pause(request, due, snapshot) or Step(Do.CHECK_SIGNAL)


def _refused(
    request: SettingRequest, setback: Setback, snapshot: Snapshot
) -> Step | None:
    """Give up soon on a setting that is greyed out, unless the input is new."""
    settling = setback.at < settled_at(snapshot.signal, snapshot.disturbed_at)
    # A write that cannot be read back yet may itself have cost the signal.
    unreadable = request.phase is Phase.VERIFYING and snapshot.signal is Signal.UNKNOWN
    if settling or (unreadable and not request.strict):
        return _pause(request, setback.at + _pace(request, snapshot), snapshot)
    # The driver has already repeated a command that met a busy projector.
    busy = isinstance(setback.error, BusyError)
    if busy or _count(request, snapshot, NotNowError) >= _MOST_REFUSALS:
        return give_up(setback.error)
    # The answer is only a moment away, so its caller waits for it.
    due = setback.at + _QUICK_RETRY
    return Step(Do.WAIT, due) if snapshot.now < due else None


def _without_effect(
    request: SettingRequest, setback: Setback, snapshot: Snapshot, retrying: int
) -> Step | None:
    """Send again what was acknowledged and not taken."""
    settling = snapshot.now < snapshot.disturbed_at + SETTLING_TIME
    if request.in_session or (request.strict and not settling):
        return give_up(setback.error)
    # Some projectors take nothing while the signal is unstable, and do not say so.
    if request.context:
        unstable = snapshot.signal is not Signal.PRESENT or settling
    else:
        unstable = snapshot.disturbed_at > request.asked_at - LIFETIME
    if not unstable and _count(request, snapshot, NotTakenError) >= _MOST_SENDS:
        return give_up(setback.error)
    # In a long wait, the requests share one pace, or they would overload the projector.
    pause = _QUICK_RETRY if settling else min(request.sends, _SLOW_RETRY * retrying)
    return _pause(request, request.sent_at + pause, snapshot)


def _count(
    request: SettingRequest, snapshot: Snapshot, *kinds: type[ProjectorError]
) -> int:
    """Count the setbacks of some kinds that a missing signal does not explain."""
    since = max(snapshot.signal_absent_at, snapshot.disturbed_at)
    return sum(s.at > since and isinstance(s.error, kinds) for s in request.setbacks)


def _pace(request: SettingRequest, snapshot: Snapshot) -> float:
    """Return the time between tries, which is short while a signal is expected."""
    began = max(request.asked_at, snapshot.disturbed_at)
    return _QUICK_RETRY if snapshot.now < began + SETTLING_TIME else _RETRY


def _backoff(request: SettingRequest) -> float:
    return _RETRY if len(request.setbacks) < _TRIES_BEFORE_SLOWING else _SLOW_RETRY


def _pause(request: SettingRequest, due: float, snapshot: Snapshot) -> Step | None:
    """Wait as a pending request until a try is due."""
    if snapshot.now >= due and (request.pending or request.strict):
        return None
    return Step(Do.WAIT, due, pending=None if request.strict else True)
