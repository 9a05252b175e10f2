"""What the remote's keys do. A key that is not here is answered and does nothing."""

from typing import TYPE_CHECKING

from .commands import Type

if TYPE_CHECKING:
    from .projector import SonyAdcp

POWER_KEYS = ("power", "power_on", "power_off")
_CYCLES = {
    "input": "input",
    "blank": "blank",
    "muting": "muting",
    "picmode": "picture_mode",
    "aspect": "aspect",
    "color_temp": "color_temp",
    "motionflow": "motionflow",
    "gamma_correction": "gamma_correction",
}
_STEPS = {
    "picture": "contrast",
    "bright": "brightness",
    "color": "color",
    "vol": "volume",
    "hue": "hue",
    "sharpness": "sharpness",
    "3d_depth": "3d_depth",
    "laser_brightness": "light_output_val",
}
_SELECTS = {
    "input_a": ("input", "hdmi1"),
    "input_b": ("input", "hdmi2"),
    "picmode1": ("picture_mode", "brt_tv"),
    "status_on": ("status_disp", "on"),
    "status_off": ("status_disp", "off"),
}


def press(projector: SonyAdcp, key: str) -> None:
    """Act on a key."""
    if key in POWER_KEYS:
        on = not projector.peek("power") if key == "power" else key == "power_on"
        projector.switch(on)
    elif key == "menu":
        projector.poke("menu", 1 - projector.peek("menu"))
    elif key in _SELECTS:
        projector.set_value(*_SELECTS[key])
    elif key in _CYCLES:
        _move(projector, _CYCLES[key], 1)
    elif key.endswith(("+", "-")) and key[:-1] in _STEPS:
        _move(projector, _STEPS[key[:-1]], 1 if key.endswith("+") else -1)


def _move(projector: SonyAdcp, word: str, step: int) -> None:
    command = projector.commands[word]
    position = projector.peek(command.name) + step
    if command.type is Type.CHOICE:
        projector.poke(command.name, position % len(command.choices))
    elif position in command.span():
        projector.poke(command.name, position)
