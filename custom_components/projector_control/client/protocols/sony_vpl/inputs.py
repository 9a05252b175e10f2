"""Inputs whose codes no table names. SDCP has no item that lists them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import override

from ...table.model import Model, Shortcut
from ...table.settings import Choice, Code

_CODES = range(0x100)


@dataclass(frozen=True, kw_only=True)
class OpenInputs(Choice):
    """Inputs that may be more than are listed. Any other goes by its number.

    No name would be safe: code 4 is Input C on one model and USB B on another.
    """

    @override
    def decode(self, code: Code) -> str | None:
        return super().decode(code) or (f"input_{code}" if self.is_new(code) else None)

    def is_new(self, code: object) -> bool:
        """Whether a code can be an input, and is not among the options."""
        return (
            type(code) is int and code in _CODES and code not in self.options.values()
        )

    @property
    def shortcuts(self) -> tuple[Shortcut, ...]:
        """A key for each input. Sony's own key codes for them differ by model."""
        return tuple(
            Shortcut(name, setting=self.key, value=name, unconfirmed=self.unconfirmed)
            for name in self.options
        )

    def extend(self, model: Model, codes: Iterable[Code]) -> Model:
        """Return its model with more inputs to choose from."""
        more = {f"input_{code}": code for code in sorted(filter(self.is_new, codes))}
        row = replace(self, options={**self.options, **more})
        new_keys = (key for key in row.shortcuts if key.name in more)
        return replace(
            model, rows=(*model.rows, row), remote=(*model.remote, *new_keys)
        )
