"""Projectors of any make that speak PJLink, class 1 or 2."""

from .models import MODELS, Model
from .projector import FAULTS, PjLink
from .quirks import OlderUnit, Quirks

__all__ = ["FAULTS", "MODELS", "Model", "OlderUnit", "PjLink", "Quirks"]
