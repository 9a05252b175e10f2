"""Sending a turn-on or a turn-off, and waking a projector that does not answer."""

from contextlib import suppress

from ...clock import now
from ...errors import (
    NotNowError,
    ProjectorError,
    SwitchedOffError,
    UnreachableError,
    is_silence,
    may_have_arrived,
)
from ...protocols.driver import Driver
from ...table.power import PowerState
from ...table.settings import Value
from ..changes import Changes
from ..read.reader import Reader
from ..state.cache import ValueCache
from ..state.identity import UnitCheck
from ..state.power import PowerTracker
from ..wake import send_magic_packet
from .power_request import PowerRequest
from .requests import Request

_FAULTS = "error"
# A toggle key does the right thing only if the state was reported this recently.
_FRESH_REPORT = 1.0


class Switching:
    """The exchanges of a power request. An error that they raise ends the request."""

    def __init__(
        self,
        *,
        driver: Driver,
        cache: ValueCache,
        power: PowerTracker,
        unit: UnitCheck,
        reader: Reader,
        changes: Changes,
    ) -> None:
        self._driver = driver
        self._cache = cache
        self._power = power
        self._unit = unit
        self._reader = reader
        self._changes = changes

    @property
    def can_wake(self) -> bool:
        """Whether anything reaches a projector that is silent in standby."""
        has_mac = "mac_address" in self._unit.nameplate
        return self._driver.peer.is_serial or (self._driver.wakes_on_lan and has_mac)

    async def wake(self, request: PowerRequest) -> None:
        """Switch on a projector that does not answer."""
        request.note_wake()
        self._power.note_command(True)
        if self._power.state is not PowerState.COOLING:
            self._power.expect(True)
            self._changes.announce_power()
        request.release()
        if host := self._driver.connection.host:
            send_magic_packet(str(self._unit.nameplate["mac_address"]), host)
        else:
            with suppress(ProjectorError):
                await self._driver.write_power(True)

    async def switch(self, request: PowerRequest) -> None:
        """Send a turn-on or a turn-off."""
        if request.value and request.sends:
            await self._refuse_after_new_fault(request)
        if not request.alive:
            return
        by_key = self._toggle_key_is_safe(request)
        faults = self._cache.values.get(_FAULTS)
        request.begin_try()
        request.note_state_at_send(self._power.reported, faults)
        request.note_send()
        self._power.note_command(request.value)
        try:
            heard = await self._send(request, by_key)
        except ProjectorError as error:
            request.await_proof()
            self._note_failure(request, error)
        else:
            request.await_proof()
            self._note_sent(request, heard)

    def _toggle_key_is_safe(self, request: PowerRequest) -> bool:
        power = self._power
        fresh = now() - power.reported_at <= _FRESH_REPORT
        opposite = power.off == request.value
        return not request.sends and power.settled and fresh and opposite

    async def _send(self, request: PowerRequest, by_key: bool) -> bool:
        """Send the command, and return whether the projector has heard it."""
        if request.key and by_key:
            await self._driver.press(request.key)
            return False
        try:
            return await self._driver.write_power(request.value)
        except SwitchedOffError:
            if request.value:
                raise
            return True

    def _note_sent(self, request: PowerRequest, heard: bool) -> None:
        # A projector that ignores a turn-off shows as on, however often it is sent.
        first_acknowledgement = heard and not request.acknowledged
        if heard:
            request.note_acknowledgement()
        if request.value and self._power.state is not PowerState.ON:
            self._cache.note_disturbance()
        if request.value or first_acknowledgement:
            self._power.expect(request.value)
        # Only a poll before the caller goes on can tell who switched it last.
        if not (request.value and request.sent_in is PowerState.ON):
            request.release()

    def _note_failure(self, request: PowerRequest, error: ProjectorError) -> None:
        request.note_setback(error)
        if isinstance(error, UnreachableError):
            self._unit.suspect()
        if isinstance(error, NotNowError) or may_have_arrived(error):
            return
        if not request.value:
            # The caller hears of it, and the turn-off is pursued all the same.
            request.release(error)
        elif is_silence(error):
            request.note_undelivered()
        elif request.awaited:
            raise error

    async def judge_stop(self, request: PowerRequest) -> None:
        """Judge a turn-on whose lamp went out again before it was reported as on.

        If the projector has no fault, someone has switched it off, which is no failure.
        """
        if await self._read_faults() != []:
            request.fail(ProjectorError("did_not_start"))
        elif max(request.sent_at, self._power.lit_at) < request.asked_at:
            # The lamp was lit by an earlier turn-on, and this one is the later wish.
            request.forget_sends()
        else:
            request.withdraw()

    async def judge_value(self, request: Request) -> None:
        """End a value that waited for a lamp which went out again during warm-up."""
        if await self._read_faults():
            request.fail(ProjectorError("did_not_start"))
        else:
            request.withdraw()

    async def _read_faults(self) -> Value:
        """Return the projector's faults, or None if it does not tell them."""
        for row in self._cache.readable([_FAULTS]):
            with suppress(ProjectorError):
                return await self._reader.read(row, {})
        return None

    async def _refuse_after_new_fault(self, request: PowerRequest) -> None:
        """Do not repeat a turn-on after a new fault, such as a failed strike."""
        faults = await self._read_faults()
        if faults and faults != request.faults_before:
            raise ProjectorError("did_not_start")
