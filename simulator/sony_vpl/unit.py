"""A projector's state, and what reads, writes and keys do to it."""

from contextlib import suppress
import math
from typing import override

from simulator.power import Phase, now
from simulator.projector import Projector

from . import errors
from .errors import Code, RefusedError
from .keys import CATEGORIES, CYCLES, POWER_KEYS, SELECTS, STEPS
from .models import MODELS
from .network import CATEGORY, Network, is_location
from .table import POWER_COMMAND, WHITE_BALANCE, WORD, Item, signed

SLEEP_AFTER = 60.0

_PICTURE_LEVELS = "contrast", "brightness", "color", "hue", "sharpness", "rgb_enhancer"
_KEPT_FOR_EACH: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(_PICTURE_LEVELS, ("input", "picture_mode")),
    **dict.fromkeys(WHITE_BALANCE, ("color_temperature",)),
}
_SAVING_STANDBY = 8
_STATUSES = {
    Phase.STANDBY: (0, _SAVING_STANDBY),
    Phase.WARMING_UP: (1, 2),
    Phase.ON: (3,),
    Phase.COOLING: (4, 5, 6, 7),
}


class Unit(Projector):
    """Everything behind the ports."""

    def __init__(
        self,
        model: str,
        *,
        serial_number: int = 1234567,
        community: str = "SONY",
        location: str = "",
        like: str | None = None,
    ) -> None:
        super().__init__(model)
        self.table = MODELS[like or model]
        self.serial_number = serial_number
        self.community = community
        self.location = location
        self.mac = b"\x02\x00" + serial_number.to_bytes(4)
        self.network = Network()
        self.unsupported: set[int] = set()
        self.answers_keys: bool | None = None
        """Left at `None`, only the manual's models do, and only over SDCP."""
        self._items = {
            item.name: item
            for item in self.table.items.values()
            if not item.is_information
        }
        self._values: dict[tuple[str | int, ...], int] = {}
        self._poked_status: tuple[Phase, int] | None = None
        self._low_standby = False
        self._put_to_sleep = False
        self._idle_since = -math.inf

    @override
    def peek(self, item: str) -> int:
        if item == "power":
            return self._status()
        return self._values.get(self._slot(item), self._items[item].default)

    @override
    def poke(self, item: str, value: int) -> None:
        """Set any code, listed or not. A power status holds until its phase ends."""
        if item == "power":
            self._poke_status(value)
        else:
            self._values[self._slot(item)] = value & WORD

    def _slot(self, name: str) -> tuple[str | int, ...]:
        owners = _KEPT_FOR_EACH.get(self._items[name].name, ())
        return (name, *(self.peek(owner) for owner in owners if owner in self._items))

    def information(self, item: Item) -> bytes:
        """Return the data of an 80xx or 90xx item."""
        data = {
            "category": bytes([CATEGORY]),
            "model_name": self.model.encode(),
            "serial_number": self.serial_number.to_bytes(4),
            "location": self.location.encode(),
            "mac_address": self.mac,
            "ip_address": self.network.packed("ipaddr"),
            "subnet_mask": self.network.packed("subnet"),
            "gateway": self.network.packed("gateway"),
            "dhcp": bytes([int(self.network.active["dhcp"])]),
        }[item.name]
        return data.ljust(item.size, b"\0")[: item.size]

    @override
    def switch(self, on: bool) -> bool:
        if switched := super().switch(on):
            self._poked_status = None
            self._put_to_sleep = False
        return switched

    def _status(self) -> int:
        power, phase = self.power, self.power.phase
        if self._poked_status and self._poked_status[0] is phase:
            return self._poked_status[1]
        saving = self._low_standby and _SAVING_STANDBY in self._items["power"].codes
        stage = {
            Phase.STANDBY: saving,
            Phase.WARMING_UP: power.age - power.standby_lag >= power.warm_up / 2,
            Phase.ON: 0,
            Phase.COOLING: 2 * saving + (power.age >= power.cool_down / 2),
        }[phase]
        return _STATUSES[phase][stage]

    def _poke_status(self, code: int) -> None:
        phase = next(
            (phase for phase, codes in _STATUSES.items() if code in codes),
            self.power.phase,
        )
        if phase is not self.power.phase:
            self.power.jump(on=phase in (Phase.ON, Phase.COOLING))
            if phase in (Phase.WARMING_UP, Phase.COOLING):
                self.switch(on=phase is Phase.WARMING_UP)
        self._poked_status = phase, code

    @property
    def low_standby(self) -> bool:
        """Whether it sleeps after a minute in standby without a request."""
        return self._low_standby

    @low_standby.setter
    def low_standby(self, low: bool) -> None:
        self._low_standby, self._idle_since = low, now()

    @property
    def asleep(self) -> bool:
        """Whether the next command will do nothing but wake it."""
        idle = min(now() - self._idle_since, self.power.age - self.power.cool_down)
        return self.power.phase is Phase.STANDBY and (
            self._put_to_sleep or (self._low_standby and idle >= SLEEP_AFTER)
        )

    def fall_asleep(self) -> None:
        """Sleep in standby without waiting for the minute."""
        self._put_to_sleep = True

    def attend(self) -> None:
        """Notice a command, and refuse it if it is the one that wakes the unit."""
        asleep = self.asleep
        self._put_to_sleep, self._idle_since = False, now()
        if (code := self.take_forced_error()) is not None:
            raise RefusedError(Code.only(code), insistent=True)
        if asleep:
            # The notes to tables 10 and 12 have even a power key refused aloud.
            insistent = self.table.family == "manual"
            raise RefusedError(errors.NOT_APPLICABLE, insistent=insistent)

    def read(self, number: int) -> bytes:
        """Carry out a GET."""
        item = self.table.items.get(number)
        if number in self.unsupported or not (item or number in self.table.keys):
            raise RefusedError(errors.UNKNOWN_ITEM)
        if item is None or not item.readable:
            raise RefusedError(errors.WRONG_DIRECTION, "the item cannot be read")
        if item.is_information:
            return self.information(item)
        self._require_on(unless=item.in_standby)
        return self.peek(item.name).to_bytes(2)

    def write(self, number: int, data: bytes) -> None:
        """Carry out a SET."""
        if number in self.unsupported:
            raise RefusedError(errors.UNKNOWN_ITEM)
        if number >> 8 in CATEGORIES:
            self._press(number, data)
            return
        if (item := self.table.items.get(number)) is None:
            # Trying is the only way to learn how an unlisted model is switched.
            fair = number == POWER_COMMAND and self.model not in MODELS
            raise RefusedError(errors.UNKNOWN_ITEM, None if fair else "no such item")
        if not item.writable:
            raise RefusedError(errors.WRONG_DIRECTION, "the item cannot be written")
        if item.is_information:
            self._write_location(item, data)
            return
        code = _checked(item, data)
        self._require_on(unless=item.in_standby)
        if number == POWER_COMMAND:
            self._command_power(on=bool(code))
        elif not item.is_action:
            self.poke(item.name, code)

    def _write_location(self, item: Item, data: bytes) -> None:
        if len(data) > item.size:
            raise RefusedError(errors.TOO_LONG, "the location is too long")
        text = data.rstrip(b"\0").decode("latin-1")
        if not is_location(text):
            raise RefusedError(errors.UNLISTED_VALUE, "the location is not ASCII text")
        self.location = text

    def _require_on(self, unless: bool = False) -> None:
        if not unless and self.power.phase is not Phase.ON:
            raise RefusedError(errors.NOT_APPLICABLE)

    def _command_power(self, on: bool) -> None:
        if self.power.phase is (Phase.COOLING if on else Phase.WARMING_UP):
            raise RefusedError(errors.NOT_APPLICABLE)
        self.switch(on)

    def _press(self, number: int, data: bytes) -> None:
        if (label := self.table.keys.get(number)) is None:
            raise RefusedError(errors.UNKNOWN_ITEM, "no such key")
        _checked(Item(number, label), data)
        if number in POWER_KEYS:
            dark = self.power.phase in (Phase.STANDBY, Phase.COOLING)
            on = dark if label == "power_toggle" else label == "power_on"
            self._command_power(on)
            return
        self._require_on()
        # A key for a setting that the model lacks does nothing.
        with suppress(KeyError):
            self._follow_key(number)

    def _follow_key(self, number: int) -> None:
        if number in SELECTS:
            name, code = SELECTS[number]
            if code in self._items[name].codes:
                self.poke(name, code)
        elif number in CYCLES:
            name = CYCLES[number]
            codes = self._items[name].codes
            later = [code for code in codes if code > self.peek(name)]
            self.poke(name, min(later or codes))
        elif number in STEPS:
            name, step = STEPS[number]
            if (value := self.peek(name) + step) in (self._items[name].span or ()):
                self.poke(name, value)


def _checked(item: Item, data: bytes) -> int:
    """Return the code in a SET's data, if the item takes it."""
    if len(data) != item.size:
        reason = errors.TOO_LONG if len(data) > item.size else errors.SHORT_DATA
        raise RefusedError(reason, f"{item.name} takes {item.size} bytes")
    code = int.from_bytes(data)
    if item.span is not None:
        if signed(code) not in item.span:
            raise RefusedError(errors.OUT_OF_RANGE, f"{item.name} is out of range")
    elif code not in (item.codes or (0,)):
        raise RefusedError(errors.UNLISTED_VALUE, f"{item.name} has no such value")
    return code
