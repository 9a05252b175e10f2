"""Naming and hiding inputs, the input at power-on, and the polling interval."""

from typing import Any

from homeassistant.config_entries import ConfigEntryState, ConfigFlowResult, OptionsFlow
from homeassistant.const import CONF_SCAN_INTERVAL, UnitOfTime
from homeassistant.data_entry_flow import section
from homeassistant.helpers.selector import (
    NumberSelector,
    NumberSelectorConfig,
    NumberSelectorMode,
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
    TextSelector,
)
import voluptuous as vol

from ..client import POLL_INTERVAL, fold, label, printable
from ..const import CONF_HIDDEN_INPUTS, CONF_INPUT_NAMES, CONF_POWER_ON_INPUT
from ..entry_data import async_make_projector
from ..sources import Sources

_INTERVAL = NumberSelector(
    NumberSelectorConfig(
        min=1,
        max=300,
        mode=NumberSelectorMode.BOX,
        unit_of_measurement=UnitOfTime.SECONDS,
    )
)


class ProjectorOptionsFlow(OptionsFlow):
    """One form, which works while the projector is unreachable too."""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show the options, and store them once they make sense."""
        entry = self.config_entry
        model = async_make_projector(self.hass, entry.data).model
        inputs = Sources(model, entry.options).names
        errors, placeholders = {}, {}
        if user_input is not None:
            names = _names_by_key(user_input.get(CONF_INPUT_NAMES, {}), inputs)
            if clash := _first_clash(names, inputs):
                errors, placeholders = {"base": "name_taken"}, {"name": clash}
            elif inputs and set(user_input.get(CONF_HIDDEN_INPUTS, ())) >= set(inputs):
                errors = {"base": "all_hidden"}
            else:
                options = {**user_input, CONF_INPUT_NAMES: names}
                if entry.state is ConfigEntryState.LOADED:
                    entry.runtime_data.async_apply_options(options)
                return self.async_create_entry(data=options)
        stored = entry.options.get(CONF_INPUT_NAMES, {})
        shown = user_input or {
            **entry.options,
            CONF_INPUT_NAMES: {label(key): name for key, name in stored.items()},
        }
        # An error shows at the top, which a long list of names scrolls out of sight.
        schema = _schema(inputs, names_folded=bool(errors))
        return self.async_show_form(
            step_id="init",
            data_schema=self.add_suggested_values_to_schema(schema, shown),
            errors=errors,
            description_placeholders=placeholders,
        )


def _schema(inputs: dict[str, str], *, names_folded: bool) -> vol.Schema:
    interval = vol.Required(CONF_SCAN_INTERVAL, default=POLL_INTERVAL)
    if not inputs:
        return vol.Schema({interval: _INTERVAL})
    options = [SelectOptionDict(value=k, label=name) for k, name in inputs.items()]
    picker = SelectSelectorConfig(options=options, mode=SelectSelectorMode.DROPDOWN)
    several = picker | {"multiple": True}
    # A field without a translation shows its name, and a projector can have an
    # input that no translation knows. So the label is the name.
    names = vol.Schema({vol.Optional(label(key)): TextSelector() for key in inputs})
    return vol.Schema(
        {
            vol.Optional(CONF_POWER_ON_INPUT): SelectSelector(picker),
            vol.Optional(CONF_HIDDEN_INPUTS): SelectSelector(several),
            interval: _INTERVAL,
            # Last, because a long list of names would push the rest out of sight.
            vol.Optional(CONF_INPUT_NAMES): section(names, {"collapsed": names_folded}),
        }
    )


def _names_by_key(typed: dict[str, str], inputs: dict[str, str]) -> dict[str, str]:
    names = {key: printable(typed.get(label(key), "")).split() for key in inputs}
    return {key: " ".join(words) for key, words in names.items() if words}


def _first_clash(names: dict[str, str], inputs: dict[str, str]) -> str | None:
    """Find a new name that would also mean another input."""
    owners = {fold(name): key for key in inputs for name in (key, label(key))}
    for key, name in names.items():
        if owners.setdefault(fold(name) or name, key) != key:
            return name
    return None
