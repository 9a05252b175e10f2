"""An ADCP projector's state, and what each line does to it."""

from fnmatch import fnmatch
from typing import Literal, override

from ..memory import Place, Selector
from ..power import Phase
from ..wake import Wakeable
from .commands import GRIDS, Command, Type, Value
from .describing import Questions, allowed, describe
from .grids import Grid, read_gamut
from .keys import CYCLES, POWER_KEYS, STEPS, selections
from .logins import Logins
from .models import BUSINESS_MODELS
from .models import TABLES as MODELS
from .rules import objection
from .syntax import Form, Line, compact

NO_SIGNAL = "Invalid"

_IPV6 = {
    "ipv6_ip_address": "2001:db8::1",
    "ipv6_default_gateway": "::",
    "ipv6_dns_server1": "::",
    "ipv6_dns_server2": "::",
    "ipv6_prefix": 64,
}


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
        self.power.report_late()
        self.power.drops_when_busy = True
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
        self.hdr_narrows_color_space = True
        """Whether HDR on Auto withholds BT.2020, as on a VPL-VW270ES."""
        self.user1_reads_as_user = True
        """As on a VPL-XW5100."""
        self.need_signal = {each.word for each in MODELS[model] if each.kept_per}
        self.need_signal.add("aspect")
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
        listed = model in BUSINESS_MODELS
        self.questions = Questions(target_last=listed, describes_keys=not listed)
        if listed:
            self.signal = "1080/60p"
        self.filter_status = "normal"
        self.updating = False
        """Whether its firmware is being replaced, so that only readings work."""
        self.power_saving = False
        """Whether cooling and standby are reported as those of power saving."""
        self.hung = False
        """Whether ADCP on the network has stopped answering, while all else works."""
        self.hangs_after_login = False
        """Whether a hung service still greets, and takes the password."""
        self.lens_memories: set[str] = set()
        self.grids = {
            each.word: Grid(each.type) for each in MODELS[model] if each.type in GRIDS
        }
        self._new_addresses: dict[str, Value] | None = None
        self._selections = selections(model)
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

    @property
    @override
    def off_network(self) -> bool:
        low = "standby_mode" in self.commands and self.value("standby_mode") == "low"
        resting = self.power.phase is Phase.STANDBY and not self.power.lit
        return super().off_network or (low and resting)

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
        if narrowed and "hdr" in self.commands and self.value("hdr") == "auto":
            return {"bt2020", *self.withheld.get(word, ())}
        return self.withheld.get(word, set())

    @override
    def peek(self, item: str) -> int:
        if item in self._numbers:
            return self._numbers[item]
        command = self._named(item)
        if item == "filter_status":
            return command.choices.index(self.filter_status)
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
        if item == "filter_status":
            self.filter_status = command.choices[value]
        elif command.type is Type.STATUS:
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
        understood = self.questions.understands(command, line)
        if line.form in self.unknown_forms or not understood:
            return "err_option"
        if line.form is Form.INFO:
            if not (self.describes_in_standby or self.power.phase is Phase.ON):
                return "err_inactive"
            return compact(describe(command, line.target))
        if not self._active(command, line):
            return "err_inactive"
        if line.word in self.grids:
            return "ok" if self._dropping else self.grids[line.word].carry_out(line)
        return self._read(command, line) if line.asks else self._change(command, line)

    def _read(self, command: Command, line: Line) -> str:
        if line.form is Form.RANGE:
            return compact(allowed(command, line.target, self._withheld(line.word)))
        match command.type:
            case Type.STATUS:
                return compact(self._statuses().get(line.word, command.default))
            case Type.COLOR_GAMUT:
                return read_gamut(line)
            case Type.POSITION:
                return str(self.value(line.word))
        value = self.value(line.word, line.target)
        renamed = self.user1_reads_as_user and value == "user1"
        return compact("user" if renamed else value)

    def _active(self, command: Command, line: Line) -> bool:
        if command.type is Type.STATUS:
            return True
        if self.updating:
            return False
        if command.word.startswith("ipv4_"):
            return True
        if command.word == "filter_cleaning":
            return self.power.phase is Phase.STANDBY
        if command.word == "power":
            return line.asks or not self.power.refuses(on=line.value == "on")
        if command.type is Type.KEY and line.value in POWER_KEYS:
            return True
        if command.word in self.inactive:
            return False
        if command.word in self.need_signal:
            return self.has_signal
        return self.power.phase is Phase.ON or command.word in self.in_standby

    def _power_status(self) -> str:
        power = self.power
        if self.updating:
            return "update"
        saving = "saving_" if self.power_saving else ""
        first_cooling = self.first_cooling or power.cool_down / 2
        stage = 1 if power.elapsed < first_cooling else 2
        return {
            Phase.STANDBY: f"{saving}standby",
            Phase.WARMING_UP: "startup",
            Phase.ON: "on",
            Phase.COOLING: f"{saving}cooling{stage}",
        }[power.phase]

    def _statuses(self) -> dict[str, object]:
        numbers = self._numbers
        return {
            **_IPV6,
            "power_status": self._power_status(),
            "filter_status": self.filter_status,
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
        if command.word.startswith("ipv4_"):
            return self._change_network(command, value)
        if command.word == "power":
            self.switch(on=value == "on")
        elif command.type is Type.KEY:
            self._press(str(value))
        elif command.type is not Type.ACTION:
            self.set_value(line.word, value, line.target)
        elif not self._dropping:
            self._run(command, line.target or str(value))
        return "ok"

    def _change_network(self, command: Command, value: Value) -> str:
        """Collect values from `start` to `apply`. They never move a socket."""
        new = self._new_addresses
        if value == "start":
            self._new_addresses = {}
        elif new is None:
            return "err_inactive"
        elif value == "apply":
            self._new_addresses = None
            for word, each in new.items():
                self.set_value(word, each)
        else:
            method = new.get("ipv4_set_method", self.value("ipv4_set_method"))
            if command.type is Type.ADDRESS and method != "manual":
                return "err_inactive"
            new[command.word] = value
        return "ok"

    def _run(self, command: Command, argument: str) -> None:
        match command.word:
            case "pic_pos_save":
                self.lens_memories.add(argument)
            case "pic_pos_del":
                self.lens_memories.discard(argument)
            case "filter_cleaning" if self.filter_status.startswith("cleanup"):
                self.filter_status = "normal"
        present = self.context() if command.word == "picture_mode_reset" else None
        for place in list(self.memory):
            named = any(fnmatch(place.item, each) for each in command.resets)
            if named or place[1:] == present:
                self.store(place, self._factory_value(place))

    def _press(self, key: str) -> None:
        if key in POWER_KEYS:
            self.switch(not self.peek("power") if key == "power" else key == "power_on")
        elif key == "menu" and not self._dropping:
            self.poke("menu", 1 - self.peek("menu"))
        elif key in self._selections:
            self.set_value(*self._selections[key])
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
