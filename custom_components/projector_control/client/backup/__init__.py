"""Copies of a projector's settings, for every model."""

from .document import Backup, Document, check_shape, lost_settings
from .job import SILENCE, Progress
from .restore import Restore
from .save import Save
from .shape import unwrap
from .slots import is_saved
from .text import check_size, read_pasted
from .undo import UndoCopy, is_interrupted
from .unit import ENTRY, INSTALLATION

__all__ = [
    "ENTRY",
    "INSTALLATION",
    "SILENCE",
    "Backup",
    "Document",
    "Progress",
    "Restore",
    "Save",
    "UndoCopy",
    "check_shape",
    "check_size",
    "is_interrupted",
    "is_saved",
    "lost_settings",
    "read_pasted",
    "unwrap",
]
