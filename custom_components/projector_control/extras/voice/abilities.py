"""What an assistant may do with a projector, and with which projectors."""

from dataclasses import dataclass

from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components.homeassistant.exposed_entities import async_should_expose
from homeassistant.const import ATTR_ENTITY_ID, Platform
from homeassistant.core import Context, HomeAssistant, State, callback
from homeassistant.exceptions import Unauthorized

from ...client import INPUT
from ...const import DOMAIN
from ...coordinator import ProjectorCoordinator
from ...runtime.option_names import LENS_MEMORY, Names

PICTURE_MODE, PICTURE_MUTE, LAMP_HOURS = "picture_mode", "picture_mute", "lamp_hours"
CHOICES = (INPUT, LENS_MEMORY, PICTURE_MODE)


def _options(coordinator: ProjectorCoordinator, key: str) -> Names:
    named = {INPUT: coordinator.sources, LENS_MEMORY: coordinator.lens_memories}
    return named.get(key) or Names(coordinator.projector.model, key, {})


def abilities_of(coordinator: ProjectorCoordinator) -> object:
    """Return a value that changes when what can be said to a projector does."""
    settings = coordinator.projector.model.settings
    names = [_options(coordinator, key).names for key in CHOICES]
    return names, settings.keys() & {PICTURE_MUTE, LAMP_HOURS}


@dataclass(frozen=True)
class Exposed:
    """A projector whose media player is exposed to an assistant."""

    coordinator: ProjectorCoordinator
    state: State

    @property
    def name(self) -> str:
        """What to call it in an answer."""
        return self.state.name

    def has(self, key: str) -> bool:
        """Whether its model has a setting."""
        return key in self.coordinator.projector.model.settings

    def options(self, key: str) -> Names:
        """Return the options of a choice, of which there may be none."""
        return _options(self.coordinator, key)

    async def async_set(self, key: str, value: object, context: Context | None) -> bool:
        """Write with the caller's permissions, and say whether it is done already."""
        data = {ATTR_ENTITY_ID: self.state.entity_id, "setting": key, "value": value}
        await self.coordinator.hass.services.async_call(
            DOMAIN, "set_setting", data, blocking=True, context=context
        )
        return key not in self.coordinator.projector.pending

    async def async_may_read(self, context: Context | None) -> bool:
        """Whether the caller may see it. A voice satellite has no user."""
        if context is None or not context.user_id:
            return True
        user = await self.coordinator.hass.auth.async_get_user(context.user_id)
        return user is not None and user.permissions.check_entity(
            self.state.entity_id, POLICY_READ
        )

    async def async_lamp_hours(self, context: Context | None) -> int | None:
        """Return the last known hours. Many projectors report them only while on."""
        if not await self.async_may_read(context):
            raise Unauthorized(context)
        coordinator = self.coordinator
        if isinstance(hours := coordinator.projector.values.get(LAMP_HOURS), int):
            return hours
        sensor = coordinator.entity_id_of(Platform.SENSOR, LAMP_HOURS)
        restored = coordinator.hass.states.get(sensor) if sensor else None
        in_hours = restored and restored.attributes.get("unit_of_measurement") == "h"
        if restored and in_hours and restored.state.isdecimal():
            return int(restored.state)
        with coordinator.translated_errors():
            hours = await coordinator.projector.read(LAMP_HOURS)
        return hours if isinstance(hours, int) else None


@callback
def async_exposed(hass: HomeAssistant, assistant: str) -> list[Exposed]:
    """List the projectors that an assistant may use."""
    found = []
    for entry in hass.config_entries.async_loaded_entries(DOMAIN):
        player = entry.runtime_data.entity_id_of(Platform.MEDIA_PLAYER)
        state = hass.states.get(player) if player else None
        if state and async_should_expose(hass, assistant, state.entity_id):
            found.append(Exposed(entry.runtime_data, state))
    return found
