"""The command block, against the manuals' bytes."""

import pytest

from custom_components.projector_control.client.errors import ProjectorError
from custom_components.projector_control.client.protocols.sony_vph import frames
from custom_components.projector_control.client.protocols.sony_vph.frames import Command
from custom_components.projector_control.client.protocols.sony_vph.models import G90
from simulator.sony_vph.frames import Address, Frame

UNIT = frames.projector(1, 1)
US, PROJECTOR = Address(3, 1, 1), Address(1, 1, 1)
REPLY = bytes.fromhex("A5 0300010001 0100010001 102010 030001 01 21 5A")


def block(receiver=US, sender=PROJECTOR, code=(0x10, 0x20), data=b"\0"):
    return Frame(receiver, sender, code, data).encode()


def test_worked_example_of_the_g70_manual():
    assert frames.frame(UNIT, Command(0x3208, bytes([1, 1, 0, 0, 0]))) == bytes.fromhex(
        "A5 0100010001 0300010001 320810 070005 0101000000 2A 5A"
    )


def test_length_example_of_the_g90_manual():
    assert frames.frame(UNIT, Command(0x1381, bytes(383)))[14:17] == b"\x81\x02\x7f"


def test_indexes_are_binary():
    sent = frames.frame(frames.projector(99, 16), Command(0x1105))
    assert sent[1:6] == bytes.fromhex("01 0063 0010")


@pytest.mark.parametrize(
    "noise",
    [
        pytest.param(b"\xa5\x5a\xa5", id="stray bytes"),
        pytest.param(REPLY[:18], id="clipped"),
        pytest.param(block(data=bytes(300))[:40], id="clipped long frame"),
        pytest.param(block()[:-2] + b"\x00\x5a", id="bad checksum"),
        pytest.param(block(sender=Address(1, 1, 2)), id="other device"),
        pytest.param(block(sender=Address(1, 2, 1)), id="other group"),
        pytest.param(block(sender=Address(2, 1, 1)), id="switcher"),
        pytest.param(block(receiver=Address(2, 1, 1)), id="reply to a switcher"),
        pytest.param(block(code=(0x13, 0x0C)), id="unasked"),
        pytest.param(block(code=(0x10, 0x10)), id="reply to a write"),
        pytest.param(block(code=(0x13, 0xA0), data=block()), id="frame inside data"),
        pytest.param(frames.frame(UNIT, Command(0x1105)), id="echo"),
    ],
)
def test_only_the_reply_is_found(noise):
    assert frames.find(UNIT, frames.ACK, noise) is None
    assert frames.find(UNIT, frames.ACK, noise + REPLY + block()) == REPLY


def test_reply_longer_than_a_page():
    data = bytes(range(160))
    assert frames.data_of(frames.find(UNIT, None, block(data=data))) == data


@pytest.mark.parametrize("data", [b"", b"\x99", b"\x01\x02"])
def test_unlisted_refusal(data):
    with pytest.raises(ProjectorError, match="unknown_refusal"):
        frames.data_of(block(code=(0x10, 0xF0), data=data))


@pytest.mark.parametrize("size", [20, 24])
def test_zone_v_takes_either_printed_length(size):
    row = G90.settings["zone_v"]
    codes = row.item.answer(row, {"tube": 0}, bytes(range(2, 2 + size)))
    assert codes == {f"zone_{zone}": zone for zone in range(2, 22)}


@pytest.mark.parametrize(("key", "size"), [("zone_v", 22), ("aqp", 10), ("g2", 3)])
def test_reply_of_another_length_is_not_guessed_at(key, size):
    row = G90.settings[key]
    with pytest.raises(ProjectorError, match="reply_size"):
        row.item.answer(row, {}, bytes(size))
