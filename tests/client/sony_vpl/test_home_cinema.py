"""VW and HW models, and models that no table lists."""

import asyncio

import pytest

from simulator.sony_vpl import SonyVpl
from tests.support.checks import writes


@pytest.mark.parametrize(
    ("reported", "like", "model"),
    [
        ("VPL-VW520ES", "VPL-VW520", "vpl_vw520es"),
        ("VW520", "VPL-VW520", "vpl_vw520es"),
        ("VPL-HW50", "VPL-HW50ES", "vpl_hw50es"),
        ("VPL-VW1000ES", "VPL-VW1000ES", "vpl_vw1000es"),
        ("VPL-XW5000ES", "VPL-VW760", "like_vpl_vw520es"),
        ("VPL-HW48", "VPL-HW40ES", "like_vpl_hw50es"),
    ],
)
async def test_the_name_picks_the_table(vpl, reported, like, model):
    sim, rig = await vpl(reported, like=like, on=False)
    assert rig.entry.data["model"] == model
    await rig.call("media_player.turn_on")
    await rig.until("power_state", "on")
    assert sim.peek("power") == 3


async def test_what_depends_on_the_preset_or_input_is_read_again(vpl):
    sim, rig = await vpl("VPL-VW520")
    await rig.call("number.set_value", "contrast", value=10)
    await rig.call("select.select_option", "picture_mode", option="game")
    await rig.until("contrast", "80", timeout=2)
    await rig.call("number.set_value", "contrast", value=20)
    await rig.call("media_player.select_source", source="hdmi2")
    await rig.until("contrast", "80", timeout=2)
    await rig.call("select.select_option", "lens_memory", option="custom_5")
    assert writes(sim)[-1].frame[7:].hex(" ") == "00 66 02 00 06"


async def test_a_guessed_table_loses_what_the_unit_lacks(bench):
    sim = bench.sim(SonyVpl("VPL-VW290ES", like="VPL-VW270"))
    await sim.serve_sdcp(host := bench.host())
    step = await bench.start("network", host=host)
    assert step["description"] == "guessed"
    rig = await bench.finish(step)
    await asyncio.sleep(60)
    assert "lens_memory" in rig.registered, "Standby says nothing of what it has."

    sim.power.jump(on=True)
    await asyncio.sleep(30)
    table = await rig.action("list_settings")
    assert table["evidence"] == "guessed"
    assert table["settings"]["hdr"]["unconfirmed"]
    assert not {"lens_memory", "iris"} & {*table["settings"], *rig.registered}
    assert writes(sim) == []

    await sim.set_mains(False)
    await rig.reload()
    assert "lens_memory" not in rig.registered
    assert "hdr" in rig.registered


async def test_a_version_is_read_digit_by_digit(vpl):
    sim, rig = await vpl("VPL-VW385")
    sim.poke("sc_rom_version", 0x0123)
    assert await rig.get("firmware") == "1.23"


@pytest.mark.parametrize(("name", "code"), [("VPL-VW85", 5), ("VPL-VW90ES", 6)])
async def test_the_code_of_the_user_mode(vpl, name, code):
    sim, rig = await vpl(name, serial=True)
    sim.poke("picture_mode", code)
    assert await rig.get("picture_mode") == "user"
