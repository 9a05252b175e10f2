"""What a protocol must provide."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import replace
import re
from typing import Any, ClassVar

from serialx import Parity

from ..errors import BadValueError, ClosedError, NotSupportedError, ProjectorError
from ..table.model import Key, Model
from ..table.power import PowerReply
from ..table.settings import Code, Setting
from ..transport.endpoint import Connection, Endpoint, SerialEndpoint, TcpEndpoint
from ..transport.link import Link, Peer
from ..transport.pool import Wires
from ..transport.request import Request
from ..transport.stream import Stream

type ArgumentCodes = Mapping[str, Code]
"""The code of each of a setting's arguments, in the table's order."""

type Profile = Mapping[str, Any]
"""What has been learned about one unit, as JSON that is kept between runs."""


class Driver(ABC):
    """Reads and writes the rows of a table.

    A driver keeps only the state that its protocol needs, such as a login or which
    form of a command the unit takes. It knows nothing of requests.
    """

    protocol: ClassVar[str]
    models: ClassVar[tuple[Model, ...]]
    ports: ClassVar[tuple[int, ...]] = ()
    """The factory TCP ports, best first."""
    unrecognized: ClassVar[Model]
    """The model to assume on the network until `recognize` has spoken."""
    last_resort: ClassVar[bool] = False
    """It reaches so little that it is tried only where no other protocol answers."""
    secret: ClassVar[str] = "password"
    """The field of `Connection` that it logs in with."""
    parity: ClassVar[Parity] = Parity.EVEN
    """The usual one. A model, and then a connection, can name another."""
    linger: ClassVar[float | None] = 0.5
    """How long to keep an idle TCP connection from other programs."""
    confirm_time: ClassVar[float] = 0.0
    """The further time that it takes to be sure of power, in whole quarter seconds."""
    wakes_on_lan: ClassVar[bool] = True
    """A unit that leaves the network in standby may start on a magic packet."""
    shares_port: ClassVar[bool] = False
    """Several units can be on one serial port, told apart by their indexes."""

    def __init__(
        self, wires: Wires, connection: Connection, model: Model, profile: Profile
    ) -> None:
        self.wires = wires
        self.connection = connection
        self.model = model
        self.profile = profile
        self.nameplate: dict[str, str] = {}
        """Which unit it is meant for, as far as that is known."""
        endpoint: Endpoint
        if connection.host is not None:
            endpoint = TcpEndpoint(connection.host, connection.port or self.ports[0])
            self.peer = Peer(endpoint, self.greet, self.linger)
        else:
            baudrate = connection.baudrate or model.baudrates[0]
            named = connection.parity or model.parity
            parity = Parity[named.upper()] if named else self.parity
            endpoint = SerialEndpoint(connection.device or "", baudrate, parity)
            self.peer = Peer(endpoint, self.greet, None)
        self._link: Link | None = None
        self._closed = False

    def expect_unit(self, nameplate: Mapping[str, str]) -> None:
        """Note which unit the driver is meant for."""
        self.nameplate = dict(nameplate)

    async def offer(self, request: Request) -> bytes | None:
        """Send a request whose reply may be optional."""
        if self._closed:
            raise ClosedError
        if request.gap < self.model.reply_pause:
            request = replace(request, gap=self.model.reply_pause)
        self._link = self._link or self.wires.acquire(self.peer)
        reply = await self._link.exchange(self.peer, request)
        await self.wires.take_turn()
        return reply

    async def exchange(self, request: Request) -> bytes:
        """Send a request, and return its reply."""
        return await self.offer(request) or b""

    async def close(self) -> None:
        """Give up the link."""
        link, self._link, self._closed = self._link, None, True
        if link is not None:
            await self.wires.release(self.peer)

    async def greet(self, stream: Stream) -> None:  # noqa: B027
        """Log in on a new TCP connection, where the protocol asks for that."""

    @classmethod
    def model_named(cls, name: str) -> Model:
        """Return the table for the name that a unit gives itself."""
        return cls.unrecognized

    async def recognize(self) -> Model:
        """Find out which model is at a network address."""
        await self.read_power()
        return self.model

    async def learn(self) -> None:  # noqa: B027
        """Replace `profile` if the unit has more to say about what it has.

        Called in the background, at first contact and whenever the unit comes on.
        """

    async def learn_essentials(self) -> None:
        """Learn what the everyday entities need, while someone waits at a form."""
        await self.learn()

    async def diagnose(self) -> ProjectorError | None:
        """Return a more telling cause of an outage, if one can be found by reading."""
        return None

    def table(self) -> Model:
        """Return the model, amended by `profile`."""
        return self.model

    @abstractmethod
    async def read_power(self) -> PowerReply:
        """Ask for the power state."""

    @abstractmethod
    async def write_power(self, on: bool) -> bool:
        """Switch power, and say whether the unit is known to have heard the command."""

    @abstractmethod
    async def read(self, setting: Setting, arguments: ArgumentCodes) -> Code:
        """Read a setting."""

    @abstractmethod
    async def write(
        self, setting: Setting, code: Code, arguments: ArgumentCodes
    ) -> None:
        """Write a setting or run an action."""

    async def step(self, setting: Setting, up: bool, arguments: ArgumentCodes) -> None:
        """Move a stepped level by one."""
        raise NotSupportedError

    @abstractmethod
    async def press(self, key: Key) -> None:
        """Press a remote key once."""

    @abstractmethod
    async def send_raw(self, command: str) -> str:
        """Frame and send a command, and return the reply without its framing."""


def parse_hex(command: str, lengths: range, example: str) -> bytes:
    """Read bytes as people copy them: "01 02", "0x01, 0x02", "01h 02h" or "0102"."""
    words = re.split(r"[\s,:-]+", command.strip().lower())
    try:
        data = b"".join(
            bytes.fromhex(word.removeprefix("0x").removesuffix("h")) for word in words
        )
    except ValueError:
        data = b""
    if not data or len(data) not in lengths:
        raise BadValueError("bad_raw_command", example=example)
    return data
