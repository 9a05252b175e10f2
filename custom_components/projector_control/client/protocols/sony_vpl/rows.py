"""The rows that every VPL model has, and short ways to write more."""

from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import partial
from ipaddress import IPv4Address

from ...table.model import INPUT, Evidence, Key, Model
from ...table.names import printable, slug
from ...table.power import PowerState
from ...table.rows import numbered, unconfirmed
from ...table.settings import (
    HOURS,
    Choice,
    Faults,
    Keep,
    Level,
    Reading,
    Setting,
    Text,
    Toggle,
)

PROTOCOL = "sony_vpl"
POWER_STATUS_ITEM = 0x0102
PER_INPUT = (INPUT,)
PER_MODE = (INPUT, "picture_mode")


class Switch(Enum):
    """A way to switch power."""

    KEYS = auto()
    ITEM = auto()


@dataclass(frozen=True)
class Traits:
    """How a model is switched, and how it refuses."""

    power: tuple[Switch, ...]
    """The next way is tried only if the unit refuses the one before as unknown."""
    one_refusal: bool = False
    """It refuses everything with 0105, whatever the reason."""


def vpl(
    name: str,
    evidence: Evidence,
    rows: tuple[Setting, ...],
    remote: tuple[Key, ...],
    traits: Traits,
) -> Model:
    """Make the model `VPL-<name>`."""
    return Model(
        id=slug(f"vpl {name}"),
        maker="Sony",
        name=f"VPL-{name}",
        protocol=PROTOCOL,
        evidence=evidence,
        rows=rows,
        remote=remote,
        baudrates=(38400,),
        network_standby="Network Management",
        traits=traits,
    )


def as_unconfirmed(model: Model) -> Model:
    """Mark all that writes as a guess, and have the unit say what it lacks."""
    return replace(
        model,
        rows=tuple(map(unconfirmed, model.rows)),
        remote=tuple(replace(key, unconfirmed=True) for key in model.remote),
        survey=True,
    )


def text(data: bytes) -> str:
    """Read a field that is padded with zeros."""
    return printable(data.partition(b"\0")[0].decode("latin-1")).strip()


def version(data: bytes) -> str:
    """Read 01 23 as 1.23, digit by digit."""
    return f"{int.from_bytes(data[:-1]):x}.{data[-1]:02x}"


def _address(data: bytes) -> str | None:
    return str(IPv4Address(data)) if len(data) == 4 else None


_STATUSES = {
    "standby": PowerState.STANDBY,
    "start_up": PowerState.WARMING_UP,
    "start_up_lamp": PowerState.WARMING_UP,
    "on": PowerState.ON,
    "cooling_1": PowerState.COOLING,
    "cooling_2": PowerState.COOLING,
    "saving_cooling_1": PowerState.COOLING,
    "saving_cooling_2": PowerState.COOLING,
    "saving_standby": PowerState.STANDBY,
}
POWER_STATES = dict(enumerate(_STATUSES.values()))

FAULTS = {
    "lamp": 0x01,
    "fan": 0x02,
    "cover": 0x04,
    "temperature": 0x08,
    "supply_5v": 0x10,
    "power": 0x20,
    "warning": 0x40,
    "memory": 0x80,
}

percent = partial(Level, maximum=100, depends_on=PER_MODE)
information = partial(Reading, entity=False, in_standby=True, network_only=True)

LOCATION = Text(
    "location",
    item=0x8003,
    # The manual says alphanumeric, but real units hold underscores.
    pattern=r"[A-Za-z0-9 _.-]{0,24}",
    example="Room 12",
    entity=False,
    in_standby=True,
    network_only=True,
    private=True,
    backup=Keep.NEVER,
)

STATUS = (
    Faults("error", item=0x0101, options=FAULTS),
    Choice(
        "power_status",
        item=POWER_STATUS_ITEM,
        options=numbered(_STATUSES),
        writable=False,
        entity=False,
        in_standby=True,
    ),
    # Some units tell their hours in standby. The others refuse, which does no harm.
    Reading(
        "lamp_hours", item=0x0113, unit=HOURS, convert=int.from_bytes, in_standby=True
    ),
    information("category", item=0x8000, convert=lambda data: data[-1]),
    information("model_name", item=0x8001, convert=text),
    information(
        "serial_number",
        item=0x8002,
        convert=lambda data: str(int.from_bytes(data[-4:])),
        private=True,
    ),
    LOCATION,
    information(
        "mac_address", item=0x9000, convert=lambda data: data[:6].hex(":"), private=True
    ),
    information("ip_address", item=0x9001, convert=_address, private=True),
    information("subnet_mask", item=0x9002, convert=_address, private=True),
    information("gateway", item=0x9003, convert=_address, private=True),
    information("dhcp", item=0x9004, convert=any),
)

PICTURE = (
    percent("contrast", item=0x0010),
    percent("brightness", item=0x0011),
    percent("color", item=0x0012),
    percent("hue", item=0x0013),
    percent("sharpness", item=0x0014),
    Toggle("picture_mute", item=0x0030),
)

WHITE_BALANCE = [f"{k}_{c}" for k in ("gain", "bias") for c in ("red", "green", "blue")]
