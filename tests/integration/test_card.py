"""How the card is served. The tests in tests/live/card use it in a browser."""

import json
import posixpath
import re
import shutil

from homeassistant.components.frontend import DATA_EXTRA_MODULE_URL
from homeassistant.const import EVENT_COMPONENT_LOADED
from homeassistant.setup import async_setup_component
import pytest

from custom_components.projector_control.extras import card

FILES = {
    path.relative_to(card.FOLDER).as_posix(): path.read_text()
    for path in card.FOLDER.rglob("*.*")
}
TEXTS = json.loads((card.FOLDER.parent / "translations" / "en.json").read_text())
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


def loaded_with(name, pattern=r'(?:from |new URL\()"([^"]+)"'):
    """Return a file, and all that is fetched with it."""
    found, waiting = set(), [name]
    while waiting:
        found.add(name := waiting.pop())
        folder = posixpath.dirname(name)
        paths = (posixpath.join(folder, p) for p in re.findall(pattern, FILES[name]))
        waiting += set(map(posixpath.normpath, paths)) - found
    return found


def size_of(*names):
    files = set().union(*map(loaded_with, names))
    return sum(len(FILES[name].encode()) for name in files)


def test_a_page_pays_only_for_what_it_shows():
    assert size_of("index.js", "card.js") < 5_000
    assert size_of("index.js", "card.js", "face/projector-card.js") < 40_000


def test_every_file_is_used_and_nothing_comes_from_outside():
    pattern = r'(?:from |import\(|new URL\()"([^"]+)"'
    assert loaded_with("index.js", pattern) == set(FILES)
    assert not re.search(r"https?:|@import|url\(", CODE)


def test_older_tablets_get_every_colour():
    assert not re.search(r"color-mix|:has\(|dvh", CODE)


def test_no_text_is_ever_read_as_markup():
    assert not re.search("HTML\\b|DOMParser|createContextualFragment", CODE)


def test_every_word_that_the_card_asks_for_is_there():
    asked = set(re.findall(r'(?:\.own\(|cardText: )"(\w+)"', CODE))
    assert len(asked) > 50
    assert {f"card_{key}" for key in asked} - set(TEXTS["common"]) == set()


def test_no_error_that_a_card_shows_is_written_for_an_action():
    for_actions = re.compile(r"overwrite|[Pp]ast(e|ing)|YAML|\baction\b|response")
    own = {k: text for k, text in TEXTS["common"].items() if k.startswith("card_")}
    assert [key for key, text in own.items() if for_actions.search(text)] == []
    errors = TEXTS["exceptions"]
    unfit = {key for key in errors if for_actions.search(errors[key]["message"])}
    replaced = set(re.findall(r'"(\w+)"', FILES["shared/errors.js"]))
    # A card has one target, names each backup, and always asks for the response.
    never_met = {"all_failed", "some_failed", "backup_needs_name", "backup_other_unit"}
    assert unfit - replaced == never_met
