"""Reads and writes Hitachi items, by serial port or on TCP 23 or 9715."""

import math
from typing import override

from serialx import Parity

from ...clock import now
from ...errors import (
    BadValueError,
    DroppedError,
    NoReplyError,
    NotNowError,
    NotSupportedError,
)
from ...table.model import INPUT, POWER, Key, Model
from ...table.power import PowerState
from ...table.settings import Action, Code, Faults, Level, Setting
from ...transport.endpoint import Connection
from ...transport.pool import Wires
from ...transport.stream import Stream
from ..driver import ArgumentCodes, Driver, Profile, parse_hex
from .conversation import BUSY, Conversation
from .frames import COMMAND_LENGTH, FRAME_LENGTH, Command, Framing, Operation
from .models import MODELS
from .network import NETWORK
from .rows import INPUT_ITEM, POWER_ITEM, PROTOCOL, Hours, Recall, Volumes
from .variants import Variants

_BARE_PORT, _ENVELOPE_PORT = 23, 9715
_ENVELOPED = "enveloped"
_POWER_STATES = dict(enumerate((PowerState.STANDBY, PowerState.ON, PowerState.COOLING)))
_SECOND_OPINIONS = 2
_LONGEST_WARM_UP = 60.0


class HitachiDriver(Driver):
    """The models of the two manuals, and the later ones with a network port."""

    protocol = PROTOCOL
    models = MODELS
    ports = (_BARE_PORT, _ENVELOPE_PORT)
    unrecognized = NETWORK
    parity = Parity.NONE
    # Up to two more exchanges, and three gaps.
    confirm_time = 0.22

    def __init__(
        self, wires: Wires, connection: Connection, model: Model, profile: Profile
    ) -> None:
        super().__init__(wires, connection, model, profile)
        network = not self.peer.is_serial
        self._forwarded = network and connection.port not in (None, *self.ports)
        enveloped = network and connection.port == _ENVELOPE_PORT
        if self._forwarded:
            enveloped = bool(profile.get(_ENVELOPED))
        self._conversation = Conversation(
            self.exchange,
            self.peer,
            Framing(network=network, enveloped=enveloped),
            connection.password or "",
        )
        self._variants = Variants(self._conversation)
        self._reported: PowerState | None = None
        self._warm_by = -math.inf

    @override
    async def greet(self, stream: Stream) -> None:
        await self._conversation.greet(stream)

    @override
    async def recognize(self) -> Model:
        try:
            await self._power_reading()
        except NoReplyError, DroppedError:
            # Only a factory port's number tells which framing it wants.
            if not self._forwarded:
                raise
            self._conversation.framing = Framing(network=True, enveloped=True)
            await self._power_reading()
            self.profile = {_ENVELOPED: True}
        return self.model

    @override
    async def learn(self) -> None:
        self._variants.reconsider()

    @override
    async def read_power(self) -> PowerState | None:
        before = previous = self._reported
        state = await self._power_reading()
        # Test data can pass for a reply, so a change must be reported twice running.
        for _ in range(_SECOND_OPINIONS):
            if state is not previous:
                previous, state = state, await self._power_reading()
        self._reported = state
        if state is PowerState.ON and before not in (None, PowerState.ON):
            self._warm_by = now() + _LONGEST_WARM_UP
        if state is PowerState.ON and await self._still_warming():
            state = PowerState.WARMING_UP
        self._conversation.expects_test_data = state is not PowerState.ON
        return state

    async def _power_reading(self) -> PowerState | None:
        try:
            data = await self._conversation.get(POWER_ITEM, POWER.key)
        except NotNowError as error:
            if error.key == BUSY:
                raise
            # Every other state has a code.
            return PowerState.WARMING_UP
        return _POWER_STATES.get(int.from_bytes(data, "little"))

    async def _still_warming(self) -> bool:
        """Whether a unit that has just begun to say "on" takes no command yet."""
        if now() >= self._warm_by:
            return False
        try:
            await self._conversation.get(INPUT_ITEM, INPUT)
        except NotNowError, NoReplyError:
            return True
        except NotSupportedError:
            pass
        self._warm_by = -math.inf
        return False

    @override
    async def write_power(self, on: bool) -> bool:
        await self._conversation.ask(Command(Operation.SET, POWER_ITEM, on), POWER.key)
        return True

    @override
    async def read(self, setting: Setting, arguments: ArgumentCodes) -> Code:
        match item := setting.item:
            case Hours():
                return await self._variants.hours(item, setting.key)
            case Volumes():
                data = await self._variants.volume(item, arguments[INPUT], setting.key)
            case Recall():
                data = await self._conversation.get(item.slot, setting.key)
            case _:
                data = await self._conversation.get(item, setting.key)
        code = int.from_bytes(data, "little", signed=isinstance(setting, Level))
        if isinstance(setting, Faults):
            return [code] if code else []
        return code

    @override
    async def write(
        self, setting: Setting, code: Code, arguments: ArgumentCodes
    ) -> None:
        if isinstance(item := setting.item, Recall):
            commands = [
                Command(Operation.SET, item.slot, code),
                Command(Operation.EXECUTE, item.load),
            ]
        elif isinstance(setting, Action):
            commands = [Command(Operation.EXECUTE, item)]
        else:
            commands = [Command(Operation.SET, item, code)]
        for command in commands:
            await self._conversation.ask(command, setting.key)

    @override
    async def step(self, setting: Setting, up: bool, arguments: ArgumentCodes) -> None:
        if isinstance(item := setting.item, Volumes):
            item = await self._variants.volume_item(item, arguments[INPUT], setting.key)
        operation = Operation.INCREMENT if up else Operation.DECREMENT
        await self._conversation.ask(Command(operation, item), setting.key)

    @override
    async def press(self, key: Key) -> None:
        await self._conversation.ask(key.item, key.name)

    @override
    async def send_raw(self, command: str) -> str:
        """Take six command bytes or a manual's whole frame, and return any data."""
        example = "02 00 00 60 00 00"
        raw = parse_hex(command, range(COMMAND_LENGTH, FRAME_LENGTH + 1), example)
        if (parsed := Command.parse(raw)) is None:
            raise BadValueError("bad_raw_command", example=example)
        return (await self._conversation.ask(parsed, "raw", raw=True)).hex(" ")
