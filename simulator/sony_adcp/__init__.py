"""Sony projectors that speak ADCP, a protocol of text lines."""

from .commands import Command, Type
from .models import MODELS
from .projector import NO_SIGNAL, SonyAdcp

__all__ = ["MODELS", "NO_SIGNAL", "Command", "SonyAdcp", "Type"]
