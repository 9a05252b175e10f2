"""The state that the poller and the writer of one projector share."""

import asyncio
from collections.abc import Callable, Mapping

from ..protocols.driver import Driver
from ..table.model import POWER
from ..table.settings import Value
from .read.reader import Reader
from .state.cache import ValueCache
from .state.connection import Reachability
from .state.identity import UnitCheck
from .state.power import PowerTracker
from .tasks import Tasks
from .write.requests import Requests
from .write.stepping import Ends


class Parts:
    """One of each, so that nothing is known in two places."""

    def __init__(
        self,
        driver: Driver,
        surveyed: Mapping[str, bool],
        nameplate: Mapping[str, Value],
        changed: Callable[[str | None], None],
    ) -> None:
        self.driver = driver
        self.changed = changed
        """Is told which setting has changed, or None if anything may have."""
        self.news = asyncio.Event()
        """Is set whenever a waiting request may be able to go on."""
        self.learning = False
        self.cache = ValueCache(driver.model, surveyed)
        self.power = PowerTracker(driver.model.assumed_state)
        self.reachability = Reachability()
        self.unit = UnitCheck(driver, self.cache, nameplate)
        self.reader = Reader(driver, self.cache, changed)
        self.requests = Requests(self.cache)
        self.ends = Ends(self.cache)
        self.tasks = Tasks()

    @property
    def heading_on(self) -> bool:
        """Whether it is on or warming up, or has been asked to be."""
        if request := self.requests.find(POWER.key):
            return bool(request.value)
        return self.power.state is not None and self.power.state.is_on
