"""What every way of adding a projector shares: its forms, and its end."""

from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigFlow, ConfigFlowResult
from homeassistant.data_entry_flow import AbortFlow
import voluptuous as vol

from ..client import Advertisement, Connection, Found, ProjectorError
from ..const import CONF_IDENTITY
from ..entry_data import unit_id_of
from . import forms
from .candidate import Candidate, occupies

type UserInput = dict[str, Any] | None


class BaseFlow(ConfigFlow):
    """Makes or updates an entry for a projector that has answered."""

    def __init__(self) -> None:
        self._entry: ConfigEntry | None = None
        """The entry that is being reconfigured."""
        self._typed: dict[str, Any] = {}
        self._connection = Connection()
        self._heard: Advertisement | None = None

    def _form(
        self,
        step: str,
        schema: vol.Schema | None,
        error: ProjectorError | None = None,
        **placeholders: str,
    ) -> ConfigFlowResult:
        """Show a form with what was typed, though never with a secret."""
        errors = {}
        if error is not None:
            errors["base"] = error.key if error.key in forms.ERRORS else "unexpected"
            placeholders |= {"valid": error.details.get("valid", "")}
            placeholders |= {"cause": error.key.replace("_", " ")}
        if schema is not None and schema not in forms.SECRETS.values():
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

    def _is_taken(self, found: Found | Candidate) -> bool:
        return any(occupies(e, found.connection, found.model) for e in self._others())

    def _refuse_duplicate(self, candidate: Candidate) -> None:
        if unique_id := candidate.unique_id:
            # An entry that still names this address may be another unit's, which moved.
            if any(entry.unique_id == unique_id for entry in self._others()):
                raise AbortFlow("already_configured")
        elif self._is_taken(candidate):
            raise AbortFlow("already_configured")

    async def _async_finish(self, found: Found) -> ConfigFlowResult:
        if found.connection.device and self._is_taken(found):
            raise AbortFlow("already_configured")
        candidate = await Candidate.async_examine(self.hass, found)
        self._refuse_duplicate(candidate)
        unique_id = candidate.unique_id
        if entry := self._entry:
            refuse_another_unit(entry, unique_id)
            return self.async_update_reload_and_abort(
                entry,
                unique_id=unique_id or entry.unique_id,
                data={CONF_IDENTITY: entry.data[CONF_IDENTITY], **candidate.data},
            )
        heard = self._heard
        await self.async_set_unique_id(
            unique_id or (heard.unique_id if heard else None), raise_on_progress=False
        )
        return self.async_create_entry(
            title=candidate.title(heard.location if heard else ""),
            data={CONF_IDENTITY: candidate.identity(self._others()), **candidate.data},
            description=candidate.caveat,
        )


def refuse_another_unit(entry: ConfigEntry, unique_id: str | None) -> None:
    """Keep an entry with the unit that it was made for."""
    known = unit_id_of(entry.data)
    if known and unique_id and unique_id != known:
        raise ProjectorError("other_projector")
