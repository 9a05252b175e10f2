"""Frames and replies, against published bytes."""

import pytest

from custom_components.projector_control.client.protocols.hitachi.frames import (
    Command,
    Framing,
    Operation,
    digest,
    find_challenge,
)

GET = Command(Operation.GET, 0x6000)
SET = Command(Operation.SET, 0x6000, 1)
SERIAL, BARE = Framing(), Framing(network=True)
ENVELOPED = Framing(network=True, enveloped=True)


def test_envelope():
    assert ENVELOPED.frame(GET)[:-1] == bytes.fromhex(
        "02 0D BE EF 03 06 00 19 D3 02 00 00 60 00 00 ED"
    )


def test_digest():
    assert find_challenge(b"a572f60") is None
    challenge = find_challenge(b"\x00\xffa572f60c")
    assert digest(challenge, "password") == b"e3d97429adffa11bce1f7275813d4bde"


@pytest.mark.parametrize(
    ("framing", "command", "received", "reply"),
    [
        (SERIAL, GET, "1D 02 00 1D 01 00", "1D 01 00"),
        (SERIAL, GET, "1D 1D 1D 00", "1D 1D 00"),
        (SERIAL, GET, "1D 00 15", "1D 00 15"),
        (SERIAL, GET, "1D 15", None),
        (SERIAL, GET, "06", None),
        (SERIAL, GET, "06 15", "15"),
        (SERIAL, GET, "1F 04 00", None),
        (SERIAL, SET, "1D 07 00 06", "06"),
        (SERIAL, SET, "0A 1D 07 06", "06"),
        (SERIAL, SET, "1D 00 06", None),
        (SERIAL, SET, "1C 06", None),
        (SERIAL, SET, "1C 00 06", "1C 00 06"),
        (SERIAL, SET, "", None),
        (BARE, SET, "61 35 1F 04 00", "1F 04 00"),
        (ENVELOPED, GET, "1D 01 00", None),
        (ENVELOPED, GET, "1D 01 00 43", None),
        (ENVELOPED, GET, "1D 15 C3", None),
        (ENVELOPED, GET, "1D C3 00 C3 1D 02 00", "1D C3 00 C3"),
        (ENVELOPED, SET, "C3 06 C3 C3", "06 C3"),
    ],
)
def test_finds_the_reply_by_its_shape(framing, command, received, reply):
    found = framing.find(command, bytes.fromhex(received))
    assert found == (reply and bytes.fromhex(reply))
