"""The words that only the card shows: fields, arguments, rare options and keys."""

from collections.abc import Iterator
import re
from typing import Any

from custom_components.projector_control.client import MODELS, label

# The card puts these endings back, which spares translators hundreds of texts.
_NUMBERED = re.compile(r"([a-z]\w*?)((?:_\d+)+)")
_STEPPING = re.compile(r"_(up|down)$")


def card_words(texts: dict[str, Any]) -> dict[str, Any]:
    """Return a selector's options: each word that the other texts do not name."""
    found: set[str] = set()
    for model in MODELS.values():
        table = model.describe()
        for key, row in table["settings"].items():
            found.update(_words(key, row, texts["entity"]))
        found.update(
            key
            for key in table["keys"]
            if _STEPPING.sub("", key) not in table["settings"]
        )
    stems = set(map(_stem, found)) - set(texts["selector"]["setting"]["options"])
    return {"options": {word: label(word) for word in stems}}


def _words(key: str, row: dict[str, Any], entities: dict[str, Any]) -> Iterator[str]:
    states = [entities[each].get(key, {}).get("state", {}) for each in entities]
    for option in row.get("options", ()):
        if not any(option in named for named in states):
            yield option
    for name, part in (row.get("fields", {}) | row.get("arguments", {})).items():
        yield name
        yield from _words(name, part, entities)


def _stem(word: str) -> str:
    """Drop the numbers at the end, unless they are spelt in a way of their own."""
    match = _NUMBERED.fullmatch(word)
    plain = match and label(word) == label(match[1]) + match[2].replace("_", " ")
    return match[1] if match and plain else word
