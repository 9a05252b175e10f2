"""Tells which setting a key of the remote control is for, before it is pressed."""

import re

from ...table.model import INPUT, POWER, Key, Model, Shortcut
from .keys import POWER_TOGGLE
from .remote import option_picked_by

# Plain keys, which the tables link to no setting. Every make gives them these names.
_PLAIN_KEYS = {
    POWER.key: POWER_TOGGLE,
    INPUT: r"input(_[a-z])?|(s_)?video|component|dvi|hdmi(_\d)?|switcher_\d_\d",
    "freeze": "freeze",
    "lens_memory": r"lens_memory(_(\d|custom)_\d+)?",
    "mute": "mute",
    "picture_mode": r"picture_mode(_\d+)?",
    "picture_mute": "picture_mute",
    "volume": "volume_(up|down)",
}


def setting_changed_by(model: Model, key: Key) -> str | None:
    """Return the one setting that a key changes, or None if that is not known.

    A menu key or an arrow can change any setting, and so gives None.
    """
    if isinstance(key, Shortcut):
        return key.setting
    if picked := option_picked_by(model, key):
        return picked[0].key
    for setting, pattern in _PLAIN_KEYS.items():
        if re.fullmatch(pattern, key.name):
            return setting
    return None
