"""What the remote's keys do. A key that is not here is answered and does nothing."""

POWER_KEYS = ("power", "power_on", "power_off")
CYCLES = {
    "input": "input",
    "blank": "blank",
    "muting": "muting",
    "picmode": "picture_mode",
    "aspect": "aspect",
    "color_temp": "color_temp",
    "motionflow": "motionflow",
    "gamma_correction": "gamma_correction",
}
STEPS = {
    "picture": "contrast",
    "bright": "brightness",
    "color": "color",
    "vol": "volume",
    "hue": "hue",
    "sharpness": "sharpness",
    "3d_depth": "3d_depth",
    "laser_brightness": "light_output_val",
}
SELECTS = {
    "input_a": ("input", "hdmi1"),
    "input_b": ("input", "hdmi2"),
    "picmode1": ("picture_mode", "brt_tv"),
    "status_on": ("status_disp", "on"),
    "status_off": ("status_disp", "off"),
}
