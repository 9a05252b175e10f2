"""Where a projector is, and how to connect to it."""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass, field
import errno
import logging
import os
import re
from typing import Literal, override
from urllib.parse import parse_qsl, unquote

import serialx

from ..errors import UnreachableError
from .workaround import Rfc2217Workaround

_LOGGER = logging.getLogger(__name__)

_CONNECT_TIMEOUT = 3.0
_OPEN_TIMEOUT = 5.0
_SILENCES_PER_REOPENING = 30
_PORT_ERRORS: dict[int | None, str] = {
    errno.ENOENT: "port_missing",
    errno.ENODEV: "port_missing",
    errno.ENXIO: "port_missing",
    errno.EBUSY: "port_busy",
    errno.EAGAIN: "port_busy",
    errno.EACCES: "port_denied",
    errno.EPERM: "port_denied",
}


@dataclass(frozen=True, kw_only=True)
class Connection:
    """A host or a serial port. What is left out takes its factory setting."""

    host: str | None = None
    port: int | None = None
    device: str | None = field(default=None, repr=False)
    baudrate: int | None = None
    parity: Literal["none", "even", "odd"] | None = None
    community: str | None = field(default=None, repr=False)
    password: str | None = field(default=None, repr=False)
    group_index: int = 1
    device_index: int = 1


def without_credentials(device: str) -> str:
    """Return a port's path, or its URL less any login and query."""
    return re.sub(r"(?<=://).*@|\?.*", "", device)


def _query(device: str) -> dict[str, str]:
    return dict(parse_qsl(device.partition("?")[2]))


def _reason(error: Exception, address: str) -> str:
    """Describe a failure to connect, with the address and the login redacted."""
    kind = type(error).__name__
    if isinstance(error, OSError) and error.errno in errno.errorcode:
        return f"{kind}: {os.strerror(error.errno or 0)}"
    place, _, query = address.split("://")[-1].partition("?")
    parts = [address, *re.split(r"[:@/]", place)]
    parts += [field.partition("=")[2] for field in query.split("&")]
    private = {*parts, *map(unquote, parts), *_query(address).values()} - {""}
    pattern = "|".join(map(re.escape, sorted(private, key=len, reverse=True)))
    text = re.sub(pattern, "…", str(error), flags=re.IGNORECASE) if private else error
    return f"{kind}: {text}"


@dataclass(frozen=True)
class TcpEndpoint:
    """A TCP port."""

    host: str
    port: int

    @override
    def __str__(self) -> str:
        host = f"[{self.host}]" if ":" in self.host else self.host
        return f"{host}:{self.port}"

    def worth_reopening(self, silences: int) -> bool:
        """Return True, so that a late reply cannot answer the next request."""
        return True

    async def open(
        self,
        protocol: Callable[[], asyncio.Protocol],
        workaround: Rfc2217Workaround | None = None,
    ) -> None:
        """Connect. The workaround is only for serial ports."""
        loop = asyncio.get_running_loop()
        try:
            async with asyncio.timeout(_CONNECT_TIMEOUT):
                await loop.create_connection(protocol, self.host, self.port)
        except (OSError, UnicodeError) as error:
            reason = _reason(error, self.host)
            _LOGGER.debug("TCP port %d did not open. %s", self.port, reason)
            raise UnreachableError(address=self) from error


@dataclass(frozen=True)
class SerialEndpoint:
    """A serial port, local or behind any URL that serialx knows."""

    device: str = field(repr=False)
    baudrate: int
    parity: serialx.Parity

    @override
    def __str__(self) -> str:
        address = without_credentials(self.device)
        if not address.startswith("esphome"):
            return address
        query = _query(self.device)
        name = query.get("port_name") or query.get("port_product") or "USB"
        # Home Assistant's own proxies have an entry's id in place of a host.
        host = address.partition("esphome://")[2].partition("/")[0]
        return f"{name} (ESPHome {host or 'proxy'})"

    def worth_reopening(self, silences: int) -> bool:
        """Whether to reopen the port after this many requests without a reply."""
        # A bridge can drop its connection unnoticed. A local adapter seldom hangs.
        if "://" in self.device:
            return silences > 1
        return silences % _SILENCES_PER_REOPENING == 2

    async def open(
        self,
        protocol: Callable[[], asyncio.Protocol],
        workaround: Rfc2217Workaround | None = None,
    ) -> None:
        """Open the port."""
        transport = await workaround.transport_for(self.device) if workaround else None
        try:
            async with asyncio.timeout(_OPEN_TIMEOUT):
                await serialx.create_serial_connection(
                    asyncio.get_running_loop(),
                    protocol,
                    self.device,
                    self.baudrate,
                    parity=self.parity,
                    transport_cls=transport,
                )
        # Each of serialx's back ends has its own errors. Their text may hold a secret.
        except Exception as error:  # noqa: BLE001
            if workaround and transport:
                workaround.open_failed(error)
            _LOGGER.debug("A serial port did not open. %s", _reason(error, self.device))
            key = _PORT_ERRORS.get(getattr(error, "errno", None), "port_failed")
            raise UnreachableError(key, address=self) from None


type Endpoint = TcpEndpoint | SerialEndpoint
