"""Reading a projector's settings into a backup."""

from ..errors import NotNowError, NotSupportedError, ProjectorError
from .document import Backup
from .job import Job, NoPictureError, Unread, is_passing, reason
from .parts import Part, Values
from .slots import Slot, is_restored, slots

# Every input has these, so a projector that refuses both has no picture.
_PICTURE = (Slot("contrast"), Slot("brightness"))


class Save(Job):
    """One reading of the input and the mode that are showing."""

    async def run(self) -> Backup:
        """Read it all. Commands and power polls go first meanwhile."""
        wanted = self._all_slots()
        async with self._open(self._projector.alongside()):
            return await self._save_showing(wanted)

    def _all_slots(self) -> list[Slot]:
        if not (wanted := list(slots(self._model))):
            raise NotSupportedError("backup_unsupported")
        return wanted

    async def _save_showing(self, wanted: list[Slot]) -> Backup:
        self._context = await self._read_context()
        values, unread = await self._read_with_picture(wanted)
        await self._check_afresh(values)
        part = self._part(wanted, values, unread)
        if not (part.settings or part.not_restorable):
            raise NotNowError("backup_empty")
        part.context = self._context
        return self._backup(part)

    def _backup(self, part: Part, inputs: list[Part] | None = None) -> Backup:
        return Backup(
            model=self._model.id,
            model_name=self._model_name,
            unit=self._unit,
            inputs=inputs,
            **vars(part),
        )

    def _part(self, wanted: list[Slot], values: Values, unread: Unread) -> Part:
        """Sort readings into the restorable, the others and the missing."""
        model, part = self._model, Part()
        for slot in wanted:
            if slot in unread:
                part.skipped.append(slot.describe(reason=reason(unread[slot])))
                continue
            value = self._relations.savable(slot, values[slot])
            if value is None or value != values[slot]:
                part.skipped.append(slot.describe(reason="unlisted_value"))
            if value is not None:
                restored = is_restored(model, model.settings[slot.key])
                (part.settings if restored else part.not_restorable)[slot] = value
        return part

    async def _read_with_picture(self, wanted: list[Slot]) -> tuple[Values, Unread]:
        """Read settings. Fail if the signal was missing at the start, or is by now."""
        values, unread = await self._read_all(wanted)
        picture = [slot for slot in _PICTURE if slot in wanted]
        refused = {slot for slot, error in unread.items() if is_passing(error)}
        if picture and refused and not await self._has_picture(picture, refused):
            raise NoPictureError
        return values, unread

    async def _has_picture(self, picture: list[Slot], refused: set[Slot]) -> bool:
        for slot in picture:
            try:
                if slot not in refused:
                    await self._read(slot)
                    return True
            except ProjectorError as error:
                await self._blame(error)
                if not is_passing(error):
                    return True
        return False
