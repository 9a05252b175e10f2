"""Later Hitachi and Maxell models and their rebadges, from public sources."""

from dataclasses import replace

from ...table.model import Evidence, Key
from ...table.settings import Choice, Faults, Keep, Setting, Toggle
from .cp_x_series import (
    ASPECTS,
    CP_X_SERIES,
    ERRORS,
    FIRST_VOLUME,
    INPUTS,
    PICTURE_MODES,
    counter,
    per_input,
)
from .frames import Command, Operation
from .rows import (
    Hours,
    Recall,
    Volumes,
    geometry,
    hitachi,
    inputs_and_volumes,
    loudness,
    numbered,
    series,
)

_INPUTS = {
    "hdmi_1": 0x03,
    "hdmi_2": 0x0D,
    "hdbaset": 0x11,
    "displayport": 0x13,
    "dvi": 0x09,
    "sdi": 0x12,
    **INPUTS,
    "video_2": 0x0A,
    "bnc": 0x07,
    "lan": 0x0B,
    "usb_a": 0x06,
    "usb_b": 0x0C,
}
_VOLUMES = Volumes(
    {code: FIRST_VOLUME + code for code in sorted(_INPUTS.values())}
    | {0x11: 0x20D5, 0x12: 0x20E5, 0x13: 0x20F5},
    single=0x2001,
)
_ERRORS = ERRORS | {
    "filter_missing": 0x09,
    "lens_shutter": 0x0F,
    "lens_shift": 0x10,
    "lamp_1_warning": 0x13,
    "lamp_2_warning": 0x23,
    "humidity": 0x41,
    "color_wheel": 0x52,
    "iris": 0x53,
    "mains_loss": 0x60,
}

_TWO_SOURCES = (
    *inputs_and_volumes(_INPUTS, _VOLUMES),
    loudness("volume_all", item=0x2050, backup=Keep.NEVER),
    Faults("error", item=0x6020, options=_ERRORS),
    *counter("lamp_hours", Hours(0x1090, 0x109E), reset=0x7030),
    *counter("filter_hours", Hours(0x10A0, 0x109F), reset=0x7040),
    *(CP_X_SERIES.settings[key] for key in ("mute", "picture_mute", "freeze")),
    Toggle("av_mute", item=0x20A0),
    Toggle("shutter", item=0x2405),
    Choice(
        "lamp_mode",
        item=0x3300,
        options=numbered("normal eco") | {"intelligent_eco": 0x10, "saver": 0x20},
    ),
    Toggle("auto_eco", item=0x3310),
    per_input(
        "aspect",
        item=0x2008,
        options=ASPECTS | {"native": 0x08, "16_10": 0x0A, "zoom": 0x30},
    ),
    # Writing it moves the lens, so no backup does.
    Choice(
        "lens_memory",
        item=Recall(slot=0x2407, load=0x2408),
        options=series("position", 3),
        backup=Keep.NEVER,
    ),
)
_ONE_SOURCE = (
    per_input(
        "picture_mode",
        item=0x30BA,
        options={
            **PICTURE_MODES,
            **numbered("photo standard", 0x05),
            **series("user", 3, 0x10),
            "dicom": 0x41,
            **series("hdr", 2, 0x60),
        },
    ),
    geometry("keystone_h", item=0x200B, depends_on=()),
    loudness("volume_standby", item=0x206F),
    # Low, which the menu calls saving, is said to switch off the network.
    Choice(
        "standby_mode",
        item=0x6001,
        options=numbered("standard low"),
        guarded=True,
        backup=Keep.NEVER,
    ),
)


def _motor(item: int, forward: str, back: str) -> tuple[Key, Key]:
    """Make the keys of a lens motor. No source says which way is which."""
    return (
        Key(forward, item=Command(Operation.INCREMENT, item), unconfirmed=True),
        Key(back, item=Command(Operation.DECREMENT, item), unconfirmed=True),
    )


def _unconfirmed(row: Setting) -> Setting:
    return replace(row, unconfirmed=row.writable)


NETWORK = replace(
    hitachi(
        "hitachi_network",
        "network projector",
        (*map(_unconfirmed, (*CP_X_SERIES.rows, *_ONE_SOURCE)), *_TWO_SOURCES),
        (
            *_motor(0x2400, "lens_focus_far", "lens_focus_near"),
            *_motor(0x2401, "lens_zoom_up", "lens_zoom_down"),
            *_motor(0x2402, "lens_shift_up", "lens_shift_down"),
            *_motor(0x2403, "lens_shift_right", "lens_shift_left"),
        ),
    ),
    evidence=Evidence.ONE_SOURCE,
    networked=True,
    other_names=("Maxell network projector",),
    survey=True,
)
