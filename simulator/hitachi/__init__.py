"""Hitachi and 3M projectors, which speak in BE EF frames."""

from .items import Action, Command, Item
from .models import MODELS
from .projector import Hitachi

__all__ = ["MODELS", "Action", "Command", "Hitachi", "Item"]
