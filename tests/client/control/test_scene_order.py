"""A scene is one wish, and takes its place among the others when it is called."""

import asyncio
from contextlib import suppress
from importlib import import_module

from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError
import pytest

from simulator.faults import Refusal

from .support import (
    modes_of,
    on,
    on_each_make,
    on_each_protocol,
    pick_mode_by_remote,
    picture,
    scene,
    set_up_scenes,
    states_for,
)


async def apply(site, *wanted, context=None, **parts):
    states = states_for(site, *wanted, **parts)
    await scene(site.rig.hass, "apply", context, entities=states)


@pytest.fixture
def deliver_late(monkeypatch):
    """Have Home Assistant deliver the parts of some domains after two seconds."""

    def deliver_late(*domains):
        for domain in domains:
            module = import_module(f"homeassistant.components.{domain}.reproduce_state")

            async def late(*args, deliver=module.async_reproduce_states, **options):
                await asyncio.sleep(2)
                await deliver(*args, **options)

            monkeypatch.setattr(module, "async_reproduce_states", late)

    return deliver_late


@on_each_make
async def test_the_last_of_several_scenes_that_wait_wins(install, unit, failures):
    site = await install(on=False)
    for wanted in ((0, 1, 12), (1, 0, 13), (1, 1, 14)):
        await apply(site, *wanted)
        await asyncio.sleep(3)
    await asyncio.sleep(40)
    assert (picture(site), failures()) == ((1, 1, 14), [])

    site.sim.source.unplugged = {next(iter(unit.sources.values()))}
    await apply(site, 0, 1, 15)
    await asyncio.sleep(20)
    await apply(site, 1, 0, 9)
    await asyncio.sleep(20)
    assert (picture(site), failures()) == ((1, 0, 9), [])


@on_each_make
async def test_it_never_trusts_what_is_displayed(install, unit, failures):
    site = await install()
    await apply(site, 0, 1, 12)
    await asyncio.sleep(30)

    await site.heard(modes_of(unit).key)
    await asyncio.sleep(1)
    site.sim.poke("brightness", 15)
    pick_mode_by_remote(site, 0)
    await apply(site, 0, 1, 12)
    await asyncio.sleep(30)
    assert picture(site) == (0, 1, 12)

    # The entities still show the input that is being left.
    await site.select([*unit.sources][1])
    await apply(site, mode=1, brightness=12)
    await asyncio.sleep(30)
    assert picture(site) == (1, 1, 12)

    # They do not show yet what a scene just before this one is changing.
    site.sim.reply_time = 0.2
    first = asyncio.create_task(apply(site, 0, 0, 8))
    await asyncio.sleep(0.1)
    await apply(site, 1, 1, 12)
    await first
    await asyncio.sleep(30)
    assert (picture(site), failures()) == ((1, 1, 12), [])


@on_each_make
async def test_the_later_steps_of_its_script_are_no_part_of_it(install, unit, failures):
    site, script = await install(), Context()
    call = site.rig.call
    await apply(site, 0, 1, 12, context=script)
    await asyncio.sleep(2)
    key, (first, _) = modes_of(unit)
    await call("select.select_option", key, context=script, option=first)
    await call("number.set_value", "brightness", context=script, value=12)
    await asyncio.sleep(30)
    assert (picture(site), failures()) == ((0, 0, 12), [])


@on_each_make
async def test_a_later_call_beats_parts_that_arrive_late(
    hass, install, unit, failures, deliver_late
):
    site = await install()
    await set_up_scenes(hass)
    deliver_late("number", "select", "media_player")
    late = asyncio.create_task(apply(site, 0, 1, 12))
    await asyncio.sleep(1)
    await site.set_level("brightness", 9)
    await late
    await asyncio.sleep(20)
    assert (picture(site), failures()) == ((0, 1, 9), [])

    late = asyncio.create_task(apply(site, 1, 0, 12))
    await asyncio.sleep(1)
    await site.turn(on=False)
    await late
    await asyncio.sleep(60)
    assert (site.sim.power.lit, site.sim.power.strikes, failures()) == (False, 0, [])


@on("adcp-tcp")
@pytest.mark.parametrize("later_call", ["level", "turn_off"])
async def test_it_beats_a_late_part_whose_value_was_displayed_too(
    hass, install, deliver_late, later_call
):
    site = await install()
    await set_up_scenes(hass)
    deliver_late("number", "select", "media_player")
    late = asyncio.create_task(apply(site, *picture(site)))
    await asyncio.sleep(1)
    if later_call == "level":
        await site.set_level("brightness", 9)
    else:
        await site.turn(on=False)
    await late
    await asyncio.sleep(60)
    if later_call == "level":
        assert picture(site) == (0, 0, 9)
    else:
        assert (site.sim.power.lit, site.sim.power.strikes) == (False, 0)


@on("home-sdcp", "hitachi-9715")
async def test_its_failure_touches_no_later_request(install, failures):
    site = await install(on=False)
    site.faults.items["input"] = Refusal.NO_EFFECT
    await apply(site, 1, 1, 12)
    await asyncio.sleep(290)
    await apply(site, 0, 1, 9)
    await asyncio.sleep(40)
    assert (picture(site), failures()) == ((0, 1, 9), [])

    # This scene's source does not exist, and the level is asked for just after it.
    script, states = Context(), states_for(site, 0, 0, 12)
    states[site.rig.player]["source"] = "Turntable"
    with suppress(HomeAssistantError):
        await scene(site.rig.hass, "apply", script, entities=states)
    await site.rig.call("number.set_value", "brightness", context=script, value=14)
    await asyncio.sleep(20)
    assert picture(site) == (0, 1, 14)


@on_each_protocol
async def test_one_that_says_off_ignores_its_settings(hass, install, unit, failures):
    site = await install()
    states = {
        site.rig.entity("picture_mute"): "on",
        site.rig.player: {"state": "off", "source": [*unit.sources][1]},
    }
    for _ in ("on", "cooling", "standby"):
        await scene(hass, "apply", entities=states)
        await asyncio.sleep(20)
    assert (site.sim.power.lit, failures()) == (False, [])
    assert set(site.commands()) == {"power"}
