"""Copies of a projector's settings, for every model."""

from .document import Backup, Document
from .job import Progress
from .restore import Restore
from .save import Save
from .undo import UndoCopy

__all__ = ["Backup", "Document", "Progress", "Restore", "Save", "UndoCopy"]
