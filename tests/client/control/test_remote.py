"""The power key of the remote, beside the other keys."""

import asyncio

from homeassistant.exceptions import HomeAssistantError
import pytest

from custom_components.projector_control.client.control import wake

from .support import on, pending


@on("adcp-tcp")
async def test_only_the_power_key_ends_the_pursuit_of_a_turn_off(install, failures):
    site = await install()
    site.faults.ignore_power_off(60)
    await site.turn(on=False)
    await asyncio.sleep(25)
    await site.rig.press("menu", "up")
    await asyncio.sleep(1)
    assert pending(site.rig) == {"power": "off"}
    await site.rig.press("power_toggle")
    await asyncio.sleep(1)
    assert (pending(site.rig), failures()) == ({}, [])


@on("adcp-tcp")
async def test_only_the_power_key_wakes_a_silent_unit(install, monkeypatch):
    site = await install(leaves_network_in_standby=True)
    port = await site.sim.serve_wake_on_lan(site.port.host)
    monkeypatch.setattr(wake, "PORT", port.port)
    await site.turn(on=False)
    await site.rig.until("power_state", "standby", timeout=180)
    with pytest.raises(HomeAssistantError):
        await site.rig.press("menu")
    await asyncio.sleep(10)
    assert not site.sim.power.lit
    await site.rig.press("power_toggle")
    await site.rig.until("power_state", "on")
    assert site.sim.power.lit


@on("vpl-sdcp", "hitachi-serial")
async def test_a_step_goes_one_way_by_one(install, unit):
    site = await install()
    item = unit.items.get("volume", "volume")
    site.sim.poke(item, 10)
    for action, expected in (("down", 9), ("down", 8), ("up", 9)):
        await site.rig.call(f"media_player.volume_{action}")
        await asyncio.sleep(2)
        assert site.sim.peek(item) == expected
