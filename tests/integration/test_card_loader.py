"""The card's address, and the dashboard resource that loads it after a restart.

tests/live/card/test_loading.py tries them in a browser.
"""

from homeassistant.components.frontend import DATA_EXTRA_MODULE_URL
from homeassistant.components.lovelace.const import LOVELACE_DATA
from homeassistant.config_entries import SOURCE_IGNORE
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.projector_control.extras import card
from custom_components.projector_control.extras.card_recovery import RESOURCE_URL
from tests.support.bench import DOMAIN

OWNERS = {"id": "owners", "type": "module", "url": "/local/other-card.js"}


@pytest.fixture
async def serve(hass, tmp_path, monkeypatch):
    """Serve a card that has a sub-folder, and return the address of its index.js."""
    assert await async_setup_component(hass, "http", {})
    monkeypatch.setattr(card, "FOLDER", tmp_path)
    (tmp_path / "dialog").mkdir()
    for name in ("index.js", "dialog/keys.js"):
        (tmp_path / name).write_text(name)

    async def serve():
        urls = hass.data[DATA_EXTRA_MODULE_URL] = set()
        await card.async_setup_card(hass)
        return urls.pop()

    return serve


@pytest.fixture
def start_dashboards(hass, hass_storage):
    """Start with some stored resources. Return a function that lists the addresses."""

    async def start(*items, **config):
        data = {"items": list(items)}
        hass_storage["lovelace_resources"] = {"version": 1, "data": data}
        assert await async_setup_component(hass, "lovelace", {"lovelace": config})
        resources = hass.data[LOVELACE_DATA].resources
        return lambda: [item["url"] for item in resources.async_items()]

    return start


async def test_a_change_in_a_sub_folder_gives_a_new_address(serve, tmp_path):
    addresses = [await serve(), await serve()]
    (tmp_path / "dialog/keys.js").write_text("changed")
    addresses.append(await serve())
    (tmp_path / "dialog/keys.js").rename(tmp_path / "dialog/buttons.js")
    addresses.append(await serve())
    assert addresses[0] == addresses[1]
    assert len(set(addresses)) == 3


async def test_a_retry_is_led_to_this_release(serve, hass_client_no_auth):
    url = await serve()
    client = await hass_client_no_auth()
    # The resources that earlier releases stored ask for this very path.
    reply = await client.get("/projector_control/index.js?0", allow_redirects=False)
    assert (reply.status, reply.headers["Location"]) == (302, f"{url}?retry")
    spare = await client.get(url.replace("/index.js", "-spare/dialog/keys.js"))
    assert await spare.text() == "dialog/keys.js"


async def test_the_resource_lasts_as_long_as_any_projector(hass, vpl, start_dashboards):
    urls = await start_dashboards(OWNERS)
    MockConfigEntry(domain=DOMAIN, source=SOURCE_IGNORE).add_to_hass(hass)
    rigs = [(await vpl(name))[1] for name in ("VPL-PX41", "VPL-CX86")]
    for rig in rigs:
        assert urls() == [OWNERS["url"], RESOURCE_URL]
        await hass.config_entries.async_remove(rig.entry.entry_id)
        await hass.async_block_till_done()
    assert urls() == [OWNERS["url"]]
    await vpl()
    assert urls() == [OWNERS["url"], RESOURCE_URL]


@pytest.mark.parametrize(
    "stored", [RESOURCE_URL, "data:text/javascript,/* projector_control: older */"]
)
async def test_a_stored_resource_is_kept_or_renewed(vpl, start_dashboards, stored):
    urls = await start_dashboards({"id": "ours", "type": "module", "url": stored})
    await vpl()
    assert urls() == [RESOURCE_URL]


async def test_resources_in_yaml_are_left_alone(vpl, start_dashboards, caplog):
    listed = [{"type": "module", "url": "/hacsfiles/other-card.js"}]
    urls = await start_dashboards(resource_mode="yaml", resources=listed)
    await vpl()
    assert urls() == [listed[0]["url"]]
    assert "feature failed" not in caplog.text
