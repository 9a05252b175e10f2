"""Which power state shows, and what a report proves."""

import asyncio

from custom_components.projector_control.client.clock import now
from custom_components.projector_control.client.control.state.connection import Gap
from custom_components.projector_control.client.control.state.power import PowerTracker
from custom_components.projector_control.client.table.power import (
    PowerState,
    RefusedStatus,
)

from .tables import COOLING, NEVER, ON, STANDBY, WARMING_UP

REFUSED, AS_IN_STANDBY = RefusedStatus(), RefusedStatus(usual_in=STANDBY)


def command(power, on):
    power.note_command(on)
    power.expect(on)


def report(power, reply, after_outage=False):
    outage = Gap(power.reported_at, now()) if after_outage else Gap()
    return power.report(reply, now(), outage)


EVENTS = {
    "turn on": lambda power: command(power, True),
    "turn off": lambda power: command(power, False),
    "unanswered turn on": lambda power: power.note_command(True),
    "unanswered turn off": lambda power: power.note_command(False),
    "failed": lambda power: power.expect_nothing(asleep=False),
    "failed asleep": lambda power: power.expect_nothing(asleep=True),
    "silent": PowerTracker.sleep,
    "lost": PowerTracker.lose,
}


async def after(*story):
    """Play a story, in which a state is a report and a number is so many seconds."""
    power = PowerTracker()
    for event in story:
        if isinstance(event, PowerState | RefusedStatus):
            report(power, event)
        elif isinstance(event, str):
            EVENTS[event](power)
        else:
            await asyncio.sleep(event)
    return power


async def shown(*story):
    return (await after(*story)).state


async def test_what_each_state_counts_as():
    for story, off, changing in (
        ([], False, False),
        ([STANDBY], True, False),
        ([WARMING_UP], False, True),
        ([ON], False, False),
        ([COOLING], True, True),
    ):
        power = await after(*story)
        assert (power.off, power.changing) == (off, changing)


async def test_a_command_shows_at_once_unless_it_changes_nothing():
    assert await shown(STANDBY, "turn on") is WARMING_UP
    assert await shown("turn on") is WARMING_UP
    assert await shown(ON, "turn off") is COOLING
    assert await shown(ON, "turn on") is ON
    assert await shown(STANDBY, "turn off") is STANDBY
    assert await shown(ON, "unanswered turn off") is ON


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
    assert await shown(COOLING, 200, "silent", "turn on", "failed asleep") is STANDBY
    assert await shown(COOLING, "silent", "failed asleep") is COOLING


async def test_a_state_is_not_certain_while_a_command_may_have_changed_it():
    async def certain(*story):
        return (await after(*story)).certain_state

    assert await certain(ON) is ON
    assert await certain(ON, "turn off") is None
    assert await certain(ON, "turn off", COOLING) is COOLING
    assert await certain(STANDBY, "unanswered turn on", 16.9, STANDBY) is None
    assert await certain(STANDBY, "unanswered turn on", 17.1, STANDBY) is STANDBY


async def test_one_refused_poll_changes_no_state():
    for refusal in (REFUSED, AS_IN_STANDBY):
        assert await shown(ON, 5, refusal) is ON
        assert await shown(ON, refusal, 60, ON, refusal) is ON
        assert await shown(WARMING_UP, refusal) is WARMING_UP
    assert await shown(ON, REFUSED, 30, REFUSED) is None
    assert await shown(ON, AS_IN_STANDBY, 30, AS_IN_STANDBY) is STANDBY


async def test_a_refusal_that_is_usual_in_standby_counts_once_it_has_cooled():
    assert await shown(COOLING, AS_IN_STANDBY) is STANDBY
    assert await shown(AS_IN_STANDBY) is STANDBY
    assert (await after(ON, "turn off", AS_IN_STANDBY)).reported is ON


async def test_nothing_is_known_of_a_unit_that_is_lost():
    power = await after(ON, "turn off", "lost")
    assert (power.state, power.reported, power.expects_off) == (None, None, False)
    assert power.lost_in is ON


async def test_a_report_of_a_lit_lamp_is_remembered_unless_it_may_be_late():
    assert (await after(WARMING_UP, 5, COOLING)).lit_at == now() - 5
    assert (await after(STANDBY, "turn on")).lit_at == NEVER
    assert (await after("turn off", 2, ON)).lit_at == NEVER
    assert (await after("turn off", 5, "turn off", 5, ON)).lit_at == now()


async def test_which_starts_count_as_seen():
    async def seen(*story, then):
        return report(await after(*story), then)

    assert await seen(STANDBY, 5, then=WARMING_UP)
    assert await seen(STANDBY, 5, then=ON)
    assert await seen(STANDBY, "lost", 3600, then=WARMING_UP)
    assert await seen(STANDBY, "turn on", 90, then=ON)
    assert not await seen(STANDBY, "lost", 3600, then=ON)
    assert not await seen(STANDBY, WARMING_UP, then=ON)
    assert not await seen(ON, "turn off", 30, then=ON)
    assert not await seen(then=ON)


async def test_a_return_in_standby_may_have_been_a_mains_cut():
    async def cut(*story, back_in=STANDBY, after_outage=True):
        report(power := await after(*story, 30), back_in, after_outage)
        return power.restart.ended_at == now()

    assert await cut(ON)
    assert await cut(ON, "turn off", COOLING)
    assert not await cut(ON, "turn off")
    assert not await cut(ON, after_outage=False)
    for state in (WARMING_UP, ON, COOLING):
        assert not await cut(ON, back_in=state)


async def test_silence_is_excused_for_100_seconds_of_warming_or_cooling():
    assert (await after(STANDBY, "turn on", 99.9)).excuses_silence
    assert (await after(COOLING, 99.9)).excuses_silence
    assert not (await after(COOLING, 50, COOLING, 50)).excuses_silence
    assert not (await after(ON)).excuses_silence


async def test_a_projector_that_has_answered_in_warm_up_is_excused_for_30_seconds():
    assert (await after(WARMING_UP, 29.9)).excuses_silence
    assert not (await after(WARMING_UP, 30.1)).excuses_silence
    assert not (await after(STANDBY, "turn on", 1, STANDBY, 30.1)).excuses_silence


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


async def test_so_is_one_that_was_cooling_before_a_restart():
    for age, state in ((149.9, COOLING), (150, STANDBY), (3600, STANDBY)):
        (power := PowerTracker()).restore_asleep(COOLING, age)
        assert power.state is state
