"""The simulator, seen and worked in the words of the wishes."""

from simulator.memory import Place as Cell

from .rooms import COLOR_TEMPERATURE, CUSTOM, INPUT, POWER
from .wishes import Place

# A Hitachi with a Custom mode changes these along with the mode, which is checked.
_FOLLOW_THE_MODE = (COLOR_TEMPERATURE, "gamma")


class Panel:
    """Reads every copy of every setting, and presses the infrared remote's keys."""

    def __init__(self, room, sim):
        self._room, self._sim = room, sim
        self._cells = {}
        self._names = {(POWER, 0): False, (POWER, 1): True}
        self._survey()
        self._memory_before = sim.memory.snapshot()

    def _survey(self):
        """Visit each input and mode, to learn where and how the simulator keeps values.

        It ends on the first input, with every input in the first mode.
        """
        settings, mode = self._room.settings, self._room.mode
        for source in reversed(settings[INPUT].choices):
            self.press(INPUT, source)
            for option in reversed(settings[mode].choices) if mode else (None,):
                if mode:
                    self.press(mode, option)
                self._note_cells({INPUT: source, mode: option})
        for key, setting in settings.items():
            if setting.codes and key not in (POWER, INPUT, mode, COLOR_TEMPERATURE):
                for value in reversed(setting.choices):
                    self.press(key, value)
                    self._note_name(Place(key), value)

    def _note_cells(self, showing):
        # A PJLink unit has only one copy of everything.
        cell_of = getattr(self._sim, "place", Cell)
        for key, setting in self._room.settings.items():
            if key != POWER:
                place = Place(key, tuple(showing[each] for each in setting.kept_per))
                item = setting.items[showing[INPUT]] if setting.items else key
                self._cells[place] = cell_of(item)
                if key in showing:
                    self._note_name(place, showing[key])
                elif key == COLOR_TEMPERATURE:
                    mode = showing[self._room.mode]
                    self._note_name(place, self._room.mode_colors[mode])

    def _note_name(self, place, name):
        self._names[place.key, self._sim.memory[self._cells[place]]] = name

    def _name(self, key, code):
        return self._names.get((key, code), code)

    def press(self, key, value):
        """Change a setting at the projector itself."""
        if key == POWER:
            assert self._sim.switch(on=value), "The story pressed power too early."
            return
        if value == CUSTOM:
            key, value = COLOR_TEMPERATURE, self._room.mode_colors[CUSTOM]
        codes = self._room.settings[key].codes
        self._sim.poke(key, codes[value] if codes else value)

    def held(self):
        """Return the value in every place."""
        return {Place(POWER): self._sim.power.lit} | {
            place: self._name(place.key, self._sim.memory[cell])
            for place, cell in self._cells.items()
        }

    def showing(self):
        """Return what the entities should show."""
        held, showing = self.held(), {}
        if not held[Place(POWER)]:
            return {POWER: False}
        for key, setting in self._room.settings.items():
            if setting.choices:
                within = tuple(showing[parent] for parent in setting.kept_per)
                showing[key] = held[Place(key, within)]
        return showing

    def take_writes(self):
        """Return the time, place and value of each write since this was last asked."""
        cells = {Place(POWER): Cell(POWER), **self._cells}
        writes = [
            (write.at, place, self._name(place.key, write.value))
            for write in self._sim.landed
            for place, cell in cells.items()
            if cell.item == write.item
            and cell.input in (None, write.input)
            and cell.mode in (None, write.mode)
        ]
        self._sim.landed.clear()
        return writes

    def other_changes(self):
        """Return all that has changed outside the places that the story uses."""
        follows = _FOLLOW_THE_MODE if self._room.mode_colors else ()
        changes = self._sim.memory.changes_since(self._memory_before)
        return {
            cell: value
            for cell, value in changes.items()
            if cell not in self._cells.values() and cell.item not in follows
        }
