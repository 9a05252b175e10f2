"""A turn-off is pursued until it is seen."""

import asyncio
from contextlib import suppress

from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError
import pytest

from simulator.power import Phase

from .support import notice, on, on_each_protocol, outage, pending, sent


@on_each_protocol
async def test_through_an_outage_and_a_unit_that_ignores_it(install, failures):
    site = await install()
    await site.lull()
    await outage(site.sim, 25)
    site.faults.ignore_power_off(90)
    await site.turn(on=False)
    await asyncio.sleep(70)
    assert (site.rig.state(), pending(site.rig)) == ("on", {"power": "off"})
    await asyncio.sleep(27)
    assert not site.sim.power.lit
    await asyncio.sleep(5)
    assert (pending(site.rig), failures()) == ({}, [])


@on_each_protocol
async def test_one_that_is_never_seen_becomes_a_notice(install, failures):
    site = await install()
    site.faults.ignore_power_off(320)
    await site.turn(on=False)
    await asyncio.sleep(295)
    assert not notice(site.rig, "still_on")
    await asyncio.sleep(60)
    assert notice(site.rig, "still_on").active
    assert (failures(), site.log()) == ([("power", "still_on")], ["WARNING"])
    assert site.sim.power.lit
    site.sim.switch(on=False)
    await asyncio.sleep(10)
    assert not notice(site.rig, "still_on")


@on("home-serial", "adcp-tcp")
async def test_through_a_reload_with_polling_switched_off(hass, install, failures):
    site = await install(on=False)
    hass.config_entries.async_update_entry(site.rig.entry, pref_disable_polling=True)
    await site.rig.reload()
    await site.turn(on=True)
    await site.turn(on=False)
    await site.rig.reload()
    await asyncio.sleep(40)
    assert (site.sim.power.strikes, site.sim.power.lit) == (1, False)
    site.forget()
    await asyncio.sleep(600)
    assert (site.sim.requests, failures()) == ([], [])


@on("vpl-sdcp")
@pytest.mark.parametrize(
    ("acknowledged", "downtime", "stays_lit"),
    [(True, 40, False), (True, 70, True), (False, 270, False), (False, 310, True)],
)
async def test_a_restart_takes_it_up_but_not_after_its_time(
    hass, install, hass_storage, failures, *, acknowledged, downtime, stays_lit
):
    site = await install()
    entries, entry_id = hass.config_entries, site.rig.entry.entry_id
    site.faults.ignore_power_off(10)
    site.faults.vanished = not acknowledged
    await site.turn(on=False)
    await asyncio.sleep(1)
    # What a crash would have left: nothing that is saved on the way down.
    stored = hass_storage[key := f"projector_control.memory.{entry_id}"]
    await entries.async_unload(entry_id)
    stored["data"]["saved_at"] -= downtime
    hass_storage[key] = stored
    await asyncio.sleep(10)
    site.faults.vanished = False
    await entries.async_setup(entry_id)
    await asyncio.sleep(10)
    assert site.sim.power.lit is stays_lit
    assert bool(notice(site.rig, "still_on")) is stays_lit
    assert failures() == [("power", "still_on")] * stays_lit
    await entries.async_remove(entry_id)
    assert key not in hass_storage


@on("vpl-sdcp", "hitachi-serial")
async def test_one_sent_while_it_is_unavailable(install, hass_read_only_user):
    site = await install()
    for context, stays_lit in (
        (Context(user_id=hass_read_only_user.id), True),
        (None, False),
    ):
        await outage(site.sim, 60)
        await site.rig.until(None, "unavailable")
        with suppress(HomeAssistantError):
            await site.rig.call("media_player.turn_off", context=context)
        await asyncio.sleep(70)
        assert site.sim.power.lit is stays_lit


@on("vpl-sdcp")
async def test_one_for_a_unit_without_mains_is_no_cause_for_alarm(install, failures):
    site = await install(on=False)
    await site.sim.set_mains(False)
    await site.rig.until(None, "unavailable")
    await site.turn(on=False)
    await asyncio.sleep(330)
    assert failures() == []


@on_each_protocol
async def test_a_needless_one_is_sent_and_not_kept(install, failures):
    site = await install(on=False)
    await site.turn(on=False)
    assert (sent(site.sim, "power"), pending(site.rig)) == (1, {})
    await asyncio.sleep(20)
    site.sim.switch(on=True)
    await asyncio.sleep(60)
    assert (site.sim.power.phase, failures()) == (Phase.ON, [])


@on_each_protocol
async def test_just_after_the_remote_lit_a_unit_that_reports_late(install):
    site = await install(on=False)
    site.sim.power.report_late()
    for reloads in (False, True):
        assert site.sim.switch(on=True)
        await asyncio.sleep(1)
        await site.turn(on=False)
        if reloads:
            await site.rig.reload()
        await asyncio.sleep(30)
        assert not site.sim.power.lit
        await asyncio.sleep(40)


@on("vpl-sdcp")
async def test_one_that_is_ignored_is_no_power_on(install):
    site = await install()
    await site.rig.set_options(power_on_input="input_b")
    site.faults.ignore_power_off(40)
    await site.turn(on=False)
    await asyncio.sleep(60)
    assert sent(site.sim, "input") == 0


@on("vpl-sdcp")
async def test_one_sent_before_the_first_poll(hass, install):
    site = await install()
    await hass.config_entries.async_reload(site.rig.entry.entry_id)
    assert site.rig.state() == "unavailable"
    await site.turn(on=False)
    await asyncio.sleep(5)
    assert not site.sim.power.lit


@on("vpl-sdcp")
@pytest.mark.parametrize("takes_it_back", [False, True])
async def test_one_sent_by_key_in_an_outage_after_a_reload(install, takes_it_back):
    site = await install()
    await outage(site.sim, 90)
    await site.rig.until(None, "unavailable")
    await site.rig.reload()
    await site.rig.press("power_off")
    await asyncio.sleep(10)
    if takes_it_back:
        await site.turn(on=True)
    await asyncio.sleep(90)
    assert site.sim.power.lit is takes_it_back


@on("vpl-sdcp")
async def test_disabling_the_entry_reports_it(hass, install, failures):
    site = await install(on=False)
    await site.turn(on=True)
    await site.turn(on=False)
    await hass.config_entries.async_set_disabled_by(
        site.rig.entry.entry_id, ConfigEntryDisabler.USER
    )
    assert failures() == [("power", "closed")]


@on_each_protocol
async def test_an_acknowledged_one_is_not_repeated_after_a_long_gap(install, failures):
    site = await install()
    for gap, stays_lit in ((75, True), (40, False)):
        await site.lull()
        site.faults.ignore_power_off(10)
        await site.turn(on=False)
        await outage(site.sim, gap)
        await asyncio.sleep(gap + 30)
        assert site.sim.power.lit is stays_lit
        assert bool(notice(site.rig, "still_on")) is stays_lit
    assert failures() == [("power", "still_on")]


@on("home-serial", "adcp-tcp", "pjlink")
async def test_a_lamp_that_was_lit_again_while_unloaded_stays_lit(hass, install):
    site = await install()
    await site.turn(on=False)
    await hass.config_entries.async_unload(site.rig.entry.entry_id)
    await asyncio.sleep(45)
    assert site.sim.switch(on=True)
    await asyncio.sleep(35)
    await hass.config_entries.async_setup(site.rig.entry.entry_id)
    await asyncio.sleep(30)
    assert (site.sim.power.lit, sent(site.sim, "power")) == (True, 1)
    assert notice(site.rig, "still_on")
