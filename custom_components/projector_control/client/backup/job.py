"""What saving and restoring share: a projector that must hold still meanwhile."""

from collections.abc import AsyncIterator, Iterable, Mapping
from contextlib import AbstractAsyncContextManager, asynccontextmanager

from ..control.session import Session
from ..errors import (
    NoReplyError,
    NotNowError,
    ProjectorError,
    SwitchedOffError,
    UnauthorizedError,
    UnreachableError,
)
from ..projector import Projector
from ..table.labels import label
from ..table.model import POWER_STATE
from ..table.names import quote
from ..table.power import PowerState
from ..table.settings import Value
from .document import context_keys
from .parts import Values
from .progress import Meter, Progress
from .relations import Relations
from .slots import MODE, Slot
from .unit import HARDWARE, Unit

type Unread = dict[Slot, ProjectorError]

SILENCE = NoReplyError.key


class LeftError(NotNowError):
    """The projector shows another input or mode than the one that a job is for."""

    key = "backup_context"


class NoPictureError(NotNowError):
    """The input that is showing has no signal."""

    key = "backup_no_signal"


class Job:
    """Reads many settings, and stops if the power, the input or the mode changes."""

    _session: Session

    def __init__(
        self, projector: Projector, progress: Progress, *, place: Unit | None = None
    ) -> None:
        self._projector = projector
        self._model = projector.model
        self._relations = Relations(self._model)
        self._meter = Meter(progress)
        self._context: dict[str, Value] = {}
        self._place = place or {}
        self._unit = self._place
        self._model_name = _text(projector.values.get("model_name"))
        self._take_unit(projector.values)

    def _take_unit(self, told: Mapping[str, Value]) -> None:
        self._model_name = _text(told.get("model_name")) or self._model_name
        known = [(key, text) for key in HARDWARE if (text := _text(told.get(key)))]
        # One is enough, and backups get posted in forums.
        self._unit = {**dict(known[:1]), **self._place}

    @asynccontextmanager
    async def _open(
        self, session: AbstractAsyncContextManager[Session]
    ) -> AsyncIterator[None]:
        """Open a session, which polls power, and find out which unit it is."""
        async with session as self._session:
            self._meter.advance(0)
            self._check_latest_poll()
            await self._read_unit()
            yield

    async def _read_unit(self) -> None:
        told = dict(self._projector.values)
        for key in ("model_name", *HARDWARE):
            # A serial number is asked again, since nothing else shows a swapped twin.
            if key in self._model.settings and (key == HARDWARE[0] or key not in told):
                try:
                    told[key] = await self._read(Slot(key))
                except ProjectorError as error:
                    await self._blame(error)
        self._take_unit(told)

    async def _require_power(self) -> None:
        if await self._projector.read(POWER_STATE.key) != PowerState.ON:
            raise SwitchedOffError("backup_needs_power")

    async def _check_conditions(self) -> None:
        for key, wanted in self._model.backup_conditions.items():
            if await self._read(Slot(key)) == wanted:
                continue
            await self._await_signal()
            if (found := await self._read(Slot(key))) != wanted:
                raise NotNowError(
                    "backup_condition",
                    setting=key,
                    found=quote(found),
                    wanted=wanted,
                    astray="",
                )

    async def _await_signal(self) -> None:
        await self._session.await_signal()

    async def _read_context(self) -> dict[str, Value]:
        """Check the model's conditions, and say which input or signal is showing."""
        await self._check_conditions()
        return {key: await self._read(Slot(key)) for key in context_keys(self._model)}

    def _check_latest_poll(self) -> None:
        if self._projector.power_state is not PowerState.ON:
            raise SwitchedOffError("backup_needs_power")
        compare(self._projector.values, self._context)

    async def _check_afresh(self, known: Values) -> None:
        """Fail unless the input and the mode are still those that were read."""
        await self._require_power()
        compare(await self._read_context(), self._context)
        if MODE in known and MODE.key in self._relations.selectors:
            try:
                found = await self._read(MODE)
            except ProjectorError as error:
                await self._blame(error)
            else:
                compare({MODE.key: found}, {MODE.key: known[MODE]})

    async def _blame(self, error: ProjectorError) -> None:
        """Raise unless an error concerns one setting alone."""
        cut_off = isinstance(error, UnreachableError | UnauthorizedError)
        if isinstance(error, LeftError) or (
            cut_off and not isinstance(error, NoReplyError)
        ):
            raise error
        if isinstance(error, NoReplyError):
            await self._require_power()
        # After a refusal, the session has polled power if that may be the cause.
        self._check_latest_poll()

    async def _read(self, slot: Slot) -> Value:
        return await self._session.read(slot.key, slot.given)

    async def _read_all(self, wanted: Iterable[Slot]) -> tuple[Values, Unread]:
        """Return what could be read, and why the rest could not."""
        values: Values = {}
        unread: Unread = {}
        # The mode goes first, so that a check at the end covers all of its levels.
        wanted = list(wanted)
        for slot in self._meter.each(self._relations.in_order(wanted)):
            self._check_latest_poll()
            try:
                values[slot] = await self._read(slot)
            except ProjectorError as error:
                await self._blame(error)
                unread[slot] = error
        return {slot: values[slot] for slot in wanted if slot in values}, unread


def _text(value: Value) -> str | None:
    return str(value) if value and str(value).strip("0:-") else None


def is_passing(error: ProjectorError) -> bool:
    """Whether the same request may well work a little later."""
    return isinstance(error, NoReplyError | NotNowError)


def reason(error: ProjectorError) -> str:
    """Name a failure in a report."""
    return SILENCE if isinstance(error, NoReplyError) else error.key


def compare(found: Mapping[str, Value], wanted: Mapping[str, Value]) -> None:
    """Fail if what is known differs from what the job is for."""
    for key, value in wanted.items():
        if found.get(key, value) != value:
            raise wrong_context(key, found[key], value)


def wrong_context(key: str, found: Value, wanted: Value) -> LeftError:
    """Say which input or mode is showing, and which should be."""
    return LeftError(
        setting=key,
        found=label(quote(found)),
        wanted=label(quote(wanted)),
        astray="",
    )
