"""PJLink tells who a network Hitachi is, and costs nothing when it does not."""

import asyncio
from contextlib import suppress
import math

from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import device_registry as dr
import pytest

from simulator.hitachi import Hitachi
from simulator.pjlink import PjLink
from simulator.projector import Kind

PASSWORD = "Lantern7"
REAL_INPUTS = ["HDMI 1", "Computer 1", "Computer 2", "S-Video", "Video"]


@pytest.fixture
def pair(bench):
    """Serve a Hitachi, and return it with its address and its closed PJLink side."""

    async def pair(table="network", password=None):
        sim = bench.sim(Hitachi(table, password=password or ""))
        sim.power.jump(on=True)
        await sim.serve_tcp(host := bench.host(), authenticate=bool(password))
        return sim, host, bench.sim(PjLink("CP-EX301N", beside=sim, password=password))

    return pair


def device(rig):
    registry = dr.async_get(rig.hass)
    return dr.async_entries_for_config_entry(registry, rig.entry.entry_id)[0]


@pytest.mark.parametrize("password", [None, PASSWORD])
async def test_name_inputs_and_identity(bench, pair, password):
    sim, host, link = await pair(password=password)
    await link.serve_pjlink(host)
    rig = await bench.add_network(host, password=password)
    assert rig.entry.data["model"] == "hitachi_network"
    assert rig.entry.title == "Hitachi CP-EX301N"
    assert device(rig).connections == {("mac", link.mac_address)}
    assert rig.attributes()["source_list"] == REAL_INPUTS
    listed = (await rig.action("list_settings"))["settings"]["input"]["options"]
    assert len(listed) == len(REAL_INPUTS)
    await rig.call("media_player.select_source", source="HDMI 1")
    assert sim.peek("input") == 0x03
    assert {request.kind for request in link.requests} == {Kind.READ}
    shown = str([rig.projector.diagnostics(), rig.entry.data["profile"]]).lower()
    assert link.mac_address not in shown
    assert link.name.lower() not in shown


async def test_a_rebadge_with_class_2_and_an_unknown_input(bench, pair):
    _, host, link = await pair()
    link.maker, link.model, link.pjlink_class = "CHRISTIE", "LWU701i-D", 2
    link.inputs = {"11": "", "35": ""}
    await link.serve_pjlink(host)
    rig = await bench.add_network(host)
    found = device(rig)
    assert (found.manufacturer, found.model) == ("Christie", "LWU701i-D")
    assert found.serial_number == "1234567"
    sources = set(rig.attributes()["source_list"])
    assert {"DisplayPort", "SDI", "HDMI 2", "Computer 1"} <= sources
    assert not sources & {"Computer 2", "Video", "LAN"}


async def test_an_older_entry_learns_and_loses_nothing(bench, pair):
    sim, host, link = await pair()
    sim.poke("input", 0x0B)
    rig = await bench.add_network(host)
    await rig.set_options(power_on_input="hdbaset", input_names={"DVI": "Lectern"})
    await asyncio.sleep(60)
    await rig.action("save_backup", name="before")
    before = {key: each.entity_id for key, each in rig.registered.items()}

    await link.serve_pjlink(host)
    await rig.reload()
    await asyncio.sleep(30)
    assert device(rig).model == "CP-EX301N"
    assert {key: each.entity_id for key, each in rig.registered.items()} == before
    assert not (await rig.action("restore_backup", name="before"))["failed"]

    await rig.call("media_player.select_source", source="USB A")
    await asyncio.sleep(10)
    await rig.press("hdmi_1")
    await asyncio.sleep(10)
    await rig.reload()
    kept = {"HDBaseT", "Lectern", "LAN", "USB A"}
    assert set(rig.attributes()["source_list"]) == {*REAL_INPUTS, *kept}


async def test_a_slow_port_is_heard_out_in_the_background(bench, pair):
    _, host, link = await pair()
    link.reply_time = 1.5
    await link.serve_pjlink(host)
    rig = await bench.add_network(host)
    await asyncio.sleep(60)
    assert device(rig).model == "CP-EX301N"
    assert rig.attributes()["source_list"] == REAL_INPUTS


def spoil(link, trouble):
    link.faults.vanished = trouble == "silent"
    link.faults.connections_to_drop = math.inf if trouble == "busy" else 0
    link.password = "another" if trouble == "locked" else None


@pytest.mark.parametrize("from_the_start", [True, False])
@pytest.mark.parametrize("trouble", ["closed", "silent", "busy", "locked"])
async def test_a_port_that_does_not_tell(bench, pair, hass, trouble, from_the_start):
    sim, host, link = await pair()
    port = await link.serve_pjlink(host)
    rig = None if from_the_start else await bench.add_network(host)
    spoil(link, trouble)
    if trouble == "closed":
        await port.close()
    link.requests.clear()
    rig = rig or await bench.add_network(host)
    states, clock, waits = rig.history(), asyncio.get_running_loop().time, []
    for turn in range(3):
        await asyncio.sleep(200)
        started = clock()
        await rig.call("media_player.volume_mute", is_volume_muted=not turn % 2)
        waits.append(clock() - started)
        assert sim.peek("mute") == (not turn % 2)
    assert max(waits) < 0.3
    assert (states, hass.config_entries.flow.async_progress()) == ([], [])
    if from_the_start:
        assert len(rig.attributes()["source_list"]) == 16
    else:
        with pytest.raises(HomeAssistantError) as error:
            await rig.get("mac_address")
        assert error.value.translation_key == "not_told"
        assert rig.attributes()["source_list"] == REAL_INPUTS
    assert len(link.requests) <= (2 if from_the_start else 1)


async def test_a_rename_does_not_make_it_a_stranger(bench, pair):
    sim, host, link = await pair()
    port = await link.serve_pjlink(host)
    rig = await bench.add_network(host)
    link.name = "Room 101"
    await rig.reload()
    port.accepted = 0
    await asyncio.sleep(500)
    assert 2 <= port.accepted <= 5
    await rig.call("media_player.select_source", source="Video")
    assert (rig.state(), sim.peek("input")) == ("on", 0x01)
    assert device(rig).connections == {("mac", link.mac_address)}


@pytest.mark.parametrize(
    ("mark", "other"), [("name", "PRJ_3CB792000002"), ("model", "CP-X4021N")]
)
async def test_another_unit_at_the_address_is_not_written_to(bench, pair, mark, other):
    sim, host, link = await pair()
    await link.serve_pjlink(host)
    rig = await bench.add_network(host)
    own = getattr(link, mark)
    sim.faults.vanished = True
    # PJLink is silent with the rest of it, which must not count against PJLink.
    with pytest.raises(HomeAssistantError):
        await rig.get("model_name")
    await rig.until(None, "unavailable")
    await asyncio.sleep(20)
    setattr(link, mark, other)
    link.inputs = {"51": ""}
    sim.faults.vanished = False
    with suppress(HomeAssistantError):
        await rig.set("mute", True)
    await asyncio.sleep(60)
    assert (rig.state(), sim.landed) == ("unavailable", [])
    setattr(link, mark, own)
    await rig.until(None, "on")
    assert rig.attributes()["source_list"] == REAL_INPUTS


async def test_the_host_of_a_forwarded_port_is_not_asked(bench, pair):
    sim, host, link = await pair()
    await sim.serve_tcp(host, port=10023)
    port = await link.serve_pjlink(host)
    await bench.add_network(host, 10023)
    assert port.accepted == 0
    # Finding the protocol meant trying the others on it.
    sim.violations.clear()


@pytest.mark.parametrize(
    ("table", "name", "codes"),
    [
        ("ED-A100", "ED-A100", {"normal": 0x01, "bright": 0x00}),
        ("Christie DS", "LWU755-DS", {"quiet": 0x01, "normal": 0x30}),
    ],
)
async def test_the_model_decides_the_lamp_modes(bench, pair, table, name, codes):
    sim, host, link = await pair(table)
    link.model = name
    await link.serve_pjlink(host)
    rig = await bench.add_network(host)
    for option, code in codes.items():
        await rig.call("select.select_option", "lamp_mode", option=option)
        assert sim.peek("whisper") == code
