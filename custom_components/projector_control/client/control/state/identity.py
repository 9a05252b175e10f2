"""Making sure that an address has not passed to another projector."""

from collections.abc import Mapping
import math

from ...clock import now
from ...errors import (
    NoReplyError,
    OtherProjectorError,
    ProjectorError,
    QueueFullError,
    UnauthorizedError,
    UnreachableError,
    wrap_unexpected,
)
from ...protocols.driver import Driver
from ...table.settings import Value
from ...table.unit_id import nameplate_of, same_unit
from .cache import ValueCache

IDENTITY_KEYS = ("serial_number", "model_name", "mac_address")
# A reading that stays unanswered this often is one that the unit does not have.
_TRIES = 3
_LONGEST_PROOF = 300.0


class UnitCheck:
    """Compares what a unit tells of itself with what ours told before.

    A serial port is not checked: its cable does not move by itself, and a G90's
    serial number lives in a chip that owners replace.
    """

    def __init__(
        self, driver: Driver, cache: ValueCache, nameplate: Mapping[str, Value]
    ) -> None:
        self._driver = driver
        self._cache = cache
        self._stored = nameplate_of(nameplate)
        driver.expect_unit(self._stored)
        self._checked_at: dict[str, float] = {}
        self._differing: set[str] = set()
        self._unanswered: set[str] = set()
        driver.peer.on_hang_up = self.suspect
        self.partial = False
        """The unit refused a reading or left it blank, as some do in standby."""

    @property
    def nameplate(self) -> dict[str, str]:
        """What our unit is known by."""
        if self._driver.peer.is_serial:
            return {}
        values, rows = self._cache.values, self._cache.model.settings
        known = self._stored
        missing = [key for key in IDENTITY_KEYS if key not in known]
        if read_since := {key: values[key] for key in missing if values.get(key)}:
            known = known | nameplate_of(read_since)
        return {k: known[k] for k in IDENTITY_KEYS if k in rows and k in known}

    @property
    def verified_at(self) -> float:
        """When it last proved to be ours, if nothing has put that in doubt since."""
        times = (self._checked_at.get(key, -math.inf) for key in self.nameplate)
        oldest = min(times, default=math.inf)
        return oldest if now() - oldest < _LONGEST_PROOF else -math.inf

    @property
    def in_doubt(self) -> bool:
        """Whether it must be checked before it is trusted."""
        return self.verified_at == -math.inf

    @property
    def suspected(self) -> bool:
        """Whether something has happened that calls for a new check."""
        return not self._checked_at and bool(self.nameplate)

    def suspect(self) -> None:
        """Allow no write until the unit has been checked again."""
        self._checked_at.clear()

    async def verify(self) -> None:
        """Check all that the unit tells, and raise unless it may be ours."""
        self.partial = False
        for key in self.nameplate:
            await self._insist(key)
        self._raise_on_mismatch()
        self._checked_at = dict.fromkeys(IDENTITY_KEYS, now())

    async def _insist(self, key: str) -> None:
        """Check one reading, unless the unit never answers that one."""
        for _ in range(0 if key in self._unanswered else _TRIES):
            try:
                await self.check(key)
            except NoReplyError:
                await self._driver.read_power()
            else:
                return
        self._unanswered.add(key)

    async def check(self, key: str) -> None:
        """Check one reading. A refused read does not clear an earlier mismatch."""
        row = self._cache.model.settings[key]
        try:
            with wrap_unexpected(key):
                found = row.decode(await self._driver.read(row, {}))
        except UnreachableError, UnauthorizedError, QueueFullError:
            raise
        except ProjectorError:
            found = None
        self._unanswered.discard(key)
        if key in self._checked_at:
            self._checked_at[key] = now()
        if not nameplate_of({key: found}):
            self.partial = True
        elif same_unit({key: found}, self.nameplate) is not False:
            self._differing.discard(key)
            self._cache.store(key, found)
        else:
            self._differing.add(key)
            self.suspect()
            self._raise_on_mismatch()

    def _raise_on_mismatch(self) -> None:
        if self._differing:
            raise OtherProjectorError(address=self._driver.peer.endpoint)
