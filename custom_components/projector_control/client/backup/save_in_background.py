"""Reading a backup a few settings at a time, with the requests that polling spares."""

from contextlib import suppress
from typing import override

from ..control.state.cache import Refusal
from ..errors import NoReplyError, NotSupportedError
from ..projector import Projector
from ..table.model import INPUT
from ..table.settings import Value
from ..transport.request import Priority, priority
from .document import Backup
from .job import compare
from .parts import Values
from .save import Save
from .slots import Slot
from .unit import Unit


class SaveInBackground(Save):
    """Takes minutes. It switches nothing, and every other request goes first."""

    def __init__(self, projector: Projector, *, place: Unit | None = None) -> None:
        super().__init__(projector, lambda share: None, place=place)
        self._requests_left = 0
        self._values: Values = {}
        self._checked: set[Slot] = set()
        """The modes that have been read since the last pause."""

    @override
    async def run(self) -> Backup:
        """Read it all, or fail if anything that the values depend on changes."""
        wanted = self._all_slots()
        with self._projector.background.running(), priority(Priority.REFRESH):
            await self._read_unit()
            return await self._save_showing(wanted)

    @override
    async def _read(self, slot: Slot) -> Value:
        # Each read of a setting that never answers would block the wire for seconds.
        if self._projector.refusals.get(slot.key) in (Refusal.SILENCE, Refusal.ALWAYS):
            raise NotSupportedError
        if self._requests_left <= 0:
            self._requests_left = await self._projector.background.wait_for_turn()
            self._checked.clear()
            self._check_latest_poll()
        # A mode may have changed in the pause. The poll has just read the input.
        for mode in self._relations.watched(slot):
            if mode.key != INPUT and mode in self._values.keys() - self._checked:
                found = await self._read_now(mode)
                compare({mode.key: found}, {mode.key: self._values[mode]})
        value = await self._read_now(slot)
        self._values.setdefault(slot, value)
        return value

    async def _read_now(self, slot: Slot) -> Value:
        self._requests_left -= 1
        self._checked.add(slot)
        # Nobody waits for these reads, so the link does not repeat them itself.
        with suppress(NoReplyError):
            return await self._projector.read(slot.key, slot.given)
        self._requests_left = await self._projector.background.wait_for_turn() - 1
        return await self._projector.read(slot.key, slot.given)

    @override
    async def _await_signal(self) -> None:
        """Wait for nothing, since another try will follow."""
