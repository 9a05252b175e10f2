"""A projector's serial port: a pty behind a stable path, like /dev/serial/by-id."""

import asyncio
from contextlib import suppress
import os
from pathlib import Path
import termios
import tty
from typing import Literal, Self
from weakref import WeakValueDictionary

from .projector import Projector
from .session import Dialect, Session

_SPEEDS = slice(4, 6)
_IDLE_SPEED = termios.B50
_SPEED_CHECK = 1.0

type Parity = Literal["none", "even", "odd"]

_ports: WeakValueDictionary[str, PtyPort] = WeakValueDictionary()


def note_parity(fd: int, control_flags: int) -> None:
    """Tell a port how its controller set it up, since a Linux pty drops the parity."""
    if (port := _ports.get(os.ttyname(fd))) is not None:
        kind: Parity = "odd" if control_flags & termios.PARODD else "even"
        port.controller_parity = kind if control_flags & termios.PARENB else "none"


class PtyPort:
    """Hears only a controller that uses the projector's baud rate and parity."""

    def __init__(
        self,
        projector: Projector,
        dialect: Dialect,
        path: Path,
        baudrate: int,
        parity: Parity | None = None,
    ) -> None:
        self.path = path
        self.baudrate = baudrate
        self.parity = parity
        self.controller_parity: Parity | None = None
        """Unknown, and so not checked, until `note_parity` is called."""
        self._projector = projector
        self._session = Session(dialect, self.emit)
        self._ends: tuple[int, int] | None = None
        self._controller_speed: int | None = None
        self._timer: asyncio.TimerHandle | None = None
        projector.ports.append(self)

    async def open(self) -> Self:
        """Plug the adapter in, under a new device name if it was in before."""
        self._attach(os.openpty())
        return self

    def _attach(self, ends: tuple[int, int]) -> None:
        # The far end stays open here too, or the pty would fail between controllers.
        near, far = self._ends = ends
        tty.setraw(far)
        os.set_blocking(near, False)
        self.path.unlink(missing_ok=True)
        self._name = os.ttyname(far)
        _ports[self._name] = self
        self.path.symlink_to(self._name)
        asyncio.get_running_loop().add_reader(near, self._read, near)
        self._watch_speed(near)

    async def replug(self) -> None:
        """Come back under another device name, behind the same stable path."""
        ends = os.openpty()
        if os.ttyname(ends[1]) == self._name:
            # While the old name is taken, the kernel must pick another.
            taken, ends = ends, os.openpty()
            for end in taken:
                os.close(end)
        await self.close()
        self._attach(ends)

    def _watch_speed(self, near: int) -> None:
        """Reset the speed even after a controller that opened and sent nothing."""
        self._note_speed(near)
        self._timer = asyncio.get_running_loop().call_later(
            _SPEED_CHECK, self._watch_speed, near
        )

    def _note_speed(self, near: int) -> None:
        # A Linux pty drops the parity flag, then refuses the next open with parity
        # unless another setting changes as well. An idle speed makes sure one does.
        attributes = termios.tcgetattr(near)
        if attributes[_SPEEDS][1] != _IDLE_SPEED:
            self._controller_speed = attributes[_SPEEDS][1]
            attributes[_SPEEDS] = [_IDLE_SPEED] * 2
            termios.tcsetattr(near, termios.TCSANOW, attributes)

    def _read(self, near: int) -> None:
        with suppress(BlockingIOError):
            data = os.read(near, 4096)
            self._note_speed(near)
            if self._controller_speed != getattr(termios, f"B{self.baudrate}"):
                return
            if self.parity and self.controller_parity not in (None, self.parity):
                self._projector.violations.append(
                    f"{data.hex(' ')}: sent without parity {self.parity}"
                )
            else:
                self._session.receive(data)

    def emit(self, data: bytes) -> None:
        """Send bytes, which are lost if nobody reads them."""
        if self._ends is not None:
            with suppress(BlockingIOError):
                os.write(self._ends[0], data)

    async def set_mains(self, present: bool) -> None:
        """Stay as it is: the adapter is powered by the computer."""

    async def close(self) -> None:
        """Unplug the adapter."""
        ends, self._ends = self._ends, None
        if self._timer is not None:
            self._timer.cancel()
        if ends is not None:
            asyncio.get_running_loop().remove_reader(ends[0])
            self.path.unlink(missing_ok=True)
            for end in ends:
                os.close(end)
