"""A page that is opened while Home Assistant starts gets the card without a reload."""

import asyncio
from contextlib import asynccontextmanager
import json
import shutil
from types import SimpleNamespace

from playwright.async_api import expect
import pytest
import pytest_asyncio

from lab.api import TIMEOUT, eventually
from lab.browser import logged_in_page, visit
from lab.config_dir import DOMAIN, INTEGRATION
from lab.demo.dashboard import card as card_config
from lab.process import HomeAssistantProcess

from ..guest import guest_api

pytestmark = [
    pytest.mark.asyncio(loop_scope="module"),
    pytest.mark.usefixtures("no_complaints"),
]
expect.set_options(timeout=TIMEOUT * 1000)

DASHBOARD = "wall-tablet"
# An integration that ours is made to depend on. Its set-up lasts while `hold` exists.
GATE = """
import asyncio
from pathlib import Path

async def async_setup(hass, config):
    hold = Path(hass.config.path("hold"))
    if hold.exists():
        await hass.async_add_executor_job(hold.with_name("holding").touch)
    while hold.exists():
        await asyncio.sleep(0.1)
    return True
"""


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def home(showroom, tmp_path_factory):
    """Give a Home Assistant with a dashboard, and a copy of the integration."""
    config_dir = tmp_path_factory.mktemp("home-assistant")
    ours = shutil.copytree(INTEGRATION, config_dir / "custom_components" / DOMAIN)
    manifest = json.loads((ours / "manifest.json").read_text())
    manifest["dependencies"].append("gate")
    (ours / "manifest.json").write_text(json.dumps(manifest))
    (gate := ours.with_name("gate")).mkdir()
    (gate / "__init__.py").write_text(GATE)
    about = {"domain": "gate", "name": "Gate", "version": "1.0.0"}
    (gate / "manifest.json").write_text(json.dumps(about))
    process = HomeAssistantProcess(config_dir=config_dir, link_integration=False)
    async with process as home:
        exhibit = showroom.exhibits["PX41"]
        await exhibit.add(home.api)
        views = {"views": [{"type": "panel", "cards": [card_config(exhibit)]}]}
        await home.api.add_dashboard(DASHBOARD, "Wall", views, icon="mdi:home")
        yield home


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def guest_token(home):
    async with guest_api(home) as api:
        return api.token


@pytest_asyncio.fixture(loop_scope="module")
async def page(home, guest_token):
    """Give a blank page of a user who is not an administrator."""
    as_guest = SimpleNamespace(url=home.url, api=SimpleNamespace(token=guest_token))
    async with logged_in_page(as_guest) as page:
        yield page


@asynccontextmanager
async def restarting(home):
    """Restart, and hold the integration's set-up back until the block ends."""
    hold, holding = home.config_dir / "hold", home.config_dir / "holding"
    hold.touch()
    restart = asyncio.create_task(home.restart())
    try:
        await eventually(lambda: asyncio.to_thread(holding.exists), 100)
        yield
    finally:
        hold.unlink()
        holding.unlink(missing_ok=True)
        await restart


def card_requests(page):
    """Return a list that collects the addresses at which the page asks for the card."""
    urls = []
    page.on(
        "request",
        lambda request: (
            f"/{DOMAIN}/" in request.url
            and request.url.startswith("http")
            and urls.append(request.url)
        ),
    )
    return urls


def card(page):
    return page.locator("hui-view projector-control-card")


async def test_a_page_opened_during_an_upgrade_recovers(home, page):
    asked = card_requests(page)
    # A changed file gives the card an address that no stored resource can know.
    folder = home.config_dir / "custom_components" / DOMAIN / "frontend"
    (folder / "new.js").write_text("export {};")
    async with restarting(home):
        await visit(page, f"/{DASHBOARD}")
        await expect(page.locator("hui-error-card")).to_be_visible()
        await page.evaluate("window.neverReloaded = true")
        await asyncio.sleep(2)
        assert asked == []
    await expect(card(page)).to_contain_text("PX41")
    await expect(page.locator("hui-error-card")).to_have_count(0)
    assert await page.evaluate("window.neverReloaded")


@pytest.mark.parametrize("module", ["index.js", "card.js"])
async def test_a_page_recovers_from_a_module_that_did_not_arrive(page, module):
    """So it is when Home Assistant stops just as a page is loading."""
    lost = []

    async def lose(route):
        lost.append(route.request.url)
        await route.abort()

    await page.route(f"**/{DOMAIN}/*/{module}", lose, times=1)
    await visit(page, f"/{DASHBOARD}")
    await expect(card(page)).to_contain_text("PX41")
    assert len(lost) == 1


async def test_an_ordinary_page_loads_each_module_once(page):
    asked = card_requests(page)
    await visit(page, f"/{DASHBOARD}")
    await expect(card(page)).to_contain_text("PX41")
    await asyncio.sleep(2)
    # On a slow machine a retry may begin before the first try has ended.
    names = [url.rpartition("/")[2] for url in asked if "?" not in url]
    assert names.count("card.js") == 1
    assert not any("-spare" in url for url in asked)


async def test_an_open_card_goes_on_after_a_restart_and_logs_nothing(
    home, showroom, page
):
    await visit(page, f"/{DASHBOARD}")
    settings = card(page).get_by_role("button", name="Settings")
    await settings.wait_for()
    async with restarting(home):
        await settings.wait_for(state="detached")
        await asyncio.sleep(1)
    await settings.click()
    await card(page).get_by_role("dialog").wait_for()
    await page.keyboard.press("Escape")
    assert "requires responses" not in home.log()

    simulator = showroom.exhibits["PX41"].simulator
    simulator.power.jump(on=True)
    await expect(card(page)).to_contain_text("On ·")
    await simulator.set_mains(False)
    await expect(card(page)).to_contain_text("Unavailable since")
    await expect(card(page)).to_contain_text("has mains power")
