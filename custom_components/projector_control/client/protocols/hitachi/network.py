"""Later Hitachi and Maxell models and their rebadges, from public sources."""

from dataclasses import replace
from functools import partial

from ...table.model import Evidence, Key
from ...table.rows import numbered, series, unconfirmed
from ...table.settings import Choice, Faults, Keep, Toggle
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
    PER_INPUT,
    ByInput,
    Hours,
    Recall,
    geometry,
    hitachi,
    inputs_and_volumes,
    loudness,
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
_VOLUMES = ByInput(
    {code: FIRST_VOLUME + code for code in sorted(_INPUTS.values())}
    | {0x11: 0x20D5, 0x12: 0x20E5, 0x13: 0x20F5},
    single=0x2001,
)
# The volumes show that the inputs from 0x11 on do not follow the rule.
_FRAME_LOCKS = ByInput(
    {code: 0x3050 + code for code in sorted(_INPUTS.values()) if code < 0x11},
    single=0x3014,
    single_first=True,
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
    # An owner found that a change of input ends it.
    Toggle("av_mute", item=0x20A0, depends_on=PER_INPUT),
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
    Toggle("frame_lock", item=_FRAME_LOCKS, depends_on=PER_INPUT),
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

_lamp_mode = partial(Choice, "lamp_mode", item=0x3300, unconfirmed=True)
LAMP_MODES = {
    "ED-A100": _lamp_mode(options=numbered("bright normal")),
    # Christie's lasers.
    r".*\d-?DS": _lamp_mode(
        options={"normal": 0x30, "quiet": 0x01, "75_percent": 0x05, "50_percent": 0x06}
    ),
}
"""For the models, by a pattern of their names, whose codes mean something else."""

_REBADGES = {
    "3M": "X90w",
    "Boxlight": "CP-322i CP-634i",
    "Christie": "LW650 LW651i-D LW720 LW751i-D LWU601i-D LWU701i-D LX750 LX801i-D "
    "LS+700 LHD878-DS LWU755-DS LWU900-DS",
    "Dukane": "8940 8943A",
    "InFocus": "LP800 LP840 LP850",
    "Maxell": "MC-AW3006 MP-JU4001",
    "ViewSonic": "PJL9371",
}
_MODEL_NUMBERS = (
    r"(hitachi|maxell)?"
    # These six have an older protocol.
    r"(?!cp(s830|s833|s845|s860|x955|x960)[a-z]*$)"
    r"((cp|ed)[a-z]{1,3}\d{1,5}|(lp|mc|mp)[a-z]{1,3}\d{3,5})[a-z]{0,4}"
)


def _motor(item: int, forward: str, back: str) -> tuple[Key, Key]:
    """Make the keys of a lens motor. No source says which way is which."""
    return (
        Key(forward, item=Command(Operation.INCREMENT, item), unconfirmed=True),
        Key(back, item=Command(Operation.DECREMENT, item), unconfirmed=True),
    )


NETWORK = replace(
    hitachi(
        "hitachi_network",
        "network projector",
        (*map(unconfirmed, (*CP_X_SERIES.rows, *_ONE_SOURCE)), *_TWO_SOURCES),
        (
            *_motor(0x2400, "lens_focus_far", "lens_focus_near"),
            *_motor(0x2401, "lens_zoom_up", "lens_zoom_down"),
            *_motor(0x2402, "lens_shift_up", "lens_shift_down"),
            *_motor(0x2403, "lens_shift_right", "lens_shift_left"),
        ),
    ),
    evidence=Evidence.ONE_SOURCE,
    networked=True,
    other_names=(
        "Maxell network projector",
        *(f"{maker} {n}" for maker, names in _REBADGES.items() for n in names.split()),
    ),
    name_pattern=_MODEL_NUMBERS,
    survey=True,
)
