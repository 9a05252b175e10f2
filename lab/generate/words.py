"""The words that only the card shows: fields, arguments, rare options and keys."""

from collections.abc import Iterator
import re
from typing import Any

from custom_components.projector_control.client import label

from .tables import every_table

# The card puts these endings back, which spares translators hundreds of texts.
_NUMBERED = re.compile(r"([a-z]\w*?)((?:_\d+)+)")
_STEPPING = re.compile(r"_(up|down)$")
# The words that `label` cannot spell from their keys.
_SPELLINGS = {
    "2d_3d_display_select": "2D/3D display",
    "2d_3d_display_select_3d": "2D/3D display 3D",
    "2d_3d_display_select_auto": "2D/3D display auto",
    "3d_format_over_under": "3D format over-under",
    "adj_b": "Adjust blue",
    "adj_g": "Adjust green",
    "adj_r": "Adjust red",
    "cutoff_r": "Cut off red",
    "dec": "DEC",
    "four_aqp": "4-pole AQP",
    "four_dqp": "4-pole DQP",
    "lens_memory_1_85": "Lens memory 1.85",
    "lens_memory_2_35": "Lens memory 2.35",
    "picture_adj": "Picture adjustment",
    "six_ahp": "6-pole AHP",
    "six_dhp": "6-pole DHP",
    "two_h": "2-pole H",
    "two_v": "2-pole V",
    "wb_bias": "White balance bias",
    "wb_gain": "White balance gain",
}
# Their numbers are always put back plainly: `switcher_4_3` is a channel, not a ratio.
_PLAINLY_NUMBERED = ("my_memory", "switcher")


def card_words(texts: dict[str, Any]) -> dict[str, Any]:
    """Return a selector's options: each word that the other texts do not name."""
    found: set[str] = set()
    for model in every_table():
        table = model.describe()
        for key, row in table["settings"].items():
            found.update(_words(key, row, texts["entity"]))
        found.update(
            key
            for key in table["keys"]
            if _STEPPING.sub("", key) not in table["settings"]
        )
    stems = set(map(_stem, found)) - set(texts["selector"]["setting"]["options"])
    return {"options": {word: _spelt(word) for word in stems}}


def _words(key: str, row: dict[str, Any], entities: dict[str, Any]) -> Iterator[str]:
    states = [entities[each].get(key, {}).get("state", {}) for each in entities]
    for option in row.get("options", ()):
        if not any(option in named for named in states):
            yield option
    for name, part in (row.get("fields", {}) | row.get("arguments", {})).items():
        yield name
        yield from _words(name, part, entities)


def _spelt(word: str) -> str:
    return _SPELLINGS.get(word) or label(word)


def _stem(word: str) -> str:
    """Drop the numbers at the end, unless they are spelt in a way of their own."""
    if not (match := _NUMBERED.fullmatch(word)):
        return word
    stem, numbers = match.groups()
    is_plain = _spelt(word) == _spelt(stem) + numbers.replace("_", " ")
    return stem if is_plain or stem in _PLAINLY_NUMBERED else word
