"""The base of every set-up flow: showing forms, and refusing duplicates."""

from collections.abc import Mapping
from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigFlow, ConfigFlowResult
from homeassistant.const import CONF_HOST
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers.translation import async_get_translations
import probatio

from ..client import Connection, ProjectorError
from ..const import DOMAIN
from . import forms
from .aliases import async_same_host
from .candidate import Candidate, is_entry_of

type UserInput = dict[str, Any] | None


class BaseFlow(ConfigFlow):
    """Holds what has been typed and heard of one projector."""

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

    async def _async_text(self, category: str, key: str) -> str:
        """Return a text in Home Assistant's language, for use inside another."""
        language = self.hass.config.language
        texts = await async_get_translations(self.hass, language, category, {DOMAIN})
        return texts[f"component.{DOMAIN}.{category}.{key}"]

    def _others(self) -> list[ConfigEntry]:
        entries = self._async_current_entries(include_ignore=False)
        return [entry for entry in entries if entry is not self._entry]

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

    def _withdraw_offers(self, candidate: Candidate) -> None:
        """Abort the discovery flows for this host. Their unique id may differ."""
        for flow in self._async_in_progress():
            offer = flow["context"].get("title_placeholders", {})
            if CONF_HOST in offer and offer[CONF_HOST] == candidate.connection.host:
                self.hass.config_entries.flow.async_abort(flow["flow_id"])
