"""A projector that has answered during set-up, and the entry that it would get."""

from collections.abc import Awaitable, Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Self

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_LOCATION, CONF_MODEL
from homeassistant.core import HomeAssistant

from ..client import (
    MODELS,
    Connection,
    Evidence,
    Found,
    Model,
    NoReplyError,
    ProjectorError,
    UnauthorizedError,
    detect,
    driver_for,
    nameplate_of,
    same_unit,
)
from ..const import (
    CONF_COMMUNITY,
    CONF_DECLINED_MODEL,
    CONF_MAC_ADDRESS,
    CONF_MODEL_NAME,
    CONF_PROFILE,
    CONF_PROVISIONAL,
    CONF_SOLD_AS,
)
from ..runtime.entry_data import (
    async_get_wires,
    async_visit,
    connection_data,
    connection_from,
    place_of,
    unit_id_of,
)

_FACTORY_PORTS = {None, *(p for m in MODELS.values() for p in driver_for(m).ports)}
_SURVEY = "survey"
_HINTS = (CONF_DECLINED_MODEL, CONF_LOCATION, CONF_MAC_ADDRESS, CONF_SOLD_AS)
WITH_COMMUNITY = next(
    model for model in MODELS.values() if driver_for(model).secret == CONF_COMMUNITY
)
"""A model that stands for the protocol that logs in with a community."""


async def patiently[T](attempt: Callable[[], Awaitable[T]]) -> T:
    """Retry once. A waking projector needs 10 s, and one attempt waits only 7 s."""
    try:
        return await attempt()
    except NoReplyError:
        return await attempt()


async def async_detect(
    hass: HomeAssistant, connection: Connection, model: Model | None = None
) -> Found:
    """Find the protocol and the model at an address."""
    attempt = partial(detect, async_get_wires(hass), connection, model)
    found = await patiently(attempt)
    # Retry for the better protocol. A last resort is checked later, once it is on.
    if found.better_is_silent and not driver_for(found.model).last_resort:
        with suppress(ProjectorError):
            return await attempt()
    return found


async def async_wants_community(hass: HomeAssistant, connection: Connection) -> bool:
    """Whether a unit could be reached with its community, in place of a password."""
    with suppress(ProjectorError):
        try:
            await detect(async_get_wires(hass), connection, WITH_COMMUNITY)
        except UnauthorizedError:
            return True
    return False


@dataclass(frozen=True)
class Candidate:
    """The data for a config entry, except for its identity and its title."""

    model: Model
    connection: Connection
    data: dict[str, Any]

    @classmethod
    async def async_examine(
        cls, hass: HomeAssistant, found: Found, *, chosen: bool = True
    ) -> Self:
        """Ask a projector who it is and what it has.

        `chosen` says that its owner, and not detection, settled on the protocol.
        """
        data = {
            CONF_MODEL: found.model.id,
            **connection_data(found.connection),
            CONF_PROFILE: found.profile,
        }
        async with async_visit(hass, data) as projector:
            told = await patiently(projector.examine)
        data |= {CONF_PROFILE: projector.profile, **nameplate_of(told)}
        if driver_for(found.model).last_resort and not chosen:
            # The maker's own protocol may still answer once the projector is on.
            data[CONF_PROVISIONAL] = True
        return cls(found.model, found.connection, data)

    def with_hints(self, hints: Mapping[str, Any]) -> Self:
        """Add details from discovery or the form, unless they are of another unit."""
        if same_unit(hints, self.data) is False:
            return self
        kept = {k: hints[k] for k in _HINTS if hints.get(k)}
        return replace(self, data=kept | self.data)

    @property
    def unique_id(self) -> str | None:
        """The projector's own id. Most cannot report one over a serial port."""
        return unit_id_of(self.data)

    @property
    def caveat(self) -> str | None:
        """The text that tells its owner how little is known of this model."""
        if self.model.assumed_state:
            return "unconfirmed"
        if driver_for(self.model).last_resort:
            return "basics"
        unchecked = self.connection.device and CONF_MODEL_NAME not in self.data
        if self.model.evidence is Evidence.GUESSED:
            return "guessed_unchecked" if unchecked else "guessed"
        return "unchecked" if unchecked else None


def carry_over(entry: ConfigEntry, found: Found) -> Found:
    """Reuse an entry's profile, which a projector in standby cannot report."""
    if entry.data[CONF_MODEL] != found.model.id:
        return found
    profile = {**entry.data.get(CONF_PROFILE, {}), **found.profile}
    if survey := profile.get(_SURVEY):
        # Forget which settings were unsupported, so that they are probed again.
        profile[_SURVEY] = {key: has for key, has in survey.items() if has}
    return replace(found, profile=profile)


def can_share_port(entry: ConfigEntry, model: Model) -> bool:
    """Whether a model can be on one serial port with an entry's projector."""
    driver = driver_for(model)
    return driver.shares_port and driver is driver_for(MODELS[entry.data[CONF_MODEL]])


def _same_place(one: Connection, other: Connection) -> bool:
    # Factory ports on one host are one projector. Forwarded ports may be several.
    if one.host and {one.port, other.port} <= _FACTORY_PORTS:
        return one.host == other.host
    return place_of(one) == place_of(other)


def is_entry_of(entry: ConfigEntry, data: Mapping[str, Any]) -> bool:
    """Whether an entry is for the unit with this nameplate and this connection."""
    if entry.unique_id and entry.unique_id == unit_id_of(data):
        return True
    # Compare nameplates first: the entry's projector may have left this address.
    if (same := same_unit(entry.data, data)) is not None:
        return same
    return _same_place(connection_from(entry.data), connection_from(data))
