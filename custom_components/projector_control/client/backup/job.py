"""What saving and restoring share: a projector that must hold still meanwhile."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from ..errors import (
    BadValueError,
    NoReplyError,
    NotNowError,
    NotSupportedError,
    ProjectorError,
)
from ..projector import Projector
from ..table.labels import label
from ..table.model import POWER_STATE
from ..table.names import quote
from ..table.power import PowerState
from ..table.settings import Choice, Value
from .document import Values, context_keys
from .slots import Slot

type Progress = Callable[[float], None]
"""Is told how much of a job is done, from 0 to 1."""

SILENCE = NoReplyError.key
REFUSALS = (BadValueError, NoReplyError, NotNowError, NotSupportedError)
"""The errors that may concern one setting alone."""


class Job:
    """Reads many settings, and stops if the power or the input changes."""

    def __init__(self, projector: Projector, progress: Progress) -> None:
        self._projector = projector
        self._model = projector.model
        self._progress = progress
        self._context: Mapping[str, Value] = {}

    @property
    def _model_name(self) -> str | None:
        name = self._projector.readings.values.get("model_name")
        return str(name) if name else None

    async def _require_power(self) -> None:
        if await self._projector.read(POWER_STATE.key) != PowerState.ON:
            raise NotNowError("backup_needs_power")

    async def _read_context(self) -> dict[str, Value]:
        """Check the model's conditions, and say which input or signal is showing."""
        for key, wanted in self._model.backup_conditions.items():
            if (found := await self._projector.read(key)) != wanted:
                raise NotNowError(
                    "backup_condition", setting=key, found=quote(found), wanted=wanted
                )
        keys = context_keys(self._model)
        return {key: await self._projector.read(key) for key in keys}

    def _compare_context(self, found: Mapping[str, Value]) -> None:
        """Fail if what is known differs from what the job began with."""
        for key, wanted in self._context.items():
            if found.get(key, wanted) != wanted:
                raise NotNowError(
                    "backup_context",
                    setting=key,
                    found=label(quote(found[key])),
                    wanted=label(quote(wanted)),
                )

    def _check_latest_poll(self) -> None:
        if self._projector.power.state is not PowerState.ON:
            raise NotNowError("backup_needs_power")
        self._compare_context(self._projector.readings.values)

    async def _check_afresh(self) -> None:
        self._check_latest_poll()
        self._compare_context(await self._read_context())

    async def _blame(self, error: ProjectorError) -> str:
        """Return why one setting failed, or raise if the whole projector did."""
        if isinstance(error, NoReplyError | NotNowError):
            await self._require_power()
        return SILENCE if isinstance(error, NoReplyError) else error.key

    async def _read(self, slot: Slot) -> Value:
        row = self._model.settings[slot.key]
        value = await self._projector.access.read(row, slot.given)
        # What cannot be written would hold up every setting that depends on it.
        return None if isinstance(row, Choice) and value in row.only_reported else value

    async def _read_all(
        self, wanted: Iterable[Slot], share: float = 1
    ) -> tuple[Values, list[dict[str, Any]]]:
        """Return what could be read, and why the rest could not."""
        values: Values = {}
        skipped = []
        wanted = list(wanted)
        for done, slot in enumerate(wanted):
            self._progress(share * done / len(wanted))
            self._check_latest_poll()
            try:
                value = await self._read(slot)
            except REFUSALS as error:
                skipped.append(slot.describe(reason=await self._blame(error)))
                continue
            if (listed := listed_part(value)) is not None:
                values[slot] = listed
            if value is None or listed != value:
                skipped.append(slot.describe(reason="unlisted_value"))
        await self._require_power()
        await self._check_afresh()
        return values, skipped


def listed_part(value: Value) -> Value:
    """Drop a record's fields whose codes the table does not list."""
    if not isinstance(value, dict):
        return value
    return {key: part for key, part in value.items() if part is not None} or None
