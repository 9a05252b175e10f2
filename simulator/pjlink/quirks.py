"""The ways in which real PJLink units differ from the standard and from each other."""

from dataclasses import dataclass
from enum import Enum, auto


class OlderUnit(Enum):
    """How a unit without SHA-256 meets `PJLINK 2`, by JBMIA's class 2 guideline."""

    ERR1 = auto()
    ERR2 = auto()
    ERRA = auto()
    ECHO = auto()
    HANG_UP = auto()
    SILENCE_THEN_HANG_UP = auto()
    SILENCE = auto()


@dataclass(slots=True)
class Quirks:
    """One unit's habits. Commands are named by their four letters."""

    sha256: bool = False
    md5: bool = True
    older_unit: OlderUnit = OlderUnit.ERRA
    """The default is the one that looks like a wrong password."""
    refusal_time: float = 2.0
    """Seconds until a wrong digest is refused."""
    refuses_empty_password: bool = False
    drops_on_login_change: bool = False

    lower_case: bool = False
    nul_bytes: bool = False
    empty_lines: bool = False
    unasked_status: bool = False
    """A line about something else comes before each reply."""
    repeats_replies: bool = False
    encoding: str = "utf-8"

    lacks: tuple[str, ...] = ()
    needs_lamp: tuple[str, ...] = ("INPT", "INST", "AVMT", "FREZ", "IRES")
    """What draws ERR3 unless the projector is on. So does every write but power."""
    silent_when_off: bool = False
    """Those commands get no reply instead."""
    busy_after_switching: float = 0.0
    """Seconds of ERR3 to every command after a change of power."""
    fails_on_warning: tuple[str, ...] = ()
    """What draws ERR4 while `ERST` shows anything, even a mere warning."""
    reports_warm_up: bool = True
    extra_power_codes: bool = False
    """Power reads 5 during an error, and 4 while busy after switching."""
    unmuted: str = "30"
    """What `AVMT ?` says while nothing is muted. Some units say 10 or 20."""
    input_ends_mute: bool = False

    search_delay: float = 10.0
    answers_search_on_4352: bool = True
    """Otherwise the answer goes to the port that the search came from."""
