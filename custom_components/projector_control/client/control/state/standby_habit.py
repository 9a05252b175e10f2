"""What our projector tells of its identity in standby. It does no I/O."""

from collections.abc import Collection
import math
from typing import Any

from ...clock import now
from .power import START_LAG

_KEYS, _HIDES, _PROTOCOL = "tells", "hides", "protocol"


class StandbyHabit:
    """Learns whether a unit that hides its identity in standby can be ours.

    Nothing is expected of a unit until ours has been heard in standby.
    """

    def __init__(self, protocol: str) -> None:
        self.in_standby = False
        """What the last reply to a power poll said."""
        self._protocol = protocol
        self._told: set[str] = set()
        self._hides = False
        self._first_told_at = self._standby_seen_at = -math.inf

    @property
    def expected(self) -> frozenset[str]:
        """The readings that ours tells in standby, unless it has ever hidden them."""
        return frozenset(() if self._hides else self._told)

    def note_power(self, in_standby: bool) -> None:
        """Note a power report, before the identity is read."""
        if in_standby:
            self._standby_seen_at = now()
        elif self.in_standby and self._first_told_at > -math.inf:
            # Some projectors report standby for a few seconds after they start.
            if self._standby_seen_at - self._first_told_at < START_LAG:
                self._told.clear()
            self._first_told_at = -math.inf
        self.in_standby = in_standby

    def note_told(self, keys: Collection[str]) -> None:
        """Note the readings with which a unit has just proved to be ours."""
        if self.in_standby and keys:
            if not self._told:
                self._first_told_at = now()
            self._told.update(keys)

    def learn_again(self) -> None:
        """Forget what was told, since the unit may be telling only as it starts."""
        self._told.clear()

    def note_hidden(self) -> None:
        """Note that a unit which is known to be ours hid its identity in standby."""
        self._hides = True

    def dump(self) -> dict[str, Any]:
        """Return what must outlast a restart. It is empty if nothing is known."""
        if not (self._told or self._hides):
            return {}
        told = sorted(self._told)
        return {_PROTOCOL: self._protocol, _KEYS: told, _HIDES: self._hides}

    def restore(self, stored: object) -> None:
        """Take up what `dump` returned, unless it is damaged or another protocol's."""
        if not isinstance(stored, dict) or stored.get(_PROTOCOL) != self._protocol:
            return
        if isinstance(keys := stored.get(_KEYS), list):
            self._told = {key for key in keys if isinstance(key, str)}
            self._hides = bool(stored.get(_HIDES))
