"""Chained and bridged projectors, blueprints and voice, in a real Home Assistant."""

from pathlib import Path
import shutil

import pytest
import pytest_asyncio

from lab.process import HomeAssistantProcess
from lab.showroom import Exhibit
from simulator.bridge import BridgePort
from simulator.memory import Place
from simulator.power import Phase
from simulator.sony_adcp import LoggedVw295es
from simulator.sony_vph import SonyVph
from simulator.sony_vpl import SonyVpl
from simulator.sony_vpl.rs232 import Rs232

pytestmark = [
    pytest.mark.asyncio(loop_scope="module"),
    pytest.mark.usefixtures("no_complaints"),
]

BLUEPRINTS = Path(__file__).parents[2] / "blueprints"
ASSISTANTS = """
alexa:
  smart_home:
google_assistant:
  project_id: projectors
"""


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def home(showroom):
    async with HomeAssistantProcess(yaml=ASSISTANTS) as home:
        shutil.copytree(BLUEPRINTS, home.config_dir / "blueprints", dirs_exist_ok=True)
        yield home


@pytest.fixture
def install(home, showroom):
    """Add a simulator that is already plugged in, and have the showroom close it."""

    async def install(name, simulator, way, **answers):
        exhibit = showroom.exhibits[name] = Exhibit(simulator, way, answers)
        await exhibit.add(home.api)
        return exhibit.entities

    return install


async def test_two_projectors_share_a_port(home, install, tmp_path):
    sims = [SonyVph(device_index=n, serial_number=n) for n in (1, 2)]
    for sim in sims:
        sim.power.jump(on=True)
    port = await sims[0].serve_serial(tmp_path / "chain", others=sims[1:])
    left, right = [
        await install(
            f"Chained {n}",
            sim,
            "serial",
            serial={"device": str(port.path), "model": "vph_g90"},
            indexes={"group_index": 1, "device_index": n},
        )
        for n, sim in enumerate(sims, 1)
    ]
    await home.api.wait_for_state(left["contrast"], "80")
    await home.api.wait_for_state(right["contrast"], "80")
    await home.api.call("number.set_value", entity_id=right["contrast"], value=33)
    assert [sim.peek("contrast") for sim in sims] == [80, 33]


async def test_serial_bridge(home, install):
    sim = SonyVpl("VPL-CX85")
    sim.power.jump(on=True)
    bridge = await BridgePort(sim, Rs232(sim), "127.0.2.1").open()
    answer = {"device": bridge.url, "model": "vpl_cx85"}
    entities = await install("Bridged", sim, "serial", serial=answer)
    await home.api.wait_for_state(entities["picture_mute"], "off")
    await home.api.call("switch.turn_on", entity_id=entities["picture_mute"])
    assert bytes.fromhex("A9 00 30 00 00 01 31 9A") in [r.frame for r in sim.requests]


async def test_web_set_up(home, install):
    sim, host = SonyVpl("VPL-PX40", serial_number=40), "127.0.2.2"
    try:
        await sim.serve_http(host)
    except PermissionError:
        pytest.skip("Only root may listen on port 80")
    await sim.serve_sdcp(host)
    entities = await install("PX40", sim, "network", network={"host": host})
    player = entities["media_player"]
    await home.api.call(
        "projector_control.set_setting",
        entity_id=player,
        setting="setup_location",
        value="Room 12",
    )
    assert any(r.frame.startswith(b"GET /location?Room%2012 ") for r in sim.requests)


async def assist(api, player):
    await api.command("conversation/process", text="Turn on the projector")


async def alexa(api, player):
    header = {
        "namespace": "Alexa.PowerController",
        "name": "TurnOn",
        "messageId": "1",
        "payloadVersion": "3",
    }
    endpoint = {"endpointId": player.replace(".", "#")}
    directive = {"header": header, "endpoint": endpoint, "payload": {}}
    await api.request("POST", "/api/alexa/smart_home", json={"directive": directive})


async def google(api, player):
    on = {"command": "action.devices.commands.OnOff", "params": {"on": True}}
    payload = {"commands": [{"devices": [{"id": player}], "execution": [on]}]}
    intent = {"intent": "action.devices.EXECUTE", "payload": payload}
    await api.request(
        "POST", "/api/google_assistant", json={"requestId": "1", "inputs": [intent]}
    )


@pytest.mark.parametrize("turn_on", [assist, alexa, google])
async def test_voice(home, showroom, turn_on):
    api, exhibit = home.api, showroom.exhibits["FX52"]
    await exhibit.add(api)
    (device,) = await api.devices(exhibit.entry_id)
    await api.command(
        "config/device_registry/update",
        device_id=device["id"],
        name_by_user="Projector",
    )
    player, power = exhibit.entities["media_player"], exhibit.entities["power_state"]
    await api.wait_for_state(power, "standby")
    await turn_on(api, player)
    await api.wait_for_state(power, "on")
    assert exhibit.simulator.power.phase is Phase.ON
    await api.call("media_player.turn_off", entity_id=player)


async def test_a_scene_and_movie_time_from_standby_as_a_real_unit_behaves(
    home, install
):
    """With the logged timings, and as the first scene after a restart."""
    api, rooms = home.api, []
    for number in (1, 2):
        sim, host = LoggedVw295es(serial_number=number), f"127.0.2.{10 + number}"
        await sim.serve_adcp(host)
        entities = await install(
            f"Logged {number}", sim, "network", network={"host": host}
        )
        rooms.append((sim, entities, sim.memory.snapshot()))
    (_, by_scene, _), (_, by_script, _) = rooms
    states = {
        by_scene["contrast"]: "61",
        by_scene["picture_mode"]: "game",
        by_scene["media_player"]: {"state": "on", "source": "HDMI 2"},
    }
    scene = {"name": "Game", "entities": states}
    await api.request("POST", "/api/config/scene/config/game", json=scene)
    inputs = {
        "projector": by_script["media_player"],
        "source": "HDMI 2",
        "preset": "TV",
    }
    blueprint = {"path": "projector_control/movie_time.yaml", "input": inputs}
    await api.request(
        "POST", "/api/config/script/config/film", json={"use_blueprint": blueprint}
    )
    await home.restart()
    api = home.api
    for _, entities, _ in rooms:
        await api.wait_for_state(entities["media_player"], "off")

    await api.call("scene.turn_on", entity_id="scene.game")
    await api.call("script.film")
    await api.wait_for_state(by_scene["contrast"], "61")
    assert [sim.memory.changes_since(before) for sim, _, before in rooms] == [
        {
            Place("input"): "hdmi2",
            Place("picture_mode", "hdmi2"): "game",
            Place("contrast", "hdmi2", "game"): 61,
        },
        {Place("input"): "hdmi2", Place("picture_mode", "hdmi2"): "tv"},
    ]
