"""What the remote's keys do. A key that is not here is answered and does nothing."""

from .business import MODEL_SERIES, lettered_inputs
from .models import BUSINESS_MODELS

POWER_KEYS = ("power", "power_on", "power_off")
CYCLES = {
    "input": "input",
    "blank": "blank",
    "muting": "muting",
    "freeze": "freeze",
    "twin": "multi_screen",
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


def selections(model: str) -> dict[str, tuple[str, str]]:
    """Return the keys that choose one value, each with its command and word."""
    inputs, modes = ["hdmi1", "hdmi2"], ["brt_tv"]
    if model in MODEL_SERIES:
        inputs = lettered_inputs(MODEL_SERIES[model])
        command = next(
            each for each in BUSINESS_MODELS[model] if each.word == "picture_mode"
        )
        modes = list(command.choices)
    return {
        **{
            f"input_{key}": ("input", word)
            for key, word in zip("abcdefg", inputs, strict=False)
        },
        **{f"picmode{n}": ("picture_mode", word) for n, word in enumerate(modes, 1)},
        "video": ("input", "video1"),
        "s_video": ("input", "svideo1"),
        "status_on": ("status_disp", "on"),
        "status_off": ("status_disp", "off"),
    }
