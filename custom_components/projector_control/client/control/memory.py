"""What must outlast a reload or a restart."""

from collections.abc import Mapping
from typing import Any

from ..clock import now
from ..table.model import POWER
from ..table.power import PowerState
from .parts import Parts
from .read.poller import Poller
from .write.power_rules import MOST_TURN_ONS, START_LAG
from .write.requests import LIFETIME, Request
from .write.writer import Writer


def dump(parts: Parts, poller: Poller) -> dict[str, Any]:
    """Return any unconfirmed power command, and facts about lamp and settings."""
    stored: dict[str, Any] = {}
    power, request = parts.power, parts.requests.find(POWER.key)
    if request and not request.value:
        needless = request.asked_in and not request.asked_in.is_on
        if not needless or power.lit_at >= request.asked_at:
            stored["turn_off"] = request.expires_at - now()
    elif request and request.sends and not request.pending:
        stored["starting"] = request.sent_in is PowerState.STANDBY
    if (state := power.state or poller.lost_in) and state.is_on:
        stored["lit"] = True
    if power.asleep or power.reported is PowerState.COOLING:
        cooling = power.state is PowerState.COOLING
        stored["silent"] = PowerState.COOLING if cooling else PowerState.STANDBY
    if answered := sorted(key for key, has in parts.cache.surveyed.items() if has):
        stored["answered"] = answered
    if parts.ends.found:
        stored["ends"] = dict(parts.ends.found)
    return stored


def load(
    parts: Parts, poller: Poller, writer: Writer, stored: Mapping[str, Any], age: float
) -> None:
    """Take up what `dump` returned so many seconds ago."""
    parts.ends.found = dict(stored.get("ends", {}))
    parts.cache.surveyed |= dict.fromkeys(stored.get("answered", ()), True)
    if stored.get("lit"):
        poller.lost_in = PowerState.ON
    if "turn_off" in stored:
        # A clock that has been set back must not lengthen it.
        lifetime = min(stored["turn_off"] - age, LIFETIME)
        writer.add(Request(POWER, False, lifetime=lifetime, pending=True))
    elif stored.get("starting") and age < START_LAG:
        # It is only watched, so that its owner still hears if it does not start.
        watched = Request(POWER, True, sends=MOST_TURN_ONS, sent_at=now())
        watched.sent_in = PowerState.STANDBY
        writer.add(watched)
    elif "silent" in stored:
        parts.power.restore(PowerState(stored["silent"]), age)
