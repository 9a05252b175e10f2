"""Wake-on-LAN, for a unit that leaves the network in standby."""

from contextlib import suppress
from ipaddress import IPv4Address
import socket

PORT = 9
_EVERYONE = "255.255.255.255"


def send_magic_packet(mac: str, host: str) -> None:
    """Send it to all, and to its last address, which a broadcast may not reach."""
    packet = b"\xff" * 6 + bytes.fromhex(mac.replace(":", "").replace("-", "")) * 16
    try:
        targets = [host] if IPv4Address(host).is_loopback else [host, _EVERYONE]
    except ValueError:
        # Looking up a name would block.
        targets = [] if host in ("localhost", "::1") else [_EVERYONE]
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as sender:
        sender.setblocking(False)
        sender.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)
        for target in targets:
            # Only the projector's answer can tell whether a packet has arrived.
            with suppress(OSError):
                sender.sendto(packet, (target, PORT))
