"""The ways in which a real installation goes wrong."""

from collections.abc import Collection
from dataclasses import dataclass, field
from enum import Enum, auto
import math
from random import Random

from .power import now

STRAY_BYTES = b"\x00\xff\xa9\xa5\x02\x9a"
BANNER = b"Serial bridge 2.1 ready\r\n"


class Kind(Enum):
    """What a request does."""

    READ = auto()
    WRITE = auto()
    KEY = auto()
    STEP = auto()
    RUN = auto()
    LOGIN = auto()


SENT_ONCE = frozenset({Kind.KEY, Kind.STEP, Kind.RUN})
"""The requests that have a second effect if they are repeated."""


class Mishap(Enum):
    """What can happen to one exchange."""

    IGNORED = auto()
    """The command is neither carried out nor answered."""
    LOST = auto()
    """The command is carried out and its reply is lost."""
    LATE = auto()
    STRAY_BYTES = auto()
    BANNER = auto()
    CLIPPED = auto()
    """Only the first half of the reply arrives."""
    RESTARTED = auto()
    """The first half of the reply arrives, then all of it."""
    IN_PIECES = auto()
    DOUBLED = auto()
    DECOY = auto()
    """A well-formed frame about something else comes first, in the same write."""
    CLOSED = auto()
    """The command is carried out and the TCP connection closes unanswered."""
    RESET = auto()


class Refusal(Enum):
    """How one item misbehaves."""

    NOW = auto()
    ALWAYS = auto()
    SILENCE = auto()
    NO_EFFECT = auto()
    """Reads work. Anything else is acknowledged, and changes nothing."""


@dataclass
class RandomLoss:
    """Loses a share of the replies, at random."""

    share: float
    random: Random
    spared: Collection[Kind]
    """The kinds of request whose replies always arrive. It may be changed later."""
    lost: int = 0

    def strikes(self, kind: Kind) -> bool:
        """Decide whether the reply to one request is lost."""
        if kind in self.spared or self.random.random() >= self.share:
            return False
        self.lost += 1
        return True


@dataclass
class Faults:
    """What is wrong with one projector. Everything starts healthy."""

    vanished: bool = False
    """Connections stay open and nothing is heard or answered."""
    silence_after_switching: float = 0.0
    silence_on_waking: float = 0.0
    """Seconds of silence after the next thing that disturbs it."""
    only_keys_in_standby: bool = False
    """A VPL's serial port heeds nothing else in standby."""
    ignores_power_off_until: float = -math.inf
    leaves_network_in_standby: bool = False
    one_client: bool = False
    connections_to_drop: float = 0
    """How many TCP connections to accept and close at once; `math.inf` for all."""
    lateness: float = 3.0
    items: dict[str, Refusal] = field(default_factory=dict)
    planned: list[tuple[Mishap, str | None]] = field(default_factory=list)
    without_effect: list[str | None] = field(default_factory=list)
    random_loss: RandomLoss | None = None

    def lose_replies(
        self, share: float, seed: int | str, *, spare: Collection[Kind] = ()
    ) -> RandomLoss:
        """Lose a share of all replies from now on. A share of 0 ends the losses.

        The commands are still carried out. `spare=SENT_ONCE` exempts keys, steps and
        actions.
        """
        self.random_loss = RandomLoss(share, Random(seed), spare)
        return self.random_loss

    def plan(self, mishap: Mishap, item: str | None = None) -> None:
        """Spoil the next exchange, or the next one about `item`."""
        self.planned.append((mishap, item))

    def plan_no_effect(self, item: str | None = None, times: int = 1) -> None:
        """Acknowledge the next changes, or the next to `item`, and make none."""
        self.without_effect += [item] * times

    def ignore_power_off(self, seconds: float) -> None:
        """Acknowledge and drop every power-off command for a while."""
        self.ignores_power_off_until = now() + seconds

    def take_no_effect(self, item: str) -> bool:
        """Say whether a change to `item` is dropped, using up a planned drop."""
        for wanted in (item, None):
            if wanted in self.without_effect:
                self.without_effect.remove(wanted)
                return True
        return self.items.get(item) is Refusal.NO_EFFECT

    def take(self, item: str, kind: Kind) -> Mishap | None:
        """Use up the first planned mishap that applies, or else draw a random loss."""
        for index, (mishap, wanted) in enumerate(self.planned):
            if wanted in (None, item):
                del self.planned[index]
                return mishap
        if self.random_loss is not None and self.random_loss.strikes(kind):
            return Mishap.LOST
        return None


def spoil(reply: bytes, mishap: Mishap | None, decoy: bytes) -> list[bytes]:
    """Return the writes in which a reply reaches the controller."""
    if mishap is None:
        return [reply]
    half = reply[: len(reply) // 2]
    return {
        Mishap.LOST: [],
        Mishap.STRAY_BYTES: [STRAY_BYTES + reply],
        Mishap.BANNER: [BANNER + reply],
        Mishap.CLIPPED: [half],
        Mishap.RESTARTED: [half + reply],
        Mishap.IN_PIECES: [bytes([byte]) for byte in reply],
        Mishap.DOUBLED: [reply + reply],
        Mishap.DECOY: [decoy + reply],
    }.get(mishap, [reply])
