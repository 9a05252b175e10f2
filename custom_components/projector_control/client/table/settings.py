"""The kinds of row in a model's table.

A row turns what people type into a value (`parse`), a value into the code that its
driver sends (`encode`), and a code that its driver read into a value (`decode`).
"""

from abc import ABC
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from enum import Enum, auto
import math
import re
from typing import Any, ClassVar, override

from ..errors import BadValueError
from .names import choose, find, find_numbered, quote

type Value = bool | int | float | str | list[Any] | dict[str, Any] | None
type Arguments = Mapping[str, Value]
"""The parsed arguments that someone gave, which need not be all."""

type Code = Any
"""A value in the protocol's own terms."""

HOURS = "h"

_TRUE = ("on", "true", "yes", "1")
_FALSE = ("off", "false", "no", "0")
_WINDOW = 64


class Keep(Enum):
    """What a backup does with a setting."""

    RESTORE = auto()
    """Saved and restored, if it can be both read and written."""
    SAVE_ONLY = auto()
    NEVER = auto()


@dataclass(frozen=True)
class Setting(ABC):
    """One row of a manual."""

    kind: ClassVar[str]

    key: str
    _: KW_ONLY
    item: Any = None
    """Where the protocol keeps it. Only the driver looks at this."""
    readable: bool = True
    writable: bool = True
    entity: bool = True
    in_standby: bool = False
    """It can be read with the lamp off."""
    guarded: bool = False
    """Writing it erases data, can harm the projector or can cut it off."""
    service: bool = False
    """It suits one unit alone, as a panel alignment does. A backup treats every
    guarded row so too, and copies neither to another unit unasked."""
    unconfirmed: bool = False
    private: bool = False
    """It identifies the unit or its network, so diagnostics leave it out."""
    secret: bool = False
    """Private, and only an administrator may read it."""
    network_only: bool = False
    backup: Keep = Keep.RESTORE
    depends_on: tuple[str, ...] = ()
    """The settings whose change can change this one."""
    limited_by: tuple[str, ...] = ()
    """The settings that decide which values it takes, and so are restored first.
    Unlike those in `depends_on`, they do not pick another copy of it."""
    arguments: tuple[Choice | Level, ...] = ()
    """What picks one of its copies. An argument that is left out takes the present
    value of the setting with the same key."""
    same_as: str | None = None
    """Another row that reaches all that this one does, and is the one to show."""
    field_of: tuple[str, str] | None = None
    """The keys of a record and of its field that hold this value too. This row is
    shown in place of that field."""

    @property
    def hidden(self) -> bool:
        """Whether its value must stay out of logs and diagnostics."""
        return self.private or self.secret

    @property
    def parents(self) -> tuple[str, ...]:
        """The keys that decide which value it has just now."""
        return (*self.depends_on, *(argument.key for argument in self.arguments))

    def parse(self, typed: object) -> Value:
        """Check what someone typed, and return it in its usual form."""
        raise BadValueError("read_only", setting=self.key)

    def encode(self, value: Any) -> Code:
        """Return the code of a parsed value."""
        return value

    def decode(self, code: Code) -> Value:
        """Return the value of a code, or None if the table does not list it."""
        value: Value = code
        return value

    def describe(self) -> dict[str, Any]:
        """Say what it is and what it takes."""
        flags = ("guarded", "unconfirmed", "network_only")
        description = {
            "kind": self.kind,
            "readable": self.readable,
            "writable": self.writable,
            **{flag: True for flag in flags if getattr(self, flag)},
            **self.limits(),
        }
        if self.arguments:
            description["arguments"] = _limits_of(self.arguments)
        return description

    def limits(self) -> dict[str, Any]:
        """Describe the values that it can have."""
        return {}


def _limits_of(parts: Sequence[Setting]) -> dict[str, Any]:
    return {part.key: {"kind": part.kind, **part.limits()} for part in parts}


@dataclass(frozen=True, kw_only=True)
class Toggle(Setting):
    """On or off."""

    kind = "toggle"

    on: Code = 1
    off: Code = 0

    @override
    def parse(self, typed: object) -> bool:
        # Folding would read "-1" as "1".
        word = str(typed).strip().lower()
        if word not in _TRUE + _FALSE:
            raise BadValueError(
                "unknown_option", setting=self.key, value=quote(typed), valid="on, off"
            )
        return word in _TRUE

    @override
    def encode(self, value: bool) -> Code:
        return self.on if value else self.off

    @override
    def decode(self, code: Code) -> bool | None:
        return code == self.on if code in (self.on, self.off) else None


@dataclass(frozen=True, kw_only=True)
class Choice(Setting):
    """One of several named options."""

    kind = "choice"

    options: Mapping[str, Code]
    only_reported: tuple[str, ...] = ()
    """The options that follow from other settings, and have no command."""
    unlisted: tuple[str, ...] = ()
    """The options that are taken but not offered, as the unit seems to lack them."""

    @override
    def parse(self, typed: object) -> str:
        meant = find_numbered(typed, self.options) or typed
        name = choose(meant, self.options, "unknown_option", setting=self.key)
        if name in self.only_reported:
            raise BadValueError("only_reported", setting=self.key, value=name)
        return name

    @override
    def encode(self, value: str) -> Code:
        return self.options[value]

    @override
    def decode(self, code: Code) -> str | None:
        return next((name for name, own in self.options.items() if own == code), None)

    @override
    def limits(self) -> dict[str, Any]:
        limits = {"options": [o for o in self.options if o not in self.unlisted]}
        if self.only_reported:
            limits["only_reported"] = list(self.only_reported)
        return limits


@dataclass(frozen=True, kw_only=True)
class Level(Setting):
    """A whole number in a range."""

    kind = "level"

    maximum: int
    minimum: int = 0
    step: int = 1
    unit: str | None = None
    or_zero: bool = False
    """Zero is allowed too, though it is below the minimum."""
    range_guessed: bool = False
    """No source gives its range, so the projector's may be another."""

    def bounds(self, present: Value = None) -> tuple[int, int]:
        """Return the range of its slider."""
        return self.minimum, self.maximum

    @property
    def allowed(self) -> tuple[int, int]:
        """The lowest and the highest value that may be asked for."""
        return self.minimum, self.maximum

    def check(self, number: int, present: Value = None) -> int:
        """Refuse a number that is not allowed."""
        low, high = self.allowed
        if not (low <= number <= high or (self.or_zero and not number)):
            raise BadValueError(
                "out_of_range",
                setting=self.key,
                value=quote(number),
                minimum=low,
                maximum=high,
            )
        if (number - low) % self.step:
            raise BadValueError(
                "off_step", setting=self.key, value=number, step=self.step, minimum=low
            )
        return number

    def whole_number(self, typed: object) -> int:
        """Read 50, 50.0 or "50"."""
        try:
            number = float(str(typed).replace("\N{MINUS SIGN}", "-"))
        except ValueError:
            number = math.nan
        if not number.is_integer():
            raise BadValueError("not_a_number", setting=self.key, value=quote(typed))
        return int(number)

    @override
    def parse(self, typed: object) -> int:
        return self.check(self.whole_number(typed))

    @override
    def decode(self, code: Code) -> int | None:
        listed = isinstance(code, int) and self.minimum <= code <= self.maximum
        return code if listed or (self.or_zero and code == 0) else None

    @override
    def limits(self) -> dict[str, Any]:
        limits: dict[str, Any] = {"minimum": self.minimum, "maximum": self.maximum}
        if self.step != 1:
            limits["step"] = self.step
        if self.or_zero:
            limits["or_zero"] = True
        if self.range_guessed:
            limits["range_guessed"] = True
        if self.unit:
            limits["unit"] = self.unit
        return limits


@dataclass(frozen=True, kw_only=True)
class SteppedLevel(Level):
    """A level that only moves up or down by one, and whose true range is unknown."""

    minimum: int = -_WINDOW
    maximum: int = _WINDOW
    range_guessed: bool = True

    @override
    def bounds(self, present: Value = None) -> tuple[int, int]:
        """Return the assumed range, or a window around a value outside it."""
        if not isinstance(present, int) or self.minimum <= present <= self.maximum:
            return self.minimum, self.maximum
        middle = round(present / _WINDOW) * _WINDOW
        return middle - 2 * _WINDOW, middle + 2 * _WINDOW

    @property
    @override
    def allowed(self) -> tuple[int, int]:
        """All that its two bytes can hold, since only the projector knows the ends."""
        return -0x8000, 0x7FFF

    @override
    def decode(self, code: Code) -> int:
        return int(code)

    @override
    def limits(self) -> dict[str, Any]:
        return {**super().limits(), "stepped": True}


@dataclass(frozen=True, kw_only=True)
class Text(Setting):
    """Words, or anything else that is written out, such as an address."""

    kind = "text"

    pattern: str
    example: str

    @override
    def parse(self, typed: object) -> str:
        text = str(typed)
        if not isinstance(typed, str | int) or not re.fullmatch(self.pattern, text):
            # The text is not repeated, since it may be a secret.
            raise BadValueError(
                "bad_text", setting=self.key, pattern=self.pattern, example=self.example
            )
        return text

    @override
    def limits(self) -> dict[str, Any]:
        return {"pattern": self.pattern, "example": self.example}


@dataclass(frozen=True, kw_only=True)
class Reading(Setting):
    """Something that the projector measures or knows about itself."""

    kind = "reading"

    writable: bool = False
    unit: str | None = None
    convert: Callable[[Code], Value] | None = None

    @override
    def decode(self, code: Code) -> Value:
        return self.convert(code) if self.convert else super().decode(code)

    @override
    def limits(self) -> dict[str, Any]:
        return {"unit": self.unit} if self.unit else {}


@dataclass(frozen=True, kw_only=True)
class Faults(Setting):
    """What is wrong with the projector, as a list of names.

    The driver returns a list of codes, empty when all is well.
    """

    kind = "faults"

    options: Mapping[str, Code]
    writable: bool = False
    in_standby: bool = True

    @override
    def decode(self, code: Sequence[Code]) -> list[str]:
        names = {own: name for name, own in self.options.items()}
        return [names.get(each, f"code_{each}") for each in code]

    @override
    def limits(self) -> dict[str, Any]:
        return {"options": list(self.options)}


@dataclass(frozen=True, kw_only=True)
class Action(Setting):
    """Something that is run, and has no value."""

    kind = "action"

    readable: bool = False

    @override
    def parse(self, typed: object) -> None:
        # `value: false` must not run a reset.
        if typed not in (None, "") and find(typed, _TRUE) is None:
            raise BadValueError("takes_no_value", setting=self.key)


@dataclass(frozen=True, kw_only=True)
class Record(Setting):
    """Named fields that travel together. Its value and its code are mappings."""

    kind = "record"

    fields: tuple[Setting, ...]
    entity: bool = False

    @property
    def _by_key(self) -> dict[str, Setting]:
        return {field.key: field for field in self.fields}

    @override
    def parse(self, typed: object) -> dict[str, Value]:
        """Check the fields that are given, which need not be all."""
        fields = self._by_key
        if not isinstance(typed, Mapping) or not typed:
            raise BadValueError(
                "needs_fields", setting=self.key, valid=", ".join(fields)
            )
        named = {
            choose(name, fields, "unknown_field", setting=self.key): value
            for name, value in typed.items()
        }
        return {key: fields[key].parse(value) for key, value in named.items()}

    @override
    def encode(self, value: Mapping[str, Value]) -> dict[str, Code]:
        fields = self._by_key
        return {key: fields[key].encode(part) for key, part in value.items()}

    @override
    def decode(self, code: Mapping[str, Code]) -> dict[str, Value]:
        fields = self._by_key
        return {key: fields[key].decode(part) for key, part in code.items()}

    @override
    def limits(self) -> dict[str, Any]:
        return {"fields": _limits_of(self.fields)}


def holds(present: Value, wanted: Value) -> bool:
    """Whether a value is the wanted one; for a record, in the fields wanted."""
    if isinstance(present, dict) and isinstance(wanted, dict):
        return all(present.get(key) == part for key, part in wanted.items())
    return present == wanted


def is_counter(setting: Setting) -> bool:
    """Whether it counts hours, which stay true while the lamp is off."""
    return isinstance(setting, Reading) and setting.unit == HOURS
