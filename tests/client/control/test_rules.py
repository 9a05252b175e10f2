"""The rules for a setting, one row to a line. `tables.py` says how a row reads."""

from functools import partial

from custom_components.projector_control.client.control.write.context import Source
from custom_components.projector_control.client.control.write.requests import Phase
from custom_components.projector_control.client.table.model import POWER
from custom_components.projector_control.client.table.settings import Choice

from .tables import (
    ASPECT,
    BRIGHTNESS,
    CONTRAST,
    COOLING,
    ECO,
    GUARDED,
    INPUT,
    KEY,
    MODE,
    MUTE,
    NEVER,
    NOT_NOW,
    NOT_TAKEN,
    ON,
    OUTAGE,
    STANDBY,
    WARMING_UP,
    WRONG_PASSWORD,
    gap,
    other,
    setback,
    silent,
    step,
    tried,
)

level = partial(step, CONTRAST)
mute = partial(step, MUTE)
key = partial(step, KEY)
turn_on = partial(other, POWER, True)
turn_off = partial(other, POWER, False)
hdmi_2 = partial(other, INPUT, "hdmi_2")
SCENE = object()
WITHDRAWN = {"phase": Phase.WITHDRAWN}
WRITTEN = {"phase": Phase.VERIFYING, "sends": 1, "sent_at": 0}


def test_with_nothing_in_its_way_it_goes_out_at_once():
    assert level() == "send"
    assert level(state=None) == "send"
    for phase in (Phase.DONE, Phase.WITHDRAWN, Phase.FAILED):
        assert level(phase=phase) == "done"


def test_a_value_that_its_scene_found_on_show_is_read_and_not_trusted():
    assert level(seems_right=True) == "read back"


def test_it_does_not_overtake_the_request_that_it_replaces():
    assert mute(beside=[other(MUTE, **WITHDRAWN, on_the_wire=True)]) == "wait"
    assert mute(beside=[other(MUTE, **WITHDRAWN)]) == "send"
    assert mute(beside=[other(MUTE, on_the_wire=True, in_session=True)]) == "send"
    assert mute(beside=[other(ECO, **WITHDRAWN, on_the_wire=True)]) == "send"
    assert step(POWER, False, [turn_on(**WITHDRAWN, on_the_wire=True)]) == "wait"


def test_it_is_given_up_after_five_minutes_with_the_true_reason():
    assert level(now=299.9) == "send"
    assert level(now=300) == "give up: expired"
    assert level(**tried(NOT_NOW, 300)) == "give up: expired"
    assert level(**tried(NOT_TAKEN, 300)) == "give up: not_taken"
    assert level(**silent(300)) == "give up: cannot_connect"
    assert level(**silent(300, polls=1)) == "give up: expired"


def test_it_lets_the_calls_that_came_with_it_arrive():
    gathering = partial(level, phase=Phase.GATHERING)
    assert gathering() == "gather until 0.008"
    assert gathering(now=0.009) == "send"


def test_it_waits_for_the_caller_of_a_turn_on_who_may_yet_pick_a_source():
    gathering = partial(level, phase=Phase.GATHERING, now=1)
    assert gathering(parents=[turn_on()]) == "gather"
    assert gathering(parents=[turn_on(released_at=1)]) == "gather until 1.008"
    assert gathering(parents=[turn_on(**WITHDRAWN)]) == "send"
    assert gathering(parents=[turn_on(asked_at=-1)]) == "send"
    assert gathering(parents=[turn_on()], scene=SCENE) == "send"


def test_it_is_dropped_once_another_input_is_asked_for():
    changed = partial(level, meant_for={"input": "hdmi_1"}, beside=[hdmi_2()])
    assert changed() == "give up: context_changed"
    assert changed(meant_for={"input": "hdmi_2"}) == "wait"
    assert changed(meant_for={}) == "wait"
    assert changed(source=Source.PRESUMED) == "wait"
    assert changed(beside=[hdmi_2(**WITHDRAWN)]) == "send"
    # What may have landed already is read back while its input still shows.
    assert changed(**WRITTEN) == "read back"
    assert changed(**WRITTEN, setback=setback(NOT_NOW)) == "give up: context_changed"


def test_a_later_scene_replaces_it_in_silence_and_an_earlier_wish_not_at_all():
    changed = partial(level, meant_for={"input": "hdmi_1"})
    assert changed(beside=[hdmi_2(scene=SCENE)]) == "withdraw: context_changed"
    assert changed(beside=[hdmi_2(asked_at=-1)]) == "wait"


def test_it_waits_for_a_lamp_that_is_coming_on():
    assert level(state=WARMING_UP) == "watch, pending"
    assert level(state=WARMING_UP, next_poll_at=0) == "poll, pending"
    for state in (STANDBY, WARMING_UP, COOLING, None):
        assert level(state=state, beside=[turn_on()]) == "watch, pending"
    assert level(beside=[turn_on()]) == "send"


def test_what_cannot_wait_is_told_of_the_warm_up_after_a_fresh_poll():
    assert step(GUARDED, state=WARMING_UP) == "poll"
    assert step(GUARDED, state=WARMING_UP, polled_at=0) == "give up: warming_up"


def test_with_no_turn_on_beside_it_it_is_refused_while_off():
    off = partial(level, state=STANDBY)
    assert off() == "poll"
    assert off(polled_at=0, reported_at=0) == "give up: switched_off"
    # A poll that was lost or refused is followed by one more.
    assert off(polled_at=0) == "watch"
    assert off(polled_at=1, state=COOLING) == "give up: switched_off"
    assert off(asleep=True) == "give up: switched_off"
    assert step(ECO, state=STANDBY) == "send"
    assert step(GUARDED, state=STANDBY) == "send"


def test_a_turn_off_by_the_remote_withdraws_it_but_a_mains_cut_is_reported():
    pending = partial(level, state=STANDBY, released_at=0, now=30)
    assert pending() == "withdraw"
    assert pending(restart=gap(5, 30)) == "give up: switched_off"


def test_a_turn_off_refuses_what_needs_the_lamp():
    for state in (ON, WARMING_UP, None):
        assert level(beside=[turn_off(asked_in=state)]) == "give up: switched_off"
    assert level(beside=[turn_off(asked_in=STANDBY)]) == "send"
    assert step(ECO, beside=[turn_off(asked_in=ON)]) == "send"


def test_in_an_outage_only_a_caller_who_is_still_there_tries():
    assert mute(**silent(0)) == "send"
    assert mute(**silent(0), released_at=0) == "watch, pending"
    assert mute(**silent(0, polls=1), released_at=0) == "watch"
    assert mute(poll_error=WRONG_PASSWORD) == "give up: wrong_password"


def test_nothing_is_sent_to_a_unit_that_may_not_be_ours():
    for request in (level, key):
        doubted = partial(request, verified_at=NEVER)
        assert doubted() == "poll"
        assert doubted(polled_at=1) == "poll"
        assert doubted(poll_error=OUTAGE, failed_polls=9) == "poll"
        assert doubted(**silent(0, polls=1)) == "poll"
        assert doubted(**silent(0)) == "give up: cannot_connect"


def test_a_strict_write_needs_a_proof_from_the_last_ten_seconds():
    assert level(verified_at=-200) == "send"
    assert step(GUARDED, verified_at=-10) == "send"
    assert step(GUARDED, verified_at=-10.1) == "verify unit"
    assert level(verified_at=-10.1, in_session=True) == "verify unit"


def test_it_is_read_back_once_a_dragged_slider_rests():
    written = partial(level, **WRITTEN, released_at=0)
    assert written(now=0.39) == "wait until 0.4"
    assert written(now=0.4) == "read back"
    assert written(beside=[other(BRIGHTNESS)]) == "wait until 0.4"


def test_it_is_read_back_at_once_if_anyone_waits_for_that():
    assert level(**WRITTEN) == "read back"
    assert level(**WRITTEN, released_at=0, beside=[hdmi_2()]) == "read back"
    assert step(INPUT, **WRITTEN, released_at=0, beside=[other(MODE)]) == "read back"


def test_the_input_goes_first_then_the_mode_then_the_levels():
    assert step(INPUT, beside=[other(MODE), other(CONTRAST)]) == "send"
    assert step(MODE, beside=[hdmi_2(), other(CONTRAST)]) == "wait"
    assert step(MODE, beside=[other(CONTRAST)]) == "send"
    assert level(beside=[other(MODE)]) == "wait"
    assert step(ASPECT, beside=[hdmi_2()]) == "wait"
    # The mode of a named input need not be the one that shows.
    assert level(beside=[other(MODE, arguments={"input": "hdmi_2"})]) == "send"


def test_the_choices_of_a_scene_go_before_its_levels():
    gamma = Choice("gamma", options={"low": 1}, depends_on=("picture_mode",))
    choice = partial(other, gamma, scene=SCENE)
    assert level(scene=SCENE, beside=[choice()]) == "wait"
    assert level(scene=SCENE, beside=[choice(sends=1)]) == "send"
    assert level(beside=[choice()]) == "send"


def test_a_stuck_request_holds_up_only_its_dependents():
    stuck = [hdmi_2(pending=True)]
    assert level(beside=stuck) == "wait, pending"
    assert level(beside=stuck, in_session=True) == "wait"
    assert mute(beside=stuck) == "send"


def test_a_greyed_out_setting_holds_up_nothing_that_it_only_limits():
    greyed_out = [hdmi_2(setbacks=[setback(NOT_NOW, 1), setback(NOT_NOW, 2)])]
    assert step(ASPECT, beside=greyed_out) == "send"
    assert step(ASPECT, beside=greyed_out, signal_absent_at=2) == "wait"
    assert level(beside=greyed_out) == "wait"


def test_the_input_stays_until_a_value_that_is_under_way_has_been_seen():
    def source(in_session=False, **contrast):
        return step(INPUT, in_session=in_session, beside=[other(CONTRAST, **contrast)])

    assert source(on_the_wire=True) == "wait"
    assert source(on_the_wire=True, pending=True) == "wait"
    assert source(**WRITTEN) == "wait"
    assert source(**WRITTEN, pending=True) == "wait, pending"
    assert source(**WRITTEN, pending=True, in_session=True) == "wait"
    # The new input may be what brings the signal back.
    assert source(**WRITTEN, setback=setback(NOT_NOW)) == "send"


def test_a_key_needs_the_lamp():
    assert key() == "send"
    assert key(state=STANDBY) == "poll"
    assert key(state=WARMING_UP, polled_at=0) == "give up: not_now"
    assert key(state=STANDBY, needs_lamp=False) == "send"


def test_a_step_of_a_level_does_not_go_to_the_input_that_is_being_left():
    contrast_up = partial(key, context_keys=("input", "picture_mode"))
    assert contrast_up(beside=[hdmi_2()]) == "wait"
    assert contrast_up(beside=[hdmi_2(pending=True)]) == "give up: parent_pending"
    assert key(beside=[hdmi_2(pending=True)]) == "send"
