"""The kinds of row in an ADCP command table."""

from collections.abc import Mapping
from dataclasses import dataclass, field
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
