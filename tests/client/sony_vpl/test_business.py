"""Business models after the manual's ten, and those that no table lists."""

import asyncio

import pytest

from custom_components.projector_control.client import MODELS, has_network_port
from custom_components.projector_control.client.protocols.sony_vpl.models import (
    model_named,
)
from simulator.power import Phase
from simulator.sony_vpl import LATER_BUSINESS_MODELS, UNLISTED, SonyVpl, errors
from tests.client.sony_vpl.test_tables import item_number, there_and_back
from tests.support.checks import fails, writes
from tests.support.parity import strict_parity  # noqa: F401

pytestmark = pytest.mark.usefixtures("strict_parity")

SHARED_INPUTS = ["Video", "S-Video", "Input A", "Input B"]
# One of each table, by network or by serial port.
FAMILIES = [
    *((f"VPL-{name}", True) for name in ("ES3", "EX3", "EX5", "EW130", "EX225")),
    *((f"VPL-{name}", False) for name in ("SW125", "EW295", "DX125", "SW526C")),
    *((f"VPL-{name}", False) for name in ("CH350", "CH375", "FHZ700L")),
]


def frames(sim):
    """Return the item and data of each SDCP write."""
    return [each.frame[7:].hex(" ") for each in writes(sim)]


async def settings(rig):
    return (await rig.action("list_settings"))["settings"]


def refuse_reads(sim, code, *names):
    """Make some items unreadable, until the returned set is cleared."""
    numbers, read = {sim.table.item(name).number for name in names}, sim.read

    def refusing(item):
        if item in numbers:
            raise errors.RefusedError(errors.Code.only(code))
        return read(item)

    sim.read = refusing
    return numbers


@pytest.mark.parametrize(("name", "serial"), FAMILIES)
async def test_every_setting_and_key(vpl, name, serial):
    sim, rig = await vpl(name, serial)
    sim.source.lock_time = 0
    await asyncio.sleep(30)
    model, table = rig.projector.model, await rig.action("list_settings")
    assert model.name == name
    reached = set()
    for row in model.rows:
        item = sim.table.items[row.item]
        reached.add(item.number)
        assert await rig.get(row.key) is not None
        if item.writable and not item.is_information:
            assert row.key == item.name
            await there_and_back(sim, rig, row.key, table["settings"][row.key], item)
    # The simulator assumes the EX3's picture modes for the EX5. The client does not.
    left_out = {0x0002} if name == "VPL-EX5" else set()
    items = {n for n in sim.table.items if not serial or n < 0x8000}
    assert reached == items - left_out

    for key in (key for key in model.remote if key.item):
        await rig.press(key.name)
        await asyncio.sleep(0.1)
        assert writes(sim)[-1].item == key.name

    sim.requests.clear()
    await rig.call("media_player.turn_off")
    await rig.until("power_state", "standby")
    await rig.call("media_player.turn_on")
    await rig.until("power_state", "on")
    assert {item_number(each, serial) for each in writes(sim)} == {0x172F, 0x172E}
    assert sim.power.phase is Phase.ON


def test_both_transcriptions_agree_on_every_models_inputs_and_ports():
    known = {n: m for n, m in LATER_BUSINESS_MODELS.items() if m.inputs_known}
    assert len(known) == 57
    for name, theirs in known.items():
        ours = model_named(name)
        inputs = {code: key for key, code in ours.settings["input"].options.items()}
        assert (ours.name, inputs) == (name, theirs.item("input").codes)
        assert has_network_port(ours) == theirs.has_network, name
        assert bool(ours.baudrates) == theirs.has_serial, name


async def test_an_unlisted_model_is_given_time_after_each_reply(bench):
    sim = bench.sim(SonyVpl("VPL-EX7", like="VPL-EX5"))
    await sim.serve_serial(path := bench.path())
    rig = await bench.add_serial(path, "Sony VPL-EX7")
    assert rig.entry.title == "Sony VPL-EX7"
    await rig.call("media_player.turn_on")
    await rig.until("contrast", "80")
    assert (sim.power.phase, sim.violations) == (Phase.ON, [])


@pytest.mark.parametrize(("name", "parity"), [("VPL-ES3", "none"), ("VPL-ES4", "even")])
async def test_parity_comes_with_the_model(bench, name, parity):
    sim = bench.sim(SonyVpl(name))
    port = await sim.serve_serial(path := bench.path())
    await bench.add_serial(path, name)
    assert port.controller_parity == parity


async def test_an_unlisted_model_gets_what_all_families_share(vpl):
    sim, rig = await vpl("VPL-FX37", like=UNLISTED)
    sim.source.lock_time = 0
    await asyncio.sleep(30)
    assert (rig.entry.title, rig.entry.data["model"]) == (
        "Sony VPL-FX37",
        "vpl_unlisted",
    )
    assert (rig.state("error"), rig.state("lamp_hours")) == ("none", "154")
    assert rig.attributes()["source_list"] == SHARED_INPUTS
    table = await settings(rig)
    assert not {"picture_mode", "color_temperature", "aspect", "sharpness"} & {*table}
    assert not {"volume", "mute", "operating_hours"} & {*table}, "It refuses these."
    assert table["contrast"]["unconfirmed"]
    assert writes(sim) == []

    await rig.call("media_player.select_source", source="Input B")
    await rig.call("number.set_value", "contrast", value=55)
    await rig.call("switch.turn_on", "picture_mute")
    await rig.press("menu", "down", "ok", "freeze", "s_video")
    await rig.call("media_player.turn_off")
    await rig.until("power_state", "standby")
    assert frames(sim) == [
        *("00 01 02 00 03", "00 10 02 00 37", "00 30 02 00 01", "17 29 02 00 00"),
        *("17 36 02 00 00", "17 5a 02 00 00", "19 67 02 00 00", "00 01 02 00 01"),
        "17 2f 02 00 00",
    ]


async def test_an_input_without_a_name_appears_as_a_number(vpl):
    sim, rig = await vpl("VPL-FX37", like=UNLISTED)
    with fails("unknown_source"):
        await rig.call("media_player.select_source", source="Input 5")
    sim.poke("input", 5)
    assert await rig.get("input") == "input_5"
    await asyncio.sleep(10)
    assert rig.attributes()["source"] == "Input 5"

    await rig.set_options(input_names={"Input 5": "Laptop"})
    sim.poke("input", 0)
    await rig.reload()
    assert rig.attributes()["source_list"] == [*SHARED_INPUTS, "Laptop"]
    await rig.call("media_player.select_source", source="Laptop")
    assert (sim.peek("input"), rig.attributes()["source"]) == (5, "Laptop")
    await rig.press("video")
    await rig.press("input_5")
    assert frames(sim)[-2:] == ["00 01 02 00 00", "00 01 02 00 05"]


async def test_a_code_that_can_be_no_input_is_not_kept(vpl):
    sim, rig = await vpl("VPL-FX37", like="VPL-PX41")
    sim.poke("input", 0xFFFF)
    assert await rig.get("input") is None
    await asyncio.sleep(10)
    assert rig.attributes()["source_list"] == SHARED_INPUTS


@pytest.mark.parametrize("serial", [False, True])
async def test_0105_to_a_read_means_missing_unless_it_once_answered(bench, serial):
    sim = bench.sim(SonyVpl("VPL-EX7", like="VPL-PX41"))
    sim.power.jump(on=True)
    refused = refuse_reads(sim, 0x0105, "volume")
    if serial:
        await sim.serve_serial(path := bench.path())
        rig = await bench.add_serial(path, "vpl_unlisted")
    else:
        await sim.serve_sdcp(host := bench.host())
        rig = await bench.add_network(host)
    await asyncio.sleep(30)
    assert "volume" not in await settings(rig)

    refused.add(0x0010)
    await rig.reload()
    await asyncio.sleep(120)
    assert rig.state("contrast") == "unknown"
    refused.clear()
    await rig.until("contrast", "80")


async def test_0105_to_the_whole_picture_is_a_missing_signal(bench):
    sim = bench.sim(SonyVpl("VPL-FX37", like="VPL-EX225"))
    sim.power.jump(on=True)
    refused = refuse_reads(sim, 0x0105, "contrast", "brightness", "color", "hue")
    await sim.serve_sdcp(host := bench.host())
    rig = await bench.add_network(host)
    await asyncio.sleep(60)
    refused &= {0x0013}
    await rig.reload()
    await asyncio.sleep(60)
    await rig.set("contrast", 33)
    assert sim.peek("contrast") == 33
    assert "hue" not in await settings(rig)


async def test_an_ex5_without_a_signal_keeps_its_picture_settings(bench):
    sim = bench.sim(SonyVpl("VPL-EX5"))
    sim.power.jump(on=True)
    refused = refuse_reads(sim, 0x0105, "contrast")
    await sim.serve_serial(path := bench.path())
    rig = await bench.add_serial(path, "vpl_ex5")
    await asyncio.sleep(120)
    refused.clear()
    await rig.until("contrast", "80")


async def test_0105_to_the_power_status_is_standby(vpl):
    sim, rig = await vpl("VPL-FX37", like="VPL-FX52", on=False)
    refuse_reads(sim, 0x0105, "power")
    await asyncio.sleep(60)
    assert rig.state() == "off"


@pytest.mark.parametrize("code", [0x0101, 0x0105])
async def test_a_guessed_model_without_the_power_item_is_switched_by_key(vpl, code):
    sim, rig = await vpl("VPL-VW290ES", like="VPL-VW270")
    write = sim.write

    def no_power_item(item, data):
        if item == 0x0130:
            raise errors.RefusedError(errors.Code.only(code))
        write(item, data)

    sim.write = no_power_item
    await rig.call("media_player.turn_off")
    await rig.until("power_state", "standby", timeout=200)
    assert sim.power.phase is Phase.STANDBY


async def test_a_home_cinema_model_that_was_added_as_unlisted_is_switched(bench):
    sim = bench.sim(SonyVpl("VPL-VW520"))
    await sim.serve_serial(path := bench.path())
    rig = await bench.add_serial(path, "vpl_unlisted")
    await rig.call("media_player.turn_on")
    await rig.until("power_state", "on")
    assert sim.power.phase is Phase.ON


def test_a_reset_or_save_belongs_to_the_input_that_it_was_meant_for():
    for model in MODELS.values():
        for row in model.rows if model.protocol == "sony_vpl" else ():
            if row.kind == "action":
                own = row.key not in ("reset_set_memory", "setup_restart")
                assert ("input" in model.ancestors(row.key)) == own, row.key


def test_a_key_that_picks_an_input_has_that_inputs_name():
    input_keys = {0x172A, 0x175F, 0x172B, 0x172C, 0x176F, 0x1770}
    for model in MODELS.values():
        if model.protocol == "sony_vpl":
            picking = {
                key.name
                for key in model.remote
                if key.item in input_keys or getattr(key, "setting", "") == "input"
            }
            assert picking == set(model.settings["input"].options), model.id
