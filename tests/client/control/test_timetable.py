"""How often each setting is read, against the figures in docs/entities.md."""

from itertools import pairwise

from custom_components.projector_control.client.control.read.timetable import (
    Timetable,
    budget,
)
from custom_components.projector_control.client.table.settings import Reading

from .tables import LAMP_HOURS

PROMISED = {
    "input": 5,
    **dict.fromkeys(("picture_mute", "signal", "error", "warning"), 10),
    **dict.fromkeys(("picture_mode", "lens_memory", "volume", "mute"), 20),
    "contrast": 60,
    "serial_number": 120,
    "model_name": 240,
    "lamp_hours": 600,
}
MANY = [f"level_{number}" for number in range(24)]


def table(keys, reads, silent=(), many=False, **costs):
    rows = [LAMP_HOURS if key == "lamp_hours" else Reading(key) for key in keys]
    return Timetable(rows, silent, costs, reads, many)


def every(*args, **more):
    """Return the seconds between two readings of each setting, with 5 s polls."""
    timetable, times = table(*args, **more), {}
    for poll in range(1500):
        for key in timetable.due(poll):
            times.setdefault(key, []).append(5 * poll)
    gaps = {key: {b - a for a, b in pairwise(each)} for key, each in times.items()}
    assert all(len(each) == 1 for each in gaps.values())
    return {key: each.pop() for key, each in gaps.items()}


def test_the_requests_of_a_minute():
    assert budget(on=True, many=False, struggling=False, interval=60) == 60
    assert budget(on=True, many=False, struggling=False, interval=5) == 5
    assert budget(on=True, many=False, struggling=True, interval=60) == 33
    assert budget(on=True, many=False, struggling=False, interval=4.5) == 4.5
    # These two leave room below the 75 and the 15 that are promised.
    assert budget(on=True, many=True, struggling=False, interval=60) == 72
    assert budget(on=False, many=True, struggling=False, interval=60) == 14.2


def test_with_room_each_is_as_fresh_as_promised_and_no_fresher():
    assert every(PROMISED, reads=9) == PROMISED


def test_a_setting_that_never_answers_is_asked_every_two_minutes():
    assert every(["input", "mute"], 9, silent=["mute"]) == {"input": 5, "mute": 120}


def test_a_silent_input_is_asked_often_enough_to_be_back_within_20_seconds():
    assert 5 < every(["input", "mute"], 9, silent=["input"])["input"] < 20


def test_what_just_fits_does_not_give_way():
    assert set(every(MANY, reads=2).values()) == {60}
    assert set(every(MANY, reads=1.99).values()) == {65}
    assert every(["input"], reads=3, input=3) == {"input": 5}
    assert every(["input"], reads=2, input=3) == {"input": 10}


def test_the_least_fresh_give_way_and_warnings_before_other_settings():
    gaps = every([*PROMISED, *MANY], reads=4.5)
    late = {key for key in PROMISED if gaps[key] > PROMISED[key]}
    assert late == {"contrast", "warning"}
    gaps = every(["input", "warning", *MANY], reads=3.4)
    assert (gaps["input"], gaps["level_0"], gaps["warning"]) == (5, 60, 15)


def test_with_many_entities_warnings_keep_their_place():
    gaps = every(["input", "warning", *MANY], reads=3.4, many=True)
    assert (gaps["input"], gaps["warning"], gaps["level_0"]) == (5, 10, 65)


def test_what_has_given_way_does_not_move_the_others_within_a_poll():
    timetable = table(["input", "warning", "mute", *MANY], reads=3.65)
    polls = [timetable.due(poll) for poll in range(24)]
    assert sum("warning" in due for due in polls) == 8
    assert {due.index("mute") for due in polls if "mute" in due} == {1}


def test_the_identity_of_the_unit_never_gives_way():
    gaps = every(PROMISED, reads=1)
    assert (gaps["serial_number"], gaps["model_name"]) == (120, 240)


def test_a_tenth_is_kept_back_so_that_none_is_never_read():
    assert every(["input", "mute"], reads=1.1) == {"input": 10, "mute": 20}
    assert every(["input", "mute"], reads=1.12) == {"input": 5, "mute": 45}
    assert every(["input"], reads=0) == {"input": 500}
    # No more is kept back than the rest needs.
    assert every(["input", "contrast"], reads=1.09) == {"input": 5, "contrast": 60}


def test_the_budget_is_kept_and_nearly_used():
    for reads in (3, 4, 5):
        gaps = every([*PROMISED, *MANY], reads, error=2)
        used = sum(5 / gap for gap in gaps.values()) + 5 / gaps["error"]
        assert 0.9 * reads < used <= reads


def test_the_readings_are_spread_evenly_with_the_most_urgent_first():
    keys = [*MANY[:15], "mute", "signal", "input"]
    timetable = table(keys, reads=9)
    assert {len(timetable.due(poll)) for poll in range(12)} == {3}
    assert table(["serial_number", "input"], 9).due(0) == ["input", "serial_number"]
    assert table(["serial_number", "input", "contrast"], 9).due(0)[0] == "input"
