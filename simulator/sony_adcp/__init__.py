"""Sony projectors that speak ADCP, a protocol of text lines."""

from .commands import Command, Type
from .logged import LoggedVw295es
from .models import MODELS
from .projector import SonyAdcp
from .unit import NO_SIGNAL

__all__ = ["MODELS", "NO_SIGNAL", "Command", "LoggedVw295es", "SonyAdcp", "Type"]
