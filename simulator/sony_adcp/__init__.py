"""Sony projectors that speak ADCP, a protocol of text lines."""

from .commands import Command, Type
from .logged import LoggedVw295es
from .models import BUSINESS_MODELS, MODELS, TABLES
from .projector import SonyAdcp
from .unit import NO_SIGNAL

__all__ = [
    "BUSINESS_MODELS",
    "MODELS",
    "NO_SIGNAL",
    "TABLES",
    "Command",
    "LoggedVw295es",
    "SonyAdcp",
    "Type",
]
