"""The keys of the remote control, for a unit that does not list its own."""

from .frames import Command
from .series import LENS_KEYS, SERIES, is_business, series_of

KEY = Command("key")

_EVERY_MODEL = """power input input_a input_b menu up down left right enter reset
    status_on status_off picture+ picture- color+ color- bright+ bright- hue+ hue-
    sharpness+ sharpness- picmode color_temp aspect"""
_HOME = f"""{_EVERY_MODEL} blank color_mode black_level reality_creation motionflow
    gamma_correction color_correction {LENS_KEYS}"""
_BUSINESS = f"""{_EVERY_MODEL} input_c input_d return picmode1 picmode2 picmode3
    picture_adj apa phase video_size video_shift freeze d_zoom+ d_zoom- keystone
    keystone+ keystone- pattern"""
_ANY_SERIES = " ".join(series.keys for series in SERIES)

ALL_KEYS = tuple(f"{_HOME} {_BUSINESS} {_ANY_SERIES}".split())


def assumed_keys(name: str) -> list[str]:
    """Return the keys that a model is taken to have."""
    if not is_business(name):
        return _HOME.split()
    series = series_of(name)
    return f"{_BUSINESS} {series.keys if series else _ANY_SERIES}".split()
