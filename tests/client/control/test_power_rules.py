"""The rules for power, one row to a line. `tables.py` says how a row reads."""

from functools import partial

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
    gap,
    lit,
    says,
    setback,
    silent,
    step,
)

SENT = {"sends": 1, "sent_at": 0, "released_at": 0, "acknowledged_at": 0}
off = partial(step, POWER, False, asked_in=ON)
off_sent = partial(off, **SENT)
on = partial(step, POWER, True, asked_in=STANDBY, state=STANDBY)
on_sent = partial(on, **SENT, sent_in=STANDBY, first_sent_at=0)


def test_a_turn_off_goes_out_at_once_even_into_an_outage():
    assert off() == "send"
    assert off(asked_in=None, state=None) == "send"
    assert off(**silent(0)) == "send"


def test_a_turn_off_waits_for_the_end_of_warm_up():
    early = partial(off, asked_in=WARMING_UP)
    assert early(state=WARMING_UP) == "watch, pending"
    assert early(**says(STANDBY, 5) | {"state": WARMING_UP}) == "watch, pending"
    assert early(**says(ON, 30)) == "send"


def test_a_turn_off_waits_for_a_unit_that_is_ours_and_lets_us_in():
    for doubt in ({"verified_at": NEVER}, {"poll_error": WRONG_PASSWORD}):
        assert off(**doubt) == "poll"
        assert off(**doubt, polled_at=0) == "watch, pending"


def test_only_a_fresh_report_ends_a_turn_off():
    assert off_sent(**says(COOLING, 0)) == "done"
    assert off_sent(**says(STANDBY, 3)) == "done"
    assert off_sent(**says(STANDBY, -1)) == "watch, unseen"
    assert off_sent(**says(COOLING, 3), asked_in=None) == "done"
    # Neither our own guess nor a state that the table does not list proves anything.
    assert off_sent(**silent(9), state=COOLING, reported=ON) == "watch, pending"
    unlisted = says(ON, 1) | {"state": None, "reported": None}
    assert off_sent(**unlisted) == "watch, pending"


def test_standby_does_not_end_a_turn_off_while_our_turn_on_may_yet_show():
    late = partial(off_sent, asked_in=None, may_be_starting=True)
    assert late(**says(STANDBY, 18)) == "watch, unseen"


def test_a_turn_off_shows_as_pending_once_a_poll_has_not_borne_it_out():
    assert off_sent() == "watch, unseen"
    assert off_sent(pending=True) == "watch, pending"
    assert off_sent(acknowledged_at=NEVER) == "watch, pending"
    assert off_sent(**says(ON, 0)) == "watch, pending"


def test_the_caller_of_a_refused_turn_off_goes_on_after_one_poll():
    refused = partial(off, sends=1, sent_at=0, setback=setback(NOT_NOW))
    assert refused() == "poll"
    assert refused(**says(ON, 0)) == "watch, pending"


def test_a_turn_off_is_repeated_while_the_unit_says_on():
    assert off_sent(**says(ON, 3.9)) == "watch, pending"
    assert off_sent(**says(ON, 4)) == "send"
    assert off_sent(**says(ON, 299.9), sends=70) == "send"
    assert off_sent(**silent(59)) == "watch, pending"


def test_an_acknowledged_turn_off_is_not_repeated_after_a_minute_out_of_sight():
    back = partial(off_sent, **says(ON, 90))
    assert back(outage=gap(30, 90)) == "send"
    assert back(outage=gap(29, 90)) == "give up: still_on"
    assert back(outage=gap(29, 90), acknowledged_at=NEVER) == "send"
    assert back(outage=gap(0, 80), acknowledged_at=81, sent_at=81) == "send"
    assert off_sent(**says(STANDBY, 90), outage=gap(0, 90)) == "done"


def test_a_turn_off_is_given_up_after_five_minutes():
    assert off_sent(**says(ON, 300)) == "give up: still_on"
    assert off_sent(now=301, polled_at=0) == "give up: still_on"
    assert off_sent(**says(COOLING, 300)) == "done"
    # One that ran out during a restart may have worked.
    assert off(now=360, asked_in=None) == "poll"


def test_a_needless_turn_off_is_sent_once_and_not_kept():
    for state in (STANDBY, COOLING):
        assert off(asked_in=state, state=state) == "send"
    assert off_sent(asked_in=COOLING, **says(COOLING, -1)) == "done"
    assert off(asked_in=COOLING, **says(COOLING, -1), verified_at=NEVER) == "done"
    needless = partial(off_sent, asked_in=STANDBY, state=STANDBY)
    assert needless() == "watch, unseen"
    assert needless(**silent(17, polls=1)) == "watch, unseen"
    assert needless(**silent(17, polls=5)) == "done"


def test_the_caller_of_a_needless_turn_off_hears_of_an_outage():
    doubted = partial(off, asked_in=STANDBY, state=STANDBY, verified_at=NEVER)
    assert doubted() == "poll"
    assert doubted(**silent(0, polls=1)) == "poll"
    assert doubted(**silent(0)) == "give up: cannot_connect"
    assert doubted(polled_at=1) == "watch, unseen"


def test_a_turn_off_in_standby_ends_a_start_that_shows_within_17_seconds():
    for asked_in in (STANDBY, None):
        watching = partial(off_sent, asked_in=asked_in)
        assert watching(**says(STANDBY, 16.9)) == "watch, unseen"
        assert watching(**says(STANDBY, 17)) == "done"
        assert watching(**says(WARMING_UP, 16)) == "watch, pending"
        assert watching(**says(ON, 40)) == "send"
        assert watching(**says(STANDBY, 9), **lit(ON, 0)) == "done"


def test_a_turn_on_goes_out_at_once_unless_the_lamp_is_warming_already():
    assert on() == "send"
    assert on(asked_in=None, state=None) == "send"
    assert on(asked_in=ON, **says(ON, 0)) == "send"
    assert on(asked_in=WARMING_UP, state=WARMING_UP) == "watch, unseen"


def test_a_turn_on_is_watched_until_the_unit_says_on():
    assert on_sent(**says(WARMING_UP, 0)) == "watch, unseen"
    assert on_sent(**says(WARMING_UP, 200)) == "watch, unseen"
    assert on_sent(**says(ON, 0)) == "done"
    # Someone else lit it while this one waited.
    assert on(released_at=0, **says(ON, 30)) == "done"


def test_a_turn_on_ends_after_five_minutes_with_the_true_reason():
    assert on_sent(**says(WARMING_UP, 300)) == "done"
    assert on(released_at=0, **says(COOLING, 300)) == "give up: still_cooling"
    assert on_sent(**says(STANDBY, 300)) == "give up: did_not_start"
    assert on_sent(**silent(300)) == "give up: cannot_connect"


def test_one_lost_reply_at_the_end_does_not_change_the_reason():
    lost = silent(300, polls=1, error=NO_REPLY)
    assert on_sent(**says(WARMING_UP, 299) | lost) == "done"
    assert on(released_at=0, **says(COOLING, 299) | lost) == "give up: still_cooling"


def test_a_lamp_that_failed_to_strike_is_left_alone():
    warmed = partial(on_sent, **lit(WARMING_UP, 5))
    # Its faults tell a failed strike from a turn-off by the remote.
    assert warmed(**says(STANDBY, 40)) == "check faults"
    assert warmed(**says(COOLING, 40)) == "check faults"
    assert on_sent(**says(COOLING, 40)) == "check faults"
    assert warmed(**says(STANDBY, 40), restart=gap(6, 40)) == "give up: did_not_start"
    assert warmed(**silent(60), state=WARMING_UP) == "watch, unseen"


def test_a_unit_that_said_on_is_believed_after_three_seconds():
    again = partial(on_sent, asked_in=ON, sent_in=ON)
    assert again(**says(ON, 2.9)) == "wait until 3, unseen"
    assert again(**says(ON, 1) | {"now": 3}) == "watch, unseen"
    assert again(**says(ON, 3)) == "done"
    assert again(**says(ON, 1) | silent(2)) == "done"
    assert again(**says(COOLING, 3), **lit(ON, 1)) == "give up: turned_off"


def test_a_turn_on_waits_for_the_end_of_cooling():
    early = partial(on, asked_in=COOLING, state=COOLING)
    assert early(heard_at=-1) == "watch, pending"
    assert early(heard_at=-9) == "poll"
    assert early(released_at=0, **says(STANDBY, 90)) == "send"
    # It was cooling before the turn-on arrived, which is no failed strike.
    assert on_sent(**says(COOLING, 1), sent_in=ON) == "watch, pending"
    assert on_sent(**says(COOLING, 1), setback=setback(NOT_NOW)) == "watch, pending"


def test_one_refused_or_lost_turn_on_is_kept():
    for error in (NOT_NOW, NO_REPLY):
        kept = partial(on, sends=1, sent_at=0, sent_in=STANDBY, setback=setback(error))
        assert kept() == "poll"
        assert kept(**says(STANDBY, 1)) == "watch, pending"


def test_a_turn_on_needs_a_unit_that_answers_and_is_ours():
    unknown = partial(on, asked_in=None, state=None)
    for doubt in ({"verified_at": NEVER}, {"poll_error": OUTAGE}):
        assert unknown(**doubt) == "poll"
        assert unknown(**doubt, released_at=0) == "watch, pending"
    assert unknown(**silent(0, polls=1)) == "poll"
    assert unknown(**silent(0)) == "give up: cannot_connect"
    assert on(**silent(0, 1, WRONG_PASSWORD)) == "give up: wrong_password"


def test_a_turn_on_waits_30_seconds_for_a_unit_that_shows_as_off():
    assert on(poll_error=OUTAGE) == "poll, held"
    assert on(**silent(0)) == "wait until 30, held"
    assert on(**silent(9), next_poll_at=14) == "wait until 14, held"
    assert on(**silent(29) | {"now": 30}) == "poll, held"
    assert on(**silent(30)) == "give up: cannot_connect"
    assert on(**says(STANDBY, 29), restart=gap(-600, 29)) == "send"


def test_a_turn_on_is_repeated_only_once_a_start_would_have_shown():
    assert on_sent(state=WARMING_UP) == "watch, unseen"
    assert on_sent(**says(STANDBY, 16.9)) == "watch, pending"
    assert on_sent(**says(STANDBY, 17)) == "send"
    unheard = partial(on_sent, acknowledged_at=NEVER)
    assert unheard(**says(STANDBY, 16.9), setback=setback(NOT_NOW)) == "watch, pending"
    # With no answer of any kind, the first may only have woken it.
    assert unheard(**says(STANDBY, 2.9)) == "watch, pending"
    assert unheard(**says(STANDBY, 3)) == "send"
    for sent_in in (ON, COOLING, None):
        assert on_sent(**says(STANDBY, 3), sent_in=sent_in) == "send"


def test_a_turn_on_is_sent_three_times_at_most():
    late = partial(on_sent, **says(STANDBY, 20))
    assert late(sends=2) == "send"
    assert late(sends=2, wakes=3) == "send"
    assert late(sends=3) == "give up: did_not_start"
    assert late(sends=3, sent_at=10, acknowledged_at=NEVER) == "watch, pending"


def test_a_turn_off_goes_on_if_a_poll_from_before_the_call_shows_a_start():
    overtaken = says(WARMING_UP, -0.5) | {"now": 1, "state": COOLING}
    assert off_sent(asked_in=STANDBY, **overtaken) == "watch, unseen"


def test_a_lamp_is_not_lit_after_what_may_have_been_a_mains_cut():
    waited = partial(on, asked_in=COOLING, released_at=0, **says(STANDBY, 30))
    assert waited(restart=gap(5, 30)) == "give up: mains_cut"
    assert waited(restart=gap(-60, -1)) == "send"
    back = partial(on_sent, restart=gap(5, 30))
    assert back(**says(STANDBY, 46.9)) == "watch, pending"
    assert back(**says(STANDBY, 47)) == "give up: did_not_start"
    assert back(**says(STANDBY, 48), sent_in=ON) == "give up: mains_cut"


def test_a_unit_that_answers_within_45_seconds_of_a_wake_up_was_only_asleep():
    woken = partial(on, wakes=1, released_at=0, **says(STANDBY, 90))
    assert woken(restart=gap(-600, 44.9)) == "send"
    assert woken(restart=gap(-600, 45)) == "give up: mains_cut"


def test_a_unit_that_is_silent_in_standby_is_woken_for_30_seconds():
    asleep = partial(on, asleep=True, can_wake=True, poll_error=OUTAGE)
    assert asleep() == "wake"
    woken = partial(asleep, released_at=0, state=WARMING_UP)
    for wakes, (last, due) in enumerate([(0, 3), (3, 10), (10, 20), (20, 30)], 1):
        assert woken(wakes=wakes, woken_at=last, now=last) == f"wait until {due}"
        assert woken(wakes=wakes, woken_at=last, now=due) == "wake"
    assert woken(wakes=5, now=60) == "watch, unseen"
    assert woken(wakes=5, now=130, state=STANDBY) == "give up: did_not_wake"


def test_a_silent_unit_that_may_still_be_cooling_is_woken_once():
    asleep = partial(on, asked_in=COOLING, state=COOLING, asleep=True, **silent(0))
    assert asleep(can_wake=True) == "wake, pending"
    assert asleep(can_wake=True, wakes=1) == "watch, pending"
    assert asleep() == "watch, pending"
