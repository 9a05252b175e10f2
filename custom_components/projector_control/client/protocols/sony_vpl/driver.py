"""Reads and writes VPL items, by SDCP or by serial port."""

import asyncio
from contextlib import suppress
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
)
from ...table.model import INPUT, POWER, Key, Model
from ...table.power import PowerReply, PowerState, RefusedStatus
from ...table.settings import Action, Code, Faults, Level, Reading, Setting, Text
from ...transport.request import REPLY_TIMEOUT, Request
from ..driver import ArgumentCodes, Driver, parse_hex
from . import keys, web
from .frames import (
    LONGEST_DATA,
    Command,
    Framing,
    Operation,
    Sdcp,
    Serial,
    VagueRefusalError,
)
from .inputs import OpenInputs
from .later_business import UNLISTED
from .models import MODELS, model_named
from .rows import POWER_STATES, POWER_STATUS_ITEM, PROTOCOL, Switch, text

FACTORY_COMMUNITY = "SONY"

_POWER_ITEM = 0x0130
_FIRST_INFORMATION, _LONGEST_NUMBER = 0x8000, 4
_NO_DATA = bytes(2)
# The manual asks for 45 ms after a key. The rest lets a reply that nobody waits for,
# usually 50 ms away, pass before the next frame goes.
_KEY_GAP, _UNANSWERED_KEY_GAP = 0.045, 0.12
_FIRST_KEY_WAIT = 0.25
# How many silences in a row are put down to the wire, by whether it answers keys.
_LOST_KEY_REPLIES = {True: 2, None: 1, False: 0}
# In low standby a unit dozes off after about a minute, and refuses what wakes it.
_DOZE_TIME, _WAKE_TIME = 45.0, 0.2
# After a reply this recent, another exchange is probably under way.
_BUSY_WIRE = 0.1
_LOCATION_LENGTH = 24
# The profile's lists: input codes beyond the table, and settings that have been read.
_INPUTS, _ANSWERED = "inputs", "answered"

type _Meaning = type[ProjectorError] | None


class SonyVplDriver(Driver):
    """The business models and the home cinema families."""

    protocol = PROTOCOL
    models = MODELS
    ports = (53484,)
    unrecognized = UNLISTED
    secret = "community"

    _answers_keys: bool | None = None
    _unanswered_keys = 0
    _asked_at = -math.inf
    _refuses_power = False

    @cached_property
    def _framing(self) -> Framing:
        if self.peer.is_serial:
            return Serial()
        return Sdcp(self.connection.community or FACTORY_COMMUNITY)

    def _request(
        self, command: Command, about: str, repeatable: bool, hidden: bool = False
    ) -> Request:
        return Request(
            frame=self._framing.frame(command),
            find=partial(self._framing.find, command),
            about=about,
            repeatable=repeatable,
            # On a serial port, neither an acknowledgement nor a refusal names its item.
            anonymous=self.peer.is_serial,
            hidden=hidden,
            redact=self._framing.redact,
        )

    def _data(self, reply: bytes, vague: _Meaning = None) -> bytes:
        """Return a reply's data. `vague` is the error that code 0105 stands for."""
        try:
            return self._framing.data(reply)
        except VagueRefusalError as error:
            if vague:
                raise vague from error
            raise

    async def _ask(
        self, request: Request, insist: bool = False, vague: _Meaning = None
    ) -> bytes:
        """Exchange a request, twice if the first may only have woken the unit."""
        may_be_asleep, self._asked_at = now() - self._asked_at > _DOZE_TIME, now()
        try:
            return self._data(await self.exchange(request), vague)
        except NotNowError:
            if not (may_be_asleep or insist):
                raise
        await asyncio.sleep(_WAKE_TIME)
        return self._data(await self.exchange(request), vague)

    async def _key(
        self, command: Command, about: str, repeatable: bool, hidden: bool = False
    ) -> bool:
        """Send a key, and say whether it was acknowledged. Not every unit does that."""
        answers = self._answers_keys
        wait = {True: REPLY_TIMEOUT, None: _FIRST_KEY_WAIT, False: 0.0}[answers]
        request = replace(
            self._request(command, about, repeatable, hidden),
            optional=True,
            timeout=wait,
            gap=_UNANSWERED_KEY_GAP if answers is False else _KEY_GAP,
        )
        if (reply := await self.offer(request)) is None:
            self._unanswered_keys += 1
            if self._unanswered_keys > _LOST_KEY_REPLIES[answers]:
                self._answers_keys = None if answers else False
            return False
        # Every model has the power keys, so a vague refusal of one is about its state.
        self._data(reply, NotNowError if about == POWER.key else None)
        self._answers_keys, self._unanswered_keys = True, 0
        return True

    @classmethod
    @override
    def model_named(cls, name: str) -> Model:
        return model_named(name)

    @override
    async def recognize(self) -> Model:
        await self.read_power()
        with suppress(NotSupportedError, NotNowError, NoReplyError):
            name = self.model.settings["model_name"]
            return model_named(text(await self.read(name, {})))
        return self.model

    @override
    async def read_power(self) -> PowerReply:
        request = self._request(
            Command(Operation.GET, POWER_STATUS_ITEM), POWER.key, True
        )
        try:
            status = await self._ask(request, not self._refuses_power, NotNowError)
        except NotNowError:
            # Some units always refuse it in standby. Asking those twice gains nothing.
            self._refuses_power = True
            return RefusedStatus(usual_in=PowerState.STANDBY)
        self._refuses_power = False
        return POWER_STATES.get(int.from_bytes(status))

    @override
    async def write_power(self, on: bool) -> bool:
        ways = {Switch.KEYS: self._switch_by_key, Switch.ITEM: self._switch_by_item}
        *first, last = (ways[way] for way in self.model.traits.power)
        for switch in first:
            with suppress(NotSupportedError, BadValueError):
                return await switch(on)
        return await last(on)

    async def _switch_by_item(self, on: bool) -> bool:
        command = Command(Operation.SET, _POWER_ITEM, int(on).to_bytes(2))
        try:
            await self._ask(self._request(command, POWER.key, True), insist=True)
        except NoReplyError:
            # In low standby, some serial ports listen for nothing but keys.
            if not (on and self.peer.is_serial):
                raise
            return await self._switch_by_key(on)
        return True

    async def _switch_by_key(self, on: bool) -> bool:
        item = keys.POWER_ON if on else keys.POWER_OFF
        send = partial(
            self._key, Command(Operation.SET, item, _NO_DATA), POWER.key, True
        )
        # A unit that answers no key cannot acknowledge a turn-off, and may be deaf
        # after it. Any other reply around the key shows that it is listening.
        began = now()
        needs_proof = not (on or self._answers_keys)
        wire_is_busy = began - self.peer.heard_at < _BUSY_WIRE
        if needs_proof and not wire_is_busy:
            await self._call_for_reply()
        try:
            if await send():
                return True
        except NotNowError:
            await asyncio.sleep(_WAKE_TIME)
            return await send()
        if needs_proof and wire_is_busy and self.peer.heard_at <= began:
            await self._call_for_reply()
        return needs_proof and self.peer.heard_at > began

    async def _call_for_reply(self) -> None:
        with suppress(NoReplyError):
            await self.read_power()

    @override
    async def read(self, setting: Setting, arguments: ArgumentCodes) -> Code:
        if isinstance(setting.item, web.WebItem):
            shown = await self._browse(setting.item, None)
            numeric = not isinstance(setting, Text) and shown.strip().isdecimal()
            return int(shown) if numeric else shown
        try:
            data = await self._get(setting)
        except NotSupportedError as error:
            # Only a refusal by 0105 has a cause.
            if error.__cause__ and await self._lacks_picture(setting):
                raise NotNowError from error
            raise
        if setting.item < _FIRST_INFORMATION and len(data) > _LONGEST_NUMBER:
            raise ProjectorError(
                "reply_size", setting=setting.key, size=len(data), expected=2
            )
        if self.model.survey and setting.item < _FIRST_INFORMATION:
            self._remember(_ANSWERED, setting.key)
        match setting:
            case OpenInputs() if setting.is_new(code := int.from_bytes(data)):
                self._remember(_INPUTS, code)
            case Reading():
                return data
            case Text():
                return text(data)
            case Faults():
                word = int.from_bytes(data)
                return [1 << n for n in range(word.bit_length()) if word >> n & 1]
        return int.from_bytes(data, signed=_is_signed(setting))

    async def _get(self, setting: Setting) -> bytes:
        command = Command(Operation.GET, setting.item)
        return await self._ask(
            self._request(command, setting.key, True, setting.hidden),
            vague=self._meaning_of_vague_refusal(setting),
        )

    async def _lacks_picture(self, refused: Setting) -> bool:
        """Whether a picture setting was refused along with one that every input has."""
        witness = "brightness" if refused.key == "contrast" else "contrast"
        if not refused.depends_on or witness not in self.model.settings:
            return False
        try:
            await self._get(self.model.settings[witness])
        except NotSupportedError, NotNowError:
            return True
        return False

    def _meaning_of_vague_refusal(self, setting: Setting) -> _Meaning:
        """Take it for a missing item, unless the signal may be what is missing."""
        if not self.model.survey:
            return None
        exists = self._may_lack_signal(setting) or setting.key in self._recall(
            _ANSWERED
        )
        return NotNowError if exists else NotSupportedError

    def _may_lack_signal(self, setting: Setting) -> bool:
        return bool(self.model.traits.one_refusal and setting.depends_on)

    def _recall(self, name: str) -> list[Any]:
        stored = self.profile.get(name)
        return stored if isinstance(stored, list) else []

    def _remember(self, name: str, fact: str | int) -> None:
        if fact not in (known := self._recall(name)):
            self.profile = {**self.profile, name: [*known, fact]}

    @override
    def table(self) -> Model:
        row, codes = self.model.settings[INPUT], self._recall(_INPUTS)
        if codes and isinstance(row, OpenInputs):
            return row.extend(self.model, codes)
        return self.model

    @override
    async def write(
        self, setting: Setting, code: Code, arguments: ArgumentCodes
    ) -> None:
        if isinstance(setting.item, web.WebItem):
            await self._browse(setting.item, None if code is None else str(code))
            return
        if isinstance(setting, Text):
            data = code.encode().ljust(_LOCATION_LENGTH, b"\0")
        else:
            data = (code or 0).to_bytes(2, signed=_is_signed(setting))
        command = Command(Operation.SET, setting.item, data)
        repeatable = not isinstance(setting, Action)
        await self._ask(
            self._request(command, setting.key, repeatable, setting.hidden),
            vague=NotNowError if self._may_lack_signal(setting) else None,
        )

    async def _browse(self, item: web.WebItem, value: str | None) -> str:
        host = self.connection.host or ""
        return await web.request(self.wires.web_session(), host, item, value)

    @override
    async def press(self, key: Key) -> None:
        await self._key(Command(Operation.SET, key.item, _NO_DATA), key.name, False)

    @override
    async def send_raw(self, command: str) -> str:
        """Take the operation, the item and any data, and return the reply's data."""
        example = "01 01 02"
        longest = 2 if self.peer.is_serial else LONGEST_DATA
        raw = parse_hex(command, range(3, 4 + longest), example)
        if raw[0] not in Operation:
            raise BadValueError("bad_raw_command", example=example)
        parsed = Command(Operation(raw[0]), int.from_bytes(raw[1:3]), raw[3:])
        if parsed.operation is Operation.SET and raw[1] in keys.CATEGORIES:
            await self._key(parsed, "raw", False, hidden=True)
            return ""
        request = self._request(parsed, "raw", repeatable=False, hidden=True)
        return self._framing.data(await self.exchange(request)).hex(" ")


def _is_signed(setting: Setting) -> bool:
    return isinstance(setting, Level) and setting.minimum < 0
