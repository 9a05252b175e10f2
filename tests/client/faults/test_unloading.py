"""Unloading, reloading and cancelling in mid-exchange."""

import asyncio
from contextlib import suppress
import os
from pathlib import Path

from homeassistant.exceptions import HomeAssistantError

from custom_components.projector_control.runtime.entry_data import async_visit
from simulator.faults import Mishap
from tests.support.units import Serial

from .site import on_every


def held_open(site):
    """Count what Home Assistant has open to the projector."""
    if not isinstance(site.unit.wire, Serial):
        return len(site.port.connections)
    device, count = site.port.path.stat(), 0
    for descriptor in Path("/dev/fd").iterdir():
        with suppress(OSError):
            count += os.path.samestat(os.fstat(int(descriptor.name)), device)
    # The simulator has one itself.
    return count - 1


async def in_mid_exchange(site, mishap):
    """Start a read, and return its task once the projector has heard it."""
    await site.lull()
    item = site.unit.numbers[0]
    site.faults.plan(mishap, item)
    call = asyncio.create_task(site.rig.get(item))
    await site.heard(item)
    return call


@on_every()
async def test_unload_and_reload(hass, install):
    site = await install()
    entries, entry_id = hass.config_entries, site.rig.entry.entry_id
    for mishap in (Mishap.LATE, Mishap.LOST):
        call = await in_mid_exchange(site, mishap)
        waiting = asyncio.create_task(site.mute(True))
        await asyncio.sleep(0.01)
        assert held_open(site) == 1
        site.forget()
        if mishap is Mishap.LATE:
            assert await entries.async_reload(entry_id)
        else:
            assert await entries.async_unload(entry_id)
            await asyncio.sleep(0.01)
            assert held_open(site) == 0
            assert not [t for t in asyncio.all_tasks() if "projector" in t.get_name()]
            await asyncio.sleep(60)
            assert site.sim.requests == []
            assert await entries.async_setup(entry_id)
        with suppress(HomeAssistantError):
            assert await call == 21
        [error] = await asyncio.gather(waiting, return_exceptions=True)
        assert error.translation_key == "closed"
        await asyncio.sleep(10)
        site.assert_true()
        assert set(site.history("power_state")) == {"unavailable", "on"}
        assert (site.commands(), site.log()) == ([], [])


@on_every()
async def test_cancel(install):
    site = await install()
    for mishap in (None, Mishap.LATE, Mishap.LOST):
        call = await in_mid_exchange(site, mishap)
        waiting = asyncio.create_task(site.press())
        await asyncio.sleep(0.01)
        call.cancel()
        waiting.cancel()
        assert await site.rig.get(site.unit.numbers[1]) == 6
        await asyncio.sleep(6)
        assert (site.commands(), site.changes, site.log()) == ([], [], [])


@on_every(Serial)
async def test_a_port_is_not_opened_again_before_it_is_free(hass, install):
    site = await install()
    call = await in_mid_exchange(site, Mishap.LATE)
    unloading = asyncio.create_task(
        hass.config_entries.async_remove(site.rig.entry.entry_id)
    )
    await asyncio.sleep(0.1)
    async with async_visit(hass, site.rig.entry.data) as projector:
        assert await projector.read("brightness") == 6
    await asyncio.gather(call, unloading)
