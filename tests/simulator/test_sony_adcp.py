"""The simulated ADCP projector, against lines logged from a real one."""

import asyncio
from contextlib import AsyncExitStack
import json

import pytest
import serialx

from simulator.sony_adcp import MODELS, NO_SIGNAL, SonyAdcp, Type

DIGEST = "283121d4374034199c6f08f1a68d1639bfc8eae257fc2e0ac661d65c7e9f0607"


class Controller:
    def __init__(self, reader, writer):
        self.reader, self.writer = reader, writer

    async def hear(self):
        line = await asyncio.wait_for(self.reader.readuntil(b"\r\n"), 1)
        return line.decode().removesuffix("\r\n")

    async def ask(self, line, end="\r\n"):
        self.writer.write((line + end).encode())
        return await self.hear()

    async def expect(self, *exchanges):
        for line, reply in exchanges:
            assert await self.ask(line) == reply, line


@pytest.fixture
async def connect(hosts, tmp_path):
    async with AsyncExitStack() as stack:

        async def connect(projector, serial=False):
            stack.push_async_callback(projector.close)
            if serial:
                port = await projector.serve_serial(tmp_path / "tty")
                ends = await serialx.open_serial_connection(
                    url=str(port.path), baudrate=38400, parity=serialx.Parity.EVEN
                )
            else:
                port = await projector.serve_adcp(next(hosts))
                ends = await asyncio.open_connection(port.host, port.port)
            stack.push_async_callback(ends[1].wait_closed)
            stack.callback(ends[1].close)
            return Controller(*ends)

        yield connect


def lit(model="VPL-VW295ES"):
    projector = SonyAdcp(model)
    projector.poke("power", 1)
    return projector


async def test_login(connect):
    projector = SonyAdcp(password="password1234")
    projector.nonce = "1a2b3c4d"
    wrong, right = await connect(projector), await connect(projector)
    assert [await wrong.hear(), await right.hear()] == ["1a2b3c4d"] * 2
    await wrong.expect((DIGEST.upper(), "err_auth"), ("signal ?", "err_auth"))
    await right.expect((DIGEST, "OK"), ("signal ?", '"Invalid"'))
    projector.password = "another"
    assert await right.ask("signal ?") == "err_auth"
    projector.password = None
    assert await (await connect(projector)).hear() == "NOKEY"
    await asyncio.sleep(61)
    assert right.reader.at_eof()
    assert not projector.violations


async def test_standby_and_the_power_cycle(connect):
    projector = SonyAdcp()
    controller = await connect(projector, serial=True)
    projector.fall_asleep()
    await controller.expect(
        ("power_status ?", "err_cmd"),
        ("power_status ?", '"standby"'),
        ("power ?", "err_cmd"),
        ("error ?", '["no_err"]'),
        ("warning ?", '["no_warn"]'),
        ("timer ?", '[{"operation":6222},{"light_src":63},{"prev_light_src":2058}]'),
        ("modelname ?", '"VPL-VW295ES"'),
        ("serialnum ?", '"1234567"'),
        ("contrast ?", "err_inactive"),
        ("blank ? --info", '{"type":"menu_sel","version":"1.0","range":["off","on"]}'),
        ("muting ? --info", "err_cmd"),
        ('power "on"', "ok"),
        ("power_status ?", '"standby"'),
    )
    await asyncio.sleep(12)
    await controller.expect(("power_status ?", '"startup"'), ('power "off"', "ok"))
    await asyncio.sleep(8)
    await controller.expect(
        ("power_status ?", '"on"'),
        ('key "power"', "ok"),
        ("power_status ?", '"on"'),
    )
    await asyncio.sleep(2)
    await controller.expect(("power_status ?", '"cooling1"'), ('power "on"', "ok"))
    assert not projector.power.lit
    assert not projector.violations


async def test_settings(connect):
    projector = lit()
    controller = await connect(projector, serial=True)
    projector.withheld["aspect"] = {"stretch", "squeeze", "v_stretch"}
    await controller.expect(
        ("contrast 100", "ok"),
        ("contrast --rel 1", "err_val"),
        ("contrast --rel -1", "ok"),
        ('picture_mode "game"', "ok"),
        ('key "picture+"', "ok"),
        ("contrast ?", "51"),
        ("picture_mode_reset", "ok"),
        ("contrast ?", "50"),
        ('picture_mode "cinema_film1"', "ok"),
        ("contrast ?", "99"),
        ("contrast --reset", "ok"),
        ("contrast ?", "50"),
        ('dynamic_range --hdmi1 "full"', "ok"),
        ("dynamic_range --hdmi2 ?", '"auto"'),
        ("dynamic_range ?", "err_cmd"),
        ("blanking --left ? --range", '{"min":0,"max":50}'),
        ("aspect ? --range", '["normal","1.85_1_zoom","2.35_1_zoom"]'),
        ('aspect "squeeze"', "err_val"),
        ('key "blank"', "ok"),
    )
    assert projector.value("dynamic_range", "hdmi1") == "full"
    assert projector.peek("picture_mute") == 1
    projector.signal = NO_SIGNAL
    projector.poke("error", 6)
    await controller.expect(
        ("contrast ?", "err_inactive"),
        ("input ?", '"hdmi1"'),
        ("error ?", '["err_cover"]'),
    )
    projector.internal_error = "err_internal1"
    assert await controller.ask("input ?") == "err_internal1"
    assert not projector.violations


@pytest.mark.parametrize("model", MODELS)
async def test_everything_that_a_model_lists_works(connect, model):
    projector = lit(model)
    controller = await connect(projector, serial=True)
    for command in MODELS[model]:
        targeted = [f"{command.word} --{target}" for target in command.targets]
        for start in targeted or [command.word]:
            listed = json.loads(await controller.ask(f"{start} ? --info")).get("range")
            if command.type is Type.STATUS:
                assert json.loads(await controller.ask(f"{start} ?"))
            elif command.type is Type.ACTION:
                assert await controller.ask(start) == "ok"
            else:
                for value in listed.values() if isinstance(listed, dict) else listed:
                    projector.arrange(power=1)
                    assert await controller.ask(f"{start} {json.dumps(value)}") == "ok"
    assert not projector.violations


@pytest.mark.parametrize(
    ("line", "reply"),
    [
        ("contrast 101\r\n", "err_val"),
        ('contrast "50"\r\n', "err_option"),
        ('picture_mode "Game"\r\n', "err_option"),
        ("picture_mode game\r\n", "err_option"),
        ('picture_mode "tv" "game"\r\n', "err_option"),
        ('input "hdmi3"\r\n', "err_cmd"),
        ('muting "on"\r\n', "err_cmd"),
        ('key "vol+"\r\n', "err_option"),
        ("power_status ?\n", "err_cmd"),
        ("a" * 509 + " ?\r\n", "err_cmd"),
        ("a" * 513, "err_cmd"),
        ("input ?\r\ninput ?\r\n", '"hdmi1"'),
    ],
    ids=lambda text: text[:24],
)
async def test_violations(connect, line, reply):
    projector = lit()
    controller = await connect(projector, serial=True)
    assert await controller.ask(line, end="") == reply
    assert len(projector.violations) == 1
