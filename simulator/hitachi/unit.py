"""A Hitachi projector's state, and what each command does to it."""

from dataclasses import replace
from typing import Literal, override

from ..memory import Place, Selector
from ..power import Phase
from ..projector import Projector
from .frames import CANNOT, DONE, NOT_UNDERSTOOD, data_reply
from .items import STEPS, Action, Command, Item
from .models import CUSTOM_MODE, FRAME_LOCKS, MODE_COLORS, MODELS, NETWORK_MODELS

_POWER_CODES = {Phase.STANDBY: 0, Phase.WARMING_UP: 1, Phase.ON: 1, Phase.COOLING: 2}
_LAMP_ERROR = 3
_COLOR_ITEMS = ("gamma", "color_temperature")
_POWER_GET = Command(Action.GET, 0x6000)
_LOOK_ALIKES = bytes.fromhex("00 FF 06 1D 02 00 15 1C 00 00 54 45 53 54 0D 0A 1D 07")


class Unit(Projector):
    """Everything behind the ports."""

    def __init__(self, model: str, *, password: str | None = None) -> None:
        super().__init__(model)
        self.items = {item.name: item for item in MODELS[model]}
        self.by_number = {item.number: item for item in MODELS[model]}
        self.commands = {each for item in MODELS[model] for each in item.commands()}
        self.password = password
        self.challenge: str | None = None
        """The challenge of every new connection, in place of a random one."""
        self.unsupported: set[int] = set()
        self.unsupported_reply = 0x15
        self.warm_up_reply: Literal["silence", "refusal"] = "refusal"
        self.says_on_in_warm_up = False
        """A power get is answered in warm-up, though nothing else is."""
        self.refuses_at_end = False
        self.busy_for = 0
        self.test_data = _LOOK_ALIKES
        self.strike_delay = 2.0
        """Seconds from power-on until the lamp strikes."""
        self.input_ends_av_mute = True
        """As an owner found on a CP-WX8265."""
        self._memories: dict[int, dict[str, int]] = {}
        self._mode_is_colors = False

    def tie_mode_to_colors(self) -> None:
        """Make each picture mode stand for one gamma and one color temperature.

        Choosing a mode then sets both, and any other pair reads as Custom. The levels
        are kept for each input alone, so they stay as they are when the mode changes.
        """
        if self.model != "CP-X series":
            raise ValueError(f"The {self.model} has no Custom picture mode")
        self._mode_is_colors = True
        for name, code in zip(_COLOR_ITEMS, MODE_COLORS[0], strict=True):
            row = replace(self.items[name], default=code)
            self.items[name] = self.by_number[row.number] = row

    def set_range(self, item: str, minimum: int, maximum: int) -> None:
        """Give a level other ends, which no source prints. It starts in the middle."""
        middle = (minimum + maximum + 1) // 2
        row = replace(
            self.items[item], minimum=minimum, maximum=maximum, default=middle
        )
        self.items[item] = self.by_number[row.number] = row

    @override
    def peek(self, item: str) -> int:
        if item == "power":
            return _POWER_CODES[self.power.phase]
        if item == "error" and self.power.lamp_failed:
            return _LAMP_ERROR
        row = self.items[item]
        if row.high_byte_of:
            return self.peek(row.high_byte_of) >> 8
        return int(self.memory[self.place(item)])

    @override
    def poke(self, item: str, value: int) -> None:
        if item != "power":
            self.store(self.place(item), value)
            if self._mode_is_colors:
                self._match_mode_and_colors(item)
        elif value == _POWER_CODES[Phase.COOLING]:
            self.power.begin(on=False)
        else:
            self.power.jump(on=bool(value))

    def _match_mode_and_colors(self, changed: str) -> None:
        """Let the colors follow the mode, or the reverse. No controller wrote that."""
        if changed == "picture_mode":
            colors = MODE_COLORS.get(self.peek(changed), ())
            for name, code in zip(_COLOR_ITEMS, colors, strict=False):
                self.memory.put(self.place(name), code)
        elif changed in _COLOR_ITEMS:
            present = tuple(map(self.peek, _COLOR_ITEMS))
            modes = (mode for mode, pair in MODE_COLORS.items() if pair == present)
            self.memory.put(self.place("picture_mode"), next(modes, CUSTOM_MODE))

    def place(self, item: str) -> Place:
        """Return where an item's present value is kept."""
        owner = self.items[item].kept_per
        if owner == "input":
            input_, mode = self.context()
            per_mode = self.separate_memories and not self._mode_is_colors
            return Place(item, input_, mode if per_mode else None)
        if owner:
            return Place(f"{item}.{self.peek(owner)}")
        part_of_mode = self._mode_is_colors and item in _COLOR_ITEMS
        if (item == "picture_mode" or part_of_mode) and self.separate_memories:
            return Place(item, self.peek("input"))
        return Place(item)

    @override
    def context(self) -> tuple[Selector, Selector]:
        mode = self.peek("picture_mode") if "picture_mode" in self.items else None
        return self.peek("input"), mode

    @override
    def _factory_value(self, place: Place) -> int:
        return self.items[place.item.partition(".")[0]].default

    @override
    def _on_new_input(self) -> None:
        super()._on_new_input()
        if self.input_ends_av_mute and "av_mute" in self.items:
            self.memory.put(self.place("av_mute"), 0)

    @override
    def switch(self, on: bool) -> bool:
        switched = super().switch(on)
        if switched and on:
            self.later(self.strike_delay, self._emit_test_data)
        return switched

    @override
    async def set_mains(self, present: bool) -> None:
        await super().set_mains(present)
        self._emit_test_data()

    def _emit_test_data(self) -> None:
        if self.mains and not self.faults.vanished:
            self.emit(self.test_data)

    @property
    def unsupported_refusal(self) -> bytes:
        """The reply about an item that the unit lacks."""
        return CANNOT if self.unsupported_reply == CANNOT[0] else NOT_UNDERSTOOD

    def breach(self, command: Command) -> str | None:
        """Say why a controller should never have sent a command."""
        # Asking is the only way to learn which kind of frame lock a network model has.
        asks = command.action == Action.GET and self.model in NETWORK_MODELS
        if asks and command.number in FRAME_LOCKS:
            return None
        if command not in self.commands:
            return f"not in the table of the {self.model}"
        if command.number in self.unsupported and command.action != Action.GET:
            return "changes an item that the unit lacks"
        return None

    def carry_out(self, command: Command) -> bytes | None:
        """Act on a command and return the reply, or None for silence."""
        excepted = self.says_on_in_warm_up and command == _POWER_GET
        if self.power.phase is Phase.WARMING_UP and not excepted:
            return None if self.warm_up_reply == "silence" else CANNOT
        if command not in self.commands:
            return NOT_UNDERSTOOD
        if command.number in self.unsupported:
            return self.unsupported_refusal
        item = self.by_number[command.number]
        if self.power.phase is not Phase.ON and not item.in_standby:
            return CANNOT
        if command.action == Action.GET:
            return data_reply(self._read(item))
        if command.action in STEPS:
            return self._step(item, 1 if command.action == Action.INCREMENT else -1)
        if command.action == Action.SET:
            return self._set(item, command.code)
        if item.resets:
            target = self.items[item.resets]
            # An hour counter's default is the unit's age, which a reset wipes.
            self.poke(target.name, target.default if target.actions >= STEPS else 0)
        return DONE

    def _read(self, item: Item) -> int:
        in_two_parts = any(
            other.high_byte_of == item.name and other.number not in self.unsupported
            for other in self.items.values()
        )
        return self.peek(item.name) & (0xFF if in_two_parts else 0xFFFF)

    def _step(self, item: Item, step: int) -> bytes:
        value = self.peek(item.name) + step
        if not item.minimum <= value <= item.maximum:
            return CANNOT if self.refuses_at_end else DONE
        self.poke(item.name, value)
        return DONE

    def _set(self, item: Item, code: int) -> bytes:
        match item.name:
            case "power":
                if self.power.refuses(on=bool(code)):
                    return CANNOT
                self.switch(on=bool(code))
            case "my_memory_save" if not self._dropping:
                self._memories[code] = {
                    row.name: self.peek(row.name) for row in self._picture_items()
                }
            case "my_memory_load":
                saved = self._memories.get(code, {})
                for row in self._picture_items():
                    self.poke(row.name, saved.get(row.name, row.default))
            case _:
                self.poke(item.name, code)
        return DONE

    def _picture_items(self) -> list[Item]:
        """List what My Memory holds, the colour temperature before its gains."""
        levels = [item for item in self.items.values() if item.kept_per]
        return [self.items["color_temperature"], *levels]
