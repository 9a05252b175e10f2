"""A model that cannot report its state. `tables.py` says how a row reads."""

from functools import partial

from custom_components.projector_control.client.clock import now
from custom_components.projector_control.client.control import blind
from custom_components.projector_control.client.control.state.connection import Gap
from custom_components.projector_control.client.errors import NotNowError
from custom_components.projector_control.client.table.model import POWER

from .tables import (
    CONTRAST,
    INPUT,
    KEY,
    NO_REPLY,
    ON,
    OUTAGE,
    STANDBY,
    other,
    setback,
    silent,
    step,
    tried,
)

decided = partial(step, rules=blind.decide)
on, off = partial(decided, POWER, True), partial(decided, POWER, False)
level = partial(decided, CONTRAST)
IGNORED = NotNowError("ignored")


async def test_it_shows_the_last_command_and_is_never_certain():
    power = blind.AssumedPower()
    power.expect(True)
    power.report(STANDBY, now(), Gap())
    power.lose()
    assert (power.state, power.certain_state) == (ON, None)
    power.expect(False)
    power.expect_nothing(asleep=False)
    assert power.state is STANDBY


async def test_only_a_turn_on_while_it_does_not_show_as_on_is_a_start():
    power = blind.AssumedPower()
    assert power.starts_unseen(was_turning_off=False)
    power.expect(True)
    assert not power.starts_unseen(was_turning_off=False)


def test_it_is_told_on_once_or_three_times_if_replies_are_lost():
    assert on() == "send"
    assert on(sends=1) == "done"
    assert on(sends=2, setback=setback(NO_REPLY)) == "send"
    assert on(sends=3, setback=setback(NO_REPLY)) == "give up: no_reply"
    assert on(sends=1, setback=setback(OUTAGE)) == "give up: cannot_connect"


def test_it_is_told_off_until_it_acknowledges():
    assert off() == "send"
    sent = partial(off, sends=1, sent_at=0)
    assert sent(acknowledged_at=0) == "done"
    assert sent(now=14.9) == "wait until 15, pending"
    assert sent(now=15) == "send"
    assert sent(now=299.9) == "send"
    assert sent(now=300) == "give up: still_on"


def test_neither_its_assumed_state_nor_a_failed_poll_bars_anything():
    for request in (level, partial(decided, KEY)):
        assert request(state=STANDBY) == "send"
        assert request(**silent(0), released_at=0) == "send"


def test_a_setting_goes_after_a_turn_on_and_after_its_input():
    assert level(beside=[other(POWER, True)]) == "wait"
    assert level(beside=[other(INPUT)]) == "wait"


def test_an_ignored_setting_waits_if_a_signal_may_yet_come():
    ignored = partial(level, **tried(IGNORED, 0))
    assert ignored() == "give up: ignored"
    assert ignored(disturbed_at=-60) == "wait until 5, pending"
    assert ignored(heard_at=-1) == "wait until 5, pending"
    assert ignored(disturbed_at=-60, in_session=True) == "give up: ignored"
    assert level(**tried(OUTAGE, 0), disturbed_at=0) == "give up: cannot_connect"


def test_it_is_tried_ever_more_rarely_since_each_try_may_drop_the_picture():
    thrice = partial(level, **tried(IGNORED, 0, 5, 15), released_at=0)
    assert thrice() == "wait until 30, pending"
    assert thrice(now=30) == "send"
    assert thrice(now=300) == "give up: expired"
