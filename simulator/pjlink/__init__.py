"""Projectors of any make that speak PJLink, class 1 or 2."""

from .models import MODELS, Model
from .projector import PjLink
from .quirks import OlderUnit, Quirks
from .unit import FAULTS

__all__ = ["FAULTS", "MODELS", "Model", "OlderUnit", "PjLink", "Quirks"]
