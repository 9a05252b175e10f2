"""Copies of a projector's settings, for every model."""

from .document import Backup, Document
from .job import SILENCE, Progress
from .restore import Restore
from .save import Save
from .slots import is_saved
from .undo import UndoCopy

__all__ = [
    "SILENCE",
    "Backup",
    "Document",
    "Progress",
    "Restore",
    "Save",
    "UndoCopy",
    "is_saved",
]
