"""The G70 and the D50, whose state can only be assumed."""

import asyncio
from itertools import pairwise

import pytest

from custom_components.projector_control.client.protocols.catalog import MODELS
from simulator.faults import Mishap
from simulator.projector import Kind
from simulator.sony_vph import Nak, SonyVph
from tests.support.checks import fails

from .wire import commands, orders

both_models = pytest.mark.parametrize("model", ["G70", "D50"])


@both_models
async def test_all_that_it_is_ever_sent(start, model):
    sim, rig = await start(model, on=False, baudrate=4800)
    sim.source.lock_time = 0
    await rig.call("media_player.turn_on")
    assert rig.state() == "on"
    assert rig.attributes()["assumed_state"]
    for source in ("video", "input_a", "input_b", "switcher"):
        await rig.call("media_player.select_source", source=source)
    await rig.call("switch.turn_on", "picture_mute")
    await asyncio.sleep(120)
    assert rig.state("picture_mute") == "on"
    assert rig.attributes("picture_mute")["assumed_state"]
    await rig.press("menu")
    await rig.call("media_player.turn_off")
    assert rig.state() == "off"
    assert orders(sim) == [
        "13 0A 01",
        *(f"13 71 0{n}" for n in range(4)),
        "13 11 01",
        "16 00 00 29",
        "13 0A 00",
    ]
    assert {code for code in commands(sim) if code[0] == 0x11} == {(0x11, 0x11)}


@both_models
def test_everything_is_marked_unconfirmed(model):
    table = MODELS[f"vph_{model.lower()}"].describe()
    unconfirmed = {key for key, row in table["settings"].items() if row["unconfirmed"]}
    assert unconfirmed == {"power", "input", "picture_mute"}
    assert set(table["keys"]) - set(table["unconfirmed_keys"]) <= {
        "power_on",
        "power_off",
    }


async def test_it_is_polled_rarely_and_stays_usable_while_it_ignores_us(start):
    sim, rig = await start("G70")
    player = rig.history()
    sim.requests.clear()
    await asyncio.sleep(3600)
    assert 1 <= len(sim.requests) <= 4

    sim.signal_stable = False
    sim.requests.clear()
    await asyncio.sleep(3600)
    # A poll that goes unanswered is sent a second time.
    assert 1 <= len(sim.requests) + sim.unheard <= 8
    assert (player, rig.state()) == ([], "unknown")

    await rig.call("media_player.turn_off")
    await asyncio.sleep(20)
    assert sim.power.lit
    sim.signal_stable = True
    await asyncio.sleep(20)
    assert (sim.power.lit, rig.state()) == (False, "off")


async def test_write_has_its_800_ms_right_after_a_missed_poll(bench):
    sim, other = (bench.sim(SonyVph("VPH-G70", device_index=n)) for n in (1, 2))
    sim.power.jump(True)
    await sim.serve_serial(path := bench.path(), others=[other])
    rig = await bench.add_serial(path, "vph_g70")
    await bench.add_serial(path, "vph_g70", device_index=2)
    sim.faults.plan(Mishap.IGNORED)
    while sim.faults.planned:  # noqa: ASYNC110
        await asyncio.sleep(0.1)
    await asyncio.sleep(3.6)
    await rig.set("picture_mute", True)
    assert set(orders(sim)) == {"13 11 01"}


async def test_every_key_keeps_the_gap(start):
    sim, rig = await start("G70")
    sim.source.lock_time = 0
    keys = [key.name for key in rig.projector.model.remote]
    for key in keys:
        sim.power.jump(True)
        await rig.press(key)
    times = [request.at for request in sim.requests if request.kind is Kind.KEY]
    assert len(times) == len(keys)
    assert min(b - a for a, b in pairwise(times)) > 0.18 + sim.reply_time


async def test_busy_key_is_reported_and_not_repeated(start):
    sim, rig = await start("G70")
    sim.force_error(Nak.SIRCS_BUSY, "menu")
    with fails("busy"):
        await rig.press("menu")
    assert len(orders(sim)) == 1


async def test_worked_example_as_a_raw_command(start):
    sim, rig = await start("G70")
    await rig.action("send_raw", command="32 08 01 01 00 00 00")
    (sent,) = (each.frame for each in sim.requests if each.kind is Kind.WRITE)
    assert sent[11:] == bytes.fromhex("32 08 10 07 00 05 01 01 00 00 00 2A 5A")


async def test_g70_chosen_as_a_g90_is_refused_after_one_sense(bench):
    sim = bench.sim(SonyVph("VPH-G70"))
    sim.power.jump(True)
    await sim.serve_serial(path := bench.path())
    step = await bench.start("serial", device=str(path), model="vph_g90")
    if not step.get("errors"):
        step = await bench.submit(step, group_index=1, device_index=1)
    assert step["description_placeholders"]["cause"] == "other model"
    assert commands(sim) == {(0x11, 0x05)}


async def test_no_backups(start):
    _, rig = await start("G70")
    with fails("backup_unsupported"):
        await rig.action("save_backup", name="a")
