"""A restart of Home Assistant, as far as repair notices can tell."""

import asyncio

from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component

from tests.support.bench import DOMAIN


async def restart(hass):
    """Set the integration up afresh, with the notices as they are on disk."""
    # Home Assistant takes three minutes to save its notices.
    await asyncio.sleep(200)
    stored = ir.IssueRegistry(hass)
    await stored.async_load()
    for entry in hass.config_entries.async_loaded_entries(DOMAIN):
        await hass.config_entries.async_unload(entry.entry_id)
    # A real stop unloads nothing, so forget what the unloading has left behind.
    hass.data.pop(f"{DOMAIN}_notices", None)
    ir.async_get(hass).issues = stored.issues
    hass.config.components.remove(DOMAIN)
    hass.data["setup_tasks"].pop(DOMAIN, None)
    assert await async_setup_component(hass, DOMAIN, {})
    await hass.async_block_till_done()
    await asyncio.sleep(4)
