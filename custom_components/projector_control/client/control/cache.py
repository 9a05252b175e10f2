"""The last known value of each setting, and which one to read next."""

from collections import Counter
from collections.abc import Iterable, Mapping
from enum import StrEnum
import math

from ..clock import now
from ..errors import NotSupportedError, ProjectorError, UnreachableError
from ..table.model import INPUT, NAMEPLATE, Model
from ..table.settings import Setting, Value, is_counter

# Reads for each power poll. At twelve polls a minute, these make 27 requests a
# minute when on, 36 with many entities, and under 14 in standby.
_BUDGET, _BUDGET_FOR_MANY, _BUDGET_IN_STANDBY = 1.25, 2.0, 1 / 8
_MANY = 20
# How much longer than a lively setting the others wait for their turn.
_ORDINARY, _UNANSWERED, _COUNTER = 3, 8, 10
_LIVELY = frozenset(
    {INPUT, "error", "picture_mute", "volume", "mute", "password_required", "signal"}
)


class Refusal(StrEnum):
    """Why a setting has no value."""

    NOW = "not_now"
    ALWAYS = "not_supported"
    SILENCE = "no_reply"


class ValueCache:
    """Spends a fixed number of reads on whatever is most overdue. It does no I/O."""

    def __init__(self, model: Model, surveyed: Mapping[str, bool]) -> None:
        self.model = model
        self.values: dict[str, Value] = {}
        self.refusals: dict[str, Refusal] = {}
        self.watched: Counter[str] = Counter()
        self.surveyed = dict(surveyed)
        """Whether the unit has a setting, for each that it has said so about."""
        self.writes: Counter[str] = Counter()
        self._asked_at: dict[str, float] = {}
        self._strikes: Counter[tuple[str, Refusal]] = Counter()
        self._stale: set[str] = set()
        self._second_chance: set[str] = set()
        self._credit = 0.0

    def store(self, key: str, value: Value) -> bool:
        """Note a value, and say whether that is news."""
        known, before = key in self.values, self.values.get(key)
        self.values[key] = value
        self.surveyed[key] = True
        self._asked(key)
        for refusal in Refusal:
            del self._strikes[key, refusal]
        if self.refusals.pop(key, None) is Refusal.NOW:
            # Whatever stood in its way, such as a missing signal, held up others too.
            self.mark_stale(k for k, why in self.refusals.items() if why is Refusal.NOW)
        if known and before != value:
            self.mark_dependents_stale(key)
        return not known or before != value

    def refuse(self, key: str, error: ProjectorError, on: bool) -> None:
        """Note a failed read. It takes two to call a setting silent or missing."""
        self._asked(key)
        refusal = Refusal.NOW
        if isinstance(error, UnreachableError):
            refusal = Refusal.SILENCE
        elif isinstance(error, NotSupportedError) and on:
            refusal = Refusal.ALWAYS
        self._strikes[key, refusal] += 1
        if self._strikes[key, refusal] == 1:
            self._second_chance.add(key)
            if refusal is Refusal.SILENCE:
                return
            refusal = Refusal.NOW
        self.refusals[key] = refusal
        if refusal is Refusal.ALWAYS:
            self.surveyed[key] = False
        if key in self.values and not is_counter(self.model.settings[key]):
            del self.values[key]

    def _asked(self, key: str) -> None:
        self._asked_at[key] = now()
        self._stale.discard(key)

    def mark_stale(self, keys: Iterable[str]) -> None:
        """Have settings read again as soon as the wire is free."""
        self._stale.update(k for k in keys if self.refusals.get(k) != Refusal.SILENCE)

    def mark_dependents_stale(self, key: str) -> None:
        """Doubt every setting that depends on this one."""
        self.mark_stale(k for k in self.watched if key in self._ancestors(k))

    def _ancestors(self, key: str) -> set[str]:
        return self.model.ancestors(key) if key in self.model.settings else set()

    def mark_all_stale(self) -> None:
        """Doubt everything that a key or an action could have changed."""
        self.mark_stale(row.key for row in self._wanted() if not is_counter(row))

    def _drop(self, rows: Iterable[Setting]) -> None:
        for row in rows:
            if not (is_counter(row) or row.key in NAMEPLATE):
                self.values.pop(row.key, None)

    def forget(self) -> None:
        """Drop what can be read again, since anything may change during an outage."""
        self._drop(row for row in self.model.rows if row.readable)

    def start_over(self, on: bool) -> None:
        """Read everything afresh, after a change of power or an outage."""
        self._strikes.clear()
        self.refusals = {
            key: why for key, why in self.refusals.items() if why is Refusal.ALWAYS
        }
        if not on:
            self._drop(row for row in self.model.rows if not row.in_standby)
        self._stale = set(self.watched) | (set(NAMEPLATE) - set(self.values))
        if self.model.survey and on:
            self._stale.update(
                row.key
                for row in self.model.rows
                if row.key not in self.surveyed and not row.secret
            )

    def tick(self, on: bool) -> None:
        """Grant the reads that go with one power poll."""
        many = len(self.watched) > _MANY
        budget = (_BUDGET_FOR_MANY if many else _BUDGET) if on else _BUDGET_IN_STANDBY
        self._credit = self._credit % 1 + budget
        self._stale |= self._second_chance
        self._second_chance.clear()

    def next_due(self, on: bool) -> Setting | None:
        """Return the setting to read now, if there is one."""
        stale = [row for row in self._rows(self._stale) if on or row.in_standby]
        if stale:
            return min(stale, key=self._urgency)
        wanted = [row for row in self._wanted() if on or row.in_standby]
        if not wanted or self._credit < 1:
            return None
        self._credit -= 1
        return max(wanted, key=lambda row: (self._lateness(row), row.key))

    def _rows(self, keys: Iterable[str]) -> list[Setting]:
        settings = self.model.settings
        return [
            row
            for key in keys
            if (row := settings.get(key))
            and row.readable
            and self.refusals.get(key) is not Refusal.ALWAYS
            and all(argument.key in settings for argument in row.arguments)
        ]

    def _wanted(self) -> list[Setting]:
        return self._rows(key for key in self.watched if key not in NAMEPLATE)

    def _urgency(self, row: Setting) -> tuple[object, ...]:
        depth = len(self.model.ancestors(row.key))
        return row.key not in self.watched, depth, row.key not in _LIVELY, row.key

    def _lateness(self, row: Setting) -> float:
        patience = 1 if row.key in _LIVELY else _ORDINARY
        if is_counter(row):
            patience = _COUNTER
        if self.refusals.get(row.key) is Refusal.SILENCE:
            patience = _UNANSWERED
        return (now() - self._asked_at.get(row.key, -math.inf)) / patience
