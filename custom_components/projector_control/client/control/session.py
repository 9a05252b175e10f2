"""Sole use of a projector, for a job of many reads and writes."""

from collections.abc import Mapping

from ..errors import BadValueError, NotNowError, ProjectorError
from ..table.model import Model
from ..table.names import quote
from ..table.settings import Arguments, Value
from .access import Access


class Session:
    """Reads and writes that wait for their outcome, and are never left pending."""

    def __init__(self, access: Access, model: Model) -> None:
        self._access = access
        self._model = model

    async def read(self, key: str, arguments: Arguments | None = None) -> Value:
        """Read a setting from the projector."""
        return await self._access.read(self._model.settings[key], arguments or {})

    async def write(
        self,
        key: str,
        value: Value,
        arguments: Arguments | None = None,
        *,
        meant_for: Mapping[str, Value],
        confirm: bool = False,
    ) -> None:
        """Write a parsed value through every guard, and read it back.

        The settings in `meant_for` are read before and after. If one differs, the
        error is `context_changed` when nothing was written, and else `went_astray`.
        """
        row = self._model.settings[key]
        if row.guarded and not confirm:
            raise BadValueError("needs_confirmation", setting=key)
        if changed := await self._compare(meant_for):
            raise NotNowError("context_changed", setting=key, **changed)
        try:
            await self._access.write_and_check(row, value, arguments or {})
        finally:
            if changed := await self._compare(meant_for):
                raise ProjectorError("went_astray", setting=key, **changed)

    async def _compare(self, meant_for: Mapping[str, Value]) -> dict[str, str]:
        for key, wanted in meant_for.items():
            if (found := await self.read(key)) != wanted:
                return {"parent": key, "found": quote(found), "wanted": quote(wanted)}
        return {}
