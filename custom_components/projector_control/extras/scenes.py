"""Tells each projector which of the calls that reach it are parts of one scene.

Home Assistant sends a scene's parts side by side, in no order. It also leaves out a
part whose entity shows that value already, though for the input that is being left.
"""

from collections.abc import Iterator, Mapping
from typing import Any

from homeassistant.const import (
    ATTR_DOMAIN,
    ATTR_ENTITY_ID,
    ATTR_SERVICE,
    ATTR_SERVICE_DATA,
    ATTR_STATE,
    CONF_ENTITIES,
    EVENT_CALL_SERVICE,
    STATE_OFF,
    STATE_ON,
    Platform,
)
from homeassistant.core import Context, Event, HomeAssistant, State, callback
from homeassistant.exceptions import HomeAssistantError, InvalidStateError
from homeassistant.helpers.entity_component import DATA_INSTANCES
from homeassistant.loader import async_get_integration
import voluptuous as vol

from ..client import POWER, Scene, Value
from ..const import DOMAIN, LOGGER
from ..coordinator import ProjectorCoordinator
from ..entity import ProjectorEntity, SettingEntity
from ..targets import async_targeted_entities

_DOMAINS = (Platform.MEDIA_PLAYER, Platform.NUMBER, Platform.SELECT, Platform.SWITCH)


async def async_setup_scenes(hass: HomeAssistant) -> None:
    """Look at every scene just before its parts are sent."""

    @callback
    def is_scene(data: Mapping[str, Any]) -> bool:
        service = data[ATTR_SERVICE]
        return data[ATTR_DOMAIN] == Platform.SCENE and service in ("apply", "turn_on")

    @callback
    def async_prepare(event: Event) -> None:
        parts: dict[ProjectorCoordinator, dict[ProjectorEntity, State]] = {}
        for state in _states(hass, event.data[ATTR_SERVICE_DATA]):
            if isinstance(entity := _entity(hass, state.entity_id), ProjectorEntity):
                parts.setdefault(entity.coordinator, {})[entity] = state
        for coordinator, states in parts.items():
            _async_announce(coordinator, states, event.context)

    hass.bus.async_listen(EVENT_CALL_SERVICE, async_prepare, is_scene)
    # Else the first scene after a start would arrive as slowly as these are imported.
    for domain in _DOMAINS:
        integration = await async_get_integration(hass, domain)
        await integration.async_get_platform("reproduce_state")


def _entity(hass: HomeAssistant, entity_id: str) -> object:
    component = hass.data.get(DATA_INSTANCES, {}).get(entity_id.partition(".")[0])
    return component and component.get_entity(entity_id)


def _states(hass: HomeAssistant, data: Mapping[str, Any]) -> Iterator[State]:
    """List what a call to `scene.apply` or `scene.turn_on` asks for."""
    for entity_id, wanted in data.get(CONF_ENTITIES, {}).items():
        attributes = dict(wanted) if isinstance(wanted, Mapping) else {}
        state = attributes.pop(ATTR_STATE, wanted)
        if isinstance(state, bool):
            state = STATE_ON if state else STATE_OFF
        try:
            yield State(entity_id, str(state), attributes, validate_entity_id=False)
        except InvalidStateError:
            continue
    for entity_id in async_targeted_entities(hass, data):
        if stored := getattr(_entity(hass, entity_id), "scene_config", None):
            yield from stored.states.values()


@callback
def _async_announce(
    coordinator: ProjectorCoordinator,
    states: Mapping[ProjectorEntity, State],
    context: Context,
) -> None:
    projector = coordinator.projector
    wanted: dict[str, Value] = {}
    for entity, state in states.items():
        wanted |= entity.values_in(state)
    # What is shown holds for the input that is being left, or may be out of date.
    changes = bool(projector.pending) or any(
        projector.values.get(key) != value
        for key, value in wanted.items()
        if key != POWER.key
    )
    coordinator.async_expect(context, scene := Scene(wanted))
    for entity, state in states.items():
        if not isinstance(entity, SettingEntity) or str(entity.state) != state.state:
            continue
        key = entity.row.key
        if key in wanted and changes:
            coordinator.config_entry.async_create_task(
                coordinator.hass,
                _async_send_left_out(entity.hass, state, context),
                f"{DOMAIN} scene",
                eager_start=False,
            )
        else:
            scene.arrived.add(key)


async def _async_send_left_out(
    hass: HomeAssistant, state: State, context: Context
) -> None:
    """Make the call that Home Assistant has left out, with the same permissions."""
    action, data = {
        Platform.NUMBER: ("set_value", {"value": state.state}),
        Platform.SELECT: ("select_option", {"option": state.state}),
        Platform.SWITCH: (f"turn_{state.state}", {}),
    }[Platform(state.domain)]
    try:
        await hass.services.async_call(
            state.domain,
            action,
            {ATTR_ENTITY_ID: state.entity_id, **data},
            blocking=True,
            context=context,
        )
    except (HomeAssistantError, vol.Invalid) as error:
        LOGGER.warning("A scene could not set %s: %s", state.entity_id, error)
