"""The simulated PJLink projector, against logged lines and an independent client."""

import asyncio
from contextlib import AsyncExitStack, aclosing
from hashlib import md5

import aiopjlink2
from aiopjlink2 import Errors, Lamp, PJAuth, PJClass, PJLink, Power, Sources
import pytest

from simulator.faults import Mishap, Refusal
from simulator.hitachi import Hitachi
from simulator.memory import Place
from simulator.pjlink import OlderUnit, PjLink

PASSWORD = "JBMIAProjectorLink"
MD5 = "5d8409bc1c3fa39749434aa3a5c38682"
SHA256 = (
    "c14b279e603d8a5f17e849ba360f2dc5"
    "70ab129eac6924d4c129c9c4fcf45be42e1e776325a66db67e5b6eee50f2a692"
)


class Controller:
    def __init__(self, reader, writer):
        self.reader, self.writer = reader, writer

    async def hear(self):
        """Return whatever comes next: None for silence, and b"" for a hang-up."""
        try:
            return await asyncio.wait_for(self.reader.read(999), 4)
        except TimeoutError:
            return None

    async def ask(self, line):
        self.writer.write(line.encode() + b"\r")
        return await self.hear()

    async def expect(self, *exchanges):
        for line, result in exchanges:
            assert await self.ask(line) == f"{line[:6]}={result}\r".encode(), line


@pytest.fixture
async def stack():
    async with AsyncExitStack() as stack:
        yield stack


@pytest.fixture
def serve(stack, hosts):
    async def serve(sim):
        stack.push_async_callback(sim.close)
        return (await sim.serve_pjlink(next(hosts))).host

    return serve


@pytest.fixture
def dial(stack):
    async def dial(host, port=4352):
        reader, writer = await asyncio.open_connection(host, port)
        stack.push_async_callback(writer.wait_closed)
        stack.callback(writer.close)
        controller = Controller(reader, writer)
        controller.greeting = await controller.hear()
        return controller

    return dial


@pytest.fixture
def connect(serve, dial):
    async def connect(sim):
        return await dial(await serve(sim))

    return connect


def lit(*model, **quirks):
    sim = PjLink(*model, **quirks)
    sim.poke("power", 1)
    return sim


def locked(*model, **quirks):
    sim = PjLink(*model, password=PASSWORD, **quirks)
    sim.challenge, sim.long_challenge = "498e4a67", "3db25e10f69c47a85adb24cf361897e0"
    return sim


async def test_another_client_runs_a_class_1_unit(serve):
    sim = PjLink("Class 1")
    async with PJLink(await serve(sim)) as link:
        with pytest.raises(aiopjlink2.PJLinkNotReadyError):
            await link.sources.available()
        await link.power.turn_on()
        assert await link.power.get() is Power.State.WARMING
        await asyncio.sleep(sim.power.warm_up + sim.power.standby_lag)
        await link.sources.set(Sources.Mode.DIGITAL, 2)
        await link.mute.video(True)
        assert (sim.peek("input"), sim.peek("picture_mute")) == (32, 1)
        assert await link.mute.status() == (True, False)
        assert await link.lamps.status() == [
            (3131, Lamp.State.ON),
            (208, Lamp.State.ON),
        ]
        sim.poke("filter", 1)
        assert (await link.errors.query())[Errors.Category.FILTER] is Errors.Level.WARN
        with pytest.raises(aiopjlink2.PJLinkNotSupportedError):
            await link.info.serial_number()
        await link.power.turn_off()
        assert await link.power.get() is Power.State.COOLING
    assert not sim.violations


async def test_another_client_runs_a_class_2_unit(serve):
    sim = lit("Class 2", password=PASSWORD, md5=False)
    host = await serve(sim)
    async with PJLink(host, password=PASSWORD) as link:
        assert await link.info.pjlink_class() is PJClass.TWO
        assert await link.info.projector_name() == "Hörsaal 2"
        assert await link.info.serial_number() == "1234567"
        assert len(await link.sources.available()) == 5
        named = await link.sources.available_with_names()
        assert (Sources.Mode.DIGITAL, "A", "HDMI A") in named
        await link.sources.set(Sources.Mode.DIGITAL, "A", PJClass.TWO)
        assert await link.sources.get(PJClass.TWO) == (Sources.Mode.DIGITAL, "A")
        await asyncio.sleep(3)  # The signal locks.
        assert await link.sources.resolution() == (1920, 1080)
        assert await link.filter.hours() == 311
        await link.freeze.set(True)
        await link.speaker.turn_up()
        await link.microphone.turn_down()
    items = ("input", "freeze", "volume", "microphone_volume")
    assert [sim.peek(item) for item in items] == [310, 1, 11, 9]
    for password, method in (("wrong", PJAuth.AUTO), (PASSWORD, PJAuth.MD5)):
        async with PJLink(host, password=password, authentication=method) as link:
            with pytest.raises(aiopjlink2.PJLinkAuthenticationError):
                await link.power.turn_off()
    assert sim.peek("power") == 1
    assert not sim.violations


@pytest.mark.parametrize(
    ("older_unit", "reaction", "closes"),
    [
        (OlderUnit.ERR1, b"PJLINK ERR1\r", True),
        (OlderUnit.ERR2, b"PJLINK ERR2\r", True),
        (OlderUnit.ERRA, b"PJLINK ERRA\r", True),
        (OlderUnit.ECHO, b"PJLINK 2\r", True),
        (OlderUnit.HANG_UP, b"", True),
        (OlderUnit.SILENCE_THEN_HANG_UP, None, True),
        (OlderUnit.SILENCE, None, False),
    ],
)
async def test_older_units(serve, dial, older_unit, reaction, closes):
    sim = locked(older_unit=older_unit)
    host = await serve(sim)
    async with PJLink(host, password=PASSWORD) as link:
        assert await link.power.get() is Power.State.OFF
    controller = await dial(host)
    assert await controller.ask("PJLINK 2") == reaction
    await asyncio.sleep(31)
    assert controller.reader.at_eof() == closes
    assert not sim.violations


async def test_the_standards_digests(connect):
    controller = await connect(locked())
    assert controller.greeting == b"PJLINK 1 498e4a67\r"
    assert await controller.ask(MD5 + "%1POWR ?") == b"%1POWR=0\r"
    await controller.expect(("%1CLSS ?", "1"))
    controller = await connect(locked(sha256=True))
    offer = await controller.ask("PJLINK 2")
    assert offer == b"PJLINK 2 3db25e10f69c47a85adb24cf361897e0\r"
    assert await controller.ask(SHA256 + "%1POWR ?") == b"%1POWR=0\r"


@pytest.mark.parametrize("first", ["%1POWR 1", MD5.upper() + "%1POWR 1", "PJLINK 2"])
async def test_a_refused_connection_stays_refused(connect, first):
    controller = await connect(sim := locked())
    assert await controller.ask(first) == b"PJLINK ERRA\r"
    assert await controller.ask(MD5 + "%1POWR 1") == b"PJLINK ERRA\r"
    assert sim.peek("power") == 0


async def test_logins_that_end(connect):
    controller = await connect(sim := locked())
    assert await controller.ask(MD5 + "%1POWR ?") == b"%1POWR=0\r"
    sim.expire_logins()
    assert await controller.ask("%1POWR ?") == b"PJLINK ERRA\r"
    sim.password = None
    assert await controller.hear() == b""


@pytest.mark.parametrize("refuses", [False, True])
async def test_an_empty_password(connect, refuses):
    sim = locked(refuses_empty_password=refuses)
    sim.password = ""
    digest = md5(b"498e4a67").hexdigest()
    reply = await (await connect(sim)).ask(digest + "%1POWR ?")
    assert reply == (b"PJLINK ERRA\r" if refuses else b"%1POWR=0\r")


async def test_the_logged_hitachi(connect):
    controller = await connect(PjLink("CP-EX301N", serial_number=0xABCDEF))
    await controller.expect(
        ("%1POWR ?", "0"),
        ("%1INPT ?", "11"),
        ("%1AVMT ?", "ERR3"),
        ("%1ERST ?", "000000"),
        ("%1LAMP ?", "3131 0"),
        ("%1NAME ?", "PRJ_3CB792ABCDEF"),
        ("%1INF1 ?", "HITACHI"),
        ("%1INF2 ?", "CP-EX301N"),
        ("%1INFO ?", ""),
        ("%1CLSS ?", "1"),
    )


async def test_beside_a_hitachi(stack, hosts, dial):
    hitachi, host = Hitachi("network"), next(hosts)
    stack.push_async_callback(hitachi.close)
    await hitachi.serve_tcp(host)
    sim = PjLink("CP-X4021N", beside=hitachi)
    await sim.serve_pjlink(host)
    controller = await dial(host)
    await controller.expect(("%1POWR 1", "OK"))
    await asyncio.sleep(hitachi.power.standby_lag)
    await controller.expect(("%1POWR ?", "1"), ("%1POWR 0", "ERR3"))
    assert hitachi.peek("power") == 1
    hitachi.poke("power", 1)
    hitachi.poke("input", 0x02)
    await controller.expect(("%1INPT ?", "22"), ("%1AVMT 31", "OK"))
    assert hitachi.peek("picture_mute") == hitachi.peek("mute") == 1
    await controller.expect(("%1INPT 31", "OK"), ("%1AVMT ?", "10"))
    assert hitachi.peek("input") == 0x03
    hitachi.faults.vanished = True
    assert await controller.ask("%1POWR ?") is None
    await hitachi.set_mains(False)
    with pytest.raises(ConnectionRefusedError):
        await dial(host)


async def test_sonys_habits(connect):
    controller = await connect(sim := lit(busy_after_switching=3))
    await controller.expect(("%1INPT 36", "ERR2"), ("%1AVMT ?", "20"))
    sim.poke("filter", 1)
    await controller.expect(
        *((f"%1{word} ?", "ERR4") for word in ("INPT", "AVMT", "LAMP", "INF1")),
        ("%1ERST ?", "000010"),
        ("%1POWR ?", "1"),
    )
    sim.poke("fan", 2)
    await controller.expect(
        ("%1POWR ?", "5"), ("%1POWR 0", "OK"), ("%1POWR ?", "4"), ("%1NAME ?", "ERR3")
    )
    await asyncio.sleep(3)
    await controller.expect(("%1POWR 1", "ERR3"))


@pytest.mark.parametrize(
    ("quirk", "line", "reply"),
    [
        ({"lower_case": True}, "%1POWR 0", b"%1powr=ok\r"),
        ({"lower_case": True}, "%1INF1 ?", b"%1inf1=Example\r"),
        ({"nul_bytes": True}, "%1POWR ?", b"%1POWR=0\r\0\0"),
        ({"empty_lines": True}, "%1POWR ?", b"\r%1POWR=0\r"),
        ({"repeats_replies": True}, "%1POWR ?", b"%1POWR=0\r%1POWR=0\r"),
        ({"unasked_status": True}, "%1CLSS ?", b"%1POWR=0\r%1CLSS=2\r"),
        ({"encoding": "latin-1"}, "%1NAME ?", b"%1NAME=H\xf6rsaal 2\r"),
        ({"lacks": ("INNM",)}, "%2INNM ?11", b"%2INNM=ERR1\r"),
        ({"silent_when_off": True}, "%1INST ?", None),
    ],
)
async def test_quirks(connect, quirk, line, reply):
    assert await (await connect(PjLink("Class 2", **quirk))).ask(line) == reply


async def test_a_laser_has_no_lamp(connect):
    await (await connect(PjLink("VPL-PHZ61"))).expect(("%1LAMP ?", "ERR1"))


async def test_one_client_until_it_has_been_idle(serve, dial):
    host = await serve(PjLink())
    assert (await dial(host)).greeting == b"PJLINK 0\r"
    assert (await dial(host)).greeting == b""
    await asyncio.sleep(31)
    assert (await dial(host)).greeting == b"PJLINK 0\r"


async def test_the_shared_faults(connect):
    controller = await connect(sim := lit())
    sim.faults.items = {"lamp_hours": Refusal.ALWAYS, "inputs": Refusal.NOW}
    sim.force_error(4, "error")
    await controller.expect(
        ("%1LAMP ?", "ERR1"), ("%1INST ?", "ERR3"), ("%1ERST ?", "ERR4")
    )
    sim.faults.plan(Mishap.DECOY)
    assert await controller.ask("%1POWR ?") == b"%1ERST=000000\r%1POWR=1\r"
    sim.faults.plan(Mishap.CLOSED, "picture_mute")
    assert await controller.ask("%1AVMT 11") == b""
    assert sim.peek("picture_mute") == 1


@pytest.mark.parametrize("beside", [False, True])
async def test_acknowledgements_without_effect(connect, beside):
    sim = lit("CP-X4021N", beside=Hitachi("network") if beside else None)
    controller = await connect(sim)
    before = sim.memory.snapshot()
    sim.faults.plan_no_effect(times=2)
    sim.faults.ignore_power_off(60)
    await controller.expect(
        *((line, "OK") for line in ("%1INPT 31", "%1AVMT 11", "%1POWR 0")),
        ("%1INPT ?", "11"),
        ("%1AVMT ?", "10"),
        ("%1POWR ?", "1"),
    )
    assert (sim.memory, sim.landed) == (before, [])
    await controller.expect(("%1AVMT 11", "OK"), ("%1INPT 31", "OK"))
    assert [write[:3] for write in sim.landed] == [
        ("picture_mute", 1, 11),
        ("input", 31, 11),
    ]
    assert sim.memory.changes_since(before)[Place("input")] == 31


async def test_a_failed_strike_and_a_slow_signal(connect):
    controller = await connect(sim := PjLink("Class 2"))
    sim.power.failing_strikes, sim.power.drops_when_busy = 1, True
    sim.source.lock_time = 5
    await controller.expect(("%1POWR 1", "OK"))
    await asyncio.sleep(sim.power.warm_up)
    await controller.expect(
        ("%1ERST ?", "020000"), ("%1POWR 1", "OK"), ("%1POWR ?", "2")
    )
    await asyncio.sleep(26)
    await controller.expect(("%1POWR 1", "OK"), ("%1ERST ?", "000000"))
    await asyncio.sleep(sim.power.warm_up)
    await controller.expect(("%2IRES ?", "-"))
    await asyncio.sleep(5)
    await controller.expect(
        ("%2IRES ?", "1920x1080"), ("%1INPT 32", "OK"), ("%2IRES ?", "-")
    )


@pytest.mark.parametrize(
    ("line", "reply"),
    [
        ("%1POWR 2", b"%1POWR=ERR2\r"),
        ("%1INPT 3A", b"%1INPT=ERR2\r"),
        ("%1VOLM ?", b"%1VOLM=ERR1\r"),
        ("%2POWR ?", b"%2POWR=ERR1\r"),
        ("%2FREZ 1", b"%2FREZ=ERR1\r"),
        ("%1POWR?", None),
        ("\n%1POWR ?", None),
        ("%1NAME " + "?" * 129, None),
        (MD5 + "%1POWR ?", b"%1POWR=1\r"),
        ("PJLINK 2", b"PJLINK ERRA\r"),
        ("%1POWR ?\r%1CLSS ?", b"%1POWR=1\r"),
    ],
    ids=lambda value: repr(value)[:20],
)
async def test_violations(connect, line, reply):
    assert await (await connect(sim := lit())).ask(line) == reply
    assert len(sim.violations) == 1


@pytest.mark.parametrize("on_4352", [True, False])
async def test_only_class_2_answers_a_search(stack, hosts, on_4352):
    found_at, silent_at, own = next(hosts), next(hosts), next(hosts)
    for model, host in (("Class 2", found_at), ("Class 1", silent_at)):
        sim = PjLink(model, answers_search_on_4352=on_4352)
        stack.push_async_callback(sim.close)
        await sim.serve_search(host)

    async def search(seconds, port):
        answers = aiopjlink2.search(
            duration_seconds=seconds,
            broadcast_address=[found_at, silent_at],
            local_address=own,
            local_port=port,
        )
        return [(each.address, each.mac_address) async for each in answers]

    expected = [(found_at, "02:00:00:12:d6:87")]
    assert await search(11, 4352) == expected
    assert await search(11, 0) == ([] if on_4352 else expected)
    assert await search(9, 4352) == []


async def test_a_search_by_broadcast(stack, hosts):
    addresses, port = {next(hosts), next(hosts)}, 0
    for number, host in enumerate(addresses):
        sim = PjLink("Class 2", serial_number=number, answers_search_on_4352=False)
        stack.push_async_callback(sim.close)
        port = (await sim.serve_search(host, port, broadcast="127.255.255.255")).port
    answers = aiopjlink2.search(
        broadcast_address="127.255.255.255",
        port=port,
        local_address=next(hosts),
        local_port=0,
    )
    assert {each.address async for each in answers} == addresses


async def test_notifications(stack, hosts):
    sim, own = PjLink("Class 2"), next(hosts)
    stack.push_async_callback(sim.close)
    sim.notifies = (own, 4352)
    async with aclosing(aiopjlink2.listen_notifications(local_address=own)) as heard:
        first = asyncio.ensure_future(anext(heard))
        await asyncio.sleep(1)
        await sim.serve_search(next(hosts))
        sim.switch(on=True)
        sim.poke("input", 31)
        sim.poke("cover", 2)
        async with asyncio.timeout(1):
            events = [await first, *[await anext(heard) for _ in range(3)]]
    assert [type(each.event) for each in events] == [
        aiopjlink2.LinkUp,
        aiopjlink2.PowerChanged,
        aiopjlink2.InputChanged,
        aiopjlink2.ErrorsChanged,
    ]
