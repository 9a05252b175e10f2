"""A projector model: a table of settings and remote keys."""

from collections.abc import Collection, Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from enum import StrEnum
from functools import cached_property
from typing import Any, Literal, Self

from .doubles import mark_doubles
from .names import choose, find, suggest_nearest
from .power import PowerState
from .sections import menu_order, section_of
from .settings import Choice, Faults, Keep, Setting, Toggle, Value

POWER = Toggle("power", entity=False, in_standby=True, backup=Keep.NEVER)
POWER_STATE = Choice(
    "power_state",
    options={state.value: state for state in PowerState},
    writable=False,
    entity=False,
    in_standby=True,
)
INPUT = "input"
PICTURE_MODE = "picture_mode"
VIDEO_MEMORY = "video_memory"
"""What some models have in place of a picture mode. Each value names its memory."""
NAMEPLATE = ("model_name", "serial_number", "mac_address", "firmware")
"""The readings that describe the unit, and so are read only once."""

type Parity = Literal["none", "even", "odd"]


class Evidence(StrEnum):
    """How well a model's table is known."""

    MANUAL = "manual"
    TWO_SOURCES = "two_sources"
    ONE_SOURCE = "one_source"
    GUESSED = "guessed"


@dataclass(frozen=True)
class Key:
    """A key of the remote control, which the driver presses."""

    name: str
    _: KW_ONLY
    item: Any = None
    unconfirmed: bool = False


@dataclass(frozen=True, kw_only=True)
class Shortcut(Key):
    """A key that writes, runs or steps a setting."""

    setting: str
    value: Value = None
    step: int = 0
    """1 or -1, to step a level in place of writing `value`."""


POWER_KEYS = (
    Shortcut("power_on", setting=POWER.key, value=True),
    Shortcut("power_off", setting=POWER.key, value=False),
)


@dataclass(frozen=True, kw_only=True, eq=False)
class Model:
    """Everything that differs between two projectors with the same driver."""

    id: str
    maker: str
    name: str
    protocol: str
    evidence: Evidence
    rows: tuple[Setting, ...]
    """Of two rows with one key the later counts, so a model can amend its family."""
    remote: tuple[Key, ...] = ()
    baudrates: tuple[int, ...] = ()
    """The factory setting comes first. None at all means no serial port."""
    parity: Parity | None = None
    """That of its serial port, if it is not the usual one of its protocol."""
    reply_pause: float = 0.0
    """The seconds of silence that it needs after each reply."""
    networked: bool = True
    """False if it has no network port, though its protocol knows one."""
    other_names: tuple[str, ...] = ()
    """Projectors that this table serves, for people who look for theirs by name."""
    name_pattern: str | None = None
    """Matches the folded names of more of them, where no model has that very name."""
    network_standby: str = "Standby Mode"
    """The menu item that keeps it on the network in standby."""
    assumed_state: bool = False
    """Power cannot be read, so the last command stands in for it."""
    survey: bool = False
    """The table may list more than the unit has, so each row is tried once."""
    backup_context: tuple[str, ...] = (INPUT,)
    """The settings that say which input or signal a backup belongs to."""
    backup_context_optional: tuple[str, ...] = ()
    """More of them, which a backup of the first release lacks."""
    permanent_with: str | None = None
    """The remote key that must be pressed for restored values to last."""
    backup_conditions: Mapping[str, Value] = field(default_factory=dict)
    """What must be true of the projector while a backup is saved or restored."""
    traits: Any = None
    """Whatever else its driver needs to know."""

    def __post_init__(self) -> None:
        latest = tuple({row.key: row for row in self.rows}.values())
        object.__setattr__(self, "rows", latest)

    @property
    def label(self) -> str:
        """The name that people pick it by."""
        return f"{self.maker} {self.name}"

    @cached_property
    def settings(self) -> Mapping[str, Setting]:
        """Every row by its key."""
        return {row.key: row for row in (POWER, POWER_STATE, *self.rows)}

    @cached_property
    def keys(self) -> Mapping[str, Key]:
        """Every key by its name."""
        power = (replace(key, unconfirmed=self.assumed_state) for key in POWER_KEYS)
        return {key.name: key for key in (*self.remote, *power)}

    @cached_property
    def fault_keys(self) -> tuple[str, ...]:
        """The rows that tell its owner what is wrong with it."""
        return tuple(r.key for r in self.rows if isinstance(r, Faults) and r.entity)

    def setting(self, typed: object) -> Setting:
        """Return the row that someone means."""
        key = choose(typed, self.settings, "unknown_setting", suggest_nearest)
        return self.settings[key]

    def key(self, typed: object) -> Key:
        """Return the remote key that someone means."""
        if "enter" in self.keys and find(typed, ["ok"]):
            return self.keys["enter"]
        return self.keys[choose(typed, self.keys, "unknown_key", suggest_nearest)]

    @cached_property
    def _ancestors(self) -> dict[str, frozenset[str]]:
        return {}

    def ancestors(self, key: str) -> frozenset[str]:
        """Return every setting that a setting depends on, however indirectly."""
        if key in self._ancestors:
            return self._ancestors[key]
        found: set[str] = set()
        waiting = [key]
        while waiting:
            for parent in self.settings[waiting.pop()].parents:
                if parent in self.settings and parent not in found:
                    found.add(parent)
                    waiting.append(parent)
        return self._ancestors.setdefault(key, frozenset(found))

    def without(self, keys: Collection[str]) -> Self:
        """Return the model less some settings, and less their shortcuts."""
        return replace(
            self,
            rows=tuple(row for row in self.rows if row.key not in keys),
            remote=tuple(
                key
                for key in self.remote
                if not (isinstance(key, Shortcut) and key.setting in keys)
            ),
        )

    def describe(self) -> dict[str, Any]:
        """Return the whole table as plain data, with the rows in menu order."""
        settings = {
            row.key: {**row.describe(), "section": section_of(row).value}
            for row in sorted(self.settings.values(), key=menu_order)
        }
        mark_doubles(self.settings, settings)
        if self.assumed_state:
            del settings[POWER_STATE.key]
            settings[POWER.key] |= {"readable": False, "unconfirmed": True}
        return {
            "model": self.id,
            "name": self.label,
            "evidence": self.evidence.value,
            "settings": settings,
            "keys": list(self.keys),
            "unconfirmed_keys": [k.name for k in self.keys.values() if k.unconfirmed],
        }
