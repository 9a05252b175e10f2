"""SDAP: the datagram in which a Sony projector announces itself."""

from dataclasses import dataclass, field
import re
import struct

from ...table.power import PowerState
from ...table.unit_id import unit_id
from .rows import POWER_STATES, text

# Broadcasts reach only a socket that is bound to every address.
LISTEN_ON = ("0.0.0.0", 53862)

_LAYOUT = struct.Struct("!4s4s12sIH24s")
_HEADER = b"DA\x01\x0a"


@dataclass(frozen=True)
class Advertisement:
    """What a datagram claims. Anyone on the network can send one."""

    host: str
    model_name: str
    serial_number: str
    location: str
    power: PowerState | None
    community: str | None = field(repr=False)

    @property
    def unique_id(self) -> str:
        """The unit's own id, or its address if it has no serial number."""
        return unit_id(self.model_name, self.serial_number) or self.host


def parse(datagram: bytes, host: str) -> Advertisement | None:
    """Read a datagram, or return None if it is not a projector's."""
    if len(datagram) < _LAYOUT.size or not datagram.startswith(_HEADER):
        return None
    _, community, name, serial, power, location = _LAYOUT.unpack_from(datagram)
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9 /-]*", text(name)):
        return None
    return Advertisement(
        host,
        text(name),
        str(serial),
        text(location),
        POWER_STATES.get(power),
        text(community) if re.fullmatch(rb"[!-~]{4}", community) else None,
    )
