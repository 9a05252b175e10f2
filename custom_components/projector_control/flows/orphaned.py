"""Listing the backups of removed projectors, to delete them or to pass them on."""

from functools import partial

from homeassistant.config_entries import ConfigEntry, ConfigEntryState, ConfigFlowResult

from ..backups.orphans import Orphan, async_get_orphans
from ..backups.owners import Kinship
from ..backups.running import Activity
from ..client import BadValueError, ProjectorError
from ..runtime.device import name_of
from ..runtime.markdown import escape
from . import forms
from .base import BaseFlow, UserInput


class OrphanedFlow(BaseFlow):
    """Part of the set-up dialog, which opens even when no projector is set up."""

    _ticked: list[Orphan]

    @property
    def _ticked_list(self) -> str:
        return "\n".join(f"- {escape(forms.orphan_caption(o))}" for o in self._ticked)

    @property
    def _ticked_identities(self) -> list[str]:
        return [orphan.identity for orphan in self._ticked]

    def _takers(self) -> list[ConfigEntry]:
        """List the projectors on which all the ticked backups could be restored."""
        owners = [orphan.owner for orphan in self._ticked]
        return [
            entry
            for entry in self._others()
            if all(owner.kinship(entry.data) is not Kinship.NONE for owner in owners)
        ]

    async def async_step_orphans(
        self, user_input: UserInput = None
    ) -> ConfigFlowResult:
        """List each removed projector with its backups."""
        orphans, error = await async_get_orphans(self.hass).async_list(), None
        if user_input is not None:
            ticked = user_input[forms.CONF_ORPHANS]
            self._ticked = [each for each in orphans if each.identity in ticked]
            if self._ticked:
                return await self.async_step_orphans_ticked()
            error = BadValueError("nothing_ticked")
        return self._form("orphans", forms.orphans(orphans), error)

    async def async_step_orphans_ticked(
        self, user_input: UserInput = None
    ) -> ConfigFlowResult:
        """Ask what to do with them."""
        ways = ["give_orphans"] if self._takers() else []
        return self.async_show_menu(
            step_id="orphans_ticked",
            menu_options=[*ways, "delete_orphans"],
            description_placeholders={"projectors": self._ticked_list},
        )

    async def async_step_delete_orphans(
        self, user_input: UserInput = None
    ) -> ConfigFlowResult:
        """Delete them after a confirmation."""
        if user_input is None:
            return self._form("delete_orphans", None, projectors=self._ticked_list)
        await async_get_orphans(self.hass).async_delete(self._ticked_identities)
        return self.async_abort(reason="orphans_deleted")

    async def async_step_give_orphans(
        self, user_input: UserInput = None
    ) -> ConfigFlowResult:
        """Add them to the backups of a projector."""
        entries, error = {entry.entry_id: entry for entry in self._takers()}, None
        if user_input and (entry := entries.get(user_input[forms.CONF_PROJECTOR])):
            try:
                await self._async_give(entry)
            except ProjectorError as failure:
                error = failure
            else:
                return self.async_abort(
                    reason="orphans_given",
                    description_placeholders={
                        "projector": escape(name_of(self.hass, entry))
                    },
                )
        names = {key: name_of(self.hass, entry) for key, entry in entries.items()}
        return self._form("give_orphans", forms.projector(names), error)

    async def _async_give(self, entry: ConfigEntry) -> None:
        orphans = async_get_orphans(self.hass)
        give = partial(orphans.async_give, self._ticked_identities, entry)
        if entry.state is ConfigEntryState.LOADED:
            # It runs as a job, since a save or a restore writes to the same files.
            await entry.runtime_data.backups.job.async_run(Activity.IDLE, give)
        else:
            await give()
