"""A small projector, and a way to put one row of a table to the rules.

In a row, each time is in seconds since the request was made. A step reads as words:

- "watch" is a wait for the next poll of power.
- ", pending" lets the caller go on, and shows the request as waiting.
- ", unseen" lets the caller go on, and shows nothing.
- ", held" shows the request as waiting, and keeps its caller.
"""

from dataclasses import fields
import math

from custom_components.projector_control.client import errors
from custom_components.projector_control.client.control.state.connection import Gap
from custom_components.projector_control.client.control.write.context import (
    Context,
    Source,
    context_of,
)
from custom_components.projector_control.client.control.write.power_request import (
    PowerRequest,
)
from custom_components.projector_control.client.control.write.requests import Setback
from custom_components.projector_control.client.control.write.rules import decide
from custom_components.projector_control.client.control.write.setting_request import (
    Command,
    SettingRequest,
)
from custom_components.projector_control.client.control.write.steps import Snapshot
from custom_components.projector_control.client.table.model import (
    POWER,
    Evidence,
    Model,
)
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
NOT_TAKEN = errors.NotTakenError()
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
GUARDED = Toggle("dhcp", guarded=True)
KEY = "menu"
ROWS = INPUT, MODE, CONTRAST, BRIGHTNESS, TINT, ASPECT, MUTE, ECO, LAMP_HOURS

# Not zero, which would hide a time that is mistaken for a duration.
_ASKED_AT = 1000.0
_NEXT_POLL = 9999


def model(*more_rows, **traits):
    names = dict.fromkeys(("id", "maker", "name", "protocol"), "test")
    return Model(**names, evidence=Evidence.GUESSED, rows=ROWS + more_rows, **traits)


def wish(setting, value=1, meant_for=(), source=Source.STATED, **facts):
    """Make a request for power, for a key or for a setting."""
    if setting is POWER:
        return PowerRequest(value=value, **facts)
    if setting is KEY:
        return Command(KEY, send=None, **facts)
    request = SettingRequest(setting.key, value, setting=setting, **facts)
    keys = context_of(model(), setting, request.arguments)
    request.context = Context(keys, request.asked_at)
    for key in meant_for:
        request.context.bind(key, meant_for[key], source)
    return request


def other(setting, value=1, **facts):
    """Make a request that stands beside the one in a row."""
    return wish(setting, value, **_on_the_clock({"asked_at": 0} | facts))


def gap(began, ended):
    return Gap(began + _ASKED_AT, ended + _ASKED_AT)


def setback(error, at=0):
    return Setback(error, at + _ASKED_AT)


def tried(error, *times):
    """Return the facts of a setting whose tries at these times met an error."""
    setbacks = [setback(error, at) for at in times]
    sends = {"sends": len(times), "sent_at": times[-1], "now": times[-1]}
    return sends | {"setbacks": setbacks, "setback": setbacks[-1]}


def says(state, at):
    """Return what is known after a poll with this answer."""
    times = ["now", "polled_at", "reported_at", "heard_at"]
    facts = {"state": state, "reported": state} | dict.fromkeys(times, at)
    return facts | (lit(state, at) if state.is_on else {})


def lit(state, at):
    """Return what is remembered of a report of a lit lamp."""
    return {"said_on_at": at, "lit_at": at, "lit_as": state}


def silent(at, polls=2, error=OUTAGE):
    """Return what is known after so many failed polls in a row."""
    return {"now": at, "polled_at": at, "poll_error": error, "failed_polls": polls}


def step(setting, value=1, beside=(), rules=decide, **facts):
    """Return a decision in words. Unless told, our unit was on at the last poll."""
    usual = {"now": 0, "state": ON, "polled_at": -1, "next_poll_at": _NEXT_POLL}
    names = {field.name for field in fields(Snapshot)}
    known = {name: facts.pop(name) for name in names & facts.keys()}
    snapshot = Snapshot(**_on_the_clock(usual | known))
    decided = rules(other(setting, value, **facts), beside, snapshot)

    words, until = decided.do.name.lower().replace("_", " "), decided.until - _ASKED_AT
    if decided.error:
        words += f": {decided.error.key}"
    if until == _NEXT_POLL:
        words = words.replace("wait", "watch")
    elif until < math.inf and words != "poll":
        words += f" until {until:g}"
    if decided.keeps_caller:
        return f"{words}, held"
    return words + {None: "", True: ", pending", False: ", unseen"}[decided.pending]


def _on_the_clock(facts):
    times = (name for name in facts if name.endswith(("now", "_at")))
    return facts | {name: facts[name] + _ASKED_AT for name in times}
