"""Gives a projector the orphaned backups that its nameplate proves to be its own."""

import asyncio
from functools import partial

from homeassistant.core import callback

from ..backups.orphans import async_get_orphans
from ..backups.running import Activity
from ..client import NotNowError, ProjectorError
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
    give = partial(orphans.async_give, own, entry)
    while True:
        try:
            # It runs as a job, since a save or a restore writes to the same files.
            await coordinator.backups.job.async_run(Activity.IDLE, give)
        except NotNowError:
            await asyncio.sleep(_IDLE_CHECK)
            continue
        except ProjectorError as error:
            title = entry.title
            LOGGER.warning("Earlier backups of %s were not moved: %s", title, error)
        return
