"""The one table of PJLink, and what a unit's own answers make of it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial

from ...table.model import INPUT, Evidence, Key, Model
from ...table.settings import HOURS, Choice, Faults, Keep, Reading, Toggle
from ..driver import Profile
from . import values
from .frames import ERST, INF2, INPT, LAMP, NAME, SNUM, Command

PROTOCOL = "pjlink"

_INPUT_TYPES = ("rgb", "video", "digital", "storage", "network", "internal")
# Offered until a unit lists its own, which some do only with the lamp on.
_USUAL_INPUTS = ("11", "12", "21", "22", "31", "32", "33", "41", "51")
HITACHI_INPUTS = {
    "11": "computer_1",
    "12": "computer_2",
    "21": "component",
    "22": "s_video",
    "23": "video",
    "31": "hdmi_1",
    "32": "dvi",
    "33": "hdmi_2",
    "36": "hdbaset",
    "41": "usb_a",
    "51": "lan",
    "52": "usb_b",
}


@dataclass(frozen=True)
class Mute:
    """The first digit of `AVMT`."""

    part: str


@dataclass(frozen=True)
class Severity:
    """The digit by which `ERST` reports a fault."""

    digit: str
    command: Command = ERST


PICTURE, SOUND, BOTH = Mute("1"), Mute("2"), Mute("3")


def input_key(code: str) -> str:
    """Name an input by its type and number, as the standard does."""
    return f"{_INPUT_TYPES[int(code[0]) - 1]}_{code[1].lower()}"


def _class_2(name: str) -> Command:
    return Command(name, 2)


def _volume_keys(name: str, command: str) -> tuple[Key, Key]:
    return (
        Key(f"{name}_up", item=(_class_2(command), "1")),
        Key(f"{name}_down", item=(_class_2(command), "0")),
    )


_information = partial(Reading, entity=False, in_standby=True, convert=values.text)
_hours = partial(Reading, unit=HOURS, in_standby=True)
_switch = partial(Toggle, backup=Keep.NEVER, depends_on=(INPUT,))
_FAULTS = {source: source for source in values.FAULT_SOURCES}

MODEL_NAME = _information("model_name", item=INF2)
SERIAL_NUMBER = _information(
    "serial_number", item=SNUM, convert=values.serial_number, private=True
)
MAC_ADDRESS = _information(
    "mac_address", item=NAME, convert=values.mac_address, private=True
)
_INPUT = Choice(
    INPUT,
    item=INPT,
    options={input_key(code): code for code in _USUAL_INPUTS},
    backup=Keep.NEVER,
)
_LAMPS = (
    _hours("lamp_hours", item=LAMP, convert=partial(values.lamp_hours, 0)),
    _hours("lamp_2_hours", item=LAMP, convert=partial(values.lamp_hours, 1)),
)
_CLASS_1 = (
    _INPUT,
    _switch("picture_mute", item=PICTURE, on=True, off=False),
    _switch("mute", item=SOUND, on=True, off=False),
    Faults("error", item=Severity("2"), options=_FAULTS),
    Faults("warning", item=Severity("1"), options=_FAULTS),
    *_LAMPS,
    MODEL_NAME,
    MAC_ADDRESS,
    _information("projector_name", item=NAME, private=True),
)
_CLASS_2 = (
    _switch("freeze", item=_class_2("FREZ"), on="1", off="0"),
    Reading(
        "signal", item=_class_2("IRES"), convert=values.signal, depends_on=(INPUT,)
    ),
    _hours("filter_hours", item=_class_2("FILT"), convert=values.hours),
    SERIAL_NUMBER,
    _information("firmware", item=_class_2("SVER")),
    _information("recommended_resolution", item=_class_2("RRES")),
    _information("lamp_part_number", item=_class_2("RLMP")),
    _information("filter_part_number", item=_class_2("RFIL")),
)

MODEL = Model(
    id="pjlink",
    maker="PJLink",
    name="projector",
    protocol=PROTOCOL,
    evidence=Evidence.TWO_SOURCES,
    rows=(*_CLASS_1, *_CLASS_2),
    remote=(*_volume_keys("volume", "SVOL"), *_volume_keys("microphone", "MVOL")),
    survey=True,
)


def table_for(profile: Profile) -> Model:
    """Return the table of the unit that a profile describes."""
    model = replace(
        MODEL,
        maker=profile.get("maker", MODEL.maker),
        rows=(*MODEL.rows, _inputs(profile.get("inputs", {}), "listed" in profile)),
    )
    lacks = [row.key for row in _LAMPS[profile.get("lamps", 1) :]]
    if not profile.get("class_2"):
        model = replace(model, remote=())
        lacks += [row.key for row in _CLASS_2]
    return model.without(lacks)


def _inputs(keys: Mapping[str, str], listed: bool) -> Choice:
    options = {key: code for code, key in keys.items()}
    # An automation may use a name that was offered before the unit told its own.
    usual = {
        key: code
        for key, code in _INPUT.options.items()
        if key not in options and (code in keys or not listed)
    }
    unlisted = tuple(key for key, code in usual.items() if code in keys)
    return replace(_INPUT, options=options | usual, unlisted=unlisted)
