"""Going back to the input and the mode that a job was not able to return to."""

import asyncio
from contextlib import suppress

from ...clock import now
from ...errors import ProjectorError
from ...table.model import INPUT, PICTURE_MODE
from ...table.power import PowerState
from ...table.settings import Value
from ...transport.request import Priority, priority
from ..changes import Changes
from ..read.reader import Reader
from ..session import SIGNAL_WAIT
from ..state.cache import ValueCache
from ..state.power import PowerTracker
from ..tasks import Tasks
from .request_list import RequestList
from .way_back import Detour, WayBack
from .wishes import Wishes


class Returning:
    """Selects them again when the projector is next on, unless someone chose others."""

    def __init__(
        self,
        *,
        way_back: WayBack,
        cache: ValueCache,
        power: PowerTracker,
        reader: Reader,
        requests: RequestList,
        wishes: Wishes,
        changes: Changes,
        tasks: Tasks,
    ) -> None:
        self._way_back = way_back
        self._cache = cache
        self._power = power
        self._reader = reader
        self._requests = requests
        self._wishes = wishes
        self._changes = changes
        self._tasks = tasks
        self._run: asyncio.Task[None] | None = None

    @property
    def _is_free(self) -> bool:
        on = self._power.state is PowerState.ON and self._requests.heading_on
        return on and not (self._wishes.is_reserved or self._requests.settings)

    def start_if_due(self) -> None:
        """Take the next step back, if one is owed and nothing else is going on."""
        way_back, showing = self._way_back, str(self._cache.values.get(INPUT))
        due = way_back.input or showing in way_back.modes
        if due and self._is_free and (self._run is None or self._run.done()):
            self._run = self._tasks.start(self._step_back())

    async def _step_back(self) -> None:
        """Ask for the mode, or else for the input. The next poll brings the rest."""
        if (source := await self._read(INPUT)) is None:
            return
        if str(source) in self._way_back.modes:
            mode = await self._read(PICTURE_MODE)
            if mode is None and now() < self._cache.disturbed_at + SIGNAL_WAIT:
                return
            # On a dark input the mode has to wait, and the input goes back first.
            if mode is not None and (detour := self._way_back.modes.get(str(source))):
                self._undo(detour, PICTURE_MODE, mode, source)
                return
        if self._way_back.input:
            self._undo(self._way_back.input, INPUT, source, source)

    async def _read(self, key: str) -> Value:
        for row in self._cache.readable([key]):
            with suppress(ProjectorError), priority(Priority.REFRESH):
                return await self._reader.read(row, {})
        return None

    def _undo(self, detour: Detour, key: str, showing: Value, source: Value) -> None:
        if not self._is_free:
            return
        self._way_back.forget(key, source)
        if showing != detour.found and showing in detour.left_at:
            self._wishes.ask_unattended(key, detour.found)
        self._changes.tell()
