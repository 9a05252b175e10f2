"""The forms and pages, in a real browser."""

import re

from playwright.async_api import expect
import pytest
import pytest_asyncio

from lab.api import TIMEOUT, eventually
from lab.browser import logged_in_page, visit
from lab.config_dir import DOMAIN
from lab.showroom import PASSWORD

from .reading import raw_words, shown_text

pytestmark = [
    pytest.mark.asyncio(loop_scope="module"),
    pytest.mark.usefixtures("no_complaints"),
]
expect.set_options(timeout=TIMEOUT * 1000)

NAME = "Sony & Hitachi Projectors"


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def page(home):
    async with logged_in_page(home, height=1200) as page:
        yield page


@pytest.fixture
def dialog(page):
    return page.locator("dialog-data-entry-flow")


def button(within, name):
    return within.get_by_role("button", name=name)


def item(within, text):
    """Find a row in an open picker."""
    return within.locator("ha-picker-combo-box ha-combo-box-item", has_text=text)


async def reads_well(within, *texts):
    """Wait for the texts, then find nothing raw beside them."""
    for text in texts:
        await expect(within.get_by_text(text).first).to_be_attached()
    assert await raw_words(within) == []


async def until(check):
    async def probe():
        return check()

    await eventually(probe)


async def start_adding(page, way):
    await visit(page, "/config/integrations/dashboard")
    await button(page, "Add integration").click()
    brands = page.locator("dialog-add-integration")
    await brands.get_by_role("textbox").fill("hitachi proj")
    await brands.locator("ha-integration-list-item", has_text=NAME).click()
    # Whatever has been discovered is offered first.
    another, choice = button(page, "Set up another"), button(page, way)
    await another.or_(choice).wait_for()
    if await another.is_visible():
        await another.click()
    await reads_well(page.locator("dialog-data-entry-flow"), "It can be in standby")
    await choice.click()


async def open_entry(page, title):
    await visit(page, f"/config/integrations/integration/{DOMAIN}")
    return page.locator("ha-config-entry-row", has_text=title)


async def test_projector_is_added_by_serial_port_and_worked_from_its_page(
    home, showroom, page, dialog
):
    exhibit = showroom.exhibits["FX52"]
    simulator = exhibit.simulator
    await start_adding(page, "Use a serial port")
    await reads_well(dialog, "Baud rate")
    model = dialog.locator("ha-selector-select ha-picker-field").first
    assert await shown_text(model) == "Model *"

    await model.click()
    await reads_well(dialog, "3M MP8749")
    await dialog.locator("ha-picker-combo-box input").fill("fx52")
    await expect(item(dialog, "Sony").first).to_have_text("Sony VPL-FX52")
    await item(dialog, "Sony VPL-FX52").first.click()
    await expect(button(dialog, "Model * Sony VPL-FX52")).to_be_visible()

    await button(dialog, "Serial port").click()
    await item(dialog, "Enter manually").click()
    port = exhibit.answers["serial"]["device"]
    await dialog.get_by_role("textbox", name="Serial port").fill(port)
    await dialog.get_by_role("spinbutton", name="Baud rate").fill("1234")
    await button(dialog, "Submit").click()
    await reads_well(dialog, "Use one of: 38400", "Sony VPL-FX52")
    await dialog.get_by_role("spinbutton", name="Baud rate").fill("")
    await button(dialog, "Submit").click()
    await button(dialog, "finish").click()

    device = page.locator("ha-config-device-page")
    await reads_well(device, "Standby", "Lamp hours")
    await button(device.locator("hui-media-player-entity-row"), "Turn on").click()
    await until(lambda: simulator.peek("power") == 3)

    await button(device, "Picture mode Dynamic").click()
    await device.get_by_role("menuitem", name="Standard").click()
    await until(lambda: simulator.peek("picture_mode") == 1)
    contrast = device.locator("hui-number-entity-row", has_text="Contrast")
    await contrast.get_by_role("slider").press("End")
    await until(lambda: simulator.peek("contrast") == 100)
    mute = device.locator("hui-toggle-entity-row", has_text="Picture mute")
    await mute.locator("ha-entity-toggle").click()
    await until(lambda: simulator.peek("picture_mute") == 1)
    await reads_well(device)


async def test_projector_is_added_by_address_and_password(showroom, page, dialog):
    host = showroom.exhibits["Hitachi LAN"].answers["network"]["host"]
    await start_adding(page, "Enter a network address")
    for typed, then in (
        ("what address?", "That is not an address"),
        (f" http://{host}/ ", "The projector asks for a password"),
    ):
        await dialog.get_by_role("textbox", name="Host").fill(typed)
        await button(dialog, "Submit").click()
        await reads_well(dialog, then)
    for typed, then in (("wrong", "refused that password"), (PASSWORD, "Device name")):
        await dialog.locator("input[type=password]").fill(typed)
        await button(dialog, "Submit").click()
        await reads_well(dialog, then)
    await button(dialog, "finish").click()

    device = page.locator("ha-config-device-page")
    await reads_well(device, "Filter hours", "My Memory")


@pytest.mark.parametrize(
    ("name", "rare"),
    [("G90", "Comb filter"), ("XW5000ES", "Motionflow"), ("CP-X", "Auto keystone")],
)
async def test_device_page_names_every_entity(home, showroom, page, name, rare):
    exhibit = showroom.exhibits[name]
    exhibit.simulator.power.jump(on=True)
    await exhibit.add(home.api)
    await home.api.wait_for_state(exhibit.entities["picture_mute"], "off")
    (device,) = await home.api.devices(exhibit.entry_id)

    await visit(page, f"/config/devices/device/{device['id']}")
    content = page.locator("ha-config-device-page")
    folded = content.get_by_text("disabled entit")
    await folded.first.wait_for()
    while await folded.count():
        await folded.first.click()
    await reads_well(content, "Contrast", rare)


async def test_options_are_stored_and_shown_again(home, showroom, page, dialog):
    exhibit = showroom.exhibits["PX41"]
    await exhibit.add(home.api)
    entry = await open_entry(page, "Sony VPL-PX41")
    await button(entry, "Configure").click()
    await reads_well(dialog, "Options for Sony VPL-PX41", "Polling interval")
    await reads_well(dialog, "Lock the picture", "Automatic backups", "Input names")
    name = dialog.get_by_role("textbox", name="Input A")
    await name.fill("video")
    await button(dialog, "Submit").click()
    await expect(dialog.get_by_text("already means another")).to_be_in_viewport()
    await expect(name).to_be_hidden()
    await button(dialog, "Input names").click()
    await expect(name).to_have_value("video")
    await name.fill("Blu-ray")
    await button(dialog, "Input at power-on").click()
    await dialog.get_by_role("menuitem", name="Input B").click()
    await button(dialog, "Add").click()
    await item(dialog, "S-Video").click()
    await button(dialog, "Submit").click()
    await button(dialog, "Finish").click()
    await home.api.wait_for_state(
        exhibit.entities["media_player"],
        source_list=["Video", "Blu-ray", "Input B", "Input C", "Input D"],
    )

    await button(entry, "Configure").click()
    await expect(name).to_have_value("Blu-ray")
    await expect(button(dialog, "Input at power-on Input B")).to_be_visible()
    await expect(dialog.locator("ha-input-chip")).to_contain_text("S-Video")
    await reads_well(dialog)
    await button(dialog, "Close").click()

    await button(entry, "Menu").first.click()
    await page.get_by_role("menuitem", name="Reconfigure").click()
    await button(dialog, "Enter a network address").click()
    await expect(button(dialog, "Model Sony VPL-PX41")).to_be_visible()
    await reads_well(dialog)


async def test_action_editor_writes_a_setting(home, showroom, page):
    exhibit = showroom.exhibits["VW520ES"]
    exhibit.simulator.power.jump(on=True)
    await exhibit.add(home.api)
    await visit(page, "/config/tools/action")
    editor = page.locator("ha-service-control")
    await button(editor, "Action").click()
    await editor.locator("ha-picker-combo-box input").fill("Set setting")
    await item(editor, "Writes any setting of a projector").click()
    await expect(editor.get_by_role("switch")).to_be_enabled()
    # The editor shows every action's id under its name.
    assert await raw_words(editor) == [f"{DOMAIN}.set_setting"]

    await button(editor, "Add target").click()
    await editor.locator("ha-picker-combo-box input").fill("VW520ES")
    await item(editor, "VW520ES").first.click()
    await editor.locator("ha-selector-select ha-picker-field").click()
    await editor.locator("ha-picker-combo-box input").fill("Picture mode")
    await item(editor, re.compile(r"^\s*Picture mode\s*$")).first.click()
    await editor.locator("ha-checkbox").first.click()
    await editor.locator(".cm-content").first.fill("Bright TV")
    await button(page, "Perform action").click()
    await until(lambda: exhibit.simulator.peek("picture_mode") == 7)


async def test_fault_is_a_repair_notice(home, showroom, page):
    exhibit = showroom.exhibits["VW520ES"]
    await exhibit.add(home.api)
    reload = f"/api/config/config_entries/entry/{exhibit.entry_id}/reload"
    # Fan and temperature. The reload saves waiting for the next reading.
    exhibit.simulator.poke("error", 0x0A)
    await home.api.request("POST", reload)

    await visit(page, "/config/repairs")
    await button(page, "Sony VPL-VW520ES reports a fault").click()
    await reads_well(
        page.locator("dialog-repairs-issue"),
        "reports: Fan fault, Temperature too high.",
    )
