"""Assist, Alexa, Google and HomeKit, from Home Assistant's own code to the wire."""

import asyncio
from pathlib import Path
import re

from homeassistant.components import conversation
from homeassistant.components.alexa import SMART_HOME_SCHEMA
from homeassistant.components.alexa import smart_home as alexa_api
from homeassistant.components.google_assistant import smart_home as google_api
from homeassistant.components.homekit.accessories import HomeDriver, get_accessory
from homeassistant.components.homekit.iidmanager import AccessoryIIDStorage
from homeassistant.core import Context
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import intent
from homeassistant.setup import async_setup_component
from pyhap.const import CATEGORY_TELEVISION
import pytest

from simulator.power import Phase
from simulator.projector import Kind
from simulator.sony_vpl import SonyVpl

PAGE = Path(__file__).parents[2] / "docs/voice.md"
INPUTS = ["Video", "S-Video", "Input A", "Input B", "Input C", "Input D"]
# The manual's codes.
VIDEO, INPUT_A, INPUT_B = 0, 2, 3


def written(sim):
    return [each.item for each in sim.requests if each.kind is not Kind.READ]


def place(rig, room, name=None):
    """Answer the last dialog of the set-up, which asks for a name and an area."""
    area = ar.async_get(rig.hass).async_get_or_create(room)
    device_id = rig.registered["media_player"].device_id
    dr.async_get(rig.hass).async_update_device(
        device_id, area_id=area.id, name_by_user=name
    )


@pytest.fixture
async def connect(hass, bench):
    assert await async_setup_component(hass, "homeassistant", {})

    async def connect(on=True, **traits):
        sim = bench.sim(SonyVpl("VPL-PX41", **traits))
        sim.power.jump(on=on)
        await sim.serve_sdcp(host := bench.host())
        return sim, await bench.add_network(host)

    return connect


@pytest.fixture
async def say(hass, connect):
    assert await async_setup_component(hass, "conversation", {})

    async def say(sentence):
        """Return the entities that Assist acted on, or None if it did not follow."""
        result = await conversation.async_converse(hass, sentence, None, Context())
        await asyncio.sleep(2)
        if result.response.error_code:
            return None
        return [t.id for t in result.response.success_results if t.type == "entity"]

    return say


async def test_assist_switches_power(connect, say):
    sim, rig = await connect(on=False)
    place(rig, "Den", "Projector")
    await rig.enable()

    assert await say("turn on the projector") == [rig.player]
    await rig.until("power_state", "on")
    assert sim.power.phase is Phase.ON
    assert await say("turn off the projector") == [rig.player]
    assert sim.power.phase is Phase.COOLING
    assert written(sim) == ["power", "power"]


async def test_assist_sets_volume_and_mutes_only_the_sound(connect, say):
    sim, rig = await connect()
    place(rig, "Den", "Projector")

    await say("set the projector volume to 30 percent")
    assert sim.peek("volume") == 30
    await say("turn up the projector volume")
    assert sim.peek("volume") == 31
    await say("mute the projector")
    assert sim.peek("mute") == 1
    await say("unmute the projector")
    assert sim.peek("mute") == 0
    assert written(sim) == ["volume", "volume", "mute", "mute"]


async def test_assist_takes_the_whole_name_or_an_alias(hass, connect, say):
    _, rig = await connect()
    assert await say("turn on the Sony VPL-PX41") == [rig.player]

    er.async_get(hass).async_update_entity(rig.player, aliases=["Projector"])
    assert await say("turn on the projector") == [rig.player]


async def test_assist_tells_two_projectors_apart_by_room(connect, say):
    den_sim, den = await connect(on=False)
    attic_sim, attic = await connect(on=False, serial_number=7654321)
    place(den, "Den", "Projector")
    place(attic, "Attic", "Projector")

    assert await say("turn on the projector in the attic") == [attic.player]
    assert (written(den_sim), written(attic_sim)) == ([], ["power"])


async def by_action(hass, on):
    action = "turn_on" if on else "turn_off"
    await hass.services.async_call(
        "homeassistant", action, {"area_id": "den"}, blocking=True
    )


async def by_intent(hass, on):
    # Assist has no sentence for "everything". A language model sends this intent.
    await intent.async_handle(
        hass,
        "test",
        intent.INTENT_TURN_ON if on else intent.INTENT_TURN_OFF,
        {"area": {"value": "Den"}},
        assistant=conversation.DOMAIN,
    )


@pytest.mark.parametrize("switch_room", [by_action, by_intent])
@pytest.mark.usefixtures("say")
async def test_a_whole_room_switches_only_power(hass, connect, switch_room):
    sim, rig = await connect(on=False)
    place(rig, "Den")
    await rig.enable()

    await switch_room(hass, on=True)
    await rig.until("picture_mute", "off")
    # Only now could a setting be written.
    await switch_room(hass, on=True)
    await switch_room(hass, on=False)
    await rig.until("power_state", "standby")

    assert set(written(sim)) == {"power"}


@pytest.fixture
async def alexa(hass):
    config = alexa_api.AlexaConfig(hass, SMART_HOME_SCHEMA({}))
    await config.async_initialize()

    async def send(directive, entity_id=None, **payload):
        namespace, name = f"Alexa.{directive}".rsplit(".", 1)
        header = {"namespace": namespace, "name": name, "payloadVersion": "3"}
        message = {"header": header, "payload": payload}
        if entity_id:
            message["endpoint"] = {"endpointId": entity_id.replace(".", "#")}
        reply = await alexa_api.async_handle_message(
            hass, config, {"directive": message}
        )
        await asyncio.sleep(2)
        assert reply["event"]["header"]["name"] != "ErrorResponse", reply
        return reply["event"]["payload"]

    return send


async def alexa_inputs(alexa):
    endpoints = (await alexa("Discovery.Discover"))["endpoints"]
    (tv,) = [each for each in endpoints if each["displayCategories"] == ["TV"]]
    offered = {each["interface"]: each for each in tv["capabilities"]}
    assert {"Alexa.PowerController", "Alexa.Speaker"} <= set(offered)
    return [each["name"] for each in offered["Alexa.InputController"]["inputs"]]


async def test_alexa(connect, alexa):
    sim, rig = await connect(on=False)
    assert await alexa_inputs(alexa) == ["VIDEO 1"]
    await rig.set_options(input_names={"Input A": "Blu-ray"})
    assert await alexa_inputs(alexa) == ["VIDEO 1", "BLURAY"]

    await alexa("PowerController.TurnOn", rig.player)
    await alexa("InputController.SelectInput", rig.player, input="BLURAY")
    await rig.until("contrast", "80")
    await alexa("Speaker.SetVolume", rig.player, volume=20)
    await alexa("Speaker.SetMute", rig.player, mute=True)
    assert [sim.peek(each) for each in ("input", "volume", "mute")] == [INPUT_A, 20, 1]
    await alexa("InputController.SelectInput", rig.player, input="VIDEO 1")
    assert sim.peek("input") == VIDEO
    await alexa("PowerController.TurnOff", rig.player)
    assert sim.power.phase is Phase.COOLING


async def test_alexa_takes_the_names_that_the_docs_suggest(connect, alexa):
    sim, rig = await connect()
    rows = re.findall(r"^\| .* \| (`.*`) \|$", PAGE.read_text(), re.MULTILINE)
    names = re.findall("`(.*?)`", " ".join(rows))
    assert len(names) > 10

    for name in names:
        sim.poke("input", VIDEO)
        await rig.set_options(input_names={"Input B": name}, hidden_inputs=["video"])
        (spoken,) = await alexa_inputs(alexa)
        await alexa("InputController.SelectInput", rig.player, input=spoken)
        assert sim.peek("input") == INPUT_B, name


async def test_google(hass, connect):
    sim, rig = await connect(on=False)
    await rig.enable()
    config = {"google_assistant": {"project_id": "test"}}
    assert await async_setup_component(hass, "google_assistant", config)
    await hass.async_block_till_done()
    (entry,) = hass.config_entries.async_entries("google_assistant")

    async def send(kind, **payload):
        inputs = [{"intent": f"action.devices.{kind}", "payload": payload}]
        message = {"requestId": "1", "inputs": inputs}
        reply = await google_api.async_handle_message(
            hass, entry.runtime_data, "agent", None, message, "cloud"
        )
        return reply["payload"]

    async def execute(command, **params):
        execution = {"command": f"action.devices.commands.{command}", "params": params}
        commands = [{"devices": [{"id": rig.player}], "execution": [execution]}]
        await send("EXECUTE", commands=commands)
        await asyncio.sleep(2)

    (tv,) = (await send("SYNC"))["devices"]
    assert (tv["id"], tv["type"]) == (rig.player, "action.devices.types.TV")
    assert [each["key"] for each in tv["attributes"]["availableInputs"]] == INPUTS

    await execute("OnOff", on=True)
    await execute("SetInput", newInput="Input B")
    await rig.until("contrast", "80")
    await execute("setVolume", volumeLevel=20)
    await execute("mute", mute=True)
    assert [sim.peek(each) for each in ("input", "volume", "mute")] == [INPUT_B, 20, 1]
    state = (await send("QUERY", devices=[{"id": rig.player}]))["devices"][rig.player]
    assert (state["on"], state["currentInput"]) == (True, "Input B")
    await execute("OnOff", on=False)
    assert sim.power.phase is Phase.COOLING


@pytest.mark.parametrize("mains", [True, False])
async def test_homekit(hass, connect, tmp_path, mains):
    sim, rig = await connect(on=False)
    # HomeKit reads the inputs once, and perhaps while the projector is unplugged.
    await sim.set_mains(mains)
    await rig.reload()
    assert rig.state() == ("off" if mains else "unavailable")
    storage = AccessoryIIDStorage(hass, "entry")
    await storage.async_initialize()
    # It is never started, so it opens no port.
    driver = HomeDriver(
        *(hass, "entry", "Bridge", "Bridge", storage),
        loop=hass.loop,
        address="127.0.0.1",
        persist_file=tmp_path / "homekit",
    )
    tv = get_accessory(hass, driver, hass.states.get(rig.player), 1, {})
    tv.run()
    await sim.set_mains(True)
    await rig.until("power_state", "standby")

    assert tv.category == CATEGORY_TELEVISION
    assert [
        service.get_characteristic("ConfiguredName").value
        for service in tv.services
        if service.display_name == "InputSource"
    ] == INPUTS
    characteristic = tv.get_service("Television").get_characteristic
    power, source = characteristic("Active"), characteristic("ActiveIdentifier")
    power.client_update_value(1)
    await rig.until("contrast", "80")
    source.client_update_value(INPUTS.index("Input B"))
    speaker = tv.get_service("TelevisionSpeaker").get_characteristic
    speaker("VolumeSelector").client_update_value(0)
    speaker("Mute").client_update_value(True)
    await asyncio.sleep(2)
    assert [sim.peek(each) for each in ("input", "volume", "mute")] == [INPUT_B, 51, 1]

    sim.poke("input", INPUT_A)
    await asyncio.sleep(30)
    assert source.value == INPUTS.index("Input A")
    for key in (4, 8, 9, 15, 0):  # Up, select, back, information and rewind.
        characteristic("RemoteKey").client_update_value(key)
    await asyncio.sleep(5)
    assert written(sim)[-4:] == ["up", "enter", "menu", "menu"]
    power.client_update_value(0)
    await asyncio.sleep(2)
    assert sim.power.phase is Phase.COOLING
    tv.async_stop()


async def test_the_iphones_keys_are_left_to_an_automation_that_has_them(hass, connect):
    (sim, rig), (other_sim, other) = await connect(), await connect(serial_number=7)
    event = "homekit_tv_remote_key_pressed"
    trigger = {"trigger": "event", "event_type": event}
    press = {"entity_id": rig.entity("remote"), "command": "down"}
    automation = {
        "triggers": {**trigger, "event_data": {"entity_id": rig.player}},
        "actions": {"action": "remote.send_command", "data": press},
    }
    assert await async_setup_component(hass, "automation", {"automation": automation})
    for entity_id in (rig.player, other.player, "media_player.television"):
        hass.bus.async_fire(event, {"entity_id": entity_id, "key_name": "arrow_up"})
    await asyncio.sleep(5)
    assert (written(sim), written(other_sim)) == (["down"], ["up"])
