"""The SIRCS key grids.

The screen keys, gamma and INPUT OTHER are left out: no source fixes their codes.
"""

from .g90_settings import COLORS, VIDEO_MEMORIES

SIRCS_15, SIRCS_20 = 0x4054, 0x855A


def _channels(*units: int) -> str:
    return " ".join(f"switcher_{unit}_{n}" for unit in units for n in range(1, 9))


def _each(prefix: str, *suffixes: object) -> str:
    return " ".join(f"{prefix}_{suffix}" for suffix in suffixes)


# Runs of neighbouring keys, by the code of the first.
_RUNS = {
    SIRCS_15: {
        0x0A: _channels(1),
        0x12: "volume_up volume_down audio_mute power",
        0x18: "contrast_up contrast_down color_up color_down light_on light_off",
        0x1E: "brightness_up brightness_down hue_up hue_down",
        0x22: "sharpness_up sharpness_down picture_mute status_on status_off",
        0x29: "menu video input_a input_b centering power_on power_off",
        0x30: "system_setup position_up position_down right left up down",
        0x37: _channels(2),
        0x41: _each("adjust", *COLORS),
        0x44: _each("cut_off", *COLORS),
        0x47: "rgb_size rgb_shift",
        0x49: _each("centering", *COLORS),
        0x4C: "size linearity skew bow keystone pincushion gain bias",
        0x54: "magnetic_focus lens_focus zone",
        0x58: "blanking",
        0x5A: "enter",
        0x5E: "memory video_s_video",
        0x60: _each("index", *range(10)),
        0x6F: "input_c input_d",
        0x7B: "reset",
        0x7D: "normal pattern",
    },
    SIRCS_20: {
        0x0A: _channels(*range(3, 9)),
        0x40: _each("group_index", *range(10)),
        # Not in the manual's grid, but recorded from the G90's remote.
        0x50: _each("video_memory", *VIDEO_MEMORIES),
        0x65: "function",
    },
}

KEYS = {
    (category, code): label
    for category, runs in _RUNS.items()
    for first, labels in runs.items()
    for code, label in enumerate(labels.split(), first)
}
