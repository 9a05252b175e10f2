"""What a user does in Home Assistant, by way of its API."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import AbstractAsyncContextManager
from typing import Any, cast

from .config_dir import DOMAIN
from .connection import Connection, Inbox, Json

TIMEOUT = 30.0
_CONFIG_FLOWS = "/api/config/config_entries/flow"
_OPTIONS_FLOWS = "/api/config/config_entries/options/flow"


async def eventually[T](
    probe: Callable[[], Awaitable[T | None]], timeout: float = TIMEOUT
) -> T:
    """Ask until the answer is true, and return it."""
    async with asyncio.timeout(timeout):
        while True:
            if answer := await probe():
                return answer
            await asyncio.sleep(0.1)


class Flow:
    """A config or options flow. `step` is what it shows now."""

    def __init__(self, connection: Connection, path: str, step: Json) -> None:
        self.step = step
        self._connection = connection
        self._path = f"{path}/{step['flow_id']}"

    async def submit(self, **fields: Any) -> Json:
        """Fill in the form, wait out any progress, and return the next step."""
        self.step = await self._connection.request("POST", self._path, json=fields)
        return await eventually(self._step_after_progress, timeout=4 * TIMEOUT)

    async def choose(self, option: str) -> Json:
        """Pick from the menu."""
        return await self.submit(next_step_id=option)

    async def wait_for_option(self, value: str) -> None:
        """Show the form afresh until its one picker offers a value."""

        async def is_offered() -> bool:
            self.step = await self._connection.request("GET", self._path)
            options = self.step["data_schema"][0]["selector"]["select"]["options"]
            return any(option["value"] == value for option in options)

        await eventually(is_offered)

    async def _step_after_progress(self) -> Json | None:
        if self.step["type"] not in {"progress", "progress_done"}:
            return self.step
        self.step = await self._connection.request("GET", self._path)
        return None


class Api(Connection):
    """Flows, actions, states, registries and dashboards."""

    async def start_flow(
        self, domain: str = DOMAIN, *, entry_id: str | None = None
    ) -> Flow:
        """Start adding an entry, or reconfiguring the one given."""
        fields = {"handler": domain} | ({"entry_id": entry_id} if entry_id else {})
        step = await self.request("POST", _CONFIG_FLOWS, json=fields)
        return Flow(self, _CONFIG_FLOWS, step)

    async def start_options_flow(self, entry_id: str) -> Flow:
        """Open an entry's options."""
        step = await self.request("POST", _OPTIONS_FLOWS, json={"handler": entry_id})
        return Flow(self, _OPTIONS_FLOWS, step)

    async def flows_in_progress(self, domain: str = DOMAIN) -> list[Json]:
        """List the discoveries and re-authentications that wait for the user."""
        flows = await self.command("config_entries/flow/progress")
        return [flow for flow in flows if flow["handler"] == domain]

    async def resume_flow(self, flow_id: str) -> Flow:
        """Open one of the flows in progress."""
        step = await self.request("GET", f"{_CONFIG_FLOWS}/{flow_id}")
        return Flow(self, _CONFIG_FLOWS, step)

    async def entries(self, domain: str = DOMAIN) -> list[Json]:
        """List the config entries."""
        return cast(list[Json], await self.command("config_entries/get", domain=domain))

    async def devices(self, entry_id: str) -> list[Json]:
        """List an entry's devices."""
        devices = await self.command("config/device_registry/list")
        return [device for device in devices if entry_id in device["config_entries"]]

    async def entities(self, entry_id: str) -> list[Json]:
        """List an entry's entities, the disabled ones too."""
        entities = await self.command("config/entity_registry/list")
        return [entity for entity in entities if entity["config_entry_id"] == entry_id]

    async def entities_by_key(self, entry_id: str) -> dict[str, str]:
        """Return the ids of an entry's enabled entities."""
        return {
            entity["unique_id"].rpartition("-")[2]: entity["entity_id"]
            for entity in await self.entities(entry_id)
            if not entity["disabled_by"]
        }

    async def enable_entities(self, *entity_ids: str) -> None:
        """Enable entities at once. Home Assistant reloads again 30 s later."""
        entry_ids = set()
        for entity_id in entity_ids:
            result = await self.command(
                "config/entity_registry/update", entity_id=entity_id, disabled_by=None
            )
            entry_ids.add(result["entity_entry"]["config_entry_id"])
        for entry_id in entry_ids:
            await self.request(
                "POST", f"/api/config/config_entries/entry/{entry_id}/reload"
            )

    async def call(self, action: str, /, **data: Any) -> None:
        """Run an action, such as `media_player.turn_on`, to its end."""
        await self._call(action, data, return_response=False)

    async def call_for_response(self, action: str, /, **data: Any) -> Any:
        """Run an action and return its response."""
        return (await self._call(action, data, return_response=True))["response"]

    async def _call(self, action: str, data: Json, *, return_response: bool) -> Any:
        domain, service = action.split(".")
        return await self.command(
            "call_service",
            domain=domain,
            service=service,
            service_data=data,
            return_response=return_response,
        )

    async def states(self) -> dict[str, Json]:
        """Return every state, by entity id."""
        return {state["entity_id"]: state for state in await self.command("get_states")}

    def state_changes(self) -> AbstractAsyncContextManager[Inbox]:
        """Subscribe to `state_changed` events."""
        return self.subscribe("subscribe_events", event_type="state_changed")

    async def wait_for_state(
        self,
        entity_id: str,
        state: str | None = None,
        *,
        timeout: float = TIMEOUT,
        **attributes: Any,
    ) -> Json:
        """Wait until an entity exists and has the given state and attributes."""
        async with self.state_changes() as events:
            current = (await self.states()).get(entity_id)
            try:
                async with asyncio.timeout(timeout):
                    while not (current and _matches(current, state, attributes)):
                        change = (await anext(events))["data"]
                        if change["entity_id"] == entity_id:
                            current = change["new_state"]
            except TimeoutError as error:
                error.add_note(
                    f"{entity_id}: wanted {state} {attributes}, is {current}"
                )
                raise
            return current

    async def add_dashboard(
        self, url_path: str, title: str, config: Json, *, icon: str
    ) -> None:
        """Put a dashboard in the sidebar. Its path must hold a hyphen."""
        await self.command(
            "lovelace/dashboards/create", url_path=url_path, title=title, icon=icon
        )
        await self.command("lovelace/config/save", url_path=url_path, config=config)


def _matches(current: Json, state: str | None, attributes: Json) -> bool:
    return state in {None, current["state"]} and all(
        current["attributes"].get(name) == value for name, value in attributes.items()
    )
