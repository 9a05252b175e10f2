"""The standard's commands, and what a line from the controller means."""

from dataclasses import dataclass
import re

END = b"\r"
ASK_FOR_SHA256 = b"PJLINK 2\r"
# SHA-256's random number and digest, the header, the longest parameter, and CR.
LONGEST_LINE = 96 + 7 + 128 + 1

_LINE = re.compile(
    r"(?P<proof>[0-9a-fA-F]{96}|[0-9a-fA-F]{32})?"
    r"%(?P<level>\d)(?P<word>[A-Z0-9]{4}) (?P<parameter>[ -~]{0,128})\r",
    re.ASCII,
)
_ASK = r"\?"
_ANY_INPUT = "[1-6][1-9A-Z]"
_PARAMETERS = {
    (1, "POWR"): rf"{_ASK}|[01]",
    (1, "INPT"): rf"{_ASK}|[1-5][1-9]",
    (1, "AVMT"): rf"{_ASK}|[1-3][01]",
    (2, "INPT"): f"{_ASK}|{_ANY_INPUT}",
    (2, "INNM"): _ASK + _ANY_INPUT,
    (2, "FREZ"): rf"{_ASK}|[01]",
    (2, "SVOL"): "[01]",
    (2, "MVOL"): "[01]",
    **{
        (level, word): _ASK
        for level, words in (
            (1, "INST ERST LAMP NAME INF1 INF2 INFO CLSS"),
            (2, "INST SNUM SVER IRES RRES FILT RLMP RFIL"),
        )
        for word in words.split()
    },
}
_ITEMS = {
    "POWR": "power",
    "INPT": "input",
    "INST": "inputs",
    "AVMT": "picture_mute",
    "ERST": "error",
    "LAMP": "lamp_hours",
    "NAME": "name",
    "INF1": "maker",
    "INF2": "model",
    "INFO": "other_info",
    "CLSS": "class",
    "SNUM": "serial_number",
    "SVER": "firmware",
    "INNM": "input_name",
    "IRES": "resolution",
    "RRES": "recommended_resolution",
    "FILT": "filter_hours",
    "RLMP": "lamp_part",
    "RFIL": "filter_part",
    "SVOL": "volume",
    "MVOL": "microphone_volume",
    "FREZ": "freeze",
}


@dataclass(frozen=True)
class Line:
    """One command, taken apart."""

    proof: str
    """The digest before the command, with SHA-256's random number."""
    level: int
    word: str
    parameter: str

    @property
    def asks(self) -> bool:
        """Whether the line is a question, which changes nothing."""
        return self.parameter.startswith("?")

    @property
    def item(self) -> str:
        """The name in `peek`, `poke` and the record of requests."""
        if self.word == "AVMT" and self.parameter in ("20", "21"):
            return "mute"
        return _ITEMS.get(self.word, f"unknown_{self.word}")

    @property
    def objection(self) -> str | None:
        """The error for a line that is wrong on every projector."""
        pattern = _PARAMETERS.get((self.level, self.word))
        if pattern is None:
            return "ERR1"
        return None if re.fullmatch(pattern, self.parameter) else "ERR2"


def parse(frame: bytes) -> Line | None:
    """Take a line apart, its CR included. Return None if it is no command."""
    match = _LINE.fullmatch(frame.decode("latin-1"))
    if match is None:
        return None
    return Line(
        match["proof"] or "", int(match["level"]), match["word"], match["parameter"]
    )
