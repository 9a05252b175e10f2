"""A value lands where it was meant to, or its owner is told."""

import asyncio

from homeassistant.exceptions import HomeAssistantError
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from simulator.faults import Mishap, Refusal
from tests.support.checks import fails

from .support import on, on_each_make, on_each_protocol, pending, sent


def contrasts(sim):
    """List the inputs in which a contrast has landed."""
    return {write.input for write in sim.landed if write.item == "contrast"}


@on_each_protocol
async def test_an_acknowledgement_is_no_proof(hass, install, failures):
    site = await install()
    events = async_capture_events(hass, "projector_control_request_failed")
    site.faults.plan_no_effect("picture_mute", times=2)
    await site.mute(True)
    await asyncio.sleep(1)
    assert pending(site.rig) == {"picture_mute": True}
    await asyncio.sleep(10)
    assert (site.sim.peek("picture_mute"), site.log()) == (1, [])

    site.faults.items["picture_mute"] = Refusal.NO_EFFECT
    await site.mute(False)
    await asyncio.sleep(20)
    assert (site.rig.state("picture_mute"), pending(site.rig)) == ("on", {})
    assert site.log() == ["WARNING"]
    assert [event.data for event in events] == [
        {
            "device_id": site.rig.registered["media_player"].device_id,
            "entity_id": site.rig.player,
            "setting": "picture_mute",
            "value": False,
            "reason": "not_taken",
        }
    ]


@on_each_make
async def test_calls_made_together_go_in_order(install, unit, failures):
    site = await install(on=False)
    first, second = unit.sources
    await asyncio.gather(
        site.set_level("contrast", 25), site.select(second), site.turn(on=True)
    )
    await asyncio.sleep(60)
    assert (site.sim.peek("input"), site.sim.peek("contrast")) == (
        unit.sources[second],
        25,
    )
    assert contrasts(site.sim) == {site.sim.context()[0]}

    site.sim.landed.clear()
    await asyncio.gather(site.set_level("contrast", 18), site.select(first))
    await asyncio.sleep(30)
    assert (site.sim.peek("contrast"), failures()) == (18, [])
    assert contrasts(site.sim) == {site.sim.context()[0]}


@on_each_make
async def test_a_stuck_input_holds_up_only_what_depends_on_it(install, unit, failures):
    site = await install(on=False)
    site.faults.items["input"] = Refusal.NO_EFFECT
    await site.turn(on=True)
    await site.select([*unit.sources][1])
    await site.set_level("contrast", 25)
    await site.mute(True)
    await asyncio.sleep(40)
    assert site.sim.peek("picture_mute")
    assert list(pending(site.rig)) == ["input", "contrast"]
    await asyncio.sleep(270)
    assert [setting for setting, _ in failures()] == ["input", "contrast"]
    assert contrasts(site.sim) == set()


@on("home-sdcp", "vph-g90", "adcp-tcp")
async def test_a_setting_waits_for_the_signal(install, unit, failures):
    site = await install()
    site.sim.source.lock_time = 200
    await site.select([*unit.sources][1])
    await asyncio.sleep(45)
    await site.set_level("contrast", 25)
    await site.set_level("brightness", 9)
    await asyncio.sleep(150)
    assert pending(site.rig) == {"contrast": 25, "brightness": 9}
    await asyncio.sleep(12)
    assert (site.sim.peek("contrast"), site.sim.peek("brightness")) == (25, 9)
    assert (pending(site.rig), failures()) == ({}, [])


@on("home-sdcp", "vph-g90", "adcp-tcp")
@pytest.mark.parametrize("by_hand", [False, True], ids=["call", "infrared"])
async def test_it_is_not_written_once_the_input_has_changed(
    install, unit, failures, by_hand
):
    site = await install()
    first, second = unit.sources
    site.sim.source.unplugged = {unit.sources[second]}
    await site.select(second)
    await site.set_level("contrast", 25)
    await asyncio.sleep(10)
    if by_hand:
        site.sim.poke("input", unit.sources[first])
    else:
        await site.select(first)
    await asyncio.sleep(30)
    assert (contrasts(site.sim), failures()) == (
        set(),
        [("contrast", "context_changed")],
    )


@on("home-sdcp", "home-serial", "vph-g90", "adcp-tcp")
async def test_nor_is_it_sent_again_there_after_a_lost_frame(install, unit):
    site = await install()
    await site.lull()
    site.faults.plan(Mishap.IGNORED, "contrast")
    site.sim.later(1, lambda: site.sim.arrange(input=[*unit.sources.values()][1]))
    with fails("context_changed"):
        await site.set_level("contrast", 25)
    assert contrasts(site.sim) == set()


@on("adcp-tcp")
async def test_a_level_just_after_the_remote_changed_the_input(install, unit, failures):
    site = await install()
    await site.lull()
    site.sim.poke("input", [*unit.sources.values()][1])
    await site.set_level("contrast", 25)
    await asyncio.sleep(6)
    assert (site.sim.peek("contrast"), failures()) == (25, [])


@on("home-sdcp")
async def test_a_value_for_an_input_that_is_passed_over(install, unit, failures):
    site = await install(on=False)
    await site.turn(on=True)
    for value, source in enumerate(unit.sources):
        await site.select(source)
        await site.set_level("contrast", value)
    await asyncio.sleep(40)
    assert (site.sim.peek("contrast"), failures()) == (
        1,
        [("contrast", "context_changed")],
    )


@on("home-sdcp", "hitachi-serial")
async def test_a_step_does_not_go_to_the_input_that_is_being_left(install, unit):
    site = await install()
    site.faults.items["input"] = Refusal.NO_EFFECT
    await site.select([*unit.sources][1])
    with fails("parent_pending"):
        await site.rig.press("contrast_up")
    assert contrasts(site.sim) == set()


@on("adcp-tcp")
async def test_with_no_signal_in_sight_it_waits_for_one(install, failures):
    site = await install()
    site.sim.source.present = False
    await site.set_level("contrast", 25)
    await asyncio.sleep(120)
    assert pending(site.rig) == {"contrast": 25}
    site.sim.source.present = True
    await asyncio.sleep(3)
    assert (site.sim.peek("contrast"), failures()) == (25, [])

    site.sim.source.present = False
    await site.set_level("contrast", 30)
    await asyncio.sleep(305)
    site.sim.source.present = True
    await asyncio.sleep(10)
    assert (site.sim.peek("contrast"), failures()) == (25, [("contrast", "expired")])


@on_each_protocol
async def test_in_standby_it_is_refused_and_not_kept(install, unit):
    site = await install()
    await site.stand_by()
    assert site.rig.state("picture_mute") == "unknown"
    with fails("switched_off"):
        await site.select([*unit.sources][1])
    await site.turn(on=True)
    await asyncio.sleep(40)
    assert sent(site.sim, "input") == 0


@on("hitachi-serial")
async def test_nobody_who_turned_it_on_is_told_that_it_is_off(install):
    site = await install()
    await site.turn(on=False)
    await asyncio.sleep(3)
    await site.turn(on=True)
    for call in (site.press(), site.rig.set("auto_adjust")):
        with fails("warming_up"):
            await call


@on("vpl-sdcp")
async def test_a_reload_reports_what_it_gives_up(install, failures):
    site = await install(on=False)
    await site.turn(on=True)
    await site.select("Input B")
    await site.rig.reload()
    assert failures() == [("input", "closed")]


async def test_the_infrared_remote_stops_a_move(wired):
    sim, rig = await wired()
    move = asyncio.create_task(rig.set("contrast", 30))
    await asyncio.sleep(0.6)
    sim.poke("input", 1)
    with fails("went_astray", "video"):
        await move
    assert 0 < sim.peek("contrast") < 10


async def test_a_new_source_stops_a_move_before_it_spills(wired):
    sim, rig = await wired()
    move = asyncio.create_task(rig.set("contrast", 30))
    await asyncio.sleep(1)
    await rig.call("media_player.select_source", source="Video")
    with pytest.raises(HomeAssistantError):
        await move
    assert sim.peek("contrast") == 0


async def test_a_slider_finds_its_end_and_remembers_it(wired):
    sim, rig = await wired()
    sim.set_range("contrast", -10, 90)
    shown = rig.history("contrast")
    await rig.call("number.set_value", "contrast", value=64)
    assert shown == [str(value) for value in range(40, 65)]
    assert rig.attributes("contrast")["max"] > 64
    with fails("end_of_range", "90"):
        await rig.call("number.set_value", "contrast", value=20000)
    await rig.reload()
    assert [rig.attributes("contrast")[end] for end in ("min", "max")] == [-64, 90]

    # The end was that of one signal, and bars nothing either.
    sim.set_range("contrast", -10, 100)
    await rig.call("number.set_value", "contrast", value=95)
    assert rig.attributes("contrast")["max"] >= sim.peek("contrast") == 95


async def test_one_step_without_effect_is_not_the_end(wired):
    sim, rig = await wired()
    sim.faults.plan_no_effect("contrast")
    await rig.set("contrast", 1)
    assert sim.peek("contrast") == 1
