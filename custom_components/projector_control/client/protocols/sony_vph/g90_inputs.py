"""The G90's inputs, and the switchers that add to them."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import partial

from ...table.model import INPUT
from ...table.rows import numbered
from ...table.settings import Choice, Code, Keep, Level, Record, Toggle
from ..driver import Profile
from .frames import Command
from .rows import COLOR_SYSTEM, EXB, SIGNALS, block, choice, name

EIGHT = range(1, 9)
PC_1271, PC_3000 = "pc_1271", "pc_3000"

_CONNECTORS = numbered("video input_a input_b input_c")
_SOURCES = {**_CONNECTORS, PC_1271: 4, PC_3000: 5}
_SELECT_SOURCE = 0x1353
_SELECT_CHANNEL = {_SOURCES[PC_1271]: 0x1354, _SOURCES[PC_3000]: 0x1355}


def _channels(units: Collection[int]) -> dict[str, int]:
    return {f"switcher_{unit}_{n}": unit << 4 | n for unit in units for n in EIGHT}


_PC_1271_CHANNELS = {**_channels((1, 2)), "switcher_other": 0x30}

SELECTION = block(
    "input_selection",
    0x1152,
    0x1352,
    (
        Choice("source", options=_SOURCES),
        Choice("pc_1271_channel", options=_PC_1271_CHANNELS),
        Choice("pc_3000_channel", options=_channels(EIGHT)),
    ),
    backup=Keep.NEVER,
)


def input_row(profile: Profile) -> Choice:
    """Return the inputs of one unit. A code is a source and its channel, if any."""
    options: dict[str, Code] = {key: (code, None) for key, code in _CONNECTORS.items()}
    if switcher := profile.get("switcher"):
        units = profile.get("switcher_units", [1])
        channels = _channels(units) if switcher == PC_3000 else _PC_1271_CHANNELS
        options |= {key: (_SOURCES[switcher], code) for key, code in channels.items()}
    return Choice(INPUT, item=SELECTION, options=options, backup=Keep.NEVER)


def selected(codes: Mapping[str, int]) -> Code:
    """Return the code of the input that `SELECTION` shows."""
    channels = {
        _SOURCES[PC_1271]: codes["pc_1271_channel"],
        _SOURCES[PC_3000]: codes["pc_3000_channel"],
    }
    return codes["source"], channels.get(codes["source"])


def selecting(source: int, channel: int | None) -> list[Command]:
    """Return the commands that select an input, the switcher's channel first."""
    last = Command(_SELECT_SOURCE, bytes([source]))
    if channel is None:
        return [last]
    return [Command(_SELECT_CHANNEL[source], bytes([channel])), last]


# The manual gives 24 bytes for 17 channels, and does not say which is whose.
_SYSTEMS = tuple(replace(COLOR_SYSTEM, key=f"format_{n}") for n in range(1, 25))
_EXBS = tuple(replace(EXB, key=f"exb_{n}") for n in range(1, 25))
_PC_1271 = block("pc_1271_settings", 0x1166, 0x1366, _SYSTEMS + _EXBS)


def _half(key: str, write: int, fields: tuple[Choice, ...]) -> Record:
    parts = {None: [each.key for each in fields]}
    item = replace(_PC_1271.item, write=write, sent=fields, parts=parts)
    return Record(
        key, item=item, fields=fields, backup=Keep.NEVER, same_as=_PC_1271.key
    )


_long = partial(Level, item=4, maximum=0xFFFF_FFFF)
_signal = partial(Choice, options={"invalid": 0x00, **SIGNALS, "sdi_422": 0x60})
# These describe another device, so no backup of the projector holds them.
_of_switcher = partial(block, lead=b"\0", guarded=True, backup=Keep.NEVER)

PC_3000_STATUS = _of_switcher(
    "pc_3000_status",
    0x1180,
    0x1380,
    (
        Toggle("exists"),
        _long("serial_number"),
        _long("boot_version"),
        _long("main_version"),
        Toggle("exb_0"),
        Toggle("exb_1"),
    ),
    arguments=(Level("switcher", minimum=1, maximum=8),),
    private=True,
)

INPUTS = (
    input_row({}),
    SELECTION,
    _PC_1271,
    _half("pc_1271_formats", 0x1367, _SYSTEMS),
    _half("pc_1271_exb", 0x1368, _EXBS),
    PC_3000_STATUS,
    _of_switcher(
        "pc_3000_channel_settings",
        0x1181,
        0x1381,
        (
            name("name", 10),
            Level("ifb_type", item=2, maximum=0xFFFF, range_guessed=True),
            choice("ifb_setting", "none input output"),
            _signal("signal_in"),
            _signal("signal_out"),
            Toggle("exb_0"),
            Toggle("exb_1"),
            replace(EXB, key="projector_exb"),
            COLOR_SYSTEM,
            Level("volume", maximum=10),
        ),
        arguments=(Choice("channel", options=_channels(EIGHT)),),
    ),
)
