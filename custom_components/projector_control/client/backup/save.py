"""Reading a projector's settings into a backup."""

from ..errors import NotNowError, NotSupportedError, ProjectorError
from .document import Backup
from .job import Job, Unread, is_passing, reason
from .slots import Slot, is_restored, slots

# Every input has these, so a projector that refuses both has no picture.
_PICTURE = (Slot("contrast"), Slot("brightness"))


class Save(Job):
    """One reading of everything that a backup holds."""

    async def run(self) -> Backup:
        """Read it all. Commands and power polls go first meanwhile."""
        model = self._model
        if not (wanted := list(slots(model))):
            raise NotSupportedError("backup_unsupported")
        async with self._alongside():
            values, unread = await self._read_all(wanted)
            await self._require_picture([s for s in _PICTURE if s in wanted], unread)
        backup = Backup(
            model=model.id,
            model_name=self._model_name,
            unit=self._unit,
            context=self._context,
            settings={},
        )
        for slot in wanted:
            if slot in unread:
                backup.skipped.append(slot.describe(reason=reason(unread[slot])))
                continue
            value = self._relations.savable(slot, values[slot])
            if value is None or value != values[slot]:
                backup.skipped.append(slot.describe(reason="unlisted_value"))
            if value is not None:
                restored = is_restored(model, model.settings[slot.key])
                (backup.settings if restored else backup.not_restorable)[slot] = value
        if not (backup.settings or backup.not_restorable):
            raise NotNowError("backup_empty")
        return backup

    async def _require_picture(self, picture: list[Slot], unread: Unread) -> None:
        """Fail if the signal was missing when the reading began, or is by now."""
        refused = {slot for slot, error in unread.items() if is_passing(error)}
        if not (picture and refused):
            return
        for slot in picture:
            try:
                if slot not in refused:
                    await self._read(slot)
                    return
            except ProjectorError as error:
                await self._blame(error)
                if not is_passing(error):
                    return
        raise NotNowError("backup_no_signal")
