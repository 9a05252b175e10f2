"""Reads and writes ADCP commands, by TCP or by serial port."""

from dataclasses import replace
from functools import cached_property, partial
import math
from typing import Any, override

from ...clock import now
from ...errors import (
    BadValueError,
    NoReplyError,
    NotNowError,
    NotSupportedError,
    ProjectorError,
    ServiceHungError,
    UnauthorizedError,
    UnreachableError,
)
from ...table.model import POWER, Key, Model
from ...table.names import quote, slug
from ...table.power import PowerReply, PowerState, RefusedStatus
from ...table.settings import Choice, Code, Faults, Level, Record, Setting, Text, Toggle
from ...transport.request import REPLY_TIMEOUT, Request
from ...transport.stream import Finder, Stream
from ..driver import ArgumentCodes, Driver
from . import frames, words
from .diagnosis import answers_by_sdcp
from .frames import JSON, Command, Ok, Question, Shape
from .keys import KEY
from .learning import Interview
from .models import MODEL, PROTOCOL, ROWS
from .profile import table_for
from .status import (
    FILTER_STATUS,
    MODEL_NAME,
    NO_FAULT,
    POWER_STATES,
    POWER_STATUS,
    SERIAL_NUMBER,
    text,
)

FACTORY_PASSWORD = "Projector"

_POWER = Command("power")
_HIDDEN = frozenset(row.item for row in ROWS if row.hidden)
# A unit in low standby is taken to stay awake for this long after it has spoken.
_AWAKE_TIME = 1.0
_SECOND_GREETING_WAIT = 0.3
_MOST_FAULTS = 8
# A quick unit has told everything by then, and a slow one the essentials.
_FORM_TIME = 2.5


class SonyAdcpDriver(Driver):
    """One table for every model, which each unit amends by describing itself."""

    protocol = PROTOCOL
    models = (MODEL,)
    ports = (53595,)
    unrecognized = MODEL

    _state: PowerState | None = None
    _heard_at = -math.inf
    _logged_in: Stream | None = None

    @override
    async def greet(self, stream: Stream) -> None:
        self._logged_in = None
        nonce = await _hear(stream, frames.find_greeting)
        if nonce != frames.NO_PASSWORD:
            stream.send(
                frames.login(nonce, self.connection.password or FACTORY_PASSWORD)
            )
            frames.check(await _hear(stream, partial(frames.find_reply, Ok)))
            self._logged_in = stream

    async def _send(
        self,
        frame: bytes,
        shape: Shape,
        about: str,
        *,
        repeatable: bool = True,
        hidden: bool = False,
    ) -> bytes:
        """Send a line, and again if its refusal may say nothing about the line."""
        request = Request(
            frame=frame,
            find=partial(frames.find_reply, shape),
            about=about,
            repeatable=repeatable,
            anonymous=True,
            hidden=hidden,
        )
        idle = now() - self._heard_at > _AWAKE_TIME
        may_be_asleep = idle and self._state is not PowerState.ON
        reply = await self.exchange(request)
        self._heard_at = now()
        try:
            frames.check(reply)
        except UnauthorizedError:
            # The session is spent. Only a new login can tell if the password is wrong.
            self.peer.logins += 1
        except NotSupportedError:
            if not (may_be_asleep or about == POWER.key):
                raise
        else:
            return reply
        frames.check(reply := await self.exchange(request))
        return reply

    async def _ask(
        self, command: Command, shape: Shape, question: Question = Question.VALUE
    ) -> Any:
        about = POWER.key if command == POWER_STATUS else command.head
        ask = partial(
            self._send,
            command.question(question),
            shape,
            about,
            hidden=command in _HIDDEN,
        )
        reply = await ask()
        if frames.may_have_restarted(reply):
            reply = await ask()
        return frames.content(reply)

    @cached_property
    def _interview(self) -> Interview:
        return Interview(self._ask, self.profile)

    @cached_property
    def _written(self) -> dict[str, Code]:
        """The word that each choice was last given."""
        return {}

    @override
    async def learn_essentials(self) -> None:
        await self._interview.conduct(_FORM_TIME)
        self.profile = self._interview.profile

    @override
    async def learn(self) -> None:
        try:
            await self._interview.conduct()
        finally:
            self.profile = self._interview.profile
        await self._choose_linger()

    async def _choose_linger(self) -> None:
        has_room = await self._has_room_for_others()
        lapsed = now() - self._heard_at >= (self.peer.linger or math.inf)
        if self._logged_in and lapsed and not has_room:
            # A busy event loop let our own connection lapse, which proves nothing.
            await self.read_power()
            has_room = await self._has_room_for_others()
        linger = None if has_room else self.linger
        if linger != self.peer.linger and not self.peer.is_serial:
            self.peer.linger = linger
            self.peer.logins += 1

    async def _has_room_for_others(self) -> bool:
        """Whether a login is worth keeping: a second client is greeted beside it.

        Without a password a new connection costs nothing, so none is kept.
        """
        if (ours := self._logged_in) is None:
            return False
        other = Stream(ours.address)
        try:
            await self.peer.endpoint.open(lambda: other)
            greeting = await other.listen(frames.find_greeting, _SECOND_GREETING_WAIT)
        except UnreachableError:
            return False
        finally:
            await other.close()
        return greeting is not None and not ours.closed

    @override
    async def diagnose(self) -> ProjectorError | None:
        if await answers_by_sdcp(self.wires, self.connection, self.nameplate):
            return ServiceHungError(service="ADCP", other="PJ Talk")
        return None

    @override
    def table(self) -> Model:
        return table_for(self.profile)

    @override
    async def read_power(self) -> PowerReply:
        try:
            self._state = POWER_STATES.get(await self._ask(POWER_STATUS, str))
        except NotNowError:
            return RefusedStatus()
        return self._state

    @override
    async def write_power(self, on: bool) -> bool:
        send = partial(self._send, _POWER.order("on" if on else "off"), Ok, POWER.key)
        try:
            await send()
        except NoReplyError:
            # Waking from low standby takes up to 10 s, which outlasts the link's tries.
            if not on or self._state is not PowerState.STANDBY:
                raise
            await send()
        return True

    @override
    async def read(self, setting: Setting, arguments: ArgumentCodes) -> Code:
        code = await self._read(setting, _aimed(setting, arguments))
        self._interview.note_read(setting.item)
        if setting.key in (MODEL_NAME.key, SERIAL_NUMBER.key) and (told := text(code)):
            self.nameplate.setdefault(setting.key, told)
        return code

    async def _read(self, setting: Setting, command: Command) -> Code:
        match setting:
            case Level():
                return await self._ask(command, int)
            case Toggle():
                return await self._ask(command, str)
            case Text():
                return text(await self._ask(command, str))
            case Choice():
                word = await self._ask(command, str)
                written = self._written.get(setting.key)
                return words.listed_word(command.word, word, setting.options, written)
            case Record():
                return dict(zip("xy", await self._ask(command, list), strict=False))
            case Faults():
                shape = JSON if command == FILTER_STATUS else list
                told = await self._ask(command, shape)
                told = told if isinstance(told, list) else [told]
                faults = (slug(text(each) or "") for each in told[:_MOST_FAULTS])
                return [word for word in faults if word and word not in NO_FAULT]
        return await self._ask(command, JSON)

    @override
    async def write(
        self, setting: Setting, code: Code, arguments: ArgumentCodes
    ) -> None:
        value = (code["x"], code["y"]) if isinstance(setting, Record) else code
        frame = _aimed(setting, arguments).order(value)
        if isinstance(setting, Choice):
            self._written[setting.key] = code
        try:
            await self._send(frame, Ok, setting.key, repeatable=setting.readable)
        except BadValueError as error:
            # `err_val` to a word that the unit itself listed means "not just now".
            if error.is_plain(BadValueError) and isinstance(setting, Choice):
                option = quote(setting.decode(code))
                raise NotNowError(
                    "option_not_now", setting=setting.key, value=option
                ) from error
            raise

    @override
    async def press(self, key: Key) -> None:
        await self._send(KEY.order(key.item), Ok, key.name, repeatable=False)

    @override
    async def send_raw(self, command: str) -> str:
        """Take one line without its CR LF, and return the line that answers it."""
        frame = frames.frame(command.strip())
        reply = await self._send(frame, object, "raw", repeatable=False, hidden=True)
        return reply.decode()


async def _hear(stream: Stream, find: Finder) -> bytes:
    if (heard := await stream.listen(find, REPLY_TIMEOUT)) is None:
        raise NoReplyError(address=stream.address)
    return heard


def _aimed(setting: Setting, arguments: ArgumentCodes) -> Command:
    """Return a row's command, with its argument as the target if it has one."""
    command: Command = setting.item
    return replace(command, target=next(iter(arguments.values()), command.target))
