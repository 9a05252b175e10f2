"""The integration's own sentences, and the tools for language models."""

import asyncio
from unittest.mock import Mock

from homeassistant.components import conversation
from homeassistant.components.homeassistant.exposed_entities import async_expose_entity
from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError, Unauthorized
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import intent, llm
from homeassistant.setup import async_setup_component
import pytest

from custom_components.projector_control.extras.voice import assist
from simulator.power import Phase
from tests.integration.test_voice import place
from tests.support.bench import DOMAIN
from tests.support.checks import writes

# The manual's codes.
HDMI_1, HDMI_2, SCOPE, CUSTOM_1 = 2, 3, 1, 2


@pytest.fixture
async def cinema(hass, vpl):
    assert await async_setup_component(hass, "homeassistant", {})
    assert await async_setup_component(hass, "conversation", {})

    async def add(**traits):
        sim, rig = await vpl("VPL-VW520ES", **traits)
        sim.poke("input", HDMI_1)
        return sim, rig

    return add


async def say(hass, text, user=None, **more):
    await hass.async_block_till_done()
    context = Context(user_id=user and user.id)
    result = await conversation.async_converse(hass, text, None, context, **more)
    await asyncio.sleep(15)
    return result.response.speech["plain"]["speech"]


async def captured(hass, text):
    await hass.async_block_till_done()
    heard = conversation.ConversationInput(
        text, Context(), None, None, None, "en", conversation.HOME_ASSISTANT_AGENT
    )
    agent = conversation.async_get_agent(hass)
    return await agent.async_recognize_sentence_trigger(heard) is not None


async def test_with_many_projectors_changes_are_gathered(hass, cinema, monkeypatch):
    installed = [await cinema(serial_number=1000 + n) for n in range(12)]
    await asyncio.sleep(10)
    made = Mock(wraps=assist.AddressBook)
    monkeypatch.setattr(assist, "AddressBook", made)
    for number, (_, rig) in enumerate(installed):
        er.async_get(hass).async_update_entity(rig.player, name=f"Beamer {number}")
        await hass.async_block_till_done()
    await asyncio.sleep(6)
    await say(hass, "blank beamer 7")
    assert [n for n, (sim, _) in enumerate(installed) if writes(sim)] == [7]

    entry = installed[0][1].entry
    hass.config_entries.async_update_entry(entry, data={**entry.data, "location": "A"})
    await asyncio.sleep(6)
    assert made.call_count == 1


async def test_every_ability(hass, cinema):
    sim, rig = await cinema()
    await rig.set_options(
        input_names={"HDMI 1": "Blu-ray"}, lens_memory_names={"2.35": "Scope"}
    )
    for text, item, code in (
        ("Switch the projector to HDMI 2.", "input", HDMI_2),
        ("switch the projector to blu ray", "input", HDMI_1),
        ("please change the Sony VPL-VW520ES input to HDMI two", "input", HDMI_2),
        ("select hdmi1 on the projector", "input", HDMI_1),
        ("blank the projector", "picture_mute", 1),
        ("unblank the projector", "picture_mute", 0),
        ("set the projector to scope", "picture_position", SCOPE),
        ("set the projector to lens memory custom 1", "picture_position", CUSTOM_1),
        ("load lens memory 2.35 on the projector", "picture_position", SCOPE),
    ):
        answer = await say(hass, text)
        assert sim.peek(item) == code, (text, answer)
    answer = await say(hass, "set the projector to game mode")
    assert (answer, await rig.get("picture_mode")) == (
        "Picture mode set to Game",
        "game",
    )
    hours = f"has run for {rig.state('lamp_hours')} hours"
    assert hours in await say(hass, "How many lamp hours?")
    assert hours in await say(hass, "how many lamp hours does the projector have")


async def test_power_and_what_cannot_be_done_yet(hass, cinema):
    sim, rig = await cinema(on=False)
    assert "off" in await say(hass, "blank the projector")
    assert writes(sim) == []
    sim.power.warm_up = 60
    assert await say(hass, "turn on the projector") == "Turning on Sony VPL-VW520ES"
    assert "as soon as" in await say(hass, "switch the projector to HDMI 2")
    await rig.until("power_state", "on")
    await asyncio.sleep(15)
    assert sim.peek("input") == HDMI_2
    await say(hass, "turn the projector off")
    assert sim.power.phase is Phase.COOLING


async def test_two_projectors(hass, cinema):
    (den_sim, den), (attic_sim, attic) = await cinema(), await cinema(serial_number=7)
    place(den, "Den")
    place(attic, "Attic")
    er.async_get(hass).async_update_entity(attic.player, aliases=["Beamer"])
    assert "more than one" in await say(hass, "blank the projector")
    assert not await captured(hass, "turn off the projector")
    assert writes(den_sim) == writes(attic_sim) == []

    satellite = {"device_id": den.registered["media_player"].device_id}
    for text, more, blank in (
        ("blank the beamer", {}, [0, 1]),
        ("blank the den projector", {}, [1, 1]),
        ("unblank the projector in the attic", {}, [1, 0]),
        ("unblank the projector", satellite, [0, 0]),
    ):
        await say(hass, text, **more)
        assert [sim.peek("picture_mute") for sim in (den_sim, attic_sim)] == blank, text

    async_expose_entity(hass, "conversation", attic.player, False)
    assert not await captured(hass, "blank the beamer")
    assert await captured(hass, "turn off the projector")
    place(attic, "Attic", "Projector")
    er.async_get(hass).async_update_entity(attic.player, aliases=["Projector"])
    assert not await captured(hass, "turn off the projector")
    await hass.config_entries.async_unload(den.entry.entry_id)
    assert not await captured(hass, "blank the den projector")


async def test_sentences_for_other_devices_are_not_captured(hass, cinema):
    _, rig = await cinema()
    place(rig, "Den")
    for text in (
        "switch the TV to HDMI 2",
        "set the projector to 50 percent",
        "turn on the projector screen",
        "switch the projector in the kitchen to HDMI 2",
    ):
        assert not await captured(hass, text), text

    for entity_id, name, theirs, ours in (
        ("switch.a", "Projector", "turn on the projector", "blank the projector"),
        ("light.a", "Den projector", "turn on the den projector", "turn on projector"),
        ("media_player.a", "Projector", "blank the projector", "blank den projector"),
    ):
        hass.states.async_set(entity_id, "off", {"friendly_name": name})
        assert not await captured(hass, theirs)
        assert await captured(hass, ours)
        hass.states.async_remove(entity_id)
        assert await captured(hass, theirs)


async def test_the_owners_own_sentence_comes_first(hass, cinema):
    sim, _ = await cinema()
    automation = {
        "triggers": {"trigger": "conversation", "command": "blank the projector"},
        "actions": {"set_conversation_response": "Mine"},
    }
    assert await async_setup_component(hass, "automation", {"automation": automation})
    assert (await say(hass, "blank the projector"), writes(sim)) == ("Mine", [])


async def test_names_stay_text(hass, cinema):
    sim, rig = await cinema()
    for name, said in (
        ("PC (desk)", "pc desk"),
        ("{a}|[b]; <c>\\", "a b c"),
        ("Tom’s Box!", "Tom's box"),  # noqa: RUF001
        ("ゲーム", "ゲーム"),
        ("?!", "hdmi 2"),
    ):
        sim.poke("input", HDMI_1)
        place(rig, name, name)
        await rig.set_options(input_names={"HDMI 2": name})
        await say(hass, f"switch the projector to {said}")
        assert sim.peek("input") == HDMI_2, name
        assert not await captured(hass, "switch the projector to anything")
        assert not await captured(hass, "blank")


async def test_a_user_who_may_only_look(hass, cinema, hass_read_only_user):
    sim, _ = await cinema()
    user = hass_read_only_user
    for text in ("blank the projector", "turn off the projector"):
        assert "not allowed" in await say(hass, text, user)
    with pytest.raises(Unauthorized):
        await use(hass, "set_picture_mute", user, picture_mute=True)
    assert writes(sim) == []
    assert "has run for" in await say(hass, "how many lamp hours", user)
    user.mock_policy({})
    assert "not allowed" in await say(hass, "how many lamp hours", user)


async def assist_api(hass, user=None):
    context = Context(user_id=user and user.id)
    asker = llm.LLMContext("test", context, "en", "conversation", None)
    return await llm.async_get_api(hass, llm.LLM_API_ASSIST, asker)


async def use(hass, tool, user=None, /, **args):
    api = await assist_api(hass, user)
    result = await api.async_call_tool(llm.ToolInput(f"{DOMAIN}__{tool}", args))
    await asyncio.sleep(15)
    return result.data


async def test_tools(hass, cinema):
    sim, rig = await cinema()
    await rig.set_options(lens_memory_names={"2.35": "Scope"})
    await use(hass, "set_input", input="HDMI 2", name="projector", area="")
    await use(hass, "set_lens_memory", lens_memory="Scope")
    await use(hass, "set_picture_mode", picture_mode="Game")
    await use(hass, "set_picture_mute", picture_mute=True)
    items = "input", "picture_position", "picture_mute"
    assert [sim.peek(item) for item in items] == [HDMI_2, SCOPE, 1]
    assert await rig.get("picture_mode") == "game"
    hours = (await use(hass, "get_lamp_hours"))["lamp_hours"]
    assert hours == int(rig.state("lamp_hours"))
    with pytest.raises(HomeAssistantError, match="hdmi_1"):
        await use(hass, "set_input", input="VGA")


async def test_tools_reach_only_the_exposed_projector_that_is_named(hass, cinema):
    (den_sim, den), (attic_sim, attic) = await cinema(), await cinema(serial_number=7)
    place(attic, "Attic", "Beamer")
    with pytest.raises(intent.MatchFailedError):
        await use(hass, "set_picture_mute", picture_mute=True)
    await use(hass, "set_picture_mute", picture_mute=True, area="Attic")
    async_expose_entity(hass, "conversation", attic.player, False)
    with pytest.raises(intent.MatchFailedError):
        await use(hass, "set_picture_mute", picture_mute=False, name="Beamer")
    assert [sim.peek("picture_mute") for sim in (den_sim, attic_sim)] == [0, 1]
    async_expose_entity(hass, "conversation", den.player, False)
    assert not [t for t in (await assist_api(hass)).tools if t.integration == DOMAIN]
