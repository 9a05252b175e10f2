"""What follows a try that failed. `tables.py` says how a row reads."""

from functools import partial

from custom_components.projector_control.client.control.read.signal import Signal
from custom_components.projector_control.client.errors import BusyError

from .tables import (
    CONTRAST,
    MUTE,
    NO_REPLY,
    NOT_NOW,
    NOT_TAKEN,
    gap,
    silent,
    step,
    tried,
)

PENDING = {"pending": True, "released_at": 0}


def after(error, *times, setting=CONTRAST, signal=Signal.PRESENT, **facts):
    """Decide once power and the signal have been checked after the last try."""
    checked = {"polled_at": times[-1], "signal_checked_at": times[-1], "signal": signal}
    if signal is Signal.ABSENT:
        checked["signal_absent_at"] = times[-1]
    return step(setting, **tried(error, *times) | checked | facts)


refused = partial(after, NOT_NOW)
ignored = partial(after, NOT_TAKEN, setting=MUTE)
unanswered = partial(after, NO_REPLY)
no_signal = partial(refused, signal=Signal.ABSENT)


def test_a_refusal_has_power_checked_and_then_the_signal():
    assert refused(0, polled_at=-1, signal_checked_at=-1) == "poll"
    assert refused(0, signal_checked_at=-1) == "check signal"
    assert ignored(0, signal_checked_at=-1) == "check signal"
    assert refused(0, in_session=True) == "give up: not_now"


def test_it_waits_for_a_signal_whenever_that_dropped():
    assert no_signal(0) == "wait until 0.5, pending"
    assert no_signal(0, disturbed_at=-3600) == "wait until 0.5, pending"
    assert no_signal(0, 1, 2, 200) == "wait until 201, pending"
    assert no_signal(0, **PENDING, now=299) == "check signal"
    assert no_signal(0, **PENDING, now=300) == "give up: expired"


def test_it_goes_out_as_soon_as_the_signal_is_back():
    back = {"now": 9, "signal_checked_at": 9, "signal_absent_at": 8}
    assert refused(0, 1, 2, **PENDING, **back) == "send"


def test_a_setting_that_may_need_no_signal_is_tried_again_without_one():
    assert no_signal(0, setting=MUTE) == "wait until 1, pending"
    assert no_signal(0, setting=MUTE, **PENDING, now=1) == "send"


def test_the_caller_of_a_greyed_out_setting_hears_of_it_soon():
    assert refused(0) == "wait until 0.5"
    assert refused(0, now=0.5) == "send"
    assert refused(0, 0.5) == "wait until 1"
    assert refused(0, 0.5, 1) == "give up: not_now"
    assert refused(0, 0.5, 1, signal=Signal.UNKNOWN) == "give up: not_now"
    assert after(BusyError(), 0) == "give up: busy"


def test_refusals_without_a_signal_do_not_count_as_greyed_out():
    assert refused(0, 1, 2, 9, signal_absent_at=8, now=10) == "send"


def test_nor_do_those_just_after_a_start_or_a_change_of_input():
    thrice = partial(refused, 0, 1, 2)
    assert thrice(disturbed_at=-5) == "wait until 2.5, pending"
    assert thrice(disturbed_at=-20) == "give up: not_now"
    blind = partial(thrice, signal=Signal.UNKNOWN)
    assert blind(disturbed_at=-20) == "wait until 2.5, pending"
    assert blind(disturbed_at=-30) == "give up: not_now"


def test_what_was_acknowledged_without_effect_is_sent_four_times():
    assert ignored(0) == "wait until 1, pending"
    assert ignored(0, **PENDING, now=1) == "send"
    assert ignored(0, 1, 3) == "wait until 6, pending"
    assert ignored(0, 1, 3, 6) == "give up: not_taken"
    assert ignored(0, in_session=True) == "give up: not_taken"


def test_it_is_sent_for_longer_while_the_signal_may_be_unstable():
    often = partial(ignored, *range(9), setting=CONTRAST)
    assert often() == "give up: not_taken"
    assert often(disturbed_at=-5) == "wait until 8.5, pending"
    # A session waits for the signal itself, and then asks again.
    assert often(disturbed_at=-5, in_session=True) == "give up: not_taken"
    assert often(signal=Signal.UNKNOWN) == "wait until 13, pending"


def test_one_lost_reply_cancels_nothing():
    assert unanswered(0, polled_at=-1) == "poll"
    assert unanswered(0) == "send"
    assert unanswered(0, 3) == "send"


def test_a_caller_hears_of_more_silence_than_that():
    assert unanswered(0, 3, 6) == "give up: no_reply"
    assert unanswered(0, **silent(1, polls=1)) == "poll"
    assert unanswered(0, **silent(1, polls=3)) == "give up: no_reply"
    assert unanswered(0, now=20, outage=gap(0, 20)) == "give up: no_reply"
    assert unanswered(0, in_session=True) == "give up: no_reply"


def test_a_pending_request_outlasts_silence_and_tries_ever_more_rarely():
    assert unanswered(0, **PENDING) == "wait until 1, pending"
    assert unanswered(0, 3, 6, **PENDING) == "wait until 21, pending"
    assert unanswered(0, 3, 6, **PENDING, now=21) == "send"
