"""Gets the card into a page that was opened while Home Assistant was starting.

The frontend is served long before this integration is set up, and a page never asks
again for the extra modules that it was served without. Dashboard resources are stored,
so a page gets those from the start. This module keeps one resource among them, which
waits for the integration and then loads the card.
"""

import asyncio

from homeassistant.components.lovelace.const import LOVELACE_DATA
from homeassistant.components.lovelace.resources import ResourceStorageCollection
from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ..const import CARD_RETRY_PATH, DOMAIN
from .guard import Extra, fails_alone

# It names the resource for its owner. Later releases find the resource by it too.
_PREFIX = f"data:text/javascript,/* {DOMAIN}: "
# The address holds the script itself, since none of our files is served that early.
# It must have no `#` or `%`. It sends nothing until the integration is set up, and does
# nothing on Cast, which has no <home-assistant>. A browser remembers a failed import,
# so each try has a query of its own.
_SCRIPT = f"""
    loads the projector card after a restart */
    const app = document.querySelector('home-assistant');
    const isMissing = () => !customElements.get('projector-control-card');
    const isSetUp = () =>
        app.hass?.connected && app.hass.config?.components.includes('{DOMAIN}');
    for (let tries = 0; app && tries < 8 && isMissing(); ) {{
        await new Promise((resolve) => setTimeout(resolve, 1000 * 2 ** tries));
        if (isMissing() && isSetUp())
            await import(location.origin + '{CARD_RETRY_PATH}?' + tries++)
                .catch(console.warn);
    }}
"""
RESOURCE_URL = _PREFIX + " ".join(_SCRIPT.split())


async def async_setup_card_recovery(hass: HomeAssistant) -> None:
    """Keep the resource for as long as there is a projector."""
    resources = hass.data[LOVELACE_DATA].resources
    # Resources that the owner lists in YAML cannot be added to.
    if not isinstance(resources, ResourceStorageCollection):
        return
    one_at_a_time = asyncio.Lock()

    async def async_update() -> None:
        async with one_at_a_time:
            with fails_alone(hass, Extra.CARD_RECOVERY):
                await _async_update_resource(hass, resources)

    @callback
    def async_entry_changed(change: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.domain == DOMAIN and change is not ConfigEntryChange.UPDATED:
            hass.async_create_task(async_update(), "card resource")

    async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, async_entry_changed)
    await async_update()


async def _async_update_resource(
    hass: HomeAssistant, resources: ResourceStorageCollection
) -> None:
    """Leave one resource of this release, or none if there is no projector."""
    # This loads the stored resources. Until then the list is empty.
    await resources.async_get_info()
    is_wanted = hass.config_entries.async_has_entries(DOMAIN, include_ignore=False)
    ours = [item for item in resources.async_items() if item["url"].startswith(_PREFIX)]
    if is_wanted and [item["url"] for item in ours] == [RESOURCE_URL]:
        return
    for item in ours:
        await resources.async_delete_item(item["id"])
    if is_wanted:
        await resources.async_create_item({"res_type": "module", "url": RESOURCE_URL})
