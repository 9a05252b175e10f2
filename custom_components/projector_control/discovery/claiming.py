"""Gives a projector the orphaned backups that its nameplate proves to be its own."""

import asyncio

from homeassistant.core import callback

from ..backups.manager import Activity
from ..backups.orphans import async_get_orphans
from ..client import ProjectorError
from ..const import LOGGER
from ..coordinator import ProjectorCoordinator
from ..runtime.entry_data import unit_id_of

_IDLE_CHECK = 1.0


@callback
def async_claim_backups(coordinator: ProjectorCoordinator) -> None:
    """Look for them in the background, if the unit has a serial number or a MAC."""
    entry = coordinator.config_entry
    if unit_id_of(entry.data):
        work = _async_claim(coordinator)
        entry.async_create_background_task(coordinator.hass, work, "claim backups")


async def _async_claim(coordinator: ProjectorCoordinator) -> None:
    entry, orphans = coordinator.config_entry, async_get_orphans(coordinator.hass)
    found = await orphans.async_list()
    if not (own := [o.identity for o in found if o.owner.has_nameplate(entry.data)]):
        return
    # A save or a restore writes to the same files.
    while coordinator.backups.activity is not Activity.IDLE:  # noqa: ASYNC110
        await asyncio.sleep(_IDLE_CHECK)
    try:
        await orphans.async_give(own, entry)
    except ProjectorError as error:
        LOGGER.warning("Earlier backups of %s were not moved: %s", entry.title, error)
