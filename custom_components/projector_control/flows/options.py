"""The options: inputs, names, polling, the picture lock and automatic backups."""

from collections.abc import Iterable
from typing import Any

from homeassistant.config_entries import ConfigEntryState, ConfigFlowResult, OptionsFlow
from homeassistant.const import (
    CONF_SCAN_INTERVAL,
    STATE_UNAVAILABLE,
    STATE_UNKNOWN,
    UnitOfTime,
)
from homeassistant.data_entry_flow import section
from homeassistant.helpers.selector import (
    BooleanSelector,
    NumberSelector,
    NumberSelectorConfig,
    NumberSelectorMode,
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
    TextSelector,
)
import probatio

from ..client import POLL_INTERVAL, Model, fold, label, printable
from ..client.backup import has_backups
from ..const import (
    CONF_AUTOMATIC_BACKUPS,
    CONF_HIDDEN_INPUTS,
    CONF_INPUT_NAMES,
    CONF_LENS_MEMORY_NAMES,
    CONF_LOCK_PICTURE,
    CONF_POWER_ON_INPUT,
)
from ..runtime.device import Device
from ..runtime.entry_data import async_make_projector
from ..runtime.option_names import Sources, lens_memories

_LONGEST_LENS_NAME = 60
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
        projector = async_make_projector(self.hass, entry.data)
        model = projector.model
        checkboxes = _checkboxes(model)
        inputs = Sources(model, entry.options).names
        memories = lens_memories(model, entry.options).names
        errors, placeholders = {}, {}
        if user_input is not None:
            names = _names_by_key(user_input.get(CONF_INPUT_NAMES, {}), inputs)
            lens = _names_by_key(user_input.get(CONF_LENS_MEMORY_NAMES, {}), memories)
            if clash := _first_clash(names, inputs):
                errors, placeholders = {"base": "name_taken"}, {"name": clash}
            elif any(len(name) > _LONGEST_LENS_NAME for name in lens.values()):
                errors = {"base": "lens_name_too_long"}
                placeholders = {"limit": str(_LONGEST_LENS_NAME)}
            elif clash := _first_clash(
                lens, [*memories, STATE_UNAVAILABLE, STATE_UNKNOWN]
            ):
                errors, placeholders = {"base": "lens_name_taken"}, {"name": clash}
            elif inputs and set(user_input.get(CONF_HIDDEN_INPUTS, ())) >= set(inputs):
                errors = {"base": "all_hidden"}
            else:
                # A checkbox that is left out stays as it is. The form sends False.
                ticked = {key: True for key in checkboxes if entry.options.get(key)}
                options = {**ticked, **user_input, CONF_INPUT_NAMES: names}
                if CONF_LENS_MEMORY_NAMES in options:
                    options[CONF_LENS_MEMORY_NAMES] = lens
                self.hass.config_entries.async_update_entry(entry, options=options)
                if entry.state is ConfigEntryState.LOADED:
                    entry.runtime_data.async_apply_options(options)
                return self.async_create_entry(data=options)
        shown = user_input or entry.options | {
            field: {label(k): name for k, name in entry.options.get(field, {}).items()}
            for field in (CONF_INPUT_NAMES, CONF_LENS_MEMORY_NAMES)
        }
        # An error shows at the top, which a long list of names scrolls out of sight.
        schema = _schema(inputs, checkboxes, names_folded=bool(errors))
        if memories:
            lens_section = _names_section(memories, folded=True)
            schema = schema.extend(
                {probatio.Optional(CONF_LENS_MEMORY_NAMES): lens_section}
            )
        return self.async_show_form(
            step_id="init",
            data_schema=self.add_suggested_values_to_schema(schema, shown),
            errors=errors,
            # The name goes into the form's title, which is plain text.
            description_placeholders={
                "title": Device(self.hass, entry, projector).name,
                **placeholders,
            },
        )


def _checkboxes(model: Model) -> list[str]:
    """List the options that are on or off, and that a model can make use of."""
    if has_backups(model):
        return [CONF_LOCK_PICTURE, CONF_AUTOMATIC_BACKUPS]
    return [CONF_LOCK_PICTURE]


def _schema(
    inputs: dict[str, str], checkboxes: list[str], *, names_folded: bool
) -> probatio.Schema:
    general: dict[probatio.Marker, Any] = {
        probatio.Required(CONF_SCAN_INTERVAL, default=POLL_INTERVAL): _INTERVAL,
        **{probatio.Optional(key): BooleanSelector() for key in checkboxes},
    }
    if not inputs:
        return probatio.Schema(general)
    options = [SelectOptionDict(value=k, label=name) for k, name in inputs.items()]
    picker = SelectSelectorConfig(options=options, mode=SelectSelectorMode.DROPDOWN)
    several = picker | {"multiple": True}
    return probatio.Schema(
        {
            probatio.Optional(CONF_POWER_ON_INPUT): SelectSelector(picker),
            probatio.Optional(CONF_HIDDEN_INPUTS): SelectSelector(several),
            **general,
            # Last, because a long list of names would push the rest out of sight.
            probatio.Optional(CONF_INPUT_NAMES): _names_section(
                inputs, folded=names_folded
            ),
        }
    )


def _names_section(keys: Iterable[str], *, folded: bool) -> section:
    # A field without a translation shows its name, and a projector can have an
    # option that no translation knows. So the label is the name.
    names = probatio.Schema(
        {probatio.Optional(label(key)): TextSelector() for key in keys}
    )
    return section(names, {"collapsed": folded})


def _names_by_key(typed: dict[str, str], inputs: dict[str, str]) -> dict[str, str]:
    names = {key: printable(typed.get(label(key), "")).split() for key in inputs}
    return {key: " ".join(words) for key, words in names.items() if words}


def _first_clash(names: dict[str, str], keys: Iterable[str]) -> str | None:
    """Find a new name that would also mean another option."""
    owners = {fold(name): key for key in keys for name in (key, label(key))}
    for key, name in names.items():
        if owners.setdefault(fold(name) or name, key) != key:
            return name
    return None
