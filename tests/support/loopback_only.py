"""A pytest plugin that stands in for a network namespace where there is none.

Home Assistant's plugin guards connections, but not datagrams.
"""

import errno
from ipaddress import ip_address
import socket

import pytest

_Socket = socket.socket


def is_loopback(host):
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


@pytest.fixture(autouse=True)
def loopback_only(monkeypatch):
    send = _Socket.sendto

    def sendto(self, *arguments):
        if self.family != socket.AF_UNIX and not is_loopback(arguments[-1][0]):
            raise OSError(errno.ENETUNREACH, "Tests send only to loopback")
        return send(self, *arguments)

    monkeypatch.setattr(_Socket, "sendto", sendto)
