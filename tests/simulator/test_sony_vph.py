"""The simulated VPH projectors, driven by raw bytes over a pty."""

import asyncio
from collections import Counter
from contextlib import suppress
from functools import reduce
from operator import xor
import os
from random import Random
import termios

import pytest

from simulator.faults import Mishap
from simulator.projector import Kind
from simulator.sony_vph import G90_COMMANDS, KEYS, SonyVph

TO_PROJECTOR = "A5 01 00 01 00 01 03 00 01 00 01"
TO_CONTROLLER = "A5 03 00 01 00 01 01 00 01 00 01"


def block(command, data="", header=TO_PROJECTOR):
    payload = bytes.fromhex(data)
    pages, rest = divmod(len(payload), 128)
    head = bytes.fromhex(f"{header} {command} 10") + bytes([rest + 2, pages, rest])
    return head + payload + bytes([reduce(xor, head[1:] + payload), 0x5A])


def reply(command, data):
    return block(command, data, TO_CONTROLLER)


ACK = reply("10 10", "00")


@pytest.fixture
async def connect(tmp_path):
    opened = []

    async def connect(projector, *others, on=True):
        port = await projector.serve_serial(tmp_path / "tty", others=others)
        for each in (projector, *others):
            each.power.jump(on)
        fd = os.open(port.path, os.O_RDWR | os.O_NOCTTY | os.O_NONBLOCK)
        opened.append((fd, projector))
        attributes = termios.tcgetattr(fd)
        attributes[4:6] = [termios.B38400] * 2
        termios.tcsetattr(fd, termios.TCSANOW, attributes)

        async def send(frame, wait=1):
            os.write(fd, frame)
            await asyncio.sleep(wait)
            with suppress(BlockingIOError):
                return os.read(fd, 4096)
            return b""

        return send

    yield connect
    for fd, projector in opened:
        os.close(fd)
        await projector.close()


def test_the_table_has_every_command():
    counts = Counter(cmd1 for cmd1, _ in G90_COMMANDS)
    assert counts == {0x11: 71, 0x13: 70, 0x15: 8, 0x17: 1, 0x30: 29, 0x32: 55}
    assert KEYS[0x4054, 0x29] == "menu"
    assert KEYS[0x855A, 0x39] == "switcher_8_8"


async def test_g90_power_frames(connect):
    projector = SonyVph()
    send = await connect(projector, on=False)
    sense, on, off, key_on = (
        bytes.fromhex(f"{TO_PROJECTOR} {rest} 5A")
        for rest in (
            "11 05 10 02 00 00 04",
            "13 04 10 03 00 01 01 06",
            "13 04 10 03 00 01 00 07",
            "17 00 10 08 00 06 40 54 2E 00 00 00 31",
        )
    )
    assert await send(sense) == reply("10 20", "00")
    assert await send(block("11 0C")) == reply("10 F0", "02")
    assert await send(on) == ACK
    assert await send(sense) == reply("10 20", "01")
    assert await send(off) == ACK
    assert projector.peek("power") == 0
    assert await send(key_on) == b""
    assert projector.peek("power") == 1
    assert projector.violations == []


async def test_g70_worked_example_and_key_gap(connect):
    projector = SonyVph("VPH-G70")
    send = await connect(projector)
    example = bytes.fromhex(f"{TO_PROJECTOR} 32 08 10 07 00 05 01 01 00 00 00 2A 5A")
    assert await send(example, wait=0.79) == b""
    assert await send(b"") == ACK
    assert await send(block("11 05")) == reply("10 11", "01")
    menu = block("16 00", "00 29")
    assert await send(menu, wait=0.24) == ACK
    assert await send(menu, wait=0.06) == ACK
    assert await send(block("11 11"), wait=0.06) == reply("10 20", "00")
    assert projector.violations == []
    assert await send(menu) == reply("10 11", "07")
    assert len(projector.violations) == 1


@pytest.mark.parametrize(
    ("model", "frame", "answer"),
    [
        ("VPH-G90", block("11 05")[:-2] + b"\x00\x5a", reply("10 F0", "10")),
        ("VPH-G90", block("11 01"), reply("10 F0", "01")),
        ("VPH-G90", block("11 05", "00"), reply("10 F0", "04")),
        ("VPH-G90", block("32 59", "00" * 9), reply("10 F0", "04")),
        ("VPH-G90", block("32 43", "00 04 80"), reply("10 F0", "05")),
        ("VPH-G90", block("32 27", "00 04 00"), reply("10 F0", "06")),
        ("VPH-G90", block("17 00", "40 54 00 00 00 00"), b""),
        ("VPH-G90", block("17 00", "40 54 29 00 00 00") + block("11 05"), b""),
        ("VPH-G90", block("11 05")[:-1] + b"\x00", b""),
        ("VPH-G90", block("11 05")[:9], b""),
        ("VPH-D50", block("13 04", "00"), reply("10 11", "01")),
        ("VPH-D50", block("30 30", "00"), reply("10 11", "01")),
        ("VPH-D50", block("17 00", "40 54 2F 00 00 00"), reply("10 11", "01")),
        ("VPH-D50", block("16 00", "02 29"), reply("10 11", "05")),
    ],
    ids=lambda value: value[11:20].hex() if isinstance(value, bytes) else value,
)
async def test_a_breach_is_recorded_and_changes_nothing(connect, model, frame, answer):
    projector = SonyVph(model)
    send = await connect(projector)
    before = projector.snapshot()
    assert await send(frame) == answer
    assert await send(block("11 11")) == reply("10 20", "00")
    assert len(projector.violations) == 1
    assert projector.snapshot() == before


async def test_single_writes_share_memory_with_records(connect):
    projector = SonyVph()
    send = await connect(projector)
    for command, data in [
        ("32 43", "01 01 11"),
        ("13 A2", "03"),
        ("32 31", "03 00 22"),
    ]:
        assert await send(block(command, data)) == ACK
    assert projector.requests[-1].item == "contrast"
    projector.signal_stable = False
    assert await send(block("32 31", "03 00 33")) == ACK
    assert projector.peek("contrast") == 0x22
    assert await send(block("30 42", "01")) == reply("10 20", "80 80 80 11 80 80 80")
    assert (await send(block("11 81", "10 00")))[14:17] == bytes([34, 1, 32])


async def test_writing_back_what_was_read_restores_a_scrambled_memory(connect):
    projector = SonyVph()
    send = await connect(projector)
    projector.scramble(Random(1))
    wanted = projector.restorable_snapshot()
    writes = []
    for (cmd1, cmd2), command in G90_COMMANDS.items():
        if command.kind is Kind.READ and cmd1 != 0x15 and cmd2 not in (0x80, 0x81):
            for selector, cells in command.forms.items():
                data = (await send(block(f"{cmd1:X} {cmd2:02X}", selector.hex())))[
                    17:-2
                ]
                if cells[0].name in wanted:
                    writes.append((f"{cmd1 + 2:X} {cmd2:02X}", selector + data))
    projector.scramble(Random(2))
    assert not projector.restorable_snapshot().items() & wanted.items()
    for command, data in writes:
        match command:
            case "13 3E":
                command, data = "13 3F", data[:1]
            case "13 42":
                data = bytes([data[0], 0, data[2]])
            case "13 5B":
                command = "13 5A"
        assert await send(block(command, data.hex())) == ACK
    assert projector.restorable_snapshot() == wanted
    assert projector.violations == []


async def test_forced_error_dummy_byte_and_missing_switcher_are_no_breach(connect):
    projector = SonyVph(switcher="PC-3000")
    send = await connect(projector)
    projector.force_error(0x03, "power")
    projector.wants_dummy_byte = True
    assert await send(block("11 05")) == reply("10 F0", "03")
    assert await send(block("11 05")) == reply("10 F0", "04")
    first = await send(block("11 15", "00"))
    assert first == reply("10 20", f"{projector.input_memory:02X}")
    assert await send(block("13 53", "04")) == reply("10 F0", "05")
    assert await send(block("13 53", "05")) == ACK
    assert await send(block("11 15", "00")) != first
    assert projector.violations == []


async def test_projectors_share_a_line(connect):
    first, second = SonyVph(), SonyVph(device_index=2)
    send = await connect(first, second)

    def mute(device, value):
        return block("13 0C", value, f"A5 01 00 01 00 {device} 03 00 01 00 01")

    assert await send(mute("03", "01")) == b""
    assert await send(mute("00", "01")) == b""
    second.faults.plan(Mishap.DECOY)
    decoy = block("10 20", "00", "A5 03 00 01 00 01 01 00 01 00 63")
    ack = block("10 10", "00", "A5 03 00 01 00 01 01 00 01 00 02")
    assert await send(mute("02", "00")) == decoy + ack
    assert (first.peek("picture_mute"), second.peek("picture_mute")) == (1, 0)
    assert (len(first.requests), len(second.requests)) == (1, 2)
    second.chatter()
    assert (await send(b"")).endswith(decoy)


def power_sense(device):
    return block("11 05", "", f"A5 01 00 01 00 {device} 03 00 01 00 01")


async def test_a_late_projector_holds_up_only_itself(connect):
    first, second = SonyVph(), SonyVph(device_index=2)
    send = await connect(first, second)
    first.faults.plan(Mishap.LATE)
    assert await send(power_sense("01")) == b""
    on = block("10 20", "01", "A5 03 00 01 00 01 01 00 01 00 02")
    assert await send(power_sense("02")) == on
    assert await send(power_sense("01"), wait=2) == reply("10 20", "01")
    assert (len(first.violations), second.violations) == (1, [])


async def test_talking_over_a_punctual_projector_is_a_violation(connect):
    first, second = SonyVph(), SonyVph(device_index=2)
    send = await connect(first, second)
    assert await send(power_sense("01") + power_sense("02")) == reply("10 20", "01")
    assert (first.violations, len(second.violations)) == ([], 1)


async def test_a_closed_projector_leaves_the_line_free(connect):
    first, second = SonyVph(), SonyVph(device_index=2)
    send = await connect(first, second)
    assert await send(power_sense("02"), wait=0.01) == b""
    await second.close()
    assert await send(power_sense("01")) == reply("10 20", "01")
    assert first.violations == []


async def test_a_mains_cut_ends_the_exchange(connect):
    projector = SonyVph()
    send = await connect(projector)
    projector.faults.plan(Mishap.LATE)
    assert await send(power_sense("01")) == b""
    await projector.set_mains(False)
    await projector.set_mains(True)
    assert await send(power_sense("01"), wait=5) == reply("10 20", "00")
    assert projector.violations == []
