"""The model of the wishes is strict, and excuses no more than it should."""

import pytest

from .rooms import ROOMS
from .steps import Call, Scene
from .wishes import Place, Wishes

ROOM = next(room for room in ROOMS if room.name == "vpl-serial")
A, B = "Input A", "Input B"
POWER, INPUT = Place("power"), Place("input")
START = {
    POWER: True,
    INPUT: A,
    **{Place("picture_mode", (source,)): "dynamic" for source in (A, B)},
    **{
        Place("contrast", (source, mode)): 80
        for source in (A, B)
        for mode in ("dynamic", "standard")
    },
}


def contrast(source, mode="dynamic"):
    return Place("contrast", (source, mode))


def after(*wishes):
    """Return the model after some scenes. A plain mapping stands for a lone call."""
    model = Wishes(ROOM.settings, START)
    for wish in wishes:
        model.ask(
            wish if isinstance(wish, Scene) else Call("action", "entity", {}, wish)
        )
    return model


def accepts(model, changes):
    held = START | changes
    return not model.closest_to(held).wrong_places(held)


def excuses(model):
    return {(asked.key, asked.value): why for asked, why in model.excuses.items()}


def test_a_level_belongs_to_the_input_that_was_wished_before_it():
    model = after({"input": B}, {"contrast": 12})
    assert accepts(model, {INPUT: B, contrast(B): 12})
    assert not accepts(model, {INPUT: B})
    assert not accepts(model, {INPUT: B, contrast(A): 12, contrast(B): 12})
    assert excuses(model) == {}


def test_an_overtaken_level_lands_in_its_own_place_or_nowhere():
    model = after({"contrast": 12}, {"input": B})
    assert accepts(model, {INPUT: B})
    assert accepts(model, {INPUT: B, contrast(A): 12})
    assert not accepts(model, {INPUT: B, contrast(B): 12})
    assert excuses(model) == {("contrast", 12): {"context_changed"}}


def test_a_level_that_no_longer_waits_cannot_be_overtaken():
    model = after({"contrast": 12})
    model.nothing_waits()
    model.ask(Scene({"input": B}))
    assert not accepts(model, {INPUT: B})
    assert excuses(model) == {}


@pytest.mark.parametrize(
    "later",
    [
        {"contrast": 15},
        {"input": A},
        Scene({"input": B}),
        Scene({"input": B, "contrast": 15}),
    ],
)
def test_a_level_that_is_replaced_or_left_alone_has_no_excuse(later):
    assert excuses(after({"contrast": 12}, later)) == {}


def test_a_scene_that_says_off_asks_for_nothing_else():
    model = after(Scene({"power": False, "contrast": 12}))
    assert accepts(model, {POWER: False})
    assert not accepts(model, {POWER: False, contrast(A): 12})


def test_a_level_follows_an_input_that_a_turn_off_may_have_withdrawn():
    model = after({"input": B}, {"power": False}, {"power": True}, {"contrast": 12})
    assert accepts(model, {contrast(A): 12})
    assert accepts(model, {INPUT: B, contrast(B): 12})
    assert not accepts(model, {INPUT: B, contrast(A): 12})
    assert excuses(model) == {("input", B): {"switched_off"}}


def test_either_of_two_scenes_at_once_wins_as_a_whole():
    model = after()
    model.ask(Scene({"input": A, "contrast": 12}), Scene({"input": B, "contrast": 15}))
    assert accepts(model, {contrast(A): 12})
    assert accepts(model, {INPUT: B, contrast(B): 15})
    assert not accepts(model, {INPUT: B, contrast(A): 12})
