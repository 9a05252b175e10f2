"""What the text of a reply means. A malformed one means nothing."""

import re

from ...table.names import printable

FAULT_SOURCES = ("fan", "lamp", "temperature", "cover", "filter", "other")
"""In the order of the digits of `ERST`."""

_LONGEST_TEXT = 64
_MOST_INPUTS = 50
_SHORT_FORM = 3
_INPUT = re.compile(r"[1-6][1-9A-Z]")
# The second digit of a unit's own address is even, and six zeros are a padded number.
_FACTORY_NAME = re.compile(r"PRJ_(?!0{6})([0-9A-F][02468ACE][0-9A-F]{10})", re.I)


def text(said: str) -> str | None:
    """Return a short line that is safe to show."""
    return printable(said).strip()[:_LONGEST_TEXT] or None


def maker(said: str) -> str | None:
    """Spell "HITACHI" as "Hitachi", and leave "NEC" and "BenQ" alone."""
    name = text(said)
    return name.title() if name and name.isupper() and len(name) > _SHORT_FORM else name


def serial_number(said: str) -> str | None:
    """Return the number, unless it is a filler that other units have too."""
    return text(said) if re.search(r"[1-9]", said) else None


def mac_address(name: str) -> str | None:
    """Return the address in a Hitachi's factory name, which its owner can change."""
    factory = _FACTORY_NAME.fullmatch(name)
    return bytes.fromhex(factory[1]).hex(":") if factory else None


def inputs(said: str) -> list[str]:
    """Return the input codes in a list."""
    codes = dict.fromkeys(filter(_INPUT.fullmatch, said.upper().split()))
    return list(codes)[:_MOST_INPUTS]


def is_class_2(said: str) -> bool:
    """Whether a unit's class is 2 or later."""
    return re.fullmatch(r"[2-9]", said) is not None


def hours(said: str) -> int | None:
    """Return a count of hours."""
    return int(said) if re.fullmatch(r"[0-9]{1,6}", said) else None


def lamp_hours(lamp: int, said: str) -> int | None:
    """Return one lamp's hours, from pairs of hours and whether it is lit."""
    counts = said.split()[::2]
    return hours(counts[lamp]) if lamp < len(counts) else None


def signal(said: str) -> str | None:
    """Return a resolution. `-` stands for no signal, and `*` for an unknown one."""
    if said == "-":
        return "no_signal"
    return said.lower() if re.fullmatch(r"[0-9]{1,5}[xX][0-9]{1,5}", said) else None


def faults(severity: str, said: str) -> list[str] | None:
    """Return the parts that report a warning (1) or an error (2)."""
    if not re.fullmatch(r"[0-2]{6}", said):
        return None
    digits = zip(FAULT_SOURCES, said, strict=True)
    return [source for source, digit in digits if digit == severity]


def is_muted(part: str, said: str) -> bool | None:
    """Whether the picture (1) or the sound (2) is muted. 3 stands for both."""
    if not re.fullmatch(r"[1-3][01]", said):
        return None
    return said in (f"{part}1", "31")
