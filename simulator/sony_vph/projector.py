"""A VPH projector as tests and the demo use it."""

from collections.abc import Sequence
from pathlib import Path

from ..pty import PtyPort
from .frames import ACK, CONTROLLER, INDEXES, PROJECTOR, SWITCHER, Address, Frame
from .line import Branch, Line
from .models import G90, SELECT
from .unit import Unit

_CONTROLLER = Address(CONTROLLER, 1, 1)
# Picture mute off, and the menu key.
_G90_CHATTER = [((SELECT, 0x0C), "00"), ((0x17, 0x00), "40 54 29 00 00 00")]
_G70_CHATTER = [((SELECT, 0x11), "00"), ((0x16, 0x00), "00 29")]


class SonyVph(Unit):
    """A VPH-G90, VPH-G70 or VPH-D50, which starts in standby."""

    def __init__(
        self,
        model: str = "VPH-G90",
        *,
        group_index: int = 1,
        device_index: int = 1,
        serial_number: int = 2000001,
        switcher: str | None = None,
    ) -> None:
        if group_index not in INDEXES or device_index not in INDEXES:
            raise ValueError("an index runs from 1 to 99")
        address = Address(PROJECTOR, group_index, device_index)
        super().__init__(model, address, serial_number, switcher)

    async def serve_serial(
        self, path: Path, baudrate: int = 38400, *, others: Sequence[SonyVph] = ()
    ) -> PtyPort:
        """Open a serial port, which `others` share through PJ COM."""
        units = [self, *others]
        if any(baudrate not in unit.family.baudrates for unit in units):
            raise ValueError(f"{baudrate} is not a baud rate of every projector")
        if len({unit.address for unit in units}) < len(units):
            raise ValueError("two projectors on one line have the same indexes")
        port = PtyPort(self, Line(units), path, baudrate)
        for other in others:
            other.ports.append(Branch(port))
        return await port.open()

    def chatter(self) -> None:
        """Send one unasked frame of each kind, all addressed to the controller."""
        if self.deaf:
            return
        switcher = self.address._replace(peripheral=SWITCHER)
        own = _G90_CHATTER if self.family is G90 else _G70_CHATTER
        frames = [
            *(Frame(_CONTROLLER, self.address, c, bytes.fromhex(d)) for c, d in own),
            # Channel 1-1 carries RGB.
            Frame(_CONTROLLER, switcher, (SELECT, 0x81), b"\x11\x04\x20"),
            Frame(_CONTROLLER, switcher, ACK, b"\0"),
        ]
        self.emit(b"".join(map(Frame.encode, frames)) + self.decoy(_CONTROLLER))
