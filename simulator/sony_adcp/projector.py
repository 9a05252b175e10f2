"""An ADCP projector's state, and what each line does to it."""

from functools import partial
import json
from pathlib import Path
from typing import Literal, override

from ..power import Phase
from ..projector import Projector
from ..pty import PtyPort
from ..tcp import TcpPort
from .commands import Command, Type, Value
from .dialect import AdcpDialect
from .keys import POWER_KEYS, press
from .models import MODELS
from .rules import objection
from .syntax import Form, Line

BAUDRATE = 38400
IDLE_CLOSE = 60.0
NO_SIGNAL = "Invalid"

type _Place = tuple[str, str | None, tuple[Value, ...]]


def _json(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))


class SonyAdcp(Projector):
    """A Sony projector with ADCP. `peek` and `poke` give a choice by its index."""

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
        self.mac_address = "cc-98-8b-" + own_part.hex("-")
        self.password = password
        self.nonce: str | None = None
        """The nonce of every new connection, in place of a random one."""
        self.errors: list[str] = []
        self.warnings: list[str] = []
        self.signal = "3840x2160/60p"
        self.withheld: dict[str, set[str]] = {}
        """For each command, the known choices that are not allowed just now."""
        self.internal_error: Literal["err_internal1", "err_internal2"] | None = None
        self.firmware = "2.000"
        self.unknown_forms: set[Form] = set()
        """The kinds of question that this firmware does not understand."""
        self.describes_in_standby = True
        self._asleep = False
        self._words = {command.name: command.word for command in MODELS[model]}
        self._values: dict[_Place, Value] = {}
        self._numbers = {
            "operating_hours": 6222,
            "lamp_hours": 63,
            "previous_lamp_hours": 2058,
            "temperature": 27,
            "menu": 0,
        }

    async def serve_adcp(self, host: str, port: int = 53595) -> TcpPort:
        """Answer on TCP, after a login if there is a password."""
        dialect = partial(AdcpDialect, self, network=True)
        return await TcpPort(self, dialect, host, port, IDLE_CLOSE).open()

    async def serve_serial(self, path: Path) -> PtyPort:
        """Answer on a pty that `path` points to."""
        dialect = AdcpDialect(self, network=False)
        return await PtyPort(self, dialect, path, BAUDRATE).open()

    def fall_asleep(self) -> None:
        """Refuse the next command, as low-power standby does."""
        self._asleep = True

    def value(self, command: str, target: str | None = None) -> Value:
        """Return a setting's word or number, for the present input and mode."""
        if command == "power":
            return "on" if self.power.phase in (Phase.WARMING_UP, Phase.ON) else "off"
        place = self._place(command, target)
        return self._values.get(place, self.commands[command].default)

    def set_value(self, command: str, value: Value, target: str | None = None) -> None:
        """Change a setting at once, as someone at the projector would."""
        if command == "power":
            self.power.jump(on=value == "on")
        else:
            self._values[self._place(command, target)] = value

    def _place(self, word: str, target: str | None) -> _Place:
        return word, target, tuple(map(self.value, self.commands[word].kept_per))

    @override
    def peek(self, item: str) -> int:
        if item in self._numbers:
            return self._numbers[item]
        command = self._named(item)
        if command.type is Type.STATUS:
            words = {"error": self.errors, "warning": self.warnings}[item]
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
            withheld = self.withheld.get(line.word, set())
            return _json(self._range(command, line.target, withheld))
        if command.type is Type.STATUS:
            return _json(self._statuses()[line.word])
        if line.form is Form.QUERY:
            return _json(self.value(line.word, line.target))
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
        phase = self.power.phase
        if command.type is Type.STATUS:
            return True
        if command.word == "power":
            barred = {Phase.COOLING: "on", Phase.WARMING_UP: "off"}
            return line.value != barred.get(phase)
        if command.type is Type.KEY and line.value in POWER_KEYS:
            return True
        return phase is Phase.ON and not (command.kept_per and self.signal == NO_SIGNAL)

    def _statuses(self) -> dict[str, object]:
        power, numbers = self.power, self._numbers
        cooling = "cooling1" if power.age < power.cool_down / 2 else "cooling2"
        phases = {Phase.WARMING_UP: "startup", Phase.COOLING: cooling}
        return {
            "power_status": phases.get(power.phase, power.phase.value),
            "error": self.errors or ["no_err"],
            "warning": self.warnings or ["no_warn"],
            "timer": [
                {"operation": numbers["operating_hours"]},
                {"light_src": numbers["lamp_hours"]},
                {"prev_light_src": numbers["previous_lamp_hours"]},
            ],
            "signal": self.signal if power.phase is Phase.ON else NO_SIGNAL,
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
        if value in self.withheld.get(line.word, ()):
            return "err_val"
        if command.word == "power":
            self.switch(on=value == "on")
        elif command.type is Type.KEY:
            press(self, str(value))
        elif command.word == "picture_mode_reset":
            self._reset_picture()
        elif command.type is not Type.ACTION:
            self.set_value(line.word, value, line.target)
        return "ok"

    def _reset_picture(self) -> None:
        present = self.value("input"), self.value("picture_mode")
        self._values = {
            place: value for place, value in self._values.items() if place[2] != present
        }
