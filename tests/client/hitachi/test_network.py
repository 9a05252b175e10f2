"""Ports, passwords, and learning what a later model has."""

import asyncio

from homeassistant.exceptions import HomeAssistantError
import pytest

from simulator.faults import Refusal
from simulator.hitachi import Hitachi
from simulator.hitachi.dialect import HitachiDialect

HIGH_BYTES = {0x109E, 0x109F}
VOLUMES = {*range(0x2060, 0x206E), 0x20D5, 0x20E5, 0x20F5}


@pytest.mark.parametrize("password", [None, "", "pässword"])
@pytest.mark.parametrize("port", [23, 9715])
async def test_finds_each_port(bench, unit, port, password):
    sim = unit("hitachi_network", password=password)
    await sim.serve_tcp(
        host := bench.host(),
        port,
        framed=port == 9715,
        authenticate=password is not None,
    )
    rig = await bench.add_network(host, password=password or None)
    assert rig.entry.data["model"] == "hitachi_network"
    assert rig.entry.data.get("password") == (password or None)
    await rig.set("input", "hdmi_2")
    assert sim.peek("input") == 0x0D


@pytest.mark.parametrize("framed", [False, True])
async def test_remembers_the_framing_of_another_port(bench, unit, framed):
    sim = unit("hitachi_network")
    await sim.serve_tcp(host := bench.host(), 4000, framed=framed)
    rig = await bench.add_network(host, port=4000)
    # Finding out what is on an unknown port means trying what it does not speak.
    sim.violations.clear()
    await rig.reload()
    await rig.set("av_mute", True)
    assert sim.peek("av_mute") == 1


async def test_follows_authentication_on_and_off(bench, unit):
    sim = unit("hitachi_network")
    port = await sim.serve_tcp(host := bench.host())
    rig = await bench.add_network(host)
    await asyncio.sleep(60)
    for authenticate in (True, False):
        port.dialect = lambda on=authenticate: HitachiDialect(sim, authenticate=on)
        for connection in list(port.connections):
            connection.hang_up(reset=False)
        await asyncio.sleep(0.1)
        await rig.press("contrast_up")
    assert sim.peek("contrast") == 2


async def test_a_late_challenge_is_waited_for_on_a_second_connection(bench, unit):
    sim = unit("hitachi_network")
    port = await sim.serve_tcp(host := bench.host())

    class Slow(HitachiDialect):
        def greeting(self):
            challenge = super().greeting()
            (connection,) = port.connections - greeted
            greeted.add(connection)
            sim.later(1, lambda: connection.write(challenge))
            return b""

    greeted = set()
    port.dialect = lambda: Slow(sim, authenticate=True)
    rig = await bench.add_network(host)
    await rig.press("contrast_up")
    assert sim.peek("contrast") == 1


async def test_a_new_password_is_asked_for(hass, bench, unit):
    sim = unit("hitachi_network", password="old")
    await sim.serve_tcp(host := bench.host(), 9715, framed=True, authenticate=True)
    rig = await bench.add_network(host, password="old")
    sim.password = "new"
    await asyncio.sleep(30)
    assert list(rig.entry.async_get_active_flows(hass, {"reauth"}))


async def test_busy_on_9715_is_sent_again(bench, unit):
    sim = unit("hitachi_network")
    await sim.serve_tcp(host := bench.host(), 9715, framed=True)
    rig = await bench.add_network(host)
    await asyncio.sleep(62)
    sim.busy_for = 2
    await rig.set("shutter", True)
    assert (sim.peek("shutter"), sim.busy_for) == (1, 0)


async def test_what_the_unit_lacks_leaves_the_table(networked):
    sim, rig = await networked(on=False, unsupported={0x2405, 0x2407})
    assert "shutter" in rig.projector.model.settings
    sim.faults.items["av_mute"] = Refusal.NOW
    await rig.call("media_player.turn_on")
    await asyncio.sleep(120)
    settings = rig.projector.model.settings
    assert {"shutter", "lens_memory", "av_mute"} & settings.keys() == {"av_mute"}
    sim.requests.clear()
    await asyncio.sleep(300)
    assert not {"shutter", "lens_memory"} & {request.item for request in sim.requests}


@pytest.mark.parametrize(
    ("unsupported", "reply"), [(set(), 0x15), (HIGH_BYTES, 0x15), (HIGH_BYTES, 0x1C)]
)
async def test_hours_in_one_part_or_two(networked, unsupported, reply):
    sim, rig = await networked(unsupported=unsupported, unsupported_reply=reply)
    for hours in (0, 94, 255, 256, 862, 40000):
        sim.poke("lamp_hours", hours)
        assert await rig.get("lamp_hours") == hours


async def test_hours_are_never_half_read(networked):
    sim, rig = await networked()
    sim.poke("lamp_hours", 511)
    sim.later(0.06, lambda: sim.poke("lamp_hours", 512))
    assert await rig.get("lamp_hours") == 512
    sim.faults.items["lamp_hours_high"] = Refusal.NOW
    with pytest.raises(HomeAssistantError):
        await rig.get("lamp_hours")


@pytest.mark.parametrize("reply", [0x15, 0x1C])
async def test_a_unit_with_one_volume(networked, reply):
    sim, rig = await networked(unsupported=VOLUMES, unsupported_reply=reply)
    await rig.set("input", "hdmi_1")
    await rig.call("media_player.volume_up")
    assert sim.peek("volume") == 25


async def test_an_input_without_volume_leaves_the_others_theirs(networked):
    sim, rig = await networked(unsupported={0x2060, 0x2001})
    with pytest.raises(HomeAssistantError):
        await rig.call("media_player.volume_up")
    await rig.set("input", "hdbaset")
    await rig.call("media_player.volume_up")
    assert sim.peek("volume_hdbaset") == 25


async def test_a_unit_without_sound(networked):
    _, rig = await networked(unsupported={*VOLUMES, 0x2001})
    assert "volume" not in rig.projector.model.settings


async def test_lens_memory_is_picked_and_then_loaded(networked):
    sim, rig = await networked()
    sim.requests.clear()
    await rig.call("select.select_option", "lens_memory", option="position_3")
    assert [r.frame[7:].hex(" ") for r in sim.requests if "lens" in r.item] == [
        "01 00 07 24 02 00",
        "06 00 08 24 00 00",
    ]


async def test_the_network_model_on_a_serial_port(wired):
    sim, rig = await wired("hitachi_network")
    await rig.set("lamp_mode", "saver")
    assert sim.peek("whisper") == 0x20
    assert await rig.get("filter_hours") == 311


async def test_a_later_model_has_a_frame_lock_for_each_input(bench):
    sim = bench.sim(Hitachi("later network"))
    sim.power.jump(on=True)
    sim.poke("input", 0x01)
    await sim.serve_tcp(host := bench.host())
    rig = await bench.add_network(host)
    # Video has none, which must not take the setting from the other inputs.
    await asyncio.sleep(60)
    await rig.set("input", "hdmi_1")
    await rig.set("frame_lock", True)
    assert (sim.peek("frame_lock_hdmi_1"), sim.peek("frame_lock_computer_1")) == (1, 0)
    await rig.set("input", "computer_1")
    assert await rig.get("frame_lock") is False


async def test_av_mute_is_read_again_after_a_new_input(networked):
    sim, rig = await networked()
    await rig.enable("av_mute")
    await rig.call("switch.turn_on", "av_mute")
    await asyncio.sleep(3)
    sim.poke("av_mute", 0)
    await rig.call("media_player.select_source", source="HDMI 2")
    await rig.until("av_mute", "off", timeout=2)
