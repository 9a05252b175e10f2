"""Reading a projector's settings into a backup."""

from ..errors import NotNowError, NotSupportedError
from ..transport.request import Priority, priority
from .document import Backup
from .job import Job
from .slots import is_restored, slots


class Save(Job):
    """One reading of everything that a backup holds."""

    async def run(self) -> Backup:
        """Read it all. Commands and power polls go first meanwhile."""
        model = self._model
        if not (wanted := list(slots(model))):
            raise NotSupportedError("backup_unsupported")
        with priority(Priority.LONG_JOB):
            await self._require_power()
            self._context = await self._read_context()
            values, skipped = await self._read_all(wanted)
        if not values:
            raise NotNowError("backup_empty")
        backup = Backup(
            model=model.id,
            model_name=self._model_name,
            context=self._context,
            settings={},
            skipped=skipped,
        )
        for slot, value in values.items():
            restored = is_restored(model, model.settings[slot.key])
            (backup.settings if restored else backup.not_restorable)[slot] = value
        return backup
