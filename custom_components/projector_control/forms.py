"""The set-up forms, and the reading of what people type into them."""

from collections.abc import Iterable, Mapping
from ipaddress import ip_address
import re
from typing import Any
import unicodedata
from urllib.parse import urlsplit

from homeassistant.const import (
    CONF_DEVICE,
    CONF_HOST,
    CONF_MODEL,
    CONF_PASSWORD,
    CONF_PORT,
)
from homeassistant.helpers.selector import (
    NumberSelector,
    NumberSelectorConfig,
    NumberSelectorMode,
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
    SerialPortSelector,
    TextSelector,
    TextSelectorConfig,
    TextSelectorType,
)
import voluptuous as vol

from .client import MODELS, Advertisement, BadValueError, Model, driver_for
from .client.names import fold
from .const import CONF_BAUDRATE, CONF_COMMUNITY, CONF_DEVICE_INDEX, CONF_GROUP_INDEX

ERRORS = frozenset(
    {
        "cannot_connect",
        "connection_dropped",
        "indexes_taken",
        "invalid_baudrate",
        "invalid_community",
        "invalid_host",
        "no_network_port",
        "no_reply",
        "no_serial_port",
        "other_model",
        "other_projector",
        "port_busy",
        "port_denied",
        "port_failed",
        "port_lost",
        "port_missing",
        "port_silent",
        "unknown_model",
        "wrong_community",
        "wrong_password",
    }
)
"""The errors that have a text of their own in the forms."""

_HIGHEST_PORT = 65535
_HIGHEST_INDEX = 99
_SERIAL_MODELS = [model for model in MODELS.values() if model.baudrates]
_NETWORK_MODELS = [model for model in MODELS.values() if driver_for(model).ports]


def _number(highest: int) -> NumberSelector:
    config = NumberSelectorConfig(min=1, max=highest, mode=NumberSelectorMode.BOX)
    return NumberSelector(config)


def model_label(model: Model) -> str:
    """Name a model as the picker does."""
    return model.label + (" (unconfirmed)" if model.assumed_state else "")


def _model_picker(models: Iterable[Model]) -> SelectSelector:
    # Only a picker that takes custom values can be searched, and that one shows the
    # chosen value in place of its label. So the labels are the values.
    return SelectSelector(
        SelectSelectorConfig(
            options=[model_label(model) for model in models],
            mode=SelectSelectorMode.DROPDOWN,
            custom_value=True,
            sort=True,
        )
    )


_SECRET = TextSelector(TextSelectorConfig(type=TextSelectorType.PASSWORD))
_SERIAL_MODEL = _model_picker(_SERIAL_MODELS)
_BAUDRATE = _number(1_000_000)

NETWORK = vol.Schema(
    {
        vol.Required(CONF_HOST): TextSelector(),
        vol.Optional(CONF_PORT): _number(_HIGHEST_PORT),
    }
)
NETWORK_AND_MODEL = NETWORK.extend(
    {vol.Optional(CONF_MODEL): _model_picker(_NETWORK_MODELS)}
)
SERIAL = vol.Schema(
    {
        vol.Required(CONF_DEVICE): SerialPortSelector(),
        # With no suggestion at all, the frontend would choose the first model.
        vol.Required(CONF_MODEL, description={"suggested_value": ""}): _SERIAL_MODEL,
        vol.Optional(CONF_BAUDRATE): _BAUDRATE,
    }
)
SECRETS = {
    CONF_COMMUNITY: vol.Schema({vol.Required(CONF_COMMUNITY): _SECRET}),
    CONF_PASSWORD: vol.Schema({vol.Optional(CONF_PASSWORD): _SECRET}),
}


def caption(heard: Advertisement) -> str:
    """Name a projector that has announced itself."""
    place = ", ".join(filter(None, (heard.location, heard.host)))
    return f"{heard.model_name} ({place})"


def pick(on_offer: Iterable[Advertisement]) -> vol.Schema:
    """List the projectors that were heard."""
    # Sorted here, because the frontend chooses the first before it sorts.
    in_order = sorted(on_offer, key=caption)
    options = [SelectOptionDict(value=h.host, label=caption(h)) for h in in_order]
    picker = SelectSelector(SelectSelectorConfig(options=options))
    return vol.Schema({vol.Required(CONF_HOST): picker})


def indexes(typed: Mapping[str, Any]) -> vol.Schema:
    """Ask for the indexes, and let the earlier answers be corrected too."""
    index = _number(_HIGHEST_INDEX)
    return vol.Schema(
        {
            vol.Required(CONF_GROUP_INDEX, default=1): index,
            vol.Required(CONF_DEVICE_INDEX, default=1): index,
            vol.Required(CONF_DEVICE, default=typed[CONF_DEVICE]): SerialPortSelector(),
            vol.Required(CONF_MODEL, default=typed[CONF_MODEL]): _SERIAL_MODEL,
            vol.Optional(
                CONF_BAUDRATE, default=typed.get(CONF_BAUDRATE, vol.UNDEFINED)
            ): _BAUDRATE,
        }
    )


def parse_address(typed: Mapping[str, Any]) -> tuple[str, int | None]:
    """Return the host and the port, from an address in any usual form."""
    text = unicodedata.normalize("NFKC", typed[CONF_HOST])
    text = "".join(char for char in text if char.isprintable()).strip(" \"'<>")
    text = re.sub(r" *([.:]) *", r"\1", text)
    port = int(typed[CONF_PORT]) if CONF_PORT in typed else None
    try:
        return str(ip_address(text)), port
    except ValueError:
        pass
    try:
        url = urlsplit(text if "://" in text else f"//{text}")
        host, own_port = url.hostname or "", url.port
    except ValueError as error:
        raise BadValueError("invalid_host") from error
    # A URL copied from the browser may name the port of the projector's web page.
    if url.scheme.startswith("http") and own_port in (80, 443):
        own_port = None
    return _checked_host(host), own_port or port


def _checked_host(host: str) -> str:
    try:
        if re.fullmatch(r"[0-9.]+", host):
            # Menus pad each part with zeros, which the resolver would read as octal.
            return str(ip_address(".".join(str(int(p)) for p in host.split("."))))
        if ":" in host:
            return str(ip_address(host))
    except ValueError as error:
        raise BadValueError("invalid_host") from error
    if not re.fullmatch(r"\w[\w.-]*", host):
        raise BadValueError("invalid_host")
    return host


def parse_model(typed: str, *, serial: bool) -> Model:
    """Return the model that is meant by an id, a label or the end of a name."""

    def stem(name: str) -> str:
        return fold(name).removesuffix("unconfirmed").removesuffix("es")

    wanted = stem(typed)
    for model in MODELS.values():
        names = (model.id, model.label, model.name, model.name.partition("-")[2])
        if wanted and wanted in map(stem, names):
            if model not in (_SERIAL_MODELS if serial else _NETWORK_MODELS):
                raise BadValueError("no_serial_port" if serial else "no_network_port")
            return model
    raise BadValueError("unknown_model")


def parse_baudrate(typed: Mapping[str, Any], model: Model) -> int | None:
    """Return the baud rate that was chosen, if one was."""
    if CONF_BAUDRATE not in typed:
        return None
    if typed[CONF_BAUDRATE] not in model.baudrates:
        valid = ", ".join(map(str, model.baudrates))
        raise BadValueError("invalid_baudrate", valid=valid)
    return int(typed[CONF_BAUDRATE])


def parse_secret(name: str, typed: Mapping[str, str]) -> str | None:
    """Return the community or the password, or None for the factory setting."""
    secret = typed.get(name, "").strip()
    if name == CONF_COMMUNITY and not re.fullmatch(r"[!-~]{4}", secret):
        raise BadValueError("invalid_community")
    return secret or None
