"""Short ways to write the rows of a table."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from .settings import Setting


def numbered(names: str | Iterable[str], start: int = 0) -> dict[str, int]:
    """Give consecutive codes to names. A dash skips one."""
    words = names.split() if isinstance(names, str) else names
    return {name: code for code, name in enumerate(words, start) if name != "-"}


def series(stem: str, count: int, start: int = 0) -> dict[str, int]:
    """Name consecutive codes `stem_1`, `stem_2` and so on."""
    return {f"{stem}_{n + 1}": start + n for n in range(count)}


def less[T](options: Mapping[str, T], names: str) -> dict[str, T]:
    """Return options without some of them."""
    return {name: code for name, code in options.items() if name not in names.split()}


def unconfirmed[S: Setting](row: S) -> S:
    """Mark a row as a guess, if it writes."""
    return replace(row, unconfirmed=row.writable)
