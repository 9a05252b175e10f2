"""Keeps Assist's sentences in step with the projectors, and answers them."""

import asyncio
from collections.abc import Mapping
from typing import Any

from hassil import Intents, recognize_all
from homeassistant.components.conversation.agent_manager import get_agent_manager
from homeassistant.components.conversation.const import DOMAIN as ASSIST
from homeassistant.components.conversation.models import ConversationInput
from homeassistant.components.homeassistant.exposed_entities import (
    async_listen_entity_updates,
)
from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
    ConfigEntryState,
)
from homeassistant.const import ATTR_DEVICE_ID, ATTR_ENTITY_ID, EVENT_STATE_CHANGED
from homeassistant.core import CALLBACK_TYPE, Context, HassJob, HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError, Unauthorized
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.event import async_call_later
from homeassistant.helpers.script import ScriptRunResult
from homeassistant.helpers.trigger import async_initialize_triggers

from ...client import POWER, label
from ...const import DOMAIN, LOGGER
from ..guard import Extra, fails_alone
from .abilities import LAMP_HOURS, PICTURE_MUTE, Exposed, abilities_of, async_exposed
from .naming import AddressBook, async_area_id
from .sentences import Command, commands

# A refresh goes through every projector. With more than a few, refreshes are delayed
# and merged, or the start-up time would grow with the square of their number.
_FEW, _GATHERING_TIME = 10, 5.0


async def async_setup_assist(hass: HomeAssistant) -> None:
    """Offer the sentences to Assist."""
    Sentences(hass).async_start()


class Sentences:
    """One sentence trigger for all projectors, so that no sentence acts twice."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._commands: list[Command] = []
        self._sentences: list[str] = []
        self._detach: CALLBACK_TYPE | None = None
        self._book = AddressBook(hass, [])
        self._abilities: dict[str, object] = {}
        self._stale = False
        self._lock = asyncio.Lock()

    @callback
    def async_start(self) -> None:
        """Refresh the sentences whenever a name, an area or an option may change."""
        hass, refresh = self._hass, self._async_schedule_refresh
        guarded = fails_alone(hass, Extra.ASSIST)

        @callback
        @guarded
        def async_entry_changed(change: ConfigEntryChange, entry: ConfigEntry) -> None:
            # Entries change for many reasons. Refresh only if the abilities differ.
            if entry.domain == DOMAIN:
                before = self._abilities.pop(entry.entry_id, None)
                if entry.state is ConfigEntryState.LOADED:
                    self._abilities[entry.entry_id] = abilities_of(entry.runtime_data)
                if self._abilities.get(entry.entry_id) != before:
                    refresh()

        @callback
        @guarded
        def is_renamed(data: Mapping[str, Any]) -> bool:
            old, new = data["old_state"], data["new_state"]
            same = old and new and old.name == new.name
            return not same and entity_matters(data)

        @callback
        @guarded
        def entity_matters(data: Mapping[str, Any]) -> bool:
            return self._book.depends_on(data[ATTR_ENTITY_ID])

        @callback
        @guarded
        def device_matters(data: Mapping[str, Any]) -> bool:
            own = er.async_entries_for_device(er.async_get(hass), data[ATTR_DEVICE_ID])
            return any(self._book.depends_on(each.entity_id) for each in own)

        for entry in hass.config_entries.async_loaded_entries(DOMAIN):
            self._abilities[entry.entry_id] = abilities_of(entry.runtime_data)
        async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, async_entry_changed)
        async_listen_entity_updates(hass, ASSIST, refresh)
        listen = hass.bus.async_listen
        listen(EVENT_STATE_CHANGED, refresh, is_renamed)
        listen(er.EVENT_ENTITY_REGISTRY_UPDATED, refresh, entity_matters)
        listen(dr.EVENT_DEVICE_REGISTRY_UPDATED, refresh, device_matters)
        listen(ar.EVENT_AREA_REGISTRY_UPDATED, refresh)
        refresh()

    @callback
    def _async_schedule_refresh(self, *_: object) -> None:
        if self._stale:
            return
        self._stale = True
        if len(self._abilities) > _FEW:
            job = HassJob(self._async_refresh, cancel_on_shutdown=True)
            async_call_later(self._hass, _GATHERING_TIME, job)
        else:
            self._hass.async_create_task(self._async_refresh())

    async def _async_refresh(self, *_: object) -> None:
        async with self._lock:
            self._stale = False
            with fails_alone(self._hass, Extra.ASSIST):
                await self._async_register_sentences()

    async def _async_register_sentences(self) -> None:
        hass = self._hass
        self._book = AddressBook(hass, async_exposed(hass, ASSIST))
        self._commands = [each for to in self._book for each in commands(to)]
        sentences = sorted({s for each in self._commands for s in each.spelt_out})
        if sentences == self._sentences:
            return
        if self._detach:
            self._detach()
        self._sentences, self._detach = [], None
        if not sentences:
            return
        config = [{"platform": ASSIST, "command": sentences}]
        self._detach = await async_initialize_triggers(
            hass, config, self._async_heard, DOMAIN, DOMAIN, LOGGER.log
        )
        # Home Assistant logs a trigger that it cannot attach, and returns None.
        if self._detach is None:
            raise RuntimeError("Assist did not accept the sentences")
        self._sentences = sentences

    async def _async_heard(
        self, variables: dict[str, Any], context: Context | None = None
    ) -> ScriptRunResult | None:
        with fails_alone(self._hass, Extra.ASSIST):
            return await self._async_respond(variables)
        return ScriptRunResult(
            "Sorry, voice control of projectors has failed", None, {}
        )

    async def _async_respond(self, variables: dict[str, Any]) -> ScriptRunResult | None:
        trigger = variables["trigger"]
        fields = trigger["user_input"]
        caller = Context(fields["context"]["user_id"], fields["context"]["id"])
        heard = ConversationInput(**fields | {"context": caller})
        if await self._async_has_other_taker(heard):
            return None
        if self._stale:
            await self._async_refresh()
        try:
            answer = await self._async_answer(heard, trigger[ATTR_DEVICE_ID])
        except Unauthorized:
            answer = "Sorry, you are not allowed to use that projector"
        except HomeAssistantError as error:
            answer = str(error)
        return ScriptRunResult(answer, None, {})

    async def _async_has_other_taker(self, heard: ConversationInput) -> bool:
        """Whether one of the owner's automations has the same sentence."""
        agent = get_agent_manager(self._hass).default_agent
        result = await agent.async_recognize_sentence_trigger(heard) if agent else None
        return result is not None and len(result.matched_triggers) > 1

    async def _async_answer(self, heard: ConversationInput, device: str | None) -> str:
        if (match := _match(heard.text, self._commands)) is None:
            return "Sorry, that projector has just changed. Please try again"
        command, option = match
        projectors = command.address.projectors
        if len(projectors) > 1:
            projectors = self._async_near(device, projectors)
        if len(projectors) != 1:
            return "There is more than one projector. Please say its name or its area"
        return await _async_carry_out(projectors[0], command, option, heard.context)

    @callback
    def _async_near(self, device_id: str | None, among: list[Exposed]) -> list[Exposed]:
        """Return those in the area of the voice satellite."""
        hass = self._hass
        device = dr.async_get(hass).async_get(device_id) if device_id else None
        area_id = device and dr.async_get_effective_area_id(hass, device)
        return [e for e in among if area_id and async_area_id(hass, e.state) == area_id]


def _match(text: str, known: list[Command]) -> tuple[Command, str | None] | None:
    """Return the first command that a sentence asks for, and any option in it."""
    for command in known:
        values = [{"in": form, "out": name} for form, name in command.options.items()]
        grammar = {
            "language": "en",
            "intents": {command.key: {"data": [{"sentences": command.sentences}]}},
            "lists": {"option": {"values": values}},
        }
        for result in recognize_all(text, Intents.from_dict(grammar)):
            option = result.entities.get("option")
            return command, option.value if option else None
    return None


async def _async_carry_out(
    projector: Exposed, command: Command, option: str | None, context: Context
) -> str:
    key, name = command.key, projector.name
    if key == LAMP_HOURS:
        if (hours := await projector.async_lamp_hours(context)) is None:
            return f"{name} has not reported its lamp hours"
        return f"The lamp of {name} has run for {hours} hour{'' if hours == 1 else 's'}"
    done = await projector.async_set(key, option or command.value, context)
    if key == POWER.key:
        return f"Turning {'on' if command.value else 'off'} {name}"
    if not done:
        return f"{name} will do that as soon as it is ready"
    if key == PICTURE_MUTE:
        return f"{'Blanked' if command.value else 'Unblanked'} {name}"
    return f"{label(key)} set to {option}"
