"""Under a thumb, the card changes only what was meant, and shows what is true."""

import asyncio

from playwright.async_api import expect
import pytest

from lab.config_dir import DOMAIN
from simulator.faults import Refusal
from simulator.power import Phase
from simulator.projector import Kind

from .support import PHONE, button, group, restore, save_backup, search, swipe, until

pytestmark = [
    pytest.mark.asyncio(loop_scope="module"),
    pytest.mark.usefixtures("no_complaints"),
]

# Longer than any wait of the card's before it sends.
QUIET = 0.6


def commands(simulator):
    return [r.item for r in simulator.requests if r.kind not in (Kind.READ, Kind.LOGIN)]


async def scroll_from(page, simulator, controls, rest):
    """Scroll with a finger on each control in turn, and return what was sent."""
    simulator.requests.clear()
    for control in controls:
        await control.scroll_into_view_if_needed()
        await swipe(page, control, across=6, down=-60, rest=rest)
    await asyncio.sleep(QUIET)
    return commands(simulator)


async def test_scrolling_the_face_sends_nothing(page, card, show):
    simulator = await show("PX41", {"width": 360, "height": 420})
    names = ("Turn off", "Input A", "Down", "Mute", "Volume up", "Freeze")
    controls = [button(card, name) for name in names]
    controls += [card.get_by_role(role) for role in ("slider", "combobox")]
    assert await scroll_from(page, simulator, controls, rest=0.1) == []


async def test_the_volume_follows_only_a_sideways_drag(page, card, show):
    simulator = await show("PX41", PHONE)
    slider = card.get_by_role("slider", name="Volume")
    await slider.scroll_into_view_if_needed()
    simulator.requests.clear()
    await swipe(page, slider)
    await asyncio.sleep(QUIET)
    assert commands(simulator) == []
    await swipe(page, slider, across=(await slider.bounding_box())["width"] / 5)
    await until(lambda: simulator.peek("volume") == 70)
    assert commands(simulator) == ["volume"]


async def test_scrolling_the_dialog_sends_nothing(page, card, dialog, show):
    simulator = await show("XW5000ES", PHONE)
    await button(card, "Settings").click()
    await button(dialog, "Colour").click()
    await expect(dialog.get_by_role("spinbutton", name="Contrast")).not_to_have_value(
        ""
    )
    controls = [
        button(dialog, "Increase Contrast"),
        dialog.get_by_role("combobox", name="Picture mode"),
        dialog.get_by_role("switch").first,
        button(dialog, "Press").first,
        dialog.get_by_role("spinbutton", name="Bias blue"),
        button(dialog, "Decrease Bias blue"),
    ]
    await dialog.get_by_role("switch").first.wait_for(state="attached")
    assert await scroll_from(page, simulator, controls, rest=0.1) == []
    assert await dialog.locator("section").evaluate("list => list.scrollTop") > 0
    await expect(dialog.get_by_role("searchbox")).to_be_in_viewport()
    await button(dialog, "Keys").click()
    assert await scroll_from(page, simulator, [button(dialog, "Up")], rest=0.7) == []


async def test_steps_are_one_change_that_one_tap_undoes(card, dialog, show):
    simulator = await show("PX41", PHONE)
    await search(card, "blue white balance bias")
    await expect(dialog.get_by_role("spinbutton")).to_have_value("127")
    for _ in range(3):
        await button(dialog, "Decrease Bias blue").tap()
    await expect(dialog).to_contain_text("Bias blue: 127 → 124")
    await until(lambda: simulator.peek("bias_blue") == 124)
    await button(dialog, "Undo").tap()
    await until(lambda: simulator.peek("bias_blue") == 127)
    await dialog.get_by_role("searchbox").fill("popcorn")
    await expect(dialog).to_contain_text("Nothing was found for “popcorn”")


async def test_a_row_shows_the_projectors_value(home, showroom, card, dialog, show):
    simulator, exhibit = await show("PX41", PHONE), showroom.exhibits["PX41"]
    await search(card, "gain red")
    box = dialog.get_by_role("spinbutton")
    await expect(box).to_have_value("127")
    player = exhibit.entities["media_player"]
    await home.api.call(
        f"{DOMAIN}.set_setting", entity_id=player, setting="gain_red", value=7
    )
    await expect(box).to_have_value("7", timeout=5000)
    simulator.poke("gain_red", 9)
    remote = exhibit.entities["remote"]
    await home.api.call("remote.send_command", entity_id=remote, command="menu")
    await expect(box).to_have_value("9", timeout=5000)
    simulator.faults.plan_no_effect("gain_red", times=99)
    await box.fill("3")
    await box.press("Enter")
    await expect(box).to_have_value("9", timeout=5000)
    simulator.faults.without_effect.clear()
    await expect(box).to_have_value("3")


async def test_a_switch_that_was_not_read_does_not_look_off(card, dialog, show):
    simulator = await show("PX41", PHONE)
    simulator.faults.items["wide_mode"] = Refusal.NOW
    await search(card, "wide mode")
    await asyncio.sleep(QUIET)
    assert await dialog.get_by_role("switch").count() == 0
    simulator.faults.items.clear()
    await button(group(dialog, "Wide mode"), "On").tap()
    await expect(dialog.get_by_role("switch")).to_be_checked()
    await until(lambda: simulator.peek("wide_mode"))


async def test_a_long_move_shows_and_can_be_stopped(card, dialog, show):
    simulator = await show("CP-X", PHONE)
    await search(card, "size h")
    box = dialog.get_by_role("spinbutton")
    await expect(box).to_have_value("1344")
    assert await card.get_by_role("slider").count() == 0
    await box.fill("1600")
    await box.press("Enter")
    await dialog.get_by_role("progressbar", name="→ 1600").wait_for()
    await button(dialog, "Stop").tap()
    await dialog.get_by_role("progressbar").wait_for(state="detached")
    assert 1344 < simulator.peek("h_size") < 1500
    await expect(box).to_have_value(str(simulator.peek("h_size")))
    await button(dialog, "Undo").tap()
    await until(lambda: simulator.peek("h_size") == 1344)


async def test_back_closes_the_dialog_and_keeps_the_focus(page, card, dialog, show):
    await show("G90", PHONE)
    address = page.url
    await button(card, "Settings").click()
    await button(dialog, "Backups").click()
    await button(dialog, "Save").press("Enter")
    await expect(dialog).to_contain_text("Saved")
    await expect(button(dialog, "Save")).to_be_focused()
    await button(dialog, "Restore").press("Enter")
    await button(dialog, "Back").press("Enter")
    await expect(button(dialog, "Restore")).to_be_focused()
    await page.go_back()
    await dialog.wait_for(state="detached")
    assert page.url == address


async def test_a_preview_lists_what_is_certain_and_stays_true(
    home, showroom, card, dialog, show
):
    simulator = await show("XW5000ES", PHONE)
    await button(card, "Settings").click()
    await save_backup(dialog, "Film")
    entities = showroom.exhibits["XW5000ES"].entities
    mode = {"entity_id": entities["picture_mode"]}
    await home.api.call("select.select_option", **mode, option="game")
    await button(dialog, "Restore").click()
    await expect(dialog).to_contain_text("cannot be previewed")
    lines = dialog.locator("section").get_by_role("group")
    await expect(lines).to_have_text(["Picture modeGame → Cinema film 1"])
    await home.api.call("select.select_option", **mode, option="cinema_film_1")
    await dialog.get_by_role("heading", name="already matches").wait_for()
    await home.api.call("number.set_value", entity_id=entities["contrast"], value=3)
    await restore(dialog, "3 →")
    assert simulator.peek("contrast") != 3


async def test_a_restore_shows_on_the_face_and_so_does_its_failure(
    card, dialog, show, provoked
):
    provoked.append("is off")
    simulator = await show("VW520ES", PHONE)
    await button(card, "Settings").click()
    await save_backup(dialog, "Film")
    simulator.poke("hue", 3)
    await button(dialog, "Restore").click()
    await group(dialog, "Hue").wait_for()
    simulator.reply_time = 0.1
    await button(dialog, "Restore").click()
    await button(dialog, "Close").click()
    await card.get_by_role("progressbar", name="Restoring a backup").wait_for()
    simulator.power.jump(on=False)
    await expect(card.get_by_role("alert")).to_contain_text("is not complete")
    await button(card, "Dismiss").tap()
    await card.get_by_role("alert").wait_for(state="detached")


async def test_a_double_tap_on_turn_off_leaves_it_off(page, card, show):
    simulator = await show("PX41", PHONE)
    power = await button(card, "Turn off").element_handle()
    for _ in range(2):
        await swipe(page, power)
        await asyncio.sleep(0.15)
    await expect(card).to_contain_text("Standby")
    await asyncio.sleep(QUIET)
    assert simulator.power.phase is Phase.STANDBY


async def test_a_mains_cut_in_warm_up_and_the_outage_are_told(card, show):
    simulator = await show("PJLink", PHONE)
    simulator.power.jump(on=False)
    simulator.power.warm_up = 90
    await button(card, "Turn on").tap()
    await expect(card).to_contain_text("Warming up")
    await simulator.set_mains(False)
    await expect(card).to_contain_text("Waiting for an answer", timeout=20_000)
