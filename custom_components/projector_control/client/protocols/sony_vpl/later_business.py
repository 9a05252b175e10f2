"""Business models from 2005 on, whose manuals are known only in part."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from ...table.model import INPUT, Evidence, Key, Model, Shortcut
from ...table.rows import less, numbered, series, unconfirmed
from ...table.settings import HOURS, Choice, Level, Reading, Setting, Toggle
from . import keys
from .inputs import OpenInputs
from .rows import (
    PER_INPUT,
    PER_MODE,
    PICTURE,
    STATUS,
    Switch,
    Traits,
    as_unconfirmed,
    vpl,
)

type Options = Mapping[str, int]

# The ES3 to EW5 need this. An unlisted model may be one of their successors.
_REPLY_PAUSE = 0.05
_SHARED_INPUTS = "video s_video input_a input_b"
_LAMP_MODES = numbered("high standard low auto")
_ASPECTS = {
    **numbered("full normal - zoom"),
    **numbered("full_1 full_2 4_3 16_9", 7),
    "full_3": 0x10,
}


def _picture_mode(names: str) -> Choice:
    options = numbered(f"dynamic standard {names}")
    return Choice("picture_mode", item=0x0002, options=options, depends_on=PER_INPUT)


def _aspect(options: Options) -> Choice:
    return Choice("aspect", item=0x0020, options=options, depends_on=PER_INPUT)


def _lamp_mode(options: Options) -> Choice:
    return Choice("lamp_mode", item=0x0040, options=options)


_LEVELS = tuple(row for row in PICTURE if isinstance(row, Level))
_VOLUME = Level("volume", item=0x0016, maximum=100)
_CAPTIONS = Choice(
    "closed_captions",
    item=0x003E,
    options={"off": 0, **series("cc", 4, 1), **series("text", 4, 5)},
)
# Not picture mode, colour temperature or aspect, whose codes differ by family.
_SHARED = (
    *STATUS,
    *map(unconfirmed, _LEVELS),
    Toggle("picture_mute", item=0x0030),
    _VOLUME,
    Toggle("mute", item=0x0031),
    unconfirmed(_lamp_mode(less(_LAMP_MODES, "low auto"))),
    Reading(
        "operating_hours",
        item=0x0112,
        unit=HOURS,
        convert=int.from_bytes,
        in_standby=True,
    ),
)
_KEYS = (
    *keys.remote(keys.MENU, keys.FREEZE),
    Shortcut("volume_up", setting=_VOLUME.key, step=1),
    Shortcut("volume_down", setting=_VOLUME.key, step=-1),
)
_BY_KEY = Traits(power=(Switch.KEYS,))


def _models(
    names: str,
    inputs: str,
    *rows: Setting,
    own_keys: tuple[Key, ...] = (),
    without: str = "",
    inputs_seen: bool = True,
    evidence: Evidence = Evidence.ONE_SOURCE,
    traits: Traits = _BY_KEY,
    **fields: Any,
) -> Iterator[Model]:
    """Make models with one table. The inputs are in the order of their codes."""
    source = OpenInputs(INPUT, item=0x0001, options=numbered(inputs))
    source = source if inputs_seen else unconfirmed(source)
    table, remote = (source, *_SHARED, *rows), (*_KEYS, *own_keys, *source.shortcuts)
    for name in names.split():
        model = vpl(name, evidence, table, remote, traits).without(without.split())
        yield replace(model, survey=True, network_standby="Standby Mode", **fields)


_E1: dict[str, Any] = {
    "networked": False,
    "reply_pause": _REPLY_PAUSE,
    "traits": replace(_BY_KEY, one_refusal=True),
}
_ES3_MODES = _picture_mode("game living cinema presentation")
_EW130 = (
    *_LEVELS,
    _picture_mode("presentation game living cinema"),
    Choice(
        "color_temperature",
        item=0x0017,
        options=numbered("high middle low"),
        depends_on=PER_MODE,
    ),
    Choice(
        "dde",
        item=0x0018,
        options=numbered("off progressive film"),
        depends_on=PER_MODE,
    ),
)
_E200 = (
    _picture_mode("presentation blackboard game cinema"),
    _aspect(_ASPECTS),
    _lamp_mode(_LAMP_MODES),
    _CAPTIONS,
)
_APA = keys.remote({"apa": keys.SIGNAL["apa"]})
_C300 = (_aspect(_ASPECTS), _CAPTIONS)
_C300_INPUTS = f"{_SHARED_INPUTS} input_c input_d usb_b network"

LATER_BUSINESS = (
    *_models("ES3", "video s_video input_a", _ES3_MODES, parity="none", **_E1),
    *_models("EX3", _SHARED_INPUTS, _ES3_MODES, parity="none", **_E1),
    *map(as_unconfirmed, _models("ES4 EX4 EX5 EX50 EX5U EW5", _SHARED_INPUTS, **_E1)),
    *_models("EW130", _SHARED_INPUTS, *_EW130, inputs_seen=False, networked=False),
    *_models("SW125 SX125", _SHARED_INPUTS, *_EW130, inputs_seen=False),
    *_models(
        """EX221 EX222 EX225 EX226 EX230 EX233 EX235 EX241 EX242 EX245 EX246 EX250
        EX253 EX255 EX271 EX272 EX273 EX274 EX275 EX276 EX283 EX290 EX293 EX295
        EW225 EW226 EW235 EW245 EW246 EW253 EW255 EW275 EW276 EW295""",
        f"{_SHARED_INPUTS} input_c usb_b network usb_a",
        *_E200,
        own_keys=_APA,
        evidence=Evidence.TWO_SOURCES,
    ),
    *_models(
        "DX125 DX126 DX145 DX146 DW125 DW126",
        "video - input_a input_b usb_b network usb_a",
        *_E200,
        own_keys=_APA,
        evidence=Evidence.TWO_SOURCES,
        baudrates=(),
    ),
    *_models(
        "SW526 SW526C SW536 SW536C SX536",
        f"{_SHARED_INPUTS} input_c",
        *_E200,
        own_keys=_APA,
    ),
    *_models(
        "CH350 CH353 CH355 CH358",
        _C300_INPUTS,
        *_C300,
        _lamp_mode(less(_LAMP_MODES, "auto")),
    ),
    *_models("CH370 CH373 CH375 CH378", _C300_INPUTS, *_C300, _lamp_mode(_LAMP_MODES)),
    *_models(
        "FHZ700 FHZ700L",
        f"{_SHARED_INPUTS} input_c input_d input_e",
        _picture_mode("presentation"),
        _aspect(less(_ASPECTS, "full_3")),
        _lamp_mode(less(_LAMP_MODES, "low")),
        _CAPTIONS,
        without="volume",
    ),
)

# No list of their inputs was found. They are named so that their owners find them.
_WITHOUT_TABLE = """
    CW125 CX61 CX63 CX80 CX100 CX120 CX125 CX130 CX131 CX135 CX150 CX155 CX160 CX161
    CX165 ES7 EW7 EX7 EX70 EX100 EX120 EX145 EX175 F400X F500X F700XL FE40 FE40L FH300L
    FH500L FW41 FW41L FW300L FX30 FX35 FX37 FX40 FX40L FX41 FX41L FX500L PX11"""

(_ANY,) = _models(
    "unlisted",
    _SHARED_INPUTS,
    _lamp_mode(_LAMP_MODES),
    # On some CX models it is a list of three.
    without="sharpness",
    evidence=Evidence.GUESSED,
    # On a serial port it may be a home cinema model, which cannot tell its name.
    traits=Traits(power=(Switch.KEYS, Switch.ITEM)),
    reply_pause=_REPLY_PAUSE,
    other_names=tuple(f"Sony VPL-{name}" for name in _WITHOUT_TABLE.split()),
    name_pattern=r"(sony)?(vpl)?(c[wx]|d[wx]|e[wx]|s[wx])[0-9]{3}[a-z]?",
)
UNLISTED = replace(as_unconfirmed(_ANY), name="VPL, unlisted model")
