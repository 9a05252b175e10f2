"""The Hitachi CP-X380W and the 3M MP8749, which share a manual."""

from dataclasses import replace

from ...table.model import INPUT
from ...table.rows import numbered
from ...table.settings import Choice, Faults, Toggle
from .rows import (
    FAULTS,
    IN_BOTH_MANUALS,
    INPUT_ITEM,
    LANGUAGES,
    PER_INPUT,
    VIDEO_FORMATS,
    hitachi,
    loudness,
    picture,
    with_reset,
)

_INPUTS = {"rgb_1": 0, "rgb_2": 4, "video": 1, "s_video": 2, "component": 5}
_COLORS = "red orange green blue purple"

_ROWS = (
    Choice(INPUT, item=INPUT_ITEM, options=_INPUTS),
    loudness("volume", item=0x2001),
    Faults("error", item=0x6020, options=FAULTS),
    *IN_BOTH_MANUALS,
    *with_reset(picture("color_balance_red", item=0x2005), 0x7005),
    *with_reset(picture("color_balance_blue", item=0x2006), 0x7006),
    Choice(
        "gamma",
        item=0x30A1,
        options=numbered("normal cinema dynamic"),
        depends_on=PER_INPUT,
    ),
    Choice(
        "color_temperature",
        item=0x30B0,
        options=numbered("normal low"),
        depends_on=PER_INPUT,
    ),
    Choice(
        "aspect", item=0x2008, options=numbered("4_3 16_9 small"), depends_on=PER_INPUT
    ),
    Choice(
        "display_position",
        item=0x2009,
        options=numbered("default bottom top"),
        depends_on=("aspect",),
    ),
    Choice("video_format", item=0x2200, options=VIDEO_FORMATS, depends_on=PER_INPUT),
    Choice("hdtv", item=0x2205, options=numbered("1080i 1035i")),
    # The manual numbers these two the other way round.
    Toggle("sync_on_green", item=0x3008, on=0, off=1),
    Toggle("startup_image", item=0x3004, on=0, off=1),
    Choice("blank_screen", item=0x3000, options=numbered(f"{_COLORS} white black")),
    Choice("menu_color", item=0x3003, options=numbered(f"{_COLORS} transparent gray")),
    Choice("language", item=0x3005, options=LANGUAGES),
)

CP_X380W = hitachi("cp_x380w", "CP-X380W", _ROWS)
MP8749 = replace(CP_X380W, id="mp8749", maker="3M", name="MP8749")
