"""The addresses to search: Home Assistant's own subnets, or those that were typed."""

from ipaddress import IPv4Address, IPv4Interface, IPv4Network
import re
import unicodedata

from homeassistant.components import network
from homeassistant.core import HomeAssistant

from ..client import BadValueError, quote

MOST_ADDRESSES = 1024
_LONGEST_TEXT = 40 * MOST_ADDRESSES
_USUAL_PREFIX = 24
_ADDRESS = r"[0-9]{1,3}(?:\.[0-9]{1,3}){3}"


async def async_own_interfaces(hass: HomeAssistant) -> list[IPv4Interface]:
    """Return Home Assistant's addresses on the adapters that it is set to use."""
    return [
        IPv4Interface((ip["address"], ip["network_prefix"]))
        for adapter in await network.async_get_adapters(hass)
        if adapter["enabled"]
        for ip in adapter["ipv4"]
    ]


def suggest(interfaces: list[IPv4Interface]) -> str:
    """List the adapters' subnets. Narrow a large one to the part around us."""
    subnets = (
        each.network
        if each.network.num_addresses <= MOST_ADDRESSES
        else IPv4Network((each.ip, _USUAL_PREFIX), strict=False)
        for each in interfaces
    )
    return ", ".join(map(str, dict.fromkeys(subnets)))


def parse_ranges(typed: str) -> list[str]:
    """Return each address of a list of addresses, ranges and subnets, once."""
    too_many = BadValueError("too_many_addresses", limit=MOST_ADDRESSES)
    if len(typed) > _LONGEST_TEXT:
        raise too_many
    text = " ".join(unicodedata.normalize("NFKC", typed).split())
    text = re.sub(r" ?[-\u2010-\u2015] ?| to ", "-", text).replace(" / ", "/")
    if not text:
        raise BadValueError("no_subnet")
    numbers: set[int] = set()
    for part in dict.fromkeys(re.findall(r"[^ ,;\"'\u3001]+", text) or [typed]):
        try:
            span = _span(part)
        except ValueError as error:
            raise BadValueError("invalid_range", value=quote(part)) from error
        numbers.update(span[: MOST_ADDRESSES + 1])
        if len(numbers) > MOST_ADDRESSES:
            raise too_many
    return [str(IPv4Address(number)) for number in sorted(numbers)]


def _span(part: str) -> range:
    """Read 10.0.0.7, 10.0.0.7-20, 10.0.0.7-10.0.0.20, 10.0.0.0/24 or 10.0.0.*."""
    # Drop a sentence's full stop, and what a browser puts around an address.
    part = re.sub(r"[.\u3002]$", "", part)
    if link := re.fullmatch(rf"(?i:https?://)({_ADDRESS})(?::[0-9]+)?(?:/.*)?", part):
        part = link[1]
    part = re.sub(rf"^({_ADDRESS}):[0-9]+/?$", r"\1", part)
    part = re.sub(r"\.[*xX]$", f".0/{_USUAL_PREFIX}", part)
    if not (match := re.fullmatch(rf"({_ADDRESS})(?:/([0-9.]+)|-([0-9.]+))?", part)):
        raise ValueError(part)
    start, prefix, end = match.groups()
    first = last = _address(start)
    if prefix:
        subnet = IPv4Network(f"{first}/{prefix}", strict=False)
        # Skip the subnet's network address and broadcast address.
        edge = int(subnet.num_addresses > 2)
        first, last = subnet[edge], subnet[-1 - edge]
    elif end:
        last = _address(end if "." in end else f"{start.rpartition('.')[0]}.{end}")
    span = range(int(first), int(last) + 1)
    unusable = first.is_unspecified or last.is_multicast or last.is_reserved
    if not span or (unusable and len(span) <= MOST_ADDRESSES):
        raise ValueError(part)
    return span


def _address(text: str) -> IPv4Address:
    # A projector's menu pads each part of an address with zeros.
    return IPv4Address(".".join(str(int(part)) for part in text.split(".")))
