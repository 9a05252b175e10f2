"""The overview card, and the backups that pass between a building's projectors."""

import csv
import io

from playwright.async_api import expect
import pytest
import pytest_asyncio

from lab.browser import visit
from lab.demo.dashboard import assign_rooms, overview
from lab.showroom import Exhibit
from simulator.sony_vpl import SonyVpl

from ..reading import raw_words
from .support import PHONE, button, group, log_in_as_guest, restore, until

pytestmark = [
    pytest.mark.asyncio(loop_scope="module"),
    pytest.mark.usefixtures("no_complaints"),
]

FORMULA = "=1+1;@A1"


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def table(home, showroom, page):
    """Open an overview of two twins, a PJLink unit and a Hitachi."""
    twin, host = SonyVpl("VPL-PX41", serial_number=7), showroom.host()
    twin.power.jump(on=True)
    twin.power.warm_up = twin.power.cool_down = 1
    twin.power.standby_lag = 0
    twin.reply_time, twin.source.lock_time = 0.002, 0
    await twin.serve_sdcp(host)
    exhibits = showroom.exhibits
    exhibits["Twin"] = Exhibit(twin, "network", {"network": {"host": host}})
    for name in ("PX41", "Twin", "PJLink", "CP-X"):
        await exhibits[name].add(home.api)
    await assign_rooms(home.api, exhibits)
    (device,) = await home.api.devices(exhibits["Twin"].entry_id)
    label = await home.api.command("config/label_registry/create", name="Spare")
    await home.api.command(
        "config/device_registry/update",
        device_id=device["id"],
        name_by_user=FORMULA,
        labels=[label["label_id"]],
    )
    choices = ({}, {"area": "Lecture hall"}, {"label": ["spare"]})
    views = [{"type": "panel", "cards": [overview() | each]} for each in choices]
    await home.api.add_dashboard("all-rooms", "All", {"views": views}, icon="mdi:home")
    await visit(page, "/all-rooms/0")
    return page.locator("hui-view projector-control-overview")


def names(table):
    return table.locator("td.name")


def row(table, name):
    return table.get_by_role("row").filter(has_text=name)


async def test_it_sorts_and_finds_what_needs_attention(showroom, page, table):
    by_name = [FORMULA, "Hitachi CP-X series", "Sony VPL-PHZ61", "Sony VPL-PX41"]
    await expect(names(table)).to_have_text(by_name)
    await expect(row(table, "Hitachi")).to_contain_text("ClassroomOnComputer 1")
    await button(table, "Lamp hours").click()
    await expect(names(table).first).to_have_text("Hitachi CP-X series")
    await page.set_viewport_size(PHONE)
    frame = table.locator("ha-card")
    await expect(table.locator(".narrow")).to_be_attached()
    assert await frame.evaluate("card => card.scrollWidth <= card.clientWidth")

    showroom.exhibits["PX41"].simulator.poke("error", 32)
    await button(table, "Needs attention (1)").tap()
    await expect(names(table)).to_have_text(["Sony VPL-PX41"])
    await expect(row(table, "PX41")).to_contain_text("Power supply fault")
    assert await raw_words(table) == []
    showroom.exhibits["PX41"].simulator.poke("error", 0)
    await table.get_by_role("button", name="Needs attention").tap()


async def test_the_inventory_keeps_text_as_text(showroom, page, table):
    async with page.expect_download() as downloading:
        await button(table, "Download the inventory").tap()
    text = (await (await downloading.value).path()).read_text("utf-8-sig")
    rows = {each["Name"]: each for each in csv.DictReader(io.StringIO(text))}
    twin, sony = rows["'=1+1;'@A1"], rows["Sony VPL-PX41"]
    assert twin["Address"] == showroom.exhibits["Twin"].answers["network"]["host"]
    assert (twin["Model"], twin["Serial number"]) == ("VPL-PX41", "7")
    assert (sony["Room"], sony["Lamp hours"]) == ("Classroom", "154")


async def test_everything_is_saved_compared_and_copied(showroom, page, table):
    desk, twin = (showroom.exhibits[name].simulator for name in ("PX41", "Twin"))
    dialog = table.get_by_role("dialog").last

    async def open_backups(name):
        await button(table, name).tap()
        await button(table, "Settings").tap()
        await button(dialog, "Backups").tap()

    await open_backups("Sony VPL-PX41")
    for contrast, answers in ((61, ["Continue"]), (62, ["Save a new version"])):
        desk.poke("contrast", contrast)
        await dialog.get_by_role("textbox").fill("All")
        await button(dialog, "Save everything" if contrast == 61 else "Save").tap()
        await button(dialog, *answers).tap()
        await expect(dialog).to_contain_text("Saved “All”")
    await expect(group(dialog, "All")).to_contain_text("6 inputs")
    await button(dialog, "Earlier versions").tap()
    await button(dialog, "Compare").last.tap()
    await expect(group(dialog, "Contrast")).to_contain_text("Video · Dynamic61 → 62")
    await button(dialog, "Back").tap()
    await dialog.get_by_role("switch", name="Automatic backups").tap()
    await expect(dialog.get_by_role("switch")).to_be_checked()
    for left in (1, 0):
        await page.go_back()
        await expect(table.get_by_role("dialog")).to_have_count(left)

    await open_backups(FORMULA)
    await button(dialog, "Copy from another projector").tap()
    await button(group(dialog, "All"), "Restore").tap()
    await restore(dialog, "80 → 62")
    assert twin.peek("contrast") == 62


async def test_an_area_or_a_label(page, table):
    for view, shown in ((1, "Sony VPL-PHZ61"), (2, FORMULA)):
        await visit(page, f"/all-rooms/{view}")
        await expect(names(table)).to_have_text([shown])


async def test_a_guest_switches_the_ticked_and_sees_who_did_not_obey(
    home, showroom, page, table, provoked
):
    provoked.append("did not come on")
    ticked = [showroom.exhibits[name].simulator for name in ("PX41", "Twin")]
    await log_in_as_guest(home, page)
    await visit(page, "/all-rooms/0")
    for name in ("Sony VPL-PX41", FORMULA):
        await table.get_by_role("checkbox", name=name).tap()
    assert await button(table, "Download the inventory").count() == 0
    await button(table, "Turn off").tap()
    await expect(table.get_by_role("cell", name="Standby")).to_have_count(2)
    assert showroom.exhibits["CP-X"].simulator.power.lit

    ticked[0].power.failing_strikes = 1
    await button(table, "Turn on").tap()
    await expect(table.get_by_role("alert")).to_have_text("Did not obey: Sony VPL-PX41")
    await expect(row(table, "PX41")).to_contain_text("did not come on")
    await until(lambda: [each.power.lit for each in ticked] == [False, True])
