"""Error codes, low standby and raw commands."""

import asyncio

from homeassistant.exceptions import HomeAssistantError
import pytest

from simulator.faults import Refusal
from simulator.power import Phase
from tests.support.checks import fails

SDCP_CODES = (
    "0101 0102 0103 0104 0111 0180 0201 1001 1002 1003 1011 1012 1013 2001 "
    "F001 F010 F020 F030 F040 F050 F0F0 F110 F120"
)
SERIAL_CODES = "0101 0104 0105 0106 010A F010 F020 F030 F040 F050"


@pytest.mark.parametrize(("serial", "codes"), [(0, SDCP_CODES), (1, SERIAL_CODES)])
async def test_each_code_is_its_own_error(vpl, serial, codes):
    sim, rig = await vpl(serial=serial)
    texts = {}
    for code in [*codes.split(), "7777"]:
        sim.force_error(int(code, 16), "sharpness")
        with pytest.raises(HomeAssistantError) as caught:
            await rig.get("sharpness")
        assert rig.entry.title in str(caught.value)
        texts[caught.value.translation_key] = str(caught.value).replace(code, "")
    assert len(set(texts.values())) == len(codes.split()) + 1
    assert "unknown_refusal" in texts


@pytest.mark.parametrize(
    ("name", "serial"),
    [("VPL-CX85", 0), ("VPL-CX85", 1), ("VPL-VW520", 0), ("VPL-HW50ES", 1)],
)
async def test_low_standby_needs_the_command_twice(vpl, name, serial):
    sim, rig = await vpl(name, serial, on=False)
    player = rig.history()
    sim.fall_asleep()
    await rig.call("media_player.turn_on")
    await rig.until("power_state", "on")
    assert sim.power.phase is Phase.ON
    assert player == ["on"]


@pytest.mark.parametrize("name", ["VPL-VW520", "VPL-VW385", "VPL-PX41"])
async def test_a_serial_unit_that_takes_only_keys_in_standby_is_woken(vpl, name):
    sim, rig = await vpl(name, serial=True, on=False)
    sim.faults.only_keys_in_standby = True
    await rig.call("media_player.turn_on")
    await rig.until("power_state", "on")
    assert sim.power.phase is Phase.ON


async def test_a_unit_that_refuses_its_status_is_in_standby(vpl):
    sim, rig = await vpl(on=False)
    power = rig.history("power_state")
    sim.faults.items["power"] = Refusal.NOW
    sim.requests.clear()
    await asyncio.sleep(180)
    assert (power, rig.state()) == ([], "off")
    assert len(sim.requests) <= 3 * 15


async def test_a_poll_that_wakes_it_changes_nothing(vpl):
    sim, rig = await vpl("VPL-CX85", on=False)
    power = rig.history("power_state")
    sim.low_standby = True
    sim.fall_asleep()
    await asyncio.sleep(30)
    assert not sim.asleep
    assert (power, await rig.get("power_status")) == ([], "saving_standby")


@pytest.mark.parametrize("reply_time", [0.03, 0.2, 0.6])
@pytest.mark.parametrize("answers", [True, False])
@pytest.mark.parametrize("serial", [True, False])
async def test_keys_work_with_and_without_a_reply(vpl, serial, answers, reply_time):
    sim, rig = await vpl(serial=serial)
    sim.answers_keys, sim.reply_time = answers, reply_time
    await asyncio.sleep(20)
    await rig.press("contrast +", num_repeats=5, delay_secs=0)
    assert await rig.get("contrast") == 85


@pytest.mark.parametrize("serial", [True, False])
async def test_raw_commands(vpl, serial):
    sim, rig = await vpl(serial=serial)

    async def raw(command):
        return (await rig.action("send_raw", command=command))["reply"]

    assert await raw("01h 01h 02h") == "00 03"
    assert await raw("0x00, 0x00, 0x10, 0x00, 0x21") == ""
    await rig.until("contrast", "33", timeout=3)
    assert await raw("0017290000") == ""
    assert "menu" in [each.item for each in sim.requests]
    for bad in ("", "01 01", "zz 01 02", "07 01 02"):
        with fails("bad_raw_command", "01 01 02"):
            await raw(bad)
    with fails("command_not_text"):
        await raw(10102)
