"""A scene does only what its user may do, and says so if it cannot be read."""

import asyncio

from homeassistant.components.homeassistant.scene import HomeAssistantScene
from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError, Unauthorized
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.state import async_reproduce_state
import pytest

from tests.support.bench import DOMAIN

from .support import on, picture, scene, states_for

pytestmark = on("adcp-tcp")


@pytest.fixture
def allowed(hass_read_only_user):
    """Return the context of a user who may control only these entities."""

    def allowed(*entity_ids):
        policy = {"entities": {"entity_ids": dict.fromkeys(entity_ids, True)}}
        hass_read_only_user.mock_policy(policy)
        return Context(user_id=hass_read_only_user.id)

    return allowed


async def store(site, *wanted):
    states = states_for(site, *wanted)
    await scene(site.rig.hass, "create", scene_id="match", entities=states)
    return [*states]


async def test_a_user_who_may_not_use_the_scene(hass, install, allowed):
    site = await install()
    parts = await store(site, 1, 1, 12)
    with pytest.raises(Unauthorized):
        await scene(hass, "turn_on", allowed(*parts), entity_id="scene.match")
    await scene(hass, "turn_on", allowed(*parts), entity_id="all")
    await asyncio.sleep(20)
    assert site.commands() == []

    await scene(
        hass, "turn_on", allowed("scene.match", *parts), entity_id="scene.match"
    )
    await asyncio.sleep(20)
    assert picture(site) == (1, 1, 12)


async def test_a_user_who_may_not_set_one_level(hass, install, allowed):
    site = await install()
    _, *others = states = states_for(site, 1, 1, 12)
    with pytest.raises(Unauthorized):
        await scene(hass, "apply", allowed(*others), entities=states)
    await asyncio.sleep(20)
    assert picture(site)[:2] == (1, 1)
    assert "brightness" not in site.commands()


async def test_a_user_who_may_not_change_the_source(hass, install, allowed):
    site = await install()
    *settings, _ = states = states_for(site, 1, 1, 12)
    with pytest.raises(HomeAssistantError):
        await scene(hass, "apply", allowed(*settings), entities=states)
    await asyncio.sleep(20)
    # The mode and the level were for the other source.
    assert site.commands() == []


async def test_a_stored_scene_that_cannot_be_read_raises_a_notice(
    hass, install, monkeypatch
):
    site = await install()
    await store(site, None, None, 12)
    stored = hass.data["scene"].get_entity("scene.match")
    states = stored.scene_config.states

    # This Home Assistant keeps a scene's states somewhere else.
    async def activate(self, **_):
        await async_reproduce_state(hass, states.values())

    monkeypatch.setattr(HomeAssistantScene, "async_activate", activate)
    monkeypatch.setattr(stored, "scene_config", stored.scene_config._replace(states=()))
    for _ in range(2):
        await scene(hass, "turn_on", entity_id="scene.match")
        await asyncio.sleep(5)
    issues = ir.async_get(hass).issues.values()
    notices = [each.translation_key for each in issues if each.domain == DOMAIN]
    assert (notices, site.log()) == (["scenes_failed"], ["ERROR"])
    assert site.sim.peek("brightness") == 12
