"""Copies of a projector's settings, for every model."""

from .carrying import with_dark_inputs
from .comparison import differences
from .contents import (
    Place,
    input_of,
    is_of_everything,
    lost_settings,
    parts_of,
    skipped_in,
)
from .document import Backup, Document, check_shape
from .job import SILENCE
from .progress import Progress
from .restore import Restore
from .save import Save
from .save_everything import SaveEverything
from .save_in_background import SaveInBackground
from .shape import unwrap
from .slots import has_backups, is_saved
from .text import check_size, read_pasted
from .tour import can_select
from .translation import with_present_inputs
from .undo import UndoCopy, is_interrupted
from .unit import ENTRY, INSTALLATION

__all__ = [
    "ENTRY",
    "INSTALLATION",
    "SILENCE",
    "Backup",
    "Document",
    "Place",
    "Progress",
    "Restore",
    "Save",
    "SaveEverything",
    "SaveInBackground",
    "UndoCopy",
    "can_select",
    "check_shape",
    "check_size",
    "differences",
    "has_backups",
    "input_of",
    "is_interrupted",
    "is_of_everything",
    "is_saved",
    "lost_settings",
    "parts_of",
    "read_pasted",
    "skipped_in",
    "unwrap",
    "with_dark_inputs",
    "with_present_inputs",
]
