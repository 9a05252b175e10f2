"""Tools that give a language model what Assist's sentences can do."""

from abc import abstractmethod
from typing import Any, override

from homeassistant.components.llm import LLMTools
from homeassistant.core import Context, HomeAssistant, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import intent
from homeassistant.helpers.llm import (
    LLM_API_ASSIST,
    LLMContext,
    Tool,
    ToolAnnotations,
    ToolInput,
    ToolResult,
    async_get_match_preferences,
)
from homeassistant.util.json import JsonObjectType
import probatio

from .client import INPUT, fold, label
from .const import DOMAIN
from .extras.voice.abilities import (
    CHOICES,
    LAMP_HOURS,
    PICTURE_MODE,
    PICTURE_MUTE,
    Exposed,
    async_exposed,
)
from .extras.voice.naming import PROJECTOR, async_names
from .runtime.option_names import LENS_MEMORY

_TARGET = {
    probatio.Optional(
        "name", description="The projector's name, if there are several"
    ): cv.string,
    probatio.Optional(
        "area", description="The projector's area, if there are several"
    ): cv.string,
}
_PURPOSES = {
    INPUT: "Switches a projector to an input (source), such as HDMI 2.",
    PICTURE_MODE: "Sets a projector's picture mode, such as Game or Cinema.",
    LENS_MEMORY: "Moves a projector's lens to a stored zoom and position.",
    PICTURE_MUTE: "Blanks a projector's picture, or shows it again. It stays on.",
}


class ProjectorTool(Tool):
    """A tool for one exposed projector."""

    integration = DOMAIN

    @abstractmethod
    async def async_run(
        self, projector: Exposed, args: dict[str, Any], context: Context | None
    ) -> JsonObjectType:
        """Do the tool's work."""

    @override
    async def async_call(
        self, hass: HomeAssistant, tool_input: ToolInput, llm_context: LLMContext
    ) -> ToolResult:
        given = tool_input.tool_args.items()
        args = self.parameters(
            {k: v for k, v in given if not intent.is_blank_slot_value(v)}
        )
        projector = _async_match(hass, llm_context, args)
        result = await self.async_run(projector, args, llm_context.context)
        return ToolResult(data={"projector": projector.name, **result})


class SetTool(ProjectorTool):
    """Writes one setting."""

    annotations = ToolAnnotations(destructive=False, idempotent=True, open_world=False)

    def __init__(self, key: str, exposed: list[Exposed]) -> None:
        self._key = key
        self.name = f"{DOMAIN}__set_{key}"
        self.title = f"Set {label(key).lower()}"
        self.description = _PURPOSES[key]
        names = [name for e in exposed for name in e.options(key).names.values()]
        hint = f"One of: {', '.join(dict.fromkeys(names))}" if names else "True blanks"
        value = {
            probatio.Required(key, description=hint): cv.string if names else cv.boolean
        }
        self.parameters = probatio.Schema({**value, **_TARGET})

    @override
    async def async_run(
        self, projector: Exposed, args: dict[str, Any], context: Context | None
    ) -> JsonObjectType:
        done = await projector.async_set(self._key, args[self._key], context)
        return {"result": "done" if done else "waits until the projector is ready"}


class LampHoursTool(ProjectorTool):
    """Reads the lamp hours."""

    name = f"{DOMAIN}__get_lamp_hours"
    title = "Get lamp hours"
    description = "Tells how many hours a projector's lamp or laser has run."
    parameters = probatio.Schema(_TARGET)
    annotations = ToolAnnotations(
        read_only=True, destructive=False, idempotent=True, open_world=False
    )

    @override
    async def async_run(
        self, projector: Exposed, args: dict[str, Any], context: Context | None
    ) -> JsonObjectType:
        return {LAMP_HOURS: await projector.async_lamp_hours(context)}


@callback
def _async_match(
    hass: HomeAssistant, llm_context: LLMContext, args: dict[str, Any]
) -> Exposed:
    """Return the one projector that is meant."""
    exposed = {e.state.entity_id: e for e in async_exposed(hass, llm_context.assistant)}
    states, name = [each.state for each in exposed.values()], args.get("name")
    taken = any(PROJECTOR in async_names(hass, state) for state in states)
    constraints = intent.MatchTargetsConstraints(
        name=None if name and fold(name) == PROJECTOR and not taken else name,
        area_name=args.get("area"),
        assistant=llm_context.assistant,
        single_target=True,
    )
    preferences = async_get_match_preferences(hass, llm_context)
    result = intent.async_match_targets(hass, constraints, preferences, states)
    # With an empty list of states, Home Assistant matches against every entity.
    if not result.is_match or result.states[0].entity_id not in exposed:
        raise intent.MatchFailedError(result, constraints, preferences)
    return exposed[result.states[0].entity_id]


@callback
def async_get_tools(
    hass: HomeAssistant, llm_context: LLMContext, api_id: str
) -> LLMTools | None:
    """Return a tool for each ability that an exposed projector has."""
    if api_id != LLM_API_ASSIST or not llm_context.assistant:
        return None
    exposed = async_exposed(hass, llm_context.assistant)
    tools: list[Tool] = [
        SetTool(key, exposed)
        for key in (*CHOICES, PICTURE_MUTE)
        if any(each.has(key) for each in exposed)
    ]
    if any(each.has(LAMP_HOURS) for each in exposed):
        tools.append(LampHoursTool())
    return LLMTools(tools=tools) if tools else None
