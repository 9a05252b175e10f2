"""Which projectors each name means, leaving out the names of other devices."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from homeassistant.components.conversation.const import DOMAIN as ASSIST
from homeassistant.components.homeassistant.exposed_entities import async_should_expose
from homeassistant.const import ATTR_DEVICE_CLASS, Platform
from homeassistant.core import HomeAssistant, State, callback
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import intent

from ...client import fold
from ...const import DOMAIN
from .abilities import Exposed

PROJECTOR = "projector"
# An entity of these domains that shares a projector's name, such as its smart plug,
# competes only for "turn on" and "turn off".
_ONLY_ON_AND_OFF = frozenset(
    {"automation", "binary_sensor", "input_boolean", "light", "scene", "script"}
    | {"sensor", "switch"}
)


@dataclass(frozen=True)
class Address:
    """A name, perhaps with an area, and the projectors that it could mean."""

    name: str
    area: ar.AreaEntry | None
    projectors: list[Exposed]
    switches_power: bool
    """False if an entity has this name, since Home Assistant then switches it."""


@callback
def async_names(hass: HomeAssistant, state: State) -> dict[str, str]:
    """Return the names that Assist knows an entity by, under their folded forms."""
    entry = er.async_get(hass).async_get(state.entity_id)
    names = intent.async_get_entity_aliases(hass, entry, state=state)
    return {fold(name): name for name in names if fold(name)}


def is_projector(state: State) -> bool:
    """Whether it is the media player of a projector, of any integration."""
    player = state.domain == Platform.MEDIA_PLAYER
    return player and state.attributes.get(ATTR_DEVICE_CLASS) == PROJECTOR


@callback
def async_area_id(hass: HomeAssistant, state: State) -> str | None:
    """Return the area of an entity, or else of its device."""
    entry = er.async_get(hass).async_get(state.entity_id)
    return er.async_get_effective_area_id(hass, entry) if entry else None


class AddressBook:
    """Every way to address the exposed projectors, as things stand."""

    def __init__(self, hass: HomeAssistant, exposed: list[Exposed]) -> None:
        self._hass = hass
        self._spelling = {PROJECTOR: PROJECTOR}
        self._meant: dict[tuple[str, str | None], list[Exposed]] = defaultdict(list)
        for each in exposed:
            names = async_names(hass, each.state)
            self._spelling |= names
            for name in dict.fromkeys((*names, PROJECTOR)):
                for area_id in dict.fromkeys((None, async_area_id(hass, each.state))):
                    self._meant[name, area_id].append(each)
        self._names = {n for key in self._meant for n in self._sounds_like(*key)}
        self._namesakes = _async_namesakes(hass, self._names) if exposed else {}
        self._entity_ids = {each.state.entity_id for each in exposed}
        for states in self._namesakes.values():
            self._entity_ids.update(state.entity_id for state in states)

    def depends_on(self, entity_id: str) -> bool:
        """Whether an entity is or was a projector, or a namesake of one."""
        if entity_id in self._entity_ids:
            return True
        if (state := self._hass.states.get(entity_id)) is None:
            return False
        names = async_names(self._hass, state)
        return is_projector(state) or not self._names.isdisjoint(names)

    def __iter__(self) -> Iterator[Address]:
        hass = self._hass
        for (name, area_id), projectors in self._meant.items():
            named = [e for e in projectors if name in async_names(hass, e.state)]
            rivals = self._rivals(name, area_id, projectors)
            if named:
                # An entity with this name wins over one that only is a projector.
                like = self._sounds_like(name, area_id)
                rivals = [s for s in rivals if like & async_names(hass, s).keys()]
            if all(state.domain in _ONLY_ON_AND_OFF for state in rivals):
                alone = len(projectors) == 1 and not (named or rivals)
                area = self._area(area_id)
                yield Address(self._spelling[name], area, named or projectors, alone)

    def _area(self, area_id: str | None) -> ar.AreaEntry | None:
        return ar.async_get(self._hass).async_get_area(area_id) if area_id else None

    def _sounds_like(self, name: str, area_id: str | None) -> set[str]:
        """Return the entity names that "the den projector" could also mean."""
        area = self._area(area_id)
        rooms = [fold(room) for room in (area.name, *area.aliases)] if area else []
        names = name, *(room + name for room in rooms)
        return {article + each for article in ("", "the", "my") for each in names}

    def _rivals(
        self, name: str, area_id: str | None, projectors: list[Exposed]
    ) -> list[State]:
        own = {each.state.entity_id for each in projectors}
        return [
            state
            for like in self._sounds_like(name, area_id)
            for state in self._namesakes.get(like, ())
            if state.entity_id not in own
            and (
                like not in self._sounds_like(name, None)
                or area_id in (None, async_area_id(self._hass, state))
            )
        ]


@callback
def _async_namesakes(hass: HomeAssistant, wanted: set[str]) -> dict[str, list[State]]:
    """Find the entities that someone could mean by each name."""
    found = defaultdict(list)
    for state in hass.states.async_all():
        names = async_names(hass, state).keys() & wanted
        if not (names or is_projector(state)):
            continue
        entry = er.async_get(hass).async_get(state.entity_id)
        if entry and entry.platform == DOMAIN:
            # Count unexposed projectors too, so that their commands reach no other.
            names = names if is_projector(state) else set()
        elif not async_should_expose(hass, ASSIST, state.entity_id):
            continue
        elif is_projector(state):
            names.add(PROJECTOR)
        for name in names:
            found[name].append(state)
    return found
