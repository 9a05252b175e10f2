"""Where a Wake-on-LAN packet goes. The socket is a stand-in, so none leaves."""

import socket
from unittest.mock import patch

from custom_components.projector_control.client.control import wake

EVERYONE = "255.255.255.255"
PACKET = b"\xff\xff\xff\xff\xff\xff" + b"\x02\x00\x00\xab\xcd\xef" * 16


def targets(host, mac="02:00:00:ab:cd:ef", error=None):
    with patch.object(wake.socket, "socket") as opened:
        sender = opened.return_value.__enter__.return_value
        sender.sendto.side_effect = error
        wake.send_magic_packet(mac, host)
    sender.setblocking.assert_called_once_with(False)
    sender.setsockopt.assert_called_once_with(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)
    sent = [call.args for call in sender.sendto.call_args_list]
    assert all((packet, port) == (PACKET, 9) for packet, (_, port) in sent)
    return [address for _, (address, _) in sent]


def test_it_goes_to_the_last_address_and_to_everyone():
    assert targets("192.0.2.7") == ["192.0.2.7", EVERYONE]
    assert targets("192.0.2.7", mac="02-00-00-AB-CD-EF") == ["192.0.2.7", EVERYONE]
    assert targets("192.0.2.7", error=OSError) == ["192.0.2.7", EVERYONE]


def test_a_name_is_not_looked_up():
    assert targets("projector.invalid") == [EVERYONE]


def test_nothing_is_broadcast_for_a_unit_on_this_machine():
    assert targets("127.0.0.5") == ["127.0.0.5"]
    assert targets("localhost") == targets("::1") == []
