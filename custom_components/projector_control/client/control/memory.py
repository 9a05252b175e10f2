"""What must outlast a reload or a restart."""

from collections.abc import Mapping
import math
from typing import Any

from ..clock import now
from ..table.power import PowerState
from .assembly import Control
from .state.power import START_LAG
from .write.power_request import PowerRequest
from .write.requests import LIFETIME

# A record from further in the future shows that the clock was set back.
_CLOCK_TOLERANCE = 1.0
_SILENT_STATES = (PowerState.STANDBY, PowerState.COOLING)


def dump(control: Control) -> dict[str, Any]:
    """Return any unconfirmed power command, and facts about lamp and settings."""
    stored = _dump_request(control)
    power = control.power
    if (state := power.state or power.lost_in) and state.is_on:
        stored["lit"] = True
    if control.connection.asleep or power.reported is PowerState.COOLING:
        cooling = power.state is PowerState.COOLING
        stored["silent"] = PowerState.COOLING if cooling else PowerState.STANDBY
    if answered := sorted(key for key, has in control.cache.surveyed.items() if has):
        stored["answered"] = answered
    if control.ends.found:
        stored["ends"] = dict(control.ends.found)
    if control.way_back:
        stored["way_back"] = control.way_back.dump()
    if habit := control.unit.habit.dump():
        stored["standby_identity"] = habit
    return stored


def _dump_request(control: Control) -> dict[str, Any]:
    if (request := control.requests.power) is None:
        return {}
    if request.value:
        starting = request.sends and not request.pending
        return {"starting": request.sent_in is PowerState.STANDBY} if starting else {}
    stored: dict[str, Any] = {"turn_off": request.expires_at - now()}
    if request.is_needless(control.power.reported, control.power.said_on_at):
        stored["already_off"] = True
    elif request.acknowledged:
        heard_at = max(control.connection.heard_at, request.acknowledged_at)
        stored |= {"acknowledged": True, "unseen_for": now() - heard_at}
    return stored


def load(control: Control, stored: Mapping[str, Any], age: float) -> None:
    """Take up what `dump` returned so many seconds ago, less any damaged field."""
    age = max(age, 0.0) if age >= -_CLOCK_TOLERANCE else math.inf
    if isinstance(ends := stored.get("ends"), dict):
        control.ends.restore({k: v for k, v in ends.items() if isinstance(v, int)})
    if isinstance(answered := stored.get("answered"), list):
        control.cache.note_answered(key for key in answered if isinstance(key, str))
    if isinstance(way_back := stored.get("way_back"), dict):
        control.way_back.load(way_back)
    control.unit.habit.restore(stored.get("standby_identity"))
    if stored.get("lit"):
        control.power.restore_lit()
    if request := _turn_off(stored, age):
        if request.acknowledged:
            unseen_for = _seconds(stored.get("unseen_for")) or 0.0
            control.connection.resume_gap(min(unseen_for + age, LIFETIME))
        control.wishes.resume(request)
    elif stored.get("starting") and age < START_LAG:
        # It is only watched, so that its owner still hears if it does not start.
        control.wishes.resume(PowerRequest(value=True, most_sends=0))
    elif stored.get("silent") in _SILENT_STATES:
        control.connection.fall_asleep()
        control.power.restore_asleep(PowerState(stored["silent"]), age)
    control.changes.announce_power()


def _turn_off(stored: Mapping[str, Any], age: float) -> PowerRequest | None:
    """Return a stored turn-off. One of unknown age has expired, and is never sent."""
    if (time_left := _seconds(stored.get("turn_off"))) is None:
        return None
    asked_ago = min(LIFETIME - min(time_left, LIFETIME) + age, LIFETIME)
    asked_at = now() - asked_ago
    if stored.get("already_off"):
        if asked_ago >= START_LAG:
            return None
        return PowerRequest(
            asked_at=asked_at, asked_in=PowerState.STANDBY, sends=1, sent_at=asked_at
        )
    if stored.get("acknowledged"):
        return PowerRequest(
            asked_at=asked_at,
            pending=True,
            sends=1,
            sent_at=asked_at,
            acknowledged_at=asked_at,
        )
    return PowerRequest(asked_at=asked_at, pending=True)


def _seconds(stored: object) -> float | None:
    return stored if isinstance(stored, int | float) and math.isfinite(stored) else None
