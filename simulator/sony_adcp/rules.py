"""Which lines a command table never accepts, whatever the projector's state."""

from .commands import Command, Type
from .syntax import Form, Line

_FORMS = {
    Type.SYSTEM_CHOICE: {Form.SET, Form.RANGE},
    Type.STATUS: {Form.QUERY, Form.RANGE},
    Type.CHOICE: {Form.QUERY, Form.RANGE, Form.SET, Form.RESET},
    Type.NUMBER: {Form.QUERY, Form.RANGE, Form.SET, Form.RESET, Form.RELATIVE},
    Type.ACTION: {Form.RUN},
    Type.KEY: {Form.SET, Form.RANGE},
}


def objection(command: Command | None, line: Line) -> str | None:
    """Return the error word for a line that can never be right."""
    if command is None:
        return "err_cmd"
    if line.form is Form.MALFORMED:
        return "err_option"
    if line.target not in (command.targets or (None,)):
        return "err_cmd"
    if line.form is not Form.INFO and line.form not in _FORMS[command.type]:
        return "err_cmd" if line.form is Form.QUERY else "err_option"
    if line.form is Form.RANGE and command.type is Type.STATUS and not command.choices:
        return "err_option"
    return _value_objection(command, line) if line.form is Form.SET else None


def _value_objection(command: Command, line: Line) -> str | None:
    if command.type is Type.NUMBER and isinstance(line.value, int):
        return None if line.value in command.span(line.target) else "err_val"
    if line.value in command.choices:
        return None
    # A real unit answers so about an input that it lacks.
    if command.word == "input" and isinstance(line.value, str):
        return "err_cmd"
    return "err_option"
