"""Which power state shows, and when failed polls become an outage."""

import asyncio

from custom_components.projector_control.client.clock import now
from custom_components.projector_control.client.control.state.connection import (
    Reachability,
)
from custom_components.projector_control.client.control.state.power import PowerTracker
from custom_components.projector_control.client.errors import (
    DroppedError,
    UnreachableError,
)
from custom_components.projector_control.client.table.power import PowerState

from .tables import COOLING, NEVER, ON, OUTAGE, STANDBY, WARMING_UP, WRONG_PASSWORD

EVENTS = {
    "turn on": lambda power: power.expect(True),
    "turn off": lambda power: power.expect(False),
    "failed": PowerTracker.expect_nothing,
    "silent": PowerTracker.sleep,
    "lost": PowerTracker.forget,
    "back in standby": lambda power: power.report(STANDBY, now(), gap=True),
    "back on": lambda power: power.report(ON, now(), gap=True),
    "back warming up": lambda power: power.report(WARMING_UP, now(), gap=True),
    "back cooling": lambda power: power.report(COOLING, now(), gap=True),
}


async def after(*story, assumed=False):
    """Play a story, in which a state is a report and a number is so many seconds."""
    power = PowerTracker(assumed)
    for event in story:
        if isinstance(event, PowerState):
            power.report(event, now(), gap=False)
        elif isinstance(event, str):
            EVENTS[event](power)
        else:
            await asyncio.sleep(event)
    return power


async def shown(*story, **traits):
    return (await after(*story, **traits)).state


async def test_what_each_state_counts_as():
    for story, off, changing in (
        ([], False, False),
        ([STANDBY], True, False),
        ([WARMING_UP], False, True),
        ([ON], False, False),
        ([COOLING], True, True),
    ):
        power = await after(*story)
        assert (power.off, power.changing, power.asleep) == (off, changing, False)


async def test_a_command_shows_at_once_unless_it_changes_nothing():
    assert await shown(STANDBY, "turn on") is WARMING_UP
    assert await shown("turn on") is WARMING_UP
    assert await shown(ON, "turn off") is COOLING
    assert await shown(ON, "turn on") is ON
    assert await shown(STANDBY, "turn off") is STANDBY


async def test_a_report_that_lags_is_not_believed_for_20_seconds():
    assert await shown(ON, "turn off", 20, ON) is ON
    assert await shown(STANDBY, "turn on", 19.9, STANDBY) is WARMING_UP
    assert await shown(STANDBY, "turn on", 20, STANDBY) is STANDBY
    assert await shown(STANDBY, "turn on", 15, "turn on", 15, STANDBY) is WARMING_UP
    assert await shown(STANDBY, "turn on", COOLING) is COOLING
    assert await shown(STANDBY, "turn on", WARMING_UP, STANDBY) is STANDBY
    assert await shown(ON, "turn off", 19.9, ON) is COOLING
    assert await shown(ON, "turn off", 21, ON) is ON
    assert await shown(ON, "turn off", STANDBY) is STANDBY


async def test_cooling_is_only_expected_until_it_is_reported():
    assert (await after(ON, "turn off")).expects_off
    assert not (await after(ON, "turn off", COOLING)).expects_off
    assert not (await after(STANDBY, "turn on")).expects_off


async def test_after_a_failed_command_the_last_report_shows():
    assert await shown(ON, "turn off", "failed") is ON
    assert await shown(COOLING, 200, "silent", "turn on", "failed") is STANDBY
    assert await shown(COOLING, "silent", "failed") is COOLING


async def test_a_unit_that_cannot_report_shows_the_last_command():
    assert await shown("turn on", STANDBY, "lost", assumed=True) is ON
    assert await shown("turn off", "failed", assumed=True) is STANDBY


async def test_nothing_is_known_of_a_unit_that_is_lost():
    power = await after(ON, "turn off", "silent", "lost")
    assert (power.state, power.reported) == (None, None)
    assert not power.asleep
    assert not power.expects_off


async def test_a_report_of_a_lit_lamp_is_remembered():
    assert (await after(WARMING_UP, 5, COOLING)).lit_at == now() - 5
    assert (await after(STANDBY, "turn on")).lit_at == NEVER


async def test_a_return_in_standby_may_have_been_a_mains_cut():
    async def cut(*story):
        return (await after(*story)).restarted_at == now()

    assert await cut(ON, "back in standby")
    assert await cut(ON, "turn off", "silent", "back in standby")
    assert not await cut(ON, "turn off", "back in standby")
    assert not await cut(ON, "back on")
    assert not await cut(ON, "back cooling")
    assert not await cut(ON, "back warming up")
    assert not await cut(ON, STANDBY)


async def test_silence_is_excused_for_100_seconds_of_warming_or_cooling():
    assert (await after(WARMING_UP, 99.9)).excuses_silence
    assert not (await after(COOLING, 50, COOLING, 50)).excuses_silence
    assert not (await after(ON)).excuses_silence


async def test_only_a_silence_on_reaching_standby_counts_as_off():
    async def asleep(*story, lamp=True):
        return (await after(*story)).fell_asleep(now(), has_lamp=lamp)

    assert await asleep(ON, COOLING, 15)
    assert await asleep(ON, COOLING, 60)
    assert not await asleep(ON, COOLING, 14.9)
    assert await asleep(ON, COOLING, lamp=False)
    assert await asleep(ON, STANDBY)
    assert await asleep(COOLING, STANDBY, 9.9, STANDBY, 5)
    assert not await asleep(COOLING, STANDBY, 10, STANDBY)
    assert not await asleep(STANDBY)
    assert not await asleep()
    assert not await asleep(ON, ON, WARMING_UP, STANDBY)
    assert not await asleep(ON, STANDBY, WARMING_UP)
    assert not await asleep(WARMING_UP, STANDBY)
    assert not await asleep(ON, STANDBY, ON)
    assert not await asleep(ON, "turn off", 60)


async def test_a_silent_lamp_is_given_150_seconds_to_cool():
    assert await shown(COOLING, 149.9, "silent") is COOLING
    assert await shown(COOLING, 150, "silent") is STANDBY
    assert await shown(COOLING, 200, "silent") is STANDBY
    assert await shown("silent") is STANDBY
    assert await shown(STANDBY, "turn on", 99.9, "silent") is WARMING_UP
    assert await shown(STANDBY, "turn on", 100, "silent") is STANDBY
    assert not (await after(COOLING, "silent", STANDBY)).asleep


async def test_so_is_one_that_was_cooling_before_a_restart():
    for age, state in ((149.9, COOLING), (150, STANDBY), (3600, STANDBY)):
        (power := PowerTracker(assumed=False)).restore(COOLING, age)
        assert (power.state, power.asleep) == (state, True)


async def polls(*story):
    """Follow an answered poll with errors, answers (None) and seconds."""
    reachability = Reachability()
    for event in (None, *story):
        if event is None:
            reachability.succeeded()
        elif isinstance(event, Exception):
            reachability.failed(event, now())
        else:
            await asyncio.sleep(event)
    return reachability


async def test_an_outage_is_two_missed_polls_over_ten_seconds():
    assert not (await polls()).gone
    assert not (await polls(OUTAGE, 60)).gone
    assert not (await polls(OUTAGE, 9.9, OUTAGE)).gone
    assert (await polls(OUTAGE, 10, OUTAGE)).gone
    assert (await polls(OUTAGE, 6, OUTAGE, 6, OUTAGE)).gone
    assert not (await polls(OUTAGE, 10, None, OUTAGE, OUTAGE)).gone


async def test_a_unit_that_is_busy_with_another_client_gets_45_seconds():
    assert not (await polls(DroppedError(), 44.9, DroppedError())).gone
    assert (await polls(DroppedError(), 45, DroppedError())).gone


async def test_a_stranger_or_a_refused_login_is_an_outage_at_once():
    assert (await polls(UnreachableError("other_projector"))).gone
    assert (await polls(WRONG_PASSWORD)).gone
    assert not (await polls(UnreachableError("port_silent"))).gone


async def test_a_missed_poll_gets_two_quick_tries():
    doubts = [(await polls(*[OUTAGE] * misses)).in_doubt for misses in range(5)]
    assert doubts == [False, True, True, False, False]
    unseen = Reachability()
    assert not unseen.reachable
    assert not unseen.login_pause
    unseen.failed(OUTAGE, now())
    await asyncio.sleep(10)
    assert not unseen.in_doubt
    assert not unseen.gone
    unseen.failed(OUTAGE, now())
    assert unseen.gone


async def test_refused_logins_are_tried_ever_more_rarely():
    pauses = [(await polls(*[WRONG_PASSWORD] * n)).login_pause for n in range(7)]
    assert pauses == [0, 60, 120, 240, 480, 600, 600]
    assert (await polls(WRONG_PASSWORD, None)).login_pause == 0
    assert (await polls(WRONG_PASSWORD, OUTAGE)).login_pause == 0
