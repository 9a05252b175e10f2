"""A projector that has answered during set-up, and the entry that it would get."""

from dataclasses import dataclass
from hashlib import sha256
from typing import Any, Self

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_MODEL
from homeassistant.core import HomeAssistant
from homeassistant.util.ulid import ulid_now

from ..client import MODELS, Connection, Evidence, Found, Model, driver_for
from ..const import CONF_IDENTITY, CONF_MODEL_NAME, CONF_PROFILE, CONF_SERIAL_NUMBER
from ..entry_data import async_visit, connection_data, connection_from, unit_id_of


@dataclass(frozen=True)
class Candidate:
    """All of an entry but its identity."""

    model: Model
    connection: Connection
    data: dict[str, Any]

    @classmethod
    async def async_examine(cls, hass: HomeAssistant, found: Found) -> Self:
        """Ask a projector who it is and what it has."""
        data = {
            CONF_MODEL: found.model.id,
            **connection_data(found.connection),
            CONF_PROFILE: found.profile,
        }
        async with async_visit(hass, data) as projector:
            told = await projector.examine()
        data[CONF_PROFILE] = projector.profile
        data |= {k: told[k] for k in (CONF_MODEL_NAME, CONF_SERIAL_NUMBER) if k in told}
        return cls(found.model, found.connection, data)

    @property
    def unique_id(self) -> str | None:
        """The unit's own id, which most cannot tell over a serial port."""
        return unit_id_of(self.data)

    @property
    def caveat(self) -> str | None:
        """The text that tells its owner how little is known of this model."""
        if self.model.assumed_state:
            return "unconfirmed"
        return "guessed" if self.model.evidence is Evidence.GUESSED else None

    def title(self, location: str) -> str:
        """Name it so that it can be told from others of its model."""
        indexes = (self.connection.group_index, self.connection.device_index)
        suffix = location if indexes == (1, 1) else "{}-{}".format(*indexes)
        name = self.data.get(CONF_MODEL_NAME, self.model.name)
        return f"{self.model.maker} {name} {suffix}".strip()

    def identity(self, entries: list[ConfigEntry]) -> str:
        """Choose the same identity as last time, so that it finds its backups again."""
        digest = sha256(repr(_place(self.connection)).encode()).hexdigest()[:12]
        identity = self.unique_id or f"{self.model.id}_{digest}"
        if any(entry.data.get(CONF_IDENTITY) == identity for entry in entries):
            return ulid_now().lower()
        return identity


def _place(connection: Connection) -> tuple[object, ...]:
    return (
        connection.device or (connection.host, connection.port),
        connection.group_index,
        connection.device_index,
    )


def occupies(entry: ConfigEntry, connection: Connection, model: Model) -> bool:
    """Whether an entry leaves no room for this model on this connection."""
    theirs = connection_from(entry.data)
    if connection.device and connection.device == theirs.device:
        driver = driver_for(model)
        if not driver.shares_port or driver != driver_for(
            MODELS[entry.data[CONF_MODEL]]
        ):
            return True
    return _place(theirs) == _place(connection)
