"""Reads and writes Hitachi items, by serial port or on TCP 23 or 9715."""

import math
from typing import override

from serialx import Parity

from ...clock import now
from ...errors import (
    BadValueError,
    BusyError,
    DroppedError,
    NoReplyError,
    NotNowError,
    NotSupportedError,
    UnreachableError,
)
from ...table.model import INPUT, POWER, Key, Model
from ...table.power import PowerReply, PowerState, RefusedStatus
from ...table.settings import Action, Code, Faults, Level, Setting
from ...transport.endpoint import Connection
from ...transport.pool import Wires
from ...transport.stream import Stream
from ..driver import ArgumentCodes, Driver, Profile, parse_hex
from ..pjlink import frames as pjlink
from ..pjlink.identifier import Identifier
from .conversation import Conversation
from .frames import COMMAND_LENGTH, FRAME_LENGTH, Command, Framing, Operation
from .identity import amended
from .models import MODELS
from .network import NETWORK
from .rows import INPUT_ITEM, POWER_ITEM, PROTOCOL, ByInput, Hours, Recall
from .variants import Variants

_BARE_PORT, _ENVELOPE_PORT = 23, 9715
_ENVELOPED, _PJLINK, _ANSWERED = "enveloped", "pjlink", "answered_inputs"
_POWER_STATES = dict(enumerate((PowerState.STANDBY, PowerState.ON, PowerState.COOLING)))
# Every other state has a code.
_REFUSED = RefusedStatus(usual_in=PowerState.WARMING_UP)
_SECOND_OPINIONS = 2
_LONGEST_WARM_UP = 60.0


class HitachiDriver(Driver):
    """The models of the two manuals, and the later ones with a network port."""

    protocol = PROTOCOL
    models = MODELS
    ports = (_BARE_PORT, _ENVELOPE_PORT)
    unrecognized = NETWORK
    parity = Parity.NONE
    wakes_on_lan = False
    # Up to two more exchanges, and three gaps.
    confirm_time = 0.25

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
        self._reported: PowerReply = None
        self._warm_by = -math.inf
        self._answered = set(profile.get(_ANSWERED, ()))
        self._identifier = None
        # Behind a forwarded port, the host's PJLink port may be another projector's.
        if connection.host is not None and not self._forwarded:
            self._identifier = Identifier(
                connection.host,
                connection.password or "",
                self._take_in,
                profile.get(_PJLINK, {}).get("class_2", False),
            )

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
        if self._forwarded:
            self.profile = {_ENVELOPED: self._conversation.framing.enveloped}
        if self._identifier:
            self._identifier.learn()
            await self._identifier.wait()
        return self.table()

    @override
    async def learn(self) -> None:
        self._variants.reconsider()
        if self._identifier:
            self._identifier.learn()

    def _take_in(self, told: Profile) -> None:
        """Add what PJLink has told to the profile."""
        self.profile = {
            **self.profile,
            _PJLINK: {**self.profile.get(_PJLINK, {}), **told},
            _ANSWERED: sorted(self._answered),
        }

    @override
    def table(self) -> Model:
        if self._identifier is None or _PJLINK not in self.profile:
            return self.model
        return amended(self.model, self.profile[_PJLINK], self._answered)

    @override
    async def close(self) -> None:
        if self._identifier:
            await self._identifier.close()
        await super().close()

    @override
    async def read_power(self) -> PowerReply:
        before = previous = self._reported
        state = await self._power_reading()
        # Test data can pass for a reply, so a change must be reported twice running.
        for _ in range(_SECOND_OPINIONS):
            if state is not previous:
                previous, state = state, await self._power_reading()
        if state is _REFUSED and before is PowerState.ON:
            # A lit lamp cannot begin to warm up.
            return state
        self._reported = state
        if state is PowerState.ON and before not in (None, PowerState.ON):
            self._warm_by = now() + _LONGEST_WARM_UP
        if state is PowerState.ON and await self._still_warming():
            state = PowerState.WARMING_UP
        self._conversation.expects_test_data = state is not PowerState.ON
        return state

    async def _power_reading(self) -> PowerReply:
        try:
            data = await self._conversation.get(POWER_ITEM, POWER.key)
        except BusyError:
            raise
        except NotNowError:
            return _REFUSED
        except UnreachableError:
            if self._identifier:
                self._identifier.note_outage()
            raise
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
            case pjlink.Command() if self._identifier:
                return await self._identifier.read(item)
            case ByInput():
                source = await self._source(arguments)
                data = await self._variants.of_input(item, source, setting.key)
            case Recall():
                data = await self._conversation.get(item.slot, setting.key)
            case _:
                data = await self._conversation.get(item, setting.key)
        code = int.from_bytes(data, "little", signed=isinstance(setting, Level))
        if isinstance(setting, Faults):
            return [code] if code else []
        if setting.key == INPUT:
            self._note_input(setting, code)
        return code

    def _note_input(self, setting: Setting, code: int) -> None:
        """Keep offering an input that the unit has been on, whatever PJLink lists."""
        if isinstance(key := setting.decode(code), str):
            self._answered.add(key)
            if _PJLINK in self.profile:
                self._take_in({})

    async def _source(self, arguments: ArgumentCodes) -> int:
        """Return the code of the input that is meant, or else of the present one."""
        if INPUT in arguments:
            return int(arguments[INPUT])
        return int.from_bytes(await self._conversation.get(INPUT_ITEM, INPUT), "little")

    async def _item(self, setting: Setting, arguments: ArgumentCodes) -> int:
        """Return the item to change."""
        if not isinstance(item := setting.item, ByInput):
            return int(item)
        source = await self._source(arguments)
        return await self._variants.item_of_input(item, source, setting.key)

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
            item = await self._item(setting, arguments)
            commands = [Command(Operation.SET, item, code)]
        for command in commands:
            await self._conversation.ask(command, setting.key)

    @override
    async def step(self, setting: Setting, up: bool, arguments: ArgumentCodes) -> None:
        item = await self._item(setting, arguments)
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
