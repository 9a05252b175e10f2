"""A projector's state, and what reads, writes and keys do to it."""

from contextlib import suppress
import math
from typing import override

from simulator.memory import Place, Selector
from simulator.power import Phase, now
from simulator.wake import Wakeable

from . import errors
from .errors import Code, RefusedError
from .keys import CATEGORIES, CYCLES, POWER_KEYS, SELECTS, STEPS
from .models import MODELS, table_of
from .network import CATEGORY, Network, is_location
from .table import POWER_COMMAND, WHITE_BALANCE, WORD, Item, signed

SLEEP_AFTER = 60.0

_PICTURE_LEVELS = "contrast", "brightness", "color", "hue", "sharpness", "rgb_enhancer"
_PRESET = {
    *_PICTURE_LEVELS,
    *("color_temperature", "color_space", "color_correction", "real_color_processing"),
    *("gamma", "contrast_enhancer", "clear_white", "xv_color", "hdr", "dde"),
    *("iris", "manual_iris", "iris_speed", "input_lag_reduction"),
    *("motionflow", "film_mode", "film_projection", "smooth_gradation"),
    *("noise_reduction", "mpeg_noise_reduction"),
    *("block_noise_reduction", "mosquito_noise_reduction"),
    *("reality_creation", "reality_creation_database"),
    *("reality_creation_resolution", "reality_creation_noise_filter"),
}
_NEED_SIGNAL = {
    *_PRESET,
    *WHITE_BALANCE,
    *("picture_mode", "aspect", "wide_mode", "overscan", "scan_conversion"),
}
_LAMP_ERROR = 0x01
_START_UP, _SAVING_STANDBY = 1, 8
_STATUSES = {
    Phase.STANDBY: (0, _SAVING_STANDBY),
    Phase.WARMING_UP: (1, 2),
    Phase.ON: (3,),
    Phase.COOLING: (4, 5, 6, 7),
}


class Unit(Wakeable):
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
        self.table = table_of(like or model)
        if self.table.family == "A":
            self.power.report_late()
        self.serial_number = serial_number
        self.community = community
        self.location = location
        self.mac = b"\x02\x00" + serial_number.to_bytes(4)
        self.network = Network()
        self.unsupported: set[int] = set()
        self.answers_keys: bool | None = None
        """Left at `None`, only the manual's models do, and only over SDCP."""
        self.hdr_narrows_color_space = True
        """Whether HDR on Auto withholds BT.2020, as on a VPL-VW270ES."""
        self.identifies_in_standby = True
        self._items = {
            item.name: item
            for item in self.table.items.values()
            if not item.is_information
        }
        self._poked_status: tuple[Phase, int] | None = None
        self._low_standby = False
        self._put_to_sleep = False
        self._idle_since = -math.inf

    @override
    def peek(self, item: str) -> int:
        if item == "power":
            return self._status()
        failed = item == "error" and self.power.lamp_failed
        return int(self.memory[self.place(item)]) | (_LAMP_ERROR if failed else 0)

    @override
    def poke(self, item: str, value: int) -> None:
        """Set any code, listed or not. A power status holds until its phase ends."""
        if item == "power":
            self._poke_status(value)
        else:
            self.store(self.place(item), value & WORD)

    def place(self, item: str) -> Place:
        """Return where an item's present value is kept."""
        if item not in self._items:
            raise KeyError(item)
        if item in (_PRESET if self.separate_memories else _PICTURE_LEVELS):
            return Place(item, *self.context())
        if item in WHITE_BALANCE:
            return Place(f"{item}.{self.peek('color_temperature')}")
        if item == "picture_mode" and self.separate_memories:
            return Place(item, self.peek("input"))
        return Place(item)

    @override
    def context(self) -> tuple[Selector, Selector]:
        mode = self.peek("picture_mode") if "picture_mode" in self._items else None
        return self.peek("input"), mode

    @override
    def _factory_value(self, place: Place) -> int:
        return self._items[place.item.partition(".")[0]].default

    @override
    def _needs_signal(self, place: Place) -> bool:
        return place.item.partition(".")[0] in _NEED_SIGNAL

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
        no_start_up = _START_UP not in self._items["power"].codes
        stage = {
            Phase.STANDBY: saving,
            Phase.WARMING_UP: no_start_up or power.elapsed >= power.warm_up / 2,
            Phase.ON: 0,
            Phase.COOLING: 2 * saving + (power.elapsed >= power.cool_down / 2),
        }[phase]
        return _STATUSES[phase][stage]

    def _poke_status(self, code: int) -> None:
        phase = next(
            (phase for phase, codes in _STATUSES.items() if code in codes),
            self.power.phase,
        )
        if phase is not self.power.phase:
            changing = phase in (Phase.WARMING_UP, Phase.COOLING)
            move = self.power.begin if changing else self.power.jump
            move(phase in (Phase.WARMING_UP, Phase.ON))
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
        idle = min(now() - self._idle_since, self.power.elapsed - self.power.cool_down)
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
            self._require_on(unless=self.identifies_in_standby)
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
        guessed = item.name == "input" and not self.table.inputs_known
        if (
            guessed
            and len(data) == item.size
            and int.from_bytes(data) not in item.codes
        ):
            raise RefusedError(errors.UNLISTED_VALUE)
        code = _checked(item, data)
        self._require_on(unless=item.in_standby)
        if number == POWER_COMMAND:
            self._command_power(on=bool(code))
        elif self._withholds(item, code):
            raise RefusedError(errors.NOT_APPLICABLE)
        elif not item.is_action:
            self.poke(item.name, code)

    def _withholds(self, item: Item, code: int) -> bool:
        if not self.hdr_narrows_color_space or item.codes.get(code) != "bt2020":
            return False
        return self._items["hdr"].codes.get(self.peek("hdr")) == "auto"

    def _write_location(self, item: Item, data: bytes) -> None:
        if len(data) > item.size:
            raise RefusedError(errors.TOO_LONG, "the location is too long")
        text = data.rstrip(b"\0").decode("latin-1")
        if not is_location(text):
            raise RefusedError(errors.UNLISTED_VALUE, "the location is not ASCII text")
        if not self._dropping:
            self.location = text

    def _require_on(self, unless: bool = False) -> None:
        if not unless and self.power.phase is not Phase.ON:
            raise RefusedError(errors.NOT_APPLICABLE)

    def _command_power(self, on: bool) -> None:
        if self.power.refuses(on):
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
