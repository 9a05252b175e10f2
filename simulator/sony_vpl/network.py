"""The network block's settings, and the limits that Appendix A puts on them."""

from collections.abc import Callable
from ipaddress import IPv4Address
import re

from simulator.tcp import require_loopback

CATEGORY = 0x0A
SDAP_PORT = 53862
SDCP_PORT = 53484


def is_location(text: str) -> bool:
    """Take "alphanumeric" as printable ASCII: real units hold underscores."""
    return re.fullmatch(r"[ -~]{0,24}", text) is not None


def _is_community(text: str) -> bool:
    # Appendix A allows up to four characters, but SDCP accepts no fewer.
    return re.fullmatch(r"[A-Za-z0-9]{4}", text) is not None


def _is_address(text: str) -> bool:
    try:
        IPv4Address(text)
    except ValueError:
        return False
    return True


def _number_from(low: int) -> Callable[[str], bool]:
    return lambda text: (
        re.fullmatch(r"[0-9]{1,5}", text) is not None and low <= int(text) <= 65535
    )


LIMITS: dict[str, Callable[[str], bool]] = {
    "location": is_location,
    "community": _is_community,
    "dhcp": lambda text: text in ("0", "1"),
    "ipaddr": _is_address,
    "subnet": _is_address,
    "gateway": _is_address,
    "ad_port": _number_from(1),
    "ad_interval": lambda text: text == "0" or _number_from(10)(text),
    "ad_ip": _is_address,
    "rc_port": _number_from(1),
    "rc_timeout": _number_from(0),
}


class Network:
    """Settings by their Appendix A names. They never move a simulator's sockets."""

    def __init__(self) -> None:
        self.stored = {
            "dhcp": "0",
            "ipaddr": "192.168.0.1",
            "subnet": "255.255.0.0",
            "gateway": "0.0.0.0",
            "ad_port": str(SDAP_PORT),
            "ad_interval": "30",
            "ad_ip": "0.0.0.0",
            "rc_port": str(SDCP_PORT),
            "rc_timeout": "30",
        }
        self.active = dict(self.stored)

    def take_address(self, host: str) -> None:
        """Report the address that the simulator listens on."""
        require_loopback(host)
        self.stored["ipaddr"] = self.active["ipaddr"] = host

    def restart(self) -> None:
        """Put the stored settings into effect."""
        self.active = dict(self.stored)

    def packed(self, name: str) -> bytes:
        """Return an address in effect, as four bytes."""
        return IPv4Address(self.active[name]).packed
