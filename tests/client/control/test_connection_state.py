"""When failed polls become an outage, and how long a gap in contact was."""

import asyncio

import pytest

from custom_components.projector_control.client.clock import now
from custom_components.projector_control.client.control.state.connection import (
    ConnectionState,
    ConnectionTracker,
    Gap,
)
from custom_components.projector_control.client.errors import (
    DroppedError,
    OtherProjectorError,
    PortSilentError,
)

from .tables import NEVER, OUTAGE, WRONG_PASSWORD

ANSWER = None


async def polls(*story):
    """Follow an answered poll with errors, answers and seconds."""
    connection = ConnectionTracker()
    for event in (ANSWER, *story):
        if event is ANSWER:
            connection.note_reply()
            connection.note_answered_poll()
        elif isinstance(event, Exception):
            connection.note_failed_poll(event, now())
        else:
            await asyncio.sleep(event)
    return connection


async def gone(*story):
    return (await polls(*story)).beyond_chance


async def test_what_each_state_counts_as():
    def status():
        return connection.state, connection.reachable, connection.available

    connection = ConnectionTracker()
    connection.note_failed_poll(OUTAGE, now())
    assert status() == (ConnectionState.UNTRIED, False, False)
    connection.note_answered_poll()
    assert status() == (ConnectionState.CONNECTED, True, True)
    connection.note_failed_poll(OUTAGE, now())
    assert status() == (ConnectionState.UNSURE, True, True)
    connection.fall_asleep()
    assert status() == (ConnectionState.ASLEEP, False, True)
    connection.lose()
    assert status() == (ConnectionState.LOST, False, False)


async def test_an_outage_is_two_missed_polls_over_ten_seconds():
    assert not await gone()
    assert not await gone(OUTAGE, 60)
    assert not await gone(OUTAGE, 9.9, OUTAGE)
    assert await gone(OUTAGE, 10, OUTAGE)
    assert await gone(OUTAGE, 6, OUTAGE, 6, OUTAGE)
    assert not await gone(OUTAGE, 10, ANSWER, OUTAGE, OUTAGE)


async def test_a_unit_that_is_busy_with_another_client_gets_45_seconds():
    assert not await gone(DroppedError(), 44.9, DroppedError())
    assert await gone(DroppedError(), 45, DroppedError())


async def test_another_projector_or_a_refused_login_is_an_outage_at_once():
    assert await gone(OtherProjectorError())
    assert await gone(WRONG_PASSWORD)
    assert not await gone(PortSilentError())


async def test_a_missed_poll_gets_two_quick_tries():
    quick = [(await polls(*[OUTAGE] * n)).worth_a_quick_poll for n in range(5)]
    assert quick == [False, True, True, False, False]


async def test_refused_logins_are_tried_ever_more_rarely():
    pauses = [(await polls(*[WRONG_PASSWORD] * n)).login_pause for n in range(7)]
    assert pauses == [0, 60, 120, 240, 480, 600, 600]
    assert (await polls(WRONG_PASSWORD, ANSWER)).login_pause == 0
    assert (await polls(WRONG_PASSWORD, OUTAGE)).login_pause == 0


def test_only_the_part_of_a_gap_after_a_moment_counts():
    assert [*map(Gap(10, 70).length_since, (NEVER, 10, 30, 70, 99))] == [
        60,
        60,
        40,
        0,
        0,
    ]
    assert Gap().length_since(NEVER) == 0


async def test_a_gap_runs_from_reply_to_reply_and_a_short_one_is_no_outage():
    async def length(*story):
        return round((await polls(*story)).outage.length_since(NEVER))

    assert await length(5, OUTAGE, 3, ANSWER) == 0
    assert await length(300, ANSWER) == 0
    assert await length(5, OUTAGE, 3595, OUTAGE, ANSWER) == 3600
    assert await length(OUTAGE, 60, ANSWER, OUTAGE, 3, ANSWER) == 60


async def test_a_gap_goes_on_through_a_restart():
    (connection := ConnectionTracker()).resume_gap(50)
    await asyncio.sleep(20)
    connection.note_reply()
    assert connection.outage.length_since(NEVER) == pytest.approx(70)
