"""The ten data projectors of the protocol manual, from its Appendix B."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from .keys import CX7_KEYS, CX8_KEYS, FX51_KEYS, FX52_KEYS, PX_KEYS, input_keys
from .table import (
    SC_ROM_VERSION,
    Item,
    Model,
    choice,
    level,
    numbered,
    reading,
    rows,
    toggle,
    white_balance,
)

_SIGNALS = "computer component video_gbr"
_CARDS = "- - - memory_stick air_shot"


def _inputs(letters: str) -> Item:
    lettered = " ".join(f"input_{letter}" for letter in letters)
    return choice(0x0001, "input", f"video s_video {lettered}")


def _status(number: int, name: str, labels: str) -> Item:
    return replace(choice(number, name, labels), writable=False)


def _actions(names: str, first: int) -> list[Item]:
    return [
        Item(number, name, readable=False)
        for number, name in numbered(names, first).items()
    ]


_ALL = [
    toggle(0x0021, "scan_conversion"),
    choice(0x0040, "lamp_mode", "high standard"),
    *white_balance(0x0080, 0, 255),
    _status(0x0105, "control_mode", "user service"),
    reading(0x011D, "rom_version", 0x0103),
    SC_ROM_VERSION,
    *_actions("reset_channel_memory reset_status_memory reset_set_memory", 0x0301),
    *_actions("save_white_balance_all", 0x0304),
]
_ALL_BUT_FX51 = [
    *_ALL,
    choice(0x0002, "picture_mode", "dynamic standard"),
    choice(0x0017, "color_temperature", "high low"),
    toggle(0x0020, "wide_mode"),
    _status(0x011F, "security", "disabled enabled"),
]
_SAVE_LOW_FIRST = _actions("save_white_balance_low save_white_balance_high", 0x0305)
_SAVE_HIGH_FIRST = _actions("save_white_balance_high save_white_balance_low", 0x0305)
_SOUND = [level(0x0016, "volume"), toggle(0x0031, "mute")]
_ENHANCERS = [
    level(0x0015, "rgb_enhancer"),
    choice(0x0018, "dde", "off progressive film"),
]

_FX51 = [
    *_ALL,
    *_ENHANCERS,
    *_SAVE_LOW_FIRST,
    _inputs("abc"),
    choice(0x0017, "color_temperature", "low high"),
    choice(0x0020, "aspect", "16_9 4_3"),
    choice(0x0032, "input_a_signal", _SIGNALS),
]
_FX52 = [
    *_ALL_BUT_FX51,
    *_ENHANCERS,
    *_SAVE_HIGH_FIRST,
    _inputs("abc"),
    choice(0x0032, "input_c_signal", _SIGNALS),
]
# The values of items 0017 to 0020 are out of line in the PX table; the FX52's fit.
_PX = [
    *_ALL_BUT_FX51,
    *_ENHANCERS,
    *_SOUND,
    *_SAVE_HIGH_FIRST,
    _inputs("abcd"),
    choice(0x0033, "input_d_signal", _SIGNALS),
]
_CX = [
    *_ALL_BUT_FX51,
    *_SOUND,
    # The table gives one byte for each, taken here as the lower one.
    choice(0x0014, "sharpness", "high middle low"),
    choice(0x0032, "input_a_signal", _SIGNALS),
]
_CX7 = [*_CX, *_SAVE_LOW_FIRST, _inputs("ab"), choice(0x0033, "input_b_select", _CARDS)]
_CX8 = [
    *_CX,
    *_SAVE_HIGH_FIRST,
    _inputs("abc"),
    choice(0x0033, "input_c_select", _CARDS),
]


def _models(names: str, items: list[Item], keys: Mapping[int, str]) -> Iterator[Model]:
    table = rows(items)
    for name in names.split():
        yield Model(
            f"VPL-{name}",
            "manual",
            table,
            {**keys, **input_keys(table[0x0001].codes)},
            has_serial=name not in ("CX75", "CX76"),
            has_http=name in ("PX35", "PX40"),
        )


BUSINESS_MODELS = [
    *_models("CX75 CX76", _CX7, CX7_KEYS),
    *_models("CX85 CX86", _CX8, CX8_KEYS),
    *_models("FX51", _FX51, FX51_KEYS),
    *_models("FX52 FX52L", _FX52, FX52_KEYS),
    *_models("PX35 PX40 PX41", _PX, PX_KEYS),
]
