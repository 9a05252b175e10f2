"""Reading what people type into the set-up forms."""

from collections.abc import Mapping
from ipaddress import ip_address
import re
from typing import Any
import unicodedata
from urllib.parse import urlsplit

from homeassistant.const import CONF_HOST, CONF_PORT

from ..client import MODELS, BadValueError, Model, fold
from ..const import CONF_BAUDRATE, CONF_COMMUNITY
from .forms import NETWORK_MODELS, SERIAL_MODELS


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
        names = [model.id]
        for name in (model.label, *model.other_names):
            names += [name, name.partition(" ")[2], name.partition("-")[2]]
        if wanted and wanted in map(stem, names):
            if model not in (SERIAL_MODELS if serial else NETWORK_MODELS):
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
