"""Moving a level one step at a time, and the range that its slider shows."""

from dataclasses import replace

from custom_components.projector_control.client.control.state.cache import ValueCache
from custom_components.projector_control.client.control.write.stepping import Ends, Move
from custom_components.projector_control.client.errors import (
    BadValueError,
    DroppedError,
)
from custom_components.projector_control.client.table.settings import SteppedLevel

from .tables import NO_REPLY, NOT_NOW, TINT, model

VOLUME = SteppedLevel("volume", minimum=0, maximum=48)


async def moved(start, goal, end=None, mishaps=(), wanted_for=9999, shown=None):
    """Return the exchanges: r reads, + and - step, and ? checks the input.

    `mishaps` has, for each step in turn, an error or how far it moves the level.
    """
    value, log, mishaps = start, [], iter(mishaps)

    async def read():
        log.append("r")
        return value

    async def step(up):
        nonlocal value
        log.append("+" if up else "-")
        if isinstance(effect := next(mishaps, 1), Exception):
            raise effect
        if value != end:
            value += effect if up else -effect

    async def check_context():
        log.append("?")

    move = Move(
        level=TINT,
        goal=goal,
        read=read,
        step=step,
        show=(shown if shown is not None else []).append,
        wanted=lambda: log.count("+") + log.count("-") < wanted_for,
        check_context=check_context,
    )
    try:
        await move.run()
    except BadValueError as error:
        log.append(f" {error.key} at {error.details['value']}")
    assert (move.start, move.present) == (start, value)
    return "".join(log)


async def test_a_move_is_a_reading_its_steps_and_a_reading():
    assert await moved(5, 5) == "r"
    assert await moved(5, 8) == "r+++r"
    assert await moved(1, -1) == "r--r"
    assert await moved(1000, 1002) == "r++r"


async def test_the_slider_follows_each_step():
    await moved(5, 8, shown=(up := []))
    await moved(5, 3, shown=(down := []))
    assert (up, down) == ([6, 7, 8], [4, 3])


async def test_the_input_is_checked_every_ten_steps_and_the_level_every_32():
    ten = "+" * 10
    assert await moved(0, 10) == f"r{ten}r"
    assert await moved(0, 34) == f"r{ten}?{ten}?{ten}?++r?++r"
    assert (await moved(0, -34)).endswith("r?--r")


async def test_a_move_stops_when_it_is_no_longer_wanted():
    assert await moved(0, 9, wanted_for=0) == "r"
    assert await moved(0, 9, wanted_for=2) == "r++r"
    assert await moved(0, 20, wanted_for=10) == "r++++++++++?r"


async def test_one_more_step_shows_whether_it_is_the_end():
    assert await moved(0, 4, end=2) == "r++++r?+r? end_of_range at 2"
    assert await moved(900, 903, end=901) == "r+++r?+r? end_of_range at 901"
    assert await moved(0, -3, end=0) == "r---r?-r? end_of_range at 0"
    assert await moved(0, 3, mishaps=[0, 0, 0]) == "r+++r?+r?++r"
    assert await moved(0, 3, mishaps=[NOT_NOW] * 2) == "r+r?+r? end_of_range at 0"


async def test_an_unanswered_step_is_settled_by_a_reading():
    assert await moved(0, 3, mishaps=[NO_REPLY]) == "r+r?+++r"
    assert await moved(0, 3, mishaps=[1, DroppedError()]) == "r++r?++r"
    assert await moved(0, 3, mishaps=[NO_REPLY] * 2) == "r+r?+r?+++r"


async def test_a_move_that_gets_nowhere_ends_at_the_seventh_setback():
    assert await moved(0, 1, mishaps=[NO_REPLY] * 6) == "r" + "+r?" * 6 + "+r"
    assert (await moved(0, 1, mishaps=[NO_REPLY] * 7)).endswith("end_of_range at 0")
    # Steps of two never land on an odd number.
    assert await moved(0, 1, mishaps=[2] * 9) == (
        "r+r?-r?+r?-r?+r?-r?+r? end_of_range at 2"
    )


async def test_a_level_that_wraps_round_is_not_chased():
    assert await moved(127, 128, mishaps=[-255]) == "r+r? end_of_range at -128"
    assert await moved(50, 51, mishaps=[-129]) == "r+r? end_of_range at -79"
    assert "end_of_range" not in await moved(50, 51, mishaps=[-128])


def slider(present, low=None, high=None, level=TINT, roomy=False, showing="hdmi_1"):
    """Return the range, after ends have been found on HDMI 1."""
    ends = Ends(cache := ValueCache(model(VOLUME), {}))
    cache.values["input"] = "hdmi_1"
    for value, is_high in ((low, False), (high, True)):
        if value is not None:
            ends.note(level, value, is_high)
    cache.values |= {"input": showing, level.key: present}
    return ends.bounds(level, roomy)


def test_a_slider_starts_with_a_guess_and_grows_at_its_end():
    assert slider(None) == (-64, 64)
    assert slider(64) == (-64, 64)
    assert slider(63, roomy=True) == (-64, 64)
    assert slider(64, roomy=True) == (-64, 128)
    assert slider(-64, roomy=True) == (-128, 64)
    assert slider(0, roomy=True, level=VOLUME) == (0, 48)
    assert slider(1, roomy=True, level=replace(VOLUME, minimum=1)) == (-63, 48)


def test_it_remembers_an_end_for_the_input():
    assert slider(0, low=-10, high=90) == (-10, 90)
    assert slider(None, high=20) == (-64, 20)
    assert slider(20, high=20, roomy=True) == (-64, 20)
    assert slider(-10, low=-10, roomy=True) == (-10, 64)
    assert slider(0, high=20, showing="hdmi_2") == (-64, 64)
    assert slider(0, high=20, showing="hdmi_2", level=VOLUME) == (0, 20)


def test_an_end_that_has_proved_wrong_bars_nothing():
    assert slider(21, low=-10, high=20) == (-10, 64)
    assert slider(-11, low=-10, high=20) == (-64, 20)
    assert slider(5, low=5, high=5) == (-64, 64)
    assert slider(None, low=9, high=5) == (-64, 64)


def test_the_stored_names_of_ends_stay_as_they_are():
    ends = Ends(cache := ValueCache(model(VOLUME), {}))
    cache.values["input"] = "hdmi_1"
    ends.note(TINT, 20, high=True)
    ends.note(VOLUME, 3, high=False)
    assert ends.found == {"tint hdmi_1 high": 20, "volume any low": 3}
