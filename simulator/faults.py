"""The ways in which a real installation goes wrong."""

from dataclasses import dataclass, field
from enum import Enum, auto

STRAY_BYTES = b"\x00\xff\xa9\xa5\x02\x9a"
BANNER = b"Serial bridge 2.1 ready\r\n"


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


@dataclass
class Faults:
    """What is wrong with one projector. Everything starts healthy."""

    vanished: bool = False
    """Connections stay open and nothing is heard or answered."""
    silence_after_switching: float = 0.0
    leaves_network_in_standby: bool = False
    one_client: bool = False
    connections_to_drop: float = 0
    """How many TCP connections to accept and close at once; `math.inf` for all."""
    lateness: float = 3.0
    items: dict[str, Refusal] = field(default_factory=dict)
    planned: list[tuple[Mishap, str | None]] = field(default_factory=list)

    def plan(self, mishap: Mishap, item: str | None = None) -> None:
        """Spoil the next exchange, or the next one about `item`."""
        self.planned.append((mishap, item))

    def take(self, item: str) -> Mishap | None:
        """Use up the first planned mishap that applies to `item`."""
        for index, (mishap, wanted) in enumerate(self.planned):
            if wanted in (None, item):
                del self.planned[index]
                return mishap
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
