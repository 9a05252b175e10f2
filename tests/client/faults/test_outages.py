"""The projector, or the way to it, is gone for a while."""

import asyncio
from contextlib import ExitStack
from pathlib import Path

from homeassistant.config_entries import ConfigEntryState
import serialx
from serialx.platforms.serial_socket import SocketSerial, SocketSerialTransport

from simulator.power import now
from tests.support.checks import fails
from tests.support.units import Bridge, Network, Serial

from .site import on_every

TROUBLESHOOTING = Path(__file__).parents[3] / "docs" / "troubleshooting.md"
PROXY_SCHEME = "esphome-hass://"


def all_unavailable(site):
    return set(site.states().values()) == {"unavailable"}


@on_every()
async def test_no_mains_at_start(hass, install):
    site = await install()
    entry, entities = site.rig.entry, site.states().keys()
    await hass.config_entries.async_unload(entry.entry_id)
    await site.sim.set_mains(False)

    started = now()
    await hass.config_entries.async_setup(entry.entry_id)
    await hass.async_block_till_done()
    assert now() == started
    assert entry.state is ConfigEntryState.LOADED
    assert not any(site.rig.attributes(key).get("restored") for key in entities)
    assert all_unavailable(site)

    site.forget()
    await asyncio.sleep(1800)
    assert site.changes == []
    await site.sim.set_mains(True)
    await site.rig.until("power_state", "standby", timeout=10)
    assert site.history("media_player") == ["off"]
    assert site.log() == ["INFO", "INFO"]


@on_every()
async def test_it_vanishes(install):
    site = await install()
    before = site.states()
    # At each point of the poll cycle, the first being in mid-exchange.
    for moment, length in ((0, 600), (0.07, 31), (0.3, 33), (2, 35), (4.9, 37)):
        await site.next_poll()
        await asyncio.sleep(moment)
        site.forget()
        site.faults.vanished = True
        await site.rig.until("power_state", "unavailable", timeout=20)
        assert all_unavailable(site)
        await asyncio.sleep(length)

        site.faults.vanished = False
        await site.rig.until("power_state", "on", timeout=10)
        await asyncio.sleep(10)
        assert site.states() == before
        assert site.history("media_player") == ["unavailable", "on"]
        assert site.log() == ["INFO", "INFO"]


@on_every(levels=True)
async def test_what_changes_in_an_outage_is_never_shown_as_it_was(install):
    site = await install()
    site.faults.vanished = True
    await site.rig.until("power_state", "unavailable")
    site.sim.poke("contrast", 30)
    site.forget()
    site.faults.vanished = False
    await site.rig.until("contrast", "30", timeout=15)
    assert "21" not in site.history("contrast")


@on_every()
async def test_it_vanishes_with_commands_waiting(install):
    site = await install()
    await site.lull()
    site.faults.vanished = True
    calls = asyncio.gather(
        site.mute(True), *(site.press() for _ in range(20)), return_exceptions=True
    )
    await site.rig.until("power_state", "unavailable", timeout=20)
    site.faults.vanished = False
    await asyncio.sleep(30)
    assert site.commands() == []
    # A key that is never answered cannot fail. The write does.
    assert (await calls)[0].translation_key in ("no_reply", "port_silent")


@on_every(Network)
async def test_it_leaves_the_network_in_standby(install, unit):
    site = await install(leaves_network_in_standby=True)
    await site.turn(on=False)
    await asyncio.sleep(300)
    assert site.history("power_state") == ["cooling", "standby"]
    assert site.history("media_player") == ["off"]
    assert site.log() == []
    await site.rig.reload()
    await asyncio.sleep(30)
    assert (site.rig.state(), site.rig.state("power_state")) == ("off", "standby")
    with fails("lost_in_standby", unit.standby_menu):
        await site.rig.get("input")
    assert unit.standby_menu in TROUBLESHOOTING.read_text()

    site.sim.switch(on=True)
    await site.rig.until(None, "on", timeout=site.sim.power.standby_lag + 10)


@on_every(Serial)
async def test_the_adapter_returns_under_another_name(install):
    site = await install()
    before, name = site.states(), site.port.path.readlink()
    await site.next_poll()
    await site.port.close()
    with fails("port_missing"):
        await site.mute(True)
    await site.rig.until("power_state", "unavailable", timeout=20)

    await site.port.replug()
    assert site.port.path.readlink() != name
    await site.rig.until("power_state", "on", timeout=10)
    await asyncio.sleep(10)
    assert site.states() == before
    assert site.log() == ["INFO", "INFO"]

    site.forget()
    await site.next_poll()
    await site.port.replug()
    await asyncio.sleep(0.01)
    await site.press()
    await asyncio.sleep(30)
    assert len(site.commands()) == 1
    assert (site.history("media_player"), site.log()) == ([], [])


@on_every(Bridge)
async def test_a_bridge_restarts_without_a_word(install):
    site = await install()
    for moment in (0, 2):
        await site.next_poll()
        await asyncio.sleep(moment)
        site.port.restart()
        await asyncio.sleep(30)
        assert site.port.connections
        assert (site.changes, site.log()) == ([], [])


@on_every(Bridge)
async def test_a_bridge_hangs_up_while_the_projector_is_answering(install):
    site = await install()
    await site.next_poll()
    site.port.hang_up()
    assert await site.rig.get("contrast") == 21
    await asyncio.sleep(30)
    assert (site.changes, site.log()) == ([], [])

    await site.lull()
    asyncio.get_running_loop().call_later(0.01, site.port.hang_up)
    with fails("port_lost", site.port.url):
        await site.rig.action("send_raw", command="01 00 10")


@on_every(Bridge)
async def test_an_esphome_proxy_loads_late(hass, install):
    site = await install()

    class Proxy(SocketSerialTransport):
        async def _connect(self, *, path, **settings):
            await super()._connect(path=site.port.url, **settings)

    # Until ESPHome has loaded, Home Assistant's own stand-in has the scheme.
    assert "usb" in hass.config.components
    with ExitStack() as handlers:
        entry = site.rig.entry
        data = {**entry.data, "device": f"{PROXY_SCHEME}esphome/1?port_name=uart"}
        hass.config_entries.async_update_entry(entry, data=data)
        await site.rig.reload()
        await asyncio.sleep(60)
        assert entry.state is ConfigEntryState.LOADED
        assert all_unavailable(site)

        handlers.callback(
            serialx.register_uri_handler(
                scheme=PROXY_SCHEME,
                unique_scheme="proxy://",
                sync_cls=SocketSerial,
                async_transport_cls=Proxy,
            )
        )
        await site.rig.until("power_state", "on", timeout=10)
        assert site.log() == ["INFO", "INFO"]
