"""Sony VPL projectors: SDCP, SDAP, the 8-byte serial protocol and HTTP set-up."""

from .models import MODELS
from .projector import SonyVpl
from .table import Item, Model

__all__ = ["MODELS", "Item", "Model", "SonyVpl"]
