"""A client for Sony and Hitachi projectors. It does not need Home Assistant."""

from .control.read.timetable import POLL_INTERVAL
from .control.state.cache import Refusal
from .control.write.key_effects import setting_changed_by
from .control.write.keys import key_named
from .control.write.scene import Scene
from .errors import (
    BadValueError,
    ClosedError,
    NoReplyError,
    NotNowError,
    NotSupportedError,
    OtherProjectorError,
    PortSilentError,
    ProjectorError,
    QueueFullError,
    ServiceHungError,
    UnauthorizedError,
    UnreachableError,
    WrongCommunityError,
)
from .projector import Projector
from .protocols.catalog import MODELS, driver_for, has_network_port
from .protocols.detection import Found, detect
from .protocols.kinship import could_be_one_unit
from .protocols.pjlink import finding as pjlink
from .protocols.search import Sighting, search
from .protocols.sony_vpl import advertisement
from .protocols.sony_vpl.advertisement import Advertisement
from .table.labels import label
from .table.model import (
    INPUT,
    NAMEPLATE,
    PICTURE_MODE,
    POWER,
    POWER_STATE,
    Evidence,
    Key,
    Model,
)
from .table.names import clip, find, first_names, fold, printable, quote, suggest
from .table.power import PowerState
from .table.settings import (
    Action,
    Choice,
    Faults,
    Level,
    Reading,
    Setting,
    SteppedLevel,
    Toggle,
    Value,
    is_counter,
)
from .table.unit_id import nameplate_of, same_unit, unit_id
from .transport.endpoint import Connection, without_credentials
from .transport.pool import Wires

__all__ = [
    "INPUT",
    "MODELS",
    "NAMEPLATE",
    "PICTURE_MODE",
    "POLL_INTERVAL",
    "POWER",
    "POWER_STATE",
    "Action",
    "Advertisement",
    "BadValueError",
    "Choice",
    "ClosedError",
    "Connection",
    "Evidence",
    "Faults",
    "Found",
    "Key",
    "Level",
    "Model",
    "NoReplyError",
    "NotNowError",
    "NotSupportedError",
    "OtherProjectorError",
    "PortSilentError",
    "PowerState",
    "Projector",
    "ProjectorError",
    "QueueFullError",
    "Reading",
    "Refusal",
    "Scene",
    "ServiceHungError",
    "Setting",
    "Sighting",
    "SteppedLevel",
    "Toggle",
    "UnauthorizedError",
    "UnreachableError",
    "Value",
    "Wires",
    "WrongCommunityError",
    "advertisement",
    "clip",
    "could_be_one_unit",
    "detect",
    "driver_for",
    "find",
    "first_names",
    "fold",
    "has_network_port",
    "is_counter",
    "key_named",
    "label",
    "nameplate_of",
    "pjlink",
    "printable",
    "quote",
    "same_unit",
    "search",
    "setting_changed_by",
    "suggest",
    "unit_id",
    "without_credentials",
]
