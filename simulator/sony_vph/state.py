"""A VPH projector's memory, and what changes it."""

from random import Random
from typing import override

from ..memory import Place, Selector
from ..power import Phase
from ..projector import Kind, Projector
from .g90_memory import LONG_SPOT_READS, PICTURE_CONTROLS
from .g90_settings import PC1271_CHANNELS, PC3000_CHANNELS
from .models import FAMILIES, G90
from .table import cells_of

SWITCHER_INPUTS = {4: "PC-1271", 5: "PC-3000"}
POWER_KEYS = ("power", "power_on", "power_off")

_FITTED = {
    None: (),
    "PC-1271": ("ifb40_installed",),
    "PC-3000": ("pc3000_installed", "pc3000.1.exists"),
}
_SOURCES = [
    *((number, 0) for number in range(4)),
    *((4, channel) for channel in PC1271_CHANNELS),
    *((5, channel) for channel in PC3000_CHANNELS),
]
_CHANNEL_CELLS = {4: "pc1271_channel", 5: "pc3000_channel"}
_KEY_VALUES = {
    "video": ("input", 0),
    "input_a": ("input", 1),
    "input_b": ("input", 2),
}
_G90_KEY_VALUES = _KEY_VALUES | {
    "input_c": ("input", 3),
    "status_on": ("status_display", 1),
    "status_off": ("status_display", 0),
    **{f"video_memory_{number}": ("video_memory", number) for number in range(11)},
}
_TOGGLE_KEYS = ("picture_mute", "cut_off_red", "cut_off_green", "cut_off_blue")
_STEPS = {"up": 1, "down": -1}
# The manual does not say what an input memory holds. Taken here: whatever depends
# on the signal's timing, the settings for one signal, and the video memories.
_IN_INPUT_MEMORY = {
    *("centering", "size", "linearity", "skew", "bow", "keystone", "pincushion"),
    *("zone_h", "zone_v", "zone_h_bias", "rgb_size", "rgb_shift", "blanking"),
    *("focus", "focus_common", "poles", "aqp", "dqp", "ahp", "dhp"),
    *("input_name", "video_memory", "clamp", "video_lock", "sync_select"),
    *("sync_route", "sync_oscillator_shift", "defocus", "defocus_blue_spot"),
}


def _cell_at(place: Place) -> str:
    if place.mode is None:
        return place.item
    return f"video_memory.{place.mode}.{place.item}"


class VphState(Projector):
    """Everything about a VPH projector but its port."""

    def __init__(self, model: str, serial_number: int, switcher: str | None) -> None:
        super().__init__(model)
        self.family = FAMILIES[model]
        self.switcher = switcher
        self.power.warm_up = self.power.cool_down = 0.0
        self.long_spot_reads = False
        """Whether AQP, DQP, AHP and DHP read as the 12 bytes that they take."""
        self.input_memory = 0
        fitted = _FITTED[switcher]
        if self.family is G90:
            self.memory.put(Place("set_name"), model)
            self.memory.put(Place("serial_number"), serial_number)
            for name in fitted:
                self.memory.put(Place(name), 1)
            self.input_memory = self._source_number()

    @property
    def signal_stable(self) -> bool:
        """Whether there is a steady picture. Setting it is for good."""
        return self.source.stable

    @signal_stable.setter
    def signal_stable(self, stable: bool) -> None:
        self.source.present = stable
        self.source.lock()

    @property
    def lit(self) -> bool:
        """Whether it reports power on. The wire knows no warming up or cooling."""
        return self.power.phase in (Phase.WARMING_UP, Phase.ON)

    def read(self, name: str) -> bytes:
        """Return a cell as the wire has it."""
        match name:
            case "power":
                return bytes([self.lit])
            case "signal_stable":
                return bytes([self.signal_stable])
            case "input_memory":
                return bytes([self.input_memory])
        return self.family.cells[name].encode(self.memory[self.place(name)])

    def write(self, values: dict[str, bytes]) -> None:
        """Store cells. Another input brings another input memory."""
        source = self._source_number()
        for name, data in values.items():
            self.store(self.place(name), self.family.cells[name].decode(data))
        if self._source_number() != source:
            self.input_memory = self._source_number()
            self.source.drop()

    def place(self, item: str) -> Place:
        """Return where a cell's present value is kept."""
        name = self._cell_name(item)
        group, *rest = name.split(".")
        own = self.separate_memories and group in _IN_INPUT_MEMORY
        input_ = self.input_memory if own else None
        if group == "video_memory" and rest:
            return Place(rest[1], input_, int(rest[0]))
        return Place(name, input_)

    @override
    def context(self) -> tuple[Selector, Selector]:
        if self.family is G90:
            return self.input_memory, self.peek("video_memory")
        return self.peek("input"), None

    @override
    def _factory_value(self, place: Place) -> int | str:
        cell = self.family.cells[_cell_at(place)]
        return cell.decode(self.family.blank[cell.name])

    @override
    def _needs_signal(self, place: Place) -> bool:
        return _cell_at(place).partition(".")[0] in _IN_INPUT_MEMORY

    def _source_number(self) -> int:
        number = self.peek("input")
        cell = _CHANNEL_CELLS.get(number)
        return _SOURCES.index((number, self.peek(cell) if cell else 0)) + 1

    def _cell_name(self, item: str) -> str:
        """Take a bare `contrast` and the like as the current video memory's."""
        if item in self.family.cells:
            return item
        if self.family is not G90:
            raise KeyError(item)
        return f"video_memory.{self.peek('video_memory')}.{item}"

    @override
    def peek(self, item: str) -> int:
        return int.from_bytes(self.read(self._cell_name(item)))

    @override
    def poke(self, item: str, value: int) -> None:
        cell = self.family.cells[self._cell_name(item)]
        if not cell.allows(data := cell.encode(value)):
            raise ValueError(f"{item} is never {value}")
        match item:
            case "power":
                self.switch(bool(value))
            case "signal_stable":
                self.signal_stable = bool(value)
            case "input_memory":
                self.input_memory = value
            case _:
                self.write({cell.name: data})

    def press(self, key: str) -> None:
        """Act on a key. Those that work the on-screen menus change nothing."""
        if key in POWER_KEYS:
            self.switch(not self.lit if key == "power" else key == "power_on")
        if not self.lit:
            return
        values = _G90_KEY_VALUES if self.family is G90 else _KEY_VALUES
        control, _, direction = key.rpartition("_")
        if key in values:
            self.poke(*values[key])
        elif key in _TOGGLE_KEYS and key in self.family.cells:
            self.poke(key, 1 - self.peek(key))
        elif self.family is G90 and control in PICTURE_CONTROLS and direction in _STEPS:
            level = self.peek(control) + _STEPS[direction]
            self.poke(control, min(max(level, 0), 0xFF))

    def snapshot(self) -> dict[str, bytes]:
        """Return every cell by name, as the present input memory has it."""
        cells = self.family.blank
        changed = {
            *map(_cell_at, self.memory),
            "power",
            "signal_stable",
            "input_memory",
        }
        return cells | {name: self.read(name) for name in changed if name in cells}

    def restorable_snapshot(self) -> dict[str, bytes]:
        """Return the cells that a backup can and should bring back."""
        names = self.family.restorable
        if self.long_spot_reads:
            names = names.union(cells_of(LONG_SPOT_READS, Kind.READ))
        return {name: self.read(name) for name in sorted(names)}

    def scramble(self, random: Random) -> None:
        """Give every lasting cell another valid value."""
        for name, cell in self.family.cells.items():
            place = self.place(name)
            before = self.memory[place]
            while cell.lasting and self.memory[place] == before:
                self.memory.put(place, cell.decode(cell.pick(random)))
