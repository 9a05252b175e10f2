"""The base of every set-up flow: showing forms, and creating the entry."""

from collections.abc import Mapping
from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigFlow, ConfigFlowResult
from homeassistant.const import CONF_HOST, CONF_LOCATION
from homeassistant.data_entry_flow import AbortFlow
import probatio

from ..client import Connection, Found, ProjectorError, nameplate_of, same_unit
from ..const import CONF_IDENTITY, CONF_MAC_ADDRESS
from ..discovery.listener import async_get_listener, heard_data
from ..runtime.entry_data import unit_id_of
from ..runtime.titles import free_title
from . import forms
from .aliases import async_same_host
from .candidate import Candidate, carry_over, is_entry_of, occupies

type UserInput = dict[str, Any] | None

_KEPT = (CONF_IDENTITY, CONF_LOCATION)


class BaseFlow(ConfigFlow):
    """Makes or updates an entry for a projector that has answered."""

    def __init__(self) -> None:
        self._entry: ConfigEntry | None = None
        """The entry that is being reconfigured."""
        self._typed: dict[str, Any] = {}
        self._connection = Connection()
        self._hints: dict[str, Any] = {}
        """What discovery or its owner said of the projector that is being added."""

    def _form(
        self,
        step: str,
        schema: probatio.Schema | None,
        error: ProjectorError | None = None,
        **placeholders: str,
    ) -> ConfigFlowResult:
        """Show a form with what was typed, though never with a secret."""
        errors = {}
        if error is not None:
            errors["base"] = forms.error_key(error)
            placeholders |= forms.error_placeholders(error)
        if schema is not None and forms.SECRETS.keys().isdisjoint(schema.schema):
            schema = self.add_suggested_values_to_schema(schema, self._typed)
        return self.async_show_form(
            step_id=step,
            data_schema=schema,
            errors=errors,
            description_placeholders=placeholders,
        )

    def _others(self) -> list[ConfigEntry]:
        entries = self._async_current_entries(include_ignore=False)
        return [entry for entry in entries if entry is not self._entry]

    def _is_taken(self, found: Found) -> bool:
        return any(occupies(e, found.connection, found.model) for e in self._others())

    def _has_entry(self, data: Mapping[str, Any]) -> bool:
        return any(is_entry_of(entry, data) for entry in self._others())

    def _refuse_duplicate(self, candidate: Candidate) -> None:
        if self._has_entry(candidate.data):
            raise AbortFlow("already_configured")

    async def _async_refuse_alias(self, candidate: Candidate) -> None:
        """Abort if an entry has this projector under another host name or address."""
        data = candidate.data
        for entry in self._others():
            ours, theirs = data.get(CONF_HOST), entry.data.get(CONF_HOST)
            if (
                ours
                and theirs
                and is_entry_of(entry, {**data, CONF_HOST: theirs})
                and await async_same_host(ours, theirs)
            ):
                raise AbortFlow("already_configured")

    async def _async_finish(
        self, found: Found, *, chosen: bool = True
    ) -> ConfigFlowResult:
        if found.connection.device and self._is_taken(found):
            raise AbortFlow("already_configured")
        if entry := self._entry:
            found = carry_over(entry, found)
        candidate = await Candidate.async_examine(self.hass, found, chosen=chosen)
        candidate = candidate.with_hints(self._hints)
        if entry:
            await self._async_refuse_alias(candidate)
            return self._update(entry, candidate)
        return await self._async_create(candidate)

    async def _async_create(self, candidate: Candidate) -> ConfigFlowResult:
        for heard in async_get_listener(self.hass).heard.values():
            if heard.host == candidate.connection.host:
                candidate = candidate.with_hints(heard_data(heard))
        await self._async_refuse_alias(candidate)
        identity = await candidate.async_identity(self.hass)
        self._refuse_duplicate(candidate)
        self._withdraw_offers(candidate)
        await self.async_set_unique_id(candidate.unique_id, raise_on_progress=False)
        return self.async_create_entry(
            title=free_title(candidate.model, candidate.data, self._others()),
            data={CONF_IDENTITY: identity, **candidate.data},
            description=candidate.caveat,
        )

    def _withdraw_offers(self, candidate: Candidate) -> None:
        """Abort the discovery flows for this host. Their unique id may differ."""
        for flow in self._async_in_progress():
            offer = flow["context"].get("title_placeholders", {})
            if CONF_HOST in offer and offer[CONF_HOST] == candidate.connection.host:
                self.hass.config_entries.flow.async_abort(flow["flow_id"])

    def _update(self, entry: ConfigEntry, candidate: Candidate) -> ConfigFlowResult:
        self._refuse_duplicate(candidate)
        _refuse_another_unit(entry, candidate.data)
        kept = {k: v for k, v in entry.data.items() if k in _KEPT}
        data = {**kept, **nameplate_of(entry.data), **candidate.data}
        return self.async_update_reload_and_abort(
            entry, unique_id=unit_id_of(data) or entry.unique_id, data=data
        )


def _refuse_another_unit(entry: ConfigEntry, told: Mapping[str, Any]) -> None:
    """Raise if the projector that answered is not the entry's own."""
    if same_unit(entry.data, told) is not False:
        return
    # A repair can change the MAC. Accept that if the host and the nameplate match.
    label = {**told, CONF_MAC_ADDRESS: None}
    if told.get(CONF_HOST) != entry.data.get(CONF_HOST) or not same_unit(
        entry.data, label
    ):
        raise ProjectorError("other_projector")
