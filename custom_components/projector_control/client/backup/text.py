"""Reading a pasted backup, as its writer meant it and within limits.

YAML's own rules make 050 the number 40 and let a repeated key win in silence, so only
its parser is used. What is not plainly a number stays text, for the row to read.
"""

from collections.abc import Iterable, Mapping
from contextlib import suppress
import json
import re
from typing import Any

import yaml

from ..errors import BadValueError
from ..table.names import quote

_MEGABYTE = 2**20
_MOST_LEVELS = 20
_MOST_VALUES = 50_000
_LONGEST_VALUE = 1000

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_WORDS = {
    **dict.fromkeys(("true", "yes"), True),
    **dict.fromkeys(("false", "no"), False),
    **dict.fromkeys(("null", "~", "")),
}
# What forums and word processors make of spaces and quotation marks.
_TYPESET = {
    **dict.fromkeys("\xa0\u2007\u2009\u202f\u3000", " "),
    **dict.fromkeys("\ufeff\u200b", ""),
    **dict.fromkeys("\u201c\u201d\u201e", '"'),
    **dict.fromkeys("\u2018\u2019", "'"),
}
# JSON's way to write an emoji, which YAML does not have.
_SURROGATES = re.compile(r"\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}", re.IGNORECASE)
_UNPRINTABLE = re.compile(
    r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]"
)


class Lined(dict[str, Any]):
    """A mapping that knows on which line of the text each key stood."""

    def __init__(self) -> None:
        super().__init__()
        self.lines: dict[str, int] = {}


def read_pasted(pasted: object) -> object:
    """Return the data in YAML or JSON text, or check data that came as such."""
    if isinstance(pasted, str):
        if len(pasted) > _MEGABYTE:
            raise _too_big()
        pasted = _Builder().build(_plain(pasted))
    check_size(pasted)
    return pasted


def check_size(data: object) -> None:
    """Refuse data that is too deep or too large to look at any closer."""
    waiting, count, size = [(data, 1)], 0, 0
    while waiting:
        part, level = waiting.pop()
        if isinstance(part, Mapping | list | tuple):
            count += len(part)
            if level > _MOST_LEVELS or count > _MOST_VALUES:
                raise _too_big()
            inner = [*part, *part.values()] if isinstance(part, Mapping) else part
            waiting.extend((each, level + 1) for each in inner)
        elif isinstance(part, str):
            size += len(part)
            if len(part) > _LONGEST_VALUE or size > _MEGABYTE:
                raise _too_big()
        elif isinstance(part, int) and part.bit_length() > _LONGEST_VALUE:
            raise _too_big()


def _too_big() -> BadValueError:
    return BadValueError(
        "data_too_big",
        levels=_MOST_LEVELS,
        values=_MOST_VALUES,
        characters=_LONGEST_VALUE,
    )


def _plain(text: str) -> str:
    """Undo what copying does to text. Every line keeps its number."""
    # Between plain quotation marks, typeset ones are part of a name.
    quotes = [mark for mark in "'\"" if mark in text]
    for typeset, plain in _TYPESET.items():
        if plain not in quotes:
            text = text.replace(typeset, plain)
    text = _SURROGATES.sub(lambda pair: json.loads(f'"{pair[0]}"'), text)
    if odd := _UNPRINTABLE.search(text):
        raise BadValueError(
            "backup_not_yaml", line=text.count("\n", 0, odd.start()) + 1
        )
    if "```" in text:
        lines = text.split("\n")
        text = "\n".join("" if s.lstrip().startswith("```") else s for s in lines)
    return text.expandtabs(2)


def _scalar(event: yaml.ScalarEvent) -> object:
    text = event.value
    if len(text) > _LONGEST_VALUE:
        raise _too_big()
    if event.style:
        return text
    if text.lower() in _WORDS:
        return _WORDS[text.lower()]
    if re.fullmatch("0x[0-9a-fA-F]+", text):
        return int(text, 16)
    for kind in (int, float):
        with suppress(ValueError):
            if str(number := kind(text)) == text and text[-1].isdigit():
                return number
    return text


class _Builder:
    """Puts the parser's events together, without recursion."""

    def __init__(self) -> None:
        self._documents: list[object] = []
        self._open: list[Lined | list[object]] = [self._documents]
        self._key: str | None = None
        self._count = 0

    def build(self, text: str) -> object:
        events: Iterable[yaml.Event] = yaml.parse(text, _LOADER)
        try:
            for event in events:
                if isinstance(event, yaml.CollectionEndEvent):
                    self._open.pop()
                elif isinstance(event, yaml.NodeEvent):
                    self._take(event)
        except yaml.MarkedYAMLError as error:
            # A lost indent or an open quotation mark shows only further down.
            last = error.problem_mark.line + 1 if error.problem_mark else 1
            first = self._latest_key_line() or last
            line = f"{first}\N{EN DASH}{last}" if first < last else last
            raise BadValueError("backup_not_yaml", line=line) from error
        return self._documents[0] if self._documents else None

    def _latest_key_line(self) -> int | None:
        """Return where the entry began that the parser was in, or had just left."""
        mappings = (each for each in reversed(self._open) if isinstance(each, Lined))
        return next((max(each.lines.values()) for each in mappings if each.lines), None)

    def _take(self, event: yaml.NodeEvent) -> None:
        line = event.start_mark.line + 1 if event.start_mark else 1
        parent = self._open[-1]
        is_key = isinstance(parent, Lined) and self._key is None
        if (
            # A few aliases can stand for more data than fits in memory.
            isinstance(event, yaml.AliasEvent)
            or getattr(event, "tag", None)
            or (is_key and not isinstance(event, yaml.ScalarEvent))
        ):
            raise BadValueError("backup_not_yaml", line=line)
        if not isinstance(event, yaml.ScalarEvent):
            inner: Lined | list[object]
            inner = Lined() if isinstance(event, yaml.MappingStartEvent) else []
            self._add(inner, line)
            self._open.append(inner)
            if len(self._open) > _MOST_LEVELS + 1:
                raise _too_big()
        elif isinstance(parent, Lined) and is_key:
            if event.value in parent:
                name = quote(event.value[:_LONGEST_VALUE])
                raise BadValueError("backup_repeated", name=name, line=line)
            self._key = event.value
            parent.lines[event.value] = line
        else:
            self._add(_scalar(event), line)

    def _add(self, value: object, line: int) -> None:
        parent = self._open[-1]
        if parent is self._documents and parent:
            if value is None:
                return
            raise BadValueError("backup_not_yaml", line=line)
        if self._count > _MOST_VALUES:
            raise _too_big()
        self._count += 1
        if isinstance(parent, list):
            parent.append(value)
        else:
            parent[str(self._key)], self._key = value, None
