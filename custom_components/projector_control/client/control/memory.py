"""What must outlast a reload or a restart."""

from collections.abc import Mapping
from typing import Any

from ..clock import now
from ..table.model import POWER
from ..table.power import PowerState
from .parts import Parts
from .requests import LIFETIME, Request
from .writer import Writer


def dump(parts: Parts) -> dict[str, Any]:
    """Return an unconfirmed turn-off, a silent standby, and facts about settings."""
    stored: dict[str, Any] = {}
    power, request = parts.power, parts.requests.find(POWER.key)
    if request and not request.value:
        needless = request.asked_in and not request.asked_in.is_on
        if not needless or power.lit_at >= request.asked_at:
            stored["turn_off"] = request.expires_at - now()
    if power.asleep or power.reported is PowerState.COOLING:
        cooling = power.state is PowerState.COOLING
        stored["silent"] = PowerState.COOLING if cooling else PowerState.STANDBY
    if answered := sorted(key for key, has in parts.cache.surveyed.items() if has):
        stored["answered"] = answered
    if parts.ends.found:
        stored["ends"] = dict(parts.ends.found)
    return stored


def load(parts: Parts, writer: Writer, stored: Mapping[str, Any], age: float) -> None:
    """Take up what `dump` returned so many seconds ago."""
    parts.ends.found = dict(stored.get("ends", {}))
    parts.cache.surveyed |= dict.fromkeys(stored.get("answered", ()), True)
    if "turn_off" in stored:
        # A clock that has been set back must not lengthen it.
        lifetime = min(stored["turn_off"] - age, LIFETIME)
        writer.add(Request(POWER, False, lifetime=lifetime, pending=True))
    elif "silent" in stored:
        parts.power.restore(PowerState(stored["silent"]), age)
