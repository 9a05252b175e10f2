"""The card, in a real browser, down to what each projector did."""

import asyncio
import json
import re

from playwright.async_api import expect
import pytest
import pytest_asyncio

from lab.api import TIMEOUT, eventually
from lab.browser import logged_in_page, visit
from lab.config_dir import DOMAIN, INTEGRATION
from lab.demo.dashboard import card as card_config
from simulator.power import Phase

from .reading import raw_words, shown_text

pytestmark = [
    pytest.mark.asyncio(loop_scope="module"),
    pytest.mark.usefixtures("no_complaints"),
]
expect.set_options(timeout=TIMEOUT * 1000)

PHONE, DESKTOP = {"width": 360, "height": 640}, {"width": 1280, "height": 900}
MARKUP = "<img src=x><b>Disc"
# For each protocol: an input that is not showing, and the parts that its model has.
SHOWN = {
    "PX41": ("Input A", {"Remote pad", "Volume", "Picture mode"}),
    "XW5000ES": ("HDMI 2", {"Remote pad", "Picture mode", "Lens memory"}),
    "G90": ("Video", {"Remote pad"}),
    "CP-X": ("Computer 2", {"Volume", "Picture mode"}),
    "PJLink": ("HDMI 2", set()),
}


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def page(home, showroom):
    for simulator in showroom.simulators:
        simulator.reply_time = 0.002
        simulator.source.lock_time = simulator.power.standby_lag = 0
        simulator.power.jump(on=True)
    async with logged_in_page(home, **DESKTOP) as page:
        errors = []
        page.on("pageerror", lambda error: errors.append(error.stack or ""))
        yield page
        assert [each for each in errors if f"/{DOMAIN}/" in each] == []


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def views(home, showroom, page):
    """Open a dashboard with a view for each projector."""
    exhibits = {name: showroom.exhibits[name] for name in (*SHOWN, "VW520ES")}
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


def button(within, name):
    return within.get_by_role("button", name=name, exact=True)


def group(within, name):
    return within.get_by_role("group", name=name, exact=True)


def count(simulator, item):
    return sum(request.item == item for request in simulator.requests)


async def until(check):
    async def probe():
        return check()

    await eventually(probe)


async def save_backup(dialog, name):
    await button(dialog, "Backups").click()
    await dialog.get_by_role("textbox").fill(name)
    await button(dialog, "Save").click()
    await expect(button(group(dialog, name), "Restore")).to_be_enabled()


async def restore(dialog, preview, setting="Contrast"):
    await expect(group(dialog, setting)).to_contain_text(preview)
    await button(dialog, "Restore").click()
    await dialog.get_by_role("heading", name="Restored").wait_for()
    await button(dialog, "Back").click()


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
    await fields.get_by_role("checkbox", name="Name").press("Space")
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
    await button(card, "Settings").click()
    search = dialog.get_by_role("searchbox")
    await search.fill("gain r")
    box = dialog.get_by_role("spinbutton", name="Gain red")
    await expect(box).to_have_value("77")
    for typed in ("140", "9999"):
        await box.fill(typed)
        await box.press("Enter")
        await until(lambda: simulator.peek("gain_red") == 140)
    await expect(dialog.get_by_role("alert")).to_contain_text("0 to 255")
    await expect(box).to_have_value("140")

    await search.fill("location")
    await expect(dialog.get_by_role("textbox", name="Location")).to_have_value(MARKUP)

    await search.fill("save white balance low")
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
    await dialog.get_by_role("searchbox").fill("gain")
    gain = dialog.locator("#gain")
    for summary in await gain.locator("summary").all():
        await summary.click()
    await gain.get_by_role("combobox", name="White").select_option("6500 K")
    red = gain.get_by_role("spinbutton", name="Red")
    await expect(red).to_have_value("128")
    await red.fill("99")
    await red.press("Enter")
    await button(dialog, "Continue").click()
    await expect(red).to_have_value("99")
    assert simulator.peek("gain.6500k.screen_b.red") == 99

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


async def test_a_guest_who_reads_german(home, page, card, dialog, views):
    tokens = {"hassUrl": home.url, "expires": 2**53, "access_token": await guest(home)}
    stored = {"hassTokens": json.dumps(tokens), "selectedLanguage": '"de"'}
    await page.evaluate("stored => Object.assign(localStorage, stored)", stored)
    await visit(page, "/all-cards/5")
    await button(card, "Ausschalten").wait_for()

    await button(card, word("de", "card_show_settings")).click()
    await dialog.get_by_role("slider").first.wait_for()
    assert word("de", "card_service") not in await shown_text(dialog)
    await button(dialog, word("de", "card_show_backups")).click()
    await button(dialog, "Herunterladen").first.wait_for()
    assert await button(dialog, "Löschen").count() == 0

    await card.evaluate(
        """card => card.dispatchEvent(
            new CustomEvent("hass-language-select", {detail: "en", composed: true})
        )"""
    )
    await button(dialog, "Download").first.wait_for()
    await button(dialog, "Backups").wait_for()


def word(language, key):
    """Return a word as Home Assistant would: in English, if the language lacks it."""
    files = (INTEGRATION / "translations" / f"{each}.json" for each in (language, "en"))
    return json.loads(next(f for f in files if f.exists()).read_text())["common"][key]


async def guest(home):
    """Add a user who is no administrator, and return their token."""
    api, client = home.api, {"client_id": f"{home.url}/"}
    login = {"username": "guest", "password": "guest"}
    made = await api.command(
        "config/auth/create", name="Guest", group_ids=["system-users"]
    )
    await api.command(
        "config/auth_provider/homeassistant/create", user_id=made["user"]["id"], **login
    )
    start = client | {"handler": ["homeassistant", None], "redirect_uri": home.url}
    flow = await api.request("POST", "/auth/login_flow", json=start)
    step = await api.request(
        "POST", f"/auth/login_flow/{flow['flow_id']}", json=client | login
    )
    grant = {"grant_type": "authorization_code", "code": step["result"]}
    tokens = await api.request("POST", "/auth/token", data=client | grant)
    return tokens["access_token"]
