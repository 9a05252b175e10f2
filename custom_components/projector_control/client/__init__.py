"""A client for Sony and Hitachi projectors. It does not need Home Assistant."""

from .errors import (
    BadValueError,
    NotNowError,
    NotSupportedError,
    ProjectorError,
    QueueFullError,
    UnauthorizedError,
    UnreachableError,
)
from .projector import Projector
from .protocols.catalog import MODELS, driver_for
from .protocols.detection import Found, detect
from .protocols.sony_vpl import advertisement
from .protocols.sony_vpl.advertisement import Advertisement
from .table.model import Evidence, Model
from .table.power import PowerState
from .transport.endpoint import Connection
from .transport.pool import Wires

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
