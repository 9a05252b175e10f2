"""What a line from the controller means."""

from dataclasses import dataclass
from enum import Enum, auto
import json
import re

from .commands import Value

LONGEST_LINE = 512
END = b"\r\n"

_LINE = re.compile(
    r"(?P<word>\w+)"
    r"(?: --(?!(?:rel|reset|info|range|apply)\b)(?P<target>[\w.]+))?"
    r"(?: (?P<rest>[ -~]+))?\r\n",
    re.ASCII,
)
_NUMBER = re.compile(r"(?P<relative>--rel )?(?P<number>-?\d+)")
_QUOTED = re.compile(r'"([^"]*)"')
_TARGET_LAST = re.compile(r"\? --([\w.]+) --info", re.ASCII)
_POINTS = re.compile(
    r"(?P<value>\?|--reset|(?:--rel=)?[-\d,\[\]]+)(?P<options>(?: --\w+=\S+)*)"
)


class Form(Enum):
    """What a line asks of its command."""

    QUERY = auto()
    RANGE = auto()
    INFO = auto()
    SET = auto()
    RELATIVE = auto()
    RESET = auto()
    RUN = auto()
    QUERY_POINTS = auto()
    SET_POINTS = auto()
    APPLY = auto()
    MALFORMED = auto()


_FIXED_FORMS = {
    "?": Form.QUERY,
    "? --range": Form.RANGE,
    "? --info": Form.INFO,
    "--reset": Form.RESET,
    "--apply": Form.APPLY,
    None: Form.RUN,
}
_BARE_FORMS = {"--range": Form.RANGE, "--info": Form.INFO}


@dataclass(frozen=True)
class Line:
    """One line, taken apart."""

    word: str
    form: Form
    target: str | None = None
    value: Value = ""
    options: tuple[tuple[str, str], ...] = ()
    """Each `--name=value` that selects points of a grid."""
    target_last: bool = False
    bare: bool = False
    """It is a question without the question mark."""

    @property
    def asks(self) -> bool:
        """Whether the line is a question, which changes nothing."""
        return self.form in (Form.QUERY, Form.QUERY_POINTS, Form.RANGE, Form.INFO)


def compact(value: object) -> str:
    """Write a reply's JSON as a projector does, without spaces."""
    return json.dumps(value, separators=(",", ":"))


def parse(frame: bytes) -> Line:
    """Take a line apart, its CR LF included."""
    match = _LINE.fullmatch(frame.decode("latin-1"))
    if match is None or len(frame) > LONGEST_LINE:
        return Line("malformed", Form.MALFORMED)
    word, target, rest = match.group("word", "target", "rest")
    if rest in _FIXED_FORMS:
        return Line(word, _FIXED_FORMS[rest], target)
    if rest in _BARE_FORMS:
        return Line(word, _BARE_FORMS[rest], target, bare=True)
    if target is None and (last := _TARGET_LAST.fullmatch(rest)):
        return Line(word, Form.INFO, last[1], target_last=True)
    if quoted := _QUOTED.fullmatch(rest):
        return Line(word, Form.SET, target, quoted[1])
    if numeric := _NUMBER.fullmatch(rest):
        form = Form.RELATIVE if numeric["relative"] else Form.SET
        return Line(word, form, target, int(numeric["number"]))
    if points := _POINTS.fullmatch(rest):
        form = Form.QUERY_POINTS if points["value"] == "?" else Form.SET_POINTS
        options = re.findall(r"--(\w+)=(\S+)", points["options"])
        return Line(word, form, target, points["value"], tuple(options))
    return Line(word, Form.MALFORMED)
