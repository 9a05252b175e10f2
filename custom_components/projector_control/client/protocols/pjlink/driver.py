"""Controls any PJLink projector, as far as the standard goes."""

from contextlib import suppress
from functools import partial
import math
from typing import override

from ...clock import now
from ...errors import (
    BadValueError,
    FaultError,
    NoReplyError,
    NotNowError,
    NotSupportedError,
    UnauthorizedError,
)
from ...table.model import INPUT, POWER, Key, Model
from ...table.power import PowerReply, PowerState, RefusedStatus
from ...table.settings import Code, Setting
from ...transport.endpoint import Connection
from ...transport.pool import Wires
from ...transport.request import Request
from ...transport.stream import Stream
from ..driver import ArgumentCodes, Driver, Profile
from . import frames, values
from .frames import AVMT, INPT, POWR, QUERY, Command
from .learning import ask_maker, interview, with_input
from .login import Login, OlderUnitError
from .models import BOTH, MODEL, PICTURE, PROTOCOL, Mute, Severity, table_for

_POWER_STATES = {
    "0": PowerState.STANDBY,
    "1": PowerState.ON,
    "2": PowerState.COOLING,
    "3": PowerState.WARMING_UP,
}
# Sony adds 4 for "not now" and 5 for a defect.
_NOT_NOW = "4"
_LONGEST_WARM_UP = 60.0


class PjlinkDriver(Driver):
    """Class 1, and the readings, freeze and volume keys of class 2."""

    protocol = PROTOCOL
    models = (MODEL,)
    ports = (frames.PORT,)
    unrecognized = MODEL
    last_resort = True
    # A unit that says on is asked whether it takes commands yet.
    confirm_time = 0.25

    def __init__(
        self, wires: Wires, connection: Connection, model: Model, profile: Profile
    ) -> None:
        super().__init__(wires, connection, model, profile)
        self._login = Login(connection.password, profile.get("login", {}))
        self._reported: PowerState | None = None
        self._warm_by = -math.inf

    @override
    async def greet(self, stream: Stream) -> None:
        await self._login.greet(stream)

    async def _ask(
        self,
        command: Command,
        parameter: str,
        about: str = "",
        *,
        repeatable: bool = True,
        hidden: bool = False,
    ) -> str:
        """Send a command. After a refused login, nothing has been carried out."""
        request = Request(
            frame=command.frame(parameter),
            find=partial(command.find_reply, parameter),
            about=about or command.name,
            repeatable=repeatable,
            hidden=hidden,
        )
        login = self._login
        while True:
            refusals = login.refusals
            try:
                said = frames.content(await self.exchange(request))
            except OlderUnitError:
                continue
            except UnauthorizedError:
                # Requests that waited together are refused together, and count once.
                if refusals == login.refusals:
                    self.peer.logins += 1
                    if not login.refused():
                        raise
            else:
                self.profile = {**self.profile, "login": login.accepted()}
                return said

    @override
    async def recognize(self) -> Model:
        await self.read_power()
        with suppress(NoReplyError):
            maker = await ask_maker(self._ask)
            self.profile = {**self.profile, **maker}
        return self.table()

    @override
    async def learn(self) -> None:
        learned = await interview(self._ask, self.profile)
        self.profile = {**self.profile, **learned}

    @override
    def table(self) -> Model:
        return table_for(self.profile)

    @override
    async def read_power(self) -> PowerReply:
        try:
            said = await self._ask(POWR, QUERY, POWER.key)
        except FaultError:
            return None
        except NotNowError:
            said = _NOT_NOW
        if said == _NOT_NOW:
            return RefusedStatus()
        before, state = self._reported, _POWER_STATES.get(said)
        self._reported = state
        if state is PowerState.ON:
            if before in (PowerState.STANDBY, PowerState.COOLING):
                self._warm_by = now() + _LONGEST_WARM_UP
            if await self._still_warming():
                state = PowerState.WARMING_UP
        return state

    async def _still_warming(self) -> bool:
        """Whether a unit with no code for warm-up, as a Hitachi, is not ready yet."""
        if now() >= self._warm_by:
            return False
        try:
            # A Hitachi tells its input even in standby.
            with suppress(BadValueError, FaultError, NotSupportedError):
                await self._ask(AVMT, QUERY, POWER.key)
        except NotNowError, NoReplyError:
            return True
        self._warm_by = -math.inf
        return False

    @override
    async def write_power(self, on: bool) -> bool:
        await self._ask(POWR, str(int(on)), POWER.key)
        return True

    @property
    def _input_command(self) -> Command:
        return Command(INPT.name, 2) if self.profile.get("class_2") else INPT

    @override
    async def read(self, setting: Setting, arguments: ArgumentCodes) -> Code:
        ask = partial(
            self._ask, parameter=QUERY, about=setting.key, hidden=setting.hidden
        )
        try:
            match item := setting.item:
                case Mute():
                    return values.is_muted(item.part, await ask(AVMT))
                case Severity():
                    faults = values.faults(item.digit, await ask(item.command))
                    if faults is None:
                        raise NotNowError
                    return faults
                case _ if setting.key == INPUT:
                    return self._note_input(await ask(self._input_command))
            return await ask(item)
        except BadValueError as error:
            # A query has no parameter to get wrong.
            raise NotNowError from error

    def _note_input(self, said: str) -> str | None:
        """Add an input that the unit is on, though it has not listed it."""
        code = next(iter(values.inputs(said)), None)
        if code is not None and code not in self.profile.get("inputs", {}):
            known = self.table().settings[INPUT].decode(code)
            if known is None:
                inputs = with_input(self.profile, code)
                self.profile = {**self.profile, "inputs": inputs}
        return code

    @override
    async def write(
        self, setting: Setting, code: Code, arguments: ArgumentCodes
    ) -> None:
        if isinstance(item := setting.item, Mute):
            await self._mute(item, code, setting.key)
        else:
            command = self._input_command if setting.key == INPUT else item
            await self._ask(command, code, setting.key)

    async def _mute(self, mute: Mute, on: bool, about: str) -> None:
        try:
            await self._ask(AVMT, f"{mute.part}{on:d}", about)
        except BadValueError as error:
            if mute != PICTURE:
                raise NotSupportedError from error
            # Some units mute the picture only together with the sound.
            await self._ask(AVMT, f"{BOTH.part}{on:d}", about)

    @override
    async def press(self, key: Key) -> None:
        command, parameter = key.item
        await self._ask(command, parameter, key.name, repeatable=False)

    @override
    async def send_raw(self, command: str) -> str:
        """Take a line such as `%1POWR ?`, and return what follows the `=`."""
        parsed, parameter = Command.parse(command)
        repeatable = parameter.startswith(QUERY)
        return await self._ask(
            parsed, parameter, "raw", repeatable=repeatable, hidden=True
        )
