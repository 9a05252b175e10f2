"""In ordinary use, the cards write only what was meant, and tell the truth."""

import asyncio

from playwright.async_api import expect
import pytest

from lab.browser import visit
from lab.demo.dashboard import card as card_config
from lab.demo.dashboard import overview
from simulator.faults import Refusal
from simulator.projector import Kind

from .support import DESKTOP, PHONE, button, group, save_backup, search, until

pytestmark = pytest.mark.asyncio(loop_scope="module")

QUIET = 0.6
SOON = 4000


@pytest.mark.parametrize("way", ["Escape", "Back"])
async def test_leaving_the_dialog_drops_a_half_typed_number(
    page, card, dialog, show, way
):
    simulator = await show("VW520ES")
    simulator.poke("brightness", 50)
    await search(card, "brightness")
    box = dialog.get_by_role("spinbutton", name="Brightness", exact=True)
    await expect(box).to_have_value("50")
    await box.press("Control+a")
    await box.press("7")
    await (box.press("Escape") if way == "Escape" else page.go_back())
    await asyncio.sleep(QUIET)
    assert simulator.peek("brightness") == 50


async def test_an_agreed_value_lands_in_the_copy_that_it_was_typed_for(
    card, dialog, show
):
    simulator = await show("G90")
    other = simulator.peek("gain.9300k.screen_b.red")
    await search(card, "service gain")
    gain = dialog.locator("#gain")
    await gain.locator("summary").click()
    white = gain.get_by_role("combobox", name="White")
    await white.select_option("6500 K")
    red = gain.get_by_role("spinbutton", name="Red")
    await expect(red).to_have_value("128")
    await red.fill("98")
    await red.press("Enter")
    await white.select_option("9300 K")
    for agree in await button(dialog, "Continue").all():
        await agree.click()
    await asyncio.sleep(QUIET)
    assert simulator.peek("gain.9300k.screen_b.red") == other


@pytest.mark.parametrize("leave_by", ["Back", "Settings"])
async def test_an_incomplete_restore_is_told_after_its_page_was_left(
    card, dialog, show, leave_by
):
    simulator = await show("VW520ES", PHONE)
    simulator.faults.items.clear()
    simulator.poke("hue", 50)
    await button(card, "Settings").click()
    await save_backup(dialog, f"Film {leave_by}")
    simulator.poke("hue", 3)
    await button(group(dialog, f"Film {leave_by}"), "Restore").click()
    await group(dialog, "Hue").wait_for()
    simulator.faults.items["hue"] = Refusal.NO_EFFECT
    simulator.reply_time = 0.03
    await button(dialog, "Restore").click()
    await dialog.get_by_role("progressbar").wait_for()
    await button(dialog, leave_by).click()
    simulator.reply_time = 0.002
    await expect(card.get_by_role("progressbar")).to_have_count(0)
    assert simulator.peek("hue") == 3
    await expect(card.get_by_role("alert").first).to_be_attached(timeout=SOON)


async def test_a_comparison_does_not_outlast_the_picture(
    home, showroom, card, dialog, show
):
    await show("XW5000ES")
    await button(card, "Settings").click()
    await save_backup(dialog, "Film")
    await button(group(dialog, "Film"), "Compare").click()
    await dialog.get_by_text("No differences").wait_for()
    contrast = showroom.exhibits["XW5000ES"].entities["contrast"]
    await home.api.call("number.set_value", entity_id=contrast, value=44)
    await expect(dialog).not_to_contain_text("No differences", timeout=SOON)


async def test_undo_is_not_offered_for_someone_elses_change(
    home, showroom, card, dialog, show
):
    simulator = await show("PX41")
    await search(card, "contrast")
    await expect(dialog.get_by_role("spinbutton")).to_have_value("80")
    await button(dialog, "Decrease Contrast").click()
    await until(lambda: simulator.peek("contrast") == 79)
    contrast = showroom.exhibits["PX41"].entities["contrast"]
    await home.api.call("number.set_value", entity_id=contrast, value=30)
    await expect(dialog.get_by_role("spinbutton")).to_have_value("30")
    await expect(dialog).not_to_contain_text("80 → 30", timeout=SOON)


@pytest.fixture
def table(page):
    return page.locator("hui-view projector-control-overview")


async def open_overview(home, page, path, size):
    cards = {"Rooms": overview(), "Notes": {"type": "markdown", "content": "Notes"}}
    views = [
        {"title": title, "type": "panel", "cards": [each]}
        for title, each in cards.items()
    ]
    await home.api.add_dashboard(path, "Rooms", {"views": views}, icon="mdi:home")
    await page.set_viewport_size(size)
    await visit(page, f"/{path}/0")


@pytest.mark.usefixtures("views")
async def test_a_double_tap_on_a_name_only_opens_its_card(home, showroom, page, table):
    await open_overview(home, page, "tapped-rooms", PHONE)
    simulator, name = showroom.exhibits["G90"].simulator, button(table, "Sony VPH-G90")
    # The first time, the card's code may arrive after the second tap.
    await name.tap()
    await button(table, "Video").wait_for()
    await button(table, "Close").tap()
    await asyncio.sleep(QUIET)
    box = await name.bounding_box()
    simulator.requests.clear()
    for _ in range(2):
        await page.touchscreen.tap(
            box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        )
        await asyncio.sleep(0.15)
    await asyncio.sleep(QUIET)
    assert [r.item for r in simulator.requests if r.kind is not Kind.READ] == []


@pytest.mark.usefixtures("views")
async def test_who_did_not_obey_is_told_after_a_visit_to_another_view(
    home, showroom, page, table
):
    power = showroom.exhibits["PX41"].simulator.power
    power.jump(on=False)
    power.failing_strikes, power.warm_up = 1, 3
    await open_overview(home, page, "left-rooms", DESKTOP)
    row = table.get_by_role("row").filter(has_text="PX41")
    await expect(row).to_contain_text("Standby")
    await row.get_by_role("checkbox").click()
    await button(table, "Turn on").click()
    await page.get_by_role("tab", name="Notes").click()
    await until(lambda: "did not come on" in home.log())
    await page.get_by_role("tab", name="Rooms").click()
    await expect(row).to_contain_text("Did not obey", timeout=SOON)


@pytest.mark.usefixtures("views")
async def test_a_projector_that_is_back_is_not_called_unavailable(
    home, showroom, page, table
):
    simulator = showroom.exhibits["PJLink"].simulator
    await simulator.set_mains(False)
    await open_overview(home, page, "dark-rooms", DESKTOP)
    row = table.get_by_role("row").filter(has_text="PHZ61")
    await expect(row).to_contain_text("Unavailable")
    await row.get_by_role("checkbox").click()
    await button(table, "Turn on").click()
    await simulator.set_mains(True)
    await expect(row).to_contain_text("Standby")
    await expect(row).not_to_contain_text("It is unavailable", timeout=SOON)


async def test_a_gain_follows_a_colour_temperature_chosen_at_the_projector(
    home, showroom, page, card, dialog
):
    exhibit = showroom.exhibits["Hitachi LAN"]
    simulator = exhibit.simulator
    first = simulator.peek("color_temperature")
    simulator.power.jump(on=True)
    simulator.arrange(color_temperature=0x11, gain_r=-20)
    await exhibit.add(home.api)
    views = [{"type": "panel", "cards": [card_config(exhibit)]}]
    await home.api.add_dashboard("one-room", "One", {"views": views}, icon="mdi:home")
    await visit(page, "/one-room")
    await search(card, "white balance")
    box = dialog.get_by_role("spinbutton", name="Gain red")
    preset = dialog.get_by_role("combobox", name="temperature")
    await expect(box).to_have_value("-20")
    shown = await preset.input_value()
    simulator.poke("color_temperature", first)
    assert simulator.peek("gain_r") == 0
    # A raw command has everything read again, which saves a minute's wait.
    player = exhibit.entities["media_player"]
    raw = {"entity_id": player, "command": "02 00 00 60 00 00"}
    await home.api.call("projector_control.send_raw", **raw)
    await expect(preset).not_to_have_value(shown)
    await button(dialog, "Increase Gain red").click()
    await until(lambda: simulator.peek("gain_r") != 0)
    assert simulator.peek("gain_r") == 1
