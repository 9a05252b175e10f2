"""A projector's inputs under the names that its owner gave them."""

from collections.abc import Mapping
from typing import Any

from .client import INPUT, BadValueError, Choice, Model, find, label, quote
from .const import CONF_HIDDEN_INPUTS, CONF_INPUT_NAMES, CONF_POWER_ON_INPUT


class Sources:
    """Maps between input keys and the names that people see."""

    def __init__(self, model: Model, options: Mapping[str, Any]) -> None:
        row = model.settings.get(INPUT)
        renamed = options.get(CONF_INPUT_NAMES, {})
        hidden = options.get(CONF_HIDDEN_INPUTS, ())
        in_use = {*renamed, *hidden, options.get(CONF_POWER_ON_INPUT)}
        self._keys = list(row.options) if isinstance(row, Choice) else []
        unlisted = row.unlisted if isinstance(row, Choice) else ()
        self.names: dict[str, str] = {
            key: renamed.get(key) or label(key)
            for key in self._keys
            if key in in_use or key not in unlisted
        }
        self.shown = [name for key, name in self.names.items() if key not in hidden]

    def find(self, typed: object) -> str | None:
        """Return the input that is meant by its new name or its original one."""
        keys = {label(key): key for key in self._keys}
        keys |= {name: key for key, name in self.names.items()}
        name = find(typed, keys)
        return find(typed, self._keys) if name is None else keys[name]

    def key(self, typed: object) -> str:
        """Return the input that is meant, or raise an error that lists them all."""
        if (key := self.find(typed)) is None:
            valid = ", ".join(self.names.values()) or "-"
            raise BadValueError("unknown_source", value=quote(typed), valid=valid)
        return key
