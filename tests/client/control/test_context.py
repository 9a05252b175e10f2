"""What a table says about the order of requests, and about keys that pick options."""

from custom_components.projector_control.client.control.write.context import (
    context_of,
    option_picked_by,
)
from custom_components.projector_control.client.table.model import Key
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
    Choice("lens_memory", options={"2_35": 1, "memory_2": 2}),
    Choice("color_temperature", options={"6500k": 1, "9300k": 2}),
    Choice("source", options={"video_3": 3}, guarded=True),
    Choice("status", options={"ready": 1}, writable=False),
)


def context(key, **given):
    return list(context_of(MODEL, MODEL.settings[key], given))


def picked(name):
    found = option_picked_by(MODEL, Key(name))
    return found and (found[0].key, found[1])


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


def test_which_keys_pick_an_option():
    assert picked("hdmi_2") == ("input", "hdmi_2")
    assert picked("picture_mode_game") == ("picture_mode", "game")
    assert picked("aspect_zoom") == ("aspect", "zoom")
    assert picked("lens_memory_2_35") == ("lens_memory", "2_35")
    assert picked("color_temperature_6500") == ("color_temperature", "6500k")
    for name in ("menu", "game", "2", "aspect_next", "source_video_3", "status_ready"):
        assert picked(name) is None
