"""What the tests of the cards share: a finger, and ways to find things."""

import asyncio
import json

from playwright.async_api import expect

from lab.api import TIMEOUT, eventually

from ..guest import guest_api

expect.set_options(timeout=TIMEOUT * 1000)

PHONE, DESKTOP = {"width": 360, "height": 640}, {"width": 1280, "height": 900}
MARKUP = "<img src=x><b>Disc"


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


async def search(card, words):
    await button(card, "Settings").last.click()
    await card.get_by_role("searchbox").fill(words)


async def swipe(page, start, across=0, down=0, rest=0.0):
    """Put a finger on an element, rest it, move it and lift it."""
    box, touch = await start.bounding_box(), await page.context.new_cdp_session(page)
    x, y = box["x"] + box["width"] / 3, box["y"] + box["height"] / 2

    async def send(kind, *points):
        touches = [{"x": x + across * share, "y": y + down * share} for share in points]
        event = {"type": kind, "touchPoints": touches}
        await touch.send("Input.dispatchTouchEvent", event)

    await send("touchStart", 0)
    await asyncio.sleep(rest)
    for step in range(1, 7) if across or down else ():
        await send("touchMove", step / 6)
    # A finger that stops before it lifts does not fling the page.
    await asyncio.sleep(0.1 if across or down else 0)
    await send("touchEnd")
    await touch.detach()


async def log_in_as_guest(home, page, language="en"):
    async with guest_api(home) as api:
        tokens = {"hassUrl": home.url, "expires": 2**53, "access_token": api.token}
    stored = {"hassTokens": json.dumps(tokens), "selectedLanguage": f'"{language}"'}
    await page.evaluate("stored => Object.assign(localStorage, stored)", stored)
