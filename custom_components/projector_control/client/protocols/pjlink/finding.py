"""What a search of the network needs of PJLink."""

from .frames import PORT, SEARCH, SEARCH_TIME, parse_search_reply
from .visit import Nameplate, probe

__all__ = ["PORT", "SEARCH", "SEARCH_TIME", "Nameplate", "parse_search_reply", "probe"]
