"""The English sentences, as templates for hassil.

A sentence that is captured cannot be handed back to Assist. So none has a wildcard:
each spells out the names and the options that exist.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
import re

from hassil.util import normalize_text, remove_punctuation

from ...client import INPUT, POWER, fold, label
from ...runtime.option_names import LENS_MEMORY
from .abilities import CHOICES, LAMP_HOURS, PICTURE_MODE, PICTURE_MUTE
from .naming import PROJECTOR, Address

_SET = "(switch|set|change|put)"
_CHOOSE = {
    INPUT: (
        f"{_SET} {{it}} [input|source] to [the] [input|source] {{option}} [input]",
        f"{_SET} [the] (input|source) (of|on) {{it}} to {{option}}",
        "select [input|source] {option} on {it}",
    ),
    LENS_MEMORY: (
        f"{_SET} {{it}} to [the] [lens memory] {{option}} [lens [memory]]",
        f"{_SET} {{it}} lens [memory] to {{option}}",
        f"{_SET} [the] lens [memory] (of|on) {{it}} to {{option}}",
        "(select|load|recall) [the] [lens memory] {option} [lens memory] on {it}",
    ),
    PICTURE_MODE: (
        f"{_SET} {{it}} (to|in|into) [the] {{option}} [[picture] mode]",
        f"{_SET} {{it}} [picture] mode to {{option}}",
        f"{_SET} [the] picture mode (of|on) {{it}} to {{option}}",
    ),
}
_FIXED: dict[tuple[str, bool | None], tuple[str, ...]] = {
    (PICTURE_MUTE, True): ("blank {it}", "(blank|hide|mute) the picture (of|on) {it}"),
    (PICTURE_MUTE, False): (
        "(unblank|un blank|un-blank) {it}",
        "(unblank|show|unmute) the picture (of|on) {it}",
    ),
    (LAMP_HOURS, None): (
        "how many [lamp] hours (does|has) {it} [lamp] (have|got|run|used)",
        "how many [lamp] hours [are] [there] on {it} [lamp]",
        "what are the lamp hours (of|on|for) {it}",
        "what are {it} lamp hours",
    ),
    (POWER.key, True): ("(turn|switch) on {it}", "(turn|switch) {it} on"),
    (POWER.key, False): ("(turn|switch) off {it}", "(turn|switch) {it} off"),
}
_UNADDRESSED = "how many lamp hours [are there]"
_NUMBERS = "zero one two three four five six seven eight nine ten"
_SYNTAX = re.compile(r"[()\[\]{}<>|;\\]")


@dataclass(frozen=True)
class Command:
    """What some sentences ask for. A choice's options are listed by their spellings."""

    address: Address
    key: str
    value: bool | None
    sentences: list[str]
    options: dict[str, str]

    @property
    def spelt_out(self) -> list[str]:
        """The sentences with the options in place of their slot."""
        options = f"({'|'.join(self.options)})"
        return [each.replace("{option}", options) for each in self.sentences]


@lru_cache(maxsize=2048)
def spellings(name: str) -> tuple[str, ...]:
    """Return the ways in which a name is typed or transcribed, free of any syntax."""
    text = normalize_text(_SYNTAX.sub(" ", name)).lower()
    written = " ".join(remove_punctuation(f" {text} ").split())
    words = re.findall(r"\d+|[^\W\d_]+", written)
    numbers = {str(n): word for n, word in enumerate(_NUMBERS.split())}
    spoken = " ".join(numbers.get(word, word) for word in words)
    forms = written, " ".join(words), "".join(words), spoken
    return tuple(form for form in dict.fromkeys(forms) if form)


def _either(names: Iterable[str]) -> str:
    return f"({'|'.join(form for name in names for form in spellings(name))})"


def _addressed(templates: Iterable[str], address: Address) -> list[str]:
    name = _either([address.name])
    ways = [(f"[the|my] {name}", "")]
    if address.area:
        area = _either(sorted({address.area.name, *address.area.aliases}))
        if area == "()":
            return []
        ways = [
            (f"[the|my] ({area} {name}|{name} in [the] {area})", ""),
            (f"[the|my] {name}", f" in [the] {area}"),
        ]
    return [
        f"[please] {template.replace('{it}', it)}{end} [please]"
        for template in templates
        for it, end in ways
    ]


def _options(address: Address, key: str) -> dict[str, str]:
    return {
        form: name
        for projector in address.projectors
        for option, shown in projector.options(key).names.items()
        for name in (label(option), shown)
        for form in spellings(name)
    }


def commands(address: Address) -> Iterator[Command]:
    """List what can be said to one address. Where two match, the first is meant."""
    if not spellings(address.name):
        return
    for key in CHOICES:
        if options := _options(address, key):
            yield Command(
                address, key, None, _addressed(_CHOOSE[key], address), options
            )
    for (key, value), templates in _FIXED.items():
        has_it = any(each.has(key) for each in address.projectors)
        if address.switches_power if key == POWER.key else has_it:
            sentences = _addressed(templates, address)
            plain = fold(address.name) == PROJECTOR and address.area is None
            if key == LAMP_HOURS and plain:
                sentences.append(_UNADDRESSED)
            yield Command(address, key, value, sentences, {})
