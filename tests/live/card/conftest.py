"""A browser with a touch screen, and a dashboard with a card for each make."""

import asyncio

from playwright.async_api import expect
import pytest
import pytest_asyncio

from lab.browser import logged_in_page, visit
from lab.config_dir import DOMAIN
from lab.demo.dashboard import card as card_config

from .support import DESKTOP, button

NAMES = ("PX41", "XW5000ES", "G90", "CP-X", "PJLink", "VW520ES")


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def page(home, showroom):
    for simulator in showroom.simulators:
        simulator.reply_time = 0.002
        simulator.source.lock_time = simulator.power.standby_lag = 0
        simulator.power.jump(on=True)
    async with logged_in_page(home, has_touch=True, **DESKTOP) as page:
        errors = []
        page.on("pageerror", lambda error: errors.append(error.stack or ""))
        yield page
        assert [each for each in errors if f"/{DOMAIN}/" in each] == []


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def views(home, showroom, page):
    """Open a dashboard with a view for each projector."""
    exhibits = {name: showroom.exhibits[name] for name in NAMES}
    await asyncio.gather(*(each.add(home.api) for each in exhibits.values()))
    # No id tells which entities belong together.
    entities = exhibits["PX41"].entities
    for number, (key, entity_id) in enumerate(entities.items()):
        entities[key] = f"{entity_id.partition('.')[0]}.renamed_{number}"
        await home.api.command(
            "config/entity_registry/update",
            entity_id=entity_id,
            new_entity_id=entities[key],
        )
    cards = {name: card_config(each) for name, each in exhibits.items()}
    cards["Gone"] = cards["PX41"] | {"entity": "media_player.gone"}
    views = [
        {"title": name, "type": "panel", "cards": [each]}
        for name, each in cards.items()
    ]
    await home.api.add_dashboard("all-cards", "All", {"views": views}, icon="mdi:home")
    await visit(page, "/all-cards")


@pytest.fixture
def card(page):
    return page.locator("hui-view projector-control-card")


@pytest.fixture
def dialog(card):
    return card.get_by_role("dialog")


@pytest.fixture
def show(showroom, page, card, views):
    """Go to a projector's card, and return its simulator."""

    async def show(name, size=DESKTOP):
        for close in await button(card, "Close").all():
            await close.click()
        await page.set_viewport_size(DESKTOP)
        await page.get_by_role("tab", name=name).click()
        await page.set_viewport_size(size)
        await expect(card).to_contain_text("On ·")
        await button(card, "Settings").wait_for()
        return showroom.exhibits[name].simulator

    return show
