"""ADCP's lines: commands out, and `ok`, an error word or JSON back."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum
from hashlib import sha256
import json
import re
from typing import Any

from ...errors import (
    BadValueError,
    NotNowError,
    NotSupportedError,
    ProjectorError,
    UnauthorizedError,
)
from ...transport.stream import LONGEST_INPUT

END = b"\r\n"
NO_PASSWORD = b"NOKEY"
LONGEST_COMMAND = 512
# The list of keys is far longer than a command may be. The bound stays below what a
# line keeps, so that the tail of an endless reply is never taken for a whole one.
LONGEST_REPLY = LONGEST_INPUT * 3 // 4
WORD = re.compile(r"[A-Za-z0-9_.:/+ -]{1,48}")
"""What may stand between quotes. Nothing in it can end a value or a line."""


class Ok:
    """The reply to a command, which is not JSON."""


type Shape = type | tuple[type, ...]
"""The types that a reply may have."""

JSON: Shape = (str, int, float, list, dict)

_PRINTABLE = bytes(range(0x20, 0x7F))
_GREETING = re.compile(rb"NOKEY|[0-9A-Za-z]{8,64}")
_REFUSAL = re.compile(rb"err_(?!.*err_)[a-z0-9_]{1,32}")
_RESTART = re.compile(rb"(.+)(?=\1)")
_ERRORS: dict[bytes, tuple[type[ProjectorError], str]] = {
    b"err_cmd": (NotSupportedError, "not_supported"),
    b"err_option": (BadValueError, "option_refused"),
    b"err_val": (BadValueError, "value_refused"),
    b"err_inactive": (NotNowError, "not_now"),
    b"err_auth": (UnauthorizedError, "wrong_password"),
    b"err_internal1": (ProjectorError, "internal_error"),
    b"err_internal2": (ProjectorError, "internal_error"),
}


class Question(Enum):
    """What can be asked about a command, and how that is written."""

    VALUE = "{word}{target} ?"
    RANGE = "{word}{target} ? --range"
    INFO = "{word}{target} ? --info"
    INFO_TARGET_LAST = "{word} ?{target} --info"


@dataclass(frozen=True)
class Command:
    """A command word, and the target that goes straight after it."""

    word: str
    target: str | None = None
    value_is_target: bool = False
    """It is written as `word --value`. `target` then only serves to ask about it."""
    selector: str | None = None
    """It is read as `word ? --selector=target`."""
    needs: str | None = field(default=None, compare=False)
    """The head of a command without which no unit has this one."""

    @property
    def head(self) -> str:
        """What every line about it starts with."""
        return f"{self.word} --{self.target}" if self.target else self.word

    def question(self, question: Question = Question.VALUE) -> bytes:
        """Ask for the value, or about the values that it takes."""
        if self.selector and self.target:
            return frame(f"{self.word} ? --{self.selector}={self.target}")
        target = f" --{self.target}" if self.target else ""
        return frame(question.value.format(word=self.word, target=target))

    def order(self, value: str | int | tuple[int, int] | None) -> bytes:
        """Set a word, a number or a position, or run the command."""
        if value is None:
            return frame(self.head)
        if isinstance(value, int):
            return frame(f"{self.head} {value:d}")
        if isinstance(value, tuple):
            return frame(f"{self.head} [{value[0]:d},{value[1]:d}]")
        if not WORD.fullmatch(value):
            raise BadValueError
        if self.value_is_target:
            return frame(f"{self.word} --{value}")
        return frame(f'{self.head} "{value}"')


def frame(text: str) -> bytes:
    """Make exactly one line of a text."""
    fits = 0 < len(text) <= LONGEST_COMMAND - len(END)
    if not (fits and text.isascii() and text.isprintable()):
        raise BadValueError("bad_raw_line", example="power_status ?")
    return text.encode() + END


def login(nonce: bytes, password: str) -> bytes:
    """Answer a greeting with the proof of the password."""
    return frame(sha256(nonce + password.encode(errors="replace")).hexdigest())


def _lines(received: bytes) -> Iterator[bytes]:
    """Yield each whole line, less the stray bytes before it."""
    for line in received.split(END)[:-1]:
        if len(line) <= LONGEST_REPLY:
            yield line[len(line.rstrip(_PRINTABLE)) :]


def _restarted(line: bytes) -> bytes | None:
    """Return what a line says if it broke off and began again."""
    match = _RESTART.match(line)
    return line[match.end() :] if match else None


def may_have_restarted(reply: bytes) -> bool:
    """Whether a number such as 55 could be a clipped 5 followed by a whole one."""
    return reply.isdigit() and _restarted(reply) is not None


def _answers(line: bytes, shape: Shape) -> bool:
    if _REFUSAL.fullmatch(line):
        return True
    if line.lower() == b"ok":
        return issubclass(Ok, shape)
    try:
        return isinstance(json.loads(line), shape)
    except ValueError, RecursionError:
        return False


def find_greeting(received: bytes) -> bytes | None:
    """Return the nonce, or the word that stands for no password."""
    return next(filter(_GREETING.fullmatch, _lines(received)), None)


def find_reply(shape: Shape, received: bytes) -> bytes | None:
    """Return the first line that can be the reply. Only its shape can tell."""
    for line in _lines(received):
        for candidate in (line, _restarted(line)):
            if candidate and _answers(candidate, shape):
                return candidate
    return None


def check(reply: bytes) -> None:
    """Raise the error that a reply reports."""
    if _REFUSAL.fullmatch(reply):
        kind, key = _ERRORS.get(reply, (ProjectorError, "unknown_refusal"))
        raise kind(key, code=reply.decode())


def content(reply: bytes) -> Any:
    """Return the answer to a question."""
    return json.loads(reply)
