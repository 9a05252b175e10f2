"""What a story is made of. A wish is a mapping from the keys of settings to values."""

from dataclasses import dataclass, field

from .rooms import Room


def in_words(wish):
    """Write a wish, or the state of a projector, as a short text."""
    return ", ".join(f"{key} {value_in_words(value)}" for key, value in wish.items())


def value_in_words(value):
    """Write a value as Home Assistant shows it."""
    return ("on" if value else "off") if isinstance(value, bool) else str(value)


@dataclass(frozen=True, eq=False)
class Call:
    """One action on one entity, which asks for one setting."""

    action: str
    entity: str
    data: dict
    wish: dict = field(default_factory=dict)

    def __str__(self):
        text = f"{self.action} on {self.entity} {self.data or ''}".strip()
        return f"{text}  [{in_words(self.wish)}]" if self.wish else text


@dataclass(frozen=True, eq=False)
class Press(Call):
    """A plain key, a single step or a button. It is sent once, and never waits."""

    moves: dict = field(default_factory=dict)
    """How far each level moves. A button's new value is in `wish`."""
    menu_presses: int = 0


@dataclass(frozen=True, eq=False)
class Scene:
    """A scene: a stored one if it has a name, and otherwise `scene.apply`."""

    wish: dict
    name: str | None = None
    with_remote: bool = False
    """Whether the remote entity is in it, which asks for power a second time."""

    def __str__(self):
        way = f"scene.turn_on {self.name}" if self.name else "scene.apply"
        return f"{way}{' with the remote' * self.with_remote}  [{in_words(self.wish)}]"


@dataclass(frozen=True)
class TakeSnapshot:
    """`scene.create` records what the entities show."""


@dataclass(frozen=True)
class RestoreSnapshot:
    """The latest snapshot is turned on. Only the runner knows what it holds."""


@dataclass(frozen=True)
class Together:
    """Two automations make their calls at the same moment."""

    calls: tuple[Call | Scene, ...]


@dataclass(frozen=True)
class Infrared:
    """Someone uses the projector's own remote, as soon as the key can work."""

    wish: dict


@dataclass(frozen=True)
class Handshake:
    """The signal drops out, as it does when an HDMI source changes its format."""

    seconds: float


@dataclass(frozen=True)
class PlugIn:
    """The plug of a projector in standby has just been switched on."""

    boot_time: float
    """Seconds for which the projector is deaf."""


@dataclass(frozen=True)
class Pause:
    """Time passes."""

    seconds: float


@dataclass(frozen=True)
class Episode:
    """A few steps in quick succession, followed by minutes in which nothing is done."""

    scripted: bool
    """A script waits for each call, and all share one context. A person taps away."""
    steps: list
    rest: float


@dataclass(frozen=True)
class Conditions:
    """The ways in which a projector can be slow, and still count as healthy."""

    reply_time: float | None
    slow_lamp: bool
    slow_signal: bool
    lossy: bool

    def __str__(self):
        named = {
            f"replies after {self.reply_time} s": self.reply_time,
            "a slow lamp": self.slow_lamp,
            "a signal that takes 12 s": self.slow_signal,
            "5 % of replies lost": self.lossy,
        }
        return ", ".join(text for text, holds in named.items() if holds) or "no delays"


@dataclass(frozen=True)
class Story:
    """One whole evening."""

    seed: int
    room: Room
    conditions: Conditions
    starts_on: bool
    stored_scenes: list[Scene]
    episodes: list[Episode]
