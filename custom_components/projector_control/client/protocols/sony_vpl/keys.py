"""SIRCS remote keys. An item is the category's byte followed by the key's code."""

from collections.abc import Mapping

from ...table.model import Key

POWER_ON, POWER_OFF = 0x172E, 0x172F
CATEGORIES = (0x17, 0x19, 0x1B)


def remote(*groups: Mapping[str, int]) -> tuple[Key, ...]:
    """Make keys of several groups of codes."""
    return tuple(Key(name, item=item) for g in groups for name, item in g.items())


def pair(stem: str, up: int) -> dict[str, int]:
    """Name two neighbouring codes that raise and lower something."""
    return {f"{stem}_up": up, f"{stem}_down": up + 1}


MENU = {
    "menu": 0x1729,
    "up": 0x1735,
    "down": 0x1736,
    "left": 0x1734,
    "right": 0x1733,
    "enter": 0x175A,
}
FREEZE = {"freeze": 0x1967}
BASIC = {
    "power_toggle": 0x1715,
    **MENU,
    "reset": 0x177B,
    "memory": 0x175E,
    "status_on": 0x1725,
    "status_off": 0x1726,
    "input": 0x1757,
    "picture_mute": 0x1724,
    **pair("contrast", 0x1718),
    **pair("color", 0x171A),
    **pair("brightness", 0x171E),
    **pair("hue", 0x1720),
}
INPUTS = {
    "video": 0x172A,
    "s_video": 0x175F,
    "input_a": 0x172B,
    "input_b": 0x172C,
    "input_c": 0x176F,
    "input_d": 0x1770,
}
SHARPNESS = pair("sharpness", 0x1722)
SIGNAL = {"size": 0x1747, "shift": 0x1748, "apa": 0x1960, "dot_phase": 0x1961}
KEYSTONE = {"keystone": 0x193A}
LENS_TOGGLE = {"lens_control": 0x1978}
ZOOM_AND_FOCUS = {
    "lens_focus_far": 0x1774,
    "lens_focus_near": 0x1775,
    **pair("lens_zoom", 0x1777),
    "lens_zoom": 0x1962,
    "lens_focus": 0x1964,
}
LENS_SHIFT = {**pair("lens_shift", 0x1772), "lens_shift": 0x1963}
