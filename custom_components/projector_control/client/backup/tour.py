"""Selecting one input and picture mode after another, and going back at the end."""

from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager, suppress

from ..control.read.signal import Signal
from ..control.session import Session
from ..errors import (
    BadValueError,
    ContextChangedError,
    NotNowError,
    NotSupportedError,
    NotTakenError,
    ProjectorError,
    SwitchedOffError,
    WentAstrayError,
)
from ..table.model import INPUT, PICTURE_MODE, Model
from ..table.settings import Choice, Value
from .job import NoPictureError, wrong_context

NO_SIGNAL = "no_signal"
CANNOT_RETURN = "cannot_return"
"""What is showing could not be selected again, so it is not left."""
# So many ignored modes in a row, and none taken, show that an input is dark.
_MOST_IGNORED = 2


def selectable(model: Model, key: str) -> list[str]:
    """List the inputs or the picture modes that can be selected."""
    row = model.settings.get(key)
    if not (isinstance(row, Choice) and row.writable and row.readable):
        return []
    return [o for o in row.options if o not in (*row.only_reported, *row.unlisted)]


def can_select(model: Model, key: str, value: Value) -> bool:
    """Whether an input or a picture mode can be selected, once it has been left."""
    row = model.settings.get(key)
    listed = isinstance(row, Choice) and row.writable and value in row.options
    return listed and isinstance(row, Choice) and value not in row.only_reported


def first_of[T](first: T, items: Iterable[T]) -> list[T]:
    """Begin with what is showing, which saves one change."""
    return sorted(items, key=lambda item: item != first)


class Tour:
    """Each method that selects returns None, or the reason why it could not."""

    def __init__(self, session: Session, model: Model, showing: Value) -> None:
        # An earlier job may have been cut short before it could go back.
        owed = session.way_back.input
        self.home = owed.found if owed and showing in owed.left_at else showing
        self.input = showing
        self._session = session
        self._model = model
        self._own_mode: Value = None
        self._mode: Value = None
        self._ignored: int | None = 0

    @classmethod
    @asynccontextmanager
    async def of(cls, session: Session, model: Model) -> AsyncIterator[Tour]:
        """Go back when the block ends, however it ends.

        If that fails, the session's `way_back` has it done at the next chance.
        """
        tour = cls(session, model, await session.read(INPUT))
        try:
            yield tour
        finally:
            with suppress(ProjectorError):
                await tour._go_home()

    async def _go_home(self) -> None:
        way_back = self._session.way_back
        if str(self.input) in way_back.modes:
            # Someone may have selected another input, and the mode belongs to this one.
            if await self._session.read(INPUT) != self.input:
                way_back.note_input(self.home, self.input)
                await self._select(INPUT, self.input)
            await self.leave_modes()
        moved = way_back.input or await self._session.read(INPUT) != self.home
        if moved and not await self._select(INPUT, self.home):
            way_back.forget(INPUT)
            # The wishes that have been held are for this input.
            await self._session.await_signal()

    async def select_input(self, source: Value) -> str | None:
        """Select an input, and wait for its signal."""
        if source != self.input:
            if not can_select(self._model, INPUT, self.home):
                return CANNOT_RETURN
            if not can_select(self._model, INPUT, source):
                return "unknown_option"
            await self.leave_modes()
            self._session.way_back.note_input(self.input, source)
            if reason := await self._select(INPUT, source):
                # It may have been taken all the same.
                self.input = await self._session.read(INPUT)
                return reason
            self.input, self._ignored = source, 0
        if await self._session.await_signal() is Signal.ABSENT:
            return NO_SIGNAL
        await self._finish_earlier_detour()
        return None

    async def _finish_earlier_detour(self) -> None:
        """Select the mode that an earlier job left, unless someone chose another."""
        way_back = self._session.way_back
        if owed := way_back.modes.get(str(self.input)):
            with suppress(NotNowError):
                if await self._session.read(PICTURE_MODE) not in owed.left_at:
                    way_back.forget(PICTURE_MODE, self.input)
            await self.leave_modes()

    def begin_modes(self, showing: Value) -> None:
        """Note the mode that this input must be left in."""
        self._own_mode = self._mode = showing

    async def select_mode(self, mode: Value) -> str | None:
        """Select a picture mode. Raises if that shows the input to be dark."""
        if mode == self._mode:
            return None
        if not can_select(self._model, PICTURE_MODE, self._own_mode):
            return CANNOT_RETURN
        self._session.way_back.note_mode(self.input, self._mode or self._own_mode, mode)
        reason = await self._select(PICTURE_MODE, mode)
        if reason is None:
            self._mode, self._ignored = mode, None
        elif await self._session.await_signal() is Signal.ABSENT:
            raise NoPictureError
        elif reason == NotTakenError.key and self._ignored is not None:
            # A model that cannot tell of its signal ignores a mode while it has none.
            self._ignored += 1
            others = len(selectable(self._model, PICTURE_MODE)) - 1
            if self._ignored >= min(_MOST_IGNORED, others):
                self._session.way_back.forget(PICTURE_MODE, self.input)
                raise NoPictureError
        return reason

    async def leave_modes(self) -> None:
        """Select the mode again that this input was in."""
        way_back = self._session.way_back
        self._own_mode = self._mode = None
        owed = way_back.modes.get(str(self.input))
        if owed and not await self._select(PICTURE_MODE, owed.found):
            way_back.forget(PICTURE_MODE, self.input)

    async def _select(self, key: str, value: Value) -> str | None:
        meant_for = {} if key == INPUT else {INPUT: self.input}
        try:
            await self._session.write(key, value, meant_for=meant_for)
        except (ContextChangedError, WentAstrayError) as error:
            raise wrong_context(INPUT, error.details["found"], self.input) from error
        except SwitchedOffError as error:
            raise SwitchedOffError("backup_needs_power") from error
        except BadValueError, NotSupportedError:
            return NotSupportedError.key
        except (NotNowError, NotTakenError) as error:
            return error.key
        return None
