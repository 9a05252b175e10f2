"""Names as people type them."""

from collections import Counter
from collections.abc import Collection, Iterator
from difflib import get_close_matches
import re
import unicodedata

from ..errors import BadValueError

_LONGEST_QUOTE = 60
_NEAR = 0.75
_SIGNS = {"+": "up", "-": "down"}


def fold(name: str) -> str:
    """Drop what people vary freely: case, spaces, punctuation, British spelling."""
    text = unicodedata.normalize("NFKC", name).casefold().strip()
    text = text[:-1] + _SIGNS.get(text[-1:], text[-1:])
    return "".join(filter(str.isalnum, text)).replace("colour", "color")


def _spellings(typed: object) -> Iterator[str]:
    # Unquoted in YAML, `on` is a boolean and `16:9` is a number in base 60.
    if isinstance(typed, bool):
        yield "on" if typed else "off"
    elif isinstance(typed, str | int | float):
        yield str(typed)
        if isinstance(typed, int) and typed >= 60:
            yield "{}:{}".format(*divmod(typed, 60))


def find(typed: object, names: Collection[str]) -> str | None:
    """Return the name that was meant, if there is one."""
    for spelling in _spellings(typed):
        if spelling in names:
            return spelling
        if folded := fold(spelling):
            for name in names:
                if fold(name) == folded:
                    return name
    return None


def find_numbered(typed: object, names: Collection[str]) -> str | None:
    """Return the name that a bare number means, in a list that is only numbered.

    One name, such as `off`, may stand apart. With more, 1 could mean the first.
    """
    shapes = Counter(re.sub(r"\d+", "#", name) for name in names)
    for shape, count in shapes.items():
        if count >= max(2, len(names) - 1) and shape.count("#") == 1:
            name = shape.replace("#", str(typed).strip())
            return name if name in names else None
    return None


def choose(typed: object, names: Collection[str], error: str, **details: str) -> str:
    """Return the name that was meant, or raise `error` with all, the nearest first."""
    if (name := find(typed, names)) is None:
        nearest = get_close_matches(slug(quote(typed)), names, cutoff=_NEAR)
        valid = ", ".join(dict.fromkeys((*nearest, *names))) or "-"
        raise BadValueError(error, value=quote(typed), valid=valid, **details)
    return name


def quote(typed: object) -> str:
    """Shorten someone's input to one line that a message can repeat."""
    text = printable(str(typed))
    return text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}…"


def printable(text: str) -> str:
    """Replace line breaks and other control characters with spaces."""
    return "".join(char if char.isprintable() else " " for char in text)


def slug(text: str) -> str:
    """Turn a projector's own word into a key or an option."""
    return "_".join(re.findall(r"[a-z0-9]+", text.lower()))
