"""Compares the simulator and the entities with the wishes, after an episode."""

import asyncio
from itertools import count

from . import screen
from .rooms import COLOR_TEMPERATURE, INPUT, POWER
from .steps import value_in_words

# Once replies come again, power and input must be back in 20 s, and the rest in a
# minute. Each gets 5 s more, in which the wait for the last lost reply runs out.
_CATCH_UP, _SLOW_CATCH_UP = {POWER: 25, INPUT: 25}, 65


def wrong_values(panel, wishes):
    """List the places in which the projector does not hold what was wished for."""
    held = _checked(panel)
    expected = wishes.closest_to(held)
    return [
        f"wrong {place}: {value_in_words(held[place])}, "
        f"expected {_any_of(expected.allowed[place])}"
        for place in expected.wrong_places(held)
    ]


def stray_writes(writes, wishes):
    """List the writes that nobody wanted, even if a later one has covered them."""
    strays = {
        place: value
        for _, place, value in writes
        if value not in wishes.ever_allowed[place]
    }
    return [
        f"stray write: {place} = {value_in_words(value)}"
        for place, value in strays.items()
    ]


def other_changes(panel):
    """List the changes to settings that no story uses."""
    return [
        f"changed unasked: {cell} = {value}"
        for cell, value in panel.other_changes().items()
    ]


async def wrongly_shown(story, panel, rig):
    """List the entities that do not show what the projector holds.

    If replies have been lost, each entity gets time to catch up. None may be lost now.
    """
    showing = panel.showing()
    if not story.room.reports_state:
        showing = {POWER: showing[POWER]}
    for waited in count():
        shown = screen.shown(story.room, rig)
        wrong = [key for key, value in showing.items() if shown.get(key) != value]
        late = [
            key
            for key in wrong
            if not story.conditions.lossy
            or waited >= _CATCH_UP.get(key, _SLOW_CATCH_UP)
        ]
        if late or not wrong:
            break
        await asyncio.sleep(1)
    return [
        f"wrongly shown {key}: {value_in_words(shown.get(key, 'blank'))}, "
        f"but the projector has {value_in_words(showing[key])}"
        for key in late
    ]


def table(panel, wishes):
    """Set what the projector holds beside what was expected."""
    held = _checked(panel)
    expected = wishes.closest_to(held).allowed
    rows = [
        f"  {place!s:42}{value_in_words(value):16}{_any_of(expected[place])}"
        for place, value in sorted(held.items())
    ]
    return "\n".join([f"  {'At the end':42}{'it holds':16}expected", *rows])


def _checked(panel):
    """Return what the projector holds, less what only follows its picture mode."""
    held = panel.held()
    return {place: held[place] for place in held if place.key != COLOR_TEMPERATURE}


def _any_of(values):
    ordered = sorted(values)
    if len(ordered) > 4 and ordered == list(range(ordered[0], ordered[-1] + 1)):
        return f"{ordered[0]} to {ordered[-1]}"
    return " or ".join(map(value_in_words, ordered))
