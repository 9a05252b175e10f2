"""Making sure that an address has not passed to another projector."""

from collections.abc import Mapping
from enum import Enum, auto
import math

from ...clock import now
from ...errors import (
    NoReplyError,
    NotToldError,
    OtherProjectorError,
    ProjectorError,
    QueueFullError,
    UnauthorizedError,
    UnreachableError,
    wrap_unexpected,
)
from ...protocols.driver import Driver
from ...table.power import PowerReply, PowerState, RefusedStatus
from ...table.settings import Value
from ...table.unit_id import nameplate_of, same_unit
from .cache import ValueCache
from .standby_habit import StandbyHabit

IDENTITY_KEYS = ("serial_number", "model_name", "mac_address")
# A reading that stays unanswered this often is one that the unit does not have.
_TRIES = 3
_LONGEST_PROOF = 300.0


class _Answer(Enum):
    """What one reading says about the unit, short of naming another."""

    OURS = auto()
    HIDDEN = auto()
    """The unit refused it, left it blank or never answered it."""
    UNKNOWN = auto()
    """It is missing for a reason that says nothing about the unit."""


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
        self.habit = StandbyHabit(driver.protocol)
        self._state: PowerState | None = None
        self._partial = False
        """The unit refused a reading or left it blank, as some do in standby."""
        self._followed_from_on = False
        """It last proved to be ours while on, and the contact has held since."""
        self._rejected_for_hiding = False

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
        self._followed_from_on = False

    def note_power(self, reply: PowerReply) -> None:
        """Note a power report, since a unit may tell less in some states."""
        state = reply.usual_in if isinstance(reply, RefusedStatus) else reply
        changed, self._state = state is not self._state, state
        self.habit.note_power(state is PowerState.STANDBY)
        if changed and self._partial and state in (PowerState.ON, PowerState.STANDBY):
            self._checked_at.clear()

    async def verify(self) -> None:
        """Check all that the unit tells, and raise unless it may be ours."""
        self._partial = False
        answers = {key: await self._insist(key) for key in self.nameplate}
        self._raise_on_mismatch()
        self._judge_hiding(answers)
        self._checked_at = dict.fromkeys(IDENTITY_KEYS, now())

    def _judge_hiding(self, answers: Mapping[str, _Answer]) -> None:
        """Raise if a unit hides in standby what ours tells, and learn what that is."""
        habit = self.habit
        told = {key for key, answer in answers.items() if answer is _Answer.OURS}
        expected = habit.expected & answers.keys()
        # Twins have the same model name, so that counts only if there is nothing else.
        proofs = expected - {"model_name"} or expected
        proved = not told.isdisjoint(proofs)
        hidden = not proved and any(answers[key] is _Answer.HIDDEN for key in proofs)
        hides_now, rejected = habit.in_standby and hidden, self._rejected_for_hiding
        starting = self._state is PowerState.WARMING_UP
        lit = self._state is PowerState.ON or (starting and proved)
        if (hides_now and self._followed_from_on) or (rejected and lit):
            # The same unit hides in standby, and passes for ours when it is lit.
            habit.note_hidden()
        elif hides_now or (rejected and not proved):
            self._rejected_for_hiding = True
            raise OtherProjectorError(address=self._driver.peer.endpoint)
        elif rejected:
            habit.learn_again()
        self._rejected_for_hiding = False
        self._followed_from_on = self._state is PowerState.ON and bool(told)
        habit.note_told(told)

    async def _insist(self, key: str) -> _Answer:
        """Check one reading, unless the unit never answers that one."""
        expected = self.habit.in_standby and key in self.habit.expected
        for _ in range(_TRIES if expected or key not in self._unanswered else 0):
            try:
                return await self._read(key)
            except NoReplyError:
                await self._driver.read_power()
        self._unanswered.add(key)
        return _Answer.HIDDEN

    async def check(self, key: str) -> None:
        """Check one reading. Have all of them checked if it is news in standby."""
        habit, answer = self.habit, await self._read(key)
        if not habit.in_standby:
            self._followed_from_on |= answer is _Answer.OURS and not self.in_doubt
        elif answer is _Answer.HIDDEN and key in habit.expected:
            self._checked_at.clear()
        elif answer is _Answer.OURS and not self.in_doubt:
            self._followed_from_on = False
            habit.note_told([key])

    async def _read(self, key: str) -> _Answer:
        """Compare one reading. A refused read does not clear an earlier mismatch."""
        row = self._cache.model.settings[key]
        found, lacking = None, _Answer.HIDDEN
        try:
            with wrap_unexpected(key):
                code = await self._driver.read(row, {})
                found = row.decode(code)
            if key == "mac_address" and code and found is None:
                # Some units have their MAC in a name, which their owner can change.
                lacking = _Answer.UNKNOWN
        except UnreachableError, UnauthorizedError, QueueFullError:
            raise
        except NotToldError:
            lacking = _Answer.UNKNOWN
        except ProjectorError:
            pass
        self._unanswered.discard(key)
        if key in self._checked_at:
            self._checked_at[key] = now()
        if not nameplate_of({key: found}):
            self._partial = True
            return lacking
        if same_unit({key: found}, self.nameplate) is False:
            self._differing.add(key)
            self._rejected_for_hiding = False
            self.suspect()
            raise OtherProjectorError(address=self._driver.peer.endpoint)
        self._differing.discard(key)
        self._cache.store(key, found)
        return _Answer.OURS

    def _raise_on_mismatch(self) -> None:
        if self._differing:
            raise OtherProjectorError(address=self._driver.peer.endpoint)
