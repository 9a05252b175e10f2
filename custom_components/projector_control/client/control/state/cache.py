"""The last known value of each setting, and which of them are out of date."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from enum import StrEnum
import math

from ...clock import now
from ...errors import NotSupportedError, ProjectorError, UnreachableError
from ...table.model import INPUT, NAMEPLATE, Model
from ...table.settings import Setting, Value, is_counter
from ...table.unit_id import nameplate_of

# How many polls in a row retry a setting that used to answer and now does not.
_MOST_RETRIES = 4


class Refusal(StrEnum):
    """Why a setting has no value."""

    NOW = "not_now"
    ALWAYS = "not_supported"
    SILENCE = "no_reply"


class ValueCache:
    """What has been read, and what must be read again. It does no I/O."""

    def __init__(self, model: Model, surveyed: Mapping[str, bool]) -> None:
        self.model = model
        self.values: dict[str, Value] = {}
        self.refusals: dict[str, Refusal] = {}
        self.watched: Counter[str] = Counter()
        self.extras = 0
        """How many watch more than the everyday settings, which allows more reads."""
        self.surveyed = dict(surveyed)
        """Whether the unit has a setting, for each that it has said so about."""
        self.stale: set[str] = set()
        self.writes: Counter[str] = Counter()
        self.written_at = -math.inf
        """When the projector last acknowledged a write."""
        self.disturbed_at = -math.inf
        """The last power-on or change of input, after which a signal must lock."""
        self.last_input: Value = None
        """The input that was last read, which is kept through standby."""
        self._failures: dict[str, tuple[Refusal, int]] = {}
        """How the last reads of a setting failed, and how many in a row."""
        self._second_chance: set[str] = set()
        self._outdated: set[str] = set()
        """The values that belong to an input or a mode that has been left."""

    def adopt(self, model: Model) -> None:
        """Use a table that has been amended by what the unit told."""
        self.model = model

    def watch(self, keys: Iterable[str], extra: bool) -> Callable[[], None]:
        """Keep settings up to date, until the returned function is called."""
        counts = Counter(keys)
        self.extras += extra
        self.watched += counts
        self.mark_stale(key for key in counts if key not in self.values)

        def unwatch() -> None:
            self.watched -= counts
            self.extras -= extra

        return unwatch

    def note_answered(self, keys: Iterable[str]) -> None:
        """Note settings that the unit answered in an earlier run."""
        self.surveyed |= dict.fromkeys(keys, True)

    def note_write(self, key: str) -> None:
        """Count a write, which outdates any read that is still under way."""
        self.writes[key] += 1
        self.written_at = now()

    def note_disturbance(self) -> None:
        """Note a power-on or a change of input, after which a signal must lock."""
        self.disturbed_at = now()

    def note_reading(self, key: str, value: Value) -> None:
        """Note a value that came from the projector, not from a write of ours."""
        if key == INPUT:
            if self.last_input not in (None, value):
                self.note_disturbance()
            self.last_input = value

    def mark_read(self, key: str) -> None:
        """Take a setting off the list of those to read."""
        self.stale.discard(key)

    def fresh(self, key: str) -> Value:
        """Return a value that is being kept up to date, or else None."""
        kept_up = key in self.watched and key not in self.stale
        return self.values.get(key) if kept_up and key not in self._failures else None

    def store(self, key: str, value: Value) -> bool:
        """Note a value, and say whether that is news."""
        known, before = key in self.values, self.values.get(key)
        self.values[key] = value
        self.surveyed[key] = True
        self.stale.discard(key)
        self._failures.pop(key, None)
        self._outdated.discard(key)
        if self.refusals.pop(key, None) is Refusal.NOW:
            # Whatever stood in its way, such as a missing signal, held up others too.
            self.mark_stale(k for k, why in self.refusals.items() if why is Refusal.NOW)
        if known and before != value:
            self.mark_dependents_stale(key)
        return not known or before != value

    def refuse(self, key: str, error: ProjectorError, on: bool) -> None:
        """Note a failed read. One alone takes no value away, and proves nothing."""
        self.stale.discard(key)
        refusal = Refusal.NOW
        if isinstance(error, UnreachableError):
            refusal = Refusal.SILENCE
        # A setting that has ever answered is only refused for now, whatever is said.
        elif isinstance(error, NotSupportedError) and on and not self.surveyed.get(key):
            refusal = Refusal.ALWAYS
        last, count = self._failures.get(key, (None, 0))
        count = count + 1 if last is refusal else 1
        self._failures[key] = refusal, count
        lost_replies = refusal is Refusal.SILENCE and self.surveyed.get(key)
        if count <= (_MOST_RETRIES if lost_replies else 1):
            self._second_chance.add(key)
        if count == 1:
            still_true = key in self.values and key not in self._outdated
            if refusal is Refusal.SILENCE or (still_true and last is None):
                return
            refusal = Refusal.NOW
        self.refusals[key] = refusal
        if refusal is Refusal.ALWAYS:
            self.surveyed[key] = False
        if key in self.model.settings:
            self._drop([self.model.settings[key]])

    def grant_second_chances(self) -> None:
        """Have the settings read again whose failure may have been chance."""
        self.stale |= self._second_chance
        self._second_chance.clear()

    def mark_stale(self, keys: Iterable[str]) -> None:
        """Have settings read again as soon as the wire is free."""
        self.stale.update(k for k in keys if self.refusals.get(k) != Refusal.SILENCE)

    def mark_dependents_stale(self, key: str) -> None:
        """Have every setting that depends on this one read again."""
        rows = self.readable(self.watched)
        dependents = [r.key for r in rows if key in self.model.ancestors(r.key)]
        self._outdated.update(dependents)
        self.mark_stale(dependents)

    def mark_all_stale(self) -> None:
        """Have everything that a key or an action could have changed read again."""
        self.mark_stale(r.key for r in self.readable(self.watched) if not _lasts(r))

    def forget(self) -> None:
        """Drop what can be read again, since anything may change during an outage."""
        self.last_input = None
        self._drop(row for row in self.model.rows if row.readable)

    def start_over(self, on: bool) -> None:
        """Read everything afresh, after a change of power or an outage."""
        self._failures.clear()
        self.refusals = {
            key: why for key, why in self.refusals.items() if why is Refusal.ALWAYS
        }
        if not on:
            self._drop(row for row in self.model.rows if not row.in_standby)
        # In standby, some units answer with a blank name or a serial number of zero.
        told = {*nameplate_of(self.values), *{"firmware"} & self.values.keys()}
        self.stale = set(self.watched) | (set(NAMEPLATE) - told)
        if self.model.survey and on:
            self.stale.update(
                row.key
                for row in self.model.rows
                if row.key not in self.surveyed and not row.secret
            )

    def readable(self, keys: Iterable[str]) -> list[Setting]:
        """Return the rows of those keys that can be read with no arguments given."""
        settings = self.model.settings
        return [
            row
            for key in keys
            if (row := settings.get(key))
            and row.readable
            and self.refusals.get(key) is not Refusal.ALWAYS
            and all(argument.key in settings for argument in row.arguments)
        ]

    def _drop(self, rows: Iterable[Setting]) -> None:
        for row in rows:
            if not _lasts(row):
                self.values.pop(row.key, None)


def _lasts(row: Setting) -> bool:
    return is_counter(row) or row.key in NAMEPLATE
