"""Making the entry, with the backups that an earlier entry has left."""

from homeassistant.config_entries import SOURCE_IMPORT, ConfigFlowResult
from homeassistant.util.ulid import ulid_now

from ..backups.orphans import Orphan, async_get_orphans
from ..backups.owners import Kinship, natural_identities
from ..const import CONF_IDENTITY, CONF_REPLACED_AT
from ..discovery.listener import async_get_listener, heard_data
from ..runtime.markdown import escape
from ..runtime.titles import free_title
from . import forms
from .base import BaseFlow, UserInput
from .candidate import Candidate

BACKUPS_NOTE = "backups"
"""The placeholder that says where to find backups which were not offered."""


class AddingFlow(BaseFlow):
    """Asks about orphaned backups only if they may or may not be this unit's."""

    _newcomer: Candidate

    async def _async_create(self, candidate: Candidate) -> ConfigFlowResult:
        for heard in async_get_listener(self.hass).heard.values():
            if heard.host == candidate.connection.host:
                candidate = candidate.with_hints(heard_data(heard))
        await self._async_refuse_alias(candidate)
        self._refuse_duplicate(candidate)
        self._newcomer = candidate
        kin = await self._async_kin()
        own = next(iter(kin[Kinship.SAME_UNIT]), None)
        # One of a batch has no dialog of its own.
        if kin[Kinship.POSSIBLY_SAME] and not own and self.source != SOURCE_IMPORT:
            return await self.async_step_earlier_backups()
        unoffered = kin[Kinship.POSSIBLY_SAME] + kin[Kinship.SAME_MODEL]
        return await self._async_make_entry(kin, own, unoffered)

    async def _async_kin(self) -> dict[Kinship, list[Orphan]]:
        """Sort all orphans by what their owner is to the new projector."""
        data = self._newcomer.data
        kin: dict[Kinship, list[Orphan]] = {kinship: [] for kinship in Kinship}
        for orphan in await async_get_orphans(self.hass).async_list(data):
            kin[orphan.owner.kinship(data)].append(orphan)
        return kin

    async def async_step_earlier_backups(
        self, user_input: UserInput = None
    ) -> ConfigFlowResult:
        """Ask whether this is one of the removed projectors that left backups."""
        kin, new = await self._async_kin(), self._newcomer
        offered = kin[Kinship.POSSIBLY_SAME]
        if user_input is None:
            name = escape(free_title(new.model, new.data, ()))
            return self._form("earlier_backups", forms.orphan(offered), projector=name)
        picked = user_input[forms.CONF_ORPHAN]
        chosen = next((each for each in offered if each.identity == picked), None)
        return await self._async_make_entry(kin, chosen, kin[Kinship.SAME_MODEL])

    async def _async_make_entry(
        self,
        kin: dict[Kinship, list[Orphan]],
        own: Orphan | None,
        unoffered: list[Orphan],
    ) -> ConfigFlowResult:
        """Make the entry. With an orphan's identity it has that orphan's backups."""
        candidate, note = self._newcomer, ""
        if unoffered:
            note = "\n\n" + await self._async_text("common", "backups_waiting")
        self._refuse_duplicate(candidate)
        self._withdraw_offers(candidate)
        await self.async_set_unique_id(candidate.unique_id, raise_on_progress=False)
        data = dict(candidate.data)
        if own and own.owner.replaced_at:
            data[CONF_REPLACED_AT] = own.owner.replaced_at
        taken = {entry.data[CONF_IDENTITY] for entry in self._others()}
        taken |= {o.identity for group in kin.values() for o in group if o is not own}
        wanted = [own.identity] if own else natural_identities(data)
        identity = next((i for i in wanted if i not in taken), ulid_now().lower())
        return self.async_create_entry(
            title=free_title(candidate.model, data, self._others()),
            data={CONF_IDENTITY: identity, **data},
            description=candidate.caveat,
            description_placeholders={BACKUPS_NOTE: note},
        )
