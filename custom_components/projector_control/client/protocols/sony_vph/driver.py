"""Reads and writes VPH rows, on a serial port that several units may share."""

from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial
from typing import override

from ...errors import (
    BadValueError,
    FaultError,
    NoReplyError,
    NotNowError,
    NotSupportedError,
    ProjectorError,
    SignalUnstableError,
    SwitchedOffError,
)
from ...table.model import POWER, Key, Model
from ...table.power import PowerReply, PowerState, RefusedStatus
from ...table.settings import Code, Setting
from ...transport.request import REPLY_TIMEOUT, Request
from ..driver import ArgumentCodes, Driver, Profile, parse_hex
from . import frames, g90_inputs
from .frames import ACK, ACK_WITH_DATA, Command, GarbledError, WrongSizeError
from .g90_inputs import EIGHT, PC_1271, PC_3000, PC_3000_STATUS, SELECTION
from .models import G90, MODELS, PROTOCOL, Traits

# A unit that has missed a poll must not hold up the others on its port.
_SHORT_TIMEOUT = 0.5
_BITS_PER_BYTE = 11
_POWER_STATES = {b"\0": PowerState.STANDBY, b"\1": PowerState.ON}


class SonyVphDriver(Driver):
    """The G90, and the G70 and D50."""

    protocol = PROTOCOL
    models = MODELS
    shares_port = True

    _silent = False
    _filler = b""
    """What this unit takes for the manual's XX in a sense."""

    @cached_property
    def _traits(self) -> Traits:
        traits: Traits = self.model.traits
        return traits

    def _request(
        self, command: Command, about: str, unwanted: int | None, hidden: bool = False
    ) -> Request:
        connection = self.connection
        unit = frames.projector(connection.group_index, connection.device_index)
        timeout = REPLY_TIMEOUT
        if self._silent and self._link and self.wires.is_shared(self.peer):
            timeout = max(_SHORT_TIMEOUT, 2 * self._link.reply_time)
            if command.code != self._traits.probe:
                timeout += self._traits.write_time
        return Request(
            frame=frames.frame(unit, command),
            find=partial(frames.find, unit, unwanted),
            about=about,
            repeatable=True,
            timeout=timeout,
            anonymous=True,
            hidden=hidden,
        )

    async def _ask(self, request: Request) -> bytes:
        """Exchange a request, twice if the first arrived damaged and was ignored."""
        with suppress(GarbledError):
            return frames.data_of(await self.exchange(request))
        return frames.data_of(await self.exchange(request))

    async def _sense(self, command: Command, about: str, hidden: bool = False) -> bytes:
        async def ask(data: bytes) -> bytes:
            sense = replace(command, data=data)
            return await self._ask(self._request(sense, about, ACK, hidden))

        if command.data:
            return await ask(command.data)
        # The manual's XX may mean no data or any one byte.
        filler = self._filler
        with suppress(WrongSizeError):
            return await ask(filler)
        filler = b"" if filler else b"\0"
        reply = await ask(filler)
        self._filler = filler
        return reply

    async def _select(self, command: Command, about: str, hidden: bool = False) -> None:
        await self._ask(self._request(command, about, ACK_WITH_DATA, hidden))

    async def _send_once(self, command: Command, about: str, hidden: bool) -> bytes:
        """Send a key, or a command of which nothing is known."""
        traits = self._traits
        request = replace(self._request(command, about, None, hidden), repeatable=False)
        if command.group != traits.sircs:
            return await self._ask(request)
        if traits.answers_keys:
            return await self._ask(replace(request, gap=traits.key_gap))
        # The gap starts when the last byte has left, not when the write returns.
        baudrate = self.connection.baudrate or self.model.baudrates[0]
        gap = traits.key_gap + len(request.frame) * _BITS_PER_BYTE / baudrate
        await self.offer(replace(request, optional=True, timeout=0, gap=gap))
        return b""

    @override
    async def read_power(self) -> PowerReply:
        try:
            state = await self._probe()
        except NoReplyError:
            self._silent = True
            raise
        self._silent = False
        return state

    async def _probe(self) -> PowerReply:
        probe = Command(self._traits.probe)
        if self.model.assumed_state:
            # Any reply proves that it is there, a refusal too.
            await self.exchange(self._request(probe, POWER.key, None))
            return None
        try:
            return _POWER_STATES.get(await self._sense(probe, POWER.key))
        except SwitchedOffError:
            return PowerState.STANDBY
        except SignalUnstableError:
            return PowerState.ON
        except FaultError:
            return None
        except NotNowError:
            return RefusedStatus()
        except NotSupportedError as error:
            raise ProjectorError("other_model", model=self.model.name) from error

    @override
    async def write_power(self, on: bool) -> bool:
        await self._select(Command(self._traits.power, bytes([on])), POWER.key)
        return True

    @override
    async def read(self, setting: Setting, arguments: ArgumentCodes) -> Code:
        if setting.item is SELECTION:
            return g90_inputs.selected(await self.read(SELECTION, {}))
        query = setting.item.query(arguments)
        data = await self._sense(query, setting.key, setting.hidden)
        return setting.item.answer(setting, arguments, data)

    @override
    async def write(
        self, setting: Setting, code: Code, arguments: ArgumentCodes
    ) -> None:
        if setting.item is SELECTION:
            commands = g90_inputs.selecting(*code)
        else:
            commands = [setting.item.order(setting, arguments, code)]
        for command in commands:
            await self._select(command, setting.key, setting.hidden)

    @override
    async def press(self, key: Key) -> None:
        await self._send_once(key.item, key.name, hidden=False)

    @override
    async def send_raw(self, command: str) -> str:
        """Take CMD1, CMD2 and any data, and return the reply's data."""
        example = self._traits.probe.to_bytes(2).hex(" ")
        raw = parse_hex(command, range(2, 3 + self._traits.longest_data), example)
        parsed = Command(int.from_bytes(raw[:2]), raw[2:])
        return (await self._send_once(parsed, "raw", hidden=True)).hex(" ")

    @override
    async def learn(self) -> None:
        if self.model is G90:
            # Standby may hide some of it. What was known before then stands.
            with suppress(NotNowError, NotSupportedError, BadValueError):
                await self._find_switcher()

    async def _find_switcher(self) -> None:
        profile: Profile = {}
        if await self._has("pc_3000_installed"):
            self.profile = {**self.profile, "switcher": PC_3000}
            units = [
                unit
                for unit in EIGHT
                if (await self.read(PC_3000_STATUS, {"switcher": unit}))["exists"]
            ]
            profile = {"switcher": PC_3000, "switcher_units": units}
        # Nothing senses a PC-1271. These are the two ways to connect one.
        elif await self._has("ifb_40_installed") or await self._has("switcher_on_5bnc"):
            profile = {"switcher": PC_1271}
        self.profile = profile

    async def _has(self, key: str) -> bool:
        return bool(await self.read(self.model.settings[key], {}))

    @override
    def table(self) -> Model:
        if "switcher" not in self.profile:
            return self.model
        inputs = g90_inputs.input_row(self.profile)
        return replace(self.model, rows=(*self.model.rows, inputs))
