"""An extra that a change in Home Assistant breaks takes nothing else with it."""

import asyncio
from importlib import import_module
import json
import logging
import sys

from homeassistant.components import frontend
from homeassistant.components.conversation import agent_manager
from homeassistant.components.lovelace.resources import ResourceStorageCollection
from homeassistant.helpers import entity_component
from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component
import pytest
from serialx.platforms.serial_rfc2217 import RFC2217SerialTransport

from custom_components.projector_control import PLATFORMS
from custom_components.projector_control.extras.guard import Extra
from tests.integration.test_assist import say
from tests.integration.test_project import INTEGRATION, import_graph
from tests.support.bench import DOMAIN

PACKAGE = f"custom_components.{DOMAIN}"


@pytest.fixture
def remove(monkeypatch):
    """Remove a name from a library, and have one of our modules imported afresh."""

    def remove(owner, name, *modules):
        for module in (f"{PACKAGE}.{each}" for each in modules):
            import_module(module)
            monkeypatch.delitem(sys.modules, module)
        monkeypatch.delattr(owner, name)

    return remove


@pytest.fixture
def failed(hass, caplog):
    """List the extras that have a notice, and check that each was logged once."""

    def failed():
        issues = ir.async_get(hass).issues.values()
        keys = sorted(each.translation_key for each in issues if each.domain == DOMAIN)
        errors = [each for each in caplog.records if each.levelno >= logging.ERROR]
        assert len(errors) == len(keys)
        return [key.removesuffix("_failed") for key in keys]

    return failed


async def check_that_power_works(sim, rig):
    await rig.reload()
    await rig.call("media_player.turn_off")
    await asyncio.sleep(5)
    assert not sim.power.lit


async def set_up_assist(hass):
    for domain in ("homeassistant", "conversation"):
        assert await async_setup_component(hass, domain, {})


async def test_assist_cannot_be_imported(hass, vpl, remove, failed):
    await set_up_assist(hass)
    remove(agent_manager, "get_agent_manager", "extras.voice.assist")
    await check_that_power_works(*await vpl())
    assert failed() == ["assist"]


async def test_assist_fails_when_it_is_spoken_to(hass, vpl, monkeypatch, failed):
    await set_up_assist(hass)
    sim, rig = await vpl()
    assist = import_module(f"{PACKAGE}.extras.voice.assist")
    monkeypatch.setattr(assist, "get_agent_manager", lambda hass: object())
    for _ in range(2):
        assert "has failed" in await say(hass, "blank the projector")
    await check_that_power_works(sim, rig)
    assert failed() == ["assist"]


async def test_two_extras_cannot_be_imported(hass, vpl, remove, failed):
    # Home Assistant's own modules need the name, so they are set up first.
    for domain in PLATFORMS:
        assert await async_setup_component(hass, domain, {})
    remove(entity_component, "DATA_INSTANCES", "extras.scenes", "extras.homekit")
    await check_that_power_works(*await vpl())
    assert failed() == ["homekit", "scenes"]


async def test_the_card_cannot_be_added(hass, vpl, remove, failed):
    assert await async_setup_component(hass, "http", {})
    hass.config.components.add("frontend")
    remove(frontend, "add_extra_js_url")
    await check_that_power_works(*await vpl())
    assert failed() == ["card"]


async def test_the_card_s_resource_cannot_be_added(hass, vpl, monkeypatch, failed):
    assert await async_setup_component(hass, "lovelace", {})
    monkeypatch.setattr(ResourceStorageCollection, "async_create_item", None)
    await check_that_power_works(*await vpl())
    assert failed() == ["card_recovery"]


async def test_the_offline_turn_off_cannot_be_imported(vpl, remove, failed):
    permissions = import_module("homeassistant.auth.permissions.const")
    remove(permissions, "POLICY_CONTROL", "extras.offline_turn_off")
    await check_that_power_works(*await vpl())
    assert failed() == ["offline_turn_off"]


@pytest.mark.parametrize("change", ["renamed", "other arguments"])
async def test_the_rfc2217_workaround_no_longer_fits(
    bench, vpl, remove, monkeypatch, failed, change
):
    async def connect(self, **_):
        if type(self) is RFC2217SerialTransport:
            attempts.append("plain")
            raise ConnectionRefusedError
        attempts.append("workaround")
        await self._send_and_wait("command", "new argument")

    attempts = []
    monkeypatch.setattr(RFC2217SerialTransport, "_connect", connect)
    if change == "renamed":
        remove(RFC2217SerialTransport, "_send_and_wait", "client.transport.rfc2217")
    await check_that_power_works(*await vpl(serial=True))
    assert failed() == []
    for _ in range(2):
        device = f"rfc2217://{bench.host()}:2217"
        step = await bench.start("serial", device=device, model="VPL-PX41")
        assert list(step["errors"].values()) == ["port_failed"]
    assert attempts.count("workaround") == (change != "renamed")
    assert (attempts[-1], failed()) == ("plain", ["rfc2217"])


def test_every_extra_has_a_notice():
    texts = json.loads((INTEGRATION / "translations/en.json").read_text())
    assert {f"{extra}_failed" for extra in Extra} <= texts["issues"].keys()


def test_nothing_imports_an_extra_early():
    extras = f"{PACKAGE}.extras."
    shared = {f"{extras}guard", f"{extras}loader"}

    def is_extra(name):
        return (name.startswith(extras) and name not in shared) or "rfc2217" in name

    importers = [
        module
        for module, imported in import_graph(INTEGRATION).items()
        if not is_extra(module) and any(map(is_extra, imported))
    ]
    # Home Assistant itself imports this platform late, and survives its failure.
    assert importers == [f"{PACKAGE}.llm"]
