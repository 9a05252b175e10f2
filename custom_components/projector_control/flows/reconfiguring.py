"""Giving an entry a new connection, a corrected model or a spare projector."""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from homeassistant.config_entries import SOURCE_IGNORE, ConfigEntry, ConfigFlowResult
from homeassistant.const import CONF_DEVICE, CONF_HOST, CONF_LOCATION, CONF_MODEL
from homeassistant.util import dt as dt_util

from ..client import (
    MODELS,
    Found,
    driver_for,
    nameplate_of,
    quote,
    same_unit,
    without_credentials,
)
from ..const import (
    CONF_IDENTITY,
    CONF_MAC_ADDRESS,
    CONF_MODEL_NAME,
    CONF_REPLACED_AT,
    CONF_SERIAL_NUMBER,
    CONF_SOLD_AS,
    DOMAIN,
)
from ..runtime.device import name_of
from ..runtime.entry_data import table_of, unit_id_of
from ..runtime.handover import async_forget_unit, clear_nameplate, options_for
from ..runtime.markdown import escape
from ..runtime.titles import following_title, maker_and_model
from . import forms
from .adding import AddingFlow
from .base import UserInput
from .candidate import Candidate, carry_over
from .spare import is_another_unit

# These belong to the entry and to its room, whichever unit it has.
_KEPT = (CONF_IDENTITY, CONF_LOCATION, CONF_REPLACED_AT)


class ReconfiguringFlow(AddingFlow):
    """Changes an entry for its own projector at once, and for another after asking."""

    _spare: Candidate
    _said_to_be_spare = False

    async def async_step_spare(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Take its owner's word for a spare, since many units cannot be told apart."""
        self._said_to_be_spare = True
        return self.async_show_menu(step_id="spare", menu_options=["network", "serial"])

    def _is_spare(self, entry: ConfigEntry, told: Mapping[str, Any]) -> bool:
        if self._said_to_be_spare and not same_unit(entry.data, told):
            return True
        return is_another_unit(self.hass, entry, told)

    async def _async_finish(
        self, found: Found, *, chosen: bool = True, as_spare: Found | None = None
    ) -> ConfigFlowResult:
        """Make or change the entry.

        `as_spare` is what was found, less any model that is only the entry's old one.
        """
        entry = self._entry
        examined = carry_over(entry, found) if entry else found
        candidate = await Candidate.async_examine(self.hass, examined, chosen=chosen)
        candidate = candidate.with_hints(self._hints)
        if entry is None:
            return await self._async_create(candidate)
        await self._async_refuse_alias(candidate)
        self._refuse_duplicate(candidate)
        if not self._is_spare(entry, candidate.data):
            data = {**_kept(entry), **nameplate_of(entry.data), **candidate.data}
            return self._update(entry, data, unit_id_of(data) or entry.unique_id)
        # Examine it again, without what was learned of the entry's own unit.
        spare = await Candidate.async_examine(
            self.hass, as_spare or found, chosen=chosen
        )
        self._spare = spare if as_spare else spare.with_hints(self._hints)
        return await self.async_step_replace()

    async def async_step_replace(
        self, user_input: UserInput = None
    ) -> ConfigFlowResult:
        """Name both units, and on a yes give the entry to the spare."""
        entry, spare = self._get_reconfigure_entry(), self._spare
        if user_input is None:
            return self._form(
                "replace",
                None,
                projector=escape(name_of(self.hass, entry)),
                old=escape(self._caption(entry.data)),
                new=escape(self._caption(spare.data)),
            )
        self._refuse_duplicate(spare)
        self._withdraw_offers(spare)
        entries = self.hass.config_entries
        for other in entries.async_entries(DOMAIN):
            if other.source == SOURCE_IGNORE and other.unique_id == spare.unique_id:
                await entries.async_remove(other.entry_id)
        # Unload first, because that saves the old unit's state once more.
        await entries.async_unload(entry.entry_id)
        await async_forget_unit(self.hass, entry)
        clear_nameplate(self.hass, entry)
        # The old unit's login was tried on the spare, which may use another kind.
        unused = forms.SECRETS.keys() - {driver_for(spare.model).secret}
        data = {key: value for key, value in spare.data.items() if key not in unused}
        data[CONF_REPLACED_AT] = _after_every_backup(entry)
        return self._update(entry, {**_kept(entry), **data}, spare.unique_id)

    def _caption(self, data: Mapping[str, Any]) -> str:
        """Name a unit by its model, its serial number or MAC, and where it is."""
        name = " ".join(maker_and_model(table_of(self.hass, data), data))
        mark = data.get(CONF_SERIAL_NUMBER) or data.get(CONF_MAC_ADDRESS)
        place = data.get(CONF_HOST) or without_credentials(data[CONF_DEVICE])
        return f"{quote(name)} ({', '.join(map(quote, filter(None, (mark, place))))})"

    def _update(
        self, entry: ConfigEntry, data: dict[str, Any], unique_id: str | None
    ) -> ConfigFlowResult:
        before, table = table_of(self.hass, entry.data), table_of(self.hass, data)
        names = (CONF_MODEL, CONF_MODEL_NAME, CONF_SOLD_AS)
        same_model = all(entry.data.get(key) == data.get(key) for key in names)
        entries = self.hass.config_entries
        entries.async_update_entry(
            entry,
            unique_id=unique_id,
            title=following_title(entry, before, table, data, self._others()),
            data=data,
            options=entry.options if same_model else options_for(table, entry.options),
        )
        if table.id != before.id and (told := _other_model_told(data)):
            entries.async_schedule_reload(entry.entry_id)
            return self.async_abort(
                reason="reconfigured_as_other_model",
                description_placeholders={"told": escape(told), "chosen": table.label},
            )
        return self.async_update_reload_and_abort(entry)


def _after_every_backup(entry: ConfigEntry) -> str:
    """Return the next second. Backups are dated no earlier than the last such one."""
    now = dt_util.utcnow()
    last = dt_util.parse_datetime(entry.data.get(CONF_REPLACED_AT, "")) or now
    return (max(now, last) + timedelta(seconds=1)).isoformat(timespec="seconds")


def _kept(entry: ConfigEntry) -> dict[str, Any]:
    return {key: value for key, value in entry.data.items() if key in _KEPT}


def _other_model_told(data: Mapping[str, Any]) -> str | None:
    """Return a network unit's own model name, if that leads to another table."""
    model, name = MODELS[data[CONF_MODEL]], data.get(CONF_MODEL_NAME)
    if CONF_HOST in data and name and driver_for(model).model_named(name) is not model:
        return quote(name)
    return None
