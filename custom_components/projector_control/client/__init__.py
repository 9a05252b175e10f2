"""A client for Sony and Hitachi projectors. It does not need Home Assistant."""

from .catalog import MODELS, driver_for
from .connection import Connection
from .detection import Found, detect
from .errors import (
    BadValueError,
    NotNowError,
    NotSupportedError,
    ProjectorError,
    QueueFullError,
    UnauthorizedError,
    UnreachableError,
)
from .model import Evidence, Model
from .power import PowerState
from .projector import Projector
from .sony_vpl import advertisement
from .sony_vpl.advertisement import Advertisement
from .wires import Wires

__all__ = [
    "MODELS",
    "Advertisement",
    "BadValueError",
    "Connection",
    "Evidence",
    "Found",
    "Model",
    "NotNowError",
    "NotSupportedError",
    "PowerState",
    "Projector",
    "ProjectorError",
    "QueueFullError",
    "UnauthorizedError",
    "UnreachableError",
    "Wires",
    "advertisement",
    "detect",
    "driver_for",
]
