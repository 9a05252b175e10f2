"""Nothing is written to a unit that is not ours, and a refused login is not final."""

import asyncio
from contextlib import suppress

from homeassistant.config_entries import SOURCE_REAUTH
from homeassistant.exceptions import HomeAssistantError
import pytest

from simulator.faults import Mishap, Refusal
from simulator.hitachi import Hitachi
from simulator.pjlink import PjLink
from simulator.sony_adcp import SonyAdcp
from simulator.sony_vpl import SonyVpl
from tests.support.checks import fails, writes

from .support import notice, on


def twin_with_another_mac():
    sim = SonyVpl("VPL-PX41")
    sim.mac = bytes.fromhex("020000000099")
    return sim


STRANGERS = {
    "serial": lambda: SonyVpl("VPL-PX41", serial_number=2),
    "model": lambda: SonyVpl("VPL-FX52"),
    "mac": twin_with_another_mac,
}


async def hand_over(bench, sim, rig, kind, outage):
    host = rig.entry.data["host"]
    await sim.ports[0].move(bench.host())
    await asyncio.sleep(outage)
    stranger = bench.sim(STRANGERS[kind]())
    stranger.power.jump(on=True)
    stranger.faults.plan(Mishap.LOST, "serial_number")
    await stranger.serve_sdcp(host)
    return stranger


@pytest.mark.parametrize("kind", STRANGERS)
@pytest.mark.parametrize(("outage", "later"), [(6, 0), (60, 20), (0, 300)])
async def test_a_stranger_receives_no_write(bench, vpl, kind, outage, later):
    sim, rig = await vpl()
    stranger = await hand_over(bench, sim, rig, kind, outage)
    await asyncio.sleep(later)
    for call in (
        rig.set("contrast", 7),
        rig.action("send_raw", command="00 00 10 00 07"),
    ):
        with fails("other_projector"):
            await call
    await rig.set("power", False)
    # A stranger that is known stays one when it refuses to say who it is.
    stranger.faults.items = dict.fromkeys(
        ("serial_number", "model_name", "mac_address"), Refusal.NOW
    )
    await asyncio.sleep(30)
    assert (rig.state(), writes(stranger)) == ("unavailable", [])

    await stranger.close()
    await sim.ports[0].move(rig.entry.data["host"])
    await asyncio.sleep(10)
    assert not sim.power.lit


async def test_with_polling_off_an_old_proof_is_renewed(hass, bench, vpl):
    sim, rig = await vpl()
    hass.config_entries.async_update_entry(rig.entry, pref_disable_polling=True)
    await rig.reload()
    await hand_over(bench, sim, rig, "serial", outage=400)
    with fails("other_projector"):
        await rig.press("menu")


async def test_a_restore_checks_the_unit_first(bench, vpl):
    sim, rig = await vpl()
    await rig.action("save_backup", name="a")
    stranger = await hand_over(bench, sim, rig, "serial", outage=0)
    stranger.poke("contrast", 7)
    with suppress(HomeAssistantError):
        await rig.action("restore_backup", name="a")
    assert writes(stranger) == []


@on("adcp-tcp")
async def test_a_lock_out_passes_and_so_does_the_request(hass, install):
    site = await install()

    def asking():
        return list(site.rig.entry.async_get_active_flows(hass, {SOURCE_REAUTH}))

    site.sim.logins.lock_out(1800)
    for connection in list(site.port.connections):
        connection.hang_up(reset=False)
    await asyncio.sleep(1770)
    for _ in range(20):
        with fails("wrong_password"):
            await site.rig.get("contrast")
        await asyncio.sleep(1)
    assert asking()
    assert site.port.accepted <= 9
    assert site.log() == ["ERROR"]
    await site.rig.until(None, "on", timeout=620)
    assert not asking()


async def test_a_hung_service_gets_a_notice_until_it_answers(bench):
    adcp = bench.sim(SonyAdcp())
    adcp.power.jump(on=True)
    await adcp.serve_adcp(host := bench.host())
    await bench.sim(SonyVpl("VPL-VW295ES", like="VPL-VW520ES")).serve_sdcp(host)
    rig = await bench.add_network(host)
    adcp.faults.vanished = True
    await asyncio.sleep(60)
    assert notice(rig, "service_hung").translation_placeholders["service"] == "ADCP"
    adcp.faults.vanished = False
    await rig.until(None, "on")
    assert not notice(rig, "service_hung")


HIDERS = on("vpl-sdcp", "adcp-tcp", "pjlink")
IDENTITY = (
    *("serial_number", "model_name", "mac_address"),
    *("serialnum", "modelname", "model", "name"),
)


def hide_in_standby(sim, refusal=Refusal.NOW):
    """Have a simulator withhold its identity whenever its lamp is out."""

    def follow():
        hidden = () if sim.power.lit else IDENTITY
        sim.faults.items = dict.fromkeys(hidden, refusal)
        sim.later(0.5, follow)

    follow()


async def try_to_turn_on(rig):
    with suppress(HomeAssistantError):
        await rig.call("media_player.turn_on")
    await asyncio.sleep(60)


@HIDERS
@pytest.mark.parametrize("refusal", [Refusal.NOW, Refusal.SILENCE])
@pytest.mark.parametrize("restart", [False, True])
async def test_a_stranger_that_hides_in_standby_is_not_lit(
    hass, bench, install, unit, refusal, restart
):
    site = await install(on=False)
    rig, host = site.rig, site.port.host
    await site.port.move(bench.host())
    await rig.until(None, "unavailable")
    stranger = bench.sim(unit.simulator(serial_number=7654321))
    hide_in_standby(stranger, refusal)
    await unit.wire.serve(stranger, host)
    if restart:
        await rig.reload()
    await asyncio.sleep(120)
    await try_to_turn_on(rig)
    assert (rig.state(), writes(stranger)) == ("unavailable", [])

    await stranger.close()
    await site.port.move(host)
    await rig.until(None, "off")
    await try_to_turn_on(rig)
    assert site.sim.power.lit


@HIDERS
@pytest.mark.parametrize("starting", [False, True])
async def test_ours_that_always_hides_in_standby_is_lit(bench, unit, starting):
    sim = bench.sim(unit.simulator())
    hide_in_standby(sim)
    if starting:
        sim.switch(on=True)
    else:
        sim.power.jump(on=True)
    await asyncio.sleep(1)
    _, rig = await unit.wire.install(bench, sim)
    await asyncio.sleep(120)
    await rig.call("media_player.turn_off")
    await rig.until("power_state", "standby", timeout=300)
    await rig.reload()
    await try_to_turn_on(rig)
    assert sim.power.lit


@HIDERS
async def test_ours_that_begins_to_hide_after_a_show_is_lit(install):
    site = await install(on=False)
    await try_to_turn_on(site.rig)
    hide_in_standby(site.sim)
    await asyncio.sleep(300)
    await site.rig.call("media_player.turn_off")
    await asyncio.sleep(600)
    await site.rig.reload()
    await try_to_turn_on(site.rig)
    assert site.sim.power.lit


@HIDERS
async def test_ours_that_begins_to_hide_unseen_is_trusted_once_lit_by_hand(install):
    site = await install(on=False)
    sim, rig = site.sim, site.rig
    hide_in_standby(sim)
    await rig.until(None, "unavailable", timeout=400)
    sim.switch(on=True)
    await asyncio.sleep(90)
    await rig.call("media_player.turn_off")
    await rig.until("power_state", "standby", timeout=300)
    await rig.reload()
    await try_to_turn_on(rig)
    assert sim.power.lit


@pytest.mark.parametrize("change", ["hides", "renamed", "pjlink off"])
async def test_only_a_hitachi_that_refuses_to_tell_is_a_stranger(bench, change):
    sim = bench.sim(Hitachi("network"))
    await sim.serve_tcp(host := bench.host())
    pjlink = bench.sim(PjLink("CP-EX301N", beside=sim))
    await pjlink.serve_pjlink(host)
    rig = await bench.add_network(host)
    await asyncio.sleep(30)
    if change == "hides":
        hide_in_standby(pjlink)
    elif change == "renamed":
        pjlink.name = "Room 4"
    else:
        await pjlink.ports[0].close()
    await rig.reload()
    await try_to_turn_on(rig)
    assert sim.power.lit == (change != "hides")
