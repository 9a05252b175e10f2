"""The kinds of row in an ADCP command table."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum

type Value = str | int

_SHARED_NAMES = {
    "blank": "picture_mute",
    "muting": "mute",
    "power_status": "power",
    "timer": "lamp_hours",
}


class Type(StrEnum):
    """A command's type, as `? --info` gives it."""

    SYSTEM_CHOICE = "sys_sel"
    STATUS = "sys_stat"
    CHOICE = "menu_sel"
    NUMBER = "menu_num"
    ACTION = "menu_exec"
    KEY = "ir_remote"
    ADDRESS = "sys_var"
    PATTERN = "pattern_sel"
    POSITION = "pattern_pos"
    WARP = "warp"
    BLACK_LEVEL_ZONES = "area_bk_level"
    PANEL_ZONES = "panel_align_zone"
    USER_GAMMA = "user_gamma"
    COLOR_GAMUT = "color_gamut"


GRIDS = (Type.WARP, Type.BLACK_LEVEL_ZONES, Type.PANEL_ZONES, Type.USER_GAMMA)
# No source says how far a cursor goes.
LAST_POSITION = (63, 39)
EDGES = "top bottom left right"


@dataclass(frozen=True)
class Command:
    """One command word, and everything that may follow it."""

    word: str
    type: Type
    choices: tuple[str, ...] = ()
    minimum: int = 0
    maximum: int = 0
    default: Value = 0
    targets: tuple[str, ...] = ()
    target_maximum: Mapping[str, int] = field(default_factory=dict)
    """The targets whose maximum is not the command's."""
    kept_per: tuple[str, ...] = ()
    """The commands that select which value is meant. Such a value needs a signal."""
    fields: tuple[str, ...] = ()
    """The parts of a status that `? --info` names."""
    addresses: tuple[str, str] = ("1.0.0.0", "223.255.255.255")
    """The lowest and the highest, if it takes an address."""
    resets: tuple[str, ...] = ()
    """Shell patterns for the commands that an action puts back as from the factory."""

    @property
    def name(self) -> str:
        """The name in `peek`, `poke` and the record of requests."""
        return _SHARED_NAMES.get(self.word, self.word)

    def span(self, target: str | None = None) -> range:
        """Return the numbers that are valid for a target."""
        maximum = self.target_maximum.get(target or "", self.maximum)
        return range(self.minimum, maximum + 1)


def worded(type_: Type, word: str, choices: str = "", targets: str = "") -> Command:
    """Describe a command from its words. It starts at its first choice."""
    words = tuple(choices.split())
    default = words[0] if words else ""
    return Command(word, type_, words, default=default, targets=tuple(targets.split()))


def choice(word: str, choices: str = "off on", targets: str = "") -> Command:
    """Describe a menu item that takes one of some words."""
    return worded(Type.CHOICE, word, choices, targets)


def number(word: str, minimum: int, maximum: int, targets: str = "") -> Command:
    """Describe a menu item that takes a number. It starts in the middle."""
    return Command(
        word,
        Type.NUMBER,
        minimum=minimum,
        maximum=maximum,
        default=(minimum + maximum) // 2,
        targets=tuple(targets.split()),
    )


def status(word: str, choices: str = "") -> Command:
    """Describe a reading."""
    return worded(Type.STATUS, word, choices)


def action(word: str, resets: str = "") -> Command:
    """Describe a menu item that takes no value."""
    return Command(word, Type.ACTION, resets=tuple(resets.split()))


def address(word: str, default: str = "192.0.2.1") -> Command:
    """Describe a network setting that takes an IPv4 address."""
    return Command(word, Type.ADDRESS, default=default)


def picture(*commands: Command) -> list[Command]:
    """Keep the commands' values for each input and picture mode."""
    return [replace(each, kept_per=("input", "picture_mode")) for each in commands]


IPV4 = (
    worded(Type.SYSTEM_CHOICE, "ipv4_network_setting", "start apply"),
    worded(Type.SYSTEM_CHOICE, "ipv4_set_method", "manual auto"),
    address("ipv4_ip_address", "192.0.2.10"),
    replace(
        address("ipv4_sub_net_mask", "255.255.255.0"),
        addresses=("1.0.0.0", "255.255.255.255"),
    ),
    address("ipv4_default_gateway"),
)
PANEL_ALIGNMENT = (
    number("panel_align_shift_adj_r", -40, 40, "h v"),
    number("panel_align_shift_adj_b", -40, 40, "h v"),
    choice("panel_align_pattern", "rgb rg bg"),
    action("panel_align_reset", "panel_align_shift_*"),
)
