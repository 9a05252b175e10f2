"""The G90's active memory: reads (30) and writes (32)."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from ...table.rows import numbered, series
from ...table.settings import Choice, Keep, Level, Record, Setting
from .layout import Fields, TwoLayouts
from .rows import (
    COLOR_TEMPERATURES,
    PER_INPUT,
    PER_VIDEO_MEMORY,
    SCREEN_TYPE,
    TUBES,
    VIDEO_MEMORY,
    block,
    byte,
    choice,
    one_value,
    part,
    plain,
)

_TUBE = Choice("tube", options=numbered(TUBES))
_RED_OR_BLUE = Choice("tube", options={"red": 0, "blue": 2})
_WHITE = Choice(
    "white",
    options=COLOR_TEMPERATURES | numbered(["memory_off", *series("memory", 10)], 0x10),
)
# Not `screen_type`: both screens' values can be reached whichever is in use.
_SCREEN = replace(SCREEN_TYPE, key="screen")
_UNIFORMITY = choice("preset", "off adjust preset_1 preset_2")

_AXES = "h_coarse h_fine v_coarse v_fine"
_SIDES = "left right top bottom"
_CORNERS = "left_top left_bottom right_top right_bottom"


def _bytes(names: str | Iterable[str]) -> Fields:
    return tuple(map(byte, numbered(names)))


def _zones(last: int) -> list[str]:
    return [f"zone_{zone}" for zone in range(2, last + 1)]


def _memory(
    key: str, cmd2: int, fields: Fields, *arguments: Choice | Level, **flags: Any
) -> Record:
    """Make a block. Unless it says otherwise, it is service data of one input."""
    per = PER_VIDEO_MEMORY if VIDEO_MEMORY in arguments else PER_INPUT
    flags.setdefault("depends_on", per)
    flags.setdefault("guarded", True)
    return block(
        key, 0x3000 + cmd2, 0x3200 + cmd2, fields, arguments=arguments, **flags
    )


_of_the_set = partial(_memory, depends_on=())


def _pair(whole: Record, numbers: Mapping[str, int] | None = None) -> Fields:
    return whole, one_value(whole, numbers)


def _registration(
    key: str, cmd2: int, names: str, green: str, order: str = ""
) -> Fields:
    """Green has rows of its own, as it also holds what the three tubes share."""
    return (
        *_pair(_memory(key, cmd2, _bytes(names), _RED_OR_BLUE)),
        *_pair(
            _memory(f"{key}_green", cmd2, _bytes(green), lead=b"\1"),
            numbered(order or green),
        ),
    )


def _spot_shape(key: str, cmd2: int) -> Fields:
    """Keep the read, of 8 places or perhaps of 12 zones, apart from the writes."""
    places = _bytes(f"{_SIDES} {_CORNERS}")
    zones = _bytes(_zones(13))
    flags: dict[str, Any] = {"arguments": (_TUBE,), "depends_on": PER_INPUT}
    read = block(key, 0x3000 + cmd2, None, places)
    write = block(f"{key}_zones", None, 0x3200 + cmd2, zones, guarded=True, **flags)
    one_zone = one_value(write)
    return (
        TwoLayouts(
            key,
            item=read.item,
            fields=places,
            other_fields=zones,
            writable=False,
            backup=Keep.SAVE_ONLY,
            **flags,
        ),
        replace(write, same_as=one_zone.key),
        one_zone,
    )


def _bias() -> Fields:
    """Its single write carries the two values of one tube."""
    steps = ("coarse", "fine")
    runs: dict[int | None, list[str]] = {
        number: [f"{tube}_{step}" for step in steps]
        for number, tube in enumerate(TUBES)
    }
    fields = _bytes(key for run in runs.values() for key in run)
    whole = _memory("bias", 0x00, fields, _WHITE, _SCREEN)
    one_tube = Record("tube", fields=_bytes(steps))
    return whole, one_value(whole, numbered(TUBES), one_tube, runs)


_PICTURE = _memory(
    "picture_controls",
    0x30,
    _bytes("contrast brightness hue sharpness color"),
    VIDEO_MEMORY,
    guarded=False,
)
_FOR_USERS = (
    _PICTURE,
    *(
        part(_PICTURE, each.key, each.key, 0x3231, number)
        for number, each in enumerate(_PICTURE.fields)
    ),
    *_pair(_memory("rgb_size", 0x32, _bytes(_AXES), VIDEO_MEMORY, guarded=False)),
    *_pair(
        _memory(
            "rgb_shift", 0x34, _bytes("h_coarse h_fine v"), VIDEO_MEMORY, guarded=False
        )
    ),
    *_pair(
        _memory(
            "blanking_edges",
            0x36,
            _bytes("top bottom left right"),
            VIDEO_MEMORY,
            choice("mode", "ordinary phase keystone pincushion"),
            guarded=False,
        )
    ),
)

_G2 = tuple(Level(tube, item=2, maximum=0x3FF) for tube in TUBES)
_DRIVE = (
    *_bias(),
    *_pair(_memory("gain", 0x02, _bytes(TUBES), _WHITE, _SCREEN)),
    *_pair(_memory("gamma_levels", 0x04, _bytes(TUBES), _WHITE, _SCREEN)),
    _of_the_set(
        "color_uniformity", 0x08, _bytes("h_red h_green h_blue v"), _UNIFORMITY
    ),
    _of_the_set("brightness_uniformity", 0x09, _bytes("h v"), _UNIFORMITY),
    *_pair(_of_the_set("abl", 0x22, _bytes(TUBES), Level("memory", maximum=12))),
    *_pair(_of_the_set("vps_limit", 0x24, _bytes(TUBES))),
    *_pair(_of_the_set("g2", 0x26, _G2)),
)

# Four runs of three, nine apart. The manual labels the last "H", where only V is left.
_CENTERING = {
    f"{axis}_{step}{scan}": 18 * a + 9 * s + n
    for a, axis in enumerate("hv")
    for s, scan in enumerate(("", "_inverted"))
    for n, step in enumerate(("coarse", "fine_service", "fine"))
}
_ZONE_V = _memory("zone_v", 0x50, _bytes(_zones(21)), _TUBE)
_REGISTRATION = (
    *_pair(_memory("centering", 0x40, _bytes(_CENTERING), _TUBE), _CENTERING),
    *_registration(
        "size",
        0x42,
        _AXES,
        green="h h_coarse h_fine v v_coarse v_fine v_bias",
        order=f"h v {_AXES} v_bias",
    ),
    *_registration(
        "linearity",
        0x44,
        _AXES,
        green="h_coarse h_fine h_bias v_coarse v_fine v_bias",
        order=f"{_AXES} h_bias v_bias",
    ),
    *_pair(_memory("skew", 0x46, _bytes(_AXES), _TUBE)),
    *_registration("bow", 0x48, _AXES, green=f"{_AXES} v_bias"),
    *_registration("keystone", 0x4A, _SIDES, green=f"{_SIDES} h v"),
    *_registration("pincushion", 0x4C, _SIDES, green=f"{_SIDES} h v"),
    *_pair(_memory("zone_h", 0x4E, _bytes(_zones(25)), _TUBE)),
    # The read is headed with 24 bytes, but lists 20 zones, as do both writes.
    *_pair(replace(_ZONE_V, item=replace(_ZONE_V.item, spare=4))),
    plain(
        byte("zone_4_h_bias", guarded=True, entity=False, depends_on=PER_INPUT),
        0x3052,
        0x3252,
    ),
)

_COMMON = "phase h_bias v_bias h_blue_defocus v_blue_defocus blue_defocus_4pa"
_POLES = "two_h two_v four_aqp four_dqp six_ahp six_dhp"
_FOCUS = (
    # The positions after 09 are printed as 10 to 12, which may mean 0A to 0C. So only
    # the block writes zones 11 to 13.
    *_pair(
        _memory("magnetic_focus", 0x53, _bytes(["all", *_zones(13)]), _TUBE),
        numbered(["all", *_zones(10)]),
    ),
    *_pair(_memory("magnetic_focus_common", 0x55, _bytes(_COMMON))),
    *_pair(_memory("poles", 0x57, _bytes(_POLES), _TUBE)),
    *_spot_shape("aqp", 0x59),
    *_spot_shape("dqp", 0x5B),
    *_spot_shape("ahp", 0x5D),
    *_spot_shape("dhp", 0x5F),
)

MEMORY: tuple[Setting, ...] = (*_FOR_USERS, *_DRIVE, *_REGISTRATION, *_FOCUS)
