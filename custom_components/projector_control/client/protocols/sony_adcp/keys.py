"""The keys of the remote control, for a unit that does not list its own."""

from .frames import Command

KEY = Command("key")

_EVERY_MODEL = """power input input_a input_b blank menu up down left right enter reset
    status_on status_off picture+ picture- color+ color- bright+ bright- hue+ hue-
    sharpness+ sharpness- picmode color_temp color_mode black_level aspect lens_control
    lens_zoom lens_zoom_up lens_zoom_down lens_focus lens_focus_far lens_focus_near
    lens_shift lens_shift_up lens_shift_down lens_shift_left lens_shift_right"""
_HOME = "reality_creation motionflow gamma_correction color_correction"
_BUSINESS = """video s_video input_c input_d input_e input_f input_g input_h muting vol+
    vol- return picmode1 picmode2 picmode3 picmode4 picmode5 picmode6 picture_adj apa
    phase video_size video_shift twin freeze d_zoom+ d_zoom- keystone keystone+
    keystone- pattern eco lens_position"""

HOME_KEYS = tuple(f"{_EVERY_MODEL} {_HOME}".split())
BUSINESS_KEYS = tuple(f"{_EVERY_MODEL} {_BUSINESS}".split())

# In Sony's list, a series has the keys that start so only if it has the command.
KEY_NEEDS = {
    "black_level": "contrast_enh",
    "blank": "blank",
    "color_mode": "color_space",
    "lens_": "lens_lock",
    "lens_position": "pic_pos_sel",
    "muting": "muting",
    "twin": "multi_screen",
    "vol": "volume",
}
