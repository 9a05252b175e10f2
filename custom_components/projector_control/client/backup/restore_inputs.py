"""Restoring a backup of everything, one input and picture mode after another."""

from dataclasses import replace

from ..table.model import INPUT, PICTURE_MODE, VIDEO_MEMORY
from ..table.settings import Value
from .document import Backup
from .job import LeftError, NoPictureError, compare
from .parts import Part
from .restore_part import PartJob
from .slots import MODE, Slot
from .tour import NO_SIGNAL, Tour, can_select, first_of
from .translation import wanted_context

OTHER_SIGNAL = "other_signal"
# The share of an input's time that goes to the settings that its modes share.
_INPUT_SHARE = 0.1


class InputsJob(PartJob):
    """Visits each input of the backup, and returns to the one that it found."""

    _backup: Backup
    _withhold: bool

    def _check_context(self, part: Part) -> None:
        """Fail unless the input and the signal are those that a part was saved on."""
        wanted = wanted_context(
            part.context, self._backup.model, self._model, self._context
        )
        if self._withhold and INPUT in wanted:
            # The rest tells a unit's own memories and mounting apart.
            wanted = {INPUT: wanted[INPUT]}
        compare(self._context, wanted)

    def _by_input(self, showing: Value) -> dict[Value, Part]:
        """Return each input's part by its name in the present table, in their order."""
        backup, found = self._backup, {INPUT: showing}
        parts = {}
        for part in backup.inputs or ():
            source = {INPUT: part.context[INPUT]}
            parts[wanted_context(source, backup.model, self._model, found)[INPUT]] = (
                part
            )
        return {source: parts[source] for source in first_of(showing, parts)}

    async def _plan_inputs(self) -> None:
        """Plan without selecting anything. What is not in view may differ."""
        plan, report = self._plan, self._report
        self._context = await self._read_context()
        report.add(self._backup, await self._plan_part(self._backup))
        for source, part in self._by_input(self._context[INPUT]).items():
            showing = source == self._context[INPUT]
            own = await self._leave_mode_showing(part) if showing else part
            for mode, each in ((None, own), *part.modes.items()):
                in_view = showing and mode in (
                    None,
                    self._projector.values.get(MODE.key),
                )
                planned = (
                    self._plan_part(each) if in_view else plan.work_out(each, {}, {})
                )
                report.add(each, await planned, input=source, mode=mode)

    async def _leave_mode_showing(self, part: Part) -> Part:
        """Take the choice of mode out of a part, so that the screen keeps its own."""
        settings = {slot: _without_memory(v) for slot, v in part.settings.items()}
        showing, _ = await self._read_all([MODE] if part.modes else [])
        if can_select(self._model, PICTURE_MODE, showing.get(MODE)):
            settings.pop(MODE, None)
        return replace(part, settings=settings)

    async def _restore_inputs(self) -> None:
        async with Tour.of(self._session, self._model) as tour:
            parts = self._by_input(tour.home)
            if not self._confirm and not self._withhold:
                await self._look_for_service_data(tour, parts)
            shared: Part | None = self._backup
            for number, (source, part) in enumerate(parts.items()):
                with self._meter.nth(number, len(parts)):
                    reason = await self._arrive(tour, source, part)
                    if shared and not reason:
                        with self._meter.step(0, _INPUT_SHARE):
                            await self._restore_part(shared)
                        shared = None
                    if reason := reason or await self._restore_input(tour, part):
                        self._note_skipped(Slot(INPUT), reason, input=source)
            if shared:
                self._context = await self._read_context()
                await self._restore_part(shared)

    async def _look_for_service_data(
        self, tour: Tour, parts: dict[Value, Part]
    ) -> None:
        """Refuse before the first write, if any input needs a confirmation."""
        rows = self._model.settings
        for source, part in parts.items():
            guarded = {s: v for s, v in part.settings.items() if rows[s.key].guarded}
            if guarded and not await self._arrive(tour, source, part):
                with self._meter.step(0, 0):
                    await self._plan_part(Part(settings=guarded))
                self._refuse_unconfirmed()

    async def _arrive(self, tour: Tour, source: Value, part: Part) -> str | None:
        """Select an input, or return why its part cannot be restored."""
        self._context = {}
        self._check_latest_poll()
        if reason := await tour.select_input(source):
            self._check_latest_poll()
            return reason
        self._context = await self._read_context()
        compare(self._context, {INPUT: source})
        try:
            self._check_context(part)
        except LeftError:
            return OTHER_SIGNAL
        return None

    async def _restore_input(self, tour: Tour, part: Part) -> str | None:
        source = tour.input
        if part.modes and not await tour.shows_signal():
            return NO_SIGNAL
        own = await self._leave_mode_showing(part) if source == tour.home else part
        with self._meter.step(0, _INPUT_SHARE if part.modes else 1):
            await self._restore_part(own, input=source, mode=None)
        showing, _ = await self._read_all([MODE] if part.modes else [])
        tour.begin_modes(showing.get(MODE))
        for number, mode in enumerate(first_of(str(showing.get(MODE)), part.modes)):
            try:
                reason = await tour.select_mode(mode)
            except NoPictureError:
                return NO_SIGNAL
            if reason:
                self._note_skipped(MODE, reason, input=source, mode=mode)
                continue
            with (
                self._meter.step(_INPUT_SHARE, 1),
                self._meter.nth(number, len(part.modes)),
            ):
                await self._restore_part(part.modes[mode], input=source, mode=mode)
        return None

    def _note_skipped(self, slot: Slot, reason: str, **where: Value) -> None:
        self._check_latest_poll()
        self._report.failed.append(slot.describe(reason=reason, **where))
        self._worth_retrying = True


def _without_memory(value: Value) -> Value:
    if not isinstance(value, dict):
        return value
    return {field: each for field, each in value.items() if field != VIDEO_MEMORY}
