"""The rules for a setting, one row to a line. `tables.py` says how a row reads."""

from functools import partial

from custom_components.projector_control.client.control.write.requests import (
    Scene,
    context_changed,
)
from custom_components.projector_control.client.table.model import POWER
from custom_components.projector_control.client.table.settings import Toggle

from .tables import (
    ASPECT,
    BRIGHTNESS,
    CONTRAST,
    COOLING,
    ECO,
    INPUT,
    MODE,
    MUTE,
    NEVER,
    NO_REPLY,
    NOT_NOW,
    ON,
    OUTAGE,
    STANDBY,
    TINT,
    WARMING_UP,
    WRONG_PASSWORD,
    decision,
    other,
    step,
)

level = partial(step, CONTRAST)
mute = partial(step, MUTE)
turn_on = partial(other, POWER, True)
turn_off = partial(other, POWER, False)
hdmi_2 = partial(other, INPUT, "hdmi_2")
REFUSED = {"sends": 1, "sent_at": 0, "refusal": NOT_NOW, "refused_at": 0, "refusals": 1}


def test_with_nothing_in_its_way_it_goes_out_at_once():
    assert level() == "send"
    assert level(state=None) == "send"
    assert level(ended=True) == "done"
    assert level(error=OUTAGE) == "give up: cannot_connect"


def test_it_does_not_overtake_the_request_that_it_replaces():
    assert mute(beside=[other(MUTE, ended=True, busy=True)]) == "wait"
    assert mute(beside=[other(MUTE, ended=True)]) == "send"
    assert mute(beside=[other(MUTE, busy=True, strict=True)]) == "send"
    assert mute(beside=[other(ECO, ended=True, busy=True)]) == "send"
    assert step(ECO, beside=[other(MUTE, ended=True, busy=True)]) == "send"


def test_it_is_given_up_after_five_minutes_with_the_reason():
    assert level(now=299.9) == "send"
    assert level(now=300) == "give up: expired"
    assert level(now=301, **REFUSED) == "give up: expired"
    assert level(now=300, sends=1) == "give up: not_taken"
    assert level(now=300, sends=1, poll_error=OUTAGE) == "give up: cannot_connect"


def test_it_lets_the_calls_that_came_with_it_arrive():
    gathering = partial(mute, open_until=0.008)
    assert gathering() == "wait until 0.008"
    assert gathering(now=0.008) == "send"
    assert gathering(sends=1) == "send"
    assert gathering(in_session=True) == "send"
    assert gathering(released_at=0) == "send"


def test_it_waits_under_a_second_for_the_parts_of_its_scene_that_go_first():
    whole = {"power": True, "input": "hdmi_2", "contrast": 61}
    assert level(scene=Scene(whole, {"contrast", "power"})) == "wait until 0.9"
    assert level(scene=Scene(whole, {"contrast", "input"})) == "wait until 0.9"
    assert level(scene=Scene(whole, {"contrast"}), now=0.9) == "send"
    assert level(scene=Scene(whole, set(whole))) == "send"
    assert level(scene=Scene({"contrast": 61, "brightness": 9}, {"contrast"})) == "send"
    assert step(ASPECT, scene=Scene({"input": "hdmi_2"})) == "wait until 0.9"


def test_it_waits_for_the_caller_of_a_turn_on_who_may_yet_pick_a_source():
    assert level(beside=[turn_on()]) == "wait"
    assert level(beside=[turn_on(released_at=0)]) == "send"
    assert level(beside=[turn_on(ended=True)]) == "send"
    assert mute(beside=[turn_on()]) == "send"
    for state in (STANDBY, WARMING_UP, COOLING):
        assert mute(beside=[turn_on()], state=state) == "wait"


def test_it_is_dropped_once_another_input_is_asked_for():
    changed = partial(level, meant_for={"input": "hdmi_1"}, beside=[hdmi_2()])
    assert changed() == "give up: context_changed"
    assert changed(meant_for={"input": "video"}) == "give up: context_changed"
    assert changed(meant_for={"input": "hdmi_2"}) == "wait"
    assert changed(meant_for={}) == "wait"
    assert changed(beside=[hdmi_2(ended=True)]) == "send"
    # What may have landed already is read back while its input still shows.
    assert changed(sends=1, unread=True) == "read back"
    assert changed(unread=True, **REFUSED) == "give up: context_changed"


def test_an_error_names_the_setting_and_what_was_found():
    request = other(CONTRAST, meant_for={"input": "hdmi_1"})
    details = {
        "setting": "contrast",
        "parent": "input",
        "found": "hdmi_2",
        "wanted": "hdmi_1",
    }
    for written, key in ((False, "context_changed"), (True, "went_astray")):
        error = context_changed(request, "input", "hdmi_2", written)
        assert (error.key, error.details) == (key, details)
    error = decision(CONTRAST, 61, now=300, sends=1, found=50).error
    assert error.details == {"setting": "contrast", "value": "50"}


def test_it_waits_for_a_lamp_that_is_coming_on():
    assert level(state=WARMING_UP) == "watch, pending"
    assert level(state=WARMING_UP, next_poll_at=0) == "poll, pending"
    assert level(state=WARMING_UP, next_poll_at=-1) == "poll, pending"
    for state in (STANDBY, WARMING_UP, COOLING, None):
        assert level(state=state, beside=[turn_on(released_at=0)]) == "watch, pending"


def test_what_cannot_wait_is_told_of_the_warm_up_after_a_fresh_poll():
    action = partial(mute, strict=True, state=WARMING_UP)
    assert action() == "poll"
    assert action(polled_at=0) == "give up: warming_up"
    assert action(polled_at=1) == "give up: warming_up"


def test_with_no_turn_on_beside_it_it_is_refused_while_off():
    off = partial(level, state=STANDBY)
    assert off() == "poll"
    assert off(polled_at=0) == "give up: switched_off"
    assert off(polled_at=1, state=COOLING) == "give up: switched_off"
    assert off(asleep=True) == "give up: switched_off"
    assert off(released_at=0) == "give up: switched_off"
    assert off(assumed=True) == "send"
    assert step(ECO, state=STANDBY) == "send"
    assert step(Toggle("dhcp", guarded=True), state=STANDBY) == "send"


def test_a_turn_off_refuses_what_needs_the_lamp():
    for state in (ON, WARMING_UP, COOLING, None):
        assert level(beside=[turn_off(asked_in=state)]) == "give up: switched_off"
    assert level(beside=[turn_off(asked_in=STANDBY)]) == "send"
    assert step(ECO, beside=[turn_off(asked_in=ON)]) == "send"


def test_in_an_outage_only_a_caller_who_is_still_there_tries():
    outage = partial(mute, poll_error=OUTAGE)
    assert outage() == "send"
    assert outage(released_at=0) == "watch, pending"
    assert outage(released_at=0, assumed=True) == "send"
    assert mute(poll_error=WRONG_PASSWORD) == "give up: wrong_password"


def test_nothing_is_written_to_a_unit_that_may_not_be_ours():
    doubted = partial(level, verified_at=NEVER)
    assert doubted() == "poll"
    assert doubted(polled_at=1) == "poll"
    assert doubted(poll_error=OUTAGE) == "poll"
    assert doubted(poll_error=OUTAGE, polled_at=0) == "give up: cannot_connect"
    assert doubted(poll_error=OUTAGE, polled_at=1) == "give up: cannot_connect"


def test_a_strict_write_needs_a_proof_from_the_last_ten_seconds():
    assert level(verified_at=-200) == "send"
    assert level(verified_at=-10, strict=True) == "send"
    assert level(verified_at=-1, strict=True) == "send"
    assert level(verified_at=-10.1, strict=True) == "verify unit"


def test_it_is_read_back_once_a_dragged_slider_rests():
    written = partial(level, sends=1, sent_at=0, unread=True, released_at=0)
    assert written(now=0.39) == "wait until 0.4"
    assert written(now=0.4) == "read back"
    assert written(now=1) == "read back"
    assert written(beside=[other(BRIGHTNESS)]) == "wait until 0.4"


def test_it_is_read_back_at_once_if_anyone_waits_for_that():
    written = {"sends": 1, "sent_at": 0, "unread": True}
    assert level(**written) == "read back"
    assert level(**written, released_at=0, beside=[hdmi_2()]) == "read back"
    assert step(INPUT, **written, released_at=0, beside=[other(MODE)]) == "read back"


def test_the_input_goes_first_then_the_mode_then_the_levels():
    assert step(INPUT, beside=[other(MODE), other(CONTRAST)]) == "send"
    assert step(MODE, beside=[hdmi_2(), other(CONTRAST)]) == "wait"
    assert step(MODE, beside=[other(CONTRAST)]) == "send"
    assert level(beside=[other(MODE)]) == "wait"
    assert step(ASPECT, beside=[hdmi_2()]) == "wait"
    # The mode of a named input need not be the one that shows.
    assert level(beside=[other(MODE, arguments={"input": "hdmi_2"})]) == "send"


def test_a_stuck_request_holds_up_only_its_dependents():
    stuck = [hdmi_2(pending=True)]
    assert level(beside=stuck) == "wait, pending"
    assert level(beside=stuck, strict=True) == "wait"
    assert mute(beside=stuck) == "send"


def test_the_input_stays_until_a_value_that_is_under_way_has_been_seen():
    def source(strict=False, **contrast):
        return step(INPUT, strict=strict, beside=[other(CONTRAST, **contrast)])

    assert source(busy=True) == "wait"
    assert source(busy=True, pending=True) == "wait"
    assert source(unread=True) == "wait"
    assert source(unread=True, pending=True) == "wait, pending"
    assert source(unread=True, pending=True, strict=True) == "wait"
    assert source(unread=True, ended=True) == "send"
    assert source(unread=True, refusal=NOT_NOW) == "send"


def test_levels_go_one_at_a_time_but_do_not_wait_for_a_long_move():
    assert level(beside=[other(BRIGHTNESS, busy=True)]) == "wait"
    assert level(beside=[other(BRIGHTNESS, busy=True)], busy=True) == "send"
    assert level(beside=[other(BRIGHTNESS)]) == "send"
    assert level(beside=[other(TINT, busy=True)]) == "send"
    assert level(beside=[other(MUTE, busy=True)]) == "send"
    assert mute(beside=[other(BRIGHTNESS, busy=True)]) == "send"


def test_a_caller_hears_of_a_refusal_that_no_signal_explains():
    refused = partial(level, **REFUSED)
    assert refused() == "poll"
    assert refused(polled_at=0) == "give up: not_now"
    assert refused(polled_at=1) == "give up: not_now"
    assert refused(assumed=True) == "give up: not_now"
    assert refused(disturbed_at=0, in_session=True) == "give up: not_now"
    assert refused(disturbed_at=0, refusal=OUTAGE) == "give up: cannot_connect"


def test_it_waits_for_the_signal_after_power_on_or_a_change_of_input():
    refused = partial(level, **REFUSED, polled_at=0)
    assert refused(disturbed_at=-299.9) == "wait until 1, pending"
    assert refused(disturbed_at=-300) == "give up: not_now"
    assert refused(delayed=True) == "wait until 1, pending"
    # Once other picture settings answer, the signal is no excuse for long.
    assert refused(has_picture=True, disturbed_at=-29.9) == "wait until 1, pending"
    assert refused(has_picture=True, disturbed_at=-30) == "give up: not_now"
    assert refused(strict=True, disturbed_at=-29.9) == "wait until 1"
    assert refused(strict=True, disturbed_at=-30) == "give up: not_now"
    assert refused(strict=True, delayed=True) == "give up: not_now"


def test_it_asks_each_second_and_more_slowly_where_that_may_harm():
    waiting = partial(level, **REFUSED, released_at=0)
    assert waiting(now=0.9) == "wait until 1, pending"
    assert waiting(now=1) == "read back"
    assert waiting(now=2) == "read back"
    assert waiting(unread=True) == "wait until 1, pending"
    assert waiting(sends=30) == "wait until 1, pending"
    assert waiting(sends=31) == "wait until 5, pending"
    assert waiting(refusal=NO_REPLY) == "wait until 5, pending"
    assert waiting(assumed=True, refusals=3) == "wait until 15, pending"


def test_several_that_wait_for_the_signal_take_turns():
    due = partial(level, **REFUSED, released_at=0, now=2)
    asked = partial(other, MUTE, refusal=NOT_NOW)
    assert due(beside=[asked(refused_at=1.6)]) == "wait until 2.1, pending"
    assert due(beside=[asked(refused_at=1.5)]) == "read back"
    assert due(beside=[asked(refused_at=2, refusal=None)]) == "read back"
    assert due(beside=[asked(busy=True)]) == "wait"
    assert due(beside=[asked(busy=True, ended=True)]) == "read back"
    assert due(beside=[asked(busy=True, refusal=None)]) == "read back"


def test_what_was_acknowledged_without_effect_is_sent_four_times():
    ignored = partial(mute, acknowledged=True, sent_at=0)
    assert ignored(sends=1, now=0.9) == "wait until 1, pending"
    assert ignored(sends=1, now=1) == "send"
    assert ignored(sends=1, now=2) == "send"
    assert ignored(sends=3) == "wait until 3, pending"
    assert ignored(sends=4) == "give up: not_taken"
    assert ignored(sends=5) == "give up: not_taken"
    assert ignored(sends=1, strict=True) == "give up: not_taken"


def test_it_is_sent_for_longer_while_the_signal_may_be_unstable():
    ignored = partial(mute, acknowledged=True, sent_at=0, sends=9)
    assert ignored(disturbed_at=-29.9) == "wait until 1, pending"
    assert ignored(disturbed_at=-30) == "wait until 5, pending"
    assert ignored(disturbed_at=-299.9) == "wait until 5, pending"
    assert ignored(disturbed_at=-300) == "give up: not_taken"
    assert ignored(disturbed_at=-29.9, strict=True) == "wait until 1"
    assert ignored(disturbed_at=-30, strict=True) == "give up: not_taken"


def test_the_input_and_the_mode_are_read_first_unless_it_goes_at_once():
    assert level(delayed=True) == "read context"
    assert level(sends=1) == "read context"
    assert level(in_session=True) == "read context"
    assert level(delayed=True, context_checked=True) == "send"
    assert mute(delayed=True) == "send"
