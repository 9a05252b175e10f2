"""The stories are repeatable, and the few that run by default leave nothing out."""

from .rooms import POWER, ROOMS
from .steps import Call, Infrared, Scene, Together
from .story import DEFAULT_SEEDS, make_up

STORIES = [make_up(seed) for seed in DEFAULT_SEEDS]
STEPS = [
    part
    for story in STORIES
    for episode in story.episodes
    for step in episode.steps
    for part in ((step, *step.calls) if isinstance(step, Together) else (step,))
]


def test_a_seed_always_gives_the_same_story():
    assert repr(make_up(7).episodes) == repr(make_up(7).episodes)


def test_every_room_and_condition_comes_up():
    assert {story.room.name for story in STORIES} == {room.name for room in ROOMS}
    for condition in ("reply_time", "slow_lamp", "slow_signal", "lossy"):
        assert any(getattr(story.conditions, condition) for story in STORIES)


def test_every_kind_of_step_comes_up():
    assert {type(step).__name__ for step in STEPS} == {
        *("Call", "Press", "Scene", "TakeSnapshot", "RestoreSnapshot", "Together"),
        *("Infrared", "Handshake", "PlugIn", "Pause"),
    }
    scenes = [step for step in STEPS if isinstance(step, Scene)]
    stored_and_on = {(bool(scene.name), scene.wish.get(POWER)) for scene in scenes}
    assert stored_and_on >= {(True, True), (True, False), (False, True), (False, False)}
    infrared = [step.wish for step in STEPS if isinstance(step, Infrared)]
    assert {wish.get(POWER) for wish in infrared} == {True, False, None}


def test_every_kind_of_entity_is_called():
    assert {step.action for step in STEPS if isinstance(step, Call)} >= {
        "media_player.select_source",
        "media_player.toggle",
        "number.set_value",
        "projector_control.set_setting",
        "remote.send_command",
        "remote.toggle",
        "select.select_option",
        "switch.toggle",
    }
