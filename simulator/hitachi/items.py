"""The kinds of row in a Hitachi command table."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from typing import NamedTuple


class Action(IntEnum):
    """The first word of a command."""

    SET = 1
    GET = 2
    INCREMENT = 4
    DECREMENT = 5
    EXECUTE = 6


class Command(NamedTuple):
    """The three words that follow a frame's header."""

    action: int
    number: int
    code: int = 0


STEPS = frozenset({Action.INCREMENT, Action.DECREMENT})


@dataclass(frozen=True)
class Item:
    """One type number, and everything that may be done with it."""

    number: int
    name: str
    actions: frozenset[Action]
    codes: Mapping[int, str] = field(default_factory=dict)
    """The codes that can be set, with their labels."""
    reported: Mapping[int, str] = field(default_factory=dict)
    """Further codes, which only a get returns."""
    minimum: int = 0
    maximum: int = 0
    default: int = 0
    kept_per: str | None = None
    """The item for each of whose codes this one has a value of its own."""
    resets: str | None = None
    high_byte_of: str | None = None
    in_standby: bool = False

    def commands(self) -> Iterator[Command]:
        """Yield every command that the item accepts."""
        for action in self.actions:
            for code in self.codes if action is Action.SET else (0,):
                yield Command(action, self.number, code)


def labels(words: str, first: int = 0) -> dict[int, str]:
    """Give consecutive codes to a list of words."""
    return dict(enumerate(words.split(), first))


def choice(
    number: int,
    name: str,
    codes: Mapping[int, str],
    reported: Mapping[int, str] | None = None,
) -> Item:
    """Describe an item with get and set, which starts at its first code."""
    actions = frozenset({Action.GET, Action.SET})
    return Item(number, name, actions, codes, reported or {}, default=next(iter(codes)))


def toggle(number: int, name: str) -> Item:
    """Describe an item that is off at 0 and on at 1."""
    return choice(number, name, labels("off on"))


def level(
    number: int,
    name: str,
    minimum: int,
    maximum: int,
    default: int = 0,
    kept_per: str | None = None,
) -> Item:
    """Describe an item with get, increment and decrement."""
    return Item(
        number,
        name,
        STEPS | {Action.GET},
        minimum=minimum,
        maximum=maximum,
        default=default,
        kept_per=kept_per,
    )


def motor(number: int, name: str) -> Item:
    """Describe a lens motor, which steps and cannot be read."""
    return Item(number, name, STEPS, minimum=-100, maximum=100)


def status(
    number: int,
    name: str,
    reported: Mapping[int, str] | None = None,
    default: int = 0,
    high_byte_of: str | None = None,
) -> Item:
    """Describe a reading, which answers in standby too."""
    return Item(
        number,
        name,
        frozenset({Action.GET}),
        reported=reported or {},
        default=default,
        high_byte_of=high_byte_of,
        in_standby=True,
    )


def memory(number: int, name: str) -> Item:
    """Describe an item that is only ever set, to one of four slots."""
    return Item(number, name, frozenset({Action.SET}), labels("1 2 3 4"))


def execute(number: int, name: str, resets: str | None = None) -> Item:
    """Describe an item that is only ever run."""
    return Item(number, name, frozenset({Action.EXECUTE}), resets=resets)


def reset(number: int, name: str) -> Item:
    """Describe the command that resets the item called `name`."""
    return execute(number, f"{name}_reset", resets=name)
