"""Business models of 2005 to 2016, from single manual pages and control modules.

A family has only the rows that a source gives it, beside those that all share.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from .keys import APA_KEY, BUSINESS_KEYS, RESET_KEY, input_keys
from .table import (
    FAULTS,
    SC_ROM_VERSION,
    Item,
    Model,
    choice,
    fault_word,
    level,
    numbered,
    power_status,
    reading,
    rows,
    series,
    toggle,
)

UNLISTED = "business"
"""Give this as `like`, for a business model that is in no list."""


def _inputs(letters: str, rest: str = "", s_video: str = "s_video") -> Item:
    lettered = " ".join(f"input_{letter}" for letter in letters)
    return choice(0x0001, "input", f"video {s_video} {lettered} {rest}")


def _picture_modes(rest: str) -> Item:
    return choice(0x0002, "picture_mode", f"dynamic standard {rest}")


def _lamp_modes(rest: str = "") -> Item:
    return choice(0x0040, "lamp_mode", f"high standard {rest}")


_VOLUME, _MUTE = level(0x0016, "volume"), toggle(0x0031, "mute")
_SHARED = [
    _inputs("ab"),
    _VOLUME,
    _MUTE,
    _lamp_modes(),
    fault_word(0x0101, "error", {**FAULTS, 0x80: "nvm_data"}),
]
_ASPECT = choice(0x0020, "aspect", "full normal - zoom - - - full_1 full_2 4_3 16_9")
_CAPTIONS = choice(
    0x003E, "closed_captions", f"off {series('cc', 4)} {series('text', 4)}"
)

_E1 = [
    _picture_modes("game living cinema presentation"),
    fault_word(0x0101, "error", {bit: FAULTS[bit] for bit in (1, 2, 4, 8)}),
    replace(
        power_status(last=8),
        codes={code: s for code, s in power_status(last=8).codes.items() if code != 1},
    ),
]
_F40 = [
    reading(0x011D, "rom_version", 0x0103),
    SC_ROM_VERSION,
    Item(0x011F, "security", writable=False, codes=numbered("disabled enabled")),
]
_E130 = [
    _picture_modes("presentation game living cinema"),
    choice(0x0017, "color_temperature", "high middle low"),
    choice(0x0018, "dde", "off progressive film"),
]
_C300 = [
    _inputs("abcd", "usb_b network"),
    replace(_ASPECT, codes={**_ASPECT.codes, 0x10: "full_3"}),
    _CAPTIONS,
    _lamp_modes("low auto"),
    reading(0x0112, "operating_hours", 2345),
]
_CLASSROOM = [*_C300, _picture_modes("presentation blackboard game cinema")]
_INSTALLED = [
    _picture_modes("presentation"),
    _ASPECT,
    _CAPTIONS,
    _lamp_modes("- auto"),
]
# Made up to differ from the known families wherever those differ among themselves.
_UNLISTED = [
    _inputs("ab", "usb_b network"),
    _picture_modes("cinema presentation"),
    choice(0x0014, "sharpness", "high middle low"),
]


def _models(
    family: str,
    names: str,
    items: Iterable[Item] = (),
    keys: Mapping[int, str] | None = None,
    without: Iterable[int] = (),
) -> Iterator[Model]:
    table = rows([*_SHARED, *items], without)
    for name in names.split():
        yield Model(
            f"VPL-{name}",
            family,
            table,
            {**BUSINESS_KEYS, **(keys or {})},
            has_serial=family != "D100",
            has_network=family != "E1" and name not in _SERIAL_ONLY,
            parity="none" if name in ("ES3", "EX3") else "even",
            pause=0.05 if family == "E1" else 0.0,
            only_nak=0x0105 if family == "E1" else None,
            inputs_known=family in _INPUTS_KNOWN or name in ("ES3", "EX3"),
        )


_SERIAL_ONLY = ("EX100", "EX120", "EW130", "PX11")
_INPUTS_KNOWN = ("E200", "D100", "S500", "C300", "F700")
_E200_NAMES = """EX221 EX222 EX225 EX226 EX230 EX233 EX235 EX241 EX242 EX245 EX246 EX250
    EX253 EX255 EX271 EX272 EX273 EX274 EX275 EX276 EX283 EX290 EX293 EX295
    EW225 EW226 EW235 EW245 EW246 EW253 EW255 EW275 EW276 EW295"""
_CX_NAMES = """CX61 CX63 CX80 CX100 CX120 CX125 CX130 CX131 CX135 CX150 CX155 CX160
    CX161 CX165 CW125"""
_C300_KEYS = {**input_keys(_C300[0].codes), **RESET_KEY}

LATER_BUSINESS = [
    *_models("E1", "ES3 ES4", [*_E1, _inputs("a")]),
    *_models("E1", "EX3 EX4 EX5 EX50 EX5U EW5", _E1),
    *_models("CX", _CX_NAMES),
    *_models("F40", "FE40 FE40L FX40 FX40L FX41 FX41L FW41 FW41L FH300L FW300L", _F40),
    *_models("F30", "FX30 FX35 FX500L F400X F500X F700XL", [_inputs("abcd")]),
    *_models("E100", "EX100 EX120 EX145 EX175", [_inputs("abcd")]),
    *_models("E130", "EW130 SX125 SW125", _E130),
    *_models(
        "E200",
        _E200_NAMES,
        [*_CLASSROOM, _inputs("abc", "usb_b network usb_a")],
        APA_KEY,
    ),
    *_models(
        "D100",
        "DX125 DX126 DX145 DX146 DW125 DW126",
        [*_CLASSROOM, _inputs("ab", "usb_b network usb_a", s_video="-")],
        APA_KEY,
    ),
    *_models(
        "S500",
        "SW526 SW526C SW536 SW536C SX536",
        [*_CLASSROOM, _inputs("abc")],
        APA_KEY,
    ),
    *_models(
        "C300", "CH350 CH353 CH355 CH358", [*_C300, _lamp_modes("low")], _C300_KEYS
    ),
    *_models("C300", "CH370 CH373 CH375 CH378", _C300, _C300_KEYS),
    *_models(
        "F700",
        "FHZ700 FHZ700L",
        [*_INSTALLED, _inputs("abcde")],
        RESET_KEY,
        without=[_VOLUME.number],
    ),
    *_models("FH30", "FH30", [*_INSTALLED, _inputs("abcd")]),
    *_models("PX11", "PX11"),
    *_models(UNLISTED, UNLISTED, _UNLISTED, without=[_VOLUME.number, _MUTE.number]),
]
