"""A projector's inputs and lens memories under the names that its owner gave them."""

from collections.abc import Mapping
from typing import Any

from ..client import INPUT, BadValueError, Choice, Model, find, label, quote, suggest
from ..const import (
    CONF_HIDDEN_INPUTS,
    CONF_INPUT_NAMES,
    CONF_LENS_MEMORY_NAMES,
    CONF_POWER_ON_INPUT,
)

LENS_MEMORY = "lens_memory"


class Names:
    """Maps between the options of a setting and the names that people see."""

    def __init__(self, model: Model, key: str, renamed: Mapping[str, str]) -> None:
        row = model.settings.get(key)
        self._keys = list(row.options) if isinstance(row, Choice) else []
        self.renamed = {key: renamed[key] for key in self._keys if renamed.get(key)}
        self.names = {key: label(key) for key in self._keys} | self.renamed

    def find(self, typed: object) -> str | None:
        """Return the option that is meant by its new name or its original one."""
        keys = {label(key): key for key in self._keys}
        keys |= {name: key for key, name in self.names.items()}
        name = find(typed, keys)
        return find(typed, self._keys) if name is None else keys[name]


def lens_memories(model: Model, options: Mapping[str, Any]) -> Names:
    """Return the names of the lens memories, of which a model may have none."""
    return Names(model, LENS_MEMORY, options.get(CONF_LENS_MEMORY_NAMES, {}))


class Sources(Names):
    """The inputs, of which some may be hidden."""

    def __init__(self, model: Model, options: Mapping[str, Any]) -> None:
        row = model.settings.get(INPUT)
        renamed = options.get(CONF_INPUT_NAMES, {})
        hidden = options.get(CONF_HIDDEN_INPUTS, ())
        in_use = {*renamed, *hidden, options.get(CONF_POWER_ON_INPUT)}
        super().__init__(model, INPUT, renamed)
        unlisted = row.unlisted if isinstance(row, Choice) else ()
        self.names = {
            key: name
            for key, name in self.names.items()
            if key in in_use or key not in unlisted
        }
        self.shown = [name for key, name in self.names.items() if key not in hidden]

    def key(self, typed: object) -> str:
        """Return the input that is meant, or raise an error that suggests others."""
        if (key := self.find(typed)) is None:
            valid = suggest(typed, self.names.values())
            raise BadValueError("unknown_source", value=quote(typed), valid=valid)
        return key
