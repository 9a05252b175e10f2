"""Fitting commands into the lamp's cycle."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

from ..errors import BadValueError, NotNowError, ProjectorError, UnreachableError
from ..protocols.driver import Driver
from ..table.model import INPUT, POWER
from ..table.power import PowerState
from ..table.settings import Arguments, Setting, Value
from .access import Access
from .cache import ValueCache
from .held import HeldSettings
from .power import PowerTracker
from .tasks import Target, Tasks

# A projector that has just come on may refuse settings for a little longer.
_SETTLING_TIME = 30.0


class Sequencer:
    """Sends each command when the projector can take it, and holds it until then."""

    def __init__(
        self,
        driver: Driver,
        access: Access,
        readings: ValueCache,
        power: PowerTracker,
        tasks: Tasks,
        changed: Callable[[], None],
        verify: Callable[[], None],
    ) -> None:
        self.power_on_input: str | None = None
        self.on_refusal: Callable[[str, Value, ProjectorError], None] = lambda *_: None
        """Is told of a held setting that failed, long after its caller has gone."""
        self.has_more_to_learn = True
        """A unit that has come on may tell more about itself than it did before."""
        self._driver = driver
        self._access = access
        self._readings = readings
        self._power = power
        self._tasks = tasks
        self._on_change = changed
        self._verify = verify
        self._held = HeldSettings()
        self._known_state: PowerState | None = None
        self._known_held: bool | None = None

    def _changed(self) -> None:
        self._known_held = self._power.held
        self._on_change()

    def forget(self) -> None:
        """Know nothing of the projector, and keep what is held for its return."""
        self._power.forget()
        self._readings.forget()
        self._known_state = None
        self._changed()

    def on_power_change(self, returning: bool = False) -> None:
        """Draw the consequences, if the power state is not what it was."""
        before, state = self._known_state, self._power.state
        if state is before and not returning:
            if self._power.held is not self._known_held:
                self._changed()
            return
        self._known_state = state
        self._readings.start_over(on=state is PowerState.ON)
        self.has_more_to_learn |= state is PowerState.ON
        if before is PowerState.STANDBY and state and state.is_on:
            self._hold_power_on_input()
        self._changed()

    def _hold_power_on_input(self) -> None:
        if self.power_on_input and INPUT not in self._held:
            with suppress(BadValueError):
                row = self._readings.model.setting(INPUT)
                self._held.add(row, row.parse(self.power_on_input), {})

    async def send_what_waits(self) -> None:
        """Send the held commands that the projector can take by now."""
        if (on := self._power.resend_due()) is not None:
            await self._driver.write_power(on)
        # A command that is under way is later than the one that is held.
        idle = self._tasks.target_of(POWER.key) is None
        if idle and (on := self._power.held_due()) is not None:
            await self.set_power(on)
        # A held command may have turned out to be needless.
        self.on_power_change()
        while self._power.state is PowerState.ON and (
            held := self._held.first(self._readings.model)
        ):
            try:
                await self._pursue(held.setting, held.value, held.given)
            except ProjectorError as error:
                early = (
                    isinstance(error, NotNowError) and self._power.age < _SETTLING_TIME
                )
                if early or isinstance(error, UnreachableError):
                    raise
                self.on_refusal(held.setting.key, held.value, error)
            self._held.discard(held)

    async def read_power(self) -> PowerState | None:
        """Read the power state now."""
        self._power.reported(await self._driver.read_power())
        self.on_power_change()
        return self._power.state

    async def set_power(self, on: bool) -> None:
        """Switch power, now or as soon as warm-up or cool-down allows."""
        if not on:
            self._held.clear()
        await self._tasks.pursue(POWER.key, on, self._reach_power)

    async def _reach_power(self, target: Target[bool]) -> None:
        on = target.take()
        if self._power.changing:
            self._power.hold(on)
        else:
            try:
                self._power.sent(on, await self._driver.write_power(on))
            except NotNowError:
                state = await self.read_power()
                if not (self._power.changing or (state and state.is_on == on)):
                    raise
                self._power.hold(on)
        self.on_power_change()

    async def write(self, setting: Setting, value: Value, given: Arguments) -> None:
        """Write a setting, now or as soon as the projector is on."""
        self._held.drop(setting, given)
        if not self._power.coming_on:
            try:
                await self._pursue(setting, value, given)
            except NotNowError as error:
                # Someone may have switched it since the last poll.
                await self.read_power()
                if not self._power.coming_on:
                    if self._power.off:
                        raise NotNowError("switched_off") from error
                    raise
            else:
                return
        self._held.add(setting, value, given)

    async def _pursue(self, setting: Setting, value: Value, given: Arguments) -> None:
        write = partial(self._access.write, setting, given=given)
        try:
            await self._tasks.pursue((setting.key, *given.items()), value, write)
        finally:
            self._verify()
