"""A real Home Assistant with the probe in it, and its projectors."""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable, Sequence
from contextlib import AsyncExitStack, asynccontextmanager
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from ..api import TIMEOUT
from ..config_dir import HOST
from ..connection import Inbox, Json
from ..process import HomeAssistantProcess
from ..setups import Setup
from .unit import Unit

_PROBE = Path(__file__).parent / "probe"
_FORMS_AT_ONCE = 20
# Home Assistant reloads entries this long after the last entity was enabled.
_RELOAD_DELAY = 30.0

type _Wanted = Callable[[Json], bool]


class Installation:
    """Adds projectors through the forms, and keeps the times of events."""

    def __init__(self, folder: Path) -> None:
        self.units: list[Unit] = []
        self.states: dict[str, Json] = {}
        """The state of each entity that has been added or has changed."""
        self._folder = folder
        self._calls: dict[str, float] = {}
        self._histories: dict[str, list[tuple[float, Json]]] = {}
        self._awaited: dict[str, list[tuple[_Wanted, asyncio.Future[float]]]] = {}

    async def build(self, setup: Setup, on: bool = True) -> Unit:
        """Make a projector that Home Assistant does not know of yet."""
        self.units.append(unit := Unit(setup, self._folder, on))
        await unit.serve()
        return unit

    @asynccontextmanager
    async def running(self, yaml: str = "") -> AsyncIterator[None]:
        """Run Home Assistant."""
        config_dir = self._folder / "config"
        (config_dir / "custom_components").mkdir(parents=True)
        (config_dir / "custom_components" / _PROBE.name).symlink_to(_PROBE)
        process = HomeAssistantProcess(config_dir=config_dir, yaml=f"probe:\n{yaml}")
        async with process, AsyncExitStack() as stack:
            self.api, self.listener = process.api, (HOST, process.port)
            for kind in ("call_service", "state_changed"):
                events = await stack.enter_async_context(
                    self.api.subscribe("subscribe_events", event_type=kind)
                )
                stack.callback(asyncio.create_task(self._follow(events)).cancel)
            try:
                yield
            except Exception as error:
                error.add_note(process.log())
                raise

    async def _follow(self, events: Inbox) -> None:
        async for event in events:
            fired_at = datetime.fromisoformat(event["time_fired"]).timestamp()
            self.note(event["event_type"], event["data"], fired_at)

    def note(self, kind: str, data: Json, fired_at: float) -> None:
        """Take in one of Home Assistant's events."""
        if kind == "call_service":
            self._calls[str(data["service_data"].get("entity_id"))] = fired_at
        elif state := data["new_state"]:
            self.states[state["entity_id"]] = state
            if (history := self._histories.get(state["entity_id"])) is not None:
                history.append((fired_at, state))
            for wanted, waiter in self._awaited.get(state["entity_id"], ()):
                if not waiter.done() and wanted(state):
                    waiter.set_result(fired_at)

    def record(self, entity_id: str) -> list[tuple[float, Json]]:
        """Return a list that collects an entity's new states, with their timestamps."""
        self._histories[entity_id] = []
        return self._histories[entity_id]

    def change(
        self, entity_id: str, state: str | _Wanted, timeout: float = 2 * TIMEOUT
    ) -> Awaitable[float]:
        """Start to watch for a state. The result is its event's timestamp."""
        wanted = state if callable(state) else lambda new: new["state"] == state
        waiter: asyncio.Future[float] = asyncio.get_running_loop().create_future()
        others = [w for w in self._awaited.get(entity_id, ()) if not w[1].done()]
        self._awaited[entity_id] = [*others, (wanted, waiter)]

        async def wait() -> float:
            try:
                return await asyncio.wait_for(waiter, timeout)
            except TimeoutError as error:
                error.add_note(f"It stayed at {self.states.get(entity_id)}")
                raise

        return wait()

    async def time_action(
        self, action: str, entity_id: str, state: str, **data: object
    ) -> float:
        """Return the seconds from `call_service` to the entity's `state_changed`."""
        changed = self.change(entity_id, state)
        await self.api.call(action, entity_id=entity_id, **data)
        return await changed - self._calls.pop(entity_id)

    async def add(self, units: Sequence[Unit]) -> None:
        """Add projectors, and wait until each has been read and has fallen quiet."""
        forms = asyncio.Semaphore(_FORMS_AT_ONCE)

        async def add_one(unit: Unit) -> None:
            async with forms:
                step = await self._fill_in_forms(unit)
            if step["type"] != "create_entry":
                raise RuntimeError(f"{unit.setup.name} was not added: {step}")
            unit.entry_id = step["result"]["entry_id"]
            await unit.tap.silence(2)

        await asyncio.gather(*map(add_one, units))
        by_entry = {unit.entry_id: unit for unit in units}
        for entity in await self.api.command("config/entity_registry/list"):
            if unit := by_entry.get(entity["config_entry_id"]):
                key = entity["unique_id"].rpartition("-")[2]
                unit.entities[key] = entity["entity_id"]

    async def enable_every_entity(self, units: Sequence[Unit]) -> None:
        """Enable all that projectors have, and wait until it has been read."""
        if entity_ids := [each for unit in units for each in unit.entities.values()]:
            await self.api.enable_entities(*entity_ids)
            await asyncio.sleep(_RELOAD_DELAY + 3)
            await asyncio.gather(*(unit.tap.silence(3) for unit in units))

    async def _fill_in_forms(self, unit: Unit) -> Json:
        flow = await self.api.start_flow()
        step = await flow.choose(next(iter(unit.answers)))
        for name, fields in unit.answers.items():
            if step.get("step_id") == name:
                step = await flow.submit(**fields)
        return step


@asynccontextmanager
async def installation() -> AsyncIterator[Installation]:
    """Give an empty installation. Speed won by breaking a manual's rule is an error."""
    with TemporaryDirectory(prefix="benchmark-") as folder:
        made = Installation(Path(folder))
        try:
            yield made
        finally:
            for unit in made.units:
                await unit.sim.close()
    for unit in made.units:
        if unit.sim.violations:
            raise RuntimeError(f"{unit.setup.name}: {unit.sim.violations}")
