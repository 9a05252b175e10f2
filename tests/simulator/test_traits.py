"""What real units were logged to do, and the faults that every make can have."""

import asyncio
from hashlib import sha256
import socket

import pytest

from simulator.faults import SENT_ONCE, Refusal
from simulator.hitachi import Hitachi
from simulator.hitachi.dialect import HitachiDialect
from simulator.power import Phase
from simulator.session import Session
from simulator.sony_adcp import LoggedVw295es, SonyAdcp
from simulator.sony_adcp.dialect import AdcpDialect
from simulator.sony_vph import SonyVph
from simulator.sony_vph.line import Line
from simulator.sony_vpl import SonyVpl
from simulator.sony_vpl.rs232 import Rs232

from . import test_hitachi as hitachi
from .test_sony_vph import ACK as VPH_ACK
from .test_sony_vph import block, reply
from .test_sony_vpl import ACK as VPL_ACK

hexed = bytes.fromhex


class Wire:
    """A conversation without a port."""

    def __init__(self, sim, dialect):
        self.sim, self.heard = sim, bytearray()
        self.session = Session(dialect, self.heard.extend)

    async def ask(self, frame):
        self.heard.clear()
        self.session.receive(frame)
        await asyncio.sleep(0.5)
        return bytes(self.heard)

    async def say(self, line):
        return (await self.ask(f"{line}\r\n".encode())).decode().strip()


@pytest.fixture
async def wire():
    sims = []

    def wire(sim, on=True):
        sims.append(sim)
        sim.power.jump(on)
        match sim:
            case SonyAdcp():
                return Wire(sim, AdcpDialect(sim, network=False))
            case SonyVph():
                return Wire(sim, Line([sim]))
            case SonyVpl():
                return Wire(sim, Rs232(sim))
        return Wire(sim, HitachiDialect(sim))

    yield wire
    for sim in sims:
        await sim.close()
        assert sim.violations == []


# For each make: a unit, a change of contrast, a power-off, and the acknowledgement.
MAKES = {
    "adcp": (SonyAdcp, b"contrast 33\r\n", b'power "off"\r\n', b"ok\r\n"),
    "vpl": (
        lambda: SonyVpl("VPL-VW520"),
        hexed("A9 00 10 00 00 21 31 9A"),
        hexed("A9 01 30 00 00 00 31 9A"),
        hexed(VPL_ACK),
    ),
    "g90": (SonyVph, block("32 31", "00 00 21"), block("13 04", "00"), VPH_ACK),
    "hitachi": (
        lambda: Hitachi("network"),
        hexed(hitachi.CONTRAST_DOWN),
        hexed(hitachi.POWER_OFF),
        b"\x06",
    ),
}


@pytest.mark.parametrize("make", MAKES)
async def test_an_acknowledgement_without_effect(wire, make):
    unit, contrast, _, ack = MAKES[make]
    line = wire(sim := unit())
    before = sim.memory.snapshot()
    sim.faults.plan_no_effect("contrast", times=2)
    assert [await line.ask(contrast) for _ in range(2)] == [ack, ack]
    sim.faults.items["contrast"] = Refusal.NO_EFFECT
    assert await line.ask(contrast) == ack
    assert (sim.memory, sim.landed) == (before, [])
    sim.faults.items.clear()
    assert await line.ask(contrast) == ack
    changed = {sim.place("contrast"): sim.peek("contrast")}
    assert sim.memory.changes_since(before) == changed


@pytest.mark.parametrize("make", MAKES)
async def test_power_off_is_ignored_for_a_while(wire, make):
    unit, _, off, ack = MAKES[make]
    line = wire(sim := unit())
    sim.faults.ignore_power_off(10)
    assert (await line.ask(off), sim.power.lit) == (ack, True)
    await asyncio.sleep(10)
    assert (await line.ask(off), sim.power.lit) == (ack, False)
    assert [each[:2] for each in sim.landed] == [("power", 0)]


@pytest.mark.parametrize("make", MAKES)
async def test_a_value_stays_with_its_input_and_mode(wire, make):
    unit, contrast, _, _ = MAKES[make]
    line = wire(sim := unit())
    mode = "video_memory" if make == "g90" else "picture_mode"
    first_input, factory, place = sim.peek("input"), sim.peek("contrast"), sim.context()
    await line.ask(contrast)
    written = sim.peek("contrast")
    assert written != factory
    sim.arrange(**{mode: 1})
    assert sim.peek("contrast") == factory
    sim.arrange(input=first_input + 1)
    assert (sim.peek(mode), sim.peek("contrast")) == (0, factory)
    assert sim.memory.snapshot()["contrast", *place] == written
    assert [each[:4] for each in sim.landed] == [("contrast", written, *place)]


@pytest.mark.parametrize(
    ("make", "answer"),
    [("adcp", b"err_inactive\r\n"), ("vpl", hexed(VPL_ACK)), ("g90", VPH_ACK)],
)
async def test_picture_settings_need_a_locked_signal(wire, make, answer):
    unit, contrast, _, _ = MAKES[make]
    line = wire(sim := unit(), on=False)

    async def takes():
        sim.landed.clear()
        heard = await line.ask(contrast)
        assert sim.landed or heard == answer
        return bool(sim.landed)

    sim.switch(on=True)
    await asyncio.sleep(sim.power.standby_lag + sim.power.warm_up + 2)
    assert not await takes()
    await asyncio.sleep(1)
    assert await takes()
    sim.poke("input", sim.peek("input"))
    assert await takes()
    sim.poke("input", sim.peek("input") + 1)
    assert not await takes()
    await asyncio.sleep(3)
    assert await takes()
    sim.arrange(input=sim.peek("input") - 1)
    assert await takes()
    sim.source.unplugged = {sim.peek("input")}
    assert not await takes()


async def test_crts_without_a_steady_signal(wire):
    g90, g70 = wire(SonyVph()), wire(SonyVph("VPH-G70"))
    assert await g90.ask(block("13 53", "02")) == VPH_ACK
    assert await g90.ask(block("11 18")) == reply("10 20", "00")
    assert await g70.ask(block("16 00", "00 2C")) == VPH_ACK
    assert await g70.ask(block("13 0A", "00")) == b""
    await asyncio.sleep(3)
    assert await g90.ask(block("11 18")) == reply("10 20", "01")
    assert await g70.ask(block("11 11")) == reply("10 20", "00")


@pytest.mark.parametrize(("make", "code"), [("adcp", 7), ("vpl", 1), ("hitachi", 3)])
async def test_a_lamp_that_fails_to_strike(wire, make, code):
    wire(sim := MAKES[make][0](), on=False)
    sim.power.failing_strikes = 1
    seen = []
    for _ in range(2):
        assert sim.switch(on=True)
        for _ in range(60):
            if seen[-1:] != [state := (sim.power.phase, sim.peek("error"))]:
                seen.append(state)
            await asyncio.sleep(1)
    assert [each for each in seen if each != (Phase.STANDBY, 0)] == [
        (Phase.WARMING_UP, 0),
        (Phase.COOLING, code),
        (Phase.STANDBY, code),
        (Phase.WARMING_UP, 0),
        (Phase.ON, 0),
    ]
    assert sim.power.strikes == 2


async def test_the_logged_power_cycle(wire):
    line = wire(LoggedVw295es(), on=False)
    for word, other, statuses in [
        ("on", "off", {10: "standby", 16: "startup", 21: "on"}),
        ("off", "on", {0.5: "on", 3: "cooling1", 6.1: "cooling2", 128.1: "standby"}),
    ]:
        assert await line.say(f'power "{word}"') == "ok"
        for count, (age, status) in enumerate(statuses.items(), 1):
            await asyncio.sleep(age - line.sim.power.age)
            assert await line.say("power_status ?") == f'"{status}"'
            if count < len(statuses):
                assert await line.say(f'power "{other}"') == "ok"
    assert line.sim.power.strikes == 1


async def test_the_logged_refusals(wire):
    line = wire(LoggedVw295es(), on=False)
    assert await line.say("input ?") == '"hdmi1"'
    assert await line.say("network_mgmt ?") == "err_inactive"
    line.sim.power.jump(on=True)
    for sent, answer in [
        ("brightness ?", "41"),
        ("film_mode ?", "err_inactive"),
        ('aspect "stretch"', "err_val"),
        ('color_space "bt2020"', "err_val"),
        ('hdr "hdr10"', "ok"),
        ('color_space "bt2020"', "ok"),
        ('input "hdmi2"', "ok"),
        ("aspect ?", "err_inactive"),
        ("signal ?", '"Invalid"'),
    ]:
        assert await line.say(sent) == answer, sent


async def test_hdr_narrows_the_color_spaces_of_a_vpl(wire):
    line = wire(sim := SonyVpl("VPL-VW270"))
    bt2020 = hexed("A9 00 3B 00 00 08 3B 9A")
    assert await line.ask(bt2020) == hexed(VPL_ACK)
    sim.poke("hdr", 2)
    assert await line.ask(bt2020) == hexed("A9 01 0A 03 00 00 0B 9A")


async def test_user_1_reads_back_as_user(wire):
    line = wire(SonyAdcp("VPL-XW5000ES"))
    assert await line.say('picture_mode "user1"') == "ok"
    assert await line.say("picture_mode ?") == '"user"'


async def test_many_wrong_logins_lock_the_right_one_out():
    sim = SonyAdcp()
    sim.nonce, sim.logins.tolerated = "1a2b3c4d", 2

    async def log_in(password):
        line = Wire(sim, AdcpDialect(sim, network=True))
        return await line.say(sha256(f"1a2b3c4d{password}".encode()).hexdigest())

    for wrong, answer in [(2, "OK"), (3, "err_auth")]:
        for _ in range(wrong):
            assert await log_in("wrong") == "err_auth"
        assert await log_in("Projector") == answer
    await asyncio.sleep(30)
    assert (await log_in("Projector"), sim.logins.failed) == ("OK", 6)


async def test_silence_on_waking(wire):
    line = wire(SonyAdcp(), on=False)
    line.sim.faults.silence_on_waking = 10
    await asyncio.sleep(60)
    assert await line.say("power_status ?") == ""
    await asyncio.sleep(10)
    assert await line.say("power_status ?") == '"standby"'


async def test_a_serial_unit_that_heeds_only_keys_in_standby(wire):
    line = wire(SonyVpl("VPL-HW50ES"), on=False)
    line.sim.faults.only_keys_in_standby = True
    status = hexed("A9 01 02 01 00 00 03 9A")
    assert await line.ask(status) == b""
    await line.ask(hexed("A9 17 2E 00 00 00 3F 9A"))
    assert await line.ask(status) == hexed("A9 01 02 02 00 01 03 9A")


@pytest.mark.parametrize("make", ["adcp", "vpl"])
async def test_wake_on_lan(wire, hosts, make):
    wire(sim := MAKES[make][0](), on=False)
    sim.faults.leaves_network_in_standby = True
    packet = b"\xff" * 6 + sim.mac * 16
    assert not sim.wake_on_lan(packet[:-1] + b"\0")
    assert sim.off_network
    port = await sim.serve_wake_on_lan(next(hosts))
    with socket.socket(type=socket.SOCK_DGRAM) as sender:
        sender.sendto(packet, (port.host, port.port))
    await asyncio.sleep(1)
    assert (sim.power.lit, sim.off_network) == (True, False)


async def test_a_hitachi_ends_av_mute_and_may_have_a_wide_range(wire):
    line = wire(sim := Hitachi("network"))
    sim.poke("av_mute", 1)
    await line.ask(hexed(hitachi.INPUT_VIDEO))
    assert sim.peek("av_mute") == 0
    sim.set_range("contrast", 0, 255)
    await line.ask(hexed(hitachi.CONTRAST_DOWN))
    assert await line.ask(hexed(hitachi.CONTRAST_GET)) == hexed("1D 7F 00")


async def test_a_g90_may_answer_aqp_with_twelve_bytes(wire):
    line = wire(SonyVph())
    await line.ask(block("32 59", "00" + "11" * 12))
    assert await line.ask(block("30 59", "00")) == reply("10 20", "80" * 8)
    line.sim.long_spot_reads = True
    assert await line.ask(block("30 59", "00")) == reply("10 20", "11" * 12)


async def test_a_share_of_the_replies_is_lost(wire):
    async def unanswered(seed):
        line = wire(sim := SonyAdcp())
        loss = sim.faults.lose_replies(0.2, seed)
        lost = [n for n in range(100) if not await line.say(f"contrast {n}")]
        assert (len(sim.landed), loss.lost) == (100, len(lost))
        return lost

    lost = await unanswered(1)
    assert 10 <= len(lost) <= 30
    assert lost == await unanswered(1) != await unanswered(2)


async def test_keys_and_steps_can_be_spared_the_loss(wire):
    line = wire(sim := SonyAdcp())
    sim.faults.lose_replies(1, seed=1, spare=SENT_ONCE)
    lines = ('key "menu"', "contrast --rel -1", "contrast ?")
    assert [await line.say(each) for each in lines] == ["ok", "ok", ""]
    sim.faults.lose_replies(0, seed=1)
    assert await line.say("contrast 5") == "ok"


@pytest.mark.parametrize("make", MAKES)
async def test_it_is_deaf_while_it_boots(wire, make):
    unit, _, off, _ = MAKES[make]
    line = wire(sim := unit())
    sim.boot_time = 20
    assert not sim.deaf
    await sim.set_mains(False)
    await asyncio.sleep(60)
    await sim.set_mains(True)
    await asyncio.sleep(19)
    assert not await line.ask(off)
    await asyncio.sleep(1)
    assert await line.ask(off)


async def test_a_hitachi_mode_turns_to_custom(wire):
    line = wire(sim := Hitachi("CP-X series"))
    sim.tie_mode_to_colors()
    cinema, custom = hexed("1D 01 00"), hexed("1D 10 00")
    get_mode = hexed("BE EF 03 06 00 10 F6 02 00 BA 30 00 00")
    high = hexed("BE EF 03 06 00 0B F5 01 00 B0 30 03 00")
    low = hexed("BE EF 03 06 00 6B F4 01 00 B0 30 01 00")
    second_gamma = hexed("BE EF 03 06 00 97 FC 01 00 A1 30 11 00")
    sim.arrange(picture_mode=1, contrast=5)
    for change, mode in ((low, cinema), (high, custom), (low, cinema)):
        await line.ask(change)
        assert await line.ask(get_mode) == mode
    await line.ask(second_gamma)
    await line.ask(hexed(hitachi.CONTRAST_DOWN))
    assert (await line.ask(get_mode), sim.peek("contrast")) == (custom, 4)
    assert "picture_mode" not in [each.item for each in sim.landed]
    sim.poke("picture_mode", 0)
    assert (sim.peek("gamma"), sim.peek("color_temperature")) == (0x20, 2)
