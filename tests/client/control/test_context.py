"""Which input and modes a value is meant for, and what a reading does to that."""

from custom_components.projector_control.client.control.write.context import (
    Context,
    Source,
    context_of,
)
from custom_components.projector_control.client.table.settings import (
    Action,
    Choice,
    Reading,
    Toggle,
)

from .tables import INPUT, model

MODEL = model(
    Reading("signal", depends_on=("input",)),
    Action("reset"),
    Choice("gamma", options={"low": 1}, depends_on=("picture_mode",)),
    Toggle("curve", depends_on=("gamma",)),
    Toggle("phase", depends_on=("signal", "reset", "not_in_this_model")),
    Toggle("skip", arguments=(INPUT,), depends_on=("picture_mode",)),
    Toggle("loop", depends_on=("loop",)),
)
STATED, REQUESTED, SEEN, PRESUMED = Source
KEYS = "input", "picture_mode"
FILM = {"input": "hdmi_1", "picture_mode": "film"}
GAME = {"input": "hdmi_1", "picture_mode": "game"}
SOON, LATE = 1, 60


def context(key, **given):
    return list(context_of(MODEL, MODEL.settings[key], given))


def test_a_context_is_all_that_can_be_chosen_above_a_setting_in_order():
    assert context("input") == []
    assert context("contrast") == ["input", "picture_mode"]
    assert context("curve") == ["input", "picture_mode", "gamma"]
    assert context("phase") == ["input"]
    assert context("loop") == []
    assert context("picture_mute") == []


def test_an_argument_that_is_given_is_no_part_of_it():
    assert context("skip") == ["input", "picture_mode"]
    assert context("skip", input="hdmi_2") == ["picture_mode"]
    assert context("skip", row=1) == ["input", "picture_mode"]
    assert context("contrast", picture_mode="game") == []


def meant_for(values, source):
    """Return the context of a value that was asked for at time zero."""
    meant = Context(KEYS, asked_at=0)
    for key, value in values.items():
        meant.bind(key, value, source)
    return meant


def test_what_was_stated_requested_or_seen_is_enforced():
    for source in (STATED, REQUESTED, SEEN):
        meant = meant_for(FILM, source)
        assert meant.observe(FILM, SOON) is None
        assert meant.observe(GAME, SOON) == "picture_mode"
        assert meant.observe(GAME | {"input": "hdmi_2"}, SOON) == "input"
        assert (meant.value("picture_mode"), meant.source("input")) == ("film", source)


def test_a_reading_just_after_the_call_corrects_a_presumption_once():
    meant = meant_for(FILM, PRESUMED)
    assert not meant.rules_out("picture_mode", "game", SOON)
    assert meant.observe(GAME, SOON) is None
    assert [*map(meant.value, KEYS)] == ["hdmi_1", "game"]
    assert meant.observe(FILM, SOON) == "picture_mode"


def test_a_late_reading_corrects_nothing():
    assert meant_for(FILM, PRESUMED).observe(GAME, LATE) == "picture_mode"
    (meant := meant_for(FILM, PRESUMED)).enforce_presumptions()
    assert meant.observe(GAME, SOON) == "picture_mode"


def test_a_presumed_mode_goes_with_its_presumed_input():
    meant = meant_for(FILM, PRESUMED)
    assert meant.observe({"input": "hdmi_2"}, SOON) is None
    assert [*map(meant.value, KEYS)] == ["hdmi_2", None]


def test_what_is_not_known_is_settled_by_the_first_reading_that_tells():
    meant = meant_for({}, PRESUMED)
    assert meant.observe({"input": "hdmi_1", "picture_mode": None}, LATE) is None
    assert meant.observe(GAME, LATE) is None
    assert meant.observe(FILM, LATE) == "picture_mode"


def test_a_mode_that_our_own_write_brings_about_is_accepted():
    (meant := meant_for(FILM, STATED)).allow("picture_mode", {"custom"})
    assert meant.observe({"picture_mode": "custom"}, LATE) is None
    assert meant.observe(GAME, LATE) == "picture_mode"
