"""The simulated Hitachi, against the bytes that the manuals print."""

import asyncio
from contextlib import AsyncExitStack, suppress
from pathlib import Path

import pytest
import serialx

from simulator.hitachi import Action, Command, Hitachi
from simulator.hitachi.frames import command_in

DATA = Path(__file__).parent.parent / "data"
POWER_GET = "BE EF 03 06 00 19 D3 02 00 00 60 00 00"
POWER_ON = "BE EF 03 06 00 BA D2 01 00 00 60 01 00"
POWER_OFF = "BE EF 03 06 00 2A D3 01 00 00 60 00 00"
CONTRAST_GET = "BE EF 03 06 00 FD D3 02 00 04 20 00 00"
CONTRAST_DOWN = "BE EF 03 06 00 4A D2 05 00 04 20 00 00"
INPUT_VIDEO = "BE EF 03 06 00 6E D3 01 00 00 20 01 00"
MEMORY_SAVE = "BE EF 03 06 00 F2 D6 01 00 15 20 00 00"
MEMORY_LOAD = "BE EF 03 06 00 0E D7 01 00 14 20 00 00"
LAMP_GET = "BE EF 03 06 00 C2 FF 02 00 90 10 00 00"
SINGLE_VOLUME_GET = "BE EF 03 06 00 31 D3 02 00 01 20 00 00"
WRAPPED_POWER_GET = f"02 0D {POWER_GET} ED 2A"
DIGEST = b"e3d97429adffa11bce1f7275813d4bde".hex()


class Controller:
    def __init__(self, reader, writer):
        self.reader, self.writer = reader, writer

    async def hear(self, seconds=1):
        data = b""
        with suppress(TimeoutError):
            data = await asyncio.wait_for(self.reader.read(100), seconds)
        return data.hex(" ").upper()

    async def ask(self, frame, pause=0.04):
        self.writer.write(bytes.fromhex(frame))
        reply = await self.hear()
        await asyncio.sleep(pause)
        return reply


@pytest.fixture
async def connect(hosts, tmp_path):
    async with AsyncExitStack() as stack:

        async def connect(projector, serial=False, **options):
            stack.push_async_callback(projector.close)
            if serial:
                port = await projector.serve_serial(tmp_path / "tty")
                ends = await serialx.open_serial_connection(
                    url=str(port.path), baudrate=19200
                )
            else:
                port = await projector.serve_tcp(next(hosts), 0, **options)
                ends = await asyncio.open_connection(port.host, port.port)
            stack.push_async_callback(ends[1].wait_closed)
            stack.callback(ends[1].close)
            return Controller(*ends)

        yield connect


def lit(model):
    projector = Hitachi(model)
    projector.poke("power", 1)
    return projector


@pytest.mark.parametrize(
    ("model", "file", "count"),
    [
        ("CP-X series", "hitachi_cp_x_series.txt", 345),
        ("CP-X380W", "hitachi_cp_x380w.txt", 142),
        ("MP8749", "hitachi_cp_x380w.txt", 142),
    ],
)
async def test_accepts_exactly_the_manuals_frames(connect, model, file, count):
    frames = (DATA / file).read_text().splitlines()
    projector = Hitachi(model)
    assert projector.commands == {command_in(bytes.fromhex(f)) for f in frames}
    assert len(projector.commands) == count
    controller = await connect(projector, serial=True)
    for frame in frames:
        projector.poke("power", 1)
        expected = "1D" if frame.split()[7] == "02" else "06"
        assert (await controller.ask(frame))[:2] == expected, frame
    assert not projector.violations


@pytest.mark.parametrize(
    ("manner", "reply"), [("refusal", "1C 00 00"), ("silence", "")]
)
async def test_power_cycle(connect, manner, reply):
    projector = Hitachi("CP-X series")
    projector.warm_up_reply = manner
    projector.test_data = b"\x1d\x02\x00"
    controller = await connect(projector, serial=True)
    await projector.set_mains(True)
    assert await controller.hear() == "1D 02 00"
    assert await controller.ask(CONTRAST_GET) == "1C 00 00"
    assert await controller.ask(LAMP_GET) == "1D 5E 03"
    assert await controller.ask(POWER_ON) == "06"
    assert await controller.ask(POWER_GET) == reply
    assert await controller.hear(5) == "1D 02 00"
    await asyncio.sleep(20)
    assert await controller.ask(POWER_GET) == "1D 01 00"
    assert await controller.ask(POWER_OFF) == "06"
    assert await controller.ask(POWER_GET) == "1D 02 00"
    assert await controller.ask(POWER_ON) == "1C 00 00"
    assert not projector.violations


async def test_levels_stop_at_the_end_and_follow_input_and_memory(connect):
    projector = lit("CP-X series")
    controller = await connect(projector)
    projector.poke("contrast", -31)
    assert [await controller.ask(CONTRAST_DOWN) for _ in range(2)] == ["06", "06"]
    assert await controller.ask(CONTRAST_GET) == "1D E0 FF"
    projector.refuses_at_end = True
    assert await controller.ask(CONTRAST_DOWN) == "1C 00 00"
    await controller.ask(MEMORY_SAVE)
    await controller.ask(INPUT_VIDEO)
    assert projector.peek("contrast") == 0
    await controller.ask(MEMORY_LOAD)
    assert projector.peek("contrast") == -32


async def test_envelope_digest_and_busy(connect):
    projector = Hitachi("network", password="password")
    projector.challenge = "a572f60c"
    controller = await connect(projector, framed=True, authenticate=True)
    assert bytes.fromhex(await controller.hear()) == b"a572f60c"
    assert await controller.ask(WRAPPED_POWER_GET) == "1F 04 00 2A"
    for digest in (DIGEST, "", DIGEST):
        assert await controller.ask(digest + WRAPPED_POWER_GET) == "1D 00 00 2A"
    projector.busy_for = 1
    assert await controller.ask(WRAPPED_POWER_GET) == "1F 00 00 2A"
    assert await controller.ask(WRAPPED_POWER_GET) == "1D 00 00 2A"
    projector.password = "another"
    assert await controller.ask(DIGEST + WRAPPED_POWER_GET) == "1F 04 00 2A"
    assert not projector.violations


async def test_removed_items_may_be_read_but_not_changed(connect):
    projector = lit("network")
    controller = await connect(projector)
    assert await controller.ask(LAMP_GET) == "1D 5E 00"
    assert projector.peek("lamp_hours_high") == 3
    projector.unsupported = {0x109E, 0x2004}
    assert await controller.ask(LAMP_GET) == "1D 5E 03"
    assert await controller.ask(CONTRAST_GET) == "15"
    assert not projector.violations
    projector.unsupported_reply = 0x1C
    assert await controller.ask(CONTRAST_DOWN) == "1C 00 00"
    assert len(projector.violations) == 1


@pytest.mark.parametrize(
    ("frame", "framed", "reply", "reason"),
    [
        (POWER_GET.replace("19 D3", "D3 19"), False, "15", "bad CRC"),
        (SINGLE_VOLUME_GET, False, "15", "not in the table"),
        (f"00 {POWER_GET}", False, "1D 01 00", "not a frame"),
        (f"{POWER_GET} {POWER_GET}", False, "1D 01 00", "before the last reply"),
        (f"02 0D {POWER_GET} F0 2A", True, "15 2A", "bad checksum"),
        (POWER_GET, True, "", "not a frame"),
    ],
)
async def test_violations(connect, frame, framed, reply, reason):
    projector = lit("CP-X series")
    controller = await connect(projector, framed=framed)
    assert await controller.ask(frame) == reply
    (violation,) = projector.violations
    assert reason in violation


@pytest.mark.parametrize(
    ("model", "taken", "refused"),
    [
        ("later network", (0x3053, 1), (0x3014, 1)),
        ("Christie DS", (0x3300, 0x30), (0x3300, 0)),
        ("ED-A100", (0x3300, 1), (0x3300, 0x10)),
    ],
)
async def test_where_network_models_differ(model, taken, refused):
    projector = lit(model)
    assert projector.carry_out(Command(Action.SET, *taken)) == b"\x06"
    assert projector.carry_out(Command(Action.SET, *refused)) == b"\x15"
    assert projector.breach(Command(Action.SET, *refused))
    assert not projector.breach(Command(Action.GET, refused[0]))


async def test_a_command_inside_the_gap_is_dropped(connect):
    projector = lit("MP8749")
    controller = await connect(projector)
    await controller.ask(POWER_GET, pause=0.039)
    assert await controller.ask(POWER_GET) == ""
    (violation,) = projector.violations
    assert "gap" in violation
