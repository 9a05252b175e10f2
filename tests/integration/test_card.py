"""How the card is served. tests/live/test_card.py uses it in a browser."""

import json
import re
import shutil

from homeassistant.components.frontend import DATA_EXTRA_MODULE_URL
from homeassistant.const import EVENT_COMPONENT_LOADED
from homeassistant.setup import async_setup_component
import pytest

from custom_components.projector_control.extras import card

FILES = {path.name: path.read_text() for path in card.FOLDER.iterdir()}
CODE = "".join(FILES.values())


@pytest.fixture
def start_frontend(hass):
    """Stand in for the frontend, whose files only the live tests have."""

    async def start():
        assert await async_setup_component(hass, "http", {})
        urls = hass.data[DATA_EXTRA_MODULE_URL] = set()
        hass.config.components.add("frontend")
        hass.bus.async_fire(EVENT_COMPONENT_LOADED, {"component": "frontend"})
        await hass.async_block_till_done()
        return urls

    return start


async def test_the_integration_works_without_a_frontend(hass, vpl):
    sim, rig = await vpl()
    await rig.set("contrast", 12)
    assert sim.peek("contrast") == 12
    assert "frontend" not in hass.config.components


@pytest.mark.parametrize("frontend_first", [True, False])
async def test_every_module_is_served(
    hass, vpl, start_frontend, hass_client_no_auth, frontend_first
):
    urls = await start_frontend() if frontend_first else None
    await vpl()
    (url,) = urls or await start_frontend()
    client = await hass_client_no_auth()
    for name, text in FILES.items():
        assert await (await client.get(url.replace("index.js", name))).text() == text


async def test_a_change_to_any_file_gives_a_new_address(
    hass, start_frontend, tmp_path, monkeypatch
):
    urls = await start_frontend()
    monkeypatch.setattr(card, "FOLDER", shutil.copytree(card.FOLDER, tmp_path / "card"))
    for name, text in FILES.items():
        (card.FOLDER / name).write_text(f"{text}\n")
        await card.async_setup_card(hass)
        await hass.async_block_till_done()
    assert len(urls) == len(FILES)


def test_the_card_is_small_and_loads_nothing_from_outside():
    assert len(CODE.encode()) < 60_000
    loaded = set(re.findall(r'(?:from |import\(|new URL\()"([^"]+)"', CODE))
    assert {name.removeprefix("./") for name in loaded} == set(FILES) - {"index.js"}
    assert not re.search(r"https?:|@import|url\(", CODE)


def test_no_text_is_ever_read_as_markup():
    assert not re.search("HTML\\b|DOMParser|createContextualFragment", CODE)


def test_every_word_that_the_card_asks_for_is_there():
    texts = json.loads((card.FOLDER.parent / "translations" / "en.json").read_text())
    asked = set(re.findall(r'\.own\("(\w+)"', CODE))
    assert len(asked) > 20
    assert {f"card_{key}" for key in asked} - set(texts["common"]) == set()
