"""What the household may expect. It knows nothing of timing, nor of the integration.

The last wish for a setting wins, in the input and the mode that were wished for at that
moment. A wish is *overtaken* if it may still be waiting when a later wish changes that
input or mode, or turns the projector off. It may then have been carried out or not.
So there can be several right outcomes, and the model follows all of them.
"""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import permutations
from typing import NamedTuple

from .rooms import POWER
from .steps import Scene


class Place(NamedTuple):
    """One copy of a setting, such as the contrast of HDMI 1 in the Game mode."""

    key: str
    within: tuple = ()

    def __str__(self):
        return f"{self.key} ({', '.join(self.within)})" if self.within else self.key


class Asked(NamedTuple):
    """One value that a call or a scene asked for."""

    call: object
    key: str
    value: object


class Waiting(NamedTuple):
    """The last wish for a place, while it is not known to have been carried out."""

    asked: Asked
    if_overtaken: frozenset
    """What the place may hold if the wish is given up."""


@dataclass
class Outcome:
    """One right way for the wishes so far to end."""

    allowed: dict[Place, frozenset]
    waiting: dict[Place, Waiting] = field(default_factory=dict)

    def copy(self):
        return Outcome(dict(self.allowed), dict(self.waiting))

    def wrong_places(self, held):
        return [place for place in held if held[place] not in self.allowed[place]]


class Wishes:
    """The wishes since the projector was last at rest, when it held `held`."""

    def __init__(self, settings, held):
        self._settings = settings
        start = {place: frozenset({value}) for place, value in held.items()}
        self._outcomes = [Outcome(start)]
        self.ever_allowed = {place: {value} for place, value in held.items()}
        """Every value that may be written to each place along the way."""
        self._overtaken = set()
        self.excuses = defaultdict(set)
        """For each overtaken `Asked`, the reasons with which it may be given up."""

    def ask(self, *calls):
        """Take a call or a scene. Several at once may count in any order."""
        before, self._outcomes = self._outcomes, []
        for order in permutations(calls):
            outcomes = [outcome.copy() for outcome in before]
            for call in order:
                outcomes = self._take(outcomes, call)
            self._outcomes += [each for each in outcomes if each not in self._outcomes]

    def move(self, key, distance):
        """Take a single step of a level, which acts at once."""
        for outcome in self._outcomes:
            place = self._place(outcome, key)
            (start,) = outcome.allowed[place]
            outcome.allowed[place] = frozenset({start + distance})
            self.ever_allowed[place] |= _between({start, start + distance})

    def nothing_waits(self):
        """Note that every wish so far has been dealt with, so none can be overtaken."""
        for outcome in self._outcomes:
            outcome.waiting.clear()
        self._overtaken.clear()

    def closest_to(self, held):
        """Return the right outcome that differs least from what a projector holds."""
        return min(self._outcomes, key=lambda each: len(each.wrong_places(held)))

    def _take(self, outcomes, call):
        if call.wish.get(POWER) is False:
            for outcome in outcomes:
                self._turn_off(outcome, call)
            return outcomes
        for key, setting in self._settings.items():
            if key in call.wish:
                for parent in setting.meant_for:
                    outcomes = self._split(outcomes, parent)
                for outcome in outcomes:
                    self._set(outcome, Asked(call, key, call.wish[key]))
        return outcomes

    def _turn_off(self, outcome, call):
        """Withdraw all that waits. A scene that says off asks for nothing else."""
        for reasons in self.excuses.values():
            reasons.add("switched_off")
        for place in list(outcome.waiting):
            if place.key != POWER:
                self.excuses[_overtake(outcome, place)].add("switched_off")
        self._set(outcome, Asked(call, POWER, False))

    def _set(self, outcome, asked):
        place = self._place(outcome, asked.key)
        if outcome.allowed[place] != {asked.value}:
            self._overtake_dependents(outcome, asked)
        possible = outcome.allowed[place] | {asked.value}
        if place in outcome.waiting:
            possible |= outcome.waiting[place].if_overtaken
            # Custom has no command, so the mode that was asked for before still waits.
            if asked.value == "custom":
                self._overtaken.add(outcome.waiting[place].asked)
        if self._settings[asked.key].stepped:
            possible = _between(possible)
        outcome.allowed[place] = frozenset({asked.value})
        outcome.waiting[place] = Waiting(asked, possible)
        self.ever_allowed[place] |= possible

    def _overtake_dependents(self, outcome, change):
        for place in list(outcome.waiting):
            if change.key in self._settings[place.key].meant_for:
                self._overtaken.add(_overtake(outcome, place))
        # A value that a later scene overtakes must go silently. But while its mode
        # cannot be read, nobody can know that, and a lone call may find it waiting.
        if not isinstance(change.call, Scene):
            for asked in self._overtaken:
                if change.key in self._settings[asked.key].meant_for:
                    self.excuses[asked].add("context_changed")

    def _split(self, outcomes, key):
        """Return one outcome for each input, or each mode, that may be showing."""
        split = []
        for outcome in outcomes:
            place = self._place(outcome, key)
            for value in sorted(outcome.allowed[place]):
                split.append(branch := outcome.copy())
                branch.allowed[place] = frozenset({value})
        return split

    def _place(self, outcome, key):
        within = []
        for parent in self._settings[key].kept_per:
            (value,) = outcome.allowed[self._place(outcome, parent)]
            within.append(value)
        return Place(key, tuple(within))


def _overtake(outcome, place):
    asked, outcome.allowed[place] = outcome.waiting.pop(place)
    return asked


def _between(levels):
    return frozenset(range(min(levels), max(levels) + 1))
