"""What the home cinema families share. All of it comes from public sources."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from ...table.model import INPUT, Evidence, Model
from ...table.rows import numbered
from ...table.settings import Choice, Faults, Keep, Setting, Toggle
from . import keys
from .keys import pair, remote
from .rows import (
    PER_INPUT,
    PER_MODE,
    PICTURE,
    STATUS,
    Switch,
    Traits,
    as_unconfirmed,
    percent,
    vpl,
)

type Options = Mapping[str, int]

UNKNOWN_POWER = Traits(power=(Switch.ITEM, Switch.KEYS))
STRENGTHS = numbered("off low middle high")


def picture(key: str, item: int, options: Options, **flags: Any) -> Choice:
    """Make a choice that each picture mode keeps for itself."""
    return Choice(key, item=item, options=options, depends_on=PER_MODE, **flags)


def switch(key: str, item: int) -> Toggle:
    """Make a toggle that each picture mode keeps for itself."""
    return Toggle(key, item=item, depends_on=PER_MODE)


def inputs(options: Options) -> Choice:
    """Make item 0001."""
    return Choice(INPUT, item=0x0001, options=options)


def picture_mode(options: Options) -> Choice:
    """Make item 0002, which Sony calls the calibration preset."""
    return Choice("picture_mode", item=0x0002, options=options, depends_on=PER_INPUT)


def aspect(options: Options) -> Choice:
    """Make item 0020."""
    depends_on = (INPUT, "lens_memory")
    return Choice("aspect", item=0x0020, options=options, depends_on=depends_on)


def lens_memory(options: Options) -> Choice:
    """Make item 0066. Writing it moves the lens, so no backup does."""
    return Choice("lens_memory", item=0x0066, options=options, backup=Keep.NEVER)


def _maker(key: str, item: int, **flags: Any) -> Callable[[Options], Choice]:
    return partial(picture, key, item, **flags)


color_temperature = _maker("color_temperature", 0x0017)
contrast_enhancer = _maker("contrast_enhancer", 0x001C)
iris = _maker("iris", 0x001D)
film_mode = _maker("film_mode", 0x001F)
gamma = _maker("gamma", 0x0022)
noise_reduction = _maker("noise_reduction", 0x0025)
color_space = _maker("color_space", 0x003B, limited_by=("hdr",))
motionflow = _maker("motionflow", 0x0059)

LAMP_MODE = picture("lamp_mode", 0x001A, numbered("low high"))
OVERSCAN = Toggle("overscan", item=0x0023, depends_on=PER_INPUT)
MANUAL_IRIS = percent("iris_level", item=0x0057, limited_by=("iris",))
XV_COLOR = switch("xv_color", 0x005A)
WARNINGS = Faults(
    "warning", item=0x0125, options={"lens_shutter": 0x01, "high_altitude": 0x20}
)

_KEYS = remote(
    keys.BASIC,
    keys.SHARPNESS,
    keys.SIGNAL,
    keys.KEYSTONE,
    keys.LENS_TOGGLE,
    keys.ZOOM_AND_FOCUS,
    keys.LENS_SHIFT,
    pair("keystone", 0x1900),
    numbered("lens_shift_left lens_shift_right", 0x1902),
    numbered(
        "options exit sync_menu play stop pause rewind forward previous next", 0x1B6E
    ),
    {
        "motionflow": 0x1705,
        "contrast_enhancer": 0x1707,
        "film_projection": 0x1708,
        "real_color_processing": 0x1908,
        "adjust_picture": 0x1909,
        "3d": 0x193B,
        "color_space": 0x194B,
        "reality_creation": 0x194C,
        "picture_mode": 0x195B,
        "color_temperature": 0x195C,
        "gamma": 0x195E,
        "iris": 0x195F,
        "aspect": 0x196E,
        "lens_memory": 0x1B18,
        "color_correction": 0x1B1C,
    },
    numbered(
        "lens_memory_1_85 lens_memory_2_35 lens_memory_custom_1 lens_memory_custom_2 "
        "lens_memory_custom_3",
        0x1B20,
    ),
)
# The older remotes reuse the keys of inputs B to D.
_INPUT_KEYS = {
    "video": 0x172A,
    "s_video": 0x175F,
    "input_a": 0x172B,
    "component": 0x172C,
    "hdmi": 0x176F,
    "hdmi_1": 0x176F,
    "hdmi_2": 0x1770,
    "dvi": 0x1770,
}


def models(
    names: str,
    *rows: Setting,
    without: str = "",
    evidence: Evidence = Evidence.ONE_SOURCE,
    power_item: bool = False,
    own_keys: Options | None = None,
    networked: bool = True,
) -> Iterator[Model]:
    """Make models with one table. A star marks one that its source only assumed."""
    table = {row.key: row for row in (*STATUS, *PICTURE, WARNINGS, *rows)}
    kept = tuple(row for key, row in table.items() if key not in without.split())
    if own_keys is None:
        own_keys = {
            name: _INPUT_KEYS[name] for name in table[INPUT].limits()["options"]
        }
    known = Traits(power=(Switch.ITEM if power_item else Switch.KEYS,))
    for name in names.split():
        assumed = name.endswith("*")
        model = vpl(
            name.removesuffix("*"),
            Evidence.ONE_SOURCE if assumed else evidence,
            kept,
            _KEYS + remote(own_keys),
            UNKNOWN_POWER if assumed and power_item else known,
        )
        model = replace(model, networked=networked)
        yield as_unconfirmed(model) if assumed else model
