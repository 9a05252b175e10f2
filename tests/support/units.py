"""The set-ups of lab/setups.py, by the names that the tests use."""

from lab.setups import BASIC as BASIC_UNITS
from lab.setups import FULL as UNITS
from lab.setups import LEVELS, PASSWORD
from lab.setups import Setup as Unit
from lab.wires import Bridge, Network, Serial

__all__ = [
    "BASIC_UNITS",
    "LEVELS",
    "PASSWORD",
    "UNITS",
    "Bridge",
    "Network",
    "Serial",
    "Unit",
]
