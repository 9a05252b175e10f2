"""One request: its phases, its callers, and what it takes over from an earlier one."""

import asyncio

import pytest

from custom_components.projector_control.client.clock import now
from custom_components.projector_control.client.control.write.requests import Phase
from custom_components.projector_control.client.control.write.setting_request import (
    parse_value,
)
from custom_components.projector_control.client.errors import BadValueError
from custom_components.projector_control.client.table.model import POWER
from custom_components.projector_control.client.table.settings import Action, Record

from .tables import (
    CONTRAST,
    ECO,
    GUARDED,
    LAMP_HOURS,
    MUTE,
    NO_REPLY,
    NOT_NOW,
    ON,
    OUTAGE,
    STANDBY,
    setback,
    wish,
)


async def test_the_phases_of_a_value_that_is_refused_then_ignored_then_taken():
    request = wish(CONTRAST, 61, phase=Phase.GATHERING)
    request.stop_gathering()
    assert request.phase is Phase.WAITING
    with request.exchange():
        request.begin_try()
        assert (request.phase, request.on_the_wire) == (Phase.SENDING, True)
        request.note_setback(NOT_NOW)
    assert (request.phase, request.on_the_wire) == (Phase.WAITING, False)
    with request.exchange():
        request.begin_try()
        request.await_proof()
    assert (request.phase, request.being_verified) == (Phase.VERIFYING, True)
    request.note_other_value(50)
    assert request.phase is Phase.WAITING
    assert request.setback.error.details == {"setting": "contrast", "value": "50"}
    request.complete()
    assert (request.phase, request.alive) == (Phase.DONE, False)


async def test_a_request_that_has_ended_stays_as_it_ended():
    for end in (Phase.DONE, Phase.WITHDRAWN, Phase.FAILED):
        request = wish(CONTRAST, phase=end)
        with request.exchange():
            request.begin_try()
            request.await_proof()
        request.complete()
        request.withdraw(NOT_NOW)
        request.fail(OUTAGE)
        assert (request.phase, request.error) == (end, None)


async def test_a_write_that_was_never_answered_is_not_called_ignored():
    request = wish(CONTRAST, 61)
    request.note_unanswered_send(NO_REPLY)
    assert request.being_verified
    request.note_other_value(50)
    assert request.setback.error is NO_REPLY


async def test_a_caller_goes_on_once_and_one_who_gave_up_hears_nothing():
    request, asked_at = wish(MUTE), now()
    caller = request.add_caller()
    assert request.release()
    assert (caller.result(), request.awaited) == (None, False)
    await asyncio.sleep(1)
    request.add_caller().cancel()
    assert not request.release(OUTAGE)
    assert request.released_at == asked_at


async def test_the_caller_of_a_replaced_request_hears_the_outcome_unless_a_scene():
    for scene, heard in ((None, OUTAGE), (object(), None)):
        old, new = wish(MUTE, scene=scene, pending=True), wish(MUTE)
        callers = old.add_caller(), new.add_caller()
        new.replace(old)
        assert (old.phase, new.pending) == (Phase.WITHDRAWN, True)
        assert new.release(OUTAGE)
        assert [caller.exception() for caller in callers] == [heard, OUTAGE]


async def test_a_second_turn_on_remembers_that_the_first_has_struck_the_lamp():
    def sends_after(on=True, **first):
        new = wish(POWER, on)
        new.replace(wish(POWER, True, **{"sends": 1, "sent_in": STANDBY} | first))
        return new.sends

    assert sends_after() == 1
    assert sends_after(on=False) == 0
    assert sends_after(sent_in=ON) == 0
    assert sends_after(setback=setback(NOT_NOW)) == 0


async def test_what_cannot_be_repeated_is_strict():
    assert not wish(CONTRAST).strict
    assert wish(CONTRAST, in_session=True).strict
    for row in (Action("reset"), GUARDED, Record("blanking", fields=(ECO,))):
        assert wish(row).strict


def test_what_is_typed_is_checked():
    assert parse_value(CONTRAST, "61") == 61
    assert parse_value(Action("reset"), None) is None
    for row, key in ((LAMP_HOURS, "read_only"), (CONTRAST, "missing_value")):
        with pytest.raises(BadValueError, match=key):
            parse_value(row, None)


async def test_an_error_names_the_setting_and_what_was_found():
    request = wish(CONTRAST, meant_for={"input": "hdmi_1"})
    details = {"setting": "contrast", "parent": "input"}
    details |= {"found": "hdmi_2", "wanted": "hdmi_1"}
    for written, key in ((False, "context_changed"), (True, "went_astray")):
        error = request.context_changed("input", "hdmi_2", written)
        assert (error.key, error.details) == (key, details)
