"""How one projector reacts to the frames that are addressed to it."""

from typing import override

from ..power import now
from ..projector import Kind, Request
from ..session import CLOCK_SLACK, Answer
from .frames import (
    ACK,
    ACK_WITH_DATA,
    ALL,
    CONTROLLER,
    INDEXES,
    PROJECTOR,
    SWITCHER,
    Address,
    Code,
    Frame,
    Nak,
)
from .g90_memory import LONG_SPOT_READS
from .keys import KEYS, SIRCS_15
from .models import G70, G90, MEMORY_WRITE, SENSE
from .state import POWER_KEYS, SWITCHER_INPUTS, VphState
from .table import BreachError, Cell, Command

_G90_SIRCS = 0x17
_G90_KEY_GAP = 0.045
_G70_KEY_GAP = 0.18
_PICTURE_READ, _PICTURE_WRITE = (0x30, 0x30), (MEMORY_WRITE, 0x31)

type _Reply = tuple[Code, bytes]
_DONE: _Reply = ACK, b"\0"


class Unit(VphState):
    """One addressable projector on a line."""

    def __init__(
        self, model: str, address: Address, serial_number: int, switcher: str | None
    ) -> None:
        super().__init__(model, serial_number, switcher)
        self.address = address
        self.write_time = self.family.write_time
        self.wants_dummy_byte = False
        """Whether the manual's XX in a sense is one byte of any value, or none."""
        self._next_key_at = 0.0

    @property
    @override
    def deaf(self) -> bool:
        # The G70's manual: nothing is recognised while the signal is not stable.
        unsteady = self.family is G70 and self.lit and not self.signal_stable
        return unsteady or super().deaf

    def describe(self, raw: bytes) -> Request:
        """Say what a frame is about."""
        frame = Frame.decode(raw)
        if (command := self.family.commands.get(frame.code)) is None:
            kind = Kind.READ if frame.code[0] in (SENSE, 0x30) else Kind.WRITE
            return Request(raw, f"undefined_{bytes(frame.code).hex('_')}", kind)
        item = command.name
        if command.kind is Kind.KEY:
            item = self._key(frame.data) or item
        elif frame.code == _PICTURE_READ:
            item = "contrast"
        elif frame.code == _PICTURE_WRITE and frame.data[:2] in command.forms:
            item = command.forms[frame.data[:2]][0].name.rpartition(".")[2]
        return Request(raw, item, command.kind)

    def answer(self, raw: bytes) -> Answer:
        """Carry a frame out, or refuse it."""
        frame = Frame.decode(raw)
        try:
            # Everything else in a frame of the right length survives decoding.
            if frame.encode() != raw:
                raise BreachError(Nak.CHECKSUM, "bad checksum")
            self._check_header(frame)
            reply = self._react(frame)
        except BreachError as breach:
            self.violations.append(f"{raw.hex(' ')}: {breach}")
            reply = self._nak(breach.nak)
        return self._send(frame, reply)

    def refuse(self, raw: bytes, always: bool) -> Answer:
        """Refuse a frame as undefined, or as not possible now."""
        reply = self._nak(Nak.UNDEFINED_COMMAND) if always else self._not_now()
        return self._send(Frame.decode(raw), reply)

    def _nak(self, code: int) -> _Reply:
        return self.family.nak, bytes([code])

    def _not_now(self) -> _Reply:
        return self._nak(Nak.NOT_STABILIZED if self.lit else Nak.NOT_POWERED_ON)

    def _gets_reply(self, frame: Frame) -> bool:
        is_g90_key = self.family is G90 and frame.code[0] == _G90_SIRCS
        return not is_g90_key and ALL not in frame.receiver

    def _send(self, frame: Frame, reply: _Reply) -> Answer:
        cmd1 = frame.code[0]
        if not self._gets_reply(frame):
            return Answer(None, _G90_KEY_GAP if cmd1 == _G90_SIRCS else 0.0)
        delay = self.write_time if cmd1 in self.family.slow_writes else None
        return Answer(Frame(frame.sender, self.address, *reply).encode(), delay=delay)

    def _check_header(self, frame: Frame) -> None:
        peripheral, *indexes = frame.sender
        if peripheral not in (PROJECTOR, SWITCHER, CONTROLLER) or any(
            index not in INDEXES for index in indexes
        ):
            raise BreachError(Nak.OTHER, "impossible sender")
        if frame.category not in self.family.categories:
            raise BreachError(Nak.UNDEFINED_COMMAND, "wrong CMD3")

    def _react(self, frame: Frame) -> _Reply:
        command = self.family.commands.get(frame.code)
        # The G70 has more senses than are known, and asking does no harm.
        if command is None and (self.family is G90 or frame.code[0] != SENSE):
            raise BreachError(Nak.UNDEFINED_COMMAND, "undefined command")
        if self._gets_reply(frame) and (nak := self.take_forced_error()) is not None:
            return self._nak(nak)
        if command is None:
            return self._nak(Nak.UNDEFINED_COMMAND)
        if self.long_spot_reads:
            command = LONG_SPOT_READS.get(frame.code, command)
        data = frame.data
        if self.wants_dummy_byte and command.kind is Kind.READ and b"" in command.forms:
            if len(data) != 1:
                return self._nak(Nak.SIZE)
            data = b""
        return self._run(frame.code, command, data)

    def _run(self, code: Code, command: Command, data: bytes) -> _Reply:
        pairs = command.parse(data)
        if command.kind is Kind.KEY:
            return self._press(data)
        if not self.lit and code not in self.family.in_standby:
            return self._nak(Nak.NOT_POWERED_ON)
        if command.kind is Kind.READ:
            return ACK_WITH_DATA, b"".join(self.read(cell.name) for cell, _ in pairs)
        if code[0] == MEMORY_WRITE and not self.signal_stable:
            return _DONE
        return self._store(pairs)

    def _store(self, pairs: list[tuple[Cell, bytes]]) -> _Reply:
        values = {cell.name: value for cell, value in pairs}
        if "power" in values:
            on = values["power"] == b"\1"
            if self.power.refuses(on):
                return self._not_now()
            self.switch(on)
            return _DONE
        needed = SWITCHER_INPUTS.get(values["input"][0]) if "input" in values else None
        if needed not in (None, self.switcher):
            return self._nak(Nak.SELECT)
        self.write(values)
        return _DONE

    def _key(self, data: bytes) -> str | None:
        if self.family is G90:
            return KEYS.get((int.from_bytes(data[:2]), int.from_bytes(data[2:3])))
        return KEYS.get((SIRCS_15, int.from_bytes(data[1:2])))

    def _press(self, data: bytes) -> _Reply:
        if (key := self._key(data)) is None:
            raise BreachError(Nak.RANGE_OVER, "no such key")
        if self.family is G70:
            # Unlike the G90's gap, this one holds back only the next key.
            if now() < self._next_key_at - CLOCK_SLACK:
                raise BreachError(Nak.SIRCS_BUSY, "sent inside the gap between keys")
            self._next_key_at = now() + self.reply_time + _G70_KEY_GAP
        if not self.lit and key not in POWER_KEYS:
            return self._nak(Nak.NOT_POWERED_ON)
        self.press(key)
        return _DONE

    def decoy(self, receiver: Address) -> bytes:
        """Return another projector's reply, which has the power state backwards."""
        stranger = self.address._replace(device=98 if self.address.device == 99 else 99)
        return Frame(receiver, stranger, ACK_WITH_DATA, bytes([not self.lit])).encode()
