"""Sony VPH-G90, VPH-G70 and VPH-D50 CRT projectors."""

from .frames import Nak
from .keys import KEYS
from .models import G70_COMMANDS, G90_COMMANDS
from .projector import SonyVph
from .table import Cell, Command

__all__ = ["G70_COMMANDS", "G90_COMMANDS", "KEYS", "Cell", "Command", "Nak", "SonyVph"]
