"""A PJLink projector's state, and what each command does to it."""

from abc import abstractmethod
from dataclasses import replace
from typing import Any, override

from ..hitachi import Hitachi
from ..memory import Place, Selector
from ..power import Phase
from ..projector import Projector
from .models import HITACHI_INPUTS, INPUT_TYPES, MODELS
from .syntax import Line

FAULTS = ("fan", "lamp", "temperature", "cover", "filter", "other")
"""The items behind the digits of `ERST`. Each is 0, 1 for a warning, or 2."""

_POWER_CODES = {Phase.STANDBY: 0, Phase.ON: 1, Phase.COOLING: 2, Phase.WARMING_UP: 3}
_ERROR = 2
_NOT_NOW, _DEFECT = 4, 5
_MUTES = {"1": ("picture_mute",), "2": ("mute",), "3": ("picture_mute", "mute")}
_LOUDEST = 20
_PJLINK_INPUTS = {native: int(code) for code, native in HITACHI_INPUTS.items()}


def _input_number(code: str) -> int:
    return int(f"{code[0]}{int(code[1], 36)}")


class Unit(Projector):
    """A PJLink projector. `peek` and `poke` give input 31 as 31, and 3A as 310.

    With `beside`, it is one more port of that simulator: they share power, signal and
    mains, and a Hitachi keeps the input and the mutes. Further keywords set `quirks`.
    """

    def __init__(
        self,
        model: str = "VPL-FX30",
        *,
        password: str | None = None,
        serial_number: int | str = 1234567,
        beside: Projector | None = None,
        **quirks: Any,
    ) -> None:
        super().__init__(model)
        factory = MODELS[model]
        self.quirks = replace(factory.quirks, **quirks)
        self.faults.one_client = True
        self.serial_number = serial_number
        own_part = (int(serial_number) % 2**24).to_bytes(3)
        self.mac_address = f"{factory.mac_prefix}:{own_part.hex(':')}"
        self.name = factory.name.format(mac=self.mac_address.replace(":", "").upper())
        self.maker = factory.maker
        self.other_info = factory.other_info
        self.pjlink_class = factory.pjlink_class
        self.lamps = factory.lamps
        self.inputs = {
            code: f"{INPUT_TYPES[code[0]]} {code[1]}" for code in factory.inputs.split()
        }
        """Each input's code and name."""
        self.firmware = "1.02"
        self.resolution = "1920x1080"
        """Of the signal: `-` for none, and `*` for an unknown one."""
        self.challenge: str | None = None
        """MD5's random number for every new connection, in place of a fresh one."""
        self.long_challenge: str | None = None
        """The same for SHA-256."""
        self.login_expiries = 0
        self.notifies: tuple[str, int] | None = None
        """Where `serve_search`'s port sends notifications."""
        self._password = password
        self._factory = {
            **dict.fromkeys((*FAULTS, "picture_mute", "mute", "freeze"), 0),
            "input": _input_number(next(iter(self.inputs))),
            "volume": 10,
            "microphone_volume": 10,
            "lamp_hours": 3131,
            "lamp_2_hours": 208,
            "filter_hours": 311,
        }
        self._beside = beside
        if beside is not None:
            self.power, self.source = beside.power, beside.source
            beside.ports.append(Follower(self))

    @property
    def password(self) -> str | None:
        """The password, or None while the login is switched off."""
        return self._password

    @password.setter
    def password(self, password: str | None) -> None:
        self._password = password
        if self.quirks.drops_on_login_change:
            self._hang_up_on_everyone()

    @abstractmethod
    def _hang_up_on_everyone(self) -> None:
        """Close every open connection."""

    def expire_logins(self) -> None:
        """Answer ERRA on the open connections, though the password is unchanged."""
        self.login_expiries += 1

    @property
    @override
    def deaf(self) -> bool:
        beside = self._beside
        return super().deaf or (beside is not None and beside.faults.vanished)

    @property
    def error_digits(self) -> str:
        """The answer to `ERST ?`."""
        return "".join(str(self.peek(fault)) for fault in FAULTS)

    @property
    def input(self) -> str:
        """The present input's code."""
        number = str(self.peek("input"))
        return number[0] + "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"[int(number[1:])]

    @override
    def context(self) -> tuple[Selector, Selector]:
        return self.peek("input"), None

    @override
    def _factory_value(self, place: Place) -> int:
        return self._factory[place.item]

    def _sharer(self, item: str) -> Hitachi | None:
        shared = item in ("input", "picture_mute", "mute")
        return self._beside if shared and isinstance(self._beside, Hitachi) else None

    @override
    def peek(self, item: str) -> int:
        if item == "power":
            phase = self.power.phase
            hidden = phase is Phase.WARMING_UP and not self.quirks.reports_warm_up
            return _POWER_CODES[Phase.ON if hidden else phase]
        if item == "lamp" and self.power.lamp_failed:
            return _ERROR
        own = int(self.memory[Place(item)])
        if (hitachi := self._sharer(item)) is None:
            return own
        value = hitachi.peek(item)
        # PJLink has no code for some of Hitachi's sockets.
        return _PJLINK_INPUTS.get(value, own) if item == "input" else value

    @override
    def poke(self, item: str, value: int) -> None:
        if item == "power":
            change = self.power.begin if value > 1 else self.power.jump
            change(bool(value % 2))
            return
        if self._dropping:
            return
        changed = value != self.peek(item)
        self.store(Place(item), value)
        if hitachi := self._sharer(item):
            hitachi.poke(item, HITACHI_INPUTS[str(value)] if item == "input" else value)
        if changed and item == "input":
            self._notify(f"INPT={self.input}")
            if self.quirks.input_ends_mute:
                self._end_mutes()
        elif changed and item in FAULTS:
            self._notify(f"ERST={self.error_digits}")

    def _end_mutes(self) -> None:
        """End both mutes, which is no controller's write."""
        for item in _MUTES["3"]:
            (self._sharer(item) or self).memory.put(Place(item), 0)

    @override
    def switch(self, on: bool) -> bool:
        switched = super().switch(on)
        if switched:
            self._notify(f"POWR={on:d}")
        return switched

    @abstractmethod
    def _notify(self, status: str) -> None:
        """Send a class 2 notification."""

    def carry_out(self, line: Line) -> str | None:
        """Act on a command and return what follows the `=`, or None for silence."""
        quirks, word = self.quirks, line.word
        if (code := self.take_forced_error()) is not None:
            return f"ERR{code}"
        if self._lacks(line):
            return "ERR1"
        if line.objection:
            return line.objection
        if self.power.age < quirks.busy_after_switching:
            coded = quirks.extra_power_codes and word == "POWR" and line.asks
            return str(_NOT_NOW) if coded else "ERR3"
        if word in quirks.fails_on_warning and int(self.error_digits):
            return "ERR4"
        needs_lamp = word in quirks.needs_lamp or not (line.asks or word == "POWR")
        if needs_lamp and self.power.phase is not Phase.ON:
            return None if quirks.silent_when_off else "ERR3"
        return self._read(line) if line.asks else self._write(line)

    def _lacks(self, line: Line) -> bool:
        return (
            line.level > self.pjlink_class
            or line.word in self.quirks.lacks
            or (line.word == "LAMP" and not self.lamps)
        )

    def _read(self, line: Line) -> str:
        defect = self.quirks.extra_power_codes and str(_ERROR) in self.error_digits
        lit = self.power.phase in (Phase.WARMING_UP, Phase.ON)
        lamps = ("lamp_hours", "lamp_2_hours")[: self.lamps]
        muted = self.peek("picture_mute") + 2 * self.peek("mute")
        inputs = [
            code
            for code in self.inputs
            if not replace(line, word="INPT", parameter=code).objection
        ]
        return {
            "POWR": str(_DEFECT if defect else self.peek("power")),
            # Class 1 has no way to name an input that only class 2 can choose.
            "INPT": self.input if self.input in inputs else "ERR3",
            "INST": " ".join(inputs),
            "AVMT": f"{muted}1" if muted else self.quirks.unmuted,
            "ERST": self.error_digits,
            "LAMP": " ".join(f"{self.peek(lamp)} {lit:d}" for lamp in lamps),
            "NAME": self.name,
            "INF1": self.maker,
            "INF2": self.model,
            "INFO": self.other_info,
            "CLSS": str(self.pjlink_class),
            "SNUM": str(self.serial_number),
            "SVER": self.firmware,
            "INNM": self.inputs.get(line.parameter[1:], "ERR2"),
            "IRES": self.resolution if self.source.stable else "-",
            "RRES": "1920x1200",
            "FILT": str(self.peek("filter_hours")),
            "RLMP": "LAMP-100" if self.lamps else "",
            "RFIL": "FILTER-100",
            "FREZ": str(self.peek("freeze")),
        }[line.word]

    def _write(self, line: Line) -> str:
        parameter = line.parameter
        match line.word:
            case "POWR":
                on = parameter == "1"
                if self.power.refuses(on):
                    return "ERR3"
                self.switch(on)
            case "INPT":
                if parameter not in self.inputs:
                    return "ERR2"
                self.poke("input", _input_number(parameter))
            case "AVMT":
                for item in _MUTES[parameter[0]]:
                    self.poke(item, int(parameter[1]))
            case "FREZ":
                self.poke("freeze", int(parameter))
            case _:
                level = self.peek(line.item) + (1 if parameter == "1" else -1)
                self.poke(line.item, min(max(level, 0), _LOUDEST))
        return "OK"


class Follower:
    """Stands among another simulator's ports, to share its mains and its end."""

    def __init__(self, projector: Projector) -> None:
        self._projector = projector

    def emit(self, data: bytes) -> None:
        """Do nothing: the other protocol's bytes do not reach PJLink's port."""

    async def set_mains(self, present: bool) -> None:
        """Follow the other simulator's mains supply."""
        await self._projector.set_mains(present)

    async def close(self) -> None:
        """Close with the other simulator."""
        await self._projector.close()
