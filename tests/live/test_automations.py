"""The triggers in the visual editor, and Assist, in a real Home Assistant."""

from playwright.async_api import expect
import pytest

from lab.api import TIMEOUT, eventually
from lab.browser import logged_in_page, visit

pytestmark = [
    pytest.mark.asyncio(loop_scope="module"),
    pytest.mark.usefixtures("no_complaints"),
]


@pytest.fixture
def cinema(showroom):
    return showroom.exhibits["VW520ES"]


async def test_assist(home, cinema):
    cinema.simulator.power.jump(on=True)
    await cinema.add(home.api)
    sim, player = cinema.simulator, cinema.entities["media_player"]

    async def say(text):
        result = await home.api.command("conversation/process", text=text)
        return result["response"]["speech"]["plain"]["speech"]

    async def is_on_hdmi_2():
        return sim.peek("input") == cinema.inputs[1]

    sim.poke("input", cinema.inputs[0])
    assert await say("Turn on the projector") == "Turning on Sony VPL-VW520ES"
    await say("Switch the projector to HDMI 2")
    await eventually(is_on_hdmi_2)
    await home.api.wait_for_state(player, "on", source="HDMI 2")
    assert "has run for" in await say("How many lamp hours?")


async def test_the_editor_offers_them_under_the_projector(home, cinema):
    await cinema.add(home.api)
    offers = {
        "trigger": [
            "is ready",
            "has cooled down",
            "reported a fault",
            "request failed",
        ],
        "condition": ["is ready", "has a fault"],
    }
    async with logged_in_page(home) as page:
        await visit(page, "/config/automation/edit/new")
        dialog = page.locator("add-automation-element-dialog")
        for kind, names in offers.items():
            await page.get_by_role("button", name=f"Add {kind}").click()
            await dialog.locator("input").first.fill("VW520ES")
            await dialog.get_by_text("Sony VPL-VW520ES", exact=True).first.click()
            for name in names:
                offer = dialog.locator(
                    "ha-list-item-button", has_text=f"Projector {name}"
                )
                await expect(offer).to_be_attached(timeout=TIMEOUT * 1000)
            await offer.click()
            await dialog.get_by_role("dialog").wait_for(state="hidden")
        description = page.locator("ha-automation-sidebar").get_by_text(
            "Tests if a projector"
        )
        await expect(description).to_be_visible(timeout=TIMEOUT * 1000)
