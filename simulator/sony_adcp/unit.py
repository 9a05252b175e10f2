"""An ADCP projector's state, and what each line does to it."""

import json
from typing import Literal, override

from ..memory import Place, Selector
from ..power import Phase
from ..wake import Wakeable
from .commands import Command, Type, Value
from .keys import CYCLES, POWER_KEYS, SELECTS, STEPS
from .logins import Logins
from .models import MODELS
from .rules import objection
from .syntax import Form, Line

NO_SIGNAL = "Invalid"


def _json(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))


class Unit(Wakeable):
    """Everything behind the ports."""

    def __init__(
        self,
        model: str = "VPL-VW295ES",
        *,
        serial_number: int | str = 1234567,
        password: str | None = "Projector",
    ) -> None:
        super().__init__(model)
        self.commands = {command.word: command for command in MODELS[model]}
        self.serial_number = serial_number
        own_part = (int(serial_number) % 2**24).to_bytes(3)
        self.mac = bytes.fromhex("cc 98 8b") + own_part
        self.password = password
        self.logins = Logins()
        self.nonce: str | None = None
        """The nonce of every new connection, in place of a random one."""
        self.errors: list[str] = []
        self.warnings: list[str] = []
        self.signal = "3840x2160/60p"
        self.withheld: dict[str, set[str]] = {}
        """For each command, the known choices that are not allowed just now."""
        self.hdr_narrows_color_space = False
        """Whether HDR on Auto withholds BT.2020, as on a VPL-VW270ES."""
        self.user1_reads_as_user = False
        """As on a VPL-XW5100."""
        self.need_signal = {each.word for each in MODELS[model] if each.kept_per}
        self.in_standby: set[str] = set()
        """The settings that work while the lamp is not on."""
        self.inactive: set[str] = set()
        """The settings that are greyed out in the menu."""
        self.write_time: float | None = None
        """Seconds until a change is answered, where that is not `reply_time`."""
        self.first_cooling: float | None = None
        """Seconds of `cooling1`, where that is not half of the cooling."""
        self.internal_error: Literal["err_internal1", "err_internal2"] | None = None
        self.firmware = "2.000"
        self.unknown_forms: set[Form] = set()
        """The kinds of question that this firmware does not understand."""
        self.describes_in_standby = True
        self._asleep = False
        self._words = {command.name: command.word for command in MODELS[model]}
        self._numbers = {
            "operating_hours": 6222,
            "lamp_hours": 63,
            "previous_lamp_hours": 2058,
            "temperature": 27,
            "menu": 0,
        }

    @property
    def mac_address(self) -> str:
        """The MAC address, as ADCP writes it."""
        return self.mac.hex("-")

    @mac_address.setter
    def mac_address(self, address: str) -> None:
        self.mac = bytes.fromhex(address.replace("-", "").replace(":", ""))

    @property
    def has_signal(self) -> bool:
        """Whether it is on, and has locked to a source."""
        on = self.power.phase is Phase.ON
        return on and self.signal != NO_SIGNAL and self.source.stable

    def fall_asleep(self) -> None:
        """Refuse the next command, as low-power standby does."""
        self._asleep = True

    def value(self, command: str, target: str | None = None) -> Value:
        """Return a setting's word or number, for the present input and mode."""
        if command == "power":
            return "on" if self.power.phase in (Phase.WARMING_UP, Phase.ON) else "off"
        return self.memory[self.place(command, target)]

    def set_value(self, command: str, value: Value, target: str | None = None) -> None:
        """Change a setting at once, as someone at the projector would."""
        if command == "power":
            self.power.jump(on=value == "on")
        else:
            self.store(self.place(command, target), value)

    def place(self, item: str, target: str | None = None) -> Place:
        """Return where a setting's present value is kept."""
        command = self._named(item)
        name = command.name if target is None else f"{command.name}.{target}"
        return Place(name, *map(self.value, command.kept_per))

    @override
    def context(self) -> tuple[Selector, Selector]:
        return self.value("input"), self.value("picture_mode")

    @override
    def _factory_value(self, place: Place) -> Value:
        return self._named(place.item.partition(".")[0]).default

    @override
    def _needs_signal(self, place: Place) -> bool:
        return self._named(place.item.partition(".")[0]).word in self.need_signal

    def _errors(self) -> list[str]:
        return self.errors or ["err_light_src"] * self.power.lamp_failed

    def _withheld(self, word: str) -> set[str]:
        narrowed = self.hdr_narrows_color_space and word == "color_space"
        if narrowed and self.value("hdr") == "auto":
            return {"bt2020", *self.withheld.get(word, ())}
        return self.withheld.get(word, set())

    @override
    def peek(self, item: str) -> int:
        if item in self._numbers:
            return self._numbers[item]
        command = self._named(item)
        if command.type is Type.STATUS:
            words = {"error": self._errors(), "warning": self.warnings}[item]
            return command.choices.index(words[0]) if words else 0
        value = self.value(command.word)
        return value if isinstance(value, int) else command.choices.index(value)

    @override
    def poke(self, item: str, value: int) -> None:
        if item in self._numbers:
            self._numbers[item] = value
            return
        command = self._named(item)
        if command.type is Type.STATUS:
            words = {"error": self.errors, "warning": self.warnings}[item]
            words[:] = [command.choices[value]] if value else []
        else:
            choices = command.choices
            self.set_value(command.word, choices[value] if choices else value)

    def _named(self, item: str) -> Command:
        return self.commands.get(item) or self.commands[self._words[item]]

    def carry_out(self, line: Line) -> str:
        """Act on a line and return the reply."""
        if self._asleep:
            self._asleep = False
            return "err_cmd"
        if error := self.internal_error or objection(
            self.commands.get(line.word), line
        ):
            return error
        command = self.commands[line.word]
        if line.form in self.unknown_forms:
            return "err_option"
        if line.form is Form.INFO:
            if not (self.describes_in_standby or self.power.phase is Phase.ON):
                return "err_inactive"
            return _json(self._info(command, line.target))
        if not self._active(command, line):
            return "err_inactive"
        if line.form is Form.RANGE:
            withheld = self._withheld(line.word)
            return _json(self._range(command, line.target, withheld))
        if command.type is Type.STATUS:
            return _json(self._statuses()[line.word])
        if line.form is Form.QUERY:
            value = self.value(line.word, line.target)
            renamed = self.user1_reads_as_user and value == "user1"
            return _json("user" if renamed else value)
        return self._change(command, line)

    def _info(self, command: Command, target: str | None) -> dict[str, object]:
        info: dict[str, object] = {"type": command.type, "version": "1.0"}
        if command.choices or command.type is Type.NUMBER:
            info["range"] = self._range(command, target, set())
        return info

    @staticmethod
    def _range(command: Command, target: str | None, withheld: set[str]) -> object:
        if command.type is Type.NUMBER:
            span = command.span(target)
            return {"min": span[0], "max": span[-1]}
        return [word for word in command.choices if word not in withheld]

    def _active(self, command: Command, line: Line) -> bool:
        if command.type is Type.STATUS:
            return True
        if command.word == "power":
            return line.asks or not self.power.refuses(on=line.value == "on")
        if command.type is Type.KEY and line.value in POWER_KEYS:
            return True
        if command.word in self.inactive:
            return False
        if command.word in self.need_signal:
            return self.has_signal
        return self.power.phase is Phase.ON or command.word in self.in_standby

    def _statuses(self) -> dict[str, object]:
        power, numbers = self.power, self._numbers
        first_cooling = self.first_cooling or power.cool_down / 2
        cooling = "cooling1" if power.elapsed < first_cooling else "cooling2"
        phases = {Phase.WARMING_UP: "startup", Phase.COOLING: cooling}
        return {
            "power_status": phases.get(power.phase, power.phase.value),
            "error": self._errors() or ["no_err"],
            "warning": self.warnings or ["no_warn"],
            "timer": [
                {"operation": numbers["operating_hours"]},
                {"light_src": numbers["lamp_hours"]},
                {"prev_light_src": numbers["previous_lamp_hours"]},
            ],
            "signal": self.signal if self.has_signal else NO_SIGNAL,
            "version": [{"main": self.firmware}],
            "modelname": self.model,
            "serialnum": str(self.serial_number),
            "mac_address": self.mac_address,
            "ipv4_ip_address": "192.0.2.10",
            "temperature": [{"intake_air": numbers["temperature"]}],
        }

    def _change(self, command: Command, line: Line) -> str:
        value = command.default if line.form is Form.RESET else line.value
        if line.form is Form.RELATIVE:
            value = int(self.value(line.word, line.target)) + int(value)
            if value not in command.span(line.target):
                return "err_val"
        if value in self._withheld(line.word):
            return "err_val"
        if command.word == "power":
            self.switch(on=value == "on")
        elif command.type is Type.KEY:
            self._press(str(value))
        elif command.word == "picture_mode_reset":
            self._reset_picture()
        elif command.type is not Type.ACTION:
            self.set_value(line.word, value, line.target)
        return "ok"

    def _reset_picture(self) -> None:
        present = self.context()
        for place in [each for each in self.memory if each[1:] == present]:
            self.store(place, self._factory_value(place))

    def _press(self, key: str) -> None:
        if key in POWER_KEYS:
            self.switch(not self.peek("power") if key == "power" else key == "power_on")
        elif key == "menu" and not self._dropping:
            self.poke("menu", 1 - self.peek("menu"))
        elif key in SELECTS:
            self.set_value(*SELECTS[key])
        elif key in CYCLES:
            self._move(CYCLES[key], 1)
        elif key.endswith(("+", "-")) and key[:-1] in STEPS:
            self._move(STEPS[key[:-1]], 1 if key.endswith("+") else -1)

    def _move(self, word: str, step: int) -> None:
        command = self.commands[word]
        position = self.peek(command.name) + step
        if command.type is Type.CHOICE:
            self.poke(command.name, position % len(command.choices))
        elif position in command.span():
            self.poke(command.name, position)
