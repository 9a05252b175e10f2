"""Makes the objects that control one projector, and connects them."""

from collections.abc import Callable, Mapping
from functools import partial

from ..clock import now
from ..protocols.driver import Driver
from ..table.power import PowerState
from ..table.settings import Value
from ..transport.request import Priority, current_priority
from . import blind
from .changes import Changes
from .read.learner import Learner
from .read.poller import Poller
from .read.reader import Reader
from .read.refresher import Refresher
from .read.signal import SignalProbe
from .session import Session
from .sessions import Sessions
from .state.cache import ValueCache
from .state.connection import ConnectionTracker
from .state.identity import UnitCheck
from .state.power import PowerTracker
from .tasks import Tasks
from .write import rules
from .write.exchanges import Exchanges
from .write.keys import KeyRuns
from .write.remote import Remote
from .write.request_list import RequestList
from .write.returning import Returning
from .write.stepping import Ends
from .write.steps import Snapshot
from .write.switching import Switching
from .write.toggles import Toggles
from .write.way_back import WayBack
from .write.wishes import Wishes
from .write.writer import Writer


class Control:
    """Gives each object what it needs. None of them is given this one."""

    def __init__(
        self,
        driver: Driver,
        surveyed: Mapping[str, bool],
        nameplate: Mapping[str, Value],
        listener: Callable[[str | None], None],
    ) -> None:
        self.driver = driver
        self.tasks = Tasks()
        is_blind = driver.model.assumed_state
        self.cache = ValueCache(driver.model, surveyed)
        self.power = blind.AssumedPower() if is_blind else PowerTracker()
        self.connection = ConnectionTracker()
        self.unit = UnitCheck(driver, self.cache, nameplate)
        self.requests = RequestList(self.cache, self.power)
        self.ends = Ends(self.cache)
        self.way_back = WayBack()
        self.changes = Changes(self.cache, self.power, self.connection, listener)
        self._make_readers(is_blind)
        self._make_writers(is_blind)
        self._make_ways_in(is_blind)
        self._make_sessions()
        driver.peer.on_reply = self.connection.note_reply
        self.changes.on_power_change = self._on_power_change
        self.refresher.on_identity_mismatch = lambda error: self.poller.note_failure(
            error, now()
        )
        self.poller.on_start = self.wishes.select_power_on_input
        self.wishes.on_turn_off = self.keys.stop

    def _make_readers(self, is_blind: bool) -> None:
        self.reader = Reader(self.driver, self.cache, self.changes.tell)
        self.signal = SignalProbe(self.cache, self.reader)
        self.learner = Learner(self.driver, self.tasks)
        self.refresher = Refresher(
            driver=self.driver,
            cache=self.cache,
            power=self.power,
            connection=self.connection,
            unit=self.unit,
            reader=self.reader,
            learner=self.learner,
            requests=self.requests,
            changes=self.changes,
            tasks=self.tasks,
        )
        self.poller = (blind.BlindPoller if is_blind else Poller)(
            driver=self.driver,
            cache=self.cache,
            power=self.power,
            connection=self.connection,
            unit=self.unit,
            refresher=self.refresher,
            learner=self.learner,
            changes=self.changes,
        )

    def _make_writers(self, is_blind: bool) -> None:
        self._switching = (blind.BlindSwitching if is_blind else Switching)(
            driver=self.driver,
            cache=self.cache,
            power=self.power,
            unit=self.unit,
            reader=self.reader,
            changes=self.changes,
        )
        exchanges = (blind.BlindExchanges if is_blind else Exchanges)(
            driver=self.driver,
            cache=self.cache,
            unit=self.unit,
            reader=self.reader,
            signal=self.signal,
            requests=self.requests,
            ends=self.ends,
            changes=self.changes,
        )
        self.writer = Writer(
            decide=blind.decide if is_blind else rules.decide,
            snapshot=self._snapshot,
            requests=self.requests,
            switching=self._switching,
            exchanges=exchanges,
            poller=self.poller,
            refresher=self.refresher,
            signal=self.signal,
            power=self.power,
            unit=self.unit,
            changes=self.changes,
        )

    def _make_ways_in(self, is_blind: bool) -> None:
        self.wishes = Wishes(
            cache=self.cache,
            power=self.power,
            connection=self.connection,
            poller=self.poller,
            requests=self.requests,
            writer=self.writer,
            way_back=self.way_back,
            changes=self.changes,
            tasks=self.tasks,
        )
        self.toggles = Toggles(
            cache=self.cache,
            power=self.power,
            connection=self.connection,
            reader=self.reader,
            poller=self.poller,
            requests=self.requests,
            wishes=self.wishes,
        )
        self.remote = (blind.BlindRemote if is_blind else Remote)(
            driver=self.driver,
            cache=self.cache,
            reader=self.reader,
            requests=self.requests,
            wishes=self.wishes,
            toggles=self.toggles,
        )
        self.keys = KeyRuns(self.remote.press)

    def _make_sessions(self) -> None:
        self.sessions = Sessions(
            make_session=partial(
                Session,
                cache=self.cache,
                power=self.power,
                reader=self.reader,
                signal=self.signal,
                poller=self.poller,
                wishes=self.wishes,
                way_back=self.way_back,
                changes=self.changes,
            ),
            cache=self.cache,
            power=self.power,
            connection=self.connection,
            unit=self.unit,
            signal=self.signal,
            poller=self.poller,
            refresher=self.refresher,
            requests=self.requests,
            wishes=self.wishes,
        )
        self.returning = Returning(
            way_back=self.way_back,
            cache=self.cache,
            power=self.power,
            reader=self.reader,
            requests=self.requests,
            wishes=self.wishes,
            changes=self.changes,
            tasks=self.tasks,
        )

    def _snapshot(self) -> Snapshot:
        power, connection = self.power, self.connection
        return Snapshot(
            now=now(),
            state=power.state,
            reported=power.reported,
            reported_at=power.reported_at,
            said_on_at=power.said_on_at,
            lit_at=power.lit_at,
            lit_as=power.lit_as,
            may_be_starting=power.may_be_starting,
            restart=power.restart,
            polled_at=self.poller.polled_at,
            next_poll_at=self.poller.next_poll_at,
            poll_error=connection.error,
            failed_polls=connection.failures,
            failing_since=connection.failing_since,
            heard_at=connection.heard_at,
            outage=connection.outage,
            asleep=connection.asleep,
            can_wake=connection.asleep and self._switching.can_wake,
            verified_at=self.unit.verified_at,
            written_at=self.cache.written_at,
            disturbed_at=self.cache.disturbed_at,
            signal=self.signal.state,
            signal_checked_at=self.signal.checked_at,
            signal_absent_at=self.signal.absent_at,
        )

    def _on_power_change(self, before: PowerState | None) -> None:
        if self.power.state is PowerState.ON:
            self.learner.ask_again()
        # A turn-off by someone else ends a run of keys, as one of ours does.
        if self.power.off and before and before.is_on and not self.requests.power:
            self.keys.stop()
        # A scheduled poll starts the refresher itself.
        if current_priority.get() is not Priority.POWER_POLL:
            self.refresher.start_soon()
