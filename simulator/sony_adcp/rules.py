"""Which lines a command table never accepts, whatever the projector's state."""

from ipaddress import IPv4Address
import re

from .commands import GRIDS, LAST_POSITION, Command, Type
from .syntax import Form, Line

_SETTING = {Form.QUERY, Form.RANGE, Form.SET}
_FORMS = {
    Type.SYSTEM_CHOICE: {Form.SET, Form.RANGE},
    Type.STATUS: {Form.QUERY},
    Type.ADDRESS: _SETTING,
    Type.CHOICE: {*_SETTING, Form.RESET},
    Type.NUMBER: {*_SETTING, Form.RESET, Form.RELATIVE},
    Type.ACTION: {Form.RUN},
    Type.KEY: {Form.SET},
    Type.PATTERN: _SETTING,
    Type.POSITION: {Form.QUERY, Form.RANGE, Form.SET_POINTS},
    Type.COLOR_GAMUT: {Form.QUERY_POINTS},
    **{type_: {Form.QUERY_POINTS, Form.SET_POINTS, Form.APPLY} for type_ in GRIDS},
}
_POSITION = re.compile(r"\[(\d+),(\d+)\]")


def _forms(command: Command) -> set[Form]:
    if command.word == "ipv4_set_method":
        return _SETTING
    if command.type is Type.ACTION and command.choices:
        return {Form.SET}
    return _FORMS[command.type]


def objection(command: Command | None, line: Line) -> str | None:
    """Return the error word for a line that can never be right."""
    if command is None:
        return "err_cmd"
    if line.form is Form.MALFORMED or (line.target and not command.targets):
        return "err_option"
    if line.target not in (command.targets or (None,)):
        return "err_cmd"
    if line.form is not Form.INFO and line.form not in _forms(command):
        unreadable = line.form is Form.QUERY and command.type is not Type.KEY
        return "err_cmd" if unreadable else "err_option"
    if line.form is Form.SET_POINTS and command.type is Type.POSITION:
        return _position_objection(line)
    return _value_objection(command, line) if line.form is Form.SET else None


def _value_objection(command: Command, line: Line) -> str | None:
    if command.type is Type.NUMBER and isinstance(line.value, int):
        return None if line.value in command.span(line.target) else "err_val"
    if command.type is Type.ADDRESS:
        return _address_objection(command, str(line.value))
    if line.value in command.choices:
        return None
    # A real unit answers so about an input that it lacks.
    if command.word == "input" and isinstance(line.value, str):
        return "err_cmd"
    return "err_option"


def _address_objection(command: Command, text: str) -> str | None:
    lowest, highest = map(IPv4Address, command.addresses)
    try:
        return None if lowest <= IPv4Address(text) <= highest else "err_val"
    except ValueError:
        return "err_option"


def _position_objection(line: Line) -> str | None:
    match = _POSITION.fullmatch(str(line.value))
    if match is None or line.options:
        return "err_option"
    pairs = zip(match.groups(), LAST_POSITION, strict=True)
    return None if all(int(given) <= last for given, last in pairs) else "err_val"
