"""The Sony VPL simulator against its sources' example bytes."""

import asyncio
from contextlib import AsyncExitStack
import os
import socket
import termios

import pytest
import serialx

from simulator.sony_vpl import LATER_BUSINESS_MODELS, MODELS, UNLISTED, SonyVpl
from tests.support.parity import strict_parity  # noqa: F401

H = "02 0A 53 4F 4E 59"
ACK = "A9 00 00 03 00 00 03 9A"


class Bench:
    """Opens projectors and raw connections to them."""

    def __init__(self, stack, hosts, tmp_path):
        self.stack, self.hosts, self.tmp_path = stack, hosts, tmp_path

    def projector(self, model, on=True, **options):
        projector = SonyVpl(model, **options)
        projector.power.jump(on)
        self.stack.push_async_callback(projector.close)
        return projector

    async def tcp(self, serve):
        port = await serve(next(self.hosts), 0)
        client = self.stack.enter_context(socket.socket())
        client.connect((port.host, port.port))
        client.setblocking(False)
        # Or what follows an unanswered key would wait on the real clock.
        client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        return Line(client.fileno())

    async def serial(self, projector):
        port = await projector.serve_serial(self.tmp_path / "tty")
        fd = os.open(port.path, os.O_RDWR | os.O_NOCTTY | os.O_NONBLOCK)
        self.stack.callback(os.close, fd)
        attributes = termios.tcgetattr(fd)
        attributes[4:6] = [termios.B38400] * 2
        termios.tcsetattr(fd, termios.TCSANOW, attributes)
        return Line(fd)


class Line:
    def __init__(self, fd):
        self.fd = fd

    async def exchange(self, data, wait=0.2):
        os.write(self.fd, data)
        await asyncio.sleep(wait)
        try:
            return os.read(self.fd, 4096)
        except BlockingIOError:
            return b""

    async def ask(self, request, wait=0.2):
        return (await self.exchange(bytes.fromhex(request), wait)).hex(" ").upper()


@pytest.fixture
async def bench(hosts, tmp_path):
    async with AsyncExitStack() as stack:
        yield Bench(stack, hosts, tmp_path)


async def test_sdcp_examples(bench):
    projector = bench.projector("VPL-VW520ES", on=False)
    projector.poke("lamp_hours", 862)
    line = await bench.tcp(projector.serve_sdcp)
    assert await line.ask(f"{H} 01 00 1F 00") == f"{H} 00 00 1F 02 01 80"
    assert await line.ask(f"{H} 01 80 02 00") == f"{H} 01 80 02 04 00 12 D6 87"
    assert await line.ask(f"{H} 00 01 30 02 00 01", 21) == f"{H} 01 01 30 00"
    assert await line.ask(f"{H} 01 01 02 00") == f"{H} 01 01 02 02 00 03"
    assert await line.ask(f"{H} 00 00 01 02 00 03") == f"{H} 01 00 01 00"
    assert await line.ask(f"{H} 01 01 13 00") == f"{H} 01 01 13 02 03 5E"
    assert await line.ask(f"{H} 00 17 2B 02 00 00") == ""
    assert projector.peek("input") == 2
    assert projector.violations == []


async def test_serial_examples(bench):
    projector = bench.projector("VPL-FX52", on=False)
    line = await bench.serial(projector)
    assert await line.ask("A9 01 02 01 00 00 03 9A") == "A9 01 02 02 00 00 03 9A"
    assert await line.ask("A9 17 2E 00 00 00 3F 9A", 21) == ""
    assert await line.ask("A9 01 02 01 00 00 03 9A") == "A9 01 02 02 00 03 03 9A"
    assert await line.ask("A9 00 30 00 00 01 31 9A") == ACK
    assert await line.ask("A9 00 30 01 00 00 31 9A") == "A9 00 30 02 00 01 33 9A"
    assert await line.ask("A9 01 13 01 00 00 13 9A") == "A9 01 13 02 00 9A 9B 9A"
    assert projector.violations == []


@pytest.mark.parametrize(
    ("frame", "code", "violations"),
    [
        (f"{H} 01 80 10 00", "01 01", 0),
        (f"{H} 00 01 30 02 00 01", "01 01", 1),
        (f"{H} 00 17 74 02 00 00", "01 01", 1),
        (f"{H} 00 80 01 01 41", "01 02", 1),
        (f"{H} 00 80 03 19" + " 41" * 25, "01 03", 1),
        (f"{H} 00 00 10 02 00 65", "01 04", 1),
        (f"{H} 00 00 10 02 00", "01 11", 1),
        ("02 0A 41 42 43 44 01 01 02 00", "02 01", 0),
        ("BE EF 03 06 00 19 D3 02 00 00 60 00 00", "10 01", 1),
        ("02 0B 53 4F 4E 59 01 01 02 00", "10 02", 1),
        (f"{H} 02 01 02 00", "10 03", 1),
        ("02", "10 11", 1),
        ("02 0A 53", "10 12", 1),
        (f"{H} 01", "10 13", 1),
    ],
)
async def test_sdcp_refusals(bench, frame, code, violations):
    projector = bench.projector("VPL-PX41")
    line = await bench.tcp(projector.serve_sdcp)
    reply = (await line.ask(frame)).split()
    assert (reply[6], " ".join(reply[9:])) == ("00", f"02 {code}")
    assert len(projector.violations) == violations


@pytest.mark.parametrize(
    ("frame", "reply", "violations"),
    [
        ("A9 00 16 01 00 00 17 9A", "A9 01 01 03 00 00 03 9A", 0),
        ("A9 00 10 01 00 01 11 9A", "A9 01 04 03 00 00 07 9A", 1),
        ("A9 00 01 00 00 05 05 9A", "A9 01 05 03 00 00 07 9A", 1),
        ("A9 00 10 00 00 65 75 9A", "A9 01 06 03 00 00 07 9A", 1),
        ("A9 01 02 01 00 00 04 9A", "A9 F0 10 03 00 00 F3 9A", 1),
        ("A9 01 02 01 00 00 03 00", "A9 F0 20 03 00 00 F3 9A", 1),
        ("00 A9 00 30 00 00 01 31 9A", ACK, 1),
        ("A9 17 29 00 00 00 3F 9A A9 00 30 00 00 01 31 9A", "", 1),
    ],
)
async def test_serial_refusals(bench, frame, reply, violations):
    projector = bench.projector("VPL-FX51")
    line = await bench.serial(projector)
    assert await line.ask(frame) == reply
    assert len(projector.violations) == violations


async def test_low_standby_refuses_the_first_command(bench):
    projector = bench.projector("VPL-CX85", on=False)
    projector.low_standby = True
    line = await bench.serial(projector)
    assert await line.ask("A9 01 02 01 00 00 03 9A", 61) == "A9 01 02 02 00 08 0B 9A"
    assert await line.ask("A9 17 2E 00 00 00 3F 9A") == "A9 01 0A 03 00 00 0B 9A"
    assert await line.ask("A9 17 2E 00 00 00 3F 9A") == ""
    assert projector.peek("power") == 1


async def test_power_passes_through_every_stage(bench):
    projector = bench.projector("VPL-PX41", on=False)
    seen = []
    for on in (True, False):
        projector.switch(on)
        for _ in range(35):
            seen.append(projector.peek("power"))
            await asyncio.sleep(1)
    assert list(dict.fromkeys(seen)) == [1, 2, 3, 4, 5, 0]


async def test_levels_are_kept_for_each_input(bench):
    projector = bench.projector("VPL-PX41")
    line = await bench.tcp(projector.serve_sdcp)
    assert await line.ask(f"{H} 00 17 18 02 00 00") == f"{H} 01 17 18 00"
    assert projector.peek("contrast") == 81
    await line.ask(f"{H} 00 17 57 02 00 00")
    assert (projector.peek("input"), projector.peek("contrast")) == (1, 80)


async def test_forced_errors_and_removed_items_are_plain_refusals(bench):
    projector = bench.projector("VPL-VW999ES", like="VPL-VW95")
    line = await bench.tcp(projector.serve_sdcp)
    black_level = f"{H} 00 00 1C 02 FF FD"
    projector.force_error(0xF120, "contrast_enhancer")
    assert await line.ask(black_level) == f"{H} 00 00 1C 02 F1 20"
    assert await line.ask(black_level) == f"{H} 01 00 1C 00"
    projector.unsupported.add(0x001C)
    assert await line.ask(black_level) == f"{H} 00 00 1C 02 01 01"
    assert projector.violations == []


async def test_advertisement_of_a_vw295es(bench):
    projector = bench.projector("VPL-VW295ES", on=False, location="Home_Theater")
    source = next(bench.hosts)
    with socket.socket(type=socket.SOCK_DGRAM) as listener:
        listener.bind((next(bench.hosts), 0))
        listener.setblocking(False)
        projector.keep_advertising(source, listener.getsockname())
        await asyncio.sleep(31)
        heard = [listener.recvfrom(100) for _ in range(2)]
    datagram = bytes.fromhex(
        "44 41 01 0A 53 4F 4E 59 56 50 4C 2D 56 57 32 39 35 45 53 00 00 12 D6 87 00 00"
        "48 6F 6D 65 5F 54 68 65 61 74 65 72 00 00 00 00 00 00 00 00 00 00 00 00"
    )
    assert [(data, host) for data, (host, _) in heard] == [(datagram, source)] * 2


async def test_http_set_up(bench):
    projector = bench.projector("VPL-PX40")
    line = await bench.tcp(projector.serve_http)

    async def get(target):
        return (await line.exchange(f"GET {target} HTTP/1.1\r\n\r\n".encode())).decode()

    assert "OK [location = Room1]" in await get("/location?Room1")
    assert projector.location == "Room1"
    assert "OK [ad_interval = 10]" in await get("/ad_interval?10")
    assert projector.network.active["ad_interval"] == "30"
    await get("/restart")
    assert projector.network.active["ad_interval"] == "10"
    assert projector.violations == []
    assert "NG [ad_interval = 9]" in await get("/ad_interval?9")
    assert "OK [ad_interval = 10]" in await get("/ad_interval")
    assert len(projector.violations) == 1


async def test_ports_that_a_model_lacks(bench):
    with pytest.raises(ValueError, match="no serial port"):
        await bench.serial(bench.projector("VPL-CX75"))
    with pytest.raises(ValueError, match="no serial port"):
        await bench.serial(bench.projector("VPL-DX125"))
    with pytest.raises(ValueError, match="no network port"):
        await bench.tcp(bench.projector("VPL-EW130").serve_sdcp)
    with pytest.raises(ValueError, match="no HTTP"):
        await bench.tcp(bench.projector("VPL-PX41").serve_http)


@pytest.mark.parametrize(
    ("model", "inputs"),
    [
        ("ES3", "video s_video input_a"),
        ("EX3", "video s_video input_a input_b"),
        ("EX225", "video s_video input_a input_b input_c usb_b network usb_a"),
        ("DX125", "video - input_a input_b usb_b network usb_a"),
        ("SW536C", "video s_video input_a input_b input_c"),
        ("CH355", "video s_video input_a input_b input_c input_d usb_b network"),
        ("FHZ700L", "video s_video input_a input_b input_c input_d input_e"),
    ],
)
def test_the_inputs_of_business_families(model, inputs):
    codes = LATER_BUSINESS_MODELS[model].item("input").codes
    assert [codes.get(code, "-") for code in range(max(codes) + 1)] == inputs.split()


async def test_a_business_model_is_switched_by_key_only(bench):
    projector = bench.projector("VPL-CH375", on=False)
    line = await bench.tcp(projector.serve_sdcp)
    assert await line.ask(f"{H} 00 01 30 02 00 01") == f"{H} 00 01 30 02 01 01"
    await line.ask(f"{H} 00 17 2E 02 00 00", 21)
    await line.ask(f"{H} 00 17 06 02 00 00")
    assert await line.ask(f"{H} 01 00 01 00") == f"{H} 01 00 01 02 00 07"
    assert projector.violations == []
    assert await line.ask(f"{H} 00 00 01 02 00 08") == f"{H} 00 00 01 02 01 04"
    assert len(projector.violations) == 1


async def test_an_ex5_has_one_refusal_no_status_1_and_a_pause(bench):
    projector = bench.projector("VPL-EX5", on=False)
    line = await bench.serial(projector)
    refusal, status = "A9 01 05 03 00 00 07 9A", "A9 01 02 01 00 00 03 9A"
    assert await line.ask("A9 01 12 01 00 00 13 9A") == refusal
    assert await line.ask("A9 00 10 01 00 00 11 9A") == refusal
    await line.ask("A9 17 2E 00 00 00 3F 9A")
    assert await line.ask(status, 0.101) == "A9 01 02 02 00 02 03 9A"
    assert await line.ask(status, 0.099) == "A9 01 02 02 00 02 03 9A"
    assert projector.violations == []
    assert await line.ask(status) == ""
    assert len(projector.violations) == 1


@pytest.mark.usefixtures("strict_parity")
@pytest.mark.parametrize(
    ("model", "parity", "heard"),
    [("EX3", "NONE", 1), ("EX3", "EVEN", 0), ("EX4", "EVEN", 1), ("EX4", "ODD", 0)],
)
async def test_the_wrong_parity_is_a_breach(bench, model, parity, heard):
    projector = bench.projector(f"VPL-{model}")
    port = await projector.serve_serial(bench.tmp_path / "tty")
    _, writer = await serialx.open_serial_connection(
        url=str(port.path), baudrate=38400, parity=serialx.Parity[parity]
    )
    writer.write(bytes.fromhex("A9 01 02 01 00 00 03 9A"))
    await asyncio.sleep(1)
    writer.close()
    await writer.wait_closed()
    assert (len(projector.requests), len(projector.violations)) == (heard, 1 - heard)


async def test_the_inputs_of_an_unlisted_business_model_may_be_tried(bench):
    projector = bench.projector("VPL-CW255", like=UNLISTED)
    line = await bench.tcp(projector.serve_sdcp)
    assert await line.ask(f"{H} 00 00 01 02 00 05") == f"{H} 01 00 01 00"
    assert await line.ask(f"{H} 00 00 01 02 00 06") == f"{H} 00 00 01 02 01 04"
    assert await line.ask(f"{H} 01 00 16 00") == f"{H} 00 00 16 02 01 01"
    assert projector.violations == []


@pytest.mark.parametrize(
    ("model", "item", "last"),
    [
        ("VW85", "picture_mode", (5, "user")),
        ("VW90ES", "picture_mode", (6, "user")),
        ("VW550ES", "hdr", (2, "auto")),
        ("VW385ES", "hdr", (4, "hdr_reference")),
    ],
)
def test_where_home_models_differ(model, item, last):
    assert max(MODELS[model].item(item).codes.items()) == last


def test_names_are_unique_within_a_model():
    for model in (*MODELS.values(), *LATER_BUSINESS_MODELS.values()):
        assert len({item.name for item in model.items.values()}) == len(model.items)
        assert len(set(model.keys.values())) == len(model.keys)
