"""Makes each scene one wish, at the moment at which it is called.

Home Assistant delivers a scene's parts as separate calls, in no order and some of them
late. It also leaves out a part whose entity displays that value already, although the
display may be out of date or belong to the input that is being left.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.const import (
    ATTR_DOMAIN,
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
from homeassistant.exceptions import InvalidStateError
from homeassistant.helpers.entity_component import DATA_INSTANCES
from homeassistant.loader import async_get_integration

from ..client import Scene, Value
from ..const import DOMAIN
from ..coordinator import ProjectorCoordinator
from ..entity import ProjectorEntity
from ..runtime.picture_lock import is_lockable
from ..runtime.scene_calls import (
    SceneCall,
    async_mark_scene_call,
    async_note_other_call,
)
from ..targets import async_targeted_entities
from .guard import Extra, fails_alone

type _MayControl = Callable[[str], bool]

_DOMAINS = (
    Platform.MEDIA_PLAYER,
    Platform.NUMBER,
    Platform.REMOTE,
    Platform.SELECT,
    Platform.SWITCH,
)
# The integration that provides the scenes of YAML, the editor and `scene.create`.
_OWN_SCENES = "homeassistant"


async def async_setup_scenes(hass: HomeAssistant) -> None:
    """Look at every scene just before its parts are delivered."""

    @callback
    def async_service_called(event: Event) -> None:
        is_scene = event.data[ATTR_DOMAIN] == Platform.SCENE
        if not is_scene or event.data[ATTR_SERVICE] not in ("apply", "turn_on"):
            async_note_other_call()
            return
        call = async_mark_scene_call(hass, event.context)
        hass.async_create_task(_async_begin(hass, event, call), f"{DOMAIN} scene")

    hass.bus.async_listen(EVENT_CALL_SERVICE, async_service_called)
    # Else the first scene after a start would arrive as slowly as these are imported.
    for domain in _DOMAINS:
        integration = await async_get_integration(hass, domain)
        await integration.async_get_platform("reproduce_state")


async def _async_begin(hass: HomeAssistant, event: Event, call: SceneCall) -> None:
    """Begin a scene on each of its projectors. Nothing here really waits."""
    with fails_alone(hass, Extra.SCENES):
        may_control = await _async_permissions(hass, event.context)
        data = event.data[ATTR_SERVICE_DATA]
        if event.data[ATTR_SERVICE] == "apply":
            states = _applied_states(data)
        else:
            scenes = filter(may_control, sorted(async_targeted_entities(hass, data)))
            states = _stored_states(hass, scenes)
        parts: dict[ProjectorCoordinator, dict[ProjectorEntity, State]] = {}
        for state in states:
            entity = _entity(hass, state.entity_id)
            if isinstance(entity, ProjectorEntity) and entity.available:
                parts.setdefault(entity.coordinator, {})[entity] = state
        for coordinator, own in parts.items():
            is_locked = await coordinator.picture_lock.async_applies_to(event.context)
            usable = _async_drop_locked(own, call) if is_locked else own
            _async_begin_on(coordinator, usable, call, may_control)


async def _async_permissions(hass: HomeAssistant, context: Context) -> _MayControl:
    if not context.user_id:
        return lambda entity_id: True
    if (user := await hass.auth.async_get_user(context.user_id)) is None:
        return lambda entity_id: False
    return lambda entity_id: user.permissions.check_entity(entity_id, POLICY_CONTROL)


def _entity(hass: HomeAssistant, entity_id: str) -> Any:
    component = hass.data.get(DATA_INSTANCES, {}).get(entity_id.partition(".")[0])
    return component and component.get_entity(entity_id)


def _applied_states(data: Mapping[str, Any]) -> list[State]:
    """List what a call to `scene.apply` asks for."""
    states = []
    for entity_id, wanted in data.get(CONF_ENTITIES, {}).items():
        attributes = dict(wanted) if isinstance(wanted, Mapping) else {}
        state = attributes.pop(ATTR_STATE, wanted)
        if isinstance(state, bool):
            state = STATE_ON if state else STATE_OFF
        try:
            states.append(
                State(
                    entity_id.lower(), str(state), attributes, validate_entity_id=False
                )
            )
        except InvalidStateError:
            continue
    return states


def _stored_states(hass: HomeAssistant, entity_ids: Iterable[str]) -> list[State]:
    """List what stored scenes ask for. Raises if Home Assistant has moved that."""
    states: list[State] = []
    for entity_id in entity_ids:
        is_scene = entity_id.startswith(f"{Platform.SCENE}.")
        scene = _entity(hass, entity_id) if is_scene else None
        if scene and scene.platform.platform_name == _OWN_SCENES:
            states += scene.scene_config.states.values()
    return states


@callback
def _async_drop_locked(
    states: Mapping[ProjectorEntity, State], call: SceneCall
) -> dict[ProjectorEntity, State]:
    """Return the parts of a scene that the picture lock allows.

    The entity of a locked part refuses its own call. But if it displays that value
    already, its call does nothing: the scene's new input or mode may change the display
    before Home Assistant decides whether to leave the call out.
    """
    allowed = {}
    for entity, state in states.items():
        values = entity.values_in(state)
        displayed = entity.hass.states.get(entity.entity_id)
        if not any(map(is_lockable, values)):
            allowed[entity] = state
        elif displayed and entity.values_in(displayed) == values:
            calls = entity.coordinator.scene_calls
            calls.async_expect(call, Scene({}), values, certain=False)
    return allowed


@callback
def _async_begin_on(
    coordinator: ProjectorCoordinator,
    states: Mapping[ProjectorEntity, State],
    call: SceneCall,
    may_control: _MayControl,
) -> None:
    wanted: dict[str, Value] = {}
    allowed: set[str] = set()
    calls: list[tuple[dict[str, Value], bool]] = []
    # The remote has a power state too. The media player comes last, and so wins.
    for entity in sorted(states, key=_is_player):
        values = entity.values_in(state := states[entity])
        wanted |= values
        if may_control(entity.entity_id):
            allowed.update(values)
            certain = _is_player(entity) or str(entity.state) != state.state
            calls.append((values, certain))
    scene = Scene(wanted, arrived=wanted.keys() - allowed)
    coordinator.projector.begin_scene(scene)
    for values, certain in calls:
        coordinator.scene_calls.async_expect(call, scene, values, certain)


def _is_player(entity: ProjectorEntity) -> bool:
    return entity.entity_id.startswith(f"{Platform.MEDIA_PLAYER}.")
