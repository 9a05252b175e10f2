"""Telling whether a host name and an address lead to the same place."""

import asyncio
from contextlib import suppress
from ipaddress import ip_address
import socket

_LOOKUP_TIME = 3.0


async def async_same_host(one: str, other: str) -> bool:
    """Whether two hosts share an address. A name that does not resolve has none."""
    ours, theirs = await asyncio.gather(_async_addresses(one), _async_addresses(other))
    return not ours.isdisjoint(theirs)


async def _async_addresses(host: str) -> set[str]:
    with suppress(ValueError):
        return {str(ip_address(host))}
    with suppress(OSError, UnicodeError):
        async with asyncio.timeout(_LOOKUP_TIME):
            loop = asyncio.get_running_loop()
            found = await loop.getaddrinfo(host, None, type=socket.SOCK_STREAM)
        return {str(address[0]) for *_, address in found}
    return set()
