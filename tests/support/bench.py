"""A Home Assistant with simulated projectors, used as a person would use it."""

import asyncio
import itertools

from homeassistant.config_entries import SOURCE_USER
from homeassistant.data_entry_flow import FlowResultType
from homeassistant.helpers import entity_registry as er

DOMAIN = "projector_control"


class Rig:
    """One config entry. An entity is named by its key; no key is the media player."""

    def __init__(self, hass, entry):
        self.hass = hass
        self.entry = entry

    @property
    def projector(self):
        return self.entry.runtime_data.projector

    @property
    def player(self):
        return self.entity()

    @property
    def registered(self):
        """Every entity's registry entry, by key."""
        entities = er.async_entries_for_config_entry(
            er.async_get(self.hass), self.entry.entry_id
        )
        prefix = f"{self.entry.data['identity']}-"
        return {each.unique_id.removeprefix(prefix): each for each in entities}

    def entity(self, key=None):
        return self.registered[key or "media_player"].entity_id

    def state(self, key=None):
        return self.hass.states.get(self.entity(key)).state

    def attributes(self, key=None):
        return self.hass.states.get(self.entity(key)).attributes

    def history(self, key=None):
        """Return a list that collects each state that the entity changes to."""
        entity_id, states = self.entity(key), []

        async def note(event):
            old, new = event.data["old_state"], event.data["new_state"]
            if event.data["entity_id"] == entity_id and old and new:
                states.extend([new.state] if new.state != old.state else [])

        self.hass.bus.async_listen("state_changed", note)
        return states

    async def call(self, action, key=None, /, context=None, **data):
        data = {"entity_id": self.entity(key), **data}
        await self.hass.services.async_call(
            *action.split("."), data, blocking=True, context=context
        )

    async def action(self, action, /, context=None, **data):
        """Run one of the integration's actions, and return any response."""
        responds = self.hass.services.supports_response(DOMAIN, action) != "none"
        response = await self.hass.services.async_call(
            DOMAIN,
            action,
            {"entity_id": self.player, **data},
            blocking=True,
            context=context,
            return_response=responds,
        )
        return response and response[self.player]

    async def get(self, setting, /, **arguments):
        response = await self.action(
            "get_setting", setting=setting, arguments=arguments
        )
        return response["value"]

    async def set(self, setting, value=None, /, **more):
        await self.action("set_setting", setting=setting, value=value, **more)

    async def press(self, *keys, **more):
        await self.call("remote.send_command", "remote", command=list(keys), **more)

    async def until(self, key, state, timeout=120):
        """Wait for a state, and return how many seconds that took."""
        loop, entity_id = asyncio.get_running_loop(), self.entity(key)
        started = loop.time()
        while (present := self.hass.states.get(entity_id).state) != state:
            assert loop.time() - started < timeout, f"{key} is {present}, not {state}"
            await asyncio.sleep(0.1)
        return loop.time() - started

    async def enable(self, *keys):
        """Enable some entities or, with no keys, all of them."""
        for key in keys or self.registered:
            er.async_get(self.hass).async_update_entity(
                self.entity(key), disabled_by=None
            )
        # Home Assistant reloads the entry half a minute after the last change.
        await asyncio.sleep(31)
        await self.settle()

    async def reload(self):
        assert await self.hass.config_entries.async_reload(self.entry.entry_id)
        await self.settle()

    async def settle(self):
        """Let the first poll and the first reading of every setting happen."""
        await self.hass.async_block_till_done()
        await asyncio.sleep(4)

    async def set_options(self, **options):
        flows = self.hass.config_entries.options
        step = await flows.async_init(self.entry.entry_id)
        step = await flows.async_configure(step["flow_id"], options)
        await self.settle()
        return step


class Bench:
    """Hands out addresses and ports, and adds projectors through the real forms."""

    def __init__(self, hass, hosts, folder):
        self.hass = hass
        self.sims = []
        self._hosts = hosts
        self._paths = (folder / f"port{n}" for n in itertools.count())

    def sim(self, simulator):
        """Have a simulator closed at the end, and its violations fail the test."""
        self.sims.append(simulator)
        return simulator

    def host(self):
        return next(self._hosts)

    def path(self):
        return next(self._paths)

    async def submit(self, step, **fields):
        """Answer one step of a config flow. Fields that are None are left empty."""
        given = {name: value for name, value in fields.items() if value is not None}
        return await self.hass.config_entries.flow.async_configure(
            step["flow_id"], given
        )

    async def start(self, way, **fields):
        """Pick a way from the first menu and, given fields, fill in its form."""
        menu = await self.hass.config_entries.flow.async_init(
            DOMAIN, context={"source": SOURCE_USER}
        )
        step = await self.submit(menu, next_step_id=way)
        return await self.submit(step, **fields) if fields else step

    async def finish(self, step):
        """Return the rig of a flow that has made an entry."""
        assert step["type"] is FlowResultType.CREATE_ENTRY, step
        rig = Rig(self.hass, step["result"])
        await rig.settle()
        return rig

    async def add_network(self, host, port=None, password=None, community=None):
        step = await self.start("network", host=host, port=port)
        if step.get("step_id") in ("password", "optional_password"):
            step = await self.submit(step, password=password)
        if step.get("step_id") == "community":
            step = await self.submit(step, community=community)
        return await self.finish(step)

    async def add_serial(
        self, path, model, baudrate=None, group_index=1, device_index=1
    ):
        step = await self.start(
            "serial", device=str(path), model=model, baudrate=baudrate
        )
        if step.get("step_id") == "indexes":
            step = await self.submit(
                step, group_index=group_index, device_index=device_index
            )
        return await self.finish(step)

    async def close(self):
        for flow in self.hass.config_entries.flow.async_progress():
            self.hass.config_entries.flow.async_abort(flow["flow_id"])
        for entry in self.hass.config_entries.async_loaded_entries(DOMAIN):
            await self.hass.config_entries.async_unload(entry.entry_id)
        for simulator in self.sims:
            await simulator.close()
