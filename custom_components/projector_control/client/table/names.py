"""Names as people type them."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from difflib import get_close_matches
import re
import unicodedata

from ..errors import BadValueError

_LONGEST_QUOTE = 60
_LONGEST_NAME = 100
# A list of more characters than this is too long for a message.
_LONGEST_LIST = 300
_MOST_SUGGESTIONS = 5
# How alike two names must be, from 0 to 1, for one to be suggested for the other.
_NEAR = 0.6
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


def first_names(names: Sequence[str], most: int) -> str:
    """List the first names for a message, and count the rest."""
    listed = ", ".join(clip(name, _LONGEST_NAME) for name in names[:most])
    return f"{listed}, … (+{len(names) - most})" if len(names) > most else listed


def suggest_nearest(typed: object, names: Collection[str]) -> str:
    """List the few names that are nearest to an unknown one, and count the rest."""
    nearest = _nearest(typed, names)
    ordered = [*dict.fromkeys((*nearest, *names))]
    return first_names(ordered, len(nearest) or _MOST_SUGGESTIONS) or "-"


def suggest(typed: object, names: Collection[str]) -> str:
    """List what could replace an unknown name: all, or of a long list the nearest."""
    if len(", ".join(names)) > _LONGEST_LIST:
        return suggest_nearest(typed, names)
    return ", ".join(dict.fromkeys((*_nearest(typed, names), *names))) or "-"


def _nearest(typed: object, names: Collection[str]) -> list[str]:
    """Return the names that are spelt much like a typed one, or that contain it."""
    if not (wanted := fold(quote(typed))):
        return []
    by_spelling = {fold(name): name for name in names}
    alike = get_close_matches(wanted, by_spelling, _MOST_SUGGESTIONS, _NEAR)
    containing = sorted((each for each in by_spelling if wanted in each), key=len)
    best = [*dict.fromkeys((*containing, *alike))][:_MOST_SUGGESTIONS]
    return [by_spelling[each] for each in best]


def choose(
    typed: object,
    names: Collection[str],
    error: str,
    offer: Callable[[object, Collection[str]], str] = suggest,
    /,
    **details: str,
) -> str:
    """Return the name that was meant, or raise `error` with what `offer` suggests."""
    if (name := find(typed, names)) is None:
        valid = offer(typed, names)
        raise BadValueError(error, value=quote(typed), valid=valid, **details)
    return name


def quote(typed: object) -> str:
    """Shorten someone's input to one line that a message can repeat."""
    return clip(printable(str(typed)), _LONGEST_QUOTE)


def clip(text: str, length: int) -> str:
    """Cut a text off after so many characters, and show that it goes on."""
    return text if len(text) <= length else f"{text[:length]}…"


def printable(text: str) -> str:
    """Replace line breaks and other control characters with spaces."""
    return "".join(char if char.isprintable() else " " for char in text)


def slug(text: str) -> str:
    """Turn a projector's own word into a key or an option."""
    return "_".join(re.findall(r"[a-z0-9]+", text.lower()))
