"""A small projector, and a way to put one row of a table to the rules.

In a row, each time is in seconds since the request was made. A step reads as words:

- "watch" is a wait for the next poll of power.
- ", pending" lets the caller go on, and shows the request as waiting.
- ", unseen" lets the caller go on, and shows nothing.
"""

from dataclasses import fields
import math

from custom_components.projector_control.client import errors
from custom_components.projector_control.client.control.write.requests import Request
from custom_components.projector_control.client.control.write.rules import decide
from custom_components.projector_control.client.control.write.steps import Known
from custom_components.projector_control.client.table.model import Evidence, Model
from custom_components.projector_control.client.table.power import PowerState
from custom_components.projector_control.client.table.settings import (
    HOURS,
    Choice,
    Level,
    Reading,
    SteppedLevel,
    Toggle,
)

STANDBY, WARMING_UP, ON, COOLING = PowerState
NEVER = -math.inf

NOT_NOW = errors.NotNowError()
NO_REPLY = errors.NoReplyError()
OUTAGE = errors.UnreachableError()
WRONG_PASSWORD = errors.UnauthorizedError()

INPUT = Choice("input", options={"hdmi_1": 1, "hdmi_2": 2})
MODE = Choice("picture_mode", options={"film": 1, "game": 2}, depends_on=("input",))
CONTRAST = Level("contrast", maximum=100, depends_on=("picture_mode",))
BRIGHTNESS = Level("brightness", maximum=100, depends_on=("picture_mode",))
TINT = SteppedLevel("tint", depends_on=("input",))
ASPECT = Choice("aspect", options={"normal": 1, "zoom": 2}, limited_by=("input",))
MUTE = Toggle("picture_mute", depends_on=("input",))
ECO = Toggle("eco_standby", in_standby=True)
LAMP_HOURS = Reading("lamp_hours", unit=HOURS)
ROWS = INPUT, MODE, CONTRAST, BRIGHTNESS, TINT, ASPECT, MUTE, ECO, LAMP_HOURS

_CONTEXTS = {
    "picture_mode": ("input",),
    "tint": ("input",),
    "contrast": ("input", "picture_mode"),
    "brightness": ("input", "picture_mode"),
}
# Not zero, which would hide a time that is mistaken for a duration.
_ASKED_AT = 1000.0
_NEXT_POLL = 9999


def model(*more_rows, **traits):
    names = dict.fromkeys(("id", "maker", "name", "protocol"), "test")
    return Model(**names, evidence=Evidence.GUESSED, rows=ROWS + more_rows, **traits)


def wish(setting, value=1, **facts):
    """Make a request as the writer would."""
    return Request(
        setting, value, **{"context": _CONTEXTS.get(setting.key, ())} | facts
    )


def other(setting, value=1, **facts):
    """Make a request that stands beside the one in a row."""
    return wish(setting, value, **_on_the_clock({"asked_at": 0} | facts))


def decision(setting, value=1, beside=(), **facts):
    """Decide on a request. Unless told, our unit was on at a poll just before."""
    usual = {"now": 0, "state": ON, "polled_at": -1, "next_poll_at": _NEXT_POLL}
    names = {field.name for field in fields(Known)}
    known = {name: facts.pop(name) for name in names & facts.keys()}
    request = other(setting, value, **facts)
    return decide(request, beside, Known(**_on_the_clock(usual | known)))


def step(*request, **facts):
    """Return the decision in words."""
    decided = decision(*request, **facts)
    words, until = decided.do.name.lower().replace("_", " "), decided.until - _ASKED_AT
    if decided.error:
        words += f": {decided.error.key}"
    if until == _NEXT_POLL:
        words = words.replace("wait", "watch")
    elif until < math.inf:
        words += f" until {until:g}"
    return words + {None: "", True: ", pending", False: ", unseen"}[decided.pending]


def _on_the_clock(facts):
    times = (name for name in facts if name.endswith(("now", "_at", "_until")))
    return facts | {name: facts[name] + _ASKED_AT for name in times}
