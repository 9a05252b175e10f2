"""How each request bears on the others, and what a value is meant for."""

import asyncio
from functools import partial

import pytest

from custom_components.projector_control.client.clock import now
from custom_components.projector_control.client.control.state.cache import ValueCache
from custom_components.projector_control.client.control.write.requests import (
    Requests,
    Scene,
    request_for,
)
from custom_components.projector_control.client.errors import BadValueError
from custom_components.projector_control.client.table.model import POWER
from custom_components.projector_control.client.table.settings import (
    Action,
    Record,
    Toggle,
)

from .tables import (
    CONTRAST,
    COOLING,
    ECO,
    INPUT,
    LAMP_HOURS,
    MODE,
    MUTE,
    NOT_NOW,
    ON,
    OUTAGE,
    STANDBY,
    WARMING_UP,
    model,
    wish,
)

SHOWING = {"input": "hdmi_1", "picture_mode": "film"}
FOR_HDMI_2 = {"input": "hdmi_2"}
turn_on = partial(wish, POWER, True)
turn_off = partial(wish, POWER, False)
hdmi_2 = partial(wish, INPUT, "hdmi_2")


def listed(*requests, showing=SHOWING):
    cache = ValueCache(model(), {})
    cache.watched.update(SHOWING.keys())
    cache.values |= showing
    the_list = Requests(cache)
    for request in requests:
        the_list.add(request)
    return the_list


def alive(*requests):
    return [request.alive for request in listed(*requests)]


def called(request):
    request.callers.append(caller := asyncio.Future())
    return caller


async def test_the_latest_request_for_a_setting_wins():
    assert alive(wish(CONTRAST, 1), wish(CONTRAST, 2)) == [False, True]
    assert alive(wish(MUTE), wish(CONTRAST, 1), wish(CONTRAST)) == [True, False, True]
    assert alive(wish(CONTRAST), wish(MUTE)) == [True, True]
    assert alive(wish(MODE, arguments=FOR_HDMI_2), wish(MODE)) == [True, True]
    assert alive(wish(CONTRAST, strict=True), wish(CONTRAST)) == [True, True]
    assert alive(turn_on(), turn_off()) == [False, True]
    assert alive(turn_off(), turn_on()) == [False, True]
    requests = listed(first := wish(MUTE, strict=True), twin := wish(MUTE, strict=True))
    requests.remove(twin)
    assert next(iter(requests)) is first


async def test_a_second_turn_on_does_not_replace_one_that_lit_the_lamp():
    assert alive(turn_on(), turn_on()) == [True, False]
    assert alive(turn_on(released_at=0), turn_on(asked_in=WARMING_UP)) == [True, True]
    for state in (STANDBY, ON, COOLING):
        assert alive(turn_on(released_at=0), turn_on(asked_in=state)) == [False, True]
    assert alive(turn_on(released_at=0), turn_on()) == [False, True]


async def test_the_callers_of_both_hear_the_outcome_of_the_one_that_stays():
    for pair in ((wish(MUTE), wish(MUTE)), (turn_on(), turn_on())):
        callers = [*map(called, pair)]
        stays = listed(*pair).find(pair[0].name)
        assert [each.release() for each in pair if each is not stays] == [False]
        assert stays.release(OUTAGE)
        assert [caller.exception() for caller in callers] == [OUTAGE, OUTAGE]


async def test_a_caller_goes_on_once_and_one_who_gave_up_hears_nothing():
    request, asked_at = wish(MUTE), now()
    caller = called(request)
    assert request.release()
    assert (caller.result(), request.awaited) == (None, False)
    await asyncio.sleep(1)
    called(request).cancel()
    assert not request.release(OUTAGE)
    assert request.released_at == asked_at


async def test_what_replaces_a_pending_request_is_pending():
    listed(wish(MUTE, pending=True), new := wish(MUTE))
    assert new.pending
    listed(wish(MUTE, pending=True, ended=True), new := wish(MUTE))
    assert not new.pending


async def test_a_waiting_value_fails_if_its_successor_is_for_another_input():
    def fate(meant_for, pending=True):
        old = wish(CONTRAST, in_session=True, meant_for=meant_for, pending=pending)
        listed(old, wish(CONTRAST))
        return old.error.key if old.error else old.ended and "replaced"

    assert fate({"input": "hdmi_2"}) == "context_changed"
    assert fate({"input": "dvi"}) == "context_changed"
    assert fate({"input": "hdmi_2"}, pending=False) == "replaced"
    assert fate(SHOWING) == "replaced"
    assert fate({}) == "replaced"


async def test_what_is_typed_is_checked_and_what_cannot_be_repeated_is_strict():
    assert request_for(CONTRAST, "61").value == 61
    assert not request_for(CONTRAST, 0).strict
    assert request_for(Action("reset"), None).strict
    assert request_for(Toggle("dhcp", guarded=True), "on").strict
    assert request_for(Record("blanking", fields=(ECO,)), {ECO.key: "on"}).strict
    for row, key in ((LAMP_HOURS, "read_only"), (CONTRAST, "missing_value")):
        with pytest.raises(BadValueError, match=key):
            request_for(row, None)


async def test_only_a_live_request_with_the_same_arguments_is_found():
    requests = listed(named := wish(MODE, arguments=FOR_HDMI_2), wish(MUTE, ended=True))
    assert requests.find("picture_mode", FOR_HDMI_2) is named
    assert [requests.find(key) for key in ("picture_mode", "picture_mute")] == [
        None
    ] * 2


def meant(before=(), after=(), showing=SHOWING, **facts):
    """Return the input and the mode that a contrast is meant for."""
    listed(*before, contrast := wish(CONTRAST, **facts), *after, showing=showing)
    return tuple(map(contrast.meant_for.get, SHOWING))


async def test_a_value_is_meant_for_what_was_asked_for_or_else_what_shows():
    assert meant() == ("hdmi_1", "film")
    assert meant(showing={}) == (None, None)
    assert meant([wish(MODE, "game")]) == ("hdmi_1", "game")
    assert meant([hdmi_2()]) == ("hdmi_2", None)
    assert meant([hdmi_2(), wish(MODE, "game")]) == ("hdmi_2", "game")
    assert meant([hdmi_2()], scene=Scene({"input": "video"})) == ("video", None)
    assert meant(in_session=True, meant_for={"input": "video"}) == ("video", None)


async def test_an_input_that_comes_just_after_a_value_came_with_it():
    assert meant(after=[hdmi_2()], open_until=now() + 1) == ("hdmi_2", None)
    assert meant(after=[hdmi_2()], open_until=now()) == ("hdmi_2", None)
    assert meant(after=[hdmi_2()], open_until=now() - 0.001) == ("hdmi_1", "film")
    assert meant(after=[hdmi_2()], open_until=now(), sends=1) == ("hdmi_1", "film")


async def test_a_value_that_knows_no_mode_takes_the_next_that_is_asked_for():
    unsure = partial(meant, showing={}, after=[wish(MODE, "game")])
    assert unsure() == (None, "game")
    assert unsure(unread=True) == (None, None)
    assert unsure(after=[wish(MODE, "game", arguments=FOR_HDMI_2)]) == (None, None)


async def test_a_value_behind_a_change_of_input_is_delayed():
    listed(alone := wish(CONTRAST))
    listed(hdmi_2(), behind := wish(CONTRAST))
    assert (alone.delayed, behind.delayed) == (False, True)


async def test_a_scene_knows_which_of_its_parts_have_arrived():
    listed(hdmi_2(scene=(scene := Scene(SHOWING))))
    assert scene.arrived == {"input"}


async def test_only_a_call_that_is_unsent_and_awaited_is_reopened_for_8_ms():
    requests = listed(wish(MUTE), wish(ECO, sends=1), wish(MODE, released_at=0))
    requests.reopen()
    waits = [max(0, round(request.open_until - now(), 6)) for request in requests]
    assert waits == [0.008, 0, 0]


async def test_a_turn_off_withdraws_what_needs_the_lamp():
    requests = listed(contrast := wish(CONTRAST), wish(ECO), turn_off())
    caller = called(contrast)
    requests.withdraw_settings(NOT_NOW)
    assert [request.alive for request in requests] == [False, True, True]
    assert caller.exception() is NOT_NOW


def fall_with(parent, *others, error=OUTAGE):
    """List the settings that fail because a request has ended."""
    requests = listed(parent, *others)
    parent.error = error
    requests.remove(parent)
    assert list(requests) == list(others)
    failed = [request for request in others if request.error]
    for request in failed:
        assert request.error.key == "parent_failed"
        assert request.error.details == {"setting": request.name, "parent": parent.name}
    return [request.name for request in failed]


async def test_what_depends_on_a_failed_request_fails_with_it():
    assert fall_with(hdmi_2(), wish(MUTE), wish(CONTRAST)) == ["contrast"]
    assert fall_with(turn_on(), wish(ECO), wish(MUTE)) == ["picture_mute"]
    assert fall_with(turn_off(), wish(MUTE)) == []
    assert fall_with(hdmi_2(), wish(CONTRAST), error=None) == []
    assert fall_with(wish(MODE, arguments=FOR_HDMI_2), wish(CONTRAST)) == []
    for state in ("unread", "busy", "ended"):
        assert fall_with(hdmi_2(), wish(CONTRAST, **{state: True})) == []
