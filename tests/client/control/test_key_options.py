"""Which keys of the remote pick an option, and so are read back like a setting."""

from custom_components.projector_control.client.control.write.remote import (
    option_picked_by,
)
from custom_components.projector_control.client.table.model import Key
from custom_components.projector_control.client.table.settings import Choice

from .tables import model

MODEL = model(
    Choice("lens_memory", options={"2_35": 1, "memory_2": 2}),
    Choice("color_temperature", options={"6500k": 1, "9300k": 2}),
    Choice("source", options={"video_3": 3}, guarded=True),
    Choice("status", options={"ready": 1}, writable=False),
)


def picked(name):
    found = option_picked_by(MODEL, Key(name))
    return found and (found[0].key, found[1])


def test_which_keys_pick_an_option():
    assert picked("hdmi_2") == ("input", "hdmi_2")
    assert picked("picture_mode_game") == ("picture_mode", "game")
    assert picked("aspect_zoom") == ("aspect", "zoom")
    assert picked("lens_memory_2_35") == ("lens_memory", "2_35")
    assert picked("color_temperature_6500") == ("color_temperature", "6500k")
    for name in ("menu", "game", "2", "aspect_next", "source_video_3", "status_ready"):
        assert picked(name) is None
