"""Selecting one input and picture mode after another, and going back at the end."""

import asyncio
from collections import deque
from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager, suppress

from ..clock import now
from ..control.read.signal import Signal
from ..control.session import SIGNAL_WAIT, Session
from ..errors import (
    BadValueError,
    ContextChangedError,
    DroppedError,
    NoReplyError,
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
_MOST_SILENCES = 3
_PAUSE = 0.25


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
        self._arrived_at = now()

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
            self._arrived_at = now()
            if reason := await self._select(INPUT, source):
                # It may have been taken all the same.
                self.input = await self._session.read(INPUT)
                return reason
            self.input = source
        if await self._session.await_signal() is Signal.ABSENT:
            return NO_SIGNAL
        await self._finish_earlier_detour()
        return None

    async def _finish_earlier_detour(self) -> None:
        """Select the mode that an earlier job left, unless someone chose another."""
        way_back = self._session.way_back
        if owed := way_back.modes.get(str(self.input)):
            if await self._read_mode() not in (None, *owed.left_at):
                way_back.forget(PICTURE_MODE, self.input)
            await self.leave_modes()

    async def shows_signal(self) -> bool:
        """Find out whether the input is dark, on a model that cannot tell.

        Such a model ignores a change of mode while it has no signal. So one mode after
        another is tried, for as long as a signal may take to lock.
        """
        if await self._session.await_signal() is Signal.PRESENT:
            return True
        own, way_back = await self._read_mode(), self._session.way_back
        if not can_select(self._model, PICTURE_MODE, own):
            return True
        untried = deque(m for m in selectable(self._model, PICTURE_MODE) if m != own)
        deadline = self._arrived_at + SIGNAL_WAIT
        while untried:
            began = now()
            way_back.note_mode(self.input, own, mode := untried.popleft())
            reason = await self._select(PICTURE_MODE, mode, patient=False)
            if reason is None:
                await self.leave_modes()
                return True
            way_back.forget(PICTURE_MODE, self.input)
            if reason == NotTakenError.key:
                # With slow replies, one more try would take seconds.
                if began >= deadline or now() >= deadline + 1:
                    return False
                untried.append(mode)
                await asyncio.sleep(_PAUSE)
        return True

    async def _read_mode(self) -> Value:
        with suppress(NotNowError, NotSupportedError):
            if PICTURE_MODE in self._model.settings:
                return await self._session.read(PICTURE_MODE)
        return None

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
            self._mode = mode
        elif await self._session.await_signal() is Signal.ABSENT:
            raise NoPictureError
        return reason

    async def leave_modes(self) -> None:
        """Select the mode again that this input was in."""
        way_back = self._session.way_back
        self._own_mode = self._mode = None
        owed = way_back.modes.get(str(self.input))
        if owed and not await self._select(PICTURE_MODE, owed.found):
            way_back.forget(PICTURE_MODE, self.input)

    async def _write(self, key: str, value: Value, patient: bool) -> None:
        """Select something. A whole job must not end for one lost command."""
        meant_for = {} if key == INPUT else {INPUT: self.input}
        write = self._session.write if patient else self._session.write_once
        for _ in range(_MOST_SILENCES - 1):
            with suppress(NoReplyError, DroppedError):
                return await write(key, value, meant_for=meant_for)
        return await write(key, value, meant_for=meant_for)

    async def _select(self, key: str, value: Value, patient: bool = True) -> str | None:
        try:
            await self._write(key, value, patient)
        except (ContextChangedError, WentAstrayError) as error:
            raise wrong_context(INPUT, error.details["found"], self.input) from error
        except SwitchedOffError as error:
            raise SwitchedOffError("backup_needs_power") from error
        except BadValueError, NotSupportedError:
            return NotSupportedError.key
        except (NotNowError, NotTakenError) as error:
            return error.key
        return None
