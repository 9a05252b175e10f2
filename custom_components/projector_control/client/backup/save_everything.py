"""Reading every input in every picture mode into one backup."""

from collections.abc import Collection
from typing import override

from ..table.model import INPUT, PICTURE_MODE
from ..table.settings import Value
from .document import Backup
from .job import NoPictureError, compare
from .parts import Entry, Part
from .save import Save
from .slots import MODE, Slot
from .tour import CANNOT_RETURN, NO_SIGNAL, Tour, can_select, first_of, selectable

# The share of an input's time that goes to the settings that its modes share.
_INPUT_SHARE = 0.1


class SaveEverything(Save):
    """Visits each input that has a signal, and returns to the one that it found."""

    _shared: Part | None = None

    @override
    async def run(self, only: Collection[Value] | None = None) -> Backup:
        """Read it all, or `only` some inputs. Other wishes wait meanwhile."""
        self._all_slots()
        inputs: list[Part] = []
        skipped: list[Entry] = []
        async with (
            self._open(self._projector.exclusive(needs_signal=False)),
            Tour.of(self._session, self._model) as tour,
        ):
            known = dict.fromkeys([tour.home, *selectable(self._model, INPUT)])
            sources = [each for each in known if only is None or each in only]
            for number, source in enumerate(sources):
                with self._meter.nth(number, len(sources)):
                    if isinstance(found := await self._visit(tour, source), Part):
                        inputs.append(found)
                    else:
                        skipped.append(Slot(INPUT).describe(input=source, reason=found))
            self._check_latest_poll()
        if self._shared is None:
            raise NoPictureError("backup_no_signal_anywhere")
        self._shared.skipped += skipped
        # In the table's order, so that two saves are alike wherever they began.
        order: list[Value] = [*selectable(self._model, INPUT), tour.home]
        inputs.sort(key=lambda part: order.index(part.context[INPUT]))
        return self._backup(self._shared, inputs)

    def _slots_of(self, parent: str | None) -> list[Slot]:
        """List what is kept for each mode, for each input, or for the whole unit."""
        owner = self._relations.owner
        return [slot for slot in self._all_slots() if owner(slot.key) == parent]

    async def _visit(self, tour: Tour, source: Value) -> Part | str:
        """Return an input's values, or the reason why it is skipped."""
        self._context = {}
        self._check_latest_poll()
        if reason := await tour.select_input(source):
            return reason
        if not await tour.shows_signal():
            return NO_SIGNAL
        try:
            part = await self._save_input(tour)
        except NoPictureError:
            self._check_latest_poll()
            return NO_SIGNAL
        if self._shared is None:
            wanted = self._slots_of(None)
            self._shared = self._part(wanted, *await self._read_all(wanted))
        await self._check_afresh({})
        return part

    async def _save_input(self, tour: Tour) -> Part:
        self._context = await self._read_context()
        compare(self._context, {INPUT: tour.input})
        wanted = self._slots_of(INPUT)
        has_modes = MODE in wanted
        with self._meter.step(0, _INPUT_SHARE if has_modes else 1):
            values, unread = await self._read_all(wanted)
        part, own_mode = self._part(wanted, values, unread), values.get(MODE)
        part.context = self._context
        with self._meter.step(_INPUT_SHARE, 1):
            if can_select(self._model, PICTURE_MODE, own_mode):
                await self._save_modes(tour, part, str(own_mode))
            elif has_modes:
                await self._save_only_mode(part, own_mode)
        return part

    async def _save_modes(self, tour: Tour, part: Part, own_mode: str) -> None:
        modes = list(dict.fromkeys([*selectable(self._model, PICTURE_MODE), own_mode]))
        found: dict[str, Part | str] = {}
        tour.begin_modes(own_mode)
        for number, mode in enumerate(first_of(own_mode, modes)):
            with self._meter.nth(number, len(modes)):
                found[mode] = await tour.select_mode(mode) or await self._read_mode(
                    mode
                )
        for mode in modes:
            if isinstance(each := found[mode], Part):
                part.modes[mode] = each
            else:
                part.skipped.append(MODE.describe(mode=mode, reason=each))

    async def _save_only_mode(self, part: Part, mode: Value) -> None:
        """Save a mode such as Custom with its input. Leaving it could lose it."""
        showing = await self._read_mode(mode)
        part.settings |= showing.settings
        part.not_restorable |= showing.not_restorable
        part.skipped += showing.skipped
        for other in selectable(self._model, PICTURE_MODE):
            part.skipped.append(MODE.describe(mode=other, reason=CANNOT_RETURN))

    async def _read_mode(self, mode: Value) -> Part:
        wanted = self._slots_of(PICTURE_MODE)
        values, unread = await self._read_with_picture(wanted)
        # The input is read again when the next mode is selected.
        still, _ = await self._read_all([MODE])
        compare({slot.key: value for slot, value in still.items()}, {MODE.key: mode})
        return self._part(wanted, values, unread)
