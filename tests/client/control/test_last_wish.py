"""Changes of mind and toggles end as last asked, with no error."""

import asyncio
from functools import partial

from simulator.power import Phase

from .support import (
    modes_of,
    on,
    on_each_make,
    on_each_protocol,
    pick_mode_by_remote,
)


async def overlapping(pause, *calls):
    """Make each call so long after the last, whether or not that has returned."""
    async with asyncio.TaskGroup() as group:
        for call in calls:
            group.create_task(call())
            await asyncio.sleep(pause)


@on_each_protocol
async def test_power_ends_as_last_asked(install, failures):
    site = await install(on=False)
    power = site.sim.power
    power.report_late()
    site.sim.reply_time = 0.2
    for pause, wishes in (
        (0.05, (True, False)),
        (6, (True, False)),
        (0.1, (True, False, True)),
        (0.1, (False, True)),
        (1, (False, True, False)),
    ):
        await overlapping(pause, *(partial(site.turn, on) for on in wishes))
        await asyncio.sleep(75)
        expected = Phase.ON if wishes[-1] else Phase.STANDBY
        assert (power.phase, failures()) == (expected, []), (pause, wishes)
        site.assert_true()


@on_each_protocol
async def test_a_toggle_undoes_a_power_wish_that_still_waits(install, failures):
    site = await install()
    rig, power = site.rig, site.sim.power
    toggles = [
        partial(rig.call, "media_player.toggle"),
        partial(rig.call, "remote.toggle", "remote"),
        partial(rig.press, "power"),
    ]
    if "power_toggle" in rig.projector.model.keys:
        toggles.append(partial(rig.press, "power_toggle"))
    for toggle in toggles:
        # It shows as off while a turn-on waits for the end of cooling.
        await site.turn(on=False)
        await asyncio.sleep(2)
        await site.turn(on=True)
        await toggle()
        await asyncio.sleep(55)
        assert not power.lit, toggle.args

        # It shows as on while a turn-off waits for the end of warm-up.
        await toggle()
        await asyncio.sleep(2)
        await site.turn(on=False)
        await toggle()
        await asyncio.sleep(55)
        assert (power.phase, failures()) == (Phase.ON, []), toggle.args


@on("home-sdcp", "home-serial", "adcp-tcp")
async def test_each_press_of_the_toggle_key_counts(install, failures):
    site = await install(on=False)
    press = partial(site.rig.press, "power_toggle")
    for presses, lit in ((2, False), (3, True), (2, True)):
        await overlapping(0.4, *[press] * presses)
        await asyncio.sleep(75)
        assert (site.sim.power.lit, failures()) == (lit, [])


@on_each_protocol
async def test_a_switch_toggles_from_the_last_wish_or_else_the_truth(install, failures):
    site = await install(on=False)
    toggle = partial(site.rig.call, "switch.toggle", "picture_mute")
    await site.turn(on=True)
    await site.mute(True)
    await toggle()
    await asyncio.sleep(45)
    assert not site.sim.peek("picture_mute")

    await overlapping(0.01, toggle, toggle, toggle)
    await asyncio.sleep(5)
    assert site.sim.peek("picture_mute")

    await site.lull()
    site.sim.poke("picture_mute", 0)
    await toggle()
    await asyncio.sleep(5)
    assert (site.sim.peek("picture_mute"), failures()) == (1, [])


@on_each_make
async def test_a_level_is_for_what_the_remote_has_just_chosen(install, unit, failures):
    site = await install()
    sim = site.sim
    for choose in (
        partial(pick_mode_by_remote, site, 1),
        partial(sim.poke, "input", [*unit.sources.values()][1]),
    ):
        await site.heard(modes_of(unit).key)
        await asyncio.sleep(1)
        choose()
        chosen = sim.context()
        sim.landed.clear()
        await asyncio.sleep(0.5)
        await site.set_level("brightness", 11)
        await asyncio.sleep(20)
        assert (sim.peek("brightness"), failures()) == (11, [])
        assert {(write.input, write.mode) for write in sim.landed} == {chosen}
