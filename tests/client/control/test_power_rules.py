"""The rules for power, one row to a line. `tables.py` says how a row reads."""

from functools import partial

from custom_components.projector_control.client.errors import NotNowError
from custom_components.projector_control.client.table.model import POWER

from .tables import (
    COOLING,
    NEVER,
    NO_REPLY,
    NOT_NOW,
    ON,
    OUTAGE,
    STANDBY,
    WARMING_UP,
    WRONG_PASSWORD,
    step,
)


def says(state, at):
    """Return what is known after a poll with this answer."""
    times = ["now", "polled_at", "reported_at"] + ["lit_at"] * state.is_on
    return {"state": state, "reported": state} | dict.fromkeys(times, at)


SENT = {"sends": 1, "sent_at": 0, "released_at": 0}
off = partial(step, POWER, False, asked_in=ON)
off_sent = partial(off, **SENT, acknowledged=True)
on = partial(step, POWER, True, asked_in=STANDBY, state=STANDBY)
on_sent = partial(on, **SENT, sent_in=STANDBY, acknowledged=True)


def test_a_turn_off_goes_out_at_once_even_into_an_outage():
    assert off() == "send"
    assert off(asked_in=None, state=None) == "send"
    assert off(poll_error=OUTAGE) == "send"


def test_a_turn_off_waits_for_the_end_of_warm_up():
    early = partial(off, asked_in=WARMING_UP)
    assert early(state=WARMING_UP) == "watch, pending"
    assert early(**says(STANDBY, 5) | {"state": WARMING_UP}) == "watch, pending"
    assert early(**says(ON, 30)) == "send"


def test_a_turn_off_waits_for_a_unit_that_is_ours_and_lets_us_in():
    for doubt in ({"verified_at": NEVER}, {"poll_error": WRONG_PASSWORD}):
        assert off(**doubt) == "poll"
        assert off(**doubt, polled_at=0) == "watch, pending"
        assert off(**doubt, polled_at=1) == "watch, pending"


def test_only_a_fresh_report_ends_a_turn_off():
    assert off_sent(**says(COOLING, 0)) == "done"
    assert off_sent(**says(STANDBY, 3)) == "done"
    assert off_sent(**says(STANDBY, -1)) == "watch, unseen"
    assert off_sent(**says(COOLING, 3), asked_in=None) == "done"
    # A state that the table does not list proves nothing.
    unlisted = says(ON, 1) | {"state": None, "reported": None}
    assert off_sent(**unlisted) == "watch, pending"


def test_a_turn_off_shows_as_pending_once_a_poll_has_not_borne_it_out():
    assert off_sent() == "watch, unseen"
    assert off_sent(pending=True) == "watch, pending"
    assert off_sent(acknowledged=False) == "watch, pending"
    assert off_sent(**says(ON, 0)) == "watch, pending"
    assert off_sent(**says(ON, 1)) == "watch, pending"


def test_the_caller_of_a_refused_turn_off_goes_on_after_one_poll():
    refused = partial(off, sends=1, sent_at=0, refusal=NOT_NOW)
    assert refused() == "poll"
    assert refused(**says(ON, 0)) == "watch, pending"
    assert refused(**says(ON, 1)) == "watch, pending"


def test_a_turn_off_is_repeated_while_the_unit_says_on():
    assert off_sent(**says(ON, 3.9)) == "watch, pending"
    assert off_sent(**says(ON, 4)) == "send"
    assert off_sent(**says(ON, 299.9), sends=70) == "send"
    assert off_sent(now=60, polled_at=59, poll_error=OUTAGE) == "watch, pending"


def test_a_turn_off_is_given_up_after_five_minutes():
    assert off_sent(**says(ON, 300)) == "give up: still_on"
    assert off_sent(now=301, polled_at=0) == "give up: still_on"
    assert off_sent(**says(COOLING, 300)) == "done"
    # One that ran out during a restart may have worked.
    assert off(lifetime=-60, asked_in=None) == "poll"


def test_a_needless_turn_off_is_sent_once_and_not_kept():
    for state in (STANDBY, COOLING):
        assert off(asked_in=state, state=state) == "send"
    assert off_sent(asked_in=COOLING, state=COOLING) == "done"
    assert off(asked_in=COOLING, state=COOLING, verified_at=NEVER) == "done"
    needless = partial(off_sent, asked_in=STANDBY, state=STANDBY)
    assert needless() == "watch, unseen"
    assert needless(state=None) == "watch, unseen"
    assert needless(polled_at=17, poll_error=OUTAGE) == "done"


def test_the_caller_of_a_needless_turn_off_hears_of_an_outage():
    doubted = partial(off, asked_in=STANDBY, state=STANDBY, verified_at=NEVER)
    assert doubted() == "poll"
    assert doubted(polled_at=0, poll_error=OUTAGE) == "give up: cannot_connect"
    assert doubted(polled_at=1) == "watch, unseen"


def test_a_turn_off_in_standby_ends_a_start_that_shows_within_17_seconds():
    for asked_in in (STANDBY, None):
        watching = partial(off_sent, asked_in=asked_in)
        assert watching(**says(STANDBY, 16.9)) == "watch, unseen"
        assert watching(**says(STANDBY, 17)) == "done"
        assert watching(**says(STANDBY, 18)) == "done"
        assert watching(**says(WARMING_UP, 16)) == "watch, pending"
        assert watching(**says(ON, 40)) == "send"
        assert watching(**says(STANDBY, 9), lit_at=0) == "done"


def test_a_unit_that_cannot_report_is_told_off_until_it_acknowledges():
    blind = partial(off, assumed=True, asked_in=None)
    assert blind() == "send"
    assert blind(**SENT, acknowledged=True) == "done"
    assert blind(**SENT, now=14.9) == "wait until 15, pending"
    assert blind(**SENT, now=15) == "send"
    assert blind(**SENT, now=299.9) == "send"
    assert blind(**SENT, now=300) == "give up: still_on"
    assert blind(**SENT, now=301) == "give up: still_on"


def test_a_turn_on_goes_out_at_once():
    assert on() == "send"
    assert on(asked_in=None, state=None) == "send"
    assert on(asked_in=ON, **says(ON, 0)) == "send"


def test_a_turn_on_during_warm_up_is_sent_and_not_kept():
    needless = partial(on, asked_in=WARMING_UP, state=WARMING_UP)
    assert needless() == "send"
    assert needless(sends=1) == "done"
    assert needless(poll_error=OUTAGE) == "done"
    assert needless(verified_at=NEVER) == "done"


def test_a_unit_that_cannot_report_is_told_on_once():
    blind = partial(on, assumed=True, asked_in=None)
    assert blind() == "send"
    assert blind(sends=1) == "done"
    assert blind(sends=1, refusal=NO_REPLY) == "give up: no_reply"


def test_a_turn_on_is_watched_until_the_unit_says_on():
    assert on_sent(**says(WARMING_UP, 0)) == "watch, unseen"
    assert on_sent(**says(WARMING_UP, 200)) == "watch, unseen"
    assert on_sent(**says(ON, 0)) == "done"
    assert on_sent(**says(ON, 30)) == "done"
    assert on_sent(**says(WARMING_UP, 300)) == "give up: did_not_start"
    assert on_sent(now=301, poll_error=OUTAGE) == "give up: cannot_connect"
    # Someone else lit it while this one waited.
    assert on(released_at=0, **says(ON, 30)) == "done"
    assert on(released_at=0, **says(ON, -1)) == "send"


def test_a_lamp_that_failed_to_strike_is_left_alone():
    assert on_sent(**says(STANDBY, 40), lit_at=5) == "give up: did_not_start"
    assert on_sent(**says(STANDBY, 40), lit_at=0) == "give up: did_not_start"
    assert (
        on_sent(**says(STANDBY, 9), lit_at=5, sent_in=None) == "give up: did_not_start"
    )
    assert on_sent(**says(COOLING, 40), lit_at=5) == "give up: did_not_start"
    assert on_sent(**says(COOLING, 40)) == "give up: did_not_start"
    assert on_sent(now=60, lit_at=5, poll_error=OUTAGE) == "watch, unseen"


def test_a_unit_that_said_on_is_believed_after_three_seconds():
    again = partial(on_sent, asked_in=ON, sent_in=ON)
    assert again(**says(ON, 2.9)) == "wait until 3, unseen"
    assert again(**says(ON, 1) | {"now": 3}) == "watch, unseen"
    assert again(**says(ON, 3)) == "done"
    assert again(**says(ON, 1), poll_error=OUTAGE) == "done"
    assert again(**says(COOLING, 3), lit_at=1) == "give up: turned_off"


def test_a_turn_on_waits_for_the_end_of_cooling():
    early = partial(on, asked_in=COOLING, state=COOLING)
    assert early() == "watch, pending"
    assert early(released_at=0, **says(STANDBY, 90)) == "send"
    # It was cooling before the turn-on arrived, which is no failed strike.
    assert on_sent(**says(COOLING, 1), sent_in=ON) == "watch, pending"
    assert on_sent(**says(COOLING, 1), refusal=NOT_NOW) == "watch, pending"


def test_the_caller_of_a_refused_turn_on_hears_unless_the_unit_is_only_busy():
    refused = partial(on, sends=1, sent_at=0, sent_in=STANDBY, refusal=NO_REPLY)
    assert refused() == "poll"
    assert refused(polled_at=0) == "give up: no_reply"
    assert refused(polled_at=1, released_at=0) == "watch, pending"
    for key in ("not_now", "busy", "switched_off"):
        assert refused(polled_at=1, refusal=NotNowError(key)) == "watch, pending"


def test_a_turn_on_needs_a_unit_that_answers_and_is_ours():
    for doubt in ({"verified_at": NEVER}, {"poll_error": OUTAGE}):
        assert on(**doubt) == "poll"
        assert on(**doubt, released_at=0) == "watch, pending"
    assert on(poll_error=OUTAGE, polled_at=0) == "give up: cannot_connect"
    assert on(poll_error=OUTAGE, polled_at=1) == "give up: cannot_connect"


def test_a_turn_on_is_repeated_only_once_a_start_would_have_shown():
    assert on_sent(state=WARMING_UP) == "watch, unseen"
    assert on_sent(**says(STANDBY, 16.9)) == "watch, pending"
    assert on_sent(**says(STANDBY, 17)) == "send"
    unheard = partial(on_sent, acknowledged=False)
    assert unheard(**says(STANDBY, 16.9), refusal=NOT_NOW) == "watch, pending"
    # With no answer of any kind, the first may only have woken it.
    assert unheard(**says(STANDBY, 2.9)) == "watch, pending"
    assert unheard(**says(STANDBY, 3)) == "send"
    for sent_in in (ON, COOLING, None):
        assert on_sent(**says(STANDBY, 3), sent_in=sent_in) == "send"


def test_a_turn_on_is_sent_three_times_at_most():
    late = partial(on_sent, **says(STANDBY, 20))
    assert late(sends=2) == "send"
    assert late(sends=3) == "give up: did_not_start"
    assert late(sends=4) == "give up: did_not_start"
    assert late(sends=3, sent_at=10, acknowledged=False) == "watch, pending"
    # A wake-up is not counted.
    assert late(sends=3, asked_asleep=True) == "send"
    assert late(sends=4, asked_asleep=True) == "give up: did_not_start"


def test_a_lamp_is_not_lit_after_what_may_have_been_a_mains_cut():
    waited = partial(on, asked_in=COOLING, released_at=0, **says(STANDBY, 30))
    assert waited(restarted_at=30) == "give up: mains_cut"
    assert waited(restarted_at=0) == "send"
    back = partial(on_sent, restarted_at=30)
    assert back(**says(STANDBY, 46.9)) == "watch, pending"
    assert back(**says(STANDBY, 47)) == "give up: did_not_start"
    assert back(**says(STANDBY, 48), sent_in=ON) == "give up: mains_cut"


def test_a_unit_that_answers_within_45_seconds_of_a_wake_up_was_only_asleep():
    woken = partial(on_sent, asked_asleep=True, **says(STANDBY, 90))
    assert woken(restarted_at=44.9) == "send"
    assert woken(restarted_at=45) == "give up: mains_cut"
    assert woken(restarted_at=60) == "give up: mains_cut"


def test_a_unit_that_is_silent_in_standby_is_woken_three_times():
    silent = partial(on, asleep=True, can_wake=True, poll_error=OUTAGE)
    assert silent() == "wake"
    assert silent(can_wake=False, polled_at=0) == "give up: cannot_connect"
    woken = partial(silent, **SENT, state=WARMING_UP)
    assert woken(now=2.9) == "wait until 3"
    assert woken(now=3) == "wake"
    assert woken(now=4, sends=2) == "wake"
    assert woken(now=4, sends=3) == "watch, unseen"
    assert woken(now=4, sends=3, state=None) == "watch, pending"
    assert woken(now=100, sends=3, state=STANDBY) == "give up: did_not_wake"
    assert woken(now=100, sends=4, state=STANDBY) == "give up: did_not_wake"


def test_a_silent_unit_that_may_still_be_cooling_is_woken_once():
    silent = partial(on, asked_in=COOLING, state=COOLING, asleep=True, can_wake=True)
    assert silent() == "wake, pending"
    assert silent(**SENT) == "watch, pending"
    assert silent(can_wake=False) == "watch, pending"
