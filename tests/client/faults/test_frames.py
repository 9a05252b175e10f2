"""Every reader of frames, given any bytes, split anywhere."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
import random
import tracemalloc

import pytest

from custom_components.projector_control.client import ProjectorError, advertisement
from custom_components.projector_control.client.protocols.catalog import DRIVERS
from custom_components.projector_control.client.protocols.hitachi import (
    frames as hitachi,
)
from custom_components.projector_control.client.protocols.pjlink import frames as pjlink
from custom_components.projector_control.client.protocols.sony_adcp import (
    frames as adcp,
)
from custom_components.projector_control.client.protocols.sony_vph import frames as vph
from custom_components.projector_control.client.protocols.sony_vpl import frames as vpl
from custom_components.projector_control.client.transport.stream import (
    LONGEST_INPUT,
    Stream,
)

ROUNDS = 400


@dataclass(frozen=True)
class Reader:
    name: str
    find: Callable
    unpack: Callable
    good: bytes
    meaning: object
    boundary: bytes = b""
    """What must end the junk, where a frame has no mark at its start."""
    padding: bytes = b""
    """The bytes that it may leave out of a reply."""


def _vpl(name, framing, good):
    contrast = vpl.Command(vpl.Operation.GET, 0x0010)
    find = partial(framing.find, contrast)
    return Reader(name, find, framing.data, bytes.fromhex(good), b"\x00\x9a")


def _hitachi(name, good, **kind):
    framing = hitachi.Framing(**kind)
    find = partial(framing.find, hitachi.Command(hitachi.Operation.GET, 0x2004))
    return Reader(name, find, framing.parse, bytes.fromhex(good), (0x1D, b"\x06\x15"))


def _adcp_content(reply):
    adcp.check(reply)
    return adcp.content(reply)


READERS = (
    _vpl("sony_vpl sdcp", vpl.Sdcp("SONY"), "02 0a 53 4f 4e 59 01 00 10 02 00 9a"),
    _vpl("sony_vpl serial", vpl.Serial(), "a9 00 10 02 00 9a 9a 9a"),
    _hitachi("hitachi serial", "1d 06 15"),
    _hitachi("hitachi 23", "1d 06 15", network=True),
    _hitachi("hitachi 9715", "1d 06 15 c3", network=True, enveloped=True),
    Reader("hitachi login", hitachi.find_challenge, bytes, b"a572f60c", b"a572f60c"),
    Reader(
        "sony_vph",
        partial(vph.find, vph.projector(1, 1), vph.ACK),
        vph.data_of,
        bytes.fromhex("a5 03 00 01 00 01 01 00 01 00 01 10 20 10 03 00 01 5a 7a 5a"),
        b"\x5a",
    ),
    Reader(
        "sony_adcp",
        partial(adcp.find_reply, adcp.JSON),
        _adcp_content,
        b'[{"light_src":63}]\r\n',
        [{"light_src": 63}],
        b"\r\n",
    ),
    Reader(
        "sony_adcp login",
        adcp.find_greeting,
        bytes,
        b"3db1f5c8\r\n",
        b"3db1f5c8",
        b"\r\n",
    ),
    Reader(
        "pjlink",
        partial(pjlink.LAMP.find_reply, "?"),
        pjlink.content,
        b"%1LAMP=3131 0\r",
        "3131 0",
        padding=b"\0 \t\n\v\f",
    ),
    Reader(
        "pjlink login",
        pjlink.find_greeting,
        pjlink.challenge_in,
        b"PJLINK 1 498e4a67\r",
        b"498e4a67",
        b"\r",
        padding=b"\0",
    ),
)
every_reader = pytest.mark.parametrize("reader", READERS, ids=lambda each: each.name)


def junk(pick, good):
    """Return noise, mixed with pieces of a good frame and with damaged copies."""

    def part():
        cut = pick.randrange(len(good))
        return pick.choice(
            [
                pick.randbytes(pick.randrange(30)),
                bytes(pick.choices(good, k=pick.randrange(30))),
                good[:cut],
                good[cut + 1 :],
                good[:cut] + pick.randbytes(1) + good[cut + 1 :],
            ]
        )

    return b"".join(part() for _ in range(pick.randint(1, 5)))


def split(pick, data):
    cuts = sorted(pick.choices(range(len(data) + 1), k=pick.randrange(6)))
    ends = zip([0, *cuts], [*cuts, len(data)], strict=True)
    return [data[start:end] for start, end in ends]


async def hear(reader, pieces, line=None):
    """Return what a waiting request makes of bytes that come in these pieces."""
    line = line or Stream("test")
    listening = asyncio.create_task(line.listen(reader.find, timeout=1))
    for piece in pieces:
        line.data_received(piece)
        await asyncio.sleep(0.001)
    return await listening


def test_every_driver_has_its_readers_here():
    covered = {reader.name.split()[0] for reader in READERS}
    assert covered == {driver.protocol for driver in DRIVERS}


@every_reader
async def test_a_good_frame_split_anywhere(reader):
    good = reader.good
    splits = [[good[:cut], good[cut:]] for cut in range(len(good))]
    for pieces in (*splits, [bytes([byte]) for byte in good]):
        assert reader.unpack(await hear(reader, pieces)) == reader.meaning


@every_reader
async def test_any_bytes_give_a_reply_or_a_proper_error(reader):
    pick, found = random.Random(reader.name), 0
    for _ in range(ROUNDS):
        data = junk(pick, reader.good) + reader.boundary
        if (reply := await hear(reader, split(pick, data))) is not None:
            found += 1
            padding = reader.padding
            assert reply.translate(None, padding) in data.translate(None, padding)
            with suppress(ProjectorError):
                reader.unpack(reply)
    assert 0 < found < ROUNDS


@every_reader
def test_a_good_frame_is_found_after_junk(reader):
    pick, tried, missed = random.Random(reader.name), 0, []
    for _ in range(ROUNDS * 5):
        before = junk(pick, reader.good) + reader.boundary
        # Junk that is itself a reply, or completes one, is beyond any reader.
        data = before + reader.good
        if not any(reader.find(data[:end]) for end in range(len(before), len(data))):
            tried += 1
            reply = reader.find(data)
            if reply is None or reader.unpack(reply) != reader.meaning:
                missed.append(data.hex(" "))
    assert missed == []
    assert tried > ROUNDS


@every_reader
async def test_an_endless_stream_takes_bounded_memory(reader):
    pick, line = random.Random(reader.name), Stream("test")
    tracemalloc.start()
    try:
        for _ in range(500):
            line.data_received(pick.randbytes(4000))
        reader.find(bytes(line.received))
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < 16 * LONGEST_INPUT

    line.data_received(b"\xff" * LONGEST_INPUT + reader.boundary)
    assert reader.unpack(await hear(reader, [reader.good], line)) == reader.meaning


def test_any_datagram_is_a_printable_advertisement_or_nothing():
    good = (
        b"DA\x01\x0aSONYVPL-PX41\0\0\0\0"
        + bytes.fromhex("00 12 d6 87 00 03")
        + b"Hall".ljust(24, b"\0")
    )
    pick, found = random.Random("sdap"), 0
    for _ in range(ROUNDS * 10):
        damaged = bytearray(good)
        for _ in range(pick.randrange(12)):
            damaged[pick.randrange(len(good))] = pick.randrange(256)
        datagram = pick.choice([bytes(damaged), junk(pick, good)])
        if heard := advertisement.parse(datagram, "127.0.0.2"):
            found += 1
            texts = heard.model_name, heard.location, heard.unique_id, heard.community
            assert all(t is None or (t.isprintable() and len(t) <= 24) for t in texts)
    assert 0 < found < ROUNDS * 10
    assert not any(advertisement.parse(good[:cut], "127.0.0.2") for cut in range(50))
    assert advertisement.parse(good + bytes(60000), "127.0.0.2").location == "Hall"
