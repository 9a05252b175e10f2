"""A G90 in daily use."""

import asyncio

from homeassistant.exceptions import HomeAssistantError
import pytest

from simulator.projector import Kind
from simulator.sony_vph import Nak, SonyVph
from tests.support.checks import fails

from .wire import orders

HEADER = "A5 01 00 01 00 01 03 00 01 00 01"


def sources(rig):
    return list(rig.projector.model.settings["input"].options)


@pytest.mark.parametrize("baudrate", [38400, 19200, 9600])
async def test_power(start, baudrate):
    sim, rig = await start(on=False, baudrate=baudrate)
    await rig.until("power_state", "standby")
    await rig.call("media_player.turn_on")
    await rig.until("power_state", "on")
    await rig.call("media_player.turn_off")
    await rig.until("power_state", "standby")
    sent = {request.frame for request in sim.requests if request.item == "power"}
    assert sent == {
        bytes.fromhex(f"{HEADER} 11 05 10 02 00 00 04 5A"),
        bytes.fromhex(f"{HEADER} 13 04 10 03 00 01 01 06 5A"),
        bytes.fromhex(f"{HEADER} 13 04 10 03 00 01 00 07 5A"),
    }


async def test_everyday_entities_follow_and_polling_never_writes(start):
    sim, rig = await start()
    sim.poke("out_of_range", 1)
    sim.poke("test_pattern", 2)
    sim.poke("picture_mute", 1)
    sim.poke("video_memory.4.contrast", 61)
    sim.poke("video_memory.4.color_temperature", 1)
    sim.poke("video_memory", 4)
    await asyncio.sleep(300)
    expected = {
        "signal_out_of_range": "on",
        "test_pattern": "pattern_2",
        "picture_mute": "on",
        "video_memory": "memory_4",
        "contrast": "61",
        "color_temperature": "6500k",
        "operating_hours": "1234",
        "tube_hours_red": "510",
        "tube_hours_green": "620",
        "tube_hours_blue": "730",
    }
    assert {key: rig.state(key) for key in expected} == expected
    assert {request.kind for request in sim.requests} == {Kind.READ}


async def test_picture_control_goes_to_the_video_memory_in_use_now(start):
    sim, rig = await start()
    await rig.until("contrast", "80")
    sim.poke("video_memory", 7)
    await rig.call("number.set_value", "contrast", value=33)
    assert orders(sim) == ["32 31 07 00 21"]


async def test_entities_follow_a_write_of_their_block(start):
    sim, rig = await start()
    sim.source.lock_time = 0
    await rig.set("input_selection", {"source": "input_c"})
    await asyncio.sleep(10)
    await rig.set("picture_controls", {"contrast": 11, "brightness": 12})
    await rig.set("video_memory_settings", {"color_temperature": "3200k"})
    await asyncio.sleep(2)
    keys = ("contrast", "brightness", "color_temperature")
    assert [rig.state(key) for key in keys] == ["11", "12", "3200k"]
    assert rig.projector.values["input"] == "input_c"


async def test_write_that_an_unstable_signal_swallows_is_reported(start):
    sim, rig = await start()
    sim.signal_stable = False
    with fails("not_taken"):
        await rig.set("g2", {"red": 1}, confirm=True)


async def test_every_nak_has_its_own_error(start):
    sim, rig = await start()
    await asyncio.sleep(11)
    keys = {}
    for nak in Nak:
        # A damaged frame is sent a second time.
        for _ in range(2 if nak >= Nak.CHECKSUM else 1):
            sim.force_error(nak, "skew")
        with pytest.raises(HomeAssistantError) as caught:
            await rig.get("skew", tube="red")
        assert "VPH-G90" in str(caught.value)
        assert "{" not in str(caught.value)
        keys[nak.name] = caught.value.translation_key
    assert keys == {
        "UNDEFINED_COMMAND": "undefined_command",
        "NOT_POWERED_ON": "switched_off",
        "PROTECTION_ON": "protection_active",
        "SIZE": "size_error",
        "SELECT": "select_error",
        "RANGE_OVER": "range_error",
        "SIRCS_BUSY": "busy",
        "NOT_STABILIZED": "signal_unstable",
        "CHECKSUM": "checksum_error",
        "FRAMING": "framing_error",
        "PARITY": "parity_error",
        "OVERRUN": "overrun_error",
        "OTHER": "communication_error",
    }


async def test_damaged_frame_is_sent_again(start):
    sim, rig = await start()
    await asyncio.sleep(11)
    sim.force_error(Nak.PARITY, "language")
    await rig.set("language", "german")
    assert orders(sim) == ["13 50 02"] * 2
    assert sim.peek("language") == 2


@pytest.mark.parametrize(
    ("nak", "state"),
    [
        (Nak.NOT_POWERED_ON, "standby"),
        (Nak.NOT_STABILIZED, "on"),
        (Nak.PROTECTION_ON, None),
    ],
)
async def test_refused_power_sense(start, nak, state):
    sim, rig = await start()
    await asyncio.sleep(11)
    # Once for each read that may come first: a poll's, and the action's own.
    for _ in range(2):
        sim.force_error(nak, "power")
    assert await rig.get("power_state") == state


async def test_unit_that_wants_a_byte_for_xx_is_asked_without_it_only_once(bench):
    sim = bench.sim(SonyVph())
    sim.power.jump(True)
    sim.wants_dummy_byte = True
    await sim.serve_serial(path := bench.path())
    rig = await bench.add_serial(path, "vph_g90")
    await rig.until("contrast", "80")
    sim.requests.clear()
    await asyncio.sleep(60)
    assert {request.frame[16] for request in sim.requests} == {1}


async def test_unasked_frames_are_never_taken_for_replies(start):
    sim, rig = await start()
    await asyncio.sleep(11)
    for key, value in (("power", True), ("language", "english")):
        sim.later(sim.reply_time / 2, sim.chatter)
        assert await rig.get(key) == value
    sim.force_error(Nak.RANGE_OVER, "language")
    sim.later(sim.reply_time / 2, sim.chatter)
    with fails("range_error"):
        await rig.set("language", "german")


async def test_key_frame_and_its_gap_at_the_slowest_baud_rate(start):
    sim, rig = await start(baudrate=9600)
    await asyncio.sleep(11)
    sim.requests.clear()
    await rig.press("menu")
    await rig.press("function")
    await rig.get("power")
    first, second = (each for each in sim.requests if each.kind is Kind.KEY)
    assert orders(sim) == ["17 00 40 54 29 00 00 00", "17 00 85 5A 65 00 00 00"]
    assert second.at - first.at >= 0.045 + 25 * 11 / 9600 - 1e-4


async def test_send_raw(start):
    sim, rig = await start()
    assert await rig.projector.send_raw("30 26") == "02 00 02 00 02 00"
    assert len(bytes.fromhex(await rig.projector.send_raw("11 81 10 00"))) == 160
    assert await rig.projector.send_raw("17 00 40 54 18 01 00 05") == ""
    assert await rig.get("contrast") == 81
    with fails("bad_raw_command"):
        await rig.action("send_raw", command="11")
    assert orders(sim) == ["17 00 40 54 18 01 00 05"]


@pytest.mark.parametrize("text", ["x" * 33, "Café", "a\nb"])
async def test_name_that_does_not_fit_is_refused(start, text):
    sim, rig = await start()
    with fails("bad_text"):
        await rig.set("input_name", text)
    assert orders(sim) == []


async def test_no_switcher_no_channels(start):
    _, rig = await start()
    assert sources(rig) == ["video", "input_a", "input_b", "input_c"]


async def test_pc_1271_channels(start):
    sim, rig = await start(switcher="PC-1271")
    assert len(rig.attributes()["source_list"]) == 4 + 17
    await rig.call("media_player.select_source", source="switcher_other")
    assert orders(sim) == ["13 54 30", "13 53 04"]
    assert await rig.get("input") == "switcher_other"


async def test_pc_3000_units_are_looked_up_when_it_comes_on(start):
    sim, rig = await start(switcher="PC-3000", on=False)
    assert sources(rig)[4:] == [f"switcher_1_{n}" for n in range(1, 9)]
    sim.poke("pc3000.3.exists", 1)
    sim.switch(True)
    await asyncio.sleep(30)
    assert len(rig.attributes()["source_list"]) == 4 + 16
    await rig.call("media_player.select_source", source="switcher_3_8")
    assert orders(sim) == ["13 55 38", "13 53 05"]
    assert await rig.get("input") == "switcher_3_8"


async def test_quick_writes_to_one_record_end_with_the_last(start):
    sim, rig = await start()
    white = {"white": "6500k", "screen": "screen_b"}
    calls = []
    for field, value in (("red", 97), ("red", 98), ("blue", 5), ("red", 99)):
        write = rig.set("gain", {field: value}, arguments=white, confirm=True)
        calls.append(asyncio.create_task(write))
        await asyncio.sleep(0.02)
    await asyncio.gather(*calls)
    await asyncio.sleep(5)
    assert [sim.peek(f"gain.6500k.screen_b.{c}") for c in ("red", "blue")] == [99, 5]
