"""What a line from the controller means."""

from dataclasses import dataclass
from enum import Enum, auto
import re

from .commands import Value

LONGEST_LINE = 512
END = b"\r\n"

_LINE = re.compile(
    r"(?P<word>\w+)"
    r"(?: --(?!(?:rel|reset|info|range)\b)(?P<target>[\w.]+))?"
    r"(?: (?P<rest>[ -~]+))?\r\n",
    re.ASCII,
)
_NUMBER = re.compile(r"(?P<relative>--rel )?(?P<number>-?\d+)")
_QUOTED = re.compile(r'"([^"]*)"')


class Form(Enum):
    """What a line asks of its command."""

    QUERY = auto()
    RANGE = auto()
    INFO = auto()
    SET = auto()
    RELATIVE = auto()
    RESET = auto()
    RUN = auto()
    MALFORMED = auto()


_FIXED_FORMS = {
    "?": Form.QUERY,
    "? --range": Form.RANGE,
    "? --info": Form.INFO,
    "--reset": Form.RESET,
    None: Form.RUN,
}


@dataclass(frozen=True)
class Line:
    """One line, taken apart."""

    word: str
    form: Form
    target: str | None = None
    value: Value = ""

    @property
    def asks(self) -> bool:
        """Whether the line is a question, which changes nothing."""
        return self.form in (Form.QUERY, Form.RANGE, Form.INFO)


def parse(frame: bytes) -> Line:
    """Take a line apart, its CR LF included."""
    match = _LINE.fullmatch(frame.decode("latin-1"))
    if match is None or len(frame) > LONGEST_LINE:
        return Line("malformed", Form.MALFORMED)
    word, target, rest = match.group("word", "target", "rest")
    if rest in _FIXED_FORMS:
        return Line(word, _FIXED_FORMS[rest], target)
    if quoted := _QUOTED.fullmatch(rest):
        return Line(word, Form.SET, target, quoted[1])
    if numeric := _NUMBER.fullmatch(rest):
        form = Form.RELATIVE if numeric["relative"] else Form.SET
        return Line(word, form, target, int(numeric["number"]))
    return Line(word, Form.MALFORMED)
