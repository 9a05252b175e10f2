"""The answers to `? --info` and `? --range`, and the ways in which they are asked."""

from collections.abc import Collection
from dataclasses import dataclass

from .commands import LAST_POSITION, Command, Type
from .syntax import Form, Line

_MENU_TYPES = (Type.CHOICE, Type.NUMBER, Type.ACTION)
_WITH_RANGE = (
    Type.SYSTEM_CHOICE,
    Type.CHOICE,
    Type.NUMBER,
    Type.KEY,
    Type.PATTERN,
    Type.POSITION,
)


@dataclass
class Questions:
    """Where Sony's list and a real VPL-VW295ES differ. The defaults are the unit's."""

    target_last: bool = False
    """It takes `cmd ? --target --info`, in place of `cmd --target ? --info`."""
    describes_keys: bool = True
    bare: bool = False
    """Menu items take `cmd --info` and `cmd --range`, as on one page of the list."""

    def understands(self, command: Command, line: Line) -> bool:
        """Say whether a line is put in the way that this firmware wants."""
        if line.form not in (Form.INFO, Form.RANGE):
            return True
        if command.type is Type.KEY and not self.describes_keys:
            return False
        if line.bare != (self.bare and command.type in _MENU_TYPES):
            return False
        has_order = line.form is Form.INFO and line.target and not line.bare
        return not has_order or line.target_last == self.target_last


def describe(command: Command, target: str | None) -> dict[str, object]:
    """Return all that the firmware knows about a command."""
    info: dict[str, object] = {"type": command.type, "version": "1.0"}
    if command.type is Type.ADDRESS:
        info["min"], info["max"] = command.addresses
    elif command.type in _WITH_RANGE:
        info["range"] = allowed(command, target)
    elif command.fields:
        info["range"] = [f"--{name}" for name in command.fields]
    return info


def allowed(
    command: Command, target: str | None, withheld: Collection[str] = ()
) -> object:
    """Return the values that a command takes."""
    match command.type:
        case Type.NUMBER:
            span = command.span(target)
            return {"min": span[0], "max": span[-1]}
        case Type.ADDRESS:
            return dict(zip(("min", "max"), command.addresses, strict=True))
        case Type.POSITION:
            return {"min": [0, 0], "max": LAST_POSITION}
    return [word for word in command.choices if word not in withheld]
