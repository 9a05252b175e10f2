"""Sony VPL projectors: SDCP, SDAP, the 8-byte serial protocol and HTTP set-up."""

from .later_business import UNLISTED
from .models import LATER_BUSINESS_MODELS, MODELS
from .projector import SonyVpl
from .table import Item, Model

__all__ = ["LATER_BUSINESS_MODELS", "MODELS", "UNLISTED", "Item", "Model", "SonyVpl"]
