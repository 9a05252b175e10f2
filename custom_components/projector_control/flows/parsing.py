"""Reading what people type into the set-up forms."""

from collections.abc import Iterator, Mapping
from functools import cache
from ipaddress import ip_address
import re
from typing import Any
import unicodedata
from urllib.parse import urlsplit

from homeassistant.const import CONF_HOST, CONF_PORT

from ..client import MODELS, BadValueError, Model, fold
from ..const import CONF_BAUDRATE, CONF_COMMUNITY
from .forms import NETWORK_MODELS, SERIAL_MODELS

_LONGEST_ADDRESS, _LONGEST_NAME = 2000, 200
_WEB_PORTS = (80, 443)


def _tidy(text: str) -> str:
    return "".join(char for char in text if char.isprintable()).strip(" \"'<>")


def parse_address(typed: Mapping[str, Any]) -> tuple[str, int | None]:
    """Return the host and the port, from an address in any usual form."""
    host, own_port = _split_address(typed[CONF_HOST])
    # An address copied from the browser may name the port of the projector's web page.
    if own_port in _WEB_PORTS:
        own_port = None
    return host, own_port or (int(typed[CONF_PORT]) if CONF_PORT in typed else None)


def _split_address(typed: str) -> tuple[str, int | None]:
    if len(typed) > _LONGEST_ADDRESS:
        raise BadValueError("invalid_host")
    text = _tidy(unicodedata.normalize("NFKC", typed).replace("\u3002", "."))
    # An address copied from the end of a sentence brings the full stop with it.
    text = _tidy(re.sub(r" *([.:]) *", r"\1", text).removesuffix("."))
    try:
        return str(ip_address(text)), None
    except ValueError:
        pass
    try:
        url = urlsplit(text if "://" in text else f"//{text}")
        host, own_port = url.hostname or "", url.port or None
    except ValueError as error:
        raise BadValueError("invalid_host") from error
    return _checked_host(host.removesuffix(".")), own_port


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


def parse_device(typed: str) -> str:
    """Return a port's path or URL. A host and a port are taken for a raw bridge."""
    text = _tidy(typed)
    scheme, is_url, rest = text.partition("://")
    if is_url:
        return f"{scheme.lower()}://{re.sub(r'(:[0-9]+)[.]$', r'\1', rest)}"
    if "/" in text or not re.search(r"[.:]", text):
        return text
    host, port = _split_address(text)
    if port is None:
        raise BadValueError("bridge_needs_port")
    return f"socket://[{host}]:{port}" if ":" in host else f"socket://{host}:{port}"


def _stem(name: str) -> str:
    return fold(name).removesuffix("unconfirmed").removesuffix("es")


@cache
def _names() -> dict[str, tuple[Model, str | None]]:
    """Map each spelling to its model, and to the other name that it stands for."""
    names: dict[str, tuple[Model, str | None]] = {}
    for model in MODELS.values():
        for spelling in (model.id, *_spellings(model.label)):
            names.setdefault(_stem(spelling), (model, None))
    for model in MODELS.values():
        for name in model.other_names:
            for spelling in _spellings(name):
                names.setdefault(_stem(spelling), (model, name))
    names.pop("", None)
    return names


def _spellings(name: str) -> Iterator[str]:
    maker, _, number = name.partition(" ")
    yield from (name, number)
    # People leave out the letters before or after a hyphen, as in LW651i-D.
    before, _, after = number.partition("-")
    short = after if re.search(r"\d", after) else before.replace("Projector", "")
    if re.search(r"\d", short):
        yield from (short, f"{maker} {short}")


def parse_other_name(typed: str) -> str | None:
    """Return the typed model's name if it is an alias that uses another's table."""
    return _names().get(_stem(typed[:_LONGEST_NAME]), (None, None))[1]


def parse_model(typed: str, *, serial: bool, own: str | None = None) -> Model:
    """Return the model that is meant by an id, a label or the end of a name.

    The model with the id `own` is accepted even if its table lists no such port.
    """
    typed = typed[:_LONGEST_NAME]
    alike = (
        m
        for m in MODELS.values()
        if m.name_pattern and re.fullmatch(m.name_pattern, fold(typed))
    )
    named = _names().get(_stem(typed))
    if (model := named[0] if named else next(alike, None)) is None:
        raise BadValueError("unknown_model")
    if model.id != own and model not in (SERIAL_MODELS if serial else NETWORK_MODELS):
        raise BadValueError("no_serial_port" if serial else "no_network_port")
    return model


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
