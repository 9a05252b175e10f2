"""The card, in a real browser, down to what each projector did."""

import asyncio
import re

from playwright.async_api import expect
import pytest

from lab.api import TIMEOUT
from lab.browser import visit
from lab.config_dir import DOMAIN
from lab.demo.dashboard import card as card_config
from simulator.power import Phase

from ..reading import raw_words, shown_text
from .support import (
    DESKTOP,
    MARKUP,
    PHONE,
    button,
    count,
    group,
    log_in_as_guest,
    restore,
    save_backup,
    search,
    until,
)

pytestmark = [
    pytest.mark.asyncio(loop_scope="module"),
    pytest.mark.usefixtures("no_complaints"),
]

# For each protocol: an input that is not showing, and the parts that its model has.
SHOWN = {
    "PX41": ("Input A", {"Remote pad", "Volume", "Picture mode"}),
    "XW5000ES": ("HDMI 2", {"Remote pad", "Picture mode", "Lens memory"}),
    "G90": ("Video", {"Remote pad"}),
    "CP-X": ("Computer 2", {"Picture mode"}),
    "PJLink": ("HDMI 2", set()),
}


async def test_from_an_empty_dashboard_to_an_automation_without_yaml(
    home, showroom, page, card, dialog
):
    exhibit = showroom.exhibits["VW520ES"]
    simulator = exhibit.simulator
    empty = {"type": "sections", "sections": [{"type": "grid", "cards": []}]}
    await home.api.add_dashboard("my-home", "Home", {"views": [empty]}, icon="mdi:home")
    await exhibit.add(home.api)
    await visit(page, "/my-home/0?edit=1")
    await page.wait_for_function("() => window.customCards?.[0]?.description")

    await button(page, "Add card").click()
    await page.get_by_role("tab", name="By card").click()
    picker = page.locator("hui-card-picker")
    await picker.locator("input").first.fill("Projector")
    await picker.locator(".card", has_text="Sony VPL-VW520ES").click()
    editor = page.locator("hui-dialog-edit-card")
    await button(editor, "Parts to show").click()
    await (
        editor.locator("ha-selector-boolean", has_text="Lens")
        .locator("ha-switch")
        .click()
    )
    await expect(editor.get_by_role("combobox")).to_have_count(1)
    await button(editor, "Save").click()
    await button(page, "Done").click()
    saved = await home.api.command("lovelace/config", url_path="my-home")
    assert saved["views"][0]["sections"][0]["cards"] == [
        card_config(exhibit) | {"show_lens_memory": False}
    ]

    await card.get_by_role("combobox", name="Picture mode").select_option("Bright TV")
    await until(lambda: simulator.peek("picture_mode") == 7)
    await button(card, "Settings").click()
    await save_backup(dialog, "Film")
    simulator.poke("contrast", 3)
    await button(dialog, "Restore").click()
    await restore(dialog, "3 → 80")
    assert simulator.peek("contrast") == 80

    await visit(page, "/config/automation/edit/new")
    adding = page.locator("add-automation-element-dialog")
    for kind, name in (("trigger", "Projector is ready"), ("action", "Restore backup")):
        await button(page, f"Add {kind}").click()
        await adding.locator("input").first.fill("VW520ES")
        await adding.get_by_text("Sony VPL-VW520ES", exact=True).first.click()
        await adding.locator("ha-list-item-button", has_text=name).click()
        await adding.get_by_role("dialog").wait_for(state="hidden")
    fields = page.locator("ha-automation-sidebar")
    # Before 2026.12 the checkbox has no name.
    name_row = fields.locator("ha-settings-row", has=page.locator("ha-selector-text"))
    await name_row.first.get_by_role("checkbox").press("Space")
    await fields.locator("ha-selector-text input").first.fill("Film")
    await button(page, "Save").click()
    naming = page.locator("ha-dialog-automation-save")
    await naming.locator("input").first.fill("Film when ready")
    await button(naming, "Save").click()
    await home.api.wait_for_state("automation.film_when_ready", "on")
    await expect(page).not_to_have_url(re.compile("/new$"))

    simulator.poke("contrast", 4)
    simulator.power.jump(on=False)
    simulator.power.warm_up = TIMEOUT
    await visit(page, "/my-home")
    await button(card, "Turn on").click()
    await expect(card).to_contain_text("Warming up")
    simulator.power.warm_up = 0
    await until(lambda: simulator.peek("contrast") == 80)


@pytest.mark.parametrize("name", SHOWN)
async def test_each_protocol_on_a_phone_and_a_desktop(page, card, show, name):
    source, parts = SHOWN[name]
    simulator = await show(name, PHONE)
    for part in ("Remote pad", "Volume", "Picture mode", "Lens memory"):
        await expect(card.get_by_label(part, exact=True)).to_have_count(
            int(part in parts)
        )
    first_screen = [button(card, "Turn off"), card.get_by_label("Source", exact=True)]
    for each in first_screen + await group(card, "Remote pad").all():
        await expect(each).to_be_in_viewport(ratio=1)

    for size in (PHONE, DESKTOP):
        await page.set_viewport_size(size)
        frame = card.locator("ha-card")
        assert await frame.evaluate("card => card.scrollWidth <= card.clientWidth")
    assert await raw_words(card) == []
    assert await card.get_by_role("button", name="", exact=True).count() == 0

    before = simulator.peek("input")
    if await button(card, source).count():
        await button(card, source).press("Enter")
    else:
        await card.get_by_role("combobox", name="Source").select_option(source)
    await expect(card).to_contain_text(f"On · {source}")
    await until(lambda: simulator.peek("input") != before)
    await button(card, "Picture mute").press("Space")
    await expect(button(card, "Picture mute")).to_have_attribute("aria-pressed", "true")
    await until(lambda: simulator.peek("picture_mute"))


async def test_volume(card, show):
    simulator = await show("PX41")
    await card.get_by_role("slider", name="Volume").press("End")
    await until(lambda: simulator.peek("volume") == 100)
    await button(card, "Volume down").click()
    await until(lambda: simulator.peek("volume") == 99)
    await button(card, "Mute").click()
    await until(lambda: simulator.peek("mute"))


async def test_a_held_key_repeats_until_it_is_let_go(page, card, dialog, show):
    simulator = await show("PX41")
    await button(card, "Menu").click()
    await button(card, "Down").hover()
    await page.mouse.down()
    await until(lambda: count(simulator, "down") >= 3)
    await page.mouse.up()
    at_release = count(simulator, "down")
    await asyncio.sleep(0.6)
    assert count(simulator, "down") <= at_release + 1
    assert count(simulator, "menu") == 1

    await button(card, "Keys").click()
    await button(dialog, "Keystone").click()
    await until(lambda: count(simulator, "keystone") == 1)


async def test_settings_without_an_entity(card, dialog, show):
    simulator = await show("PX41", PHONE)
    simulator.poke("gain_red", 77)
    simulator.location = MARKUP
    await search(card, "r gain")
    words = dialog.get_by_role("searchbox")
    box = dialog.get_by_role("spinbutton", name="Gain red")
    await expect(box).to_have_value("77")
    for typed in ("140", "9999"):
        await box.fill(typed)
        await box.press("Enter")
        await until(lambda: simulator.peek("gain_red") == 140)
    await expect(dialog.get_by_role("alert")).to_contain_text("0 to 255")
    await expect(box).to_have_value("140")

    await words.fill("location")
    await expect(dialog.get_by_role("textbox", name="Location")).to_have_value(MARKUP)

    await words.fill("save white balance low")
    for answer in ("Cancel", "Continue"):
        assert count(simulator, "save_white_balance_low") == 0
        await button(dialog, "Press").click()
        await button(dialog.get_by_role("alert"), answer).click()
        await expect(button(dialog, "Press")).to_be_focused()
    await until(lambda: count(simulator, "save_white_balance_low") == 1)


async def test_a_field_of_a_service_setting(card, dialog, show):
    simulator = await show("G90")
    await button(card, "Settings").click()
    assert await raw_words(dialog) == []
    await dialog.get_by_role("searchbox").fill("service gain")
    gain = dialog.locator("#gain")
    await expect(dialog.locator("details[open] #gain")).to_be_attached()
    await gain.locator("summary").click()
    await gain.get_by_role("combobox", name="White").select_option("6500 K")
    red = gain.get_by_role("spinbutton", name="Red")
    await expect(red).to_have_value("128")
    await red.fill("98")
    await red.press("Enter")
    await button(dialog, "Continue").click()
    await expect(red).to_have_value("98")
    await button(gain, "Increase Red").click()
    await until(lambda: simulator.peek("gain.6500k.screen_b.red") == 99)

    await save_backup(dialog, "Calibrated")
    simulator.poke("gain.6500k.screen_b.red", 5)
    await button(dialog, "Restore").click()
    await expect(dialog.get_by_role("alert")).to_contain_text("service settings")
    await restore(dialog, "Red: 5 → 99", setting="Gain")
    assert simulator.peek("gain.6500k.screen_b.red") == 99


async def test_a_backup_of_another_input(home, showroom, page, card, dialog, show):
    simulator = await show("VW520ES", PHONE)
    flow = await home.api.start_options_flow(showroom.exhibits["VW520ES"].entry_id)
    await flow.submit(scan_interval=5, input_names={"HDMI 1": MARKUP})
    await button(card, MARKUP).wait_for()
    await button(card, "Settings").click()
    await save_backup(dialog, "<i>Mine")
    simulator.poke("contrast", 5)
    await page.keyboard.press("Escape")
    await expect(button(card, "Settings")).to_be_focused()
    await button(card, "HDMI 2").click()
    await expect(card).to_contain_text("On · HDMI 2")

    await button(card, "Settings").click()
    await button(dialog, "Backups").click()
    mine = group(dialog, "<i>Mine")
    await button(mine, "Restore").click()
    await button(dialog, f"Switch to {MARKUP}").click()
    await restore(dialog, "5 → 80")
    assert (simulator.peek("input"), simulator.peek("contrast")) == (2, 80)
    assert await card.locator("img, i").count() == 0
    await button(dialog, "Undo").click()
    await restore(dialog, "80 → 5")
    assert simulator.peek("contrast") == 5

    async with page.expect_download() as downloading:
        await button(mine, "Download").click()
    await button(mine, "Delete").click()
    await button(dialog.get_by_role("alert"), "Delete").click()
    await mine.wait_for(state="detached")
    chooser = dialog.locator("input[type=file]")
    large = {"name": "film.mp4", "mimeType": "video/mp4", "buffer": bytes(1_000_001)}
    await chooser.set_input_files(large)
    await expect(dialog.get_by_role("alert")).to_contain_text("over 1 MB")
    await chooser.set_input_files(await (await downloading.value).path())
    await restore(dialog, "5 → 80")
    assert simulator.peek("contrast") == 80


async def test_power_passes_and_what_waits_is_named(home, showroom, page, card, show):
    simulator = await show("CP-X", PHONE)
    power = simulator.power
    power.cool_down = power.warm_up = TIMEOUT
    await button(card, "Turn off").click()
    await expect(card).to_contain_text("Cooling · 0:")
    await button(card, "Turn on").click()
    await expect(card).to_contain_text("Will turn on after cooling")
    await button(card, "S-Video").click()
    await expect(card).to_contain_text("S-Video next")
    await button(card, "Turn off").click()
    power.cool_down = 0
    await expect(card).to_contain_text("Standby")
    assert await shown_text(card) == "Hitachi CP-X series Standby"
    assert (await card.bounding_box())["height"] < 64
    assert power.phase is Phase.STANDBY

    (device,) = await home.api.devices(showroom.exhibits["CP-X"].entry_id)
    failure = {"device_id": device["id"], "setting": "input", "value": "s_video"}
    await home.api.command(
        "fire_event", event_type=f"{DOMAIN}_request_failed", event_data=failure
    )
    await page.get_by_text("CP-X series did not take this: S-Video").first.wait_for()


async def test_a_card_whose_projector_is_gone_says_so(page, card, views):
    await page.set_viewport_size(DESKTOP)
    await page.get_by_role("tab", name="Gone").click()
    await expect(card).to_contain_text("Edit the card and choose one")


async def test_a_guest_who_reads_german(home, showroom, page, card, dialog, views):
    await log_in_as_guest(home, page, "de")
    await page.set_viewport_size(PHONE)
    await visit(page, "/all-cards/0")
    await button(card, "Einstellungen").click()
    tab = button(dialog, "Einstellungen")
    assert await tab.evaluate("tab => tab.scrollWidth <= tab.clientWidth")
    assert (await tab.bounding_box())["height"] < 48
    await button(dialog, "Bild").wait_for()
    await expect(button(dialog, "Service")).to_have_count(0)
    await dialog.get_by_role("searchbox").fill("Weißabgleich rot")
    box = dialog.get_by_role("spinbutton").first
    name = await box.get_attribute("aria-label")
    await box.fill("9999")
    await box.press("Enter")
    await expect(dialog.get_by_role("alert")).to_contain_text(name)

    await button(dialog, "Backups").click()
    for _ in range(2):
        await dialog.get_by_role("textbox").fill("Gast")
        await button(dialog, "Speichern").click()
        await button(group(dialog, "Gast"), "Herunterladen").wait_for()
    await expect(dialog.get_by_role("alert")).to_contain_text("einen anderen Namen")
    assert await button(dialog, "Löschen").count() == 0
    assert await dialog.get_by_role("switch").count() == 0

    await card.evaluate(
        """card => card.dispatchEvent(
            new CustomEvent("hass-language-select", {detail: "en", composed: true})
        )"""
    )
    await button(dialog, "Download").first.wait_for()


async def test_a_guest_hears_that_a_request_failed(page, card, show, provoked):
    provoked.append("did not come on")
    simulator = await show("PX41")
    simulator.power.jump(on=False)
    simulator.power.failing_strikes = 1
    await button(card, "Turn on").click()
    await page.get_by_text("did not come on").first.wait_for()
    simulator.power.jump(on=True)


async def test_a_locked_projector_shows_a_guest_what_they_may_use(
    home, showroom, card, dialog, show
):
    await show("VW520ES")
    await group(card, "Remote pad").wait_for()
    flow = await home.api.start_options_flow(showroom.exhibits["VW520ES"].entry_id)
    await flow.submit(scan_interval=5, lock_picture=True)
    await group(card, "Remote pad").wait_for(state="detached")
    await button(card, "Settings").click()
    await dialog.get_by_role("combobox", name="Picture mode").wait_for()
    assert await dialog.get_by_role("spinbutton").count() == 0
    await button(dialog, "Backups").click()
    await button(dialog, "Download").first.wait_for()
    assert await dialog.get_by_role("button", name="Restore").count() == 0
    await button(dialog, "Keys").click()
    await button(dialog, "Picture mute").wait_for()
    assert await button(dialog, "Menu").count() == 0
