"""Replacing a projector, and the backups of a removed one, in a real browser."""

import re

from playwright.async_api import expect
import pytest
import pytest_asyncio

from lab.browser import logged_in_page
from lab.config_dir import DOMAIN

from .test_browser import button, open_entry, reads_well, start_adding

pytestmark = [
    pytest.mark.asyncio(loop_scope="module"),
    pytest.mark.usefixtures("no_complaints"),
]


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def page(home):
    async with logged_in_page(home) as page:
        yield page


@pytest.fixture
def dialog(page):
    return page.locator("dialog-data-entry-flow")


async def add_and_save(home, exhibit, name):
    exhibit.simulator.power.jump(on=True)
    await exhibit.add(home.api)
    await home.api.wait_for_state(player := exhibit.entities["media_player"], "on")
    await home.api.call(f"{DOMAIN}.save_backup", entity_id=player, name=name)
    return player


async def backup_names(home, player):
    listed = await home.api.call_for_response(
        f"{DOMAIN}.list_backups", entity_id=player
    )
    return [each["name"] for each in listed[player]["backups"]]


async def delete_entry(home, entry_id):
    await home.api.request("DELETE", f"/api/config/config_entries/entry/{entry_id}")


async def test_a_spare_takes_over(home, showroom, page, dialog):
    exhibit = showroom.exhibits["VW520ES"]
    player = await add_and_save(home, exhibit, "Calibrated")
    (before,) = await home.api.devices(exhibit.entry_id)

    await button(await open_entry(page, "Sony VPL-VW520ES"), "Menu").first.click()
    await page.get_by_role("menuitem", name="Reconfigure").click()
    await reads_well(dialog, "It was replaced")
    await button(dialog, "Enter a network address").click()
    await dialog.get_by_role("textbox", name="Host").fill(showroom.spare_host)
    await button(dialog, "Submit").click()
    await reads_well(
        dialog,
        "Until now: Sony VPL-VW520ES (1000520",
        f"Found: Sony VPL-VW270ES (1000270, {showroom.spare_host})",
    )
    await button(dialog, "Replace").click()
    await reads_well(dialog, re.compile("was (successful|reconfigured)"))

    await home.api.wait_for_state(player, "off")
    await home.api.call("media_player.turn_on", entity_id=player)
    await home.api.wait_for_state(player, "on")
    (after,) = await home.api.devices(exhibit.entry_id)
    assert (after["id"], after["serial_number"]) == (before["id"], "1000270")
    assert showroom.spare.power.lit
    assert await backup_names(home, player) == ["Calibrated"]


async def test_backups_are_offered_and_then_deleted(home, showroom, page, dialog):
    exhibit = showroom.exhibits["Hitachi LAN"]
    player = await add_and_save(home, exhibit, "*Day* <b>one</b>")
    await delete_entry(home, exhibit.entry_id)

    await start_adding(page, "Enter a network address")
    host, password = exhibit.answers["network"], exhibit.answers["password"]
    await dialog.get_by_role("textbox", name="Host").fill(host["host"])
    await button(dialog, "Submit").click()
    await dialog.locator("input[type=password]").fill(password["password"])
    await button(dialog, "Submit").click()
    await reads_well(dialog, "Was this projector here before?", "None of these")
    await dialog.get_by_text("*Day* <b>one</b>").click()
    await button(dialog, "Submit").click()
    await button(dialog, "finish").click()
    await home.api.wait_for_state(player, "on")
    assert await backup_names(home, player) == ["*Day* <b>one</b>"]

    (entry,) = [e for e in await home.api.entries() if "Hitachi" in e["title"]]
    await delete_entry(home, entry["entry_id"])
    await start_adding(page, "Backups of removed projectors")
    await dialog.get_by_text("*Day* <b>one</b>").click()
    await reads_well(dialog, "These projectors were deleted")
    await button(dialog, "Next").click()
    await reads_well(dialog, "What should be done")
    await button(dialog, "Delete them").click()
    await reads_well(dialog, "This cannot be undone", "*Day* <b>one</b>")
    await button(dialog, "Delete").click()
    await expect(dialog.get_by_text("The backups were deleted")).to_be_attached()
    assert "orphans" not in (await home.api.start_flow()).step["menu_options"]
