"""How each request bears on the others, and what a value is meant for."""

from functools import partial

from custom_components.projector_control.client.clock import now
from custom_components.projector_control.client.control.state.cache import ValueCache
from custom_components.projector_control.client.control.state.connection import Gap
from custom_components.projector_control.client.control.state.power import PowerTracker
from custom_components.projector_control.client.control.write.request_list import (
    RequestList,
)
from custom_components.projector_control.client.control.write.requests import Phase
from custom_components.projector_control.client.errors import ContextChangedError
from custom_components.projector_control.client.table.model import POWER

from .tables import CONTRAST, ECO, INPUT, MODE, MUTE, ON, OUTAGE, STANDBY, model, wish

SHOWING = {"input": "hdmi_1", "picture_mode": "film"}
FOR_HDMI_2 = {"input": "hdmi_2"}
turn_on = partial(wish, POWER, True)
turn_off = partial(wish, POWER, False)
hdmi_2 = partial(wish, INPUT, "hdmi_2")
game = partial(wish, MODE, "game")


def listed(*requests, showing=SHOWING, state=STANDBY):
    cache, power = ValueCache(model(), {}), PowerTracker()
    cache.watched.update(SHOWING.keys())
    cache.values |= showing
    power.report(state, now(), Gap())
    the_list = RequestList(cache, power)
    for request in requests:
        if request.name == POWER.key:
            the_list.add_power(request)
        else:
            the_list.add_setting(request, {})
    return the_list


def alive(*requests):
    return [request.alive for request in listed(*requests)]


def context(request):
    return tuple(map(request.context.value, SHOWING))


async def test_the_latest_request_for_a_setting_wins():
    assert alive(wish(CONTRAST, 1), wish(CONTRAST, 2)) == [False, True]
    assert alive(wish(MUTE), wish(CONTRAST, 1), wish(CONTRAST)) == [True, False, True]
    assert alive(wish(MODE, arguments=FOR_HDMI_2), wish(MODE)) == [True, True]
    assert alive(wish(CONTRAST, in_session=True), wish(CONTRAST)) == [True, True]
    assert alive(turn_on(), turn_off(), turn_on()) == [False, False, True]
    assert alive(turn_on(), turn_on()) == [False, True]


async def test_only_a_live_request_with_the_same_arguments_is_found():
    requests = listed(named := game(arguments=FOR_HDMI_2), wish(MUTE, phase=Phase.DONE))
    assert requests.find("picture_mode", FOR_HDMI_2) is named
    assert (requests.find("picture_mode"), requests.find("picture_mute")) == (None,) * 2


async def test_the_last_wish_says_where_power_is_heading():
    assert listed(state=ON).heading_on
    assert listed(turn_on()).heading_on
    assert not listed().heading_on
    assert not listed(turn_off(), state=ON).heading_on


async def test_a_waiting_value_fails_if_its_successor_is_for_another_input():
    def fate(source, pending=True, **successor):
        old = wish(CONTRAST, pending=pending)
        listed(hdmi_2(), old, wish(INPUT, source), wish(CONTRAST, **successor))
        return old.error.key if old.error else old.phase

    assert fate("hdmi_1") == "context_changed"
    assert fate("hdmi_1", pending=False) is Phase.WITHDRAWN
    assert fate("hdmi_1", scene=object()) is Phase.WITHDRAWN
    assert fate("hdmi_2") is Phase.WITHDRAWN


def meant(before=(), after=(), showing=SHOWING, **facts):
    """Return the input and the mode that a contrast is meant for."""
    listed(*before, contrast := wish(CONTRAST, **facts), *after, showing=showing)
    return context(contrast)


async def test_a_value_is_meant_for_what_was_asked_for_or_else_what_shows():
    assert meant() == ("hdmi_1", "film")
    assert meant(showing={}) == (None, None)
    assert meant([game()]) == ("hdmi_1", "game")
    assert meant([hdmi_2()]) == ("hdmi_2", None)
    assert meant([hdmi_2(), game()]) == ("hdmi_2", "game")
    assert meant([game(arguments=FOR_HDMI_2)]) == ("hdmi_1", "film")
    assert meant([hdmi_2(), game(), wish(INPUT, "hdmi_1")]) == ("hdmi_1", None)


async def test_what_is_stated_beats_what_was_asked_for():
    listed(hdmi_2()).add_setting(contrast := wish(CONTRAST), {"input": "video"})
    assert (context(contrast), contrast.parents) == (("video", None), [])


async def test_an_input_that_comes_just_after_a_value_came_with_it():
    gathering = partial(meant, phase=Phase.GATHERING)
    assert gathering(after=[hdmi_2()]) == ("hdmi_2", None)
    assert gathering(after=[hdmi_2()], scene=object()) == ("hdmi_1", "film")
    assert meant(after=[hdmi_2()]) == ("hdmi_1", "film")


async def test_a_reading_tells_only_the_values_that_were_asked_for_before_it():
    # An earlier reading that differs only shows that what was presumed is wrong.
    for moment, meant_for in ((now(), ("hdmi_1", "game")), (now() - 1, (None, None))):
        requests = listed(contrast := wish(CONTRAST))
        requests.share_readings(SHOWING | {"picture_mode": "game"}, moment)
        assert context(contrast) == meant_for


async def test_a_value_that_waits_for_a_start_is_for_the_power_on_input():
    requests = listed(turn_on(), contrast := wish(CONTRAST))
    requests.add_power_on_input(hdmi_2())
    assert context(contrast) == ("hdmi_2", None)


async def test_a_turn_off_withdraws_what_needs_the_lamp():
    contrast, part = wish(CONTRAST), wish(MUTE, scene=object())
    callers = contrast.add_caller(), part.add_caller()
    assert alive(contrast, part, wish(ECO), turn_off()) == [False, False, True, True]
    assert (callers[0].exception().key, callers[1].result()) == ("switched_off", None)


def fall_with(parent, *others, error=OUTAGE, **known):
    """List the settings that fail because a request has ended."""
    requests = listed(parent, *others, **known)
    if error:
        parent.fail(error)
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
    assert fall_with(turn_on(), wish(MUTE), state=ON) == []
    assert fall_with(turn_off(), wish(MUTE)) == []
    assert fall_with(hdmi_2(), wish(CONTRAST), error=None) == []
    assert fall_with(game(arguments=FOR_HDMI_2), wish(CONTRAST)) == []
    assert fall_with(hdmi_2(), wish(CONTRAST, phase=Phase.VERIFYING)) == []
    assert fall_with(hdmi_2(), wish(CONTRAST, on_the_wire=True)) == []


async def test_a_value_depends_on_a_request_and_not_on_its_name():
    assert fall_with(game(in_session=True), wish(MODE, "film"), wish(CONTRAST)) == []
    assert fall_with(game(), wish(CONTRAST), error=ContextChangedError()) == []
