"""Converts between a config entry's data and the client's arguments."""

from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager
from dataclasses import asdict, fields
from functools import partial
from typing import Any

from homeassistant.const import CONF_MODEL
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.aiohttp_client import async_get_clientsession
from homeassistant.helpers.singleton import singleton
from homeassistant.util.hass_dict import HassKey

from ..client import NAMEPLATE, Connection, Model, Projector, Wires, unit_id
from ..const import (
    CONF_MAC_ADDRESS,
    CONF_MODEL_NAME,
    CONF_PROFILE,
    CONF_SERIAL_NUMBER,
    DOMAIN,
)
from ..extras.guard import Extra, async_report_failure

_WIRES: HassKey[Wires] = HassKey(f"{DOMAIN}_wires")


@callback
@singleton(_WIRES)
def async_get_wires(hass: HomeAssistant) -> Wires:
    """Return the links that all entries and flows share."""
    return Wires(
        partial(async_get_clientsession, hass),
        on_workaround_failure=partial(async_report_failure, hass, Extra.RFC2217),
    )


def connection_from(data: Mapping[str, Any]) -> Connection:
    """Pick the connection out of an entry's data."""
    names = {field.name for field in fields(Connection)}
    return Connection(**{name: data[name] for name in names if name in data})


def connection_data(connection: Connection) -> dict[str, Any]:
    """Return what an entry stores of a connection: all that is not a default."""
    defaults = asdict(Connection())
    return {k: v for k, v in asdict(connection).items() if v != defaults[k]}


def place_of(connection: Connection) -> tuple[object, ...]:
    """Return where a projector is connected. Stored identities hold a digest of it."""
    return (
        connection.device or (connection.host, connection.port),
        connection.group_index,
        connection.device_index,
    )


def unit_id_of(data: Mapping[str, Any]) -> str | None:
    """Return the unique id of the unit that the data describes, if it has one."""
    return unit_id(
        data.get(CONF_MODEL_NAME),
        data.get(CONF_SERIAL_NUMBER),
        data.get(CONF_MAC_ADDRESS),
    )


@callback
def async_make_projector(hass: HomeAssistant, data: Mapping[str, Any]) -> Projector:
    """Make the client for an entry's data."""
    return Projector(
        async_get_wires(hass),
        connection_from(data),
        data[CONF_MODEL],
        data.get(CONF_PROFILE),
        nameplate={key: data[key] for key in NAMEPLATE if key in data},
    )


def table_of(hass: HomeAssistant, data: Mapping[str, Any]) -> Model:
    """Return an entry's model, amended by what has been learned of its unit."""
    return async_make_projector(hass, data).model


@asynccontextmanager
async def async_visit(
    hass: HomeAssistant, data: Mapping[str, Any]
) -> AsyncIterator[Projector]:
    """Talk to a projector that no entry owns yet."""
    projector = async_make_projector(hass, data)
    try:
        yield projector
    finally:
        await projector.close()
